//! Decides which marked rules can be written out, and measures them. No helper contains itself.

use crate::graph::Components;
use crate::limit::{Limit, MAX_NESTING};
use crate::{Grammar, LimitError, ProductionId, RuleId, Symbol};

pub(super) struct Helpers {
    /// Each helper comes after those that it uses.
    pub order: Vec<RuleId>,
    /// For each helper, how many alternatives it has when fully written out. Saturates.
    alternatives: Vec<Option<usize>>,
}

impl Helpers {
    pub fn new(written: &Grammar) -> Result<Self, LimitError> {
        let mut marked: Vec<bool> = written.rules.iter().map(|rule| rule.inlining.is_some()).collect();
        for start in written.starts() {
            marked[start.index()] = false;
        }
        // An effect runs where its own production ends.
        for production in written.productions.iter().filter(|production| production.has_effect) {
            marked[production.rule.index()] = false;
        }
        let mut uses = Vec::new();
        for production in written.productions.iter().filter(|production| marked[production.rule.index()]) {
            for used in production.symbols.iter().filter_map(Symbol::as_rule) {
                uses.push((production.rule.index(), used.index()));
            }
        }
        let components = Components::of_edges(marked.len(), uses.iter().copied());
        for (user, used) in uses {
            marked[user] &= components.of_node[user] != components.of_node[used];
        }

        let order: Vec<_> =
            components.order.iter().map(|&rule| RuleId(rule)).filter(|rule| marked[rule.index()]).collect();
        let mut helpers = Self { order, alternatives: vec![None; marked.len()] };
        let mut nesting = vec![0; marked.len()];
        for &rule in &helpers.order {
            let mut alternatives = 0usize;
            for &production in written.productions_of(rule) {
                alternatives = alternatives.saturating_add(helpers.expansions(written, production));
                let inner = written.symbols(production).iter().filter_map(|&symbol| helpers.helper(symbol));
                let depth = 1 + inner.map(|helper| nesting[helper.index()]).max().unwrap_or(0);
                if depth > MAX_NESTING {
                    return Err(LimitError(Limit::Nesting(production)));
                }
                nesting[rule.index()] = depth.max(nesting[rule.index()]);
            }
            helpers.alternatives[rule.index()] = Some(alternatives);
        }
        Ok(helpers)
    }

    pub fn contains(&self, rule: RuleId) -> bool {
        self.alternatives[rule.index()].is_some()
    }

    /// The symbol's rule, if it is a helper.
    pub fn helper(&self, symbol: Symbol) -> Option<RuleId> {
        symbol.as_rule().filter(|&rule| self.contains(rule))
    }

    /// How many alternatives a rule gives where it is used and fully written out.
    pub fn alternatives(&self, rule: RuleId) -> usize {
        self.alternatives[rule.index()].unwrap_or(1)
    }

    /// How many productions this one becomes when fully written out. Saturates.
    pub fn expansions(&self, grammar: &Grammar, production: ProductionId) -> usize {
        let helpers = grammar.symbols(production).iter().filter_map(|&symbol| self.helper(symbol));
        helpers.fold(1, |product, helper| product.saturating_mul(self.alternatives(helper)))
    }
}
