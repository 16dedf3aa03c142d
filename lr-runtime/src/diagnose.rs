//! Turns the [`Stop`] of a fast path into an [`Error`].
//!
//! By the time a parser stops, default reductions have destroyed the stack that an exact expected set needs. So text is
//! read again, without actions, and for `extern` tokens the stack is rewound. Both back-ends come here, which is why
//! their errors agree.

use crate::error::Cause;
use crate::ids::{State, TerminalId};
use crate::semantics::{Stop, TextSemantics, TokenSemantics};
use crate::stack::{Configuration, Frames, ParserView};
use crate::stepper::Stepper;
use crate::terminal::TerminalSet;
use crate::tokens::{Fed, Pulled, Text};
use crate::{Error, Span};

/// The fast path stopped at the token at `stopped`.
#[cold]
#[inline(never)]
pub(crate) fn diagnose_text<'src, G: TextSemantics<'src>>(
    stop: Stop<G::Error>,
    start: State,
    text: &'src G::Source,
    stopped: Span,
    frames: &mut Frames<G::Slots>,
) -> Error<G::Error> {
    let is_too_high = matches!(stop, Stop::TooHigh);
    let mut conversion = match stop {
        Stop::Action(span, error) => return Error::action(span, error),
        Stop::TooHigh if !stopped.is_empty() => return Error::too_high(stopped, frames.max_height()),
        Stop::Conversion(cause) => Some(cause),
        Stop::Refused | Stop::TooHigh => None,
    };
    let mut recogniser = Stepper::new(frames, start, Text::new(G::LEXER, text), ());
    let halt = loop {
        let token = recogniser.read();
        if let Some(cause) = conversion.take_if(|_| token.span == stopped) {
            return Error::invalid_token(token.span, cause, recogniser.expected());
        }
        if is_too_high && token.terminal == TerminalId::END {
            return Error::too_high(token.span, recogniser.frames.max_height());
        }
        if let Err(halt) = recogniser.take(token) {
            break halt;
        }
    };
    recogniser.verdict(halt).err().unwrap_or_else(|| {
        // Only a scanner that answers differently the second time lets the whole input through.
        Error::invalid_token(stopped, Cause::unfinished(None), TerminalSet::new(G::TABLES.vocabulary))
    })
}

#[cold]
#[inline(never)]
pub(crate) fn diagnose_tokens<'src, G: TokenSemantics<'src>, I>(
    stop: Stop<G::Error>,
    input: Fed<'src, G, Pulled<I>>,
    frames: &mut Frames<G::Slots>,
) -> Error<G::Error> {
    let Pulled { terminal, depth, fault, .. } = input.rest;
    frames.rewind(depth);
    let parser = Configuration { tables: G::TABLES, frames, depth };
    if !matches!(stop, Stop::Refused) || parser.can_accept(terminal) {
        return stop.into_error(input.span, frames);
    }
    match fault {
        Some(cause) => Error::invalid_token(input.span, cause, parser.expected()),
        None => Error::unexpected(input.span, terminal, parser.expected()),
    }
}
