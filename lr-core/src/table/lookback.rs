//! The states that a reduction can uncover: the relation "lookback" of DeRemer and Pennello, "Efficient Computation of
//! LALR(1) Look-Ahead Sets".

use crate::{Action, Grammar, ProductionId, StateId, Table, TerminalId};

/// The transitions of a table, backwards.
pub struct Lookback<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    predecessors: Vec<Vec<StateId>>,
}

impl<'a> Lookback<'a> {
    /// The table must be that of the grammar.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self { grammar, table, predecessors: table.predecessors(&vec![true; table.state_count()]) }
    }

    /// The states that reducing `production` in `state` can uncover, in ascending order.
    pub fn uncovered(&self, state: StateId, production: ProductionId) -> Vec<StateId> {
        let mut uncovered = vec![state];
        for _ in self.grammar.symbols(production) {
            uncovered = uncovered.iter().flat_map(|state| &self.predecessors[state.index()]).copied().collect();
            uncovered.sort_unstable();
            uncovered.dedup();
        }
        uncovered
    }

    /// The states that reducing `production` in `state` can lead to.
    pub(crate) fn targets(&self, state: StateId, production: ProductionId) -> Vec<StateId> {
        let rule = self.grammar.rule_of(production);
        self.uncovered(state, production).into_iter().filter_map(|from| self.table.goto(from, rule)).collect()
    }

    /// Whether a parser in `state` can shift `terminal` whatever is lower on its stack. A "no" may be too cautious.
    pub fn always_accepts(&self, state: StateId, terminal: TerminalId) -> bool {
        let mut reached = vec![state];
        let mut next = 0;
        while let Some(&state) = reached.get(next) {
            match self.table.action(state, terminal) {
                None => return false,
                _ if self.table.line_break_cell_at(state, terminal).is_some() => return false,
                // The first choice of a fork may be an empty reduction that leads back to the fork.
                Some(Action::Reduce(_)) if self.table.fork_at(state, terminal).is_some() => return false,
                Some(Action::Reduce(production)) => {
                    for target in self.targets(state, production) {
                        if !reached.contains(&target) {
                            reached.push(target);
                        }
                    }
                }
                Some(_) => {}
            }
            next += 1;
        }
        true
    }
}
