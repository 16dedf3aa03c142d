//! Turns a [`Stop`] into an [`Error`].
//!
//! By the time a parser stops, default reductions have destroyed the stack that an exact expected set needs. So text is
//! read again, without actions, and for `extern` tokens the stack is rewound. Both back-ends come here, which is why
//! their errors agree.

use super::frame::Rewind;
use super::frames::{Frames, Slots};
use super::input::Foreign;
use super::recogniser::{can_accept, expected};
use super::rehearsal::{Observer, rehearse};
use super::semantics::{Stop, TextSemantics};
use super::tables::{State, Tables};
use crate::error::Cause;
use crate::lexer::cursor::Cursor;
use crate::terminal::TerminalSet;
use crate::{Error, Span};

/// `stopped` is the cursor of the parse that failed.
#[cold]
#[inline(never)]
pub(crate) fn diagnose_text<'src, G: TextSemantics<'src>>(
    stop: Stop<G::Error>,
    start: State,
    stopped: &Cursor<'src, G::Source>,
    frames: &mut Frames<G::Slots>,
) -> Error<G::Error> {
    let cause = match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::Conversion(cause) => Some(cause),
        Stop::Refused => None,
        Stop::TooHigh if !stopped.span().is_empty() => return Error::too_high(stopped.span(), frames.max_height()),
        Stop::TooHigh => {
            let mut last = LastToken { end: 0 };
            _ = rehearse::<G, ()>(start, stopped.source(), frames, &mut last);
            return Error::too_high(Span::new(last.end, last.end), frames.max_height());
        }
    };
    let mut conversion = FailedConversion { cause, start: stopped.span().start };
    rehearse::<G, _>(start, stopped.source(), frames, &mut conversion).err().unwrap_or_else(|| {
        // Only a scanner that answers differently the second time lets the whole input through.
        Error::invalid_token(stopped.span(), Cause::unfinished(None), TerminalSet::new(G::TABLES.vocabulary))
    })
}

/// Finds the place for an error at the end of input.
struct LastToken {
    end: usize,
}

impl Observer for LastToken {
    fn read(&mut self, token: Span) -> Option<Cause> {
        if !token.is_empty() {
            self.end = token.end;
        }
        None
    }
}

/// Ends a rehearsal at the token that could not be converted, if there was one.
struct FailedConversion {
    cause: Option<Cause>,
    start: usize,
}

impl Observer for FailedConversion {
    fn read(&mut self, token: Span) -> Option<Cause> {
        self.cause.take_if(|_| token.start >= self.start)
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
    match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::TooHigh => return Error::too_high(input.span, frames.max_height()),
        Stop::Refused | Stop::Conversion(_) => {}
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
