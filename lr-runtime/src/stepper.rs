//! The parser that checks each token before it moves. Errors, trees, traces, push parsing, recovery and the `lr` command
//! all run on it, which is why they agree. Only the two fast paths make moves of their own.
//!
//! No reduction is made on a token that cannot be shifted. So the stack at an error still gives the exact expected set, and
//! no action runs in vain.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::ids::{ProductionId, State, TerminalId};
use crate::semantics::{Current, Moved, ReductionSite, Semantics, Stop};
use crate::stack::{Configuration, Frames, ParserView, Reduction, Scratch, Slots, try_terminal};
use crate::tables::Action;
use crate::terminal::TerminalSet;
use crate::tokens::{Place, Token, TokenSource};
use crate::{Error, Span};

/// How many of a token's reductions the check notes, so that they are looked up only once. Tiers of expressions make
/// chains of about twenty; only right recursion makes longer ones.
const NOTED_REDUCTIONS: usize = 32;

/// Sees each move of a stepper over the tokens `T`, before the stack changes. An error ends the move.
pub trait Observer<S: Slots, T> {
    type Error;

    fn shift(&mut self, _: &Token, _: &mut T) -> Moved<Self::Error> {
        Ok(())
    }

    /// The production's last symbol is at `depth`, and `next` follows it.
    fn reduce(
        &mut self,
        _: ProductionId,
        _next: TerminalId,
        _: &mut Frames<S>,
        _depth: usize,
        _: &T,
    ) -> Moved<Self::Error> {
        Ok(())
    }
}

/// A recogniser.
impl<S: Slots, T> Observer<S, T> for () {
    type Error = Infallible;
}

/// The observer that runs the grammar's actions.
pub(crate) struct Actions<'a, 'src, G>(pub(crate) &'a mut G, PhantomData<&'src str>);

impl<'a, G> Actions<'a, '_, G> {
    #[inline(always)]
    pub(crate) fn new(values: &'a mut G) -> Self {
        Self(values, PhantomData)
    }
}

impl<'src, G: Semantics<'src>, T: Current<'src, G>> Observer<G::Slots, T> for Actions<'_, 'src, G> {
    type Error = G::Error;

    #[inline(always)]
    fn shift(&mut self, token: &Token, tokens: &mut T) -> Moved<G::Error> {
        self.0.shift(token.terminal, tokens)
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        production: ProductionId,
        next: TerminalId,
        frames: &mut Frames<G::Slots>,
        depth: usize,
        tokens: &T,
    ) -> Moved<G::Error> {
        self.0.reduce(production, &mut ReductionSite { next, frames, depth, source: tokens.source() })
    }
}

/// Where a parse stands, given its frames.
#[derive(Clone, Copy)]
pub struct Position {
    /// Of the top frame.
    pub(crate) depth: usize,
    /// Before the next token.
    pub(crate) place: Place,
    /// The end of the last token that was shifted or dropped.
    pub(crate) last_end: usize,
}

/// Why a token was not shifted.
pub enum Halt<E> {
    Accepted,
    /// The token does not fit, and nothing has changed.
    Refused(Token),
    /// A move for this token failed.
    Failed(Stop<E>, Token),
}

pub struct Stepper<'a, S: Slots, T, O> {
    pub(crate) frames: &'a mut Frames<S>,
    pub(crate) at: Position,
    pub(crate) tokens: T,
    pub(crate) observer: O,
}

impl<'a, S: Slots, T: TokenSource, O: Observer<S, T>> Stepper<'a, S, T, O> {
    /// Stands before the first token.
    #[inline(always)]
    pub fn new(frames: &'a mut Frames<S>, start: State, tokens: T, observer: O) -> Self {
        let at = Position { depth: frames.begin(start), place: tokens.start(), last_end: 0 };
        Self { frames, at, tokens, observer }
    }

    /// Takes tokens until one is not shifted. Also returns how many were.
    #[inline(never)]
    pub(crate) fn run(&mut self) -> (Halt<O::Error>, usize) {
        let (mut noted, mut shifts) = ([Reduction::NONE; NOTED_REDUCTIONS], 0);
        loop {
            let token = self.read();
            if let Err(halt) = self.take_noting(token, &mut noted) {
                return (halt, shifts);
            }
            shifts += 1;
        }
    }

