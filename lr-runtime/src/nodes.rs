//! Support for generated types. What their trait impls call keeps its stack frame small in a debug build.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};

/// The height of a field that wraps its nodes, if it has any, in further levels.
#[inline(always)]
pub fn raised(height: u32, levels: u32) -> u32 {
    if height == 0 { 0 } else { height.saturating_add(levels) }
}

/// Prints a variant as `derive(Debug)` does. A tuple or unit variant has no labels.
pub fn debug_variant(out: &mut Formatter<'_>, name: &str, labels: &[&str], fields: &[&dyn Debug]) -> fmt::Result {
    let mut at = 0;
    if labels.is_empty() {
        let mut tuple = out.debug_tuple(name);
        while at < fields.len() {
            tuple.field(fields[at]);
            at += 1;
        }
        tuple.finish()
    } else {
        let mut record = out.debug_struct(name);
        while at < fields.len() {
            record.field(labels[at], fields[at]);
            at += 1;
        }
        record.finish()
    }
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

/// For the arm of a `match` that cannot be reached.
#[cold]
pub fn other_variant() -> ! {
    unreachable!("the function was chosen by the variant")
}
