//! Lays out a control-flow graph as nested blocks and loops, since Rust has no `goto`.
//!
//! This follows Ramsey, "Beyond Relooper": a node with one predecessor is written inside it, and one with several
//! follows a labelled block inside its dominator. Edges that make the graph irreducible go round through a dispatcher,
//! node 0, which also serves the entries. Dominators are found as by Cooper, Harvey and Kennedy.

use std::collections::VecDeque;

/// The index of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

pub const DISPATCHER: NodeId = NodeId(0);

/// rustc parses nested blocks by recursion. Past this depth every edge goes through the dispatcher.
const MAX_NESTING: usize = 400;

/// What a value adds to a jump through the dispatcher, which costs 1 by itself.
const COST_OF_LOAD: usize = 4;

/// How an edge is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Inline,
    Break,
    Continue,
    Dispatch,
}

pub struct Structure {
    /// The reachable nodes in reverse postorder.
    pub order: Vec<NodeId>,
    /// For each node, those that follow labelled blocks inside it, innermost first.
    pub followers: Vec<Vec<NodeId>>,
    pub is_loop: Vec<bool>,
    /// The edges that do not go through the dispatcher, and those from it.
    edges: Vec<Vec<NodeId>>,
    ranks: Vec<usize>,
    is_merge: Vec<bool>,
}

impl Structure {
    /// `successors[0]` lists the entries. A node lists a successor once for each edge to it.
    pub fn new(successors: &[Vec<NodeId>]) -> Self {
        Self::in_order(successors, reverse_postorder(successors, &vec![false; successors.len()]))
    }

    /// As `new`, where `loads` counts the values that an edge to each node carries. They must be stored and fetched
    /// again to pass the dispatcher, so it may be better to cut the graph's cycles where there are none.
    pub fn cheapest(successors: &[Vec<NodeId>], loads: &[usize]) -> Self {
        let plain = Self::new(successors);
        let mut edges_in = vec![0; successors.len()];
        successors.iter().flatten().for_each(|to| edges_in[to.0] += 1);
        let is_cut: Vec<bool> = loads.iter().zip(edges_in).map(|(&load, edges)| load == 0 && edges > 1).collect();
        let cut = Self::in_order(successors, reverse_postorder(successors, &is_cut));
        let cost = |structure: &Self| -> usize {
            let mut cost = 0;
            for &from in &structure.order {
                for &to in successors[from.0].iter().filter(|&&to| structure.route(from, to) == Route::Dispatch) {
                    cost += 1 + COST_OF_LOAD * loads[to.0];
                }
            }
            cost
        };
        if cost(&cut) < cost(&plain) { cut } else { plain }
    }

    fn in_order(successors: &[Vec<NodeId>], order: Vec<NodeId>) -> Self {
        let mut ranks = vec![usize::MAX; successors.len()];
        for (rank, node) in order.iter().enumerate() {
            ranks[node.0] = rank;
        }
        let mut structure = Self {
            order,
            followers: Vec::new(),
            is_loop: Vec::new(),
            edges: successors.to_vec(),
            ranks,
            is_merge: Vec::new(),
        };
        let mut dominators = structure.dominators();
        while structure.divert_irreducible_edges(&dominators) {
            dominators = structure.dominators();
        }
        structure.classify(&dominators, successors);
        if structure.nesting(&dominators) > MAX_NESTING {
            structure.edges.fill(Vec::new());
            structure.edges[DISPATCHER.0] = structure.order[1..].to_vec();
            structure.classify(&structure.dominators(), successors);
        }
        structure
    }

    /// The nodes that the dispatcher goes to.
    pub fn dispatched(&self) -> &[NodeId] {
        &self.edges[DISPATCHER.0]
    }

    pub fn route(&self, from: NodeId, to: NodeId) -> Route {
        if from != DISPATCHER && !self.edges[from.0].contains(&to) {
            Route::Dispatch
        } else if self.is_retreating(from, to) {
            Route::Continue
        } else if self.is_merge[to.0] {
            Route::Break
        } else {
            Route::Inline
        }
    }

