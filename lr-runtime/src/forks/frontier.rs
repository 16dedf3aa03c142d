//! Makes all the reductions that some stacks have for one token.
//!
//! An empty reduction can give a new edge to a node that other reductions have passed already. So each reduction waits at
//! the new nodes that it passes, as an item does in Earley's algorithm, and goes on along edges that come later. The new
//! nodes and their logs are drafts: only those under a shift are kept, which is few of them.

use alloc::vec::Vec;

use super::graph::{Edge, Graph, NodeId, Nodes};
use super::index::Index;
use super::log::{LogId, Logs};
use crate::Span;
use crate::ids::{Choice, ContextVersion, ForkId, Lookahead, ProductionId, State};
use crate::stack::Symbols;
use crate::tables::{Action, Tables};
use crate::token::Peek;

/// The end of a linked list in one of the frontier's vectors.
const NONE: usize = usize::MAX;

/// An index into [`Frontier::drafts`], unless the log is empty.
type DraftId = Option<u32>;

#[derive(Clone, Copy)]
enum Draft {
    Kept(LogId),
    Decision(ForkId, Choice),
    Pair(u32, u32),
    /// The log of an edge, which may yet become `Either`.
    Only(u32),
    Either(u32, u32),
}

struct NewNode {
    state: State,
    context: ContextVersion,
    /// The one that made the node, and the newest, from which all are linked.
    first_edge: usize,
    last_edge: usize,
    last_waiter: usize,
    /// Its id in the graph.
    kept: Option<NodeId>,
    is_needed: bool,
}

#[derive(Clone, Copy)]
struct NewEdge {
    below: NodeId,
    log: DraftId,
    span: Span,
    previous: usize,
}

/// A reduction that has come down to `node`.
#[derive(Clone, Copy)]
struct Pop {
    node: NodeId,
    /// `None` for accepting, which pops the one symbol.
    production: Option<ProductionId>,
    left: u32,
    log: DraftId,
    context: ContextVersion,
    /// For a grammar with a context, the lowest of the popped symbols in [`Frontier::popped`].
    popped: usize,
}

/// The token, and what an episode needs beyond a verdict.
pub(super) struct Recording<'a> {
    pub(super) token: Span,
    pub(super) last_end: usize,
    pub(super) input: &'a mut dyn Peek,
}

#[derive(Default)]
pub(super) struct Frontier {
    nodes: Vec<NewNode>,
    node_index: Index,
    edges: Vec<NewEdge>,
    edge_index: Index,
    drafts: Vec<Draft>,
    pending: Vec<Pop>,
    /// Each with the one that came to the same node before it.
    waiters: Vec<(Pop, usize)>,
    /// Spans, each with the symbol above it.
    popped: Vec<(Span, usize)>,
    /// The node that shifts, the state after it, and the decision for it.
    shifts: Vec<(NodeId, State, DraftId)>,
    accepts: Vec<DraftId>,
    /// Work lists of `keep`.
    unvisited: Vec<usize>,
    unresolved: Vec<u32>,
    /// Whether some stack or choice could not take the token.
    pub(super) has_dead_end: bool,
    /// Whether a reduction has popped an old node with several edges.
    pub(super) has_branched: bool,
    /// The work done since the last call of `reduce`.
    pub(super) steps: usize,
}

impl Frontier {
    pub(super) fn takes_token(&self) -> bool {
        !self.shifts.is_empty() || !self.accepts.is_empty()
    }

    /// Starts afresh from the `tops`. It stops early if its steps pass `limit`.
    pub(super) fn reduce(
        &mut self,
        graph: Graph<'_>,
        tops: &[NodeId],
        next: Lookahead,
        mut recording: Option<Recording<'_>>,
        limit: usize,
    ) {
        self.clear();
        for &top in tops {
            self.act(graph.tables, top, graph.state(top), graph.context(top), next);
        }
        while self.steps <= limit
            && let Some(pop) = self.pending.pop()
        {
            self.steps += 1;
            if pop.left > 0 {
                self.descend(graph, pop);
            } else if let Some(production) = pop.production {
                self.finish(graph, pop, production, next, &mut recording);
            } else {
                self.accepts.push(pop.log);
            }
        }
    }

    fn clear(&mut self) {
        self.nodes.clear();
        self.node_index.clear();
        self.edges.clear();
        self.edge_index.clear();
        self.drafts.clear();
        self.pending.clear();
        self.waiters.clear();
        self.popped.clear();
        self.shifts.clear();
        self.accepts.clear();
        (self.has_dead_end, self.has_branched, self.steps) = (false, false, 1);
    }

    fn draft(&mut self, draft: Draft) -> u32 {
        self.drafts.push(draft);
        self.drafts.len() as u32 - 1
    }

