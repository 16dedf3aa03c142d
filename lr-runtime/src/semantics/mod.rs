//! What generated code gives the runtime.

pub(crate) mod calls;
pub(crate) mod conversion;
mod token_rules;

pub use self::token_rules::{ContextScanner, TokenRules};
use crate::error::Cause;
use crate::ids::{Choice, ProductionId, RuleId, State, TerminalId};
use crate::lexer::Lexer;
use crate::numbers::Numbers;
use crate::optional::Optional;
use crate::stack::{Frames, Overflow, Rewind, Slots, TooHigh};
use crate::tables::{RecoveryTables, StackId, Tables, TreeTables};
use crate::{Error, Span};

/// Why a parse ended early. Good input pays nothing for errors, so the details are worked out afterwards.
pub enum Stop<E> {
    /// A token that does not fit, or a stack that is too deep.
    Refused,
    /// `FromStr` failed on the current token.
    Conversion(Cause),
    TooHigh,
    /// Reading ahead has given up at this token.
    #[cfg(feature = "alloc")]
    TooComplex(Span),
    Action(Span, E),
}

/// How a move ends.
pub type Moved<E> = Result<(), Stop<E>>;

impl<E> Stop<E> {
    #[inline(always)]
    pub(crate) fn map<F>(self, convert: impl FnOnce(E) -> F) -> Stop<F> {
        match self {
            Self::Refused => Stop::Refused,
            Self::Conversion(cause) => Stop::Conversion(cause),
            Self::TooHigh => Stop::TooHigh,
            #[cfg(feature = "alloc")]
            Self::TooComplex(span) => Stop::TooComplex(span),
            Self::Action(span, error) => Stop::Action(span, convert(error)),
        }
    }

    /// The error of a parser that moves only on a token that it can accept, here the one at `token`.
    #[cold]
    pub(crate) fn into_error<S: Slots>(self, token: Span, frames: &Frames<S>) -> Error<E> {
        match self {
            Self::Action(span, error) => Error::action(span, error),
            Self::TooHigh if Frames::<S>::HAS_HEIGHTS => Error::too_high(token, frames.max_height()),
            #[cfg(feature = "alloc")]
            Self::TooComplex(span) => Error::too_complex(span, crate::error::Limit::LookaheadSteps),
            // Only shifting text converts it, and that caller has seen to it.
            Self::Refused | Self::Conversion(_) | Self::TooHigh => Error::too_deep(token, frames.limit()),
        }
    }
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

/// The token that is about to be shifted.
pub trait Current<'src, G: Semantics<'src> + ?Sized> {
    /// The text that spans refer to.
    fn source(&self) -> &'src G::Source;

    fn span(&self) -> Span;

    /// The token itself, if it is another lexer's.
    fn take(&mut self) -> Option<G::Token>;

    /// As [`take`](Self::take), for recovery, which leaves the token where it is.
    fn token(&self) -> Option<&G::Token> {
        None
    }
}

/// The tokens that [`Semantics::run`] reads.
pub trait Input<'src, G: Semantics<'src> + ?Sized>: Current<'src, G> {
    /// Moves to the next token. The parser has just started or shifted, and its top frame is at `depth`.
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId;

    /// As [`advance`](Self::advance), for a parser that calls it in only one place. The span comes too, since loading
    /// it whole just after its halves were stored stalls the processor.
    #[inline(always)]
    fn advance_inlined(&mut self, frames: &mut Frames<G::Slots>, depth: usize, _top: State) -> (TerminalId, Span) {
        (self.advance(frames, depth), self.span())
    }

    #[inline(always)]
    fn follows_line_break(&self) -> bool {
        false
    }

    /// The choice to make at the fork that the parser has come to.
    ///
    /// # Errors
    ///
    /// If there is no one reading.
    #[inline(always)]
    fn choose(&mut self, _: &Frames<G::Slots>, _depth: usize) -> Result<Choice, Stop<G::Error>> {
        Err(Stop::Refused)
    }

    /// Runs the effects of a production whose last symbol is at `depth`.
    #[inline(always)]
    fn reduced(&mut self, _: ProductionId, _: &Frames<G::Slots>, _depth: usize) {}
}

