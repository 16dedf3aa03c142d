//! What generated code gives the runtime.

use core::convert::Infallible;

use super::frame::Rewind;
use super::frames::{Frames, Overflow, Slots, TooHigh};
use super::input::Input;
use super::outline::Outline;
use super::tables::{ProductionId, State, Tables, TerminalId};
use crate::Span;
use crate::error::Cause;
use crate::lexer::cursor::Lexicon;
use crate::lexer::source::Source;

/// Why a parse ended early. Good input pays nothing for errors, so the details are worked out afterwards.
pub enum Stop<E> {
    /// A token that does not fit, or a stack that is too deep.
    Refused,
    /// `FromStr` failed on the current token.
    Conversion(Cause),
    TooHigh,
    Action(Span, E),
}

impl<E> From<Overflow> for Stop<E> {
    #[inline(always)]
    fn from(_: Overflow) -> Self {
        Self::Refused
    }
}

impl<E> From<TooHigh> for Stop<E> {
    #[inline(always)]
    fn from(_: TooHigh) -> Self {
        Self::TooHigh
    }
}

/// The parameters and value stacks of one parse.
pub trait Semantics<'src> {
    type Error;
    type Slots: Slots;
    /// The input that `text!` cuts from.
    type Source: Source + ?Sized;
    /// The token of another lexer.
    type Token;
    const TABLES: &'static Tables;
    const OUTLINE: &'static Outline = &Outline::NONE;

    /// Parses the whole input, and leaves the result on its value stack.
    fn run<I: Input<'src, Self>>(
        &mut self,
        start: State,
        input: &mut I,
        frames: &mut Frames<Self::Slots>,
    ) -> Result<(), Stop<Self::Error>>;
}

/// A grammar with its own lexer.
#[diagnostic::on_unimplemented(message = "this grammar has `extern` tokens, so it cannot read text")]
pub trait TextSemantics<'src>: Semantics<'src> {
    type Lexicon: Lexicon<Source = Self::Source>;
}

/// A grammar with `extern` tokens.
#[diagnostic::on_unimplemented(message = "this grammar has no `extern` tokens, so it reads only text")]
pub trait TokenSemantics<'src>: Semantics<'src, Source = str, Slots: Slots<Frame: Rewind>> {
    /// The terminal of the first pattern that matches, or the invalid one.
    fn classify(token: &Self::Token) -> TerminalId;
}

/// The work on values that goes with each move of the table-driven parser.
pub trait Moves<'src>: Semantics<'src> {
    /// `terminal` is the current token of `input`.
    fn shift<I: Input<'src, Self>>(&mut self, terminal: TerminalId, input: &mut I) -> Result<(), Stop<Self::Error>>;

    /// The symbols of `production` end at `depth`.
    fn reduce(
        &mut self,
        production: ProductionId,
        frames: &mut Frames<Self::Slots>,
        depth: usize,
        source: &'src Self::Source,
    ) -> Result<(), Stop<Self::Error>>;
}

/// Gives the failure of an action its place.
#[inline(always)]
pub fn attempt<T, E>(result: Result<T, E>, span: Span) -> Result<T, Stop<E>> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(Stop::Action(span, error)),
    }
}

/// The value of an action in a grammar that has no error type.
#[inline(always)]
pub fn infallible<T>(result: Result<T, Infallible>) -> T {
    let Ok(value) = result;
    value
}

/// Hands a parameter to an action. The bound gives a clear error for one that is neither a reference nor `Copy`.
#[inline(always)]
pub fn parameter<T: Copy>(value: &T) -> T {
    *value
}

/// The result at a token that does not fit.
#[inline(always)]
pub fn refuse<E>() -> Result<(), Stop<E>> {
    core::hint::cold_path();
    Err(Stop::Refused)
}

/// Ends the action of a token that no longer matches its pattern.
#[cold]
pub fn unmatched() -> ! {
    panic!("the guard of an `extern` pattern gave two answers for one token")
}
