//! What the automaton must know of rules and productions beside their symbols.
//!
//! Flags copy rules, so nothing is handed to the grammar builder before the last rule is final.

use lr_core::{Inlining, PrecedenceLevel, Preference, RuleId, Symbol};

use super::Lowering;
use super::flags::{FlagValues, Test};
use super::restrictions::Restriction;

#[derive(Clone)]
pub struct RuleMarks {
    pub inlining: Option<Inlining>,
    pub is_repeat: bool,
    /// The first rule that differs from this one only in the flags that are set inside its arguments or groups.
    pub family: RuleId,
    /// For the helper that stands for `X[+A]`: `X`, and what is set.
    pub setting: Option<(Symbol, FlagValues)>,
}

#[derive(Clone, Default)]
pub struct ProductionMarks {
    pub precedence: Option<PrecedenceLevel>,
    pub preference: Option<Preference>,
    pub has_lookahead: bool,
    pub restrictions: Vec<Restriction>,
    pub test: Option<Test>,
}

impl Lowering<'_> {
    /// The symbol, with no regard to the flags that are set in it.
    pub(super) fn family(&self, symbol: Symbol) -> Symbol {
        let Symbol::Rule(rule) = symbol else { return symbol };
        match &self.rule_marks[rule.index()] {
            RuleMarks { setting: Some((inner, _)), .. } => self.family(*inner),
            marks => Symbol::Rule(marks.family),
        }
    }

    pub(super) fn hand_over_rules(&mut self) {
        for (rule, marks) in self.model.rules.iter().zip(&self.rule_marks) {
            let id = self.builder.rule(&rule.name);
            if let Some(inlining) = marks.inlining {
                self.builder.set_inlining(id, inlining);
            }
            if marks.is_repeat {
                self.builder.set_repeat(id);
            }
        }
        for (production, marks) in self.model.productions.iter().zip(&self.production_marks) {
            let id = self.builder.production(production.rule, &production.symbols);
            if let Some(level) = marks.precedence {
                self.builder.set_production_precedence(id, level);
            }
            if let Some(preference) = marks.preference {
                self.builder.set_preference(id, preference);
            }
            if marks.has_lookahead {
                self.builder.set_lookahead(id);
            }
            if production.effect.is_some() {
                self.builder.set_effect(id);
            }
            for restriction in &marks.restrictions {
                match restriction.terminal {
                    Some(terminal) => self.builder.forbid_next(id, restriction.position, &[terminal]),
                    None => self.builder.forbid_line_break(id, restriction.position),
                }
            }
        }
        self.model.entries.iter().for_each(|entry| self.builder.start(entry.rule));
    }
}
