//! Splits text into tokens with the runtime's lexer and stepper, so that soft tokens and modes act as in a generated parser.

use lr_core::lexer::PatternId;
use lr_core::{RuleId, Table, TerminalId};
use lr_runtime::__private::{self as runtime, Frames, Halt, ParserView, Source, State, Stepper};
use lr_runtime::Span;
use lr_syntax::model::Model;

use super::runtime_tables::RuntimeTables;

/// Where the text has no token.
pub struct NoToken {
    pub offset: usize,
    /// The pattern whose scanner would have to run.
    pub scanned: Option<PatternId>,
}

/// Input that does not parse still gets tokens if it can, so that it can be traced and corrected.
pub fn lex<S: Source + ?Sized>(
    tables: &'static RuntimeTables,
    model: &Model,
    table: &Table,
    start: RuleId,
    text: &S,
) -> Result<Vec<(TerminalId, Span)>, NoToken> {
    let mode_tokens = || model.lexemes.iter().filter_map(|lexeme| lexeme.mode.and(lexeme.terminal));
    let mut frames = Frames::<[State; 64]>::new(usize::MAX);
    let mut stepper = Stepper::new(&mut frames, tables.start_state(table, start), tables.tokens(text), ());
    let (mut tokens, mut has_mistake) = (Vec::new(), false);
    loop {
        tables.scanned.set(None);
        let mut token = stepper.read();
        if token.is_invalid {
            let failure = NoToken { offset: token.span.start, scanned: tables.scanned.get() };
            let own_mode = mode_tokens().find(|&token| stepper.configuration().can_accept(encoded(token).into()));
            let other_modes = [None].into_iter().chain(mode_tokens().map(Some)).filter(|_| has_mistake);
            let mut modes = [own_mode].into_iter().chain(other_modes).filter(|_| failure.scanned.is_none());
            let lenient = |mode_token: Option<TerminalId>| {
                let state = table
                    .states()
                    .find(|&state| mode_token.is_none_or(|token| table.action(state, token).is_some()))?;
                Some(stepper.read_for(&Lenient { model, mode_token, state: tables.state(state) }))
                    .filter(|token| !token.is_invalid)
            };
            token = modes.find_map(lenient).ok_or(failure)?;
        }
        if token.terminal == encoded(TerminalId::END) {
            return Ok(tokens);
        }
        tokens.push((TerminalId::new(token.terminal.0 as usize), token.span));
        if let Err(Halt::Refused(token)) = stepper.take(token) {
            has_mistake = true;
            stepper.force(token);
        }
    }
}

fn encoded(terminal: TerminalId) -> runtime::TerminalId {
    runtime::TerminalId(terminal.index() as u32)
}

/// A parser that takes every literal, in the mode of one token or in none.
struct Lenient<'a> {
    model: &'a Model,
    mode_token: Option<TerminalId>,
    /// A state that has an action on that token.
    state: State,
}

impl ParserView for Lenient<'_> {
    fn state(&self) -> State {
        self.state
    }

    fn can_accept(&self, runtime::Lookahead { terminal, .. }: runtime::Lookahead) -> bool {
        self.model.terminals[terminal.0 as usize].is_literal || self.mode_token.map(encoded) == Some(terminal)
    }
}
