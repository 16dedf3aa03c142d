//! Asks what the parser would do with a terminal, without changing its stack.
//!
//! Default reductions and merged states reduce on terminals that cannot follow, so a row of the table is not the set
//! that can come next. Trying the reductions first is exact: lookahead correction, from Denny's thesis "PSLR(1)".

use super::frames::{Frames, Slots};
use super::tables::{Action, ProductionId, State, Tables, TerminalId};
use crate::Span;
use crate::lexer::context::Outlook;
use crate::terminal::TerminalSet;

/// Stacks of states that can be read.
pub(crate) trait Stack {
    /// Names one stack by its top.
    type Top: Copy;

    fn state(&self, top: Self::Top) -> State;

    fn below(&self, top: Self::Top, count: usize) -> Self::Top;
}

impl<S: Slots> Stack for Frames<S> {
    type Top = usize;

    #[inline(always)]
    fn state(&self, depth: usize) -> State {
        self.state(depth)
    }

    #[inline(always)]
    fn below(&self, depth: usize, count: usize) -> usize {
        depth - count
    }
}

/// Holds the states that a trial has put on the stack, but for the newest. Only empty reductions need it.
pub(crate) trait Pending {
    /// `index` is at most one past the last. Returns whether there was room.
    fn set(&mut self, index: usize, state: State) -> bool;

    fn get(&self, index: usize) -> State;
}

/// Made at the first use, since blanking the frames would take longer than most trials.
impl<S: Slots> Pending for Option<Frames<S>> {
    fn set(&mut self, index: usize, state: State) -> bool {
        self.get_or_insert_with(|| Frames::new(usize::MAX)).push(index, state, Span::default()).is_ok()
    }

    fn get(&self, index: usize) -> State {
        self.as_ref().map_or_else(State::default, |frames| frames.state(index))
    }
}

#[cfg(feature = "alloc")]
impl Pending for alloc::vec::Vec<State> {
    #[inline]
    fn set(&mut self, index: usize, state: State) -> bool {
        self.truncate(index);
        self.push(state);
        true
    }

    #[inline]
    fn get(&self, index: usize) -> State {
        self[index]
    }
}

/// Where the reductions for a terminal lead.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only recovery goes on from a trial"))]
pub(crate) struct Trial<Top> {
    /// Never a reduction.
    pub(crate) action: Action,
    /// What is left of the stack.
    pub(crate) kept: Top,
    /// How many states are above that: those that are pending, and then `state`.
    pub(crate) added: usize,
    pub(crate) state: State,
}

/// Follows the reductions for `terminal`, and reports each with the state that it leads to.
#[inline(always)]
pub(crate) fn try_terminal<K: Stack + ?Sized>(
    tables: &Tables,
    (stack, mut kept): (&K, K::Top),
    terminal: TerminalId,
    pending: &mut impl Pending,
    mut reduced: impl FnMut(ProductionId, State),
) -> Trial<K::Top> {
    let (mut state, mut added) = (stack.state(kept), 0);
    loop {
        let production = match tables.action(state, terminal) {
            Action::Reduce(production) => production,
            action => return Trial { action, kept, added, state },
        };
        let length = tables.length(production);
        if length >= added {
            kept = stack.below(kept, length - added);
            (state, added) = (stack.state(kept), 0);
        } else if length > 0 {
            added -= length;
            state = pending.get(added - 1);
        } else if added > tables.first_reduction as usize {
            // More new states than there are states means a loop of empty reductions, which `prefer` can cause.
            return Trial { action: Action::Error, kept, added, state };
        } else if !pending.set(added - 1, state) {
            // The real stack has no room either, and making the moves will say so.
            return Trial { action: Action::Shift(state), kept, added, state };
        }
        state = tables.goto(state, production);
        added += 1;
        reduced(production, state);
    }
}

/// The parser whose top frame is at `depth`.
pub(crate) struct Configuration<'a, S: Slots> {
    pub(crate) tables: &'a Tables,
    pub(crate) frames: &'a Frames<S>,
    pub(crate) depth: usize,
}

impl<S: Slots> Configuration<'_, S> {
    /// Exactly the terminals that can come next.
    pub(crate) fn expected(&self) -> TerminalSet {
        TerminalSet::of(self.tables, |terminal| self.can_accept(terminal))
    }
}

impl<S: Slots> Outlook for Configuration<'_, S> {
    fn state(&self) -> State {
        self.frames.state(self.depth)
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        let trial = try_terminal(self.tables, (self.frames, self.depth), terminal, &mut None::<Frames<S>>, |_, _| {});
        trial.action != Action::Error
    }
}
