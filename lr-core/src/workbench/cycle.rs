//! Shortest cycles in a graph whose nodes are numbered and whose edges carry labels.

use std::collections::VecDeque;

/// The labels along a shortest cycle from `root`, or none if there is no cycle.
///
/// `edges` gives the label and the target of each edge out of a node.
pub(super) fn shortest_cycle<Label: Copy, Edges: IntoIterator<Item = (Label, usize)>>(
    node_count: usize,
    root: usize,
    edges: impl Fn(usize) -> Edges,
) -> Vec<Label> {
    let mut reached_by: Vec<Option<(usize, Label)>> = vec![None; node_count];
    let mut queue = VecDeque::from([root]);
    while let Some(node) = queue.pop_front() {
        for (label, target) in edges(node) {
            if reached_by[target].is_none() {
                reached_by[target] = Some((node, label));
                queue.push_back(target);
            }
        }
    }
    let (mut cycle, mut node) = (VecDeque::new(), root);
    while let Some((source, label)) = reached_by[node].take() {
        cycle.push_front(label);
        node = source;
    }
    cycle.into()
}
