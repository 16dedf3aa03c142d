//! Moves nodes and lists into the arena of `#![arena]`. An arena drops nothing, so all that goes there is `Copy`.

use alloc::vec::Vec;

use bumpalo::Bump;

/// Lists nest no deeper than this in most input. Actions make lists too, so without a limit their number could grow.
const MAX_SPARE_LISTS: usize = 32;

#[inline(always)]
pub fn store<T: Copy>(arena: &Bump, node: T) -> &T {
    arena.alloc(node)
}

#[inline]
pub fn store_all<T, U: Copy>(arena: &Bump, list: Vec<T>, convert: impl FnMut(T) -> U) -> &[U] {
    arena.alloc_slice_fill_iter(list.into_iter().map(convert))
}

/// Empty lists that have room, so that a new list need not allocate.
pub struct SpareLists<T>(Vec<Vec<T>>);

impl<T> SpareLists<T> {
    pub const NONE: Self = Self(Vec::new());

    #[inline(always)]
    pub fn take(&mut self) -> Vec<T> {
        self.0.pop().unwrap_or_default()
    }

    /// Moves the elements to the arena, and keeps their room.
    #[inline]
    pub fn store<'a>(&mut self, arena: &'a Bump, mut list: Vec<T>) -> &'a [T]
    where
        T: Copy,
    {
        let stored: &[T] = match list[..] {
            [] => &[],
            [only] => core::slice::from_ref(arena.alloc(only)),
            _ => arena.alloc_slice_copy(&list),
        };
        if list.capacity() > 0 && self.0.len() < MAX_SPARE_LISTS {
            list.clear();
            self.0.push(list);
        }
        stored
    }
}
