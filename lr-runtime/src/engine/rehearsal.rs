//! A parse without actions, which checks each token before it moves.
//!
//! No reduction is made on a token that cannot be shifted, so the stack at an error still gives the exact expected set.
//! Syntax errors, parse trees and traces all come from this loop, which is why they agree.

use super::driver::reduce_frames;
use super::frames::{Frames, Overflow, Slots};
use super::recogniser::Configuration;
use super::semantics::TextSemantics;
use super::tables::{Action, ProductionId, State, Tables, TerminalId};
use crate::error::Cause;
use crate::lexer::context::Outlook;
use crate::lexer::cursor::{Cursor, Lexicon};
use crate::{Error, Span};

/// Sees the moves of a rehearsal, each after it has been made.
pub(crate) trait Observer {
    /// The next token has been read; the end of input lies after all skipped text. A cause makes the token invalid.
    fn read(&mut self, _token: Span) -> Option<Cause> {
        None
    }

    fn shift(&mut self, _: TerminalId, _: Span) {}

    fn reduce(&mut self, _: ProductionId) {}
}

impl Observer for () {}

/// Reads all the input of a new cursor, or up to its first error.
pub(crate) fn rehearse<'src, G: TextSemantics<'src>, E>(
    start: State,
    cursor: &mut Cursor<'src, G::Source>,
    frames: &mut Frames<G::Slots>,
    observer: &mut impl Observer,
) -> Result<(), Error<E>> {
    let tables = G::TABLES;
    let mut depth = frames.begin(start);
    let mut last_end = 0;
    loop {
        let parser = Configuration { tables, frames, depth };
        let terminal = cursor.next::<G::Lexicon>(&parser);
        let span = if terminal == TerminalId::END { Span::empty(last_end) } else { cursor.span() };
        let cause = observer.read(cursor.span());
        if cause.is_some() || !parser.can_accept(terminal) {
            let expected = parser.expected();
            return Err(match cause.or_else(|| cursor.fault(G::Lexicon::AUTOMATON, terminal)) {
                Some(cause) => Error::invalid_token(span, cause, expected),
                None => Error::unexpected(span, terminal, expected),
            });
        }
        if commit(tables, frames, &mut depth, terminal, observer).is_err() {
            return Err(Error::too_deep(span, frames.limit()));
        }
        if terminal == TerminalId::END {
            return Ok(());
        }
        observer.shift(terminal, span);
        last_end = span.end;
    }
}

/// Makes the moves for a terminal that the parser can accept.
fn commit<S: Slots>(
    tables: &Tables,
    frames: &mut Frames<S>,
    depth: &mut usize,
    terminal: TerminalId,
    observer: &mut impl Observer,
) -> Result<(), Overflow> {
    loop {
        match tables.action(frames.state(*depth), terminal) {
            Action::Reduce(production) => {
                reduce_frames(tables, frames, depth, production, Span::default())?;
                observer.reduce(production);
            }
            Action::Shift(next) => {
                *depth += 1;
                return frames.push(*depth, next, Span::default());
            }
            Action::Accept | Action::Error => return Ok(()),
        }
    }
}
