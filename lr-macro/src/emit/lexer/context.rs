//! The tables for soft tokens and modes, in the format of `lr_runtime`'s `Context`.

use lr_core::TerminalId;
use lr_core::lexer::{Dfa, DfaStateId, StartId};
use lr_syntax::model::{Lexeme, Model};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Machine;
use crate::emit::literals::number_fields;

// The values of `conditions`.
const FIRM: u32 = 0;
const LITERAL: u32 = 1;
const SOFT: u32 = 2;

/// An item of the impl of `Lexicon`.
pub fn constant(model: &Model, dfa: &Dfa, machine: &Machine) -> TokenStream {
    let (mut matches, mut match_starts) = (Vec::new(), vec![0]);
    for state in (0..dfa.state_count()).map(DfaStateId::new) {
        matches.extend(dfa.accepts(state).iter().map(|pattern| pattern.index() as u32));
        match_starts.push(matches.len() as u32);
    }
    let condition = |lexeme: &Lexeme| match lexeme.terminal.map(|terminal| &model.terminals[terminal.index()]) {
        Some(terminal) if terminal.is_soft => SOFT,
        Some(terminal) if terminal.is_literal => LITERAL,
        _ => FIRM,
    };
    let conditions: Vec<_> = model.lexemes.iter().map(condition).collect();

    // Lexemes are in the order written, and so their modes are too.
    let in_modes: Vec<(TerminalId, StartId)> =
        model.lexemes.iter().filter_map(|lexeme| Some((lexeme.terminal?, lexeme.mode?.start()))).collect();
    let mode_tokens =
        in_modes.iter().flat_map(|&(terminal, start)| [terminal.index() as u32, dfa.start(start).index() as u32]);
    let table = machine.expansion.table();
    let mut may_be_in_mode = Vec::new();
    for state in
        table.states().filter(|&state| in_modes.iter().any(|&(terminal, _)| table.action(state, terminal).is_some()))
    {
        let number = machine.numbering.state(state) as usize;
        may_be_in_mode.resize(may_be_in_mode.len().max(number + 1), 0);
        may_be_in_mode[number] = 1;
    }

    let fields = number_fields(&[
        ("matches", &matches),
        ("match_starts", &match_starts),
        ("conditions", &conditions),
        ("mode_tokens", &mode_tokens.collect::<Vec<_>>()),
        ("may_be_in_mode", &may_be_in_mode),
    ]);
    quote!(const CONTEXT: __lr::Option<&'static __lr::Context> = __lr::Some(&__lr::Context { #fields });)
}
