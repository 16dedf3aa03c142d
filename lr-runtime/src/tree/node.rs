//! A place in a tree, and the ways from it to others.

use alloc::vec::Vec;
use core::iter;

use super::entry::{Entry, Label, WrapperId};
use super::{EntryId, Tree};
use crate::Span;
use crate::source::Source;

/// A rule, a token or a stretch of skipped text in a [`Tree`].
///
/// `Display` prints a line for the node and for each node below it.
pub struct Node<'tree, 'src, S: ?Sized = str> {
    tree: &'tree Tree<'src, S>,
    id: EntryId,
    /// Which of the entry's wrappers it is, if any.
    wrapper: WrapperId,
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
    /// The first node of an entry.
    pub(super) fn outermost(tree: &'tree Tree<'src, S>, id: EntryId) -> Self {
        Self { tree, id, wrapper: tree.nodes.entries[id.0].wrapper }
    }

    /// The last node of an entry.
    fn innermost(tree: &'tree Tree<'src, S>, id: usize) -> Self {
        Self { tree, id: EntryId(id), wrapper: WrapperId::NONE }
    }

    fn entry(self) -> &'tree Entry {
        &self.tree.nodes.entries[self.id.0]
    }

    fn label(self) -> Label {
        self.tree.nodes.wrappers.alternative(self.wrapper).map_or_else(|| self.entry().label(), Label::Rule)
    }

    /// The entry after its last descendant.
    fn end(self) -> EntryId {
        EntryId(self.id.0 + 1 + self.entry().below as usize)
    }

    /// The node after it in preorder, which must exist.
    fn next(self) -> Self {
        if self.wrapper == WrapperId::NONE {
            Self::outermost(self.tree, EntryId(self.id.0 + 1))
        } else {
            Self { wrapper: self.tree.nodes.wrappers.inner(self.wrapper), ..self }
        }
    }

    /// The node before it in preorder, which must exist.
    fn previous(self) -> Self {
        self.outer().unwrap_or_else(|| Self::innermost(self.tree, self.id.0 - 1))
    }

    /// Its parent, if that is in the same entry.
    fn outer(self) -> Option<Self> {
        self.tree.nodes.wrappers.outer(self.wrapper, self.entry().wrapper).map(|wrapper| Self { wrapper, ..self })
    }

    /// The number of nodes after it in preorder.
    fn count_later(self) -> usize {
        self.tree.nodes.wrappers.len(self.wrapper) + self.tree.nodes.count_from(EntryId(self.id.0 + 1))
    }

    /// Its descendants, each with its depth below this node.
    pub(super) fn with_depths(self) -> impl Iterator<Item = (usize, Self)> {
        let mut ends = Vec::new();
        self.descendants().map(move |node| {
            while ends.pop_if(|end| *end <= node.id).is_some() {}
            ends.push(node.end());
            (ends.len() - 1, node)
        })
    }

    /// Whether this is a rule, a token, a literal or skipped text.
    #[must_use]
    pub fn kind(self) -> NodeKind {
        match self.label() {
            Label::Rule(_) => NodeKind::Rule,
            Label::Terminal(id) if self.tree.vocabulary.terminal(id).is_literal() => NodeKind::Literal,
            Label::Terminal(_) => NodeKind::Token,
            Label::Skipped | Label::Pair => NodeKind::Skipped,
            Label::Error => NodeKind::Error,
            Label::Missing(_) => NodeKind::Missing,
        }
    }

    /// The name of the rule or token, the literal's spelling, `"skipped text"` or `"error"`.
    ///
    /// An instance of a rule with parameters is named with its arguments: `Parens<Expr>`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self.label() {
            Label::Rule(alternative) => self.tree.tree_tables.rule_name(alternative),
            Label::Terminal(id) | Label::Missing(id) => self.tree.vocabulary.terminal(id).name(),
            Label::Error => "error",
            Label::Skipped | Label::Pair => "skipped text",
        }
    }

    /// The entry for the node's rule or terminal, if the tree is of the grammar with this fingerprint.
    #[doc(hidden)]
    #[must_use]
    pub fn __look_up<K: Copy>(self, fingerprint: u64, rules: &[Option<K>], terminals: &[Option<K>]) -> Option<K> {
        let tables = self.tree.tree_tables;
        match self.label() {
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
        let distance = self.entry().parent_distance as usize;
        self.outer().or_else(|| (distance > 0).then(|| Self::innermost(self.tree, self.id.0 - distance)))
    }

    /// The nodes directly below, from left to right, skipped text included.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let first = (self.wrapper != WrapperId::NONE || self.entry().below > 0).then(|| self.next());
        iter::successors(first, move |before| {
            (before.end() < self.end()).then(|| Self::outermost(self.tree, before.end()))
        })
    }

    /// This node and all below it, from left to right, each rule before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        Descendants(Some((self, Self::innermost(self.tree, self.end().0 - 1))))
    }

    /// The [`descendants`](Self::descendants) that are neither rules nor errors.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let nodes = (self.id.0..self.end().0).map(move |id| Self::innermost(self.tree, id));
        nodes.filter(|node| !matches!(node.entry().label(), Label::Rule(_) | Label::Error))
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
        core::ptr::eq(self.tree, other.tree) && (self.id, self.wrapper) == (other.id, other.wrapper)
    }
}

impl<S: ?Sized> Eq for Node<'_, '_, S> {}

/// A run of nodes in preorder, by the first and the last that are left.
struct Descendants<'tree, 'src, S: ?Sized>(Option<(Node<'tree, 'src, S>, Node<'tree, 'src, S>)>);

impl<'tree, 'src, S: ?Sized> Iterator for Descendants<'tree, 'src, S> {
    type Item = Node<'tree, 'src, S>;

    fn next(&mut self) -> Option<Self::Item> {
        let (first, last) = self.0?;
        self.0 = (first != last).then(|| (first.next(), last));
        Some(first)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.0.map_or(0, |(first, last)| first.count_later() - last.count_later() + 1);
        (length, Some(length))
    }
}

impl<S: ?Sized> DoubleEndedIterator for Descendants<'_, '_, S> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (first, last) = self.0?;
        self.0 = (first != last).then(|| (first, last.previous()));
        Some(last)
    }
}

impl<S: ?Sized> ExactSizeIterator for Descendants<'_, '_, S> {}

impl<S: ?Sized> Clone for Descendants<'_, '_, S> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}
