//! Passes the lookahead mark of an alternative on to its repeats, whose rules no author can mark.
//!
//! Options and groups need none: they are written out wherever they have a part in a conflict.

use std::collections::BTreeSet;

use super::{Grammar, Symbol};
use crate::{ProductionId, RuleId};

impl Grammar {
    /// The repeats in these productions, also within their options, groups, inline rules and other repeats.
    pub(crate) fn repeats_in(&self, productions: impl IntoIterator<Item = ProductionId>) -> BTreeSet<RuleId> {
        let (mut pending, mut parts) = (Vec::from_iter(productions), BTreeSet::new());
        while let Some(production) = pending.pop() {
            for used in self.symbols(production).iter().filter_map(Symbol::as_rule) {
                let rule = &self.rules[used.index()];
                if (rule.is_repeat || rule.inlining.is_some()) && parts.insert(used) {
                    pending.extend(&rule.productions);
                }
            }
        }
        parts.retain(|rule| self.rules[rule.index()].is_repeat);
        parts
    }

    /// Marks the productions of every repeat that a marked production holds.
    pub(crate) fn mark_repeats(&mut self) {
        for repeat in self.repeats_in(self.productions().filter(|&production| self.has_lookahead(production))) {
            for production in &self.rules[repeat.index()].productions {
                self.productions[production.index()].has_lookahead = true;
            }
        }
        for production in self.productions() {
            self.productions[production.index()].has_lookahead =
                self.has_lookahead(self.original_production(production));
        }
    }
}
