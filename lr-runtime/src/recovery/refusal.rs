//! The methods for another lexer's tokens whose error keeps what that lexer gave.

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use super::resuming::Failure;
use crate::diagnose::diagnose_tokens;
use crate::ids::TerminalId;
use crate::semantics::{Current, TokenSemantics};
use crate::stepper::{Actions, Stepper};
use crate::tokens::{Buffered, Contexts, Pulled, Stream};
use crate::{Error, ErrorKind, Parser};

/// An [`Error`], with the token `T` or the lexer's error `X` at which the parser stopped.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// enum Tok { Int(u32), Word(String) }
///
/// lr_macro::grammar! {
///     parser One;
///     extern Tok { Int: u32 = Tok::Int(n) => n }
///     rule Number -> u32 { Int }
/// }
///
/// let stopped_at = |item: Result<Tok, char>| One::number().try_parse_keeping([(item, 0..1)]).unwrap_err().item;
/// assert_eq!(stopped_at(Ok(Tok::Word("a".into()))), Some(Ok(Tok::Word("a".into()))));
/// assert_eq!(stopped_at(Err('§')), Some(Err('§')));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal<T, X, E = core::convert::Infallible> {
    /// What went wrong, and where. Its message does not show an error of the lexer.
    pub error: Error<E>,
    /// The token that was unexpected, or the lexer's error. That may also come with a failed action, since the lexer is one
    /// token ahead.
    pub item: Option<Result<T, X>>,
}

impl<T, X, E: fmt::Display> fmt::Display for Refusal<T, X, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(formatter)
    }
}

impl<T: fmt::Debug, X: fmt::Debug, E: fmt::Debug + fmt::Display> core::error::Error for Refusal<T, X, E> {}

impl<'src, G: TokenSemantics<'src>, T, R> Parser<G, T, R> {
    /// As [`try_parse_tokens`](Self::try_parse_tokens), but gives back the token or the lexer's error at which it stopped.
    /// Needs the `alloc` feature.
    ///
    /// # Errors
    ///
    /// Those of `try_parse_tokens`.
    #[inline]
    pub fn try_parse_keeping<X>(
        mut self,
        tokens: impl IntoIterator<Item = (Result<G::Token, X>, Range<usize>)>,
    ) -> Result<T, Refusal<G::Token, X, G::Error>> {
        if !G::IS_PLAIN {
            return self.step_through(tokens, false);
        }
        let fault = Cell::new(None);
        let (mut input, mut frames) = (Pulled::new(noting(tokens, &fault)), self.settings.frames());
        let Err(stop) = self.values.run(self.settings.start, &mut input, &mut frames) else { return Ok(self.result()) };
        let token = Current::<G>::take(&mut input).filter(|_| input.terminal != TerminalId::END);
        Err(refusal((diagnose_tokens::<G, _>(stop, input, &mut frames), token), fault.take()))
    }

    /// As [`parse_resuming`](Self::parse_resuming), with the tokens and the error of
    /// [`try_parse_keeping`](Self::try_parse_keeping).
    ///
    /// # Errors
    ///
    /// Those of `parse_resuming`. A token that no pattern covers also ends the parse.
    pub fn try_parse_resuming<X>(
        self,
        tokens: impl IntoIterator<Item = (Result<G::Token, X>, Range<usize>)>,
    ) -> Result<T, Refusal<G::Token, X, G::Error>> {
        self.step_through(tokens, true)
    }

    fn step_through<X>(
        mut self,
        tokens: impl IntoIterator<Item = (Result<G::Token, X>, Range<usize>)>,
        may_resume: bool,
    ) -> Result<T, Refusal<G::Token, X, G::Error>> {
        let (fault, mut frames) = (Cell::new(None), self.settings.frames());
        let tokens = Stream::new(Buffered::new(noting(tokens, &fault)), Contexts::<G>::new(self.values.context()));
        let outcome =
            Stepper::new(&mut frames, self.settings.start, tokens, Actions::new(&mut self.values)).parse(may_resume);
        outcome.map(|()| self.result()).map_err(|failure| refusal(failure, fault.take()))
    }
}

/// The items without their errors, of which the first goes to `fault`.
#[inline(always)]
fn noting<T, X>(
    items: impl IntoIterator<Item = (Result<T, X>, Range<usize>)>,
    fault: &Cell<Option<X>>,
) -> impl Iterator<Item = (Result<T, ()>, Range<usize>)> {
    items.into_iter().map(|(item, range)| (item.map_err(|error| fault.set(fault.take().or(Some(error)))), range))
}

fn refusal<T, X, E>((error, token): Failure<E, T>, fault: Option<X>) -> Refusal<T, X, E> {
    let item = if matches!(error.kind(), ErrorKind::UnexpectedToken) { token.map(Ok) } else { fault.map(Err) };
    Refusal { error, item }
}
