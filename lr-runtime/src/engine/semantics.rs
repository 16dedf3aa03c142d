//! What generated code gives the runtime.

use core::convert::Infallible;

use super::frames::{Frames, Overflow, Slots};
use super::tables::{ProductionId, State, Tables, TerminalId};
use crate::Span;
use crate::error::Cause;
use crate::lexer::cursor::{Cursor, Lexicon};
use crate::lexer::source::Source;

/// Why a parse ended early. Good input pays nothing for errors, so the details are worked out afterwards.
pub enum Stop<E> {
    /// A token that does not fit, or a stack that is too deep.
    Refused,
    /// `FromStr` failed on the current token.
    Conversion(Cause),
    Action(Span, E),
}

impl<E> From<Overflow> for Stop<E> {
    #[inline(always)]
    fn from(_: Overflow) -> Self {
        Self::Refused
    }
}

/// The parameters and value stacks of one parse.
pub trait Semantics<'src> {
    type Error;
    type Slots: Slots;
    /// The input that `text!` cuts from.
    type Source: Source + ?Sized;
    const TABLES: &'static Tables;
}

/// A grammar with its own lexer.
pub trait TextSemantics<'src>: Semantics<'src> {
    type Lexicon: Lexicon<Source = Self::Source>;

    /// Parses the whole input, and leaves the result on its value stack.
    fn run(
        &mut self,
        start: State,
        cursor: &mut Cursor<'src, Self::Source>,
        frames: &mut Frames<Self::Slots>,
    ) -> Result<(), Stop<Self::Error>>;
}

/// The work on values that goes with each move of the table-driven parser.
pub trait Moves<'src>: Semantics<'src> {
    fn shift(&mut self, terminal: TerminalId, span: Span, source: &'src Self::Source) -> Result<(), Stop<Self::Error>>;

    /// The symbols of `production` end at `depth`.
    fn reduce(
        &mut self,
        production: ProductionId,
        frames: &Frames<Self::Slots>,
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
