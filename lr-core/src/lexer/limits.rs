//! The limits on a lexer's size, and the error that names the one reached.

use std::fmt;

use super::PatternId;

/// The same as in the `regex` crate. It bounds every recursion over a pattern.
pub(super) const MAX_NESTING: u32 = 250;
pub(super) const MAX_NFA_NODES: usize = 250_000;
/// Generated tables hold a state in 16 bits.
pub(super) const MAX_DFA_STATES: usize = 65_000;
/// A step is about one turn of a simple loop.
const MAX_STEPS: usize = 60_000_000;

/// Counts the work done, so that a hopeless lexer is refused quickly and always at the same point.
#[derive(Default)]
pub(super) struct Budget {
    steps: usize,
}

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Refusal> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Refusal::Steps) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    NfaNodes,
    DfaStates,
    Steps,
    OtherEncoding,
    ForeignPattern,
}

/// Why [`DfaBuilder::build`](super::DfaBuilder::build) refused: a limit was reached, or a pattern does not belong to
/// that builder. It displays as one line, with a way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DfaError {
    pub(super) refusal: Refusal,
    pub(super) pattern: Option<PatternId>,
}

impl DfaError {
    /// Blames the pattern with the largest share of the cost, unless the cost is spread thinly over many.
    pub(super) fn blaming(refusal: Refusal, costs: &[usize]) -> Self {
        let total: usize = costs.iter().sum();
        let costliest = (0..costs.len()).max_by_key(|&index| costs[index]);
        Self { refusal, pattern: costliest.filter(|&index| costs[index] > total / 20).map(PatternId::new) }
    }

    /// The pattern to blame, if one stands out.
    pub fn pattern(&self) -> Option<PatternId> {
        self.pattern
    }
}

impl fmt::Display for DfaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.refusal {
            Refusal::NfaNodes => write!(f, "the lexer exceeds the limit of {MAX_NFA_NODES} NFA nodes")?,
            Refusal::DfaStates => write!(f, "the lexer exceeds the limit of {MAX_DFA_STATES} DFA states")?,
            Refusal::Steps => write!(f, "building the lexer exceeds the limit of {MAX_STEPS} steps")?,
            Refusal::OtherEncoding => return f.write_str("the pattern was made for another encoding than the lexer's"),
            Refusal::ForeignPattern => return f.write_str("a start lists a pattern that this builder does not have"),
        }
        f.write_str(match self.pattern {
            Some(_) => {
                "; use a simpler pattern, such as `+` in place of a counted repeat, and check the rest in an action or \
                 a scanner"
            }
            None => "; match similar tokens with one general pattern, and tell them apart in an action",
        })
    }
}

impl std::error::Error for DfaError {}
