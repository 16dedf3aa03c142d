//! Error productions and panic mode. Both pop the stack to where a symbol may stand for what was lost, and skip input up
//! to a token that may follow it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::budget::Budget;
use super::completion::Completion;
use super::edit::{Edit, Edits};
use super::stack_tree::{Outcome, StackTree, Top, Way};
use crate::Span;
use crate::ids::{RuleId, State, TerminalId};
use crate::stack::{Reduction, Slots, Stack};
use crate::tables::{Action, RecoveryTables, ShapeTables};
use crate::token::{Peek, Place};

/// Without a filler, no more symbols than this are popped.
const MAX_POPPED: usize = 64;

/// What stands for the lost input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Filler {
    Error,
    Rule(RuleId),
    Nothing,
}

/// A way to go on.
#[derive(Clone)]
pub(super) struct RecoveryPoint {
    /// The depth to pop to.
    pub(super) depth: usize,
    /// Made next, so that what was complete before the error is kept.
    pub(super) reductions: Vec<Reduction>,
    pub(super) filler: Filler,
    /// The one on top then.
    pub(super) state: State,
    /// The stack after all that.
    top: Top,
}

/// A point, and where in the input parsing goes on from it.
pub(super) struct SyncPoint {
    pub(super) point: RecoveryPoint,
    pub(super) place: Place,
    /// The tokens before that place, if there are any.
    pub(super) skipped: Option<Span>,
}

/// What earlier synchronisations have shown.
#[derive(Default)]
pub(super) struct History {
    /// The states before and after `error`, where no token in the rest of the input could follow it.
    dead_ends: BTreeSet<(State, State)>,
    /// Where parsing last went on, and from which depths and states, each no deeper than the one before. Taking one of
    /// them again would loop.
    last_place: Option<Place>,
    taken: Vec<(usize, State)>,
}

impl History {
    #[inline]
    fn allows(&self, point: &RecoveryPoint, place: Place) -> bool {
        if self.last_place != Some(place) {
            return true;
        }
        let is_deeper = self.taken.last().is_some_and(|&(depth, _)| point.depth > depth);
        let mut as_deep = self.taken.iter().rev().take_while(|&&(depth, _)| depth == point.depth);
        !is_deeper && !as_deep.any(|&(_, state)| state == point.state)
    }

