//! Which rules derive the empty string, derive any string, or can be reached. Each takes linear time.

use super::{Grammar, Symbol};
use crate::{ProductionId, RuleId};

impl Grammar {
    /// For each rule, whether it derives the empty string.
    pub(crate) fn nullable_rules(&self) -> Vec<bool> {
        self.deriving_rules(false)
    }

    /// For each rule, whether it derives some string of terminals.
    pub(crate) fn productive_rules(&self) -> Vec<bool> {
        self.deriving_rules(true)
    }

    /// For each production, whether it derives some string of terminals.
    pub(crate) fn productive_productions(&self) -> Vec<bool> {
        let productive = self.productive_rules();
        let is_barren = |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if !productive[rule.index()]);
        self.productions.iter().map(|production| !production.symbols.iter().any(is_barren)).collect()
    }

    /// For each rule, whether a start rule leads to it through productions that are `allowed`.
    pub(crate) fn reachable_rules(&self, allowed: impl Fn(ProductionId) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.rules.len()];
        let mut pending = self.starts.clone();
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut reached[rule.index()], true) {
                continue;
            }
            for &production in self.productions_of(rule) {
                if allowed(production) {
                    pending.extend(self.symbols(production).iter().filter_map(Symbol::as_rule));
                }
            }
        }
        reached
    }

    /// Counts down, for each production, the symbols that are not yet known to derive a string.
    fn deriving_rules(&self, with_terminals: bool) -> Vec<bool> {
        let mut unknown = vec![0usize; self.productions.len()];
        let mut users = vec![Vec::new(); self.rules.len()];
        let mut pending: Vec<RuleId> = Vec::new();
        for (index, production) in self.productions.iter().enumerate() {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Terminal(_) if with_terminals => continue,
                    Symbol::Terminal(_) => {}
                    Symbol::Rule(rule) => users[rule.index()].push(index),
                }
                unknown[index] += 1;
            }
            if unknown[index] == 0 {
                pending.push(production.rule);
            }
        }
        let mut derives = vec![false; self.rules.len()];
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut derives[rule.index()], true) {
                continue;
            }
            for &user in &users[rule.index()] {
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    pending.push(self.productions[user].rule);
                }
            }
        }
        derives
    }
}
