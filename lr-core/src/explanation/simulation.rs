//! Follows the reductions on one terminal through a table, without a stack.
//!
//! A reduction may uncover any state from which its symbols lead to the present one. That finds every state that a
//! parser could come to, and perhaps more.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use crate::{Action, Grammar, ProductionId, StateId, Table, TerminalId};

pub(super) struct Simulation {
    predecessors: OnceCell<Vec<Vec<StateId>>>,
    /// The transitions that all questions together may still follow.
    pub steps: usize,
}

impl Simulation {
    /// All questions must be about one table.
    pub fn new(steps: usize) -> Self {
        Self { predecessors: OnceCell::new(), steps }
    }

    /// The states that may shift `terminal` after any of `states` has made this reduction. `None` if the steps run out.
    pub fn shifting_states(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        states: &[StateId],
        terminal: TerminalId,
        reduction: ProductionId,
    ) -> Option<Vec<StateId>> {
        let (mut seen, mut shifting) = (BTreeSet::new(), Vec::new());
        let mut pending = vec![(states.to_vec(), reduction)];
        while let Some((states, production)) = pending.pop() {
            for uncovered in self.uncovered(table, states, grammar.symbols(production).len())? {
                let next = table.goto(uncovered, grammar.rule_of(production));
                let Some(next) = next.filter(|&next| seen.insert(next)) else { continue };
                if let Some(Action::Shift(_) | Action::Accept) = table.action(next, terminal) {
                    shifting.push(next);
                }
                pending.extend(table.open_reductions(next, terminal).into_iter().map(|own| (vec![next], own)));
            }
        }
        Some(shifting)
    }

    /// The states that may lie `depth` below one of `states` on the stack.
    fn uncovered(&mut self, table: &Table, mut states: Vec<StateId>, depth: usize) -> Option<Vec<StateId>> {
        let predecessors = self.predecessors.get_or_init(|| table.predecessors(&vec![true; table.state_count()]));
        for _ in 0..depth {
            let mut earlier = Vec::new();
            for state in states {
                self.steps = self.steps.checked_sub(1 + predecessors[state.index()].len())?;
                earlier.extend_from_slice(&predecessors[state.index()]);
            }
            earlier.sort_unstable();
            earlier.dedup();
            states = earlier;
        }
        Some(states)
    }
}
