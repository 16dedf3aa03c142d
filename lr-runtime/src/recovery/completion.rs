//! The fewest insertions that finish an input at its end, by A* (Hart, Nilsson and Raphael, "A Formal Basis for the
//! Heuristic Determination of Minimum Cost Paths").
//!
//! No token is left there to tell good insertions from bad ones, so a blind search grows exponentially with the open
//! constructs. The guide is what the grammar would need without its precedence: never too much, and mostly exact.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::stack_tree::{Outcome, StackTree, Top, Way};
use crate::ids::TerminalId;
use crate::stack::{ParserView, Slots, Stack};
use crate::tables::{Action, Insertion, RecoveryTables};

/// The cost of a stack that no insertions can finish.
const INFINITE: usize = usize::MAX;

/// An index into the trail of a search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct StepId(usize);

/// The fields are in order of importance. Of equal candidates the one nearest to the goal goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    total: usize,
    remaining: usize,
    makes_up_a_value: bool,
    step: StepId,
    stack: Top,
}

enum Step<T> {
    Start(T),
    Insertion(StepId, TerminalId, Way),
}

pub(super) struct Completion<'a, 's, S: Slots> {
    stacks: &'a mut StackTree<'s, S>,
    recovery_tables: &'a RecoveryTables,
    limit: usize,
    lower_bounds: BTreeMap<Top, usize>,
}

impl<'a, 's, S: Slots> Completion<'a, 's, S> {
    pub(super) fn new(stacks: &'a mut StackTree<'s, S>, recovery_tables: &'a RecoveryTables, limit: usize) -> Self {
        Self { stacks, recovery_tables, limit, lower_bounds: BTreeMap::new() }
    }

    /// Each start has a stack and the cost of getting there. Returns the best, and what to insert after it.
    pub(super) fn run<T: Copy>(mut self, starts: &[(T, Top, usize)]) -> Option<(T, Vec<(TerminalId, Way)>)> {
        // Implied tokens come first, so that they win against written ones which would do the same.
        let implied = self.stacks.tables.implied.into_iter().flat_map(|implied| implied.terminals());
        let insertable: &Vec<TerminalId> =
            &implied.chain(self.recovery_tables.insertable(self.stacks.tables)).collect();
        let (mut trail, mut candidates, mut done) = (Vec::new(), BinaryHeap::new(), BTreeSet::new());
        for &(start, stack, cost) in starts {
            let step = StepId(trail.len());
            trail.push(Step::Start(start));
            candidates.push(Reverse(Candidate { total: cost, remaining: 0, makes_up_a_value: false, step, stack }));
        }
        while let Some(Reverse(from)) = candidates.pop() {
            if !done.insert(from.stack) {
                continue;
            }
            if self.stacks.at(from.stack).can_accept(TerminalId::END.into()) {
                return Some(retrace(&trail, from.step));
            }
            for &terminal in insertable {
                for (outcome, way) in self.stacks.feed(from.stack, terminal.into()) {
                    let Outcome::Shifted(stack) = outcome else { continue };
                    let remaining = self.lower_bound(stack)?;
                    if remaining != INFINITE {
                        let (total, step) =
                            (remaining.saturating_add(from.total - from.remaining + 1), StepId(trail.len()));
                        let makes_up_a_value = self.recovery_tables.insertion(terminal) == Insertion::Valued;
                        trail.push(Step::Insertion(from.step, terminal, way));
                        candidates.push(Reverse(Candidate { total, remaining, makes_up_a_value, step, stack }));
                    }
                }
            }
        }
        None
    }

    /// `None` if the steps have run out.
    fn lower_bound(&mut self, stack: Top) -> Option<usize> {
        let mut wanted = alloc::vec![stack];
        while let Some(&top) = wanted.last() {
            if self.stacks.steps() > self.limit {
                return None;
            }
            if self.lower_bounds.contains_key(&top) {
                wanted.pop();
            } else if let Some(bound) = self.bound_from_lower_stacks(top, &mut wanted) {
                self.lower_bounds.insert(top, bound);
            }
        }
        self.lower_bounds.get(&stack).copied()
    }

    /// `None` if it needs bounds that are not known yet. Their stacks are added to `wanted`.
    ///
    /// Exits that pop one symbol keep the height, and so may form cycles. Dijkstra's algorithm follows those.
    fn bound_from_lower_stacks(&mut self, stack: Top, wanted: &mut Vec<Top>) -> Option<usize> {
        let (tables, wanted_before) = (self.stacks.tables, wanted.len());
        let (mut level, mut done) = (BinaryHeap::from([Reverse((0, stack))]), BTreeSet::new());
        let mut bound = INFINITE;
        while let Some(Reverse((cost, top))) = level.pop() {
            if !done.insert(top) {
                continue;
            }
            let state = self.stacks.state(top);
            if tables.first_action(state, TerminalId::END) == Action::Accept {
                bound = bound.min(cost);
            }
            for exit in self.recovery_tables.exits(tables, state) {
                self.stacks.count(1);
                let below = self.stacks.below(top, exit.popped);
                let next = self.stacks.push(below, tables.goto(self.stacks.state(below), exit.production));
                let cost = exit.cost.saturating_add(cost);
                match self.lower_bounds.get(&next) {
                    Some(&rest) => bound = bound.min(cost.saturating_add(rest)),
                    None if exit.popped == 1 => level.push(Reverse((cost, next))),
                    None => wanted.push(next),
                }
            }
        }
        (wanted.len() == wanted_before).then_some(bound)
    }
}

fn retrace<T: Copy>(trail: &[Step<T>], mut step: StepId) -> (T, Vec<(TerminalId, Way)>) {
    let mut insertions = Vec::new();
    loop {
        match trail[step.0] {
            Step::Insertion(before, terminal, way) => {
                insertions.push((terminal, way));
                step = before;
            }
            Step::Start(start) => {
                insertions.reverse();
                return (start, insertions);
            }
        }
    }
}
