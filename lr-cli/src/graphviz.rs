//! Writes graphs in Graphviz's DOT language. Labels are quoted strings, never records or HTML, so names stay text.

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
