//! Oracles and grammar sources for the tests. None of them uses the algorithms that it judges.

#![allow(dead_code, reason = "each test binary uses its own part of this module")]

pub mod compressed;
pub mod earley;
pub mod forking;
pub mod naive;
pub mod random;
pub mod reader;
pub mod textbook;

use lr_core::{Algorithm, Table};

/// The constructions of the textbooks, weakest first.
pub const ALGORITHMS: [Algorithm; 4] = [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1];

/// Those, and IELR in its place among them.
pub const ALL_ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

/// States, shift/reduce conflicts and reduce/reduce conflicts.
pub fn figures(table: &Table) -> [usize; 3] {
    [table.state_count(), table.shift_reduce_count(), table.reduce_reduce_count()]
}
