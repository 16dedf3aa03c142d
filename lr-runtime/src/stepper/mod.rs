//! The parser that checks each token before it moves. Errors, traces, push parsing, recovery and the lexing of
//! the `lr` command all run on it, which is why they agree. Only the two fast paths make moves of their own.
//!
//! No reduction is made on a token that cannot be shifted. So the stack at an error still gives the exact expected set, and
//! no action runs in vain.

mod observer;
mod verdict;

use core::cell::Cell;
use core::marker::PhantomData;

pub(crate) use self::observer::Actions;
pub use self::observer::Observer;
pub(crate) use self::verdict::expected;
use crate::Span;
use crate::forks::Decisions;
use crate::ids::{Lookahead, State, TerminalId};
use crate::semantics::{Moved, Stop};
use crate::stack::{Configuration, FirstTokens, Frames, ParserView, Reduction, Scratch, Slots, try_terminal_by};
use crate::tables::Action;
use crate::token::{Place, Token};
use crate::tokens::TokenSource;
use crate::unit_chains::{ChainId, NamedChains};

/// How many of a token's reductions the check notes, so that they are looked up only once. Tiers of expressions make
/// chains of about twenty where none is crossed; only right recursion makes longer ones.
const NOTED_REDUCTIONS: usize = 32;

/// The reductions for one token. The state of each is the one at the end of its chain.
type Noted = [(Reduction, ChainId); NOTED_REDUCTIONS];

#[inline(always)]
fn nothing_noted() -> Noted {
    [(Reduction::NONE, ChainId::default()); NOTED_REDUCTIONS]
}

/// Where a parse stands, given its frames.
#[derive(Clone, Copy)]
pub struct Position {
    /// Of the top frame.
    pub(crate) depth: usize,
    /// Before the next token.
    pub(crate) place: Place,
}

/// Why a token was not shifted.
pub enum Halt<E> {
    Accepted,
    /// The token does not fit, and nothing has changed.
    Refused(Token),
    /// A move for this token failed.
    Failed(Stop<E>, Token),
}

pub struct Stepper<'a, S: Slots, T: TokenSource, O> {
    pub(crate) frames: &'a mut Frames<S>,
    pub(crate) at: Position,
    pub(crate) tokens: T,
    pub(crate) decisions: T::Decisions,
    pub(crate) first_tokens: FirstTokens,
    pub(crate) chains: NamedChains,
    pub(crate) observer: O,
}

impl<'a, S: Slots, T: TokenSource, O: Observer<S, T>> Stepper<'a, S, T, O> {
    /// Stands before the first token.
    #[inline(always)]
    pub fn new(frames: &'a mut Frames<S>, start: State, tokens: T, observer: O) -> Self {
        let at = Position { depth: frames.begin(start), place: tokens.start() };
        Self::standing_at(frames, at, tokens, observer)
    }

    /// Stands where another has stood.
    #[inline(always)]
    pub(crate) fn standing_at(frames: &'a mut Frames<S>, at: Position, tokens: T, observer: O) -> Self {
        let (decisions, first_tokens, chains) = Default::default();
        Self { frames, at, tokens, decisions, first_tokens, chains, observer }
    }

    /// Takes tokens until one is not shifted.
    #[inline(never)]
    pub(crate) fn run(&mut self) -> Halt<O::Error> {
        self.run_watching(|_, _| {})
    }

    /// As [`run`](Self::run), and calls `watch` after each shift.
    #[inline(always)]
    pub(crate) fn run_watching(&mut self, mut watch: impl FnMut(&Self, &Token)) -> Halt<O::Error> {
        let mut noted = nothing_noted();
        loop {
            let token = self.read();
            if let Err(halt) = self.take_noting(token, &mut noted) {
                return halt;
            }
            watch(self, &token);
        }
    }

