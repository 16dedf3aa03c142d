//! The stacks that the parser could come to have, as a tree that grows from its real one.
//!
//! Equal stacks have equal ids, so comparing two takes no time.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::engine::recogniser::{Stack, try_terminal};
use crate::engine::tables::{Action, State, Tables, TerminalId};
use crate::lexer::context::Outlook;

/// The steps that finding or making a node counts for.
const STEPS_PER_NODE: usize = 4;

/// Up to the depth of the real stack, the part of it up to that depth. Beyond, an index into `Stacks::nodes`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Top(pub(super) usize);

/// The frames of a parser.
pub(super) trait RealStack: Stack<Top = usize> {}

impl<K: Stack<Top = usize>> RealStack for K {}

/// What a stack does with a terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted(Top),
    Accepted,
    Refused,
}

/// Being generic, this and all that uses it is compiled only for a program that recovers.
pub(super) struct Stacks<'a, K> {
    pub(super) tables: &'a Tables,
    frames: &'a K,
    /// The whole real stack.
    pub(super) real: Top,
    nodes: Vec<(Top, State)>,
    by_contents: BTreeMap<(Top, State), Top>,
    pending: Vec<State>,
    steps: Cell<usize>,
}

impl<'a, K: RealStack> Stacks<'a, K> {
    pub(super) fn new(tables: &'a Tables, frames: &'a K, depth: usize) -> Self {
        let (nodes, by_contents, pending) = Default::default();
        Self { tables, frames, real: Top(depth), nodes, by_contents, pending, steps: Cell::new(0) }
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
        let mut pending = core::mem::take(&mut self.pending);
        self.count(1);
        let trial = try_terminal(self.tables, (&*self, top), terminal, &mut pending, |_, _| self.count(1));
        let outcome = match trial.action {
            Action::Shift(next) => {
                let reduced = pending
                    .iter()
                    .copied()
                    .take(trial.added.saturating_sub(1))
                    .chain((trial.added > 0).then_some(trial.state));
                Outcome::Shifted(reduced.chain([next]).fold(trial.kept, |below, state| self.push(below, state)))
            }
            Action::Accept => Outcome::Accepted,
            Action::Error | Action::Reduce(_) => Outcome::Refused,
        };
        self.pending = pending;
        outcome
    }

    pub(super) fn at(&self, top: Top) -> impl Outlook {
        (self, top)
    }

    fn node(&self, top: Top) -> Option<(Top, State)> {
        Some(self.nodes[top.0.checked_sub(self.real.0 + 1)?])
    }
}

impl<K: RealStack> Stack for Stacks<'_, K> {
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

impl<K: RealStack> Outlook for (&Stacks<'_, K>, Top) {
    fn state(&self) -> State {
        self.0.state(self.1)
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        self.0.count(1);
        try_terminal(self.0.tables, *self, terminal, &mut Vec::new(), |_, _| self.0.count(1)).action != Action::Error
    }
}
