//! Precedence functions, as the longest paths in the graph of the relations.

use super::{OperatorTable, Relation};
use crate::TerminalId;
use crate::graph::{Components, shortest_cycle};

/// The value of f for a terminal on the left, or of g for one on the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionNode {
    F(TerminalId),
    G(TerminalId),
}

/// What a relation demands: that `from` be greater than `to`, or else equal to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: FunctionNode,
    pub to: FunctionNode,
    pub is_greater: bool,
}

/// The least f and g, by terminal, such that f(a) and g(b) compare as a and b are related.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Functions {
    pub f: Vec<usize>,
    pub g: Vec<usize>,
}

impl FunctionNode {
    /// A number of its own, below twice the number of terminals.
    pub fn index(self) -> usize {
        match self {
            Self::F(terminal) => 2 * terminal.index(),
            Self::G(terminal) => 2 * terminal.index() + 1,
        }
    }
}

impl OperatorTable<'_> {
    /// One link for each ⋖ and ⋗, and one in each direction for each ≐.
    pub fn links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for ([left, right], relations) in self.pairs() {
            let (f, g) = (FunctionNode::F(left), FunctionNode::G(right));
            for relation in relations {
                let is_greater = relation != Relation::Equals;
                links.extend((relation != Relation::Yields).then_some(Link { from: f, to: g, is_greater }));
                links.extend((relation != Relation::Takes).then_some(Link { from: g, to: f, is_greater }));
            }
        }
        links
    }

    /// The functions, or a cycle of links by which a value would be greater than itself.
    pub fn functions(&self) -> Result<Functions, Vec<Link>> {
        let nodes = 2 * self.grammar.terminal_count();
        let (links, mut outgoing) = (self.links(), vec![Vec::new(); nodes]);
        links.iter().for_each(|&link| outgoing[link.from.index()].push(link));
        let edges = links.iter().map(|link| (link.from.index(), link.to.index()));
        let Components { of_node, order } = Components::of_edges(nodes, edges);
        let component = |node: FunctionNode| of_node[node.index()] as usize;
        let mut heights = vec![0; nodes];
        for &link in order.iter().flat_map(|&node| &outgoing[node as usize]) {
            let (from, to) = (component(link.from), component(link.to));
            if link.is_greater && from == to {
                return Err(cycle_through(link, &outgoing));
            }
            heights[from] = heights[from].max(heights[to] + usize::from(link.is_greater));
        }
        let values = |node: fn(TerminalId) -> FunctionNode| -> Vec<usize> {
            self.grammar.terminals().map(|terminal| heights[component(node(terminal))]).collect()
        };
        Ok(Functions { f: values(FunctionNode::F), g: values(FunctionNode::G) })
    }
}

/// A shortest cycle that starts with `first`, which lies on one.
fn cycle_through(first: Link, outgoing: &[Vec<Link>]) -> Vec<Link> {
    let root = first.from.index();
    shortest_cycle(root, |node| {
        let links = if node == root { std::slice::from_ref(&first) } else { &outgoing[node] };
        links.iter().map(|&link| (link, link.to.index()))
    })
}
