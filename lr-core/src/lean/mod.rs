//! Stand-ins for the parts of the standard library that take longest to compile.
//!
//! Every user builds the macro. The standard B-tree and sorts are compiled anew for each type, and `collect` and
//! `extend` are some twenty functions for each closure.

mod iterators;
mod map;
mod order;
mod set;
mod sort;
#[cfg(test)]
mod tests;

pub use iterators::{Gather, PushAll};
pub use map::SortedMap;
pub use set::SortedSet;
pub use sort::{sort, sort_by_key};
