//! What generated code gives the runtime.

use super::frame::Rewind;
use super::frames::{Frames, Overflow, Slots, TooHigh};
use super::input::{Current, Input};
use super::outline::Outline;
use super::provisions::{Provisions, StackId};
use super::tables::{ProductionId, RuleId, State, Tables, TerminalId};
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

/// The parameters and value stacks of one parse. The defaults serve a grammar that has nothing to do there.
pub trait Semantics<'src> {
    type Error;
    type Slots: Slots;
    /// The input that `text!` cuts from.
    type Source: Source + ?Sized;
    /// The token of another lexer.
    type Token;
    const TABLES: &'static Tables;
    const OUTLINE: &'static Outline = &Outline::NONE;
    const PROVISIONS: &'static Provisions = &Provisions::NONE;

    /// Parses the whole input, and leaves the result on its value stack.
    fn run<I: Input<'src, Self>>(
        &mut self,
        start: State,
        input: &mut I,
        frames: &mut Frames<Self::Slots>,
    ) -> Result<(), Stop<Self::Error>>;

    /// Pushes the value of the current token.
    fn shift<C: Current<'src, Self>>(&mut self, _: TerminalId, _: &mut C) -> Result<(), Stop<Self::Error>> {
        Ok(())
    }

    /// Replaces the values of a production's symbols, which end at the depth given. If an action fails, all are gone.
    fn reduce(
        &mut self,
        _: ProductionId,
        _next: TerminalId,
        _: &mut Frames<Self::Slots>,
        _depth: usize,
        _: &'src Self::Source,
    ) -> Result<(), Stop<Self::Error>> {
        Ok(())
    }

    /// Pushes the value of a token that recovery inserts.
    fn insert(&mut self, _: TerminalId, _: Span, _: &'src Self::Source) -> Result<(), Stop<Self::Error>> {
        Ok(())
    }

    /// Pushes the value that `#[recover(…)]` gives a rule.
    fn stand_in(&mut self, _: RuleId, _: Span, _: &'src Self::Source) -> Result<(), Stop<Self::Error>> {
        Ok(())
    }

    /// Drops the top value of a stack.
    fn discard(&mut self, _: StackId) {}
}

/// A grammar with its own lexer.
#[diagnostic::on_unimplemented(message = "this grammar has `extern` tokens, so it cannot read text")]
pub trait TextSemantics<'src>: Semantics<'src> {
    type Lexicon: Lexicon<Source = Self::Source>;
}

/// A grammar with `extern` tokens.
#[diagnostic::on_unimplemented(message = "this grammar has no `extern` tokens, so it reads only text")]
pub trait TokenSemantics<'src>: Semantics<'src, Source = str, Slots: Slots<Frame: Rewind>> {
    const HAS_SOFT_TOKENS: bool;

    /// The terminal of the first pattern that matches, or the invalid one. A soft terminal must also fit.
    fn classify(token: &Self::Token, fits: impl Fn(TerminalId) -> bool) -> TerminalId;
}
