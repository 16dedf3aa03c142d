//! Forks: the cells in which a parser reads further ahead to choose among several actions.

use crate::{Action, Conflict, Grammar, Item, Preference, ProductionId, StateId, Table, TerminalId};

/// A cell that has several actions left, of which one reduces a production with a lookahead mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fork {
    /// The state that has the fork.
    pub state: StateId,
    /// The lookahead on which it arises.
    pub terminal: TerminalId,
    /// At least two: any shift or accept, and then the reductions in ascending order.
    pub choices: Vec<Action>,
    /// Whether it arises only after a line break. The cell may have another fork without one.
    pub after_line_break: bool,
}

impl Fork {
    /// Its actions in the form that the search for counterexamples takes.
    pub(crate) fn as_conflict(&self, table: &Table) -> Conflict {
        let shifted = if let Action::Shift(target) = self.choices[0] { table.kernel_items(target) } else { &[] };
        Conflict {
            state: self.state,
            terminal: self.terminal,
            reductions: self.choices.iter().filter_map(|choice| choice.reduction()).collect(),
            shifts: shifted.iter().map(|item| Item { dot: item.dot - 1, ..*item }).collect(),
            has_shift: self.choices[0].reduction().is_none(),
            after_line_break: self.after_line_break,
        }
    }
}

/// Whether one choice of a fork is taken before another where both succeed. Each is a reduction, or `None` for the shift.
pub(crate) fn outranks(grammar: &Grammar, one: Option<ProductionId>, other: Option<ProductionId>) -> bool {
    let prefers =
        |choice: Option<ProductionId>, preference| choice.and_then(|own| grammar.preference(own)) == Some(preference);
    (prefers(one, Preference::Reduce) && !prefers(other, Preference::Reduce))
        || (one.is_none() && prefers(other, Preference::Shift))
}

#[doc(hidden)]
impl Table {
    /// In order of state. They are not among the [`conflicts`](Self::conflicts).
    pub fn forks(&self) -> &[Fork] {
        &self.forks
    }

    /// The forks of one state where no line break stands before the token, in order of terminal.
    pub fn forks_in(&self, state: StateId) -> &[Fork] {
        let later = &self.forks[self.forks.partition_point(|fork| fork.state < state)..];
        &later[..later.partition_point(|fork| fork.state == state && !fork.after_line_break)]
    }

    /// The fork in one cell, if it has any. [`action`](Self::action) gives its first choice.
    pub fn fork_at(&self, state: StateId, terminal: TerminalId) -> Option<&Fork> {
        let forks = self.forks_in(state);
        Some(&forks[forks.binary_search_by_key(&terminal, |fork| fork.terminal).ok()?])
    }
}
