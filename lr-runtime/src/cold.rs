//! Tells the optimiser which branches are unlikely.

/// Marks the branch that calls it as unlikely. `core::hint::cold_path` needs a newer Rust than this crate does.
#[cold]
#[inline(always)]
pub(crate) const fn cold_path() {}
