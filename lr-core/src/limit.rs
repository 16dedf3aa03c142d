//! The limits that keep table construction from running out of time or memory.

use std::cell::Cell;
use std::fmt;

use crate::grammar::MAX_PRODUCTIONS;
use crate::{Algorithm, ProductionId};

/// The most states that an automaton may have: over thirty times those of PostgreSQL's LALR table.
pub(crate) const MAX_STATES: usize = 250_000;

/// The most steps of a [`Budget`] that one table may take: about five seconds, or a gigabyte.
pub(crate) const MAX_STEPS: usize = 250_000_000;

/// How many of those may go into annotating and splitting states for IELR(1). The rest is for the fallback.
pub(crate) const MAX_SPLITTING_STEPS: usize = 100_000_000;

/// How deep rules that are written out may be nested in one another. An `Origin` is walked by recursion.
pub(crate) const MAX_NESTING: usize = 256;

/// A grammar needs more than the generator allows. The message names the limit and a way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError(pub(crate) Limit);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    States(Algorithm),
    Steps(Work),
    Splitting,
    /// Not a limit, but a misuse of the hidden part of the builder.
    Copies,
    Nesting(ProductionId),
    ExpansionSize(ProductionId),
    ExpansionSteps(ProductionId),
}

/// What the steps of building a table are spent on. An error blames the kind that took the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Items,
    Lookaheads,
    CanonicalStates,
    Splitting,
    Cells,
}

/// Counts the work that the number of states does not bound, so that a hopeless grammar is refused quickly.
///
/// A step is up to about 20 ns of unoptimised code, or four bytes that are kept. The weights at each call of
/// `spend` estimate in those units what one element costs there. They decide only where the limit falls, never a table.
pub(crate) struct Budget {
    limit: usize,
    total: Cell<usize>,
    by_kind: [Cell<usize>; 5],
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, total: Cell::new(0), by_kind: Default::default() }
    }

    pub fn spent(&self) -> usize {
        self.total.get()
    }

    pub fn spend(&self, work: Work, steps: usize) -> Result<(), LimitError> {
        let (steps, of_kind) = (if steps > self.limit { self.limit + 1 } else { steps }, &self.by_kind[work as usize]);
        of_kind.set(of_kind.get() + steps);
        self.total.set(self.total.get() + steps);
        if self.total.get() <= self.limit {
            return Ok(());
        }
        let kinds = [Work::Items, Work::Lookaheads, Work::CanonicalStates, Work::Splitting, Work::Cells];
        let costliest = kinds.into_iter().max_by_key(|&kind| self.by_kind[kind as usize].get());
        Err(LimitError(Limit::Steps(costliest.unwrap_or(work))))
    }
}

impl LimitError {
    /// Whether the work went into states that LALR(1) does without.
    #[doc(hidden)]
    pub fn is_from_splitting(&self) -> bool {
        matches!(
            self.0,
            Limit::Splitting
                | Limit::States(Algorithm::Ielr | Algorithm::Lr1)
                | Limit::Steps(Work::Splitting | Work::CanonicalStates)
        )
    }

    /// The production that is most to blame, if there is one.
    pub fn production(&self) -> Option<ProductionId> {
        match self.0 {
            Limit::States(_) | Limit::Steps(_) | Limit::Splitting | Limit::Copies => None,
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
        const SPLIT: &str = "split the grammar, or let alternatives that start alike share a rule";
        const MERGE: &str = "use `ielr`, which parses alike with fewer states";
        const SIMPLIFY: &str = "use `lalr`, which shows the conflicts to remove";
        let (states, steps) = (grouped(MAX_STATES), MAX_STEPS / 1_000_000);
        match self.0 {
            Limit::States(algorithm) => {
                let (name, way_out) = match algorithm {
                    Algorithm::Lr1 => ("canonical LR(1)", MERGE),
                    Algorithm::Ielr => ("IELR(1)", SIMPLIFY),
                    _ => ("LR(0)", SPLIT),
                };
                write!(f, "the {name} automaton has more than {states} states; {way_out}")
            }
            Limit::Steps(work) => {
                let (cost, way_out) = match work {
                    Work::Items => ("the items and transitions of its states", SPLIT),
                    Work::Lookaheads => {
                        ("sets of terminals", "split the grammar, or let similar tokens be one terminal")
                    }
                    Work::CanonicalStates => ("canonical LR(1) states", MERGE),
                    Work::Splitting => ("splitting states for IELR(1)", SIMPLIFY),
                    Work::Cells => ("cells with reductions", "remove ambiguity, or let similar tokens be one terminal"),
                };
                write!(f, "building the table takes more than {steps} million steps, mostly for {cost}; {way_out}")
            }
            Limit::Splitting => write!(
                f,
                "splitting states for IELR(1) takes more than {} million steps, most likely because the grammar is \
                 ambiguous; {SIMPLIFY}",
                MAX_SPLITTING_STEPS / 1_000_000
            ),
            Limit::Copies => f.write_str("the restrictions need copies of rules, which only an expansion can make"),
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
