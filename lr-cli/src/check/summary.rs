//! The figures of a table, as a line of text and as JSON.

use std::fmt;

use lr_core::Algorithm;

use crate::algorithms;
use crate::output::counted;

pub struct Summary {
    /// A yacc grammar has no name.
    pub parser: Option<String>,
    pub algorithm: Algorithm,
    pub states: usize,
    pub conflicts: Counts,
}

/// Conflicts, counted as Bison does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Summary {
    pub fn line(&self, label: &str) -> String {
        let (states, algorithm) = (counted(self.states, "state"), algorithms::title(self.algorithm));
        format!("{label}: {states} under {algorithm}, {}\n", self.conflicts)
    }

    pub fn json(&self) -> String {
        let object = serde_json::json!({
            "algorithm": algorithms::keyword(self.algorithm),
            "parser": self.parser,
            "reduce_reduce": self.conflicts.reduce_reduce,
            "shift_reduce": self.conflicts.shift_reduce,
            "states": self.states,
        });
        format!("{object:#}\n")
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.shift_reduce, self.reduce_reduce) {
            (0, 0) => f.write_str("no conflicts"),
            (count, 0) => f.write_str(&counted(count, "shift/reduce conflict")),
            (0, count) => f.write_str(&counted(count, "reduce/reduce conflict")),
            (first, second) => write!(f, "{first} shift/reduce and {second} reduce/reduce conflicts"),
        }
    }
}
