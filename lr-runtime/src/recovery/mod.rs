//! Error recovery. Nothing else refers to it, so a program that never recovers links none of it.
//!
//! The stepper parses up to an error. There the `driver` tries each method in turn: the user's `routine`, error productions
//! (`synchronize`), the search for a `repair` (at the end of input, for a `completion`), and panic mode (`synchronize`
//! again). The last three work on a `stack_tree` within a `budget`. The method that wins changes the parser by `moves`,
//! which a `builder` follows. In text, repair first tries to `look_back` for one `edit` before the error, from a `checkpoint`.
//!
//! `resuming` is a plainer way that has only the error productions, and `refusal` gives back the token that ended a parse.
//! `editing` has the methods for editors.

mod budget;
mod builder;
mod checkpoint;
mod completion;
mod driver;
mod edit;
mod editing;
mod look_back;
mod moves;
mod positions;
mod refusal;
mod repair;
mod resuming;
mod routine;
mod stack_tree;
mod synchronize;

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Display};
use core::ops::Range;

use self::driver::{Driver, Ending};
pub use self::editing::RecoveredTree;
use self::positions::{locate, positions};
pub use self::refusal::Refusal;
use self::routine::Routine;
pub use self::routine::{ErrorSite, Fix};
use crate::semantics::{Current, Semantics, TextSemantics, TokenSemantics};
use crate::source::Source;
use crate::stepper::{Actions, Stepper};
use crate::tokens::{Buffered, Contexts, Stream, TokenSource, text_stream};
use crate::{Error, Parser, Rendered};

/// What [`Parser::recover`] made of an input.
///
/// ```
/// lr_macro::grammar! {
///     parser Calc;
///     skip " +";
///     token Int: i64 = "[0-9]+";
///     left "+";
///     rule Expr -> i64 { l:Expr "+" r:Expr => l + r, "(" Expr ")", Int }
/// }
///
/// let recovered = Calc::expr().recover("(1 + 2");
/// assert_eq!(recovered.value, Some(3));
/// assert_eq!(recovered.errors[0].repairs()[0].to_string(), "insert `)`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "the errors are in here"]
pub struct Recovered<T, E = Infallible> {
    /// `None` if recovery had to stop, at the last error.
    pub value: Option<T>,
    /// In the order in which they were found. There are none exactly if the input is valid.
    ///
    /// There are at most 100,000. Where recovery reaches that limit, or its limit on steps, the last error is
    /// [`TooComplex`](crate::ErrorKind::TooComplex) and says so.
    pub errors: Vec<Error<E>>,
}

impl<T, E> Recovered<T, E> {
    /// Each error as [`Error::render`] shows it.
    ///
    /// This finds all their lines in one pass over `text`. [`Parser::recover`] has done so already, but recovery from
    /// `extern` tokens never sees the text, so there each call of [`Error::render`] would read it from its start.
    pub fn render<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> impl Iterator<Item = Rendered<'a, E>>
    where
        E: Display,
    {
        let text = text.as_ref();
        let positions = positions(&self.errors, text);
        self.errors.iter().zip(positions).map(move |(error, position)| Rendered::new(error, text, Some(position)))
    }
}

impl<G, T, R> Parser<G, T, R> {
    /// Gives recovery a routine to ask first at each unexpected token. Needs the `alloc` feature.
    ///
    /// Where it returns `None`, the other methods apply. They also do after it has inserted 16 tokens at one place.
    ///
    /// ```
    /// lr_macro::grammar! {
    ///     parser Sum;
    ///     skip " +";
    ///     #[insert(0)]
    ///     token Int: u32 = "[0-9]+";
    ///     rule Total -> u32 { terms:Int+ % "+" => terms.iter().sum() }
    /// }
    ///
    /// let recovered = Sum::total().on_error(|at| Some(at.insert("Int")?.message("missing operand"))).recover("1 +");
    /// assert_eq!(recovered.value, Some(1));
    /// assert_eq!(recovered.errors[0].to_string(), "missing operand");
    /// ```
    #[inline(always)]
    pub fn on_error<F: FnMut(&ErrorSite<'_>) -> Option<Fix>>(self, routine: F) -> Parser<G, T, F> {
        Parser { values: self.values, take_result: self.take_result, settings: self.settings, routine }
    }

    /// Turns automatic repair off, or on again. Needs the `alloc` feature.
    #[inline(always)]
    pub fn repair(mut self, is_on: bool) -> Self {
        self.settings.may_repair = is_on;
        self
    }
}

impl<'src, G: TextSemantics<'src>, T, R: Routine> Parser<G, T, R> {
    /// Parses the whole of `text`, and goes on after errors. Needs the `alloc` feature.
    ///
    /// At an unexpected token it tries the routine of [`on_error`](Self::on_error), then the grammar's `error`
    /// productions, then the cheapest insertions and deletions, and last the rules with `#[recover(…)]`. Invalid
    /// characters are reported and skipped. No action runs on a token that cannot be shifted.
    pub fn recover(mut self, text: &'src G::Source) -> Recovered<T, G::Error> {
        let tokens = text_stream::<G>(text, self.values.context());
        let mut recovered = recover(self, tokens);
        locate(&mut recovered.errors, text.bytes());
        recovered
    }
}

impl<'src, G: TokenSemantics<'src>, T, R: Routine> Parser<G, T, R> {
    /// As [`recover`](Self::recover), for the tokens of another lexer.
    pub fn recover_tokens(self, tokens: impl IntoIterator<Item = (G::Token, Range<usize>)>) -> Recovered<T, G::Error> {
        self.try_recover_tokens(tokens.into_iter().map(|(token, range)| (Ok::<_, Infallible>(token), range)))
    }

    /// As [`recover_tokens`](Self::recover_tokens), for a lexer that can fail. Its errors are reported as by
    /// [`try_parse_tokens`](Self::try_parse_tokens), and skipped.
    pub fn try_recover_tokens<X: fmt::Debug>(
        mut self,
        tokens: impl IntoIterator<Item = (Result<G::Token, X>, Range<usize>)>,
    ) -> Recovered<T, G::Error> {
        let contexts = Contexts::<G>::new(self.values.context());
        recover(self, Stream::new(Buffered::new(tokens.into_iter()), contexts))
    }
}

fn recover<'src, G: Semantics<'src>, T>(
    mut parser: Parser<G, T, impl Routine>,
    tokens: impl TokenSource + Current<'src, G>,
) -> Recovered<T, G::Error> {
    let mut frames = parser.settings.frames();
    let stepper = Stepper::new(&mut frames, parser.settings.start, tokens, Actions::new(&mut parser.values));
    let (ending, errors, _) = Driver::<G, _, _>::new(stepper, &mut parser.routine, parser.settings.may_repair).run();
    Recovered { value: matches!(ending, Ending::Accepted).then(|| parser.result()), errors }
}
