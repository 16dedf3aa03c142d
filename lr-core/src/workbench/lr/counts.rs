//! How many conflicts a table has.

use std::fmt;

use crate::Table;

/// Conflicts, counted as Bison does. It displays as a phrase such as "2 shift/reduce conflicts".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    pub fn of(table: &Table) -> Self {
        Self { shift_reduce: table.shift_reduce_count(), reduce_reduce: table.reduce_reduce_count() }
    }

    pub fn any(self) -> bool {
        self != Self::default()
    }
}

impl fmt::Display for ConflictCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.shift_reduce + self.reduce_reduce == 1 { "conflict" } else { "conflicts" };
        match (self.shift_reduce, self.reduce_reduce) {
            (0, 0) => write!(f, "no {noun}"),
            (count, 0) => write!(f, "{count} shift/reduce {noun}"),
            (0, count) => write!(f, "{count} reduce/reduce {noun}"),
            (first, second) => write!(f, "{first} shift/reduce and {second} reduce/reduce {noun}"),
        }
    }
}