    /// The next token. The end of input lies just after the last token.
    #[inline(always)]
    pub fn read(&mut self) -> Token {
        let parser = Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth };
        let token = self.tokens.read(self.at.place, &parser);
        if token.terminal == TerminalId::END { Token { span: Span::empty(self.at.last_end), ..token } } else { token }
    }

    /// The next token, as another parser would get it.
    pub fn read_for(&mut self, parser: &impl ParserView) -> Token {
        self.tokens.read(self.at.place, parser)
    }

    /// Makes the moves for the token that was just read, if it fits.
    ///
    /// # Errors
    ///
    /// If the token was not shifted.
    #[inline(never)]
    pub fn take(&mut self, token: Token) -> Result<(), Halt<O::Error>> {
        self.take_noting(token, &mut [Reduction::NONE; NOTED_REDUCTIONS])
    }

    #[inline(always)]
    fn take_noting(&mut self, token: Token, noted: &mut [Reduction; NOTED_REDUCTIONS]) -> Result<(), Halt<O::Error>> {
        let failed = |stop| Halt::Failed(stop, token);
        match self.reduce_noting(token.terminal, token.span, noted).map_err(failed)? {
            Action::Shift(state) => {
                self.pass(&token);
                self.observer.shift(&token, &mut self.tokens).map_err(failed)?;
                self.push(state, token.span).map_err(failed)
            }
            Action::Accept => Err(Halt::Accepted),
            Action::Error | Action::Reduce(_) => Err(Halt::Refused(token)),
        }
    }

    /// Makes the reductions before a terminal at `next` if that fits, and returns the action after them.
    #[cfg(feature = "alloc")]
    pub(crate) fn reduce_before(&mut self, terminal: TerminalId, next: Span) -> Result<Action, Stop<O::Error>> {
        self.reduce_noting(terminal, next, &mut [Reduction::NONE; NOTED_REDUCTIONS])
    }

    #[inline(always)]
    fn reduce_noting(
        &mut self,
        terminal: TerminalId,
        next: Span,
        noted: &mut [Reduction; NOTED_REDUCTIONS],
    ) -> Result<Action, Stop<O::Error>> {
        let (tables, mut count) = (self.tokens.tables(), 0);
        let note = |reduction| {
            if let Some(slot) = noted.get_mut(count) {
                *slot = reduction;
            }
            count += 1;
        };
        let trial = try_terminal(tables, (&*self.frames, self.at.depth), terminal, &mut Scratch::<S>::new(), note);
        if trial.action == Action::Error {
            return Ok(Action::Error);
        }
        for index in 0..count {
            let Some(reduction) = noted.get(index).copied().or_else(|| self.next_reduction(terminal)) else { break };
            self.reduce(reduction, terminal, next)?;
        }
        if trial.is_out_of_room { Err(Stop::Refused) } else { Ok(trial.action) }
    }

    #[cold]
    fn next_reduction(&self, terminal: TerminalId) -> Option<Reduction> {
        let (tables, depth) = (self.tokens.tables(), self.at.depth);
        let Action::Reduce(production) = tables.action(self.frames.state(depth), terminal) else { return None };
        let exposed = self.frames.state(depth - tables.length(production));
        Some(Reduction { production, state: tables.goto(exposed, production) })
    }

    /// Makes a reduction before a terminal at `next`. The symbols of one that fails are popped.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, reduction: Reduction, terminal: TerminalId, next: Span) -> Moved<O::Error> {
        let top = self.at.depth;
        let below = top - self.tokens.tables().length(reduction.production);
        if let Err(stop) = self.observer.reduce(reduction.production, terminal, self.frames, top, &self.tokens) {
            self.at.depth = below;
            return Err(stop);
        }
        self.at.depth = below + 1;
        Ok(self.frames.reduce(below + 1, top, reduction.state, next)?)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, state: State, span: Span) -> Moved<O::Error> {
        self.at.depth += 1;
        Ok(self.frames.push(self.at.depth, state, span)?)
    }

    /// Moves past a token.
    #[inline(always)]
    pub(crate) fn pass(&mut self, token: &Token) {
        (self.at.place, self.at.last_end) = (token.after, token.span.end);
    }

    pub fn configuration(&self) -> Configuration<'_, S> {
        Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth }
    }

    /// Exactly the terminals that can come next.
    pub(crate) fn expected(&self) -> TerminalSet {
        self.configuration().expected()
    }

    /// The part of the invalid token that was just read which is at fault.
    pub(crate) fn narrow(&mut self, token: Token) -> Token {
        let parser = Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth };
        self.tokens.narrow(token, &parser)
    }

    /// The error at the token that was just refused.
    pub(crate) fn refusal<E>(&mut self, token: Token) -> Error<E> {
        if token.is_invalid {
            let span = self.narrow(token).span;
            return Error::invalid_token(span, self.tokens.fault(), self.expected());
        }
        Error::unexpected(token.span, token.terminal, self.expected())
    }
}

impl<S: Slots, T: TokenSource, O: Observer<S, T, Error = Infallible>> Stepper<'_, S, T, O> {
    /// Reads all the input, or up to its first error.
    pub(crate) fn finish<E>(&mut self) -> Result<(), Error<E>> {
        let (halt, _) = self.run();
        self.verdict(halt)
    }

    pub(crate) fn verdict<E>(&mut self, halt: Halt<Infallible>) -> Result<(), Error<E>> {
        match halt {
            Halt::Accepted => Ok(()),
            Halt::Refused(token) => Err(self.refusal(token)),
            Halt::Failed(_, token) => Err(Error::too_deep(token.span, self.frames.limit())),
        }
    }
}
