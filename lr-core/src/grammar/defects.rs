//! Finds rules that are of no use, and rules that derive themselves, in linear time.

use super::{Grammar, Symbol};
use crate::graph::{Components, Graph, shortest_cycle};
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

/// The rules that these symbols can shrink to, with their positions. `nullable` is by rule.
pub(crate) fn unit_derivations<'a>(
    symbols: &'a [Symbol],
    nullable: &'a [bool],
) -> impl Iterator<Item = (usize, RuleId)> {
    let lasting = symbols.iter().filter(|symbol| !symbol.is_among(nullable)).count();
    let can_remain = move |(_, symbol): &(_, &Symbol)| lasting == usize::from(!symbol.is_among(nullable));
    symbols.iter().enumerate().filter(can_remain).filter_map(|(position, symbol)| Some((position, symbol.as_rule()?)))
}

/// A shortest cycle through the first rule of each strongly connected component that has one.
fn cycles(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let nullable = grammar.nullable_rules();
    let (mut graph, mut edges) = (Graph::new(nullable.len()), vec![Vec::new(); nullable.len()]);
    for production in grammar.productions() {
        for (_, rule) in unit_derivations(grammar.symbols(production), &nullable) {
            graph.add_edge(grammar.rule_of(production).index(), rule.index());
            edges[grammar.rule_of(production).index()].push((production, rule.index()));
        }
    }
    let component = Components::new(&graph).of_node;
    let mut is_searched = vec![false; edges.len()];
    let roots = (0..edges.len()).filter(|&rule| !std::mem::replace(&mut is_searched[component[rule] as usize], true));
    let cycle = |root| {
        shortest_cycle(root, |rule| edges[rule].iter().copied().filter(|edge| component[edge.1] == component[root]))
    };
    roots.map(cycle).filter(|cycle| !cycle.is_empty()).collect()
}
