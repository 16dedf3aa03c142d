//! The figures of a table, as a line of text and as JSON.

use lr_core::Algorithm;
use lr_core::internal::workbench::ConflictCounts;

use crate::algorithms;
use crate::text::{and_forks, counted};

pub struct Summary {
    /// A yacc grammar has no name.
    pub parser: Option<String>,
    pub algorithm: Algorithm,
    pub states: usize,
    pub conflicts: ConflictCounts,
    pub forks: usize,
}

impl Summary {
    pub fn line(&self, label: &str) -> String {
        let (states, algorithm) = (counted(self.states, "state"), algorithms::title(self.algorithm));
        format!("{label}: {states} under {algorithm}, {}{}\n", self.conflicts, and_forks(self.forks))
    }

    pub fn json(&self) -> String {
        let object = serde_json::json!({
            "algorithm": algorithms::keyword(self.algorithm),
            "forks": self.forks,
            "parser": self.parser,
            "reduce_reduce": self.conflicts.reduce_reduce,
            "shift_reduce": self.conflicts.shift_reduce,
            "states": self.states,
        });
        format!("{object:#}\n")
    }
}