    fn act(&mut self, tables: &Tables, node: NodeId, state: State, context: ContextVersion, next: Lookahead) {
        let perform = |frontier: &mut Self, action, log| {
            let (production, left) = match action {
                Action::Shift(state) => return frontier.shifts.push((node, state, log)),
                Action::Reduce(production) => (Some(production), tables.length(production) as u32),
                Action::Accept => (None, 1),
                Action::Error | Action::Fork(_) => return frontier.has_dead_end = true,
            };
            frontier.pending.push(Pop { node, production, left, log, context, popped: NONE });
        };
        match tables.action(state, next) {
            Action::Fork(fork) => tables.choices(fork).for_each(|(choice, action)| {
                let log = self.draft(Draft::Decision(fork, choice));
                perform(self, action, Some(log));
            }),
            action => perform(self, action, None),
        }
    }

    /// Goes on along each edge of a node.
    fn descend(&mut self, graph: Graph<'_>, pop: Pop) {
        if let Some(index) = pop.node.as_new() {
            self.waiters.push((pop, self.nodes[index].last_waiter));
            self.nodes[index].last_waiter = self.waiters.len() - 1;
            let mut next = self.nodes[index].last_edge;
            while let Some(&edge) = self.edges.get(next) {
                self.cross(graph.tables, pop, edge);
                next = edge.previous;
            }
            return;
        }
        for (index, Edge { below, log, span }) in graph.edges(pop.node).enumerate() {
            self.has_branched |= index > 0;
            let log = (log != LogId::EMPTY).then(|| self.draft(Draft::Kept(log)));
            self.cross(graph.tables, pop, NewEdge { below, log, span, previous: NONE });
        }
    }

    fn cross(&mut self, tables: &Tables, pop: Pop, edge: NewEdge) {
        self.steps += 1;
        let log = edge.log.zip(pop.log).map(|(first, second)| self.draft(Draft::Pair(first, second)));
        if tables.context.is_some() {
            self.popped.push((edge.span, pop.popped));
        }
        let (log, popped) = (log.or(edge.log).or(pop.log), self.popped.len().wrapping_sub(1));
        self.pending.push(Pop { node: edge.below, left: pop.left - 1, log, popped, ..pop });
    }

    /// Puts the production's rule on the node that its reduction has uncovered.
    fn finish(
        &mut self,
        graph: Graph<'_>,
        pop: Pop,
        production: ProductionId,
        next: Lookahead,
        recording: &mut Option<Recording<'_>>,
    ) {
        let uncovered = pop.node.as_new().map_or_else(|| graph.state(pop.node), |index| self.nodes[index].state);
        let state = graph.tables.goto(uncovered, production);
        let (span, context) = match recording.as_mut().filter(|_| graph.tables.context.is_some()) {
            Some(recording) => self.locate(graph, pop, production, recording),
            None => (Span::default(), pop.context),
        };
        let known = self.node_index.find_or_insert(state.0, context.0);
        let index = known.unwrap_or(self.nodes.len());
        if let Some(edge) = self.edge_index.find_or_insert(index as u32, pop.node.0) {
            // Two readings differ in some choice, so neither log is empty.
            if let Some((cell, other)) = self.edges[edge].log.zip(pop.log) {
                let first = self.draft(self.drafts[cell as usize]);
                self.drafts[cell as usize] = Draft::Either(first, other);
            }
            return;
        }
        let log = pop.log.map(|log| self.draft(Draft::Only(log)));
        let (id, previous) = (self.edges.len(), known.map_or(NONE, |index| self.nodes[index].last_edge));
        let edge = NewEdge { below: pop.node, log, span, previous };
        self.edges.push(edge);
        if known.is_none() {
            let (kept, is_needed) = (None, false);
            self.nodes.push(NewNode {
                state,
                context,
                first_edge: id,
                last_edge: id,
                last_waiter: NONE,
                kept,
                is_needed,
            });
            return self.act(graph.tables, NodeId::new(index), state, context, next);
        }
        self.nodes[index].last_edge = id;
        let mut next = self.nodes[index].last_waiter;
        while let Some(&(waiter, previous)) = self.waiters.get(next) {
            self.cross(graph.tables, waiter, edge);
            next = previous;
        }
    }

