//! Error productions and panic mode. Both pop the stack to where a symbol may stand for what was lost, and skip input up
//! to a token that may follow it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::budget::Budget;
use super::machine::Reduction;
use super::stacks::{Outcome, RealStack, Stacks, Top};
use super::stream::{Lookahead, Place};
use crate::Span;
use crate::engine::provisions::Provisions;
use crate::engine::recogniser::{Stack, try_terminal};
use crate::engine::tables::{Action, RuleId, State, TerminalId};
use crate::lexer::context::Outlook;

/// A way to go on.
#[derive(Clone)]
pub(super) struct Foothold {
    /// The depth to pop to.
    pub(super) depth: usize,
    /// Made next, so that what was complete before the error is kept.
    pub(super) reductions: Vec<Reduction>,
    /// What then stands for the lost input: a rule, or else `error`.
    pub(super) rule: Option<RuleId>,
    pub(super) state: State,
    /// The stack after all that.
    top: Top,
}

/// A foothold, and where in the input parsing goes on from it.
pub(super) struct Landing {
    pub(super) foothold: Foothold,
    pub(super) place: Place,
    /// The tokens before that place, if there are any.
    pub(super) skipped: Option<Span>,
}

/// What earlier unwinding has taught.
#[derive(Default)]
pub(super) struct Experience {
    /// The states before and after `error`, where no token in the rest of the input could follow it.
    dead_ends: BTreeSet<(State, State)>,
    /// Where parsing last went on, and from which depths and states, each no deeper than the one before. Taking one of
    /// them again would loop.
    last_place: Option<Place>,
    taken: Vec<(usize, State)>,
}

impl Experience {
    #[inline]
    fn allows(&self, foothold: &Foothold, place: Place) -> bool {
        if self.last_place != Some(place) {
            return true;
        }
        let is_deeper = self.taken.last().is_some_and(|&(depth, _)| foothold.depth > depth);
        let mut as_deep = self.taken.iter().rev().take_while(|&&(depth, _)| depth == foothold.depth);
        !is_deeper && !as_deep.any(|&(_, state)| state == foothold.state)
    }

    #[inline]
    fn record(&mut self, foothold: &Foothold, place: Place) {
        if self.last_place.replace(place) != Some(place) {
            self.taken.clear();
        }
        self.taken.push((foothold.depth, foothold.state));
    }
}

/// Where the parser's stack ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StackEnd {
    /// So its default reductions may still be made.
    AtToken,
    /// A failed action has cut it.
    AtFailure,
}

pub(super) struct Unwinding<'a, 's, K> {
    pub(super) stacks: &'a mut Stacks<'s, K>,
    pub(super) input: &'a mut dyn Lookahead,
    pub(super) experience: &'a mut Experience,
    pub(super) budget: &'a Budget,
    /// The depth of the start state.
    pub(super) floor: usize,
    pub(super) place: Place,
    pub(super) stack_end: StackEnd,
}

impl<K: RealStack> Unwinding<'_, '_, K> {
    /// As in yacc, the innermost state that takes `error`. But one that no later token can follow is passed over.
    pub(super) fn error_production(&mut self) -> Option<Landing> {
        let (tables, real) = (self.stacks.tables, self.stacks.real);
        let error = tables.error?;
        for depth in (self.floor..=real.0).rev() {
            self.stacks.count(1);
            let below = self.stacks.state(Top(depth));
            let may_reduce = self.stack_end == StackEnd::AtToken && depth == real.0;
            if !may_reduce && !matches!(tables.action(below, error), Action::Shift(_)) {
                continue;
            }
            let Outcome::Shifted(top) = self.stacks.feed(Top(depth), error) else { continue };
            let state = self.stacks.state(top);
            let key = (self.stacks.state(self.stacks.below(top, 1)), state);
            if self.experience.dead_ends.contains(&key) {
                continue;
            }
            let reductions = self.reductions(Top(depth), error);
            match self.skip(&[Foothold { depth, reductions, rule: None, state, top }]) {
                Some(found) => return Some(found),
                // At the end nothing was skipped, so there is no work to save.
                None if self.is_at_end(top) => {}
                None => _ = self.experience.dead_ends.insert(key),
            }
        }
        None
    }

    /// The rule that lets the fewest tokens be skipped, of those the one that pops least, and then the first declared.
    pub(super) fn panic_mode(&mut self, provisions: &Provisions) -> Option<Landing> {
        let real = self.stacks.real;
        let mut footholds = Vec::new();
        if self.stack_end == StackEnd::AtToken {
            // No state has an action of its own for the invalid token, so it brings about the default reductions.
            let mut reductions = self.reductions(real, self.stacks.tables.invalid());
            if let Some(last) = reductions.iter().position(|made| provisions.stand_ins(made.state).next().is_some()) {
                reductions.truncate(last + 1);
                let reduced = reductions.iter().fold(real, |top, &Reduction { production, state }| {
                    self.stacks.push(self.stacks.below(top, self.stacks.tables.length(production)), state)
                });
                self.add_footholds(&mut footholds, provisions, (real.0, &reductions), reduced);
            }
        }
        for depth in (self.floor..=real.0).rev() {
            self.add_footholds(&mut footholds, provisions, (depth, &[]), Top(depth));
        }
        self.skip(&footholds)
    }

    fn add_footholds(
        &mut self,
        footholds: &mut Vec<Foothold>,
        provisions: &Provisions,
        (depth, reductions): (usize, &[Reduction]),
        below: Top,
    ) {
        self.stacks.count(1);
        for (rule, state) in provisions.stand_ins(self.stacks.state(below)) {
            let top = self.stacks.push(below, state);
            footholds.push(Foothold { depth, reductions: reductions.to_vec(), rule: Some(rule), state, top });
        }
    }

    fn reductions(&self, top: Top, terminal: TerminalId) -> Vec<Reduction> {
        let mut reductions = Vec::new();
        try_terminal(self.stacks.tables, (&*self.stacks, top), terminal, &mut Vec::new(), |production, state| {
            reductions.push(Reduction { production, state });
        });
        self.stacks.count(reductions.len());
        reductions
    }

    fn is_at_end(&mut self, top: Top) -> bool {
        self.input.peek(self.place, &self.stacks.at(top)).terminal == TerminalId::END
    }

    /// The first place whose token may follow one of the footholds, and the first of those.
    fn skip(&mut self, footholds: &[Foothold]) -> Option<Landing> {
        let innermost = footholds.first()?.top;
        let mut hopeless = BTreeSet::new();
        let (mut place, mut skipped) = (self.place, None::<Span>);
        loop {
            let token = self.input.peek(place, &self.stacks.at(innermost));
            let mut is_wanted = false;
            for foothold in footholds.iter().take_while(|_| !hopeless.contains(&token.terminal)) {
                if self.stacks.steps() > self.budget.left(self.input.progress()) {
                    return None;
                }
                if self.stacks.at(foothold.top).can_accept(token.terminal) {
                    is_wanted = true;
                    if self.experience.allows(foothold, place) {
                        self.experience.record(foothold, place);
                        return Some(Landing { foothold: foothold.clone(), place, skipped });
                    }
                }
            }
            if !is_wanted {
                hopeless.insert(token.terminal);
            }
            self.stacks.count(1);
            if token.terminal == TerminalId::END || self.stacks.steps() > self.budget.left(self.input.progress()) {
                return None;
            }
            place = token.after;
            skipped = Some(Span { start: skipped.unwrap_or(token.span).start, end: token.span.end });
        }
    }
}
