//! Spells symbols and fixes as plainly as possible.

use lr_core::internal::{Notation, RuleKind};
use lr_core::{Associativity, Grammar, Preference, RuleId, TerminalId};

pub struct Plain<'a>(pub &'a Grammar);

impl Notation for Plain<'_> {
    fn terminal(&self, terminal: TerminalId) -> String {
        self.0.terminal_name(terminal).to_owned()
    }

    fn rule(&self, rule: RuleId) -> String {
        self.0.rule_name(rule).to_owned()
    }

    fn kind(&self, _: RuleId) -> RuleKind {
        RuleKind::Named
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        None
    }

    fn precedence_line(&self, associativity: Associativity, members: &str) -> String {
        format!("{associativity:?} {members}")
    }

    fn precedence_mark(&self, name: &str) -> String {
        format!("%prec {name}")
    }

    fn preference_mark(&self, preference: Preference) -> Option<String> {
        Some(format!("%{preference:?}"))
    }

    fn inline(&self, rules: &str) -> String {
        format!("inline {rules}")
    }

    fn use_ielr(&self) -> String {
        "use IELR".to_owned()
    }

    fn accept_conflicts(&self) -> Option<String> {
        None
    }
}
