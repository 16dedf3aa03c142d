//! Finds rules that are of no use, and rules that derive themselves, in linear time.

use super::{Grammar, Symbol};
use crate::{ProductionId, RuleId, graph};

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
    let (nullable, mut edges) = (grammar.nullable_rules(), vec![Vec::new(); grammar.rule_count()]);
    for production in grammar.productions() {
        for (_, rule) in unit_derivations(grammar.symbols(production), &nullable) {
            edges[grammar.rule_of(production).index()].push((production, rule.index()));
        }
    }
    defects.extend(graph::cycles(&edges).map(Defect::Cycle));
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
