//! Counts the statements that a parser keeps intact in a damaged text. Each parser is judged by its own statements.

use std::collections::HashSet;
use std::ops::Range;

use lr_runtime::tree::NodeKind;

use crate::damage::Damaged;
use crate::language::{Language, Outline};

/// A statement with no error in it: its kind, its range and how many nodes it has.
pub type Statement = (&'static str, Range<usize>, usize);

pub fn ours(language: &Language, outline: &Outline) -> Vec<Statement> {
    let faults = Vec::from_iter(
        (0..outline.nodes.len()).filter(|&at| matches!(outline.nodes[at].kind, NodeKind::Error | NodeKind::Missing)),
    );
    let is_sound = |at: usize, size: usize| {
        faults.get(faults.partition_point(|&fault| fault < at)).is_none_or(|&fault| fault > at + size)
    };
    let nodes = outline.nodes.iter().enumerate();
    let statements = nodes.filter(|(at, node)| {
        node.kind == NodeKind::Rule && language.statements.contains(&node.name) && is_sound(*at, node.size)
    });
    statements.map(|(_, node)| (node.name, node.range.clone(), node.size)).collect()
}

pub fn tree_sitters(tree: &tree_sitter::Tree) -> Vec<Statement> {
    let (mut statements, mut pending, mut cursor) = (Vec::new(), vec![(tree.root_node(), false)], tree.walk());
    while let Some((node, is_in_block)) = pending.pop() {
        let is_statement = ["_statement", "_declaration", "_definition"].iter().any(|end| node.kind().ends_with(end));
        if (is_statement || is_in_block && node.kind() == "function_call") && !node.has_error() {
            statements.push((node.kind(), node.byte_range(), node.descendant_count()));
        }
        pending.extend(node.named_children(&mut cursor).map(|child| (child, matches!(node.kind(), "chunk" | "block"))));
    }
    statements
}

/// How many of the statements outside the damaged one are still there, and how many there were.
pub fn kept(before: &[Statement], after: Vec<Statement>, damaged: &Damaged) -> [usize; 2] {
    let around = before.iter().map(|statement| &statement.1).filter(|range| range.contains(&damaged.old.start));
    let hit = around.min_by_key(|range| range.len()).unwrap_or(&damaged.old);
    let after = HashSet::<Statement>::from_iter(after);
    let outside = before.iter().filter(|(_, range, _)| range.end <= hit.start || hit.end <= range.start);
    let is_kept = |(kind, range, size): &&Statement| after.contains(&(*kind, damaged.moved(range), *size));
    [outside.clone().filter(is_kept).count(), outside.count()]
}
