//! The moves of a parser that checks each token first, so that no action runs on one that cannot be shifted.
//!
//! The check notes the reductions that it finds, and so they are looked up only once.

use alloc::vec::Vec;
use core::mem;

use super::stream::{Place, Stream, Token};
use crate::Span;
use crate::engine::frames::Frames;
use crate::engine::recogniser::{Configuration, try_terminal};
use crate::engine::semantics::{Semantics, Stop};
use crate::engine::tables::{Action, ProductionId, RuleId, State, TerminalId};
use crate::parser::Settings;

/// A reduction that a check has found, with the state that it leads to.
#[derive(Clone, Copy)]
pub(super) struct Reduction {
    pub(super) production: ProductionId,
    pub(super) state: State,
}

/// How a stretch of valid input ends.
pub(super) enum Halt<E> {
    Accepted,
    /// The token does not fit, and nothing has been done about it.
    Refused(Token),
    /// A move for this token failed.
    Failed(Stop<E>, Token),
}

pub(super) struct Machine<'src, 'v, G: Semantics<'src>, S> {
    values: &'v mut G,
    pub(super) stream: S,
    pub(super) frames: Frames<G::Slots>,
    pub(super) depth: usize,
    /// Before the next token.
    pub(super) place: Place,
    /// The end of the last token that was shifted or dropped.
    pub(super) last_end: usize,
    pub(super) shift_count: usize,
    /// This and `pending` are only room for the checks, kept to save allocations.
    plan: Vec<Reduction>,
    pending: Vec<State>,
}

impl<'src, 'v, G: Semantics<'src>, S: Stream<'src, G>> Machine<'src, 'v, G, S> {
    pub(super) fn new(values: &'v mut G, stream: S, settings: &Settings) -> Self {
        let mut frames = settings.frames();
        let (depth, place) = (frames.begin(settings.start), stream.first_place());
        Self {
            values,
            stream,
            frames,
            depth,
            place,
            last_end: 0,
            shift_count: 0,
            plan: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Parses at most `count` tokens.
    #[inline(never)]
    pub(super) fn parse(&mut self, count: usize) -> Option<Halt<G::Error>> {
        // In locals these can stay in registers.
        let (mut plan, mut depth, mut place, mut left) = (mem::take(&mut self.plan), self.depth, self.place, count);
        let mut state = self.frames.state(depth);
        let halt = loop {
            if left == 0 {
                break None;
            }
            let token = self.read_at(place, depth);
            let mut action = G::TABLES.action(state, token.terminal);
            if let Action::Reduce(_) = action {
                plan.clear();
                let note = |production, state| plan.push(Reduction { production, state });
                action = try_terminal(G::TABLES, (&self.frames, depth), token.terminal, &mut self.pending, note).action;
                if action != Action::Error
                    && let Err(stop) = self.carry_out(&plan, &mut depth, token.terminal, token.span)
                {
                    break Some(Halt::Failed(stop, token));
                }
            }
            state = match action {
                Action::Shift(next) => next,
                Action::Accept => break Some(Halt::Accepted),
                Action::Error | Action::Reduce(_) => break Some(Halt::Refused(token)),
            };
            (place, self.last_end) = (token.after, token.span.end);
            if let Err(stop) = self.stream.shift(self.values, token.terminal) {
                break Some(Halt::Failed(stop, token));
            }
            depth += 1;
            if self.frames.push(depth, state, token.span).is_err() {
                break Some(Halt::Failed(Stop::Refused, token));
            }
            left -= 1;
        };
        (self.plan, self.depth, self.place) = (plan, depth, place);
        self.shift_count += count - left;
        halt
    }

    pub(super) fn read(&mut self) -> Token {
        self.read_at(self.place, self.depth)
    }

    #[inline(always)]
    fn read_at(&mut self, place: Place, depth: usize) -> Token {
        let token = self.stream.read(place, &Configuration { tables: G::TABLES, frames: &self.frames, depth });
        if token.terminal == TerminalId::END { Token { span: Span::empty(self.last_end), ..token } } else { token }
    }

    /// Moves past the current token.
    #[inline(always)]
    pub(super) fn pass(&mut self, token: &Token) {
        (self.place, self.last_end) = (token.after, token.span.end);
    }

    /// Makes the reductions of a plan, before the token at `next`.
    #[inline(never)]
    pub(super) fn reduce(&mut self, plan: &[Reduction], next: Span) -> Result<(), Stop<G::Error>> {
        let mut depth = self.depth;
        let outcome = self.carry_out(plan, &mut depth, G::TABLES.invalid(), next);
        self.depth = depth;
        outcome
    }

    /// The symbols of a reduction that fails are popped.
    #[inline(always)]
    fn carry_out(
        &mut self,
        plan: &[Reduction],
        depth: &mut usize,
        terminal: TerminalId,
        next: Span,
    ) -> Result<(), Stop<G::Error>> {
        let source = self.stream.source();
        for &Reduction { production, state } in plan {
            let top = *depth;
            *depth = top - G::TABLES.length(production);
            self.values.reduce(production, terminal, &mut self.frames, top, source)?;
            *depth += 1;
            self.frames.reduce(*depth, top, state, next)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, state: State, span: Span) -> Result<(), Stop<G::Error>> {
        self.depth += 1;
        Ok(self.frames.push(self.depth, state, span)?)
    }

    /// Shifts a terminal that the parser can accept and the input lacks, at the offset `at` before the token at `next`.
    pub(super) fn insert(&mut self, terminal: TerminalId, at: usize, next: Span) -> Result<(), Stop<G::Error>> {
        let mut plan = Vec::new();
        let note = |production, state| plan.push(Reduction { production, state });
        let trial = try_terminal(G::TABLES, (&self.frames, self.depth), terminal, &mut self.pending, note);
        let Action::Shift(state) = trial.action else { return Ok(()) };
        self.reduce(&plan, next)?;
        self.values.insert(terminal, Span::empty(at), self.stream.source())?;
        self.push(state, self.extent(None, next))
    }

    /// Pops the symbols above `depth`, and drops their values.
    pub(super) fn pop_to(&mut self, depth: usize) {
        while self.depth > depth {
            if let Some(stack) = G::PROVISIONS.stack(self.frames.state(self.depth)) {
                self.values.discard(stack);
            }
            self.depth -= 1;
        }
    }

    /// Pushes a rule's `#[recover(…)]` value, or `error`, for the text that was `lost` before the token at `next`.
    pub(super) fn stand_in(
        &mut self,
        rule: Option<RuleId>,
        state: State,
        lost: Option<Span>,
        next: Span,
    ) -> Result<(), Stop<G::Error>> {
        let extent = self.extent(lost, next);
        if let Some(rule) = rule {
            self.values.stand_in(rule, Span::new(extent.start.min(extent.end), extent.end), self.stream.source())?;
        }
        self.push(state, extent)?;
        self.frames.set_height(self.depth, 0);
        Ok(())
    }

    /// The span for a new frame, which runs backwards if it covers nothing.
    fn extent(&self, covered: Option<Span>, next: Span) -> Span {
        covered.unwrap_or(Span { start: next.start, end: self.frames.span(self.depth, 0).end })
    }
}
