//! Asks whether the parser could take a terminal once the implied tokens before it have been supplied.

use super::frames::Slots;
use super::lookahead_correction::{Scratch, Stack, can_accept_at_fork, try_terminal};
use crate::ids::{ImpliedSet, Lookahead, State};
use crate::tables::{Action, Tables};

/// A stack with further states on a part of it.
struct Overlay<'a, K, S: Slots> {
    stack: &'a K,
    added: Scratch<S>,
}

impl<K: Stack, S: Slots> Stack for Overlay<'_, K, S> {
    /// What is kept of the stack, and how many states are on it.
    type Top = (K::Top, usize);

    fn state(&self, (kept, added): Self::Top) -> State {
        if added == 0 { self.stack.state(kept) } else { self.added.get(added - 1) }
    }

    fn below(&self, (kept, added): Self::Top, count: usize) -> Self::Top {
        (self.stack.below(kept, count.saturating_sub(added)), added.saturating_sub(count))
    }
}

/// Only the `listed` tokens are supplied. It calls `count` for each reduction.
pub(crate) fn can_accept_after_implied<S: Slots, K: Stack<Top: From<usize> + Into<usize>>>(
    tables: &Tables,
    (stack, real): (&K, K::Top),
    next: Lookahead,
    listed: ImpliedSet,
    count: impl Fn(),
) -> bool {
    let mut overlay = Overlay::<K, S> { stack, added: Scratch::new() };
    let (mut top, mut supplied, mut pending) = ((real, 0), ImpliedSet::NONE, Scratch::<S>::new());
    'supply: loop {
        let state = overlay.state(top);
        let implied = tables.implied.into_iter().flat_map(|implied| implied.candidates(listed, supplied, state));
        let implied = implied.map(|(supplied, terminal)| (Some(supplied), terminal.into()));
        for (supplied_then, lookahead) in [(None, next)].into_iter().chain(implied) {
            let trial = try_terminal(tables, (&overlay, top), lookahead, &mut pending, || None, |_| count());
            match (trial.action, supplied_then) {
                (Action::Error, _) => {}
                (Action::Fork(_), _) => return can_accept_at_fork(tables, (stack, real), next, listed),
                (Action::Shift(state), Some(supplied_then)) if !trial.is_out_of_room => {
                    (top, supplied) = (trial.kept, supplied_then);
                    for state in trial.added(&pending).chain([state]) {
                        if !overlay.added.set(top.1, state) {
                            return true;
                        }
                        top.1 += 1;
                    }
                    continue 'supply;
                }
                _ => return true,
            }
        }
        return false;
    }
}
