//! Asks what the stacks under a node can accept, and leaves the graph as it is.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::frontier::Frontier;
use super::graph::{Graph, MAX_DEPTH, NodeId, Nodes};
use crate::Span;
use crate::ids::{ContextVersion, ImpliedSet, Lookahead, State};
use crate::stack::{EffectVisitor, ParserView, Scratch, Stack, try_terminal, visit_effects};
use crate::tables::{Action, StackReader, Tables};

/// The most steps in one query. Unwinding a stack of the default depth takes a twentieth of this.
const MAX_STEPS: usize = 1 << 20;

/// Any kind of frames will do for a trial's own states.
type AnySlots = [State; 1];

/// The function of `ForkTables::can_accept`.
pub fn can_accept_at_fork(
    tables: &Tables,
    frames: StackReader<'_>,
    top: usize,
    next: Lookahead,
    implied: ImpliedSet,
) -> bool {
    top > MAX_DEPTH || can_accept(Graph::new(tables, frames, &Nodes::default()), NodeId::real(top), next, implied)
}

/// Whether any stack under `top` can take `next`, perhaps after some of the `listed` implied tokens. Past the limit on steps
/// it says yes, and leaves the refusal to the episode.
pub(super) fn can_accept(graph: Graph<'_>, top: NodeId, next: Lookahead, listed: ImpliedSet) -> bool {
    let (mut frontier, mut newer, mut shifted) = (Frontier::default(), graph.newer_nodes(), Vec::new());
    let (tables, mut pending, mut steps) = (graph.tables, vec![(top, ImpliedSet::NONE)], 0);
    while let Some((top, supplied)) = pending.pop() {
        let mut takes = |next| {
            frontier.reduce(graph.with(&newer), &[top], next, None, MAX_STEPS);
            steps += frontier.steps;
            frontier.takes_token() || steps > MAX_STEPS
        };
        if takes(next) {
            return true;
        }
        let state = graph.with(&newer).state(top);
        let mut implied = tables.implied.into_iter().flat_map(|implied| implied.candidates(listed, supplied, state));
        if let Some((supplied, _)) = implied.find(|&(_, terminal)| takes(terminal.into())) {
            frontier.keep(tables, (&mut newer, None), Span::default(), &mut shifted);
            let tops = shifted.drain(..).map(|(state, edge)| newer.add(tables, state, ContextVersion::REAL, edge));
            pending.extend(tops.map(|top| (top, supplied)));
        }
    }
    steps > MAX_STEPS
}

/// What the lexer sees of the stacks under one node.
pub(super) struct View<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) top: NodeId,
    pub(super) frontier: RefCell<&'a mut Frontier>,
    /// Whether the stacks might have given different answers, so that they need tokens of their own.
    pub(super) disagrees: Cell<bool>,
    pub(super) steps: Cell<usize>,
}

/// The stack along the first edges, which notes whether there were others.
struct FirstStack<'a> {
    graph: Graph<'a>,
    has_branched: Cell<bool>,
}

impl Stack for FirstStack<'_> {
    type Top = NodeId;

    fn state(&self, top: NodeId) -> State {
        self.graph.state(top)
    }

    fn below(&self, top: NodeId, count: usize) -> NodeId {
        (0..count).fold(top, |node, _| {
            self.has_branched.set(self.has_branched.get() || self.graph.branches(node));
            self.graph.first_edge(node).below
        })
    }

    fn span(&self, top: NodeId) -> Span {
        self.graph.first_edge(top).span
    }
}

impl ParserView for View<'_> {
    fn state(&self) -> State {
        self.graph.state(self.top)
    }

    fn can_accept(&self, next: Lookahead) -> bool {
        let stack = FirstStack { graph: self.graph, has_branched: Cell::new(false) };
        let count = |_| self.steps.update(|steps| steps + 1);
        let trial =
            try_terminal(self.graph.tables, (&stack, self.top), next, &mut Scratch::<AnySlots>::new(), || None, count);
        if !stack.has_branched.get() && !matches!(trial.action, Action::Fork(_)) {
            return trial.action != Action::Error;
        }
        let mut frontier = self.frontier.borrow_mut();
        frontier.reduce(self.graph, &[self.top], next, None, MAX_STEPS);
        self.steps.update(|steps| steps + frontier.steps);
        if frontier.takes_token() && frontier.has_dead_end && frontier.has_branched {
            self.disagrees.set(true);
        }
        frontier.takes_token() || frontier.steps > MAX_STEPS
    }

    fn context(&self) -> ContextVersion {
        self.graph.context(self.top)
    }

    fn visit_effects(&self, next: Option<Lookahead>, start: usize, visit: EffectVisitor<'_>) {
        let stack = FirstStack { graph: self.graph, has_branched: Cell::new(false) };
        visit_effects::<AnySlots, _>(self.graph.tables, (&stack, self.top), (next, start), visit);
        self.disagrees.set(self.disagrees.get() || stack.has_branched.get());
    }
}
