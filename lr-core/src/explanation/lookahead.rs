//! Decides whether the token after a conflict's terminal always tells its two actions apart.
//!
//! It follows each action through the automaton without a stack: a reduction may uncover any state from which its
//! symbols lead here. That finds every second token and perhaps more, so "yes" is sure and "no" is not.

use std::collections::BTreeSet;

use super::Subject;
use super::causes::Cause;
use crate::{Action, ProductionId, StateId, TerminalId, TerminalSet, bits};

/// The states that all questions together may visit.
const STEPS: usize = 60_000;

pub(super) struct SecondToken<'a> {
    subject: Subject<'a>,
    /// Empty until the first question.
    predecessors: Vec<Vec<StateId>>,
    steps: usize,
}

impl<'a> SecondToken<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, predecessors: Vec::new(), steps: STEPS }
    }

    /// Whether two tokens settle every clash of the cause. False if the steps run out.
    pub fn settles(&mut self, cause: &Cause) -> bool {
        if self.predecessors.is_empty() {
            self.predecessors = self.subject.table.predecessors(&vec![true; self.subject.table.state_count()]);
        }
        cause.clashes.iter().all(|clash| {
            let (state, terminal) = (clash.conflict.state(), clash.conflict.terminal());
            terminal != TerminalId::END
                && self.after(state, terminal, Some(clash.reduction)).is_some_and(|first| {
                    let second = self.after(state, terminal, clash.other);
                    second.is_some_and(|second| first.words.iter().zip(&second.words).all(|(a, b)| a & b == 0))
                })
        })
    }

    /// The tokens that may follow `terminal` if `state` makes this reduction, or for `None` shifts.
    fn after(&mut self, state: StateId, terminal: TerminalId, reduction: Option<ProductionId>) -> Option<TerminalSet> {
        let Subject { grammar, table, .. } = self.subject;
        let mut seconds = TerminalSet::empty(grammar.terminal_count());
        let mut seen = BTreeSet::new();
        let mut pending = vec![(state, reduction)];
        while let Some((state, reduction)) = pending.pop() {
            if let Some(production) = reduction {
                for uncovered in self.uncovered(state, grammar.symbols(production).len())? {
                    if let Some(next) = table.goto(uncovered, grammar.rule_of(production))
                        && seen.insert(next)
                    {
                        pending.extend(self.actions(next, terminal).into_iter().map(|action| (next, action)));
                    }
                }
            } else if let Some(Action::Shift(next)) = table.action(state, terminal) {
                self.steps = self.steps.checked_sub(1 + table.shifts(next).len() / 8)?;
                table.shifts(next).iter().for_each(|shift| seconds.insert(shift.0));
                table.reductions(next).iter().for_each(|(_, set)| bits::union(&mut seconds.words, &set.words));
            }
        }
        Some(seconds)
    }

    /// All actions of a cell, with those that lose a conflict.
    fn actions(&self, state: StateId, terminal: TerminalId) -> Vec<Option<ProductionId>> {
        let table = self.subject.table;
        match table.conflict_at(state, terminal) {
            Some(conflict) => conflict.reductions().iter().copied().map(Some).chain([None]).collect::<Vec<_>>(),
            None => match table.action(state, terminal) {
                Some(Action::Reduce(production)) => vec![Some(production)],
                _ => vec![None],
            },
        }
    }

    /// The states that may lie `depth` below `state` on the stack.
    fn uncovered(&mut self, state: StateId, depth: usize) -> Option<Vec<StateId>> {
        let mut states = vec![state];
        for _ in 0..depth {
            let mut earlier = Vec::new();
            for state in states {
                self.steps = self.steps.checked_sub(1 + self.predecessors[state.index()].len())?;
                earlier.extend_from_slice(&self.predecessors[state.index()]);
            }
            earlier.sort_unstable();
            earlier.dedup();
            states = earlier;
        }
        Some(states)
    }
}
