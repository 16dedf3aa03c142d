//! The rules with `#[label(…)]` that may begin in each state.

use crate::ids::{State, TerminalId};
use crate::numbers::Numbers;

/// An index into `LabelTables::texts`.
#[derive(Clone, Copy)]
pub(crate) struct LabelId(u16);

/// Rules with the same text count as one.
pub struct LabelTables {
    pub texts: &'static [&'static str],
    /// For each terminal and then each label, 1 if the label's rules can begin with the terminal.
    pub firsts: Numbers,
    /// The labels of all states with a row, end to end. Those with more first terminals come first.
    pub in_state: Numbers,
    /// For each state with a row and one more, where its labels start.
    pub in_state_starts: Numbers,
}

impl LabelTables {
    #[inline]
    pub(crate) fn in_state(&self, state: State) -> impl Iterator<Item = LabelId> {
        self.in_state_starts.range(state.0 as usize).map(|at| LabelId(self.in_state.get(at) as u16))
    }

    #[inline]
    pub(crate) fn begins_with(&self, label: LabelId, terminal: TerminalId) -> bool {
        self.firsts.get(terminal.index() * self.texts.len() + usize::from(label.0)) != 0
    }

    #[inline]
    pub(crate) fn text(&self, label: LabelId) -> &'static str {
        self.texts.get(usize::from(label.0)).copied().unwrap_or_default()
    }
}
