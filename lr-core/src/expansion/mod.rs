//! Makes marked rules mean what writing out their alternatives would mean, without writing out more than that takes.
//!
//! A marked rule is a *helper*, unless it is a start rule or recursive through marked rules alone. A helper makes the
//! parser decide early, and hides terminals and annotations from the production that uses it. Neither matters in a
//! cell that has one action. So what is cheap is written out at once (`eager`), and then, round by round, only the
//! occurrences that have a part in a cell with several actions (`occurrences`), unless they provably give way to a
//! shift in either form (`shift_preference`).
//!
//! Written out, a production takes its own precedence; else that given to the rightmost production inlined in it that
//! has one, by the same rule; else that of its last terminal. Its preference is found in the same way. It has a
//! lookahead mark if any production in it has one. It has the restrictions of them all.
//! `docs/algorithms.md` has the design.

mod annotations;
mod eager;
mod effects;
mod helpers;
mod occurrences;
mod partial;
mod shift_preference;

pub use effects::{Effects, recursive_marked_rules};

use crate::grammar::MAX_PRODUCTIONS;
use crate::limit::{Limit, MAX_STEPS};
use crate::{Algorithm, Grammar, LimitError, ProductionId, Symbol, Table};
use annotations::Annotations;
use helpers::Helpers;
use partial::{Excess, Occurrence, PartialGrammar, PartialProduction};
use shift_preference::ShiftPreference;

/// How many productions may be added, beyond doubling the grammar, once there is a result to fall back on.
/// Each round builds a table, so rounds that may change nothing should cost no more than the first few.
const OPTIONAL_GROWTH: usize = 2_000;

/// How a production of the expanded grammar was made.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// The production of the written grammar.
    pub production: ProductionId,
    /// One for each of its symbols. The [`Part::Symbol`] leaves, left to right, are the expanded production's symbols.
    pub parts: Vec<Part>,
}

impl Origin {
    /// The written productions in it, with the one whose annotations win first: from the root, and from the right.
    pub(crate) fn productions(&self) -> Vec<ProductionId> {
        let (mut productions, mut pending) = (Vec::new(), vec![self]);
        while let Some(origin) = pending.pop() {
            productions.push(origin.production);
            pending.extend(
                origin.parts.iter().filter_map(|part| if let Part::Inlined(inner) = part { Some(inner) } else { None }),
            );
        }
        productions
    }
}

/// What became of one symbol of a written production.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// It is still there.
    Symbol,
    /// It is a marked rule, and one of its productions stands in its place. These nest at most 256 deep.
    Inlined(Origin),
}

/// A grammar with its marked rules written out as far as needed, and its table.
#[derive(Clone, Debug)]
pub struct Expansion {
    grammar: Grammar,
    table: Table,
    origins: Vec<Origin>,
    is_complete: bool,
    /// The steps of all rounds up to this result.
    pub(crate) work: usize,
}

impl Expansion {
    /// Expands `written` and builds the table. Without marked rules, that is one table construction.
    ///
    /// # Errors
    ///
    /// If the automaton or the expansion passes a limit. The error's production is one of `written`.
    pub fn build(written: &Grammar, algorithm: Algorithm) -> Result<Expansion, LimitError> {
        let helpers = Helpers::new(written)?;
        let partials = eager::write_out(written, &helpers);
        Self::in_rounds(written, algorithm, helpers, partials)
    }

    /// As [`build`](Self::build), and each marked rule that can leave no symbol is written out, whatever that costs.
    ///
    /// # Errors
    ///
    /// Those of `build`.
    pub fn without_empty_helpers(written: &Grammar, algorithm: Algorithm) -> Result<Expansion, LimitError> {
        let helpers = Helpers::new(written)?;
        let mut may_vanish = vec![false; written.rule_count()];
        let vanishes =
            |may_vanish: &[bool], symbol: &Symbol| symbol.as_rule().is_some_and(|rule| may_vanish[rule.index()]);
        for &rule in &helpers.order {
            let mut productions = written.productions_of(rule).iter();
            may_vanish[rule.index()] =
                productions.any(|&it| written.symbols(it).iter().all(|it| vanishes(&may_vanish, it)));
        }
        let (mut partials, mut work) = (eager::write_out(written, &helpers), 0);
        loop {
            let (used, mut occurrences) = (partials.in_use(written, &helpers), Vec::new());
            for (production, partial) in (0..).map(ProductionId).zip(&used) {
                let leaves = partial.leaves().enumerate().inspect(|_| work += 1);
                let empty = leaves.filter(|(_, (_, symbol))| vanishes(&may_vanish, symbol));
                occurrences.extend(empty.map(|(position, _)| Occurrence { production, position }));
            }
            if occurrences.is_empty() {
                return Self::in_rounds(written, algorithm, helpers, partials);
            }
            partials = next_round(written, &partials, &used, &occurrences, MAX_PRODUCTIONS, work)?;
        }
    }

