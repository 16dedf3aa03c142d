//! Asks what the parser would do with a terminal, without changing its stack.
//!
//! Default reductions and merged states reduce on terminals that cannot follow, so a row of the table is not the set
//! that can come next. Trying the reductions first is exact: lookahead correction, from Denny's thesis "PSLR(1)".

use super::frames::{Frames, Slots};
use crate::Span;
use crate::ids::{ProductionId, State, TerminalId};
use crate::tables::{Action, Tables};
use crate::terminal::TerminalSet;

/// What a lexer may ask the parser.
pub trait ParserView {
    /// The top of the stack.
    fn state(&self) -> State;

    /// Whether the terminal is in the exact expected set.
    fn can_accept(&self, terminal: TerminalId) -> bool;
}

impl ParserView for &dyn ParserView {
    fn state(&self) -> State {
        (**self).state()
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        (**self).can_accept(terminal)
    }
}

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

/// A reduction, with the state that it leads to.
#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub(crate) production: ProductionId,
    pub(crate) state: State,
}

impl Reduction {
    /// Fills a place that is not used yet.
    pub(crate) const NONE: Self = Self { production: ProductionId(0), state: State(0) };
}

/// The states that a trial has put on the stack, but for the newest.
///
/// Only empty reductions need these frames. They are made at the first use, since that takes longer than most trials.
pub(crate) struct Scratch<S: Slots>(Option<Frames<S::Scratch>>);

impl<S: Slots> Scratch<S> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    /// `index` is at most one past the last. Returns whether there was room.
    fn set(&mut self, index: usize, state: State) -> bool {
        self.0.get_or_insert_with(|| Frames::new(usize::MAX)).push(index, state, Span::default()).is_ok()
    }

    pub(crate) fn get(&self, index: usize) -> State {
        self.0.as_ref().map_or_else(State::default, |frames| frames.state(index))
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
    /// Whether the trial was cut short, and counts as a shift, because the real stack has no room for its states either.
    pub(crate) is_out_of_room: bool,
}

/// Follows the reductions for `terminal`, and reports each.
#[inline(always)]
pub(crate) fn try_terminal<K: Stack + ?Sized>(
    tables: &Tables,
    (stack, mut kept): (&K, K::Top),
    terminal: TerminalId,
    pending: &mut Scratch<impl Slots>,
    mut reduced: impl FnMut(Reduction),
) -> Trial<K::Top> {
    let (mut state, mut added) = (stack.state(kept), 0);
    loop {
        let production = match tables.action(state, terminal) {
            Action::Reduce(production) => production,
            action => return Trial { action, kept, added, state, is_out_of_room: false },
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
            return Trial { action: Action::Error, kept, added, state, is_out_of_room: false };
        } else if !pending.set(added - 1, state) {
            return Trial { action: Action::Shift(state), kept, added, state, is_out_of_room: true };
        }
        state = tables.goto(state, production);
        added += 1;
        reduced(Reduction { production, state });
    }
}

/// The parser whose top frame is at `depth`.
pub struct Configuration<'a, S: Slots> {
    pub(crate) tables: &'a Tables,
    pub(crate) frames: &'a Frames<S>,
    pub(crate) depth: usize,
}

impl<S: Slots> Configuration<'_, S> {
    /// Exactly the terminals that can come next.
    pub(crate) fn expected(&self) -> TerminalSet {
        self.tables.terminals_where(|terminal| self.can_accept(terminal))
    }
}

impl<S: Slots> ParserView for Configuration<'_, S> {
    fn state(&self) -> State {
        self.frames.state(self.depth)
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        let trial = try_terminal(self.tables, (self.frames, self.depth), terminal, &mut Scratch::<S>::new(), |_| {});
        trial.action != Action::Error
    }
}
