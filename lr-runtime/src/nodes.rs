//! Support for generated types. What their trait impls call keeps its stack frame small in a debug build.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

/// The height of a field that wraps its nodes, if it has any, in further levels.
#[inline(always)]
pub fn raised(height: u32, levels: u32) -> u32 {
    if height == 0 { 0 } else { height.saturating_add(levels) }
}

/// `to_vec` has room for seven elements in its frame.
#[cfg(feature = "alloc")]
pub fn clone_list<T: Clone>(list: &[T]) -> Vec<T> {
    let mut copy = Vec::with_capacity(list.len());
    for element in list {
        copy.push(element.clone());
    }
    copy
}

/// `Box::clone` is three calls deep.
#[cfg(feature = "alloc")]
pub fn clone_box<T: Clone>(node: &T) -> Box<T> {
    Box::new(node.clone())
}

/// For the arm of a `match` that cannot be reached.
#[cold]
pub fn other_variant() -> ! {
    unreachable!("the function was chosen by the variant")
}

/// For an arm that cannot be reached either, but has a value so that no lint finds the code after its `match` unreachable.
#[cold]
pub fn never_taken<T>() -> T {
    panic!("the guard of an `extern` pattern gave two answers for one token")
}
