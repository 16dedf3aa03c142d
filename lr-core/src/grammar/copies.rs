//! Copies of rules, by which a parser remembers what kind of token a phrase began with.
//!
//! A restriction before a rule mostly just keeps items out of a state. But one state may await the same rule with the
//! restriction and without it, and then the goto must depend on the first token. Such a state sorts the tokens into
//! classes, and reduces a copy of the rule for each class but the first. No production mentions a copy.

use super::{Grammar, Production, Rule};
use crate::{ProductionId, RuleId};

impl Grammar {
    /// The rule that this one is a copy of, or else itself.
    #[doc(hidden)]
    pub fn original_rule(&self, rule: RuleId) -> RuleId {
        self.rules[rule.index()].copy_of.unwrap_or(rule)
    }

    /// The rule whose value a production gives. It is [`rule_of`](Self::rule_of), unless that is a copy.
    #[doc(hidden)]
    pub fn original_rule_of(&self, production: ProductionId) -> RuleId {
        self.original_rule(self.rule_of(production))
    }

    /// The production that this one is a copy of, or else itself.
    #[doc(hidden)]
    pub fn original_production(&self, production: ProductionId) -> ProductionId {
        self.productions[production.index()].copy_of.unwrap_or(production)
    }

    /// Adds a copy of a rule, which has no productions yet.
    pub(crate) fn copy_rule(&mut self, rule: RuleId) -> RuleId {
        self.rules.push(Rule { copy_of: Some(rule), ..Rule::new(self.rule_name(rule).to_owned()) });
        RuleId::new(self.rules.len() - 1)
    }

    /// Adds a copy of a production to `rule`, which is a copy of its own.
    pub(crate) fn copy_production(&mut self, production: ProductionId, rule: RuleId) -> ProductionId {
        let copy = ProductionId::new(self.productions.len());
        let original = self.productions[production.index()].clone();
        self.productions.push(Production { rule, copy_of: Some(production), ..original });
        self.rules[rule.index()].productions.push(copy);
        copy
    }
}
