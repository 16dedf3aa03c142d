//! Turns a [`Stop`] into an [`Error`].
//!
//! By the time a parser stops, default reductions have destroyed the stack that an exact expected set needs. So text is
//! read again, without actions, and for `extern` tokens the stack is rewound. Both back-ends come here, which is why
//! their errors agree.

use super::frame::Rewind;
use super::frames::{Frames, Slots};
use super::input::{Foreign, Reader};
use super::recogniser::Configuration;
use super::rehearsal::{Observer, rehearse};
use super::semantics::{Stop, TextSemantics};
use super::tables::{State, Tables};
use crate::error::Cause;
use crate::lexer::context::Outlook;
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
    let mut witness = Witness { cause: None, start: stopped.span().start, last_end: 0 };
    let is_too_high = matches!(stop, Stop::TooHigh);
    match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::TooHigh if !stopped.span().is_empty() => return Error::too_high(stopped.span(), frames.max_height()),
        Stop::Conversion(cause) => witness.cause = Some(cause),
        Stop::Refused | Stop::TooHigh => {}
    }
    let outcome = rehearse::<G, _>(start, &mut Cursor::new(stopped.source()), frames, &mut witness);
    if is_too_high {
        return Error::too_high(Span::empty(witness.last_end), frames.max_height());
    }
    outcome.err().unwrap_or_else(|| {
        // Only a scanner that answers differently the second time lets the whole input through.
        Error::invalid_token(stopped.span(), Cause::unfinished(None), TerminalSet::new(G::TABLES.vocabulary))
    })
}

/// Ends a rehearsal at the token that could not be converted, if there was one.
struct Witness {
    cause: Option<Cause>,
    start: usize,
    /// The place for an error at the end of input.
    last_end: usize,
}

impl Observer for Witness {
    fn read(&mut self, token: Span) -> Option<Cause> {
        if !token.is_empty() {
            self.last_end = token.end;
        }
        self.cause.take_if(|_| token.start >= self.start)
    }
}

#[cold]
#[inline(never)]
pub(crate) fn diagnose_tokens<I, T, S: Slots<Frame: Rewind>, E>(
    stop: Stop<E>,
    tables: &Tables,
    input: Foreign<T, Reader<I>>,
    frames: &mut Frames<S>,
) -> Error<E> {
    match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::TooHigh => return Error::too_high(input.span, frames.max_height()),
        Stop::Refused | Stop::Conversion(_) => {}
    }
    let Reader { terminal, depth, fault, .. } = input.reader;
    frames.rewind(depth);
    let parser = Configuration { tables, frames, depth };
    if parser.can_accept(terminal) {
        return Error::too_deep(input.span, frames.limit());
    }
    let expected = parser.expected();
    match fault {
        Some(cause) => Error::invalid_token(input.span, cause, expected),
        None => Error::unexpected(input.span, terminal, expected),
    }
}

impl<E> Stop<E> {
    /// The error of a parser that moves only on a token that it can accept, here the one at `token`.
    #[cold]
    pub(crate) fn into_error<S: Slots>(self, token: Span, frames: &Frames<S>) -> Error<E> {
        match self {
            Self::Action(span, error) => Error::action(span, error),
            Self::TooHigh => Error::too_high(token, frames.max_height()),
            // Only shifting text converts it, and that caller has seen to it.
            Self::Refused | Self::Conversion(_) => Error::too_deep(token, frames.limit()),
        }
    }
}
