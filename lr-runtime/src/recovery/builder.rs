//! What recovery builds: values, a tree, or nothing.

use crate::Span;
use crate::ids::{RuleId, State, TerminalId};
use crate::semantics::{Current, Moved, Semantics};
use crate::skipped::Gathered;
use crate::stepper::{Actions, Observer};
use crate::tree::forest::{Forest, ForestMark};

/// An observer that also follows the moves which only recovery makes.
pub(super) trait Builder<'src, G: Semantics<'src>, T>: Observer<G::Slots, T> {
    /// Whether it needs no value for what was lost, so that recovery can go on where the grammar gives none. It then runs no
    /// action either, and can go back.
    const NEEDS_NO_VALUES: bool = true;
    /// What it has built up to some token.
    type Mark: Default;

    fn mark(&self) -> Self::Mark {
        Self::Mark::default()
    }

    /// Undoes the shifts and reductions since the mark.
    fn go_back(&mut self, _: Self::Mark) {}

    fn insert(&mut self, _: TerminalId, _: Span, _: &T) -> Moved<Self::Error> {
        Ok(())
    }

    /// A rule with `#[recover(…)]`, or else `error`, stands for a span.
    fn placeholder(&mut self, _: Option<RuleId>, _: Span, _: &T) -> Moved<Self::Error> {
        Ok(())
    }

    fn keep_skipped(&mut self, _: Gathered<'_, G::Token>) {}

    /// The top symbol, which has led to this state, is popped.
    fn discard(&mut self, _: State) {}

    /// Some text is left out. It has a terminal if it is one token.
    fn pass_over(&mut self, _: Option<TerminalId>, _: Span) {}
}

impl<'src, G: Semantics<'src>, T> Builder<'src, G, T> for () {
    type Mark = ();
}

impl<'src, G: Semantics<'src>, T: Current<'src, G>> Builder<'src, G, T> for Actions<'_, 'src, G> {
    const NEEDS_NO_VALUES: bool = false;
    type Mark = ();

    fn insert(&mut self, terminal: TerminalId, span: Span, tokens: &T) -> Moved<G::Error> {
        self.0.insert(terminal, span, tokens.source())
    }

    fn placeholder(&mut self, rule: Option<RuleId>, span: Span, tokens: &T) -> Moved<G::Error> {
        rule.map_or(Ok(()), |rule| self.0.placeholder(rule, span, tokens.source()))
    }

    fn keep_skipped(&mut self, gathered: Gathered<'_, G::Token>) {
        self.0.skipped(gathered);
    }

    fn discard(&mut self, state: State) {
        if let Some(stack) = G::RECOVERY_TABLES.stack(state) {
            _ = self.0.discard(stack);
        }
    }
}

impl<'src, G: Semantics<'src>, T> Builder<'src, G, T> for Forest {
    type Mark = ForestMark;

    fn mark(&self) -> ForestMark {
        Forest::mark(self)
    }

    fn go_back(&mut self, mark: ForestMark) {
        Forest::go_back(self, mark);
    }

    fn insert(&mut self, terminal: TerminalId, span: Span, _: &T) -> Moved<Self::Error> {
        self.add_missing(terminal, span);
        Ok(())
    }

    fn placeholder(&mut self, rule: Option<RuleId>, _: Span, _: &T) -> Moved<Self::Error> {
        self.add_error(rule);
        Ok(())
    }

    fn discard(&mut self, _: State) {
        self.set_aside();
    }

    fn pass_over(&mut self, terminal: Option<TerminalId>, span: Span) {
        self.add_passed(terminal, span);
    }
}