    fn is_retreating(&self, from: NodeId, to: NodeId) -> bool {
        self.ranks[to.0] <= self.ranks[from.0]
    }

    /// Immediate dominators by forward edges alone. Those are the true ones once the graph is reducible.
    fn dominators(&self) -> Vec<NodeId> {
        let mut dominators: Vec<Option<NodeId>> = vec![None; self.edges.len()];
        for &from in &self.order {
            for &to in self.edges[from.0].iter().filter(|&&to| !self.is_retreating(from, to)) {
                let (mut left, mut right) = (from, dominators[to.0].unwrap_or(from));
                while left != right {
                    let later = if self.ranks[left.0] > self.ranks[right.0] { &mut left } else { &mut right };
                    *later = dominators[later.0].unwrap_or(DISPATCHER);
                }
                dominators[to.0] = Some(left);
            }
        }
        dominators.into_iter().map(|dominator| dominator.unwrap_or(DISPATCHER)).collect()
    }

    /// Returns whether there were any.
    fn divert_irreducible_edges(&mut self, dominators: &[NodeId]) -> bool {
        let mut diverted = Vec::new();
        for &from in &self.order {
            let ranks = &self.ranks;
            self.edges[from.0].retain(|&to| {
                let mut ancestor = from;
                while ranks[ancestor.0] > ranks[to.0] {
                    ancestor = dominators[ancestor.0];
                }
                let stays = ranks[to.0] > ranks[from.0] || ancestor == to;
                if !stays {
                    diverted.push(to);
                }
                stays
            });
        }
        let entries = &mut self.edges[DISPATCHER.0];
        entries.extend_from_slice(&diverted);
        entries.sort_unstable();
        entries.dedup();
        !diverted.is_empty()
    }

    fn classify(&mut self, dominators: &[NodeId], successors: &[Vec<NodeId>]) {
        let mut forward_edges = vec![0; self.edges.len()];
        self.is_loop = vec![false; self.edges.len()];
        for &from in &self.order {
            self.is_loop[DISPATCHER.0] |= self.edges[from.0].len() < successors[from.0].len();
            for &to in &self.edges[from.0] {
                if self.ranks[to.0] <= self.ranks[from.0] {
                    self.is_loop[to.0] = true;
                } else {
                    forward_edges[to.0] += 1;
                }
            }
        }
        self.is_merge = forward_edges.iter().map(|&count| count > 1).collect::<Vec<_>>();
        self.followers = vec![Vec::new(); self.edges.len()];
        for &node in self.order.iter().filter(|node| self.is_merge[node.0]) {
            self.followers[dominators[node.0].0].push(node);
        }
    }

    /// An upper bound on the depth of the blocks.
    fn nesting(&self, dominators: &[NodeId]) -> usize {
        let mut depths = vec![0; self.edges.len()];
        for &node in &self.order {
            depths[node.0] = depths[dominators[node.0].0] + 2 + self.followers[node.0].len();
        }
        depths.into_iter().max().unwrap_or(0)
    }
}

/// The search does not go on into a node that `is_cut`, but starts from it afresh when it has nothing else left.
fn reverse_postorder(successors: &[Vec<NodeId>], is_cut: &[bool]) -> Vec<NodeId> {
    let mut order = Vec::new();
    let mut seen = vec![false; successors.len()];
    let mut roots: VecDeque<NodeId> = successors[DISPATCHER.0].clone().into();
    while let Some(root) = roots.pop_front() {
        if std::mem::replace(&mut seen[root.0], true) {
            continue;
        }
        let mut path = vec![(root, successors[root.0].iter())];
        while let Some((node, unvisited)) = path.last_mut() {
            match unvisited.next() {
                Some(&next) if seen[next.0] => {}
                Some(&next) if is_cut[next.0] => roots.push_back(next),
                Some(&next) => {
                    seen[next.0] = true;
                    path.push((next, successors[next.0].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order.push(DISPATCHER);
    order.reverse();
    order
}
