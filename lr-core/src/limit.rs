//! The limits that keep table construction from running out of time or memory.

use std::cell::Cell;
use std::fmt;

use crate::grammar::MAX_PRODUCTIONS;
use crate::{Algorithm, ProductionId};

/// The most states that an automaton may have.
pub(crate) const MAX_STATES: usize = 250_000;

/// How deep rules that are written out may be nested in one another.
pub(crate) const MAX_NESTING: usize = 256;

/// A grammar needs more than the generator allows. The message names the limit and a way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError(pub(crate) Limit);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    States(Algorithm),
    Work(Work),
    Nesting(ProductionId),
    ExpansionSize(ProductionId),
    ExpansionSteps(ProductionId),
}

/// A part of table construction whose cost the number of states does not bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Splitting,
}

/// Counts down the steps of one kind of work.
pub(crate) struct Budget {
    work: Work,
    left: Cell<usize>,
}

impl Budget {
    pub fn new(work: Work) -> Self {
        Self { work, left: Cell::new(200_000_000) }
    }

    pub fn spend(&self, steps: usize) -> Result<(), LimitError> {
        let left = self.left.get();
        if steps > left {
            return Err(LimitError(Limit::Work(self.work)));
        }
        self.left.set(left - steps);
        Ok(())
    }
}

impl LimitError {
    /// The production that is most to blame, if there is one.
    pub fn production(&self) -> Option<ProductionId> {
        match self.0 {
            Limit::States(_) | Limit::Work(_) => None,
            Limit::Nesting(production) | Limit::ExpansionSize(production) | Limit::ExpansionSteps(production) => {
                Some(production)
            }
        }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WRITING_OUT: &str = "writing out the optional parts, groups and inline rules that take part in conflicts";
        const WAY_OUT: &str = "move some of them into rules of their own";
        const FEWER_CONFLICTS: &str = "use `lalr`, or remove the conflicts that it reports";
        let states = grouped(MAX_STATES);
        match self.0 {
            Limit::States(Algorithm::Lr1) => write!(
                f,
                "the canonical LR(1) automaton has more than {states} states; use `ielr`, which parses alike with fewer"
            ),
            Limit::States(Algorithm::Ielr) => {
                write!(f, "the IELR(1) automaton has more than {states} states; {FEWER_CONFLICTS}")
            }
            Limit::Work(Work::Splitting) => {
                write!(f, "splitting states for IELR(1) takes too many steps; {FEWER_CONFLICTS}")
            }
            Limit::States(_) => write!(
                f,
                "the LR(0) automaton has more than {states} states; split the grammar, or let alternatives that start \
                 alike share a rule"
            ),
            Limit::Nesting(_) => {
                write!(f, "optional parts, groups and inline rules are nested more than {MAX_NESTING} deep; {WAY_OUT}")
            }
            Limit::ExpansionSize(_) => {
                write!(f, "{WRITING_OUT} needs more than {} productions; {WAY_OUT}", grouped(MAX_PRODUCTIONS))
            }
            Limit::ExpansionSteps(_) => write!(f, "{WRITING_OUT} takes too many steps; {WAY_OUT}"),
        }
    }
}

impl std::error::Error for LimitError {}

/// A number of four to six digits, with a comma before the last three.
fn grouped(number: usize) -> String {
    format!("{},{:03}", number / 1000, number % 1000)
}