    /// The span of a finished reduction, and the context after its effect.
    fn locate(
        &self,
        graph: Graph<'_>,
        pop: Pop,
        production: ProductionId,
        recording: &mut Recording<'_>,
    ) -> (Span, ContextVersion) {
        let empty = Span { start: recording.token.start, end: recording.last_end };
        let span = Span { start: self.popped.get(pop.popped).map_or(empty, |lowest| lowest.0).start, ..empty };
        if !graph.tables.context.is_some_and(|context| context.has_effect(production)) {
            return (span, pop.context);
        }
        let symbol = |number: usize| match number.checked_sub(1) {
            Some(above) => self.popped[(0..above).fold(pop.popped, |at, _| self.popped[at].1)].0,
            None if pop.node.as_new().is_some() => empty,
            None => graph.first_edge(pop.node).span,
        };
        (span, recording.input.context_after(pop.context, production, Symbols(&symbol)))
    }

    /// Adds the nodes under the shifts to the graph, and gives each shift as a state and its edge. Without `logs`, the edges
    /// have none.
    pub(super) fn keep(
        &mut self,
        tables: &Tables,
        (nodes, mut logs): (&mut Nodes, Option<&mut Logs>),
        token: Span,
        shifted: &mut Vec<(State, Edge)>,
    ) {
        self.unvisited.extend(self.shifts.iter().filter_map(|shift| shift.0.as_new()));
        while let Some(index) = self.unvisited.pop() {
            let node = &mut self.nodes[index];
            let mut next = if core::mem::replace(&mut node.is_needed, true) { NONE } else { node.last_edge };
            while let Some(edge) = self.edges.get(next) {
                self.unvisited.extend(edge.below.as_new());
                next = edge.previous;
            }
        }
        let mut kept_edge = |frontier: &mut Self, below: NodeId, log, span| Edge {
            below: below.as_new().and_then(|index| frontier.nodes[index].kept).unwrap_or(below),
            log: logs.as_deref_mut().map_or(LogId::EMPTY, |logs| frontier.resolve(tables, logs, log, token)),
            span,
        };
        // A first edge leads to an older node, but the others may lead to any.
        let mut has_other_edges = false;
        for index in 0..self.nodes.len() {
            let NewNode { state, context, first_edge, last_edge, is_needed: true, .. } = self.nodes[index] else {
                continue;
            };
            let NewEdge { below, log, span, .. } = self.edges[first_edge];
            let id = nodes.add(tables, state, context, kept_edge(self, below, log, span));
            self.nodes[index].kept = Some(id);
            if last_edge != first_edge {
                nodes.mark_branching(id);
                has_other_edges = true;
            }
        }
        for index in 0..if has_other_edges { self.nodes.len() } else { 0 } {
            let NewNode { first_edge, last_edge: mut next, kept: Some(id), .. } = self.nodes[index] else { continue };
            while next != first_edge {
                let NewEdge { below, log, span, previous } = self.edges[next];
                nodes.add_edge(tables, id, kept_edge(self, below, log, span));
                next = previous;
            }
        }
        for index in 0..self.shifts.len() {
            let (node, state, log) = self.shifts[index];
            shifted.push((state, kept_edge(self, node, log, token)));
        }
    }

    /// The best of `known` and the readings that accept.
    pub(super) fn accepted(
        &mut self,
        tables: &Tables,
        logs: &mut Logs,
        token: Span,
        known: Option<LogId>,
    ) -> Option<LogId> {
        (0..self.accepts.len()).fold(known, |best, index| {
            let log = self.resolve(tables, logs, self.accepts[index], token);
            Some(best.map_or(log, |best| logs.better(tables, best, log, &mut self.steps)))
        })
    }

    /// Makes a log of a draft, whose parts cannot hold it, since no rule derives itself.
    fn resolve(&mut self, tables: &Tables, logs: &mut Logs, draft: DraftId, token: Span) -> LogId {
        let mut log = LogId::EMPTY;
        self.unresolved.extend(draft);
        while let Some(&top) = self.unresolved.last() {
            self.steps += 1;
            debug_assert!(self.unresolved.len() <= self.drafts.len(), "the drafts form no cycle");
            let kept = |part: u32| if let Draft::Kept(log) = self.drafts[part as usize] { Ok(log) } else { Err(part) };
            let both = |first, second| Ok::<_, u32>((kept(first)?, kept(second)?));
            let resolved = match self.drafts[top as usize] {
                Draft::Kept(log) => Ok(log),
                Draft::Decision(fork, choice) => Ok(logs.one(fork, choice, token)),
                Draft::Only(part) => kept(part),
                Draft::Pair(first, second) => both(first, second).map(|(first, second)| logs.join(first, second)),
                Draft::Either(first, second) => {
                    both(first, second).map(|(first, second)| logs.better(tables, first, second, &mut self.steps))
                }
            };
            match resolved {
                Ok(resolved) => {
                    (self.drafts[top as usize], log) = (Draft::Kept(resolved), resolved);
                    self.unresolved.pop();
                }
                Err(part) => self.unresolved.push(part),
            }
        }
        log
    }
}
