//! A parser as it would be after some implied tokens, while the real one stands still.

use super::effects::{EffectVisitor, Symbols, visit_effects};
use super::frame::SpanFrame;
use super::frames::{Frames, Slots};
use super::lookahead_correction::{Stack, can_accept};
use super::view::{Configuration, ParserView};
use crate::Span;
use crate::ids::{ContextVersion, Lookahead, ProductionId, State, TerminalId};
use crate::tables::Action;

pub(crate) struct Extended<'a, S: Slots> {
    /// What is left of the real stack.
    kept: Configuration<'a, S>,
    /// An implied token and its reductions seldom add more symbols than the array holds.
    added: Frames<[SpanFrame; 8]>,
    top: usize,
    context: ContextVersion,
}

impl<'a, S: Slots> Extended<'a, S> {
    #[inline(always)]
    pub(crate) fn new(kept: Configuration<'a, S>) -> Self {
        Self { top: kept.depth, kept, added: Frames::new(usize::MAX), context: ContextVersion::REAL }
    }

    /// Shifts a terminal that fits, with an empty span. `effect` gives the context after a reduction that has one.
    ///
    /// Fails at a fork, and for lack of room.
    #[inline(always)]
    pub(crate) fn shift(
        &mut self,
        terminal: TerminalId,
        span: Span,
        mut effect: impl FnMut(ContextVersion, ProductionId, Symbols<'_>) -> ContextVersion,
    ) -> Option<()> {
        let tables = self.kept.tables;
        loop {
            let production = match tables.action(Stack::state(self, self.top), terminal.into()) {
                Action::Shift(state) => return self.push(self.top, state, span),
                Action::Reduce(production) => production,
                _ => return None,
            };
            let below = self.top - tables.length(production);
            if tables.context.is_some_and(|context| context.has_effect(production)) {
                self.context = effect(self.context, production, Symbols(&|number| self.span(below + number)));
            }
            let start = if below == self.top { span.start } else { self.span(below + 1).start };
            let covered = Span { start, end: self.span(self.top).end };
            self.push(below, tables.goto(Stack::state(self, below), production), covered)?;
        }
    }

    /// Whether it can take a terminal, perhaps after implied tokens.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn can_come_to(&self, next: Lookahead) -> bool {
        let tables = self.kept.tables;
        super::implied::can_accept_after_implied::<S, _>(
            tables,
            (self, self.top),
            next,
            tables.implied_before(next),
            || {},
        )
    }

    fn push(&mut self, below: usize, state: State, span: Span) -> Option<()> {
        (self.kept.depth, self.top) = (self.kept.depth.min(below), below + 1);
        self.added.push(below - self.kept.depth, state, span).ok()
    }
}

impl<S: Slots> Stack for Extended<'_, S> {
    type Top = usize;

    fn state(&self, top: usize) -> State {
        top.checked_sub(self.kept.depth + 1)
            .map_or_else(|| self.kept.frames.state(top), |index| self.added.state(index))
    }

    fn below(&self, top: usize, count: usize) -> usize {
        top.wrapping_sub(count)
    }

    fn span(&self, top: usize) -> Span {
        top.checked_sub(self.kept.depth + 1)
            .map_or_else(|| self.kept.frames.own_span(top), |index| self.added.own_span(index))
    }
}

impl<S: Slots> ParserView for Extended<'_, S> {
    fn state(&self) -> State {
        Stack::state(self, self.top)
    }

    fn can_accept(&self, next: Lookahead) -> bool {
        can_accept::<S, _>(self.kept.tables, (self, self.top), next, || {})
    }

    fn context(&self) -> ContextVersion {
        self.context
    }

    fn visit_effects(&self, next: Option<Lookahead>, start: usize, visit: EffectVisitor<'_>) {
        visit_effects::<S, _>(self.kept.tables, (self, self.top), (next, start), visit);
    }
}