    fn in_rounds(
        written: &Grammar,
        algorithm: Algorithm,
        helpers: Helpers,
        mut partials: PartialGrammar,
    ) -> Result<Expansion, LimitError> {
        let annotations = Annotations::new(written, &helpers);
        let mut size_limit = MAX_PRODUCTIONS;
        let mut work = 0;
        // The latest result that is right but for what LALR's merging or an unreachable state may have added.
        let mut fallback: Option<Expansion> = None;
        loop {
            let used = partials.in_use(written, &helpers);
            let mut grammar = partial::grammar(written, &used);
            let preference = ShiftPreference::mark(written, &used, &helpers, &annotations, &mut grammar);
            let (table, with_copies) = match Table::build_copying(&grammar, algorithm, MAX_STEPS) {
                Ok(built) => built,
                Err(error) => return fallback.ok_or(error),
            };
            let grammar = with_copies.unwrap_or(grammar);
            work += steps(&grammar, &table);
            let found = occurrences::find(&grammar, &table, algorithm, &used, &helpers, &annotations, &preference);
            let is_complete = found.required.is_empty();
            let occurrences = if is_complete { found.speculative } else { found.required };
            let result = || {
                let partial = |production| used[grammar.original_production(production).index()];
                let origins = grammar.productions().map(|production| partial(production).origin(written)).collect();
                Expansion { grammar, table, origins, is_complete, work }
            };
            if occurrences.is_empty() {
                return Ok(result());
            }
            // From here on, more rounds can only improve a result that is right, or the report of one that has failed.
            if is_complete || found.has_real_conflict {
                size_limit = size_limit.min(2 * used.len() + OPTIONAL_GROWTH);
            }
            match next_round(written, &partials, &used, &occurrences, size_limit, work) {
                Ok(next) => {
                    fallback = is_complete.then(result).or(fallback);
                    partials = next;
                }
                Err(_) if is_complete || (found.has_real_conflict && fallback.is_none()) => return Ok(result()),
                Err(error) => return fallback.ok_or(error),
            }
        }
    }

    /// The expanded grammar. It has the terminals and rules of the written one, and productions in the same order.
    ///
    /// A marked rule that is written out everywhere has no productions left. Restrictions may add copies of rules
    /// and productions after the others; see `Grammar::original_rule`.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The table of the expanded grammar.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// How a production of the expanded grammar was made.
    pub fn origin(&self, expanded: ProductionId) -> &Origin {
        &self.origins[expanded.index()]
    }

    /// False if writing out was given up because it grew large and the grammar has conflicts however it is written.
    ///
    /// The table then has those conflicts, and perhaps others that helpers cause. It is fit only for reporting them.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// Writes out the occurrences. An error blames the production that has grown the most.
fn next_round(
    written: &Grammar,
    partials: &PartialGrammar,
    used: &[&PartialProduction],
    occurrences: &[Occurrence],
    size_limit: usize,
    work: usize,
) -> Result<PartialGrammar, LimitError> {
    let blame = || {
        let involved = occurrences.iter().map(|occurrence| used[occurrence.production.index()].production());
        involved.max_by_key(|&production| partials.of(production).len()).unwrap_or(ProductionId(0))
    };
    if work > MAX_STEPS {
        return Err(LimitError(Limit::ExpansionSteps(blame())));
    }
    partials.write_out(written, used, occurrences, size_limit).map_err(|excess| match excess {
        Excess::Productions => LimitError(Limit::ExpansionSize(blame())),
        Excess::Symbols => LimitError(Limit::ExpansionSteps(blame())),
    })
}

/// The steps that a round takes: those of its table, and those of copying and searching the grammar.
pub(crate) fn steps(grammar: &Grammar, table: &Table) -> usize {
    let symbols: usize = grammar.productions().map(|production| 16 + grammar.symbols(production).len()).sum();
    table.steps + 8 * (symbols + grammar.terminal_count()) + 256 * table.state_count()
}
