//! Conflicts as data.

use crate::{Item, ProductionId, StateId, TerminalId};

/// A cell that has several actions left after preferences and precedence have had their say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub(super) state: StateId,
    pub(super) terminal: TerminalId,
    pub(super) reductions: Vec<ProductionId>,
    pub(super) shifts: Vec<Item>,
    pub(super) has_shift: bool,
    pub(super) after_line_break: bool,
}

impl Conflict {
    /// The state that has the conflict.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The lookahead on which it arises.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// The productions that could be reduced, in ascending order. There is at least one.
    pub fn reductions(&self) -> &[ProductionId] {
        &self.reductions
    }

    /// The items that would shift the terminal, with the dot before it. Accepting has no item.
    pub fn shifts(&self) -> &[Item] {
        &self.shifts
    }

    /// Whether it arises only where a line break stands before the terminal.
    #[doc(hidden)]
    pub fn is_after_line_break(&self) -> bool {
        self.after_line_break
    }

    /// Whether shifting, or accepting at the end of input, is among the actions.
    pub fn has_shift(&self) -> bool {
        self.has_shift
    }
}
