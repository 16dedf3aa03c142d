//! The tables of line breaks, implied tokens and the lexer's context.
//!
//! An array by terminal has one more entry, for input that is no terminal.

use super::{Fields, Numbering, end_to_end};
use crate::table::states_before_effects;
use crate::{Grammar, StateId, Table, TerminalId};

/// The fields of `LineBreakTables`, but for the strings that are line breaks.
pub fn line_break_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    table.assert_built_from(grammar);
    let pairs = &numbering.line_break_pairs;
    let cells = (0..pairs.len()).flat_map(|pair| pairs.get(pair)).copied().collect();
    Fields { numbers: vec![("first_cell", numbering.first_line_break_cell())], arrays: vec![("cells", cells)] }
}

/// The fields of `ImpliedTables`.
pub fn implied_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    table.assert_built_from(grammar);
    let with_bits = || grammar.implied().iter().enumerate().map(|(place, implied)| (implied, 1u32 << place));
    let (mut before_terminal, mut before_line_break) = (vec![0; grammar.terminal_count() + 1], 0);
    for (implied, bit) in with_bits() {
        implied.before.iter().for_each(|terminal| before_terminal[terminal.index()] |= bit);
        before_line_break |= if implied.before_line_break { bit } else { 0 };
    }
    let mut in_state = vec![0; numbering.first_reduction() as usize];
    for state in table.states() {
        for (_, bit) in with_bits().filter(|(implied, _)| table.action(state, implied.terminal).is_some()) {
            in_state[numbering.state(state) as usize] |= bit;
        }
    }
    Fields {
        numbers: vec![("before_line_break", before_line_break), ("only_once", grammar.endless_implied())],
        arrays: vec![
            ("terminals", grammar.implied().iter().map(|implied| implied.terminal.0).collect()),
            ("before_terminal", before_terminal),
            ("in_state", in_state),
        ],
    }
}

/// The fields of `ContextTables`.
pub fn context_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> Fields {
    table.assert_built_from(grammar);
    let is_before_effect = states_before_effects(grammar, table);
    let always_reduces =
        |state: StateId| table.default_reduction(state).is_some() && table.exceptions(state).is_empty();
    let mut reductions = vec![0; numbering.first_reduction() as usize];
    for state in table.states().filter(|state| is_before_effect[state.index()]) {
        reductions[numbering.state(state) as usize] = 1 + u32::from(always_reduces(state));
    }
    let mut bases: Vec<u32> = (0..=grammar.terminal_count() as u32).collect();
    let mut made_from = vec![Vec::new(); bases.len()];
    for guarded in grammar.guarded() {
        let (TerminalId(terminal), TerminalId(base)) = (guarded.terminal, guarded.base);
        bases[terminal as usize] = base;
        made_from[base as usize].push(terminal);
    }
    let (guarded, guarded_starts) = end_to_end(made_from);
    Fields {
        numbers: Vec::new(),
        arrays: vec![
            ("effects", grammar.productions().map(|production| grammar.has_effect(production).into()).collect()),
            ("reductions", reductions),
            ("guarded", guarded),
            ("guarded_starts", guarded_starts),
            ("bases", bases),
        ],
    }
}
