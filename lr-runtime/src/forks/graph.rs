//! The stacks of all readings, as one graph that grows from the real stack (Tomita, "Efficient Parsing for Natural
//! Language"). A node is a state, and its edges are the symbols that lead to it.

use alloc::vec::Vec;

use super::log::LogId;
use crate::Span;
use crate::ids::{ContextVersion, State};
use crate::tables::{StackReader, Tables};

/// A node of [`Nodes`] or a symbol of the real stack. The frontier numbers its own nodes in a third range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(pub(super) u32);

/// The bit that marks a symbol of the real stack, and the one that marks a node of the frontier.
const IS_REAL: u32 = 1 << 31;
const IS_NEW: u32 = 1 << 30;

/// The ids have room for a real stack of this depth.
pub(super) const MAX_DEPTH: usize = IS_NEW as usize - 1;

impl NodeId {
    pub(super) const NONE: Self = Self(u32::MAX);

    pub(super) fn real(top: usize) -> Self {
        Self(top as u32 | IS_REAL)
    }

    pub(super) fn new(index: usize) -> Self {
        Self(index as u32 | IS_NEW)
    }

    fn as_real(self) -> Option<usize> {
        (self.0 & IS_REAL != 0).then_some((self.0 & !IS_REAL) as usize)
    }

    pub(super) fn as_new(self) -> Option<usize> {
        (self.0 & (IS_REAL | IS_NEW) == IS_NEW).then_some((self.0 & !IS_NEW) as usize)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) below: NodeId,
    /// The choices that were made since the symbol below was complete.
    pub(super) log: LogId,
    /// Kept only for effects.
    pub(super) span: Span,
}

/// A node with its first edge, or a further edge of a node. Most nodes have only one.
#[derive(Clone, Copy)]
struct Entry {
    state: State,
    context: ContextVersion,
    below: NodeId,
    log: LogId,
    next_edge: NodeId,
    /// Whether only one stack has this top.
    is_linear: bool,
}

#[derive(Default)]
pub(super) struct Nodes {
    /// The id of the first. A query adds nodes of its own after those of an episode.
    first: u32,
    entries: Vec<Entry>,
    /// Beside `entries`, in a grammar with a context.
    spans: Vec<Span>,
}

impl Nodes {
    pub(super) fn after(older: &Self) -> Self {
        Self { first: older.first + older.entries.len() as u32, ..Self::default() }
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.spans.clear();
    }

    pub(super) fn size(&self) -> usize {
        self.entries.len() + self.spans.len()
    }

    fn own(&self, node: NodeId) -> Option<usize> {
        node.0.checked_sub(self.first).map(|index| index as usize).filter(|&index| index < self.entries.len())
    }

    pub(super) fn is_linear(&self, node: NodeId) -> bool {
        self.own(node).is_none_or(|index| self.entries[index].is_linear)
    }

    /// A node with its first edge, which leads to an older node.
    pub(super) fn add(&mut self, tables: &Tables, state: State, context: ContextVersion, edge: Edge) -> NodeId {
        let Edge { below, log, span } = edge;
        self.entries.push(Entry {
            state,
            context,
            below,
            log,
            next_edge: NodeId::NONE,
            is_linear: self.is_linear(below),
        });
        if tables.context.is_some() {
            self.spans.push(span);
        }
        NodeId(self.first + self.entries.len() as u32 - 1)
    }

    /// Says that a node will get a further edge. This must be known before a node is put on it.
    pub(super) fn mark_branching(&mut self, node: NodeId) {
        self.entries[(node.0 - self.first) as usize].is_linear = false;
    }

    pub(super) fn add_edge(&mut self, tables: &Tables, node: NodeId, edge: Edge) {
        let index = (node.0 - self.first) as usize;
        let Entry { state, context, next_edge, .. } = self.entries[index];
        let added = self.add(tables, state, context, edge);
        self.entries[(added.0 - self.first) as usize].next_edge = next_edge;
        (self.entries[index].next_edge, self.entries[index].is_linear) = (added, false);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a> {
    pub(super) tables: &'a Tables,
    frames: StackReader<'a>,
    nodes: &'a Nodes,
    newer: &'a Nodes,
}

impl<'a> Graph<'a> {
    pub(super) fn new(tables: &'a Tables, frames: StackReader<'a>, nodes: &'a Nodes) -> Self {
        Self { tables, frames, nodes, newer: nodes }
    }

    /// Empty nodes, whose ids will follow those of the graph.
    pub(super) fn newer_nodes(&self) -> Nodes {
        Nodes::after(self.nodes)
    }

    pub(super) fn with(self, newer: &'a Nodes) -> Self {
        Self { newer, ..self }
    }

    fn entry(&self, node: NodeId) -> (Entry, Span) {
        if let Some(top) = node.as_real() {
            let frame = (self.frames)(top);
            let (below, context) = (NodeId::real(frame.below), ContextVersion::REAL);
            let entry = Entry {
                state: frame.state,
                context,
                below,
                log: LogId::EMPTY,
                next_edge: NodeId::NONE,
                is_linear: true,
            };
            return (entry, frame.span);
        }
        let nodes = if node.0 >= self.newer.first { self.newer } else { self.nodes };
        let index = (node.0 - nodes.first) as usize;
        (nodes.entries[index], nodes.spans.get(index).copied().unwrap_or_default())
    }

    pub(super) fn state(&self, node: NodeId) -> State {
        self.entry(node).0.state
    }

    pub(super) fn context(&self, node: NodeId) -> ContextVersion {
        self.entry(node).0.context
    }

    pub(super) fn branches(&self, node: NodeId) -> bool {
        self.entry(node).0.next_edge != NodeId::NONE
    }

    pub(super) fn first_edge(&self, node: NodeId) -> Edge {
        let (Entry { below, log, .. }, span) = self.entry(node);
        Edge { below, log, span }
    }

    pub(super) fn edges(self, mut node: NodeId) -> impl Iterator<Item = Edge> {
        core::iter::from_fn(move || {
            let (Entry { below, log, next_edge, .. }, span) = (node != NodeId::NONE).then(|| self.entry(node))?;
            node = next_edge;
            Some(Edge { below, log, span })
        })
    }

    /// The nodes from `top` down along first edges, up to the real stack.
    pub(super) fn path(self, top: NodeId) -> impl Iterator<Item = NodeId> {
        let nodes = core::iter::successors(Some(top), move |&node| Some(self.first_edge(node).below));
        nodes.take_while(|node| node.as_real().is_none())
    }
}
