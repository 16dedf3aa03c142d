//! The moves that only recovery makes.

use alloc::vec::Vec;

use super::builder::Builder;
use super::stack_tree::{Outcome, StackTree};
use crate::forks::Decisions;
use crate::ids::{Lookahead, RuleId, State};
use crate::semantics::{Current, Moved, Semantics};
use crate::skipped::{Dropped, Gathered};
use crate::stack::{ParserView, Reduction, Slots};
use crate::stepper::{Observer, Stepper};
use crate::tables::Action;
use crate::token::Token;
use crate::tokens::TokenSource;
use crate::{Error, Span};

impl<S: Slots, T: TokenSource> Stepper<'_, S, T, ()> {
    /// Gets a recogniser past a token that it has refused: after one that the input lacks, or else without it.
    pub fn force(&mut self, token: Token) {
        let tables = self.tokens.tables();
        let mut stacks = StackTree::new(tables, self.frames, self.at.depth);
        let helpful = tables.terminals().find_map(|terminal| {
            let mut ways = stacks.feed(stacks.real, terminal.into());
            let (_, way) = ways
                .find(|way| matches!(way.0, Outcome::Shifted(top) if stacks.at(top).can_accept(token.lookahead())))?;
            Some((terminal, stacks.choices(way)))
        });
        self.decisions.replace(helpful.as_ref().map_or(&[], |(_, choices)| choices));
        if let Some((terminal, _)) = helpful {
            _ = self.take(Token { terminal, after: self.at.place, ..token }).and_then(|()| self.take(token));
        }
        self.at.place = token.after;
    }
}

/// Each names the grammar `G`, which the stepper does not know.
impl<'src, S: Slots, T: TokenSource, E, B: Observer<S, T, Error = E>> Stepper<'_, S, T, B> {
    /// Shifts a terminal that the parser can accept and the input lacks, at the offset `at` before the token at `next`.
    pub(super) fn insert<G: Semantics<'src, Slots = S>>(
        &mut self,
        terminal: Lookahead,
        at: usize,
        next: Span,
    ) -> Moved<E>
    where
        B: Builder<'src, G, T>,
    {
        let Action::Shift(state) = self.reduce_before(terminal, next)? else { return Ok(()) };
        self.observer.insert(terminal.terminal, Span::empty(at), &self.tokens)?;
        self.push(state, self.extent(None, next))
    }

    /// Makes reductions before the text at `next`, which is no token.
    #[inline(never)]
    pub(super) fn reduce_all(&mut self, reductions: &[Reduction], next: Span) -> Moved<E> {
        reductions.iter().try_for_each(|&reduction| self.reduce(reduction, self.tokens.tables().invalid(), next))
    }

    /// Pops the symbols above `depth`, and drops their values.
    pub(super) fn pop_to<G: Semantics<'src, Slots = S>>(&mut self, depth: usize)
    where
        B: Builder<'src, G, T>,
    {
        while self.at.depth > depth {
            self.observer.discard(self.frames.state(self.at.depth));
            self.at.depth -= 1;
        }
        if let Some(layout) = self.tokens.tables().layout {
            let terminals =
                (self.frames.floor() + 1..=depth).filter_map(|depth| T::SHAPES.terminal(self.frames.state(depth)));
            self.at.place.line.brackets = terminals.fold(0, |open, terminal| layout.brackets_after(open, terminal));
        }
    }

    /// Goes past the token that was just read.
    pub(super) fn drop_token<G: Semantics<'src>>(&mut self, token: &Token) -> Dropped<G::Token>
    where
        T: Current<'src, G>,
    {
        self.at.place = token.after;
        (G::TABLES.vocabulary.get(token.terminal), self.tokens.take(), token.span)
    }

    /// Pushes the value of `error`, if it has one. The token after the dropped ones has been read.
    pub(super) fn keep_skipped<G: Semantics<'src, Slots = S>>(
        &mut self,
        error: Error<&'static str>,
        dropped: Vec<Dropped<G::Token>>,
    ) where
        T: Current<'src, G>,
        B: Builder<'src, G, T>,
    {
        self.observer.keep_skipped(Gathered { error, dropped, next: self.tokens.token() });
    }

    /// Pushes a rule's `#[recover(…)]` value, or `error`, for the text that was `lost` before the token at `next`.
    pub(super) fn push_placeholder<G: Semantics<'src, Slots = S>>(
        &mut self,
        rule: Option<RuleId>,
        state: State,
        lost: Option<Span>,
        next: Span,
    ) -> Moved<E>
    where
        B: Builder<'src, G, T>,
    {
        let extent = self.extent(lost, next);
        self.observer.placeholder(rule, Span::new(extent.start.min(extent.end), extent.end), &self.tokens)?;
        self.push(state, extent)?;
        self.frames.set_height(self.at.depth, 0);
        Ok(())
    }

    /// The span for a new frame, which runs backwards if it covers nothing.
    fn extent(&self, covered: Option<Span>, next: Span) -> Span {
        covered.unwrap_or(Span { start: next.start, end: self.frames.span(self.at.depth, 0).end })
    }
}
