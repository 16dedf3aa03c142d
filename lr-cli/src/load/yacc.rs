//! What several commands ask of a yacc file.

use lr_core::internal::workbench::ConflictCounts;
use lr_core::yacc::YaccFile;
use lr_core::{Defect, ProductionId, Symbol};

/// Where the productions mention a terminal.
#[derive(Clone, Copy, Default)]
pub struct TokenUses {
    pub in_rule: bool,
    pub after_prec: bool,
}

/// For each terminal.
pub fn token_uses(file: &YaccFile) -> Vec<TokenUses> {
    let grammar = file.grammar();
    let mut uses = vec![TokenUses::default(); grammar.terminal_count()];
    for production in grammar.productions() {
        for symbol in grammar.symbols(production) {
            if let Symbol::Terminal(terminal) = symbol {
                uses[terminal.index()].in_rule = true;
            }
        }
        if let Some(terminal) = file.precedence_terminal(production) {
            uses[terminal.index()].after_prec = true;
        }
    }
    uses
}

/// As in Bison, a count is exact, and declaring one kind makes the other zero.
pub fn declared_conflicts(file: &YaccFile) -> Option<ConflictCounts> {
    let (shift_reduce, reduce_reduce) = (file.expected_shift_reduce(), file.expected_reduce_reduce());
    (shift_reduce.is_some() || reduce_reduce.is_some())
        .then(|| ConflictCounts { shift_reduce: shift_reduce.unwrap_or(0), reduce_reduce: reduce_reduce.unwrap_or(0) })
}

/// For each rule that is found to derive itself, its name and the production that starts the cycle.
pub fn cycles(file: &YaccFile) -> Vec<(&str, ProductionId)> {
    let grammar = file.grammar();
    let start = |defect: Defect| match defect {
        Defect::Cycle(steps) => Some((grammar.rule_name(grammar.rule_of(steps[0])), steps[0])),
        _ => None,
    };
    grammar.defects().into_iter().filter_map(start).collect()
}
