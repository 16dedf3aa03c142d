//! Warns of the parts of a yacc file that have no effect on its table.

use lr_core::internal::Effects;
use lr_core::yacc::{DroppedKind, YaccFile};
use lr_core::{Table, TerminalId};

use crate::load::yacc::token_uses;
use crate::output::Diagnostic;

/// Assumes that the table's conflicts are the expected ones.
pub fn warnings(file: &YaccFile, table: &Table) -> Vec<Diagnostic> {
    let grammar = file.grammar();
    let effects = Effects::of_table(grammar, table);
    // A token that only a useless rule mentions would seem to be a further mistake.
    let has_useless_rules = file.dropped().iter().any(|part| part.kind() == DroppedKind::Useless);
    let mut warnings = if has_useless_rules { Vec::new() } else { tokens(file, &effects) };
    for production in grammar.productions() {
        let message = if effects.is_shut_out(grammar, production) {
            let rule = grammar.rule_name(grammar.rule_of(production));
            format!(
                "this alternative of `{rule}` can never be reduced: wherever it fits, a conflict is settled against it"
            )
        } else if let Some(terminal) = file.precedence_terminal(production)
            && grammar.terminal_precedence(terminal).is_some()
            && effects.is_reduced(production)
            && !effects.precedence_decides(production)
        {
            format!("`%prec {}` settles no conflict", grammar.terminal_name(terminal))
        } else {
            continue;
        };
        warnings.push(Diagnostic::warning(message).at(file.production_range(production)));
    }
    warnings
}

fn tokens(file: &YaccFile, effects: &Effects) -> Vec<Diagnostic> {
    let grammar = file.grammar();
    let uses = token_uses(file);
    let warning = |terminal: TerminalId| {
        let name = grammar.terminal_name(terminal);
        let is_predeclared = terminal == TerminalId::END || Some(terminal) == file.error_terminal();
        let message = if is_predeclared || uses[terminal.index()].after_prec {
            return None;
        } else if !uses[terminal.index()].in_rule {
            format!("the token `{name}` is never used")
        } else if grammar.terminal_precedence(terminal).is_some() && !effects.terminal_decides(terminal) {
            format!("the precedence of `{name}` settles no conflict")
        } else {
            return None;
        };
        Some(Diagnostic::warning(message).at(file.terminal_range(terminal)?))
    };
    grammar.terminals().filter_map(warning).collect()
}