    /// As [`run`](Self::run), but it also stops after a token that ends at `end` or later. It adds to `shifts`.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    pub(crate) fn run_until(&mut self, end: usize, shifts: &mut usize) -> Result<(), Halt<O::Error>> {
        let mut noted = nothing_noted();
        while !T::IS_TEXT || self.at.place.last_end < end {
            let token = self.read();
            self.take_noting(token, &mut noted)?;
            *shifts += 1;
        }
        Ok(())
    }

    /// The next token. Implied ones that would only put off an error are left out, so that the error has the stack that the
    /// written tokens made.
    #[inline(always)]
    pub fn read(&mut self) -> Token {
        let token = self.read_any();
        if T::HAS_IMPLIED && token.is_implied() && self.at.place.implied == Default::default() {
            let parser = Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth };
            return self.tokens.instead_of_implied(token, self.at.place, parser);
        }
        token
    }

    /// The next token, as the fast paths would get it.
    #[inline(always)]
    pub(crate) fn read_any(&mut self) -> Token {
        let parser = Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth };
        self.tokens.read(self.at.place, &parser)
    }

    /// The next token that is not implied.
    #[cfg(feature = "alloc")]
    pub(crate) fn read_written(&mut self) -> Token {
        let parser = Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth };
        self.tokens.read_written(self.at.place, &parser)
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
        self.take_noting(token, &mut nothing_noted())
    }

    #[inline(always)]
    fn take_noting(&mut self, token: Token, noted: &mut Noted) -> Result<(), Halt<O::Error>> {
        let failed = |stop| Halt::Failed(stop, token);
        #[cfg_attr(not(feature = "alloc"), allow(clippy::never_loop, reason = "only a fork comes round again"))]
        loop {
            match self.reduce_noting(token.lookahead(), token.span, noted).map_err(failed)? {
                Action::Shift(state) => {
                    self.at.place = token.after;
                    self.observer.shift(&token, &mut self.tokens).map_err(failed)?;
                    return self.push(state, token.span).map_err(failed);
                }
                Action::Accept => return Err(Halt::Accepted),
                #[cfg(feature = "alloc")]
                Action::Fork(_) if <T::Decisions as Decisions>::ARE_NEEDED => self.read_ahead(token)?,
                _ => return Err(Halt::Refused(token)),
            }
        }
    }

    /// Decides the forks on the way to the shift of the current token, and perhaps many later ones.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn read_ahead(&mut self, token: Token) -> Result<(), Halt<O::Error>> {
        use crate::forks::{Origin, Undecided};
        use crate::stack::reader;

        let (tables, Position { depth, place }) = (self.tokens.tables(), self.at);
        if let Some(winner) = self.tokens.race((self.frames, depth), &token) {
            self.decisions.replace(winner.choices());
            return Ok(());
        }
        let origin = Origin { tables, frames: &reader(&*self.frames), depth, place };
        self.decisions.read_ahead(origin, token, &mut self.tokens.peeker()).map_err(|undecided| match undecided {
            Undecided::Refused(token) => Halt::Refused(token),
            Undecided::TooComplex(token) => Halt::Failed(Stop::TooComplex(token.span), token),
        })
    }

    /// Makes the reductions before a terminal at `next` if that fits, and returns the action after them.
    #[cfg(feature = "alloc")]
    pub(crate) fn reduce_before(&mut self, terminal: Lookahead, next: Span) -> Result<Action, Stop<O::Error>> {
        self.reduce_noting(terminal, next, &mut nothing_noted())
    }

    /// Makes no move if it comes to an error, or to a fork that is not decided.
    #[inline(always)]
    fn reduce_noting(&mut self, next: Lookahead, span: Span, noted: &mut Noted) -> Result<Action, Stop<O::Error>> {
        // Without an allocator there is no fork, and text comes here only after an error. Code then counts for more than time.
        if T::IS_TEXT && !cfg!(feature = "alloc") {
            return self.reduce_plainly(next, span);
        }
        let (tables, upcoming) = (self.tokens.tables(), self.decisions.upcoming());
        let (mut count, chosen, mut chosen_in_noted) = (0, Cell::new(0), 0);
        let choose = || upcoming.get(chosen.get()).copied().inspect(|_| chosen.update(|chosen| chosen + 1));
        let namer = &mut (&mut self.observer, &self.tokens, PhantomData);
        let goto = |exposed, production| {
            // A push parser makes a stepper for each token, and may have promised not to allocate.
            let (state, action, chain) = if T::IS_TEXT {
                self.chains.cross((exposed, production, next), namer)
            } else {
                let state = tables.goto(exposed, production);
                (state, tables.action_code(state, next), ChainId::default())
            };
            if let Some(slot) = noted.get_mut(count) {
                (*slot, chosen_in_noted) = ((Reduction { production, state }, chain), chosen.get());
            }
            count += 1;
            (state, tables.decode(action))
        };
        let stack = (&*self.frames, self.at.depth);
        let trial = try_terminal_by(tables, stack, next, &mut Scratch::<S>::new(), choose, goto);
        if let Action::Error | Action::Fork(_) = trial.action {
            return Ok(trial.action);
        }
        for &(reduction, chain) in &noted[..count.min(NOTED_REDUCTIONS)] {
            self.reduce_through(reduction, chain, next.terminal, span)?;
        }
        while count > NOTED_REDUCTIONS
            && let Some(reduction) = self.next_reduction(next, &mut chosen_in_noted)
        {
            self.reduce(reduction, next.terminal, span)?;
        }
        self.decisions.consume(chosen.get());
        if trial.is_out_of_room { Err(Stop::Refused) } else { Ok(trial.action) }
    }

    #[inline(always)]
    fn reduce_plainly(&mut self, next: Lookahead, span: Span) -> Result<Action, Stop<O::Error>> {
        let tables = self.tokens.tables();
        if !self.configuration().can_accept(next) {
            return Ok(Action::Error);
        }
        loop {
            let action = tables.action(self.frames.state(self.at.depth), next);
            let Action::Reduce(production) = action else { return Ok(action) };
            let state = tables.goto(self.frames.state(self.at.depth - tables.length(production)), production);
            self.reduce_through(Reduction { production, state }, ChainId::default(), next.terminal, span)?;
        }
    }

    /// `chosen` counts the upcoming choices that have been made.
    #[cold]
    fn next_reduction(&self, next: Lookahead, chosen: &mut usize) -> Option<Reduction> {
        let (tables, depth) = (self.tokens.tables(), self.at.depth);
        let mut action = tables.action(self.frames.state(depth), next);
        if let Action::Fork(fork) = action {
            action = tables.choice(fork, *self.decisions.upcoming().get(*chosen)?);
            *chosen += 1;
        }
        let Action::Reduce(production) = action else { return None };
        let exposed = self.frames.state(depth - tables.length(production));
        Some(Reduction { production, state: tables.goto(exposed, production) })
    }

    /// Makes a reduction before a terminal at `next`. The symbols of one that fails are popped.
    #[inline(never)]
    pub(crate) fn reduce(&mut self, reduction: Reduction, terminal: TerminalId, next: Span) -> Moved<O::Error> {
        self.reduce_through(reduction, ChainId::default(), terminal, next)
    }

    /// As [`reduce`](Self::reduce), and crosses the chain after it.
    #[inline(always)]
    fn reduce_through(
        &mut self,
        reduction: Reduction,
        chain: ChainId,
        terminal: TerminalId,
        next: Span,
    ) -> Moved<O::Error> {
        let top = self.at.depth;
        let below = top - self.tokens.tables().length(reduction.production);
        self.tokens.reduced(reduction.production, self.frames, top);
        self.observer.look_ahead(next);
        if let Err(stop) = self.observer.reduce((reduction.production, chain), terminal, self.frames, top, &self.tokens)
        {
            self.at.depth = below;
            return Err(stop);
        }
        self.at.depth = below + 1;
        if T::IS_TEXT && below == top {
            self.first_tokens.set(below + 1, next);
        }
        Ok(self.frames.reduce(below + 1, top, reduction.state, next)?)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, state: State, span: Span) -> Moved<O::Error> {
        self.at.depth += 1;
        if T::IS_TEXT {
            self.first_tokens.set(self.at.depth, Span { end: span.end.max(span.start), ..span });
        }
        Ok(self.frames.push(self.at.depth, state, span)?)
    }

    /// Whether it has made all the choices that reading ahead has decided.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_between_choices(&self) -> bool {
        self.decisions.upcoming().is_empty()
    }

    pub fn configuration(&self) -> Configuration<'_, S> {
        Configuration { tables: self.tokens.tables(), frames: self.frames, depth: self.at.depth }
    }
}
