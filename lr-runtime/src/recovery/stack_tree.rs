//! The stacks that the parser could come to have, as a tree that grows from its real one.
//!
//! Equal stacks have equal ids, so comparing two takes no time.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::ids::{State, TerminalId};
use crate::stack::{Frames, ParserView, Scratch, Slots, Stack, try_terminal};
use crate::tables::{Action, Tables};

/// The steps that finding or making a node counts for, since a B-tree takes as long as a few moves.
const STEPS_PER_NODE: usize = 4;

/// Up to the depth of the real stack, the part of it up to that depth. Beyond, an index into `StackTree::nodes`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Top(pub(super) usize);

/// What a stack does with a terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted(Top),
    Accepted,
    Refused,
}

/// Being generic, this and all that uses it is compiled only for a program that recovers.
pub(super) struct StackTree<'a, S: Slots> {
    pub(super) tables: &'a Tables,
    frames: &'a Frames<S>,
    /// The whole real stack.
    pub(super) real: Top,
    nodes: Vec<(Top, State)>,
    by_contents: BTreeMap<(Top, State), Top>,
    steps: Cell<usize>,
}

impl<'a, S: Slots> StackTree<'a, S> {
    pub(super) fn new(tables: &'a Tables, frames: &'a Frames<S>, depth: usize) -> Self {
        Self { tables, frames, real: Top(depth), nodes: Vec::new(), by_contents: BTreeMap::new(), steps: Cell::new(0) }
    }

    /// The work done so far.
    pub(super) fn steps(&self) -> usize {
        self.steps.get()
    }

    pub(super) fn count(&self, steps: usize) {
        self.steps.update(|done| done.saturating_add(steps));
    }

    pub(super) fn push(&mut self, below: Top, state: State) -> Top {
        if below < self.real && self.frames.state(below.0 + 1) == state {
            return Top(below.0 + 1);
        }
        self.count(STEPS_PER_NODE);
        *self.by_contents.entry((below, state)).or_insert_with(|| {
            self.nodes.push((below, state));
            Top(self.real.0 + self.nodes.len())
        })
    }

    pub(super) fn feed(&mut self, top: Top, terminal: TerminalId) -> Outcome {
        let mut pending = Scratch::<S>::new();
        self.count(1);
        let trial = try_terminal(self.tables, (&*self, top), terminal, &mut pending, |_| self.count(1));
        match trial.action {
            Action::Shift(next) => {
                let reduced = (1..trial.added)
                    .map(|index| pending.get(index - 1))
                    .chain((trial.added > 0).then_some(trial.state));
                Outcome::Shifted(reduced.chain([next]).fold(trial.kept, |below, state| self.push(below, state)))
            }
            Action::Accept => Outcome::Accepted,
            Action::Error | Action::Reduce(_) => Outcome::Refused,
        }
    }

    pub(super) fn at(&self, top: Top) -> impl ParserView {
        (self, top)
    }

    fn node(&self, top: Top) -> Option<(Top, State)> {
        Some(self.nodes[top.0.checked_sub(self.real.0 + 1)?])
    }
}

impl<S: Slots> Stack for StackTree<'_, S> {
    type Top = Top;

    fn state(&self, top: Top) -> State {
        self.node(top).map_or_else(|| self.frames.state(top.0), |(_, state)| state)
    }

    fn below(&self, mut top: Top, mut count: usize) -> Top {
        while count > 0
            && let Some((below, _)) = self.node(top)
        {
            (top, count) = (below, count - 1);
        }
        Top(top.0 - count)
    }
}

impl<S: Slots> ParserView for (&StackTree<'_, S>, Top) {
    fn state(&self) -> State {
        self.0.state(self.1)
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        self.0.count(1);
        try_terminal(self.0.tables, *self, terminal, &mut Scratch::<S>::new(), |_| self.0.count(1)).action
            != Action::Error
    }
}
