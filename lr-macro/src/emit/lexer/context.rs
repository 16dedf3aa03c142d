//! The tables for soft tokens and modes, in the format of `lr_runtime`'s `Context`.

use lr_core::TerminalId;
use lr_core::internal::{Gather, PushAll};
use lr_core::lexer::{Dfa, DfaStateId};
use lr_syntax::model::{Lexeme, Model};
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Machine;
use crate::emit::literals::numbers;

/// An item of the impl of `Lexicon`.
pub fn constant(model: &Model, dfa: &Dfa, machine: &Machine) -> TokenStream {
    let (mut matches, mut match_starts) = (Vec::new(), vec![0]);
    for state in (0..dfa.state_count()).map(DfaStateId::new) {
        matches.push_all(dfa.accepts(state).iter().map(|pattern| pattern.index() as u32));
        match_starts.push(matches.len() as u32);
    }
    let condition = |lexeme: &Lexeme| match lexeme.terminal.map(|terminal| &model.terminals[terminal.index()]) {
        Some(terminal) if terminal.is_soft => 2,
        terminal => terminal.is_some_and(|terminal| terminal.is_literal).into(),
    };
    let conditions = model.lexemes.iter().map(condition).collect_vec();

    // Lexemes are in the order written, and so their modes are too.
    let in_modes: Vec<(TerminalId, usize)> =
        model.lexemes.iter().filter_map(|lexeme| Some((lexeme.terminal?, 1 + lexeme.mode?.index()))).collect_vec();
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

    let [matches, match_starts, conditions, mode_tokens, may_be_in_mode] =
        [matches, match_starts, conditions, mode_tokens.collect_vec(), may_be_in_mode].map(|values| numbers(&values));
    quote! {
        const CONTEXT: __lr::Option<&'static __lr::Context> = __lr::Some(&__lr::Context {
            matches: #matches,
            match_starts: #match_starts,
            conditions: #conditions,
            mode_tokens: #mode_tokens,
            may_be_in_mode: #may_be_in_mode,
        });
    }
}
