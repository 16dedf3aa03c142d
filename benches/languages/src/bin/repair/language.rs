//! The three languages, each with its lossless tree as a flat list.

use std::hint::black_box;
use std::ops::Range;

use languages::javascript::JavaScript;
use languages::lua::grammar::Lua;
use languages::python::grammar::Python;
use lr_runtime::tree::NodeKind;
use lr_runtime::{Bump, Error, RecoveredTree};

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// The rules that are statements.
    pub statements: &'static [&'static str],
    pub recover: fn(&str) -> Outline,
    /// Builds the tree and drops it.
    pub build: fn(&str),
    pub tree_sitter: fn() -> tree_sitter::Language,
}

#[derive(Clone)]
pub struct Node {
    pub kind: NodeKind,
    pub name: &'static str,
    pub range: Range<usize>,
    /// How many nodes are below it.
    pub size: usize,
}

/// The nodes of a tree in preorder, and the errors.
pub struct Outline {
    pub nodes: Vec<Node>,
    pub errors: Vec<Error>,
}

macro_rules! outline {
    ($recovered:expr) => {{
        let RecoveredTree { tree, errors, .. } = $recovered;
        let nodes = tree.root().descendants().map(|node| Node {
            kind: node.kind(),
            name: node.name(),
            range: node.span().range(),
            size: node.descendants().len() - 1,
        });
        Outline { nodes: nodes.collect(), errors }
    }};
}

pub const LANGUAGES: [Language; 3] = [
    Language {
        name: "lua",
        extensions: &["lua", "nse"],
        statements: &["Stmt"],
        recover: |text| outline!(Lua::block().recover_tree(text.as_bytes())),
        build: |text| drop(black_box(Lua::block().recover_tree(text.as_bytes()))),
        tree_sitter: || tree_sitter_lua::LANGUAGE.into(),
    },
    Language {
        name: "python",
        extensions: &["py"],
        statements: &["Stmt", "Simple"],
        recover: |text| {
            let arena = Bump::new();
            outline!(Python::module(&arena).recover_tree(text))
        },
        build: |text| drop(black_box(Python::module(&Bump::new()).recover_tree(text))),
        tree_sitter: || tree_sitter_python::LANGUAGE.into(),
    },
    Language {
        name: "javascript",
        extensions: &["js"],
        statements: &["Stmt", "Declaration"],
        recover: |text| {
            let arena = Bump::new();
            outline!(JavaScript::module(&arena, false).recover_tree(text))
        },
        build: |text| drop(black_box(JavaScript::module(&Bump::new(), false).recover_tree(text))),
        tree_sitter: || tree_sitter_javascript::LANGUAGE.into(),
    },
];

impl Outline {
    /// The tokens that have text.
    pub fn tokens(&self) -> impl Iterator<Item = &Node> {
        self.nodes
            .iter()
            .filter(|node| matches!(node.kind, NodeKind::Token | NodeKind::Literal) && !node.range.is_empty())
    }

    /// The rules and tokens in preorder, each with the text of a named token. What was passed over is left out, and what was
    /// inserted counts as written. Given the grammar, this is all of the tree but its spans.
    pub fn structure<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (&'static str, &'a str)> {
        let mut next = 0;
        std::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(next)?;
                next += 1 + if node.kind == NodeKind::Error { node.size } else { 0 };
                match node.kind {
                    NodeKind::Error | NodeKind::Skipped => {}
                    NodeKind::Token => return Some((node.name, &text[node.range.clone()])),
                    _ => return Some((node.name, "")),
                }
            }
        })
    }

    pub fn spells(&self, text: &str) -> bool {
        let leaves = self.nodes.iter().filter(|node| !matches!(node.kind, NodeKind::Rule | NodeKind::Error));
        let mut leaves = leaves.filter(|leaf| !leaf.range.is_empty());
        leaves.try_fold(0, |end, leaf| (leaf.range.start == end).then_some(leaf.range.end)) == Some(text.len())
    }
}
