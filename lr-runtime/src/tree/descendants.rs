//! A run of nodes in preorder.

use super::Node;

/// The first and the last node that are left.
pub(super) struct Descendants<'tree, 'src, S: ?Sized>(pub(super) Option<(Node<'tree, 'src, S>, Node<'tree, 'src, S>)>);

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
