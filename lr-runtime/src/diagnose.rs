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
use crate::tokens::{Pulled, text_stream};
use crate::{Error, Span};

/// The fast path started with the `context`, and stopped at the token at `stopped`.
#[cold]
#[inline(never)]
pub(crate) fn diagnose_text<'src, G: TextSemantics<'src>>(
    stop: Stop<G::Error>,
    (start, text, context): (State, &'src G::Source, G::Context),
    stopped: Span,
    frames: &mut Frames<G::Slots>,
) -> Error<G::Error> {
    let is_too_high = Frames::<G::Slots>::HAS_HEIGHTS && matches!(stop, Stop::TooHigh);
    let mut conversion = match stop {
        Stop::Conversion(cause) => Some(cause),
        Stop::Refused => None,
        // The lexer alone does not know where the last token ended.
        Stop::TooHigh if G::IS_PLAIN && stopped.is_empty() => None,
        stop => return stop.into_error(stopped, frames),
    };
    let mut recogniser = Stepper::new(frames, start, text_stream::<G>(text, context), ());
    let halt = loop {
        let token = recogniser.read();
        if let Some(cause) = conversion.take_if(|_| token.span == stopped) {
            return Error::invalid_token(token.span, cause, recogniser.expected(token.follows_line_break));
        }
        if is_too_high && token.terminal == TerminalId::END {
            return Error::too_high(token.span, recogniser.frames.max_height());
        }
        if let Err(halt) = recogniser.take(token) {
            break halt;
        }
    };
    recogniser.verdict(halt, |never| match never {}).err().unwrap_or_else(|| {
        // Only a scanner or a guard that answers differently the second time lets the whole input through.
        Error::invalid_token(stopped, Cause::unfinished(None), TerminalSet::new(G::TABLES.vocabulary))
    })
}

#[cold]
#[inline(never)]
pub(crate) fn diagnose_tokens<'src, G: TokenSemantics<'src>, I>(
    stop: Stop<G::Error>,
    Pulled { span, terminal, depth, fault, .. }: Pulled<G::Token, I>,
    frames: &mut Frames<G::Slots>,
) -> Error<G::Error> {
    frames.rewind(depth);
    let parser = Configuration { tables: G::TABLES, frames, depth };
    if !matches!(stop, Stop::Refused) || parser.can_accept(terminal.into()) {
        return stop.into_error(span, frames);
    }
    let expected = parser.labelled(G::TABLES.terminals_where(|terminal| parser.can_accept(terminal.into())));
    match fault {
        Some(cause) => Error::invalid_token(span, cause, expected),
        None => Error::unexpected(span, terminal, expected),
    }
}