    #[inline]
    fn record(&mut self, point: &RecoveryPoint, place: Place) {
        if self.last_place.replace(place) != Some(place) {
            self.taken.clear();
        }
        self.taken.push((point.depth, point.state));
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

pub(super) struct Synchronizer<'a, 's, S: Slots> {
    pub(super) stacks: &'a mut StackTree<'s, S>,
    pub(super) input: &'a mut dyn Peek,
    pub(super) history: &'a mut History,
    pub(super) budget: &'a Budget,
    /// The depth of the start state.
    pub(super) floor: usize,
    pub(super) place: Place,
    pub(super) stack_end: StackEnd,
}

impl<S: Slots> Synchronizer<'_, '_, S> {
    /// As in yacc, the innermost state that takes `error`. But one that no later token can follow is passed over.
    pub(super) fn error_production(&mut self) -> Option<SyncPoint> {
        let (tables, real) = (self.stacks.tables, self.stacks.real);
        let error = tables.error?;
        for depth in (self.floor..=real.0).rev() {
            self.stacks.count(1);
            let below = self.stacks.state(Top(depth));
            let may_reduce = self.stack_end == StackEnd::AtToken && depth == real.0;
            if !may_reduce && !matches!(tables.first_action(below, error), Action::Shift(_)) {
                continue;
            }
            let Some((Outcome::Shifted(top), way)) = self.stacks.feed(Top(depth), error.into()).next() else {
                continue;
            };
            let state = self.stacks.state(top);
            let key = (self.stacks.state(self.stacks.below(top, 1)), state);
            if self.history.dead_ends.contains(&key) {
                continue;
            }
            let reductions = self.stacks.reductions(Top(depth), error.into(), way);
            match self.skip(&[RecoveryPoint { depth, reductions, filler: Filler::Error, state, top }]) {
                Some(found) => return Some(found),
                // At the end nothing was skipped, so there is no work to save.
                None if self.is_at_end(top) => {}
                None => _ = self.history.dead_ends.insert(key),
            }
        }
        None
    }

    /// The rule that lets the fewest tokens be skipped, of those the one that pops least, and then the first declared.
    pub(super) fn panic_mode(&mut self, recovery_tables: &RecoveryTables) -> Option<SyncPoint> {
        let real = self.stacks.real;
        let mut points = Vec::new();
        if self.stack_end == StackEnd::AtToken {
            // No state has an action of its own for the invalid token, so it brings about the default reductions.
            let mut reductions = self.stacks.reductions(real, self.stacks.tables.invalid().into(), Way::default());
            if let Some(last) =
                reductions.iter().position(|made| recovery_tables.placeholders(made.state).next().is_some())
            {
                reductions.truncate(last + 1);
                let reduced = reductions.iter().fold(real, |top, &Reduction { production, state }| {
                    self.stacks.push(self.stacks.below(top, self.stacks.tables.length(production)), state)
                });
                self.add_points(&mut points, recovery_tables, (real.0, &reductions), reduced);
            }
        }
        for depth in (self.floor..=real.0).rev() {
            self.add_points(&mut points, recovery_tables, (depth, &[]), Top(depth));
        }
        self.skip(&points)
    }

    /// Pops no more than the innermost list's last element, and needs nothing of the grammar.
    pub(super) fn last_resort(&mut self, shapes: &ShapeTables) -> Option<SyncPoint> {
        let mut points = Vec::new();
        for depth in (self.floor..=self.stacks.real.0).rev().take(MAX_POPPED) {
            let (top, state) = (Top(depth), self.stacks.state(Top(depth)));
            points.push(RecoveryPoint { depth, reductions: Vec::new(), filler: Filler::Nothing, state, top });
            if shapes.follows_list(state) {
                break;
            }
        }
        self.skip(&points)
    }

    /// At the end of input, the fewest symbols to pop so that insertions can finish the rest. Gives the depth that is left.
    pub(super) fn last_completion(&mut self, recovery_tables: &RecoveryTables) -> Option<(usize, Edits)> {
        let (real, limit) = (self.stacks.real.0, self.budget.left_for_search());
        // No completion is as dear as one more symbol that is popped.
        let start = |depth: usize| (depth, Top(depth), (real - depth) << 20);
        let starts: Vec<_> = (self.floor..=real).rev().take(MAX_POPPED).map(start).collect();
        let (depth, insertions) = Completion::new(self.stacks, recovery_tables, limit).run(&starts)?;
        Some((
            depth,
            self.stacks.in_order(insertions.into_iter().rev().map(|(terminal, way)| (Edit::Insert(terminal), way))),
        ))
    }

    fn add_points(
        &mut self,
        points: &mut Vec<RecoveryPoint>,
        recovery_tables: &RecoveryTables,
        (depth, reductions): (usize, &[Reduction]),
        below: Top,
    ) {
        self.stacks.count(1);
        for (rule, state) in recovery_tables.placeholders(self.stacks.state(below)) {
            let top = self.stacks.push(below, state);
            points.push(RecoveryPoint {
                depth,
                reductions: reductions.to_vec(),
                filler: Filler::Rule(rule),
                state,
                top,
            });
        }
    }

    fn is_at_end(&mut self, top: Top) -> bool {
        self.input.peek_written(self.place, &self.stacks.at(top)).terminal == TerminalId::END
    }

    /// The first place whose token may follow one of the points, and the first of those.
    fn skip(&mut self, points: &[RecoveryPoint]) -> Option<SyncPoint> {
        let innermost = points.first()?.top;
        let mut refused = BTreeSet::new();
        let (mut place, mut skipped) = (self.place, None::<Span>);
        loop {
            let token = self.input.peek_written(place, &self.stacks.at(innermost));
            if let Some(outside) = self.input.outside_brackets(place, &token) {
                place = outside;
                continue;
            }
            let mut is_wanted = false;
            for point in points.iter().take_while(|_| !refused.contains(&token.lookahead())) {
                if self.stacks.steps() > self.budget.left(self.input.peeked()) {
                    return None;
                }
                let is_last = point.filler == Filler::Nothing && token.terminal == TerminalId::END;
                if is_last || token.is_awaited() || self.stacks.can_come_to(point.top, token.lookahead()) {
                    is_wanted = true;
                    if self.history.allows(point, place) {
                        self.history.record(point, place);
                        return Some(SyncPoint { point: point.clone(), place, skipped });
                    }
                }
            }
            if !is_wanted {
                refused.insert(token.lookahead());
            }
            self.stacks.count(1);
            if token.terminal == TerminalId::END
                || token.is_awaited()
                || self.stacks.steps() > self.budget.left(self.input.peeked())
            {
                return None;
            }
            // A block whose start is skipped must not end for the parser either.
            let deleted = self.input.after_deletion(place, &token).filter(|_| token.span.is_empty());
            place = deleted.unwrap_or(token.after);
            skipped = Some(Span { start: skipped.unwrap_or(token.span).start, end: token.span.end });
        }
    }
}
