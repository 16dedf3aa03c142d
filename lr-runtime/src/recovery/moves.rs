//! The moves that only recovery makes.

use alloc::vec::Vec;

use super::stack_tree::{Outcome, StackTree};
use crate::forks::Decisions;
use crate::ids::{RuleId, State, TerminalId};
use crate::semantics::{Current, Moved, Semantics};
use crate::skipped::{Dropped, Gathered};
use crate::stack::{ParserView, Reduction, Slots};
use crate::stepper::{Actions, Stepper};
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

impl<'src, G: Semantics<'src>, T: TokenSource + Current<'src, G>> Stepper<'_, G::Slots, T, Actions<'_, 'src, G>> {
    /// Shifts a terminal that the parser can accept and the input lacks, at the offset `at` before the token at `next`.
    pub(super) fn insert(&mut self, terminal: TerminalId, at: usize, next: Span) -> Moved<G::Error> {
        let Action::Shift(state) = self.reduce_before(terminal, next)? else { return Ok(()) };
        self.observer.0.insert(terminal, Span::empty(at), self.tokens.source())?;
        self.push(state, self.extent(None, next))
    }

    /// Makes reductions before the text at `next`, which is no token.
    #[inline(never)]
    pub(super) fn reduce_all(&mut self, reductions: &[Reduction], next: Span) -> Moved<G::Error> {
        reductions.iter().try_for_each(|&reduction| self.reduce(reduction, G::TABLES.invalid(), next))
    }

    /// Pops the symbols above `depth`, and drops their values.
    pub(super) fn pop_to(&mut self, depth: usize) {
        while self.at.depth > depth {
            if let Some(stack) = G::RECOVERY_TABLES.stack(self.frames.state(self.at.depth)) {
                _ = self.observer.0.discard(stack);
            }
            self.at.depth -= 1;
        }
    }

    /// Goes past the token that was just read.
    pub(super) fn drop_token(&mut self, token: &Token) -> Dropped<G::Token> {
        self.at.place = token.after;
        (G::TABLES.vocabulary.get(token.terminal), self.tokens.take(), token.span)
    }

    /// Pushes the value of `error`, if it has one. The token after the dropped ones has been read.
    pub(super) fn keep_skipped(&mut self, error: Error<&'static str>, dropped: Vec<Dropped<G::Token>>) {
        self.observer.0.skipped(Gathered { error, dropped, next: self.tokens.token() });
    }

    /// Pushes a rule's `#[recover(…)]` value, or `error`, for the text that was `lost` before the token at `next`.
    pub(super) fn push_placeholder(
        &mut self,
        rule: Option<RuleId>,
        state: State,
        lost: Option<Span>,
        next: Span,
    ) -> Moved<G::Error> {
        let extent = self.extent(lost, next);
        if let Some(rule) = rule {
            let span = Span::new(extent.start.min(extent.end), extent.end);
            self.observer.0.placeholder(rule, span, self.tokens.source())?;
        }
        self.push(state, extent)?;
        self.frames.set_height(self.at.depth, 0);
        Ok(())
    }

    /// The span for a new frame, which runs backwards if it covers nothing.
    fn extent(&self, covered: Option<Span>, next: Span) -> Span {
        covered.unwrap_or(Span { start: next.start, end: self.frames.span(self.at.depth, 0).end })
    }
}
