//! Writes graphs in Graphviz's DOT language. Labels are quoted strings, never records or HTML, so names stay text.

use lr_core::{Grammar, Table};

use crate::load::Names;

/// A directed graph whose nodes are numbered boxes.
pub struct Digraph(String);

impl Digraph {
    pub fn new() -> Self {
        Self("digraph {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n".to_owned())
    }

    /// The lines are set flush left. A marked node is red.
    pub fn node(&mut self, number: usize, lines: &[String], is_marked: bool) {
        let label: String = lines.iter().map(|line| escaped(line) + "\\l").collect();
        self.0 += &format!("  {number} [label=\"{label}\"{}];\n", if is_marked { ", color=red" } else { "" });
    }

    pub fn edge(&mut self, from: usize, to: usize, label: &str) {
        self.0 += &format!("  {from} -> {to} [label=\"{}\"];\n", escaped(label));
    }

    pub fn finish(self) -> String {
        self.0 + "}\n"
    }
}

/// Graphviz reads escapes and HTML entities even in a quoted string.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The states of a table with their kernels, and its transitions. States with conflicts are red.
pub fn automaton(grammar: &Grammar, table: &Table, names: &Names) -> String {
    let mut graph = Digraph::new();
    for state in table.states() {
        let items = table.items(grammar, state);
        let mut lines = vec![format!("State {}", state.index())];
        lines.extend(items.starts().map(|start| names.start_item(start, false)));
        lines.extend(items.accepts().map(|start| names.start_item(start, true)));
        lines.extend(items.kernel().iter().map(|&item| names.item(grammar, item)));
        let has_conflict = table.conflicts().binary_search_by_key(&state, |conflict| conflict.state()).is_ok();
        graph.node(state.index(), &lines, has_conflict);
        for &(terminal, target) in table.shifts(state) {
            graph.edge(state.index(), target.index(), names.terminal(terminal));
        }
        for &(rule, target) in table.gotos(state) {
            graph.edge(state.index(), target.index(), names.rule(rule));
        }
    }
    graph.finish()
}
