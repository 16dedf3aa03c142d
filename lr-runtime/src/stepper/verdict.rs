//! What a stepper that has halted can say: the expected set, and the error.

use core::convert::Infallible;

use super::{Halt, Observer, Stepper};
use crate::Error;
use crate::forks::{Decisions, Origin};
#[cfg(feature = "alloc")]
use crate::hints::Hints;
use crate::ids::{Lookahead, TerminalId};
use crate::stack::{Configuration, ParserView, Slots, can_accept_after_implied, reader};
use crate::terminal::TerminalSet;
use crate::token::{Place, Token};
use crate::tokens::TokenSource;

impl<S: Slots, T: TokenSource, O: Observer<S, T>> Stepper<'_, S, T, O> {
    /// Exactly the terminals that can come next, in place of a token that follows a line break or does not.
    pub(crate) fn expected(&self, follows_line_break: bool) -> TerminalSet {
        let parser = self.configuration();
        parser.labelled(expected::<S, T>(parser, &self.decisions, self.at.place, follows_line_break))
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn hints(&self) -> Hints<'_, S> {
        Hints {
            parser: self.configuration(),
            shapes: T::SHAPES,
            first_tokens: &self.first_tokens,
            text: self.tokens.text(),
        }
    }

    /// The part of the invalid token that was just read which is at fault.
    pub(crate) fn narrow(&mut self, token: Token, expected: &TerminalSet) -> Token {
        self.tokens.narrow(token, self.at.place, expected)
    }

    /// The error at the token that was just refused.
    pub(crate) fn refusal<E>(&mut self, token: Token) -> Error<E> {
        let expected = self.expected(token.follows_line_break);
        if token.is_invalid {
            return Error::invalid_token(self.narrow(token, &expected).span, self.tokens.fault(), expected);
        }
        self.unexpected(&token, expected)
    }

    pub(crate) fn unexpected<E>(&self, token: &Token, expected: TerminalSet) -> Error<E> {
        let needs_same_line = T::HAS_LINE_BREAKS
            && token.follows_line_break
            && (expected.iter().next().is_none() && token.terminal != TerminalId::END
                || self.configuration().can_accept(token.terminal.into()));
        let mut error = Error::unexpected(token.span, token.terminal, expected);
        #[cfg(feature = "alloc")]
        if T::IS_TEXT {
            self.hints().add_to(&mut error, token);
        }
        if needs_same_line {
            error.blame_line_break();
        }
        error
    }

    /// The result of a parse that has stopped. Input with a syntax error has no reading, so it is never ambiguous.
    pub(crate) fn verdict<E>(
        &mut self,
        halt: Halt<O::Error>,
        lift: impl FnOnce(O::Error) -> E,
    ) -> Result<(), Error<E>> {
        let error = match halt {
            Halt::Accepted => None,
            Halt::Refused(token) => return Err(self.refusal(token)),
            Halt::Failed(stop, token) => Some(stop.map(lift).into_error(token.span, self.frames)),
        };
        #[cfg(feature = "alloc")]
        if let Some(ambiguity) = self.decisions.take_ambiguity() {
            return Err(Error::ambiguous(ambiguity));
        }
        error.map_or(Ok(()), Err)
    }
}

impl<S: Slots, T: TokenSource, O: Observer<S, T, Error = Infallible>> Stepper<'_, S, T, O> {
    /// Reads all the input, or up to its first error.
    ///
    /// # Errors
    ///
    /// If the input is no sentence, or has two readings.
    pub fn finish<E>(&mut self) -> Result<(), Error<E>> {
        let halt = self.run();
        self.verdict(halt, |never| match never {})
    }
}

/// As [`Stepper::expected`], for the parts of a stepper.
#[inline(always)]
pub(crate) fn expected<S: Slots, T: TokenSource>(
    Configuration { tables, frames, depth }: Configuration<'_, S>,
    decisions: &T::Decisions,
    place: Place,
    follows_line_break: bool,
) -> TerminalSet {
    if <T::Decisions as Decisions>::ARE_NEEDED
        && let Some(expected) = decisions.expected(Origin { tables, frames: &reader(frames), depth, place })
    {
        return expected;
    }
    tables.terminals_where(|terminal| {
        let (parser, next) = (Configuration { tables, frames, depth }, Lookahead { terminal, follows_line_break });
        if T::HAS_IMPLIED {
            can_accept_after_implied::<S, _>(tables, (frames, depth), next, tables.implied_before(next), || {})
        } else {
            parser.can_accept(next)
        }
    })
}
