//! The cheapest ways to finish the productions that a state is in the middle of.
//!
//! From these a parser can add up, for any stack, how many terminals it needs at least before it can accept. Precedence and
//! restrictions are ignored, which can only make that sum lower.

use crate::shortest::Shortest;
use crate::{Grammar, Item, StateId, Symbol, Table, TerminalId};

/// An item of a state's kernel, and the fewest terminals that the rest of its production derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit {
    /// What is finished.
    pub item: Item,
    /// How many terminals that takes.
    pub cost: usize,
}

/// Finds the exits that need only certain terminals.
pub struct Exits<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// For each production, the costs of its last 0, 1, 2, … symbols, as far as they can be had at all.
    suffix_costs: Vec<Vec<usize>>,
}

impl<'a> Exits<'a> {
    /// `table` must be that of `grammar`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, is_allowed: impl Fn(TerminalId) -> bool) -> Self {
        table.assert_built_from(grammar);
        let shortest = Shortest::avoiding(grammar, |terminal| !is_allowed(terminal));
        let suffix_costs = grammar.productions().map(|production| {
            let mut costs = vec![0usize];
            for &symbol in grammar.symbols(production).iter().rev() {
                let Some(cost) = shortest.symbol_length(symbol) else { break };
                costs.push(costs[costs.len() - 1].saturating_add(cost));
            }
            costs
        });
        Self { grammar, table, suffix_costs: suffix_costs.collect() }
    }

    /// Of those that lead to the same stack only the cheapest, and none that leaves the stack as it is.
    pub fn of(&self, state: StateId) -> Vec<Exit> {
        let mut exits = Vec::new();
        for &item in self.table.kernel_items(state) {
            let symbols = self.grammar.symbols(item.production);
            if item.dot == 1 && symbols[0] == Symbol::Rule(self.grammar.original_rule_of(item.production)) {
                continue;
            }
            if let Some(&cost) = self.suffix_costs[item.production.index()].get(symbols.len() - item.dot) {
                exits.push(Exit { item, cost });
            }
        }
        let outcome = |exit: &Exit| (self.grammar.rule_of(exit.item.production), exit.item.dot);
        exits.sort_by_key(|exit| (outcome(exit), exit.cost));
        exits.dedup_by_key(|exit| outcome(exit));
        exits
    }
}
