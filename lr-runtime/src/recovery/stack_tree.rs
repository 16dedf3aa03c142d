//! The stacks that the parser could come to have, as a tree that grows from its real one.
//!
//! Equal stacks have equal ids, so comparing two takes no time.

use alloc::vec::Vec;
use core::cell::Cell;

use super::edit::{Edit, Edits};
use crate::ids::{Choice, Lookahead, State};
use crate::stack::{
    Frames, ParserView, Reduction, Scratch, Slots, Stack, can_accept, can_accept_after_implied, try_terminal,
};
use crate::tables::{Action, Tables};
use crate::token::Token;

/// The most ways through the forks before one token that are tried. Hidden left recursion makes endless ones.
const MAX_WAYS: usize = 64;

/// The steps that finding or making a node counts for. It takes as long as a few moves.
const STEPS_PER_NODE: usize = 4;

/// Up to the depth of the real stack, the part of it up to that depth. Beyond, an index into `StackTree::nodes`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Top(pub(super) usize);

impl From<usize> for Top {
    #[inline]
    fn from(number: usize) -> Self {
        Self(number)
    }
}

impl From<Top> for usize {
    #[inline]
    fn from(top: Top) -> Self {
        top.0
    }
}

/// What a stack does with a terminal that it can take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted(Top),
    Accepted,
}

/// How a stack takes one token. The default has no choices.
#[derive(Clone, Copy, Default)]
pub(crate) struct Way {
    /// The last of the choices at forks, as an index into `StackTree::ways`.
    last_choice: Option<u32>,
    /// How many symbols have become parts of the one below them, and how many new ones begin at the token.
    pub(super) popped: u32,
    pub(super) pushed: u32,
}

/// An index into `StackTree::nodes`.
#[derive(Clone, Copy)]
struct NodeId(u32);

/// The nodes on one stack form a list. Few states can follow any one, so that is short.
#[derive(Clone, Copy)]
struct Node {
    below: Top,
    state: State,
    newest_above: Option<NodeId>,
    older_sibling: Option<NodeId>,
}

/// Being generic, this and all that uses it is compiled only for a program that recovers.
pub(crate) struct StackTree<'a, S: Slots> {
    pub(super) tables: &'a Tables,
    frames: &'a Frames<S>,
    /// The whole real stack.
    pub(super) real: Top,
    nodes: Vec<Node>,
    /// For the parts of the real stack, from the whole one down, the newest node on each.
    on_real: Vec<Option<NodeId>>,
    /// Each with the choices before it.
    ways: Vec<(Way, Choice)>,
    steps: Cell<usize>,
}

impl<'a, S: Slots> StackTree<'a, S> {
    pub(super) fn new(tables: &'a Tables, frames: &'a Frames<S>, depth: usize) -> Self {
        let (nodes, on_real, ways, steps) = Default::default();
        Self { tables, frames, real: Top(depth), nodes, on_real, ways, steps }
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
        let mut sibling = *self.newest_above(below);
        while let Some(NodeId(index)) = sibling {
            let node = self.nodes[index as usize];
            if node.state == state {
                return Top(self.real.0 + 1 + index as usize);
            }
            sibling = node.older_sibling;
        }
        let new = NodeId(self.nodes.len() as u32);
        let older_sibling = self.newest_above(below).replace(new);
        self.nodes.push(Node { below, state, newest_above: None, older_sibling });
        Top(self.real.0 + self.nodes.len())
    }

    #[inline(always)]
    fn newest_above(&mut self, top: Top) -> &mut Option<NodeId> {
        let Some(popped) = self.real.0.checked_sub(top.0) else {
            return &mut self.nodes[top.0 - self.real.0 - 1].newest_above;
        };
        if popped >= self.on_real.len() {
            self.on_real.resize(popped + 1, None);
        }
        &mut self.on_real[popped]
    }

    /// Each way in which a stack can take a terminal. Without forks there is at most one.
    #[inline]
    pub(super) fn feed(&mut self, top: Top, next: Lookahead) -> impl Iterator<Item = (Outcome, Way)> + use<S> {
        let (first, others) = match self.follow(top, next, &[], |_| {}) {
            Ok(found) => (Some(found), Vec::new()),
            Err(Action::Fork(_)) => (None, self.feed_at_forks(top, next)),
            Err(_) => (None, Vec::new()),
        };
        first.into_iter().chain(others)
    }

