//! The moves of a parser that checks each token first, so that no action runs on one that cannot be shifted.
//!
//! The check notes the reductions that it finds, and so they are looked up only once.

use alloc::vec::Vec;

use super::stream::{Place, Stream, Token};
use crate::Span;
use crate::engine::frames::Frames;
use crate::engine::recogniser::{Configuration, try_terminal};
use crate::engine::semantics::{Semantics, Stop};
use crate::engine::tables::{Action, ProductionId, RuleId, State, TerminalId};
use crate::parser::Settings;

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
    /// The reductions to make next, each with the state that it leads to.
    pub(super) plan: Vec<(ProductionId, State)>,
    planned_for: TerminalId,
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
            planned_for: TerminalId::END,
            pending: Vec::new(),
        }
    }

    /// Parses at most `count` tokens.
    #[inline(never)]
    pub(super) fn parse(&mut self, count: usize) -> Option<Halt<G::Error>> {
        for _ in 0..count {
            let token = self.read();
            let action = self.make_plan(token.terminal);
            if action == Action::Error {
                return Some(Halt::Refused(token));
            }
            if !self.plan.is_empty()
                && let Err(stop) = self.reduce(token.span)
            {
                return Some(Halt::Failed(stop, token));
            }
            let Action::Shift(next) = action else { return Some(Halt::Accepted) };
            self.pass(&token);
            if let Err(stop) = self.stream.shift(self.values, token.terminal).and_then(|()| self.push(next, token.span))
            {
                return Some(Halt::Failed(stop, token));
            }
            self.shift_count += 1;
        }
        None
    }

    #[inline(always)]
    pub(super) fn read(&mut self) -> Token {
        let parser = Configuration { tables: G::TABLES, frames: &self.frames, depth: self.depth };
        let token = self.stream.read(self.place, &parser);
        if token.terminal == TerminalId::END {
            Token { span: Span::new(self.last_end, self.last_end), ..token }
        } else {
            token
        }
    }

    /// Moves past the current token.
    #[inline(always)]
    pub(super) fn pass(&mut self, token: &Token) {
        (self.place, self.last_end) = (token.after, token.span.end);
    }

    /// Plans the reductions for a terminal, and returns the action after them.
    #[inline(always)]
    pub(super) fn make_plan(&mut self, terminal: TerminalId) -> Action {
        self.plan.clear();
        self.planned_for = terminal;
        let note = |production, state| self.plan.push((production, state));
        try_terminal(G::TABLES, (&self.frames, self.depth), terminal, &mut self.pending, note).action
    }

    /// Carries out the plan, before the token at `next`. The symbols of a reduction that fails are popped.
    #[inline(never)]
    pub(super) fn reduce(&mut self, next: Span) -> Result<(), Stop<G::Error>> {
        let (source, mut depth) = (self.stream.source(), self.depth);
        for &(production, state) in &self.plan {
            let top = depth;
            depth = top + 1 - G::TABLES.length(production);
            if let Err(stop) = self.values.reduce(production, self.planned_for, &mut self.frames, top, source) {
                self.depth = depth - 1;
                return Err(stop);
            }
            if depth > top {
                self.frames.push_empty(depth, state, next)?;
            } else {
                self.frames.join(depth, top);
                self.frames.set_state(depth, state);
            }
        }
        self.depth = depth;
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, state: State, span: Span) -> Result<(), Stop<G::Error>> {
        self.depth += 1;
        Ok(self.frames.push(self.depth, state, span)?)
    }

    /// Shifts a terminal that the parser can accept and the input lacks, at the offset `at` before the token at `next`.
    pub(super) fn insert(&mut self, terminal: TerminalId, at: usize, next: Span) -> Result<(), Stop<G::Error>> {
        let Action::Shift(state) = self.make_plan(terminal) else { return Ok(()) };
        self.reduce(next)?;
        self.values.insert(terminal, Span::new(at, at), self.stream.source())?;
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
