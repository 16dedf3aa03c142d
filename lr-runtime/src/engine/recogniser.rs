//! Asks what the parser would do with a terminal, without changing its stack.
//!
//! Default reductions and merged states reduce on terminals that cannot follow, so a row of the table is not the set
//! that can come next. Trying the reductions first is exact: lookahead correction, from Denny's thesis "PSLR(1)".

use super::frames::{Frames, Slots};
use super::tables::{Action, Tables, TerminalId};
use crate::Span;
use crate::terminal::TerminalSet;

/// Whether the parser whose top frame is at `depth` would shift `terminal`, or accept on it.
pub(crate) fn can_accept<S: Slots>(tables: &Tables, frames: &Frames<S>, depth: usize, terminal: TerminalId) -> bool {
    // More pending states than there are states means a loop of empty reductions, which `prefer` can cause.
    let mut pending = Frames::<S>::new(tables.first_reduction as usize);
    let floor = pending.floor();
    let (mut kept, mut added) = (depth, 0);
    let mut state = frames.state(depth);
    loop {
        match tables.action(state, terminal) {
            Action::Shift(_) | Action::Accept => return true,
            Action::Error => return false,
            Action::Reduce(production) => {
                let length = tables.length(production);
                kept -= length.saturating_sub(added);
                added = added.saturating_sub(length);
                let exposed = if added == 0 { frames.state(kept) } else { pending.state(floor + added) };
                state = tables.goto(exposed, production);
                added += 1;
                if pending.push(floor + added, state, Span::default()).is_err() {
                    return false;
                }
            }
        }
    }
}

/// Exactly the terminals that can come next.
pub(crate) fn expected<S: Slots>(tables: &Tables, frames: &Frames<S>, depth: usize) -> TerminalSet {
    let mut set = TerminalSet::new(tables.vocabulary);
    for terminal in tables.terminals().filter(|&terminal| can_accept(tables, frames, depth, terminal)) {
        set.insert(terminal.index());
    }
    set
}
