//! Reports the conflicts of a yacc grammar at its productions, with names and fixes in Bison's syntax.

use lr_core::internal::{Notation, RuleKind, Subject};
use lr_core::yacc::YaccFile;
use lr_core::{Algorithm, Associativity, Preference, RuleId, Table, TerminalId};
use lr_syntax::MAX_CAUSES;

use crate::output::Diagnostic;

/// One error for each cause, in order of production.
pub fn list(file: &YaccFile, table: &Table, algorithm: Algorithm) -> Vec<Diagnostic> {
    let report = Subject::plain(file.grammar(), table, algorithm, &Syntax { file, table }).explain(MAX_CAUSES);
    let explained = report.explanations.into_iter().map(|explanation| Diagnostic {
        related: explanation.rival.into_iter().map(|(rival, note)| (file.production_range(rival), note)).collect(),
        ..Diagnostic::error(explanation.message).at(file.production_range(explanation.production))
    });
    explained.chain(report.rest.map(Diagnostic::error)).collect()
}

struct Syntax<'a> {
    file: &'a YaccFile,
    table: &'a Table,
}

impl Notation for Syntax<'_> {
    fn terminal(&self, terminal: TerminalId) -> String {
        self.file.grammar().terminal_name(terminal).to_owned()
    }

    fn rule(&self, rule: RuleId) -> String {
        if self.file.is_mid_rule_action(rule) { "{…}" } else { self.file.grammar().rule_name(rule) }.to_owned()
    }

    fn kind(&self, rule: RuleId) -> RuleKind {
        if self.file.is_mid_rule_action(rule) { RuleKind::Action } else { RuleKind::Named }
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        self.file.error_terminal()
    }

    fn precedence_line(&self, associativity: Associativity, members: &str) -> String {
        let directive = match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        format!("{directive} {members}")
    }

    fn precedence_mark(&self, name: &str) -> String {
        format!("%prec {name}")
    }

    fn preference_mark(&self, _: Preference) -> Option<String> {
        None
    }

    fn inline(&self, rules: &str) -> String {
        format!("replace each use of {rules} by its alternatives")
    }

    fn use_ielr(&self) -> String {
        "use `%define lr.type ielr`".to_owned()
    }

    fn accept_conflicts(&self) -> Option<String> {
        let counts = [("%expect", self.table.shift_reduce_count()), ("%expect-rr", self.table.reduce_reduce_count())];
        let lines: Vec<_> =
            counts.iter().filter(|(_, count)| *count > 0).map(|(word, count)| format!("`{word} {count}`")).collect();
        Some(format!("accept all the file's conflicts with {}", lines.join(" and ")))
    }
}