/// Where a production is reduced.
pub struct ReductionSite<'a, 'src, G: Semantics<'src> + ?Sized> {
    /// The terminal after the production.
    pub(crate) next: TerminalId,
    pub(crate) next_span: Span,
    pub(crate) frames: &'a mut Frames<G::Slots>,
    /// Of the production's last symbol.
    pub(crate) depth: usize,
    pub(crate) source: &'src G::Source,
}

impl<'src, G: Semantics<'src>> ReductionSite<'_, 'src, G> {
    #[inline(always)]
    pub fn parts(&mut self) -> (TerminalId, Span, &mut Frames<G::Slots>, usize, &'src G::Source) {
        (self.next, self.next_span, self.frames, self.depth, self.source)
    }
}

/// The parameters and value stacks of one parse. The defaults serve a grammar that has nothing to do there.
pub trait Semantics<'src>: TokenRules<'src> {
    type Error;
    type Slots: Slots;
    /// The token of another lexer.
    type Token;
    const TABLES: &'static Tables;
    const TREE_TABLES: &'static TreeTables = &TreeTables::NONE;
    const RECOVERY_TABLES: &'static RecoveryTables = &RecoveryTables::NONE;
    /// Whether the symbol `error` has a value.
    const KEEPS_SKIPPED: bool = false;
    /// For each production, 1 if it has one symbol and no effect, and leaves the values as they are.
    const IS_IDLE: Numbers = Numbers::EMPTY;

    /// The context at the start of the input.
    fn context(&mut self) -> Self::Context;

    /// Parses the whole input, and leaves the result on its value stack.
    fn run<I: Input<'src, Self>>(
        &mut self,
        start: State,
        input: &mut I,
        frames: &mut Frames<Self::Slots>,
    ) -> Moved<Self::Error>;

    /// Pushes the value of the current token.
    fn shift<C: Current<'src, Self>>(&mut self, _: TerminalId, _: &mut C) -> Moved<Self::Error> {
        Ok(())
    }

    /// Replaces the values of a production's symbols. If an action fails, all are gone.
    fn reduce(&mut self, _: ProductionId, _: &mut ReductionSite<'_, 'src, Self>) -> Moved<Self::Error> {
        Ok(())
    }

    /// Pushes the value of a token that recovery inserts.
    fn insert(&mut self, _: TerminalId, _: Span, _: &'src Self::Source) -> Moved<Self::Error> {
        Ok(())
    }

    /// Pushes the value that `#[recover(…)]` gives a rule.
    fn placeholder(&mut self, _: RuleId, _: Span, _: &'src Self::Source) -> Moved<Self::Error> {
        Ok(())
    }

    /// Pushes the value of `error`.
    #[cfg(feature = "alloc")]
    fn skipped(&mut self, _: crate::skipped::Gathered<'_, Self::Token>) {}

    /// Drops the top value of a stack, which cannot fail.
    fn discard(&mut self, _: StackId) -> Moved<Self::Error> {
        Ok(())
    }
}

/// A grammar with its own lexer.
#[diagnostic::on_unimplemented(message = "this grammar has `extern` tokens, so it cannot read text")]
pub trait TextSemantics<'src>: Semantics<'src> {
    type Lexer: Lexer<Source = Self::Source>;
    const LEXER: Self::Lexer;
}

/// A grammar with `extern` tokens.
#[diagnostic::on_unimplemented(message = "this grammar has no `extern` tokens, so it reads only text")]
pub trait TokenSemantics<'src>: Semantics<'src, Source = str, Slots: Slots<Frame: Rewind>> {
    const HAS_SOFT_TOKENS: bool;
    /// The tokens that a push parser holds back while it reads ahead.
    type Backlog: Optional<Backlog<Self::Token>>;

    /// The terminal of the first pattern that matches, or the invalid one. A soft terminal must also fit. A guard that reads
    /// the context is run through `holds`.
    fn classify(
        token: &Self::Token,
        fits: impl Fn(TerminalId) -> bool,
        holds: impl Fn(TerminalId, &dyn Fn(&Self::Context, Span) -> bool) -> bool,
    ) -> TerminalId;
}

/// Tokens with their spans. A token is gone once it is shifted.
#[cfg(feature = "alloc")]
pub type Backlog<T> = alloc::vec::Vec<(Option<T>, Span)>;
#[cfg(not(feature = "alloc"))]
pub type Backlog<T> = [(Option<T>, Span); 0];
