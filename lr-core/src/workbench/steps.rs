//! The bounds on constructions and parses, and how a parse ends.

use super::ParseTree;

/// The most steps that one parse may take. Settled conflicts can make a parser loop, and backtracking is exponential.
pub const MAX_PARSE_STEPS: usize = 100_000;

/// A construction ran past its budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// The steps that are left.
pub(super) struct Steps(pub usize);

impl Steps {
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(steps).ok_or(TooLarge)?;
        Ok(())
    }
}

/// How a parse ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted(ParseTree),
    /// With the position of the last terminal that had a part in the first error. The end of input has one too.
    Rejected(usize),
    /// Two choices succeed at the fork before this position, and give these trees.
    Ambiguous(usize, [ParseTree; 2]),
    /// It passed [`MAX_PARSE_STEPS`].
    TooLong,
}
