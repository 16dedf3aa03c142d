//! What an import has to say about a place in the file, and the limit on its work.

use std::cell::Cell;
use std::ops::Range;

/// Well above what the grammars of whole programming languages take.
const MAX_STEPS: usize = 20_000_000;

/// An error, or a warning, at some bytes of the LALRPOP file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub range: Range<usize>,
    pub message: String,
}

impl Problem {
    pub fn new(range: &Range<usize>, message: impl Into<String>) -> Self {
        Self { range: range.clone(), message: message.into() }
    }
}

pub type Result<T> = std::result::Result<T, Problem>;

/// Counts the work on one grammar. Macros can make it exponential in the size of the file.
#[derive(Default)]
pub struct Steps(Cell<usize>);

impl Steps {
    pub fn spend(&self, steps: usize, at: &Range<usize>) -> Result<()> {
        self.0.set(self.0.get().saturating_add(steps));
        if self.0.get() > MAX_STEPS {
            let message = format!(
                "the import passes its limit of {MAX_STEPS} steps here\n\
                 give large arguments of macros, and long runs of optional symbols, rules of their own"
            );
            return Err(Problem::new(at, message));
        }
        Ok(())
    }
}
