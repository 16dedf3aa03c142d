//! Iterators into vectors, by plain loops that ask only for `next`.

/// In the place of `collect`.
pub trait Gather: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        loop {
            let Some(item) = self.next() else { return list };
            list.push(item);
        }
    }

    /// The values of the items, or `None` at the first item that has none.
    fn collect_all<T>(self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        let mut list = Vec::new();
        for item in self {
            list.push(item?);
        }
        Some(list)
    }
}

impl<I: Iterator> Gather for I {}

/// In the place of `extend`.
pub trait PushAll<T> {
    /// Appends the items, in order.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
