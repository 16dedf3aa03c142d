//! Directed graphs over dense node numbers. Every walk keeps its own stack, so a long chain costs only memory.

use std::collections::{BTreeMap, VecDeque};

use crate::bits::BitMatrix;

const NONE: u32 = u32::MAX;

/// The edges out of each node form a linked list in flat arrays, so adding one allocates nothing of its own.
#[derive(Clone)]
pub(crate) struct Graph {
    first_edge: Vec<u32>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    target: u32,
    next: u32,
}

impl Graph {
    pub fn new(nodes: usize) -> Self {
        Self { first_edge: vec![NONE; nodes], edges: Vec::new() }
    }

    pub fn add_edge(&mut self, from: usize, to: usize) {
        let first = &mut self.first_edge[from];
        let edge = Edge { target: to as u32, next: *first };
        *first = self.edges.len() as u32;
        self.edges.push(edge);
    }

    /// Adds to each node's row the rows of all the nodes that it reaches, with one union for each edge.
    ///
    /// This is the procedure Digraph of DeRemer and Pennello, with the search for components done beforehand.
    pub fn propagate(&self, sets: &mut BitMatrix) {
        let Components { of_node, order } = Components::new(self);
        let (component, edges) = (&of_node[..], &self.edges[..]);
        for members in order.chunk_by(|&a, &b| component[a as usize] == component[b as usize]) {
            let leader = members[0] as usize;
            for &member in members {
                // In a component of several nodes each is the target of an edge, so this collects them all.
                let mut edge = self.first_edge[member as usize];
                while edge != NONE {
                    sets.union_rows(leader, edges[edge as usize].target as usize);
                    edge = edges[edge as usize].next;
                }
            }
            for &member in &members[1..] {
                sets.union_rows(member as usize, leader);
            }
        }
    }
}

/// Strongly connected components, after Tarjan, "Depth-first search and linear graph algorithms" (1972).
pub(crate) struct Components {
    /// The number of each node's component. No edge leads to a greater number.
    pub of_node: Vec<u32>,
    /// The nodes in order of their components.
    pub order: Vec<u32>,
}

impl Components {
    /// Those of the graph that has these edges.
    pub fn of_edges(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut graph = Graph::new(nodes);
        edges.into_iter().for_each(|(from, to)| graph.add_edge(from, to));
        Self::new(&graph)
    }

    fn new(graph: &Graph) -> Self {
        let nodes = graph.first_edge.len();
        let edges = &graph.edges[..];
        let mut of_node = vec![NONE; nodes];
        let component = &mut of_node[..];
        let mut order = Vec::with_capacity(nodes);
        let mut count = 0;
        // The lowest height on `open` that each node is known to reach; zero until it is visited.
        let low = &mut vec![0u32; nodes][..];
        let mut open: Vec<u32> = Vec::new();
        // For each node being visited: the node, its height on `open`, and the edge to go on with.
        let mut path: Vec<(usize, u32, u32)> = Vec::new();
        for root in 0..nodes {
            if low[root] != 0 {
                continue;
            }
            open.push(root as u32);
            low[root] = 1;
            path.push((root, 1, graph.first_edge[root]));
            'visit: while let Some((node, height, mut edge)) = path.pop() {
                while edge != NONE {
                    let target = edges[edge as usize].target as usize;
                    if low[target] == 0 {
                        path.push((node, height, edge));
                        open.push(target as u32);
                        low[target] = open.len() as u32;
                        path.push((target, low[target], graph.first_edge[target]));
                        continue 'visit;
                    }
                    if component[target] == NONE && low[target] < low[node] {
                        low[node] = low[target];
                    }
                    edge = edges[edge as usize].next;
                }
                if low[node] == height {
                    for member in open.drain(height as usize - 1..) {
                        component[member as usize] = count;
                        order.push(member);
                    }
                    count += 1;
                }
            }
        }
        Self { of_node, order }
    }
}

/// Marks the nodes that can be reached from `pending`, those included. It does not go on from one that is marked already.
pub fn mark_reachable(successors: &[Vec<usize>], mut pending: Vec<usize>, is_marked: &mut [bool]) {
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_marked[node], true) {
            pending.extend_from_slice(&successors[node]);
        }
    }
}

/// The labels along a shortest cycle through the first node of each strongly connected component that has one.
///
/// `edges` has the label and target of each edge out of each node.
pub(crate) fn cycles<Label: Copy>(edges: &[Vec<(Label, usize)>]) -> impl Iterator<Item = Vec<Label>> {
    let all = edges.iter().enumerate().flat_map(|(from, out)| out.iter().map(move |edge| (from, edge.1)));
    let (component, mut is_searched) = (Components::of_edges(edges.len(), all).of_node, vec![false; edges.len()]);
    (0..edges.len()).filter_map(move |root| {
        let within = |node: usize| edges[node].iter().copied().filter(|edge| component[edge.1] == component[root]);
        let is_first = !std::mem::replace(&mut is_searched[component[root] as usize], true);
        is_first.then(|| shortest_cycle(root, within)).filter(|cycle| !cycle.is_empty())
    })
}

/// The labels along a shortest cycle from `root`, if any. `edges` gives the label and target of each edge out of a node.
pub(crate) fn shortest_cycle<Label, Edges: IntoIterator<Item = (Label, usize)>>(
    root: usize,
    edges: impl Fn(usize) -> Edges,
) -> Vec<Label> {
    let (mut reached_by, mut queue) = (BTreeMap::new(), VecDeque::from([root]));
    while let Some(node) = queue.pop_front() {
        for (label, target) in edges(node) {
            reached_by.entry(target).or_insert_with(|| {
                queue.push_back(target);
                (node, label)
            });
        }
    }
    let (mut cycle, mut node) = (VecDeque::new(), root);
    while let Some((source, label)) = reached_by.remove(&node) {
        cycle.push_front(label);
        node = source;
    }
    cycle.into()
}
