//! The cells whose action depends on whether a line break stands before the token.
//!
//! The automaton has a twin of each terminal for that case (`automaton::augmented`). A table has only the plain
//! terminals, and lists beside them the few cells in which the twin must be treated in another way.

use super::{Action, Table};
use crate::{StateId, TerminalId};

/// What a state does with a terminal that follows a line break, where it does something else without one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineBreakCell {
    /// The lookahead.
    pub terminal: TerminalId,
    /// None for an error, and several for a fork.
    pub choices: Vec<Action>,
}

#[doc(hidden)]
impl Table {
    /// Whether any action depends on a line break. All other methods give the actions without one.
    pub fn has_line_break_cells(&self) -> bool {
        self.rows.iter().any(|row| !row.line_breaks.is_empty())
    }

    /// Those of one state, in order of terminal. Each is among its [`exceptions`](Self::exceptions).
    pub fn line_break_cells(&self, state: StateId) -> &[LineBreakCell] {
        &self.rows[state.index()].line_breaks
    }

    /// What a cell does after a line break, if that matters.
    pub fn line_break_cell_at(&self, state: StateId, terminal: TerminalId) -> Option<&LineBreakCell> {
        let cells = self.line_break_cells(state);
        Some(&cells[cells.binary_search_by_key(&terminal, |cell| cell.terminal).ok()?])
    }

    /// The actions of a cell: none for an error, and several for a fork.
    pub fn choices(&self, state: StateId, terminal: TerminalId, follows_line_break: bool) -> Vec<Action> {
        match (self.line_break_cell_at(state, terminal), self.fork_at(state, terminal)) {
            (Some(cell), _) if follows_line_break => cell.choices.clone(),
            (_, Some(fork)) => fork.choices.clone(),
            _ => Vec::from_iter(self.action(state, terminal)),
        }
    }

    /// The shifts that a state makes only after a line break.
    pub fn shifts_after_line_break(&self, state: StateId) -> impl Iterator<Item = (TerminalId, StateId)> {
        self.line_break_cells(state).iter().filter_map(move |cell| match cell.choices.first() {
            Some(&Action::Shift(target)) if !self.shifts(state).contains(&(cell.terminal, target)) => {
                Some((cell.terminal, target))
            }
            _ => None,
        })
    }
}
