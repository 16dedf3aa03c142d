//! Lossless parse trees, from [`Parser::tree`].
//!
//! A tree is one array of its nodes, parents before children. So nothing that is done with it recurses, and its height
//! has no limit.

mod entry;
pub(crate) mod forest;
mod node;
mod output;
mod preorder;
mod print;

use alloc::vec::Vec;

pub(crate) use self::entry::Label;
use self::entry::{Entry, Wrappers};
use self::forest::Forest;
pub use self::node::{Node, NodeKind};
use self::output::TreeOutput;
use self::preorder::preorder;
use crate::diagnose::diagnose_text;
use crate::semantics::{Current, TextSemantics};
use crate::source::Source;
use crate::tables::TreeTables;
use crate::terminal::Vocabulary;
use crate::tokens::{Reader, Text, text_stream};
use crate::{Error, Parser};

/// Every rule, token and stretch of skipped text in one input, whose type is `S`.
///
/// `Display` prints a line for each node. Two trees are equal if they have the same text and the same nodes.
pub struct Tree<'src, S: ?Sized = str> {
    source: &'src S,
    nodes: Nodes,
    tree_tables: &'static TreeTables,
    vocabulary: &'static Vocabulary,
}

/// An index into [`Nodes::entries`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct EntryId(usize);

/// The nodes are counted ahead for blocks of so many entries.
const SAMPLE: usize = 16;

#[derive(Clone)]
struct Nodes {
    /// In preorder, from the root on.
    entries: Vec<Entry>,
    root: EntryId,
    wrappers: Wrappers,
    /// For each block, the number of nodes from its start to the end of the tree.
    samples: Vec<usize>,
}

impl Nodes {
    /// The number of nodes in an entry and all later ones.
    #[inline]
    fn count_from(&self, EntryId(first): EntryId) -> usize {
        let next_block = first / SAMPLE + 1;
        let rest = &self.entries[first..self.entries.len().min(next_block * SAMPLE)];
        let later = self.samples.get(next_block).copied().unwrap_or(0);
        rest.iter().fold(later, |count, entry| count + 1 + self.wrappers.len(entry.wrapper))
    }
}

impl<'src, G: TextSemantics<'src>, T, R> Parser<G, T, R> {
    /// Parses the whole of `text` into a tree whose leaves, skipped text included, spell it.
    ///
    /// No action runs and no token is converted. Needs the `alloc` feature.
    ///
    /// ```
    /// lr_macro::grammar! {
    ///     parser Sum;
    ///     skip " +";
    ///     token Int = "[0-9]+";
    ///     rule Total { Total "+" Int, Int }
    /// }
    ///
    /// let tree = Sum::total().tree("1 + 2")?;
    /// assert!(tree.leaves().map(|leaf| leaf.text()).eq(["1", " ", "+", " ", "2"]));
    /// assert_eq!(tree.root().children().next().map(|child| child.name()), Some("Total"));
    /// # Ok::<(), lr_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The error of [`parse`](Self::parse) at an invalid or unexpected token, or past [`max_depth`](Self::max_depth).
    pub fn tree(mut self, text: &'src G::Source) -> Result<Tree<'src, G::Source>, Error<G::Error>> {
        let (start, context, mut frames) = (self.settings.start, self.values.context(), self.settings.frames());
        let mut output = TreeOutput::<G>::new(text.bytes().len());
        let (outcome, stopped) = if G::IS_PLAIN {
            let mut input = Text::new(G::LEXER, text);
            (output.run(start, &mut input, &mut frames), input.cursor.span())
        } else {
            let mut input = Reader::<G>::new(text_stream::<G>(text, G::copy_context(&context)));
            (output.run(start, &mut input, &mut frames), input.span())
        };
        match outcome {
            Ok(()) => Ok(Tree::new(output.into_forest(), text)),
            Err(stop) => Err(diagnose_text::<G>(stop, (start, text, context), stopped, &mut frames)),
        }
    }
}

impl<'src, S: ?Sized> Tree<'src, S> {
    /// The forest has one tree.
    pub(crate) fn new(forest: Forest, source: &'src S) -> Self
    where
        S: Source,
    {
        let (tree_tables, vocabulary) = (forest.tree_tables, forest.tables.vocabulary);
        Self { source, nodes: preorder(forest, source.preamble(), source.bytes().len()), tree_tables, vocabulary }
    }

    /// The node of the entry point's rule. Text before the first token and after the last is among its children.
    #[must_use]
    pub fn root(&self) -> Node<'_, 'src, S> {
        Node::outermost(self, self.nodes.root)
    }

    /// All tokens and skipped text, from left to right. Together they spell the input.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'src, S>> + Clone {
        self.root().leaves()
    }
}

impl<S: ?Sized> Clone for Tree<'_, S> {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), ..*self }
    }
}

impl<S: Source + ?Sized> PartialEq for Tree<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        let facts = |(depth, node): (usize, Node<'_, '_, S>)| (depth, node.kind(), node.name(), node.span());
        self.source.bytes() == other.source.bytes()
            && self.root().with_depths().map(facts).eq(other.root().with_depths().map(facts))
    }
}

impl<S: Source + ?Sized> Eq for Tree<'_, S> {}
