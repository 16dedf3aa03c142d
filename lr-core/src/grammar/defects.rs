//! Finds rules that are of no use, and rules that derive themselves, in linear time.

use std::collections::VecDeque;

use super::{Grammar, Symbol};
use crate::graph::{Components, Graph};
use crate::{ProductionId, RuleId};

/// A likely mistake in a grammar. Tables can be built in spite of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Defect {
    /// The rule derives no string of terminals.
    Unproductive(RuleId),
    /// No start rule leads to the rule.
    Unreachable(RuleId),
    /// A rule derives itself and nothing else, so its sentences have endlessly many parses.
    ///
    /// Each production leads to the rule of the next, and the last to that of the first. One cycle is reported for
    /// each set of rules that derive one another.
    Cycle(Vec<ProductionId>),
}

pub(super) fn find(grammar: &Grammar) -> Vec<Defect> {
    let productive = grammar.productive_rules();
    let reachable = grammar.reachable_rules(|_| true);
    let mut defects = Vec::new();
    defects.extend(grammar.rules().filter(|rule| !productive[rule.index()]).map(Defect::Unproductive));
    defects.extend(grammar.rules().filter(|rule| !reachable[rule.index()]).map(Defect::Unreachable));
    defects.extend(cycles(grammar).into_iter().map(Defect::Cycle));
    defects
}

/// For each rule, the rules that one of its productions can shrink to.
fn unit_steps(grammar: &Grammar) -> Vec<Vec<(ProductionId, RuleId)>> {
    let nullable = grammar.nullable_rules();
    let can_vanish = |symbol: Symbol| matches!(symbol, Symbol::Rule(rule) if nullable[rule.index()]);
    let mut steps = vec![Vec::new(); grammar.rule_count()];
    for production in grammar.productions() {
        let symbols = grammar.symbols(production);
        let lasting = symbols.iter().filter(|&&symbol| !can_vanish(symbol)).count();
        for &symbol in symbols {
            if let Symbol::Rule(rule) = symbol
                && lasting == usize::from(!can_vanish(symbol))
            {
                steps[grammar.rule_of(production).index()].push((production, rule));
            }
        }
    }
    steps
}

/// A shortest cycle through the first rule of each strongly connected component that has one.
fn cycles(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let steps = unit_steps(grammar);
    let mut graph = Graph::new(steps.len());
    for (from, steps) in steps.iter().enumerate() {
        for &(_, to) in steps {
            graph.add_edge(from, to.index());
        }
    }
    let component = Components::new(&graph).of_node;
    let mut searched = vec![false; steps.len()];
    let mut reached_by: Vec<Option<ProductionId>> = vec![None; steps.len()];
    let mut cycles = Vec::new();
    for root in grammar.rules() {
        let home = component[root.index()];
        if std::mem::replace(&mut searched[home as usize], true) {
            continue;
        }
        let mut queue = VecDeque::from([root]);
        while let Some(rule) = queue.pop_front() {
            for &(production, next) in &steps[rule.index()] {
                if component[next.index()] == home && reached_by[next.index()].is_none() {
                    reached_by[next.index()] = Some(production);
                    queue.push_back(next);
                }
            }
        }
        let mut cycle = Vec::new();
        let mut rule = root;
        while let Some(production) = reached_by[rule.index()].take() {
            cycle.push(production);
            rule = grammar.rule_of(production);
        }
        if !cycle.is_empty() {
            cycle.reverse();
            cycles.push(cycle);
        }
    }
    cycles
}
