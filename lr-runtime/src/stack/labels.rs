//! Finds the rules with `#[label(…)]` that could begin where an error is.

use super::frames::Slots;
use super::lookahead_correction::{Reduction, Scratch, try_terminal};
use super::view::{Configuration, ParserView};
use crate::ids::State;
use crate::terminal::TerminalSet;

impl<S: Slots> Configuration<'_, S> {
    /// The set that the parser expects, with the labels that a message puts in place of some of it.
    #[inline(always)]
    pub(crate) fn labelled(&self, mut expected: TerminalSet) -> TerminalSet {
        let Some(labels) = self.tables.labels else { return expected };
        for terminal in self.tables.terminals() {
            if !expected.contains(terminal) || expected.is_labelled(terminal) {
                continue;
            }
            // The first state on the way to the shift has the outermost rule.
            let in_state = |state: State| labels.in_state(state).find(|&label| labels.begins_with(label, terminal));
            let (mut label, stack) = (in_state(self.state()), (self.frames, self.depth));
            let reduced = |reduction: Reduction| label = label.or_else(|| in_state(reduction.state));
            try_terminal(self.tables, stack, terminal.into(), &mut Scratch::<S>::new(), || None, reduced);
            label.into_iter().for_each(|label| expected.add_label(labels, label));
        }
        expected
    }
}
