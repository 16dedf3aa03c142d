//! Turns a [`Stop`] into an [`Error`].
//!
//! By the time a parser stops, default reductions have destroyed the stack that an exact expected set needs. So text is
//! read again, without actions, and for `extern` tokens the stack is rewound. Both back-ends come here, which is why
//! their errors agree.

use super::driver::reduce_frames;
use super::frame::Rewind;
use super::frames::{Frames, Overflow, Slots};
use super::input::Foreign;
use super::recogniser::{can_accept, expected};
use super::semantics::Stop;
use super::tables::{Action, State, Tables, TerminalId};
use crate::error::Cause;
use crate::lexer::cursor::{Cursor, Lexicon};
use crate::terminal::TerminalSet;
use crate::{Error, Span};

/// `stopped` is the cursor of the parse that failed.
#[cold]
#[inline(never)]
pub(crate) fn diagnose_text<L: Lexicon, S: Slots, E>(
    stop: Stop<E>,
    tables: &Tables,
    start: State,
    stopped: &Cursor<'_, L::Source>,
    frames: &mut Frames<S>,
) -> Error<E> {
    let mut conversion = match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::Conversion(cause) => Some(cause),
        Stop::Refused => None,
    };
    let mut cursor = Cursor::new(stopped.source());
    let mut depth = frames.begin(start);
    let mut last_end = 0;
    loop {
        let terminal = L::next(&mut cursor);
        let span = if terminal == TerminalId::END { Span::new(last_end, last_end) } else { cursor.span() };
        if let Some(cause) = conversion.take_if(|_| cursor.span().start >= stopped.span().start) {
            return Error::invalid_token(span, cause, expected(tables, frames, depth));
        }
        if !can_accept(tables, frames, depth, terminal) {
            let expected = expected(tables, frames, depth);
            return match cursor.fault(L::AUTOMATON, terminal) {
                Some(cause) => Error::invalid_token(span, cause, expected),
                None => Error::unexpected(span, terminal.index(), expected),
            };
        }
        if shift(tables, frames, &mut depth, terminal).is_err() {
            return Error::too_deep(span, frames.limit());
        }
        if terminal == TerminalId::END {
            // Only a scanner that answers differently the second time lets the whole input through.
            return Error::invalid_token(stopped.span(), Cause::unfinished(None), TerminalSet::new(tables.vocabulary));
        }
        last_end = span.end;
    }
}

#[cold]
#[inline(never)]
pub(crate) fn diagnose_tokens<I, T, S: Slots<Frame: Rewind>, E>(
    stop: Stop<E>,
    tables: &Tables,
    input: Foreign<I, T>,
    frames: &mut Frames<S>,
) -> Error<E> {
    if let Stop::Action(span, error) = stop {
        return Error::action(span, error);
    }
    frames.rewind(input.depth);
    if can_accept(tables, frames, input.depth, input.terminal) {
        return Error::too_deep(input.span, frames.limit());
    }
    let expected = expected(tables, frames, input.depth);
    match input.fault {
        Some(cause) => Error::invalid_token(input.span, cause, expected),
        None => Error::unexpected(input.span, input.terminal.index(), expected),
    }
}

/// Makes the moves for a terminal that the parser can accept.
fn shift<S: Slots>(
    tables: &Tables,
    frames: &mut Frames<S>,
    depth: &mut usize,
    terminal: TerminalId,
) -> Result<(), Overflow> {
    loop {
        match tables.action(frames.state(*depth), terminal) {
            Action::Reduce(production) => _ = reduce_frames(tables, frames, depth, production, Span::default())?,
            Action::Shift(next) => {
                *depth += 1;
                return frames.push(*depth, next, Span::default());
            }
            Action::Accept | Action::Error => return Ok(()),
        }
    }
}
