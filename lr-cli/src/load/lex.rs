//! Splits text into tokens with the runtime's lexer and stepper, so that soft tokens and modes act as in a generated parser.

use lr_core::lexer::PatternId;
use lr_core::{RuleId, Table, TerminalId};
use lr_runtime::__private::{self as runtime, Frames, Halt, ParserView, Source, State, Stepper, Token};
use lr_syntax::model::Model;

use super::runtime_tables::{Guards, RuntimeTables};

/// How many of the guards' last answers before a mistake are tried the other way.
const MAX_SUSPECTS: usize = 16;

/// How many tokens all the trials of guards may read: about a second.
const MAX_TRIED_TOKENS: usize = 5_000_000;

/// Where the text has no token.
pub struct NoToken {
    pub offset: usize,
    /// The pattern whose scanner would have to run.
    pub scanned: Option<PatternId>,
}

/// Input that does not parse still gets tokens if it can, so that it can be traced and corrected. The last token is
/// the end of input.
pub fn lex<S: Source + ?Sized>(
    tables: &'static RuntimeTables,
    model: &Model,
    table: &Table,
    start: RuleId,
    text: &S,
) -> Result<Vec<Token>, NoToken> {
    guess_guards(tables, tables.start_state(table, start), text);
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
        tokens.push(token);
        if token.terminal == encoded(TerminalId::END) {
            return Ok(tokens);
        }
        if let Err(Halt::Refused(token)) = stepper.take(token) {
            has_mistake = true;
            stepper.force(token);
        }
    }
}

/// Lets a guard hold wherever that takes the parser past its first mistake.
fn guess_guards<S: Source + ?Sized>(tables: &'static RuntimeTables, start: State, text: &S) {
    let Guards { asked, holding } = &tables.guards;
    asked.take();
    holding.take();
    let mut tokens_left = MAX_TRIED_TOKENS;
    let mut first_mistake = || {
        let mut frames = Frames::<[State; 64]>::new(usize::MAX);
        let mut stepper = Stepper::new(&mut frames, start, tables.tokens(text), ());
        while tokens_left > 0 {
            tokens_left -= 1;
            let token = stepper.read();
            match stepper.take(token) {
                Ok(()) => {}
                Err(Halt::Accepted) => return usize::MAX,
                Err(Halt::Refused(token) | Halt::Failed(_, token)) => return token.span.start,
            }
        }
        0
    };
    let mut mistake = if tables.has_guards() { first_mistake() } else { usize::MAX };
    while mistake < usize::MAX {
        let suspects: Vec<_> = asked.borrow().range(..=(mistake, u32::MAX)).rev().take(MAX_SUSPECTS).copied().collect();
        let mut best = None;
        for (offset, terminal) in suspects {
            let before = holding.borrow_mut().insert(offset, terminal);
            let reach = first_mistake();
            if reach > best.map_or(mistake, |(reach, _)| reach) {
                best = Some((reach, (offset, terminal)));
            }
            holding.borrow_mut().remove(&offset);
            holding.borrow_mut().extend(before.map(|terminal| (offset, terminal)));
        }
        let Some((reach, guess)) = best else { return };
        holding.borrow_mut().extend([guess]);
        mistake = reach;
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