    #[cold]
    fn feed_at_forks(&mut self, top: Top, next: Lookahead) -> Vec<(Outcome, Way)> {
        let (mut found, mut ways, mut tried) = (Vec::new(), alloc::vec![Way::default()], 0);
        while let Some(&way) = ways.get(tried).filter(|_| tried < MAX_WAYS) {
            tried += 1;
            match self.follow(top, next, &self.choices(way), |_| {}) {
                Ok((outcome, moves)) if found.iter().all(|&(known, _)| known != outcome) => {
                    found.push((outcome, Way { last_choice: way.last_choice, ..moves }));
                }
                Err(Action::Fork(fork)) => ways.extend(self.tables.choices(fork).map(|(choice, _)| {
                    self.ways.push((way, choice));
                    Way { last_choice: Some(self.ways.len() as u32 - 1), ..way }
                })),
                _ => {}
            }
        }
        found
    }

    /// The reductions of one way, as far as they go.
    pub(super) fn reductions(&mut self, top: Top, next: Lookahead, way: Way) -> Vec<Reduction> {
        let mut reductions = Vec::new();
        _ = self.follow(top, next, &self.choices(way), |made| reductions.push(made));
        reductions
    }

    pub(super) fn choices(&self, way: Way) -> Vec<Choice> {
        let last = |way: Way| way.last_choice.map(|index| self.ways[index as usize]);
        let mut choices: Vec<Choice> =
            core::iter::successors(last(way), |step| last(step.0)).map(|step| step.1).collect();
        choices.reverse();
        choices
    }

    /// Fails with an error, or with a fork for which no choice is left.
    #[inline]
    fn follow(
        &mut self,
        top: Top,
        next: Lookahead,
        choices: &[Choice],
        mut reduced: impl FnMut(Reduction),
    ) -> Result<(Outcome, Way), Action> {
        // Heights are relative to the top. The lowest is that of the last symbol which keeps its start.
        let (mut height, mut lowest) = (0isize, 0);
        let (mut pending, mut choices) = (Scratch::<S>::new(), choices.iter().copied());
        self.count(1);
        let trial = try_terminal(
            self.tables,
            (&*self, top),
            next,
            &mut pending,
            || choices.next(),
            |made| {
                self.count(1);
                height += 1 - self.tables.length(made.production) as isize;
                lowest = lowest.min(height);
                reduced(made);
            },
        );
        let way = Way { last_choice: None, popped: -lowest as u32, pushed: (height + 1 - lowest) as u32 };
        match trial.action {
            Action::Shift(state) => {
                let reduced = trial.added(&pending).fold(trial.kept, |below, state| self.push(below, state));
                Ok((Outcome::Shifted(self.push(reduced, state)), way))
            }
            Action::Accept => Ok((Outcome::Accepted, way)),
            action => Err(action),
        }
    }

    /// Whether a stack can take a terminal, perhaps after implied tokens.
    pub(super) fn can_come_to(&self, top: Top, next: Lookahead) -> bool {
        if self.tables.implied.is_none() {
            return self.at(top).can_accept(next);
        }
        self.count(1);
        can_accept_after_implied::<S, _>(self.tables, (self, top), next, self.tables.implied_before(next), || {
            self.count(1)
        })
    }

    /// The token, or if that does not fit, another that a guard could make of its text. A search leaves effects out, so its
    /// guards see a stale context.
    pub(super) fn leniently(&self, top: Top, token: &Token) -> Lookahead {
        let own = token.lookahead();
        let Some(context) = self.tables.context else { return own };
        let base = context.base(own.terminal);
        let mut others = context.guarded(base).peekable();
        let all = others.peek().is_some().then_some([own.terminal, base]).into_iter().flatten().chain(others);
        all.map(|terminal| Lookahead { terminal, ..own }).find(|&next| self.at(top).can_accept(next)).unwrap_or(own)
    }

    /// The stack of the start state alone.
    pub(super) fn floor(&self) -> Top {
        Top(self.frames.floor())
    }

    /// Turns round edits that come last first.
    pub(super) fn in_order(&self, edits: impl Iterator<Item = (Edit, Way)>) -> Edits {
        let mut edits: Edits = edits.map(|(edit, way)| (edit, self.choices(way))).collect();
        edits.reverse();
        edits
    }

    /// Its context is the real one, whatever effects the stack would have run.
    pub(super) fn at(&self, top: Top) -> impl ParserView {
        (self, top)
    }

    fn node(&self, top: Top) -> Option<(Top, State)> {
        let node = &self.nodes[top.0.checked_sub(self.real.0 + 1)?];
        Some((node.below, node.state))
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
        Top(top.0.wrapping_sub(count))
    }
}

impl<S: Slots> ParserView for (&StackTree<'_, S>, Top) {
    fn state(&self) -> State {
        self.0.state(self.1)
    }

    fn can_accept(&self, next: Lookahead) -> bool {
        self.0.count(1);
        can_accept::<S, _>(self.0.tables, *self, next, || self.0.count(1))
    }
}
