//! A place in a tree, and the ways from it to others.

use core::iter;

use super::{Entry, EntryId, Label, Tree};
use crate::Span;
use crate::source::Source;

/// A rule, a token or a stretch of skipped text in a [`Tree`].
///
/// `Display` prints a line for the node and for each node below it.
pub struct Node<'tree, 'src, S: ?Sized = str> {
    tree: &'tree Tree<'src, S>,
    id: EntryId,
}

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule of the grammar. Repeats, options and groups have no nodes: their symbols are children of the rule.
    Rule,
    /// A token that has a name.
    Token,
    /// A literal such as `"+"`.
    Literal,
    /// A byte-order mark, or all the text that is skipped at one place. It is a child of the lowest rule that holds the
    /// tokens on both sides of it, or else of the root.
    Skipped,
    /// What [recovery](crate::Parser::recover_tree) has passed over. Text that is no token is a skipped leaf under it.
    Error,
    /// A token that recovery has inserted. It is a leaf with no text, and has the token's name.
    Missing,
}

impl<'tree, 'src, S: ?Sized> Node<'tree, 'src, S> {
    pub(super) fn new(tree: &'tree Tree<'src, S>, id: EntryId) -> Self {
        Self { tree, id }
    }

    fn entry(self) -> &'tree Entry {
        &self.tree.entries[self.id.0]
    }

    /// Whether this is a rule, a token, a literal or skipped text.
    #[must_use]
    pub fn kind(self) -> NodeKind {
        match self.entry().label {
            Label::Rule(_) => NodeKind::Rule,
            Label::Terminal(id) if self.tree.vocabulary.terminal(id).is_literal() => NodeKind::Literal,
            Label::Terminal(_) => NodeKind::Token,
            Label::Skipped => NodeKind::Skipped,
            Label::Error => NodeKind::Error,
            Label::Missing(_) => NodeKind::Missing,
        }
    }

    /// The name of the rule or token, the literal's spelling, `"skipped text"` or `"error"`.
    ///
    /// An instance of a rule with parameters is named with its arguments: `Parens<Expr>`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self.entry().label {
            Label::Rule(alternative) => self.tree.tree_tables.rule_name(alternative),
            Label::Terminal(id) | Label::Missing(id) => self.tree.vocabulary.terminal(id).name(),
            Label::Error => "error",
            Label::Skipped => "skipped text",
        }
    }

    /// The entry for the node's rule or terminal, if the tree is of the grammar with this fingerprint.
    #[doc(hidden)]
    #[must_use]
    pub fn __look_up<K: Copy>(self, fingerprint: u64, rules: &[Option<K>], terminals: &[Option<K>]) -> Option<K> {
        let tables = self.tree.tree_tables;
        match self.entry().label {
            _ if tables.fingerprint != fingerprint => None,
            Label::Rule(alternative) => *rules.get(tables.rule(alternative))?,
            Label::Terminal(id) => *terminals.get(id.0 as usize)?,
            _ => None,
        }
    }

    /// Where the node is in the input.
    ///
    /// A rule runs from its first token to its last, as `span!()` does. If it matched nothing, it has an empty span at
    /// the end of the token before it.
    #[must_use]
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The input within [`span`](Self::span).
    #[must_use]
    pub fn text(self) -> &'src S
    where
        S: Source,
    {
        self.tree.source.cut(self.span())
    }

    /// The rule directly above; `None` for the root.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.id != EntryId::ROOT).then(|| Self::new(self.tree, self.entry().parent))
    }

    /// The nodes directly below, from left to right, skipped text included.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let child = move |id: EntryId| (id != self.entry().end).then(|| Self::new(self.tree, id));
        iter::successors(child(EntryId(self.id.0 + 1)), move |before| child(before.entry().end))
    }

    /// This node and all below it, from left to right, each rule before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.id.0..self.entry().end.0).map(move |index| Self::new(self.tree, EntryId(index)))
    }

    /// The [`descendants`](Self::descendants) that are neither rules nor errors.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| !matches!(node.entry().label, Label::Rule(_) | Label::Error))
    }
}

impl<S: ?Sized> Clone for Node<'_, '_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Node<'_, '_, S> {}

/// Nodes are equal if they are the same place in the same tree.
impl<S: ?Sized> PartialEq for Node<'_, '_, S> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.id == other.id
    }
}

impl<S: ?Sized> Eq for Node<'_, '_, S> {}
