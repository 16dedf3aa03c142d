//! LR automata with their lookaheads, before any conflict is settled.
//!
//! Every construction starts from the LR(0) item sets, the *cores*. A *state* is a copy of a core with successors of
//! its own. LR(0), SLR and LALR keep one state for each core; IELR and canonical LR(1) split them. The lookaheads of `lalr`
//! can be computed over any split.
//!
//! Restrictions change the cores that they apply in (`restricted`), and mask lookaheads (`augmented::next_tokens`). A parser that makes
//! only these shifts, and no reduction outside its mask, obeys them whatever its other lookaheads are.
//!
//! State `n` is the start state of the `n`th start rule. No state follows the end of input.

mod augmented;
mod canonical;
mod ielr;
mod lalr;
mod lr0;
mod restricted;

pub(crate) use augmented::{Augmented, ItemId};
pub(crate) use lalr::{Lalr, Pruning};
#[cfg(feature = "workbench")]
pub(crate) use {augmented::ItemFacts, lalr::read_sets};

use crate::bits::{self, BitMatrix};
use crate::limit::{Budget, LimitError, Work};
use crate::{Algorithm, Analysis, ProductionId, StateId};

/// An LR(0) item set.
pub(crate) struct Core {
    /// In ascending order.
    pub kernel: Vec<ItemId>,
    /// The codes of the symbols that it has transitions on, in ascending order, so that terminals come first.
    /// A twin is listed only if it is shifted to another state than its terminal.
    pub symbols: Vec<u32>,
    /// How many of `symbols` are terminals.
    pub shift_count: usize,
    /// In ascending order.
    pub reductions: Vec<ProductionId>,
    /// Only if a restriction applies in it.
    pub restricted: Option<Box<Restricted>>,
}

/// What restrictions make of a core.
pub(crate) struct Restricted {
    /// The productions whose first items it has, in ascending order.
    pub closure: Vec<ProductionId>,
    /// For each reduction, the terminals that it may be made on, if that is not all.
    pub masks: Vec<Option<Vec<u64>>>,
    /// Whether it has a transition on a twin or on a copy.
    pub has_other_symbols: bool,
}

impl Core {
    /// The terminals that restrictions allow the reduction at this place, if that is not all.
    pub fn mask(&self, reduction: usize) -> Option<&[u64]> {
        self.restricted.as_ref()?.masks[reduction].as_deref()
    }

    /// The place in `symbols` of a symbol, if it is there.
    pub fn find_transition(&self, symbol: u32) -> Option<usize> {
        self.symbols.binary_search(&symbol).ok()
    }

    /// The place in `symbols` of a symbol, or else of its neighbour. `binary_search` is slower when unoptimised.
    pub fn transition_on(&self, symbol: u32) -> usize {
        let symbols = self.symbols.as_slice();
        let (mut low, mut high) = (0, symbols.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if symbols[middle] <= symbol {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The place in `kernel` of an item that is there.
    pub fn place_of(&self, item: ItemId) -> usize {
        self.kernel.binary_search(&item).expect("the kernel has the item")
    }

    /// The codes of the rules that it has transitions on, which are those of its closure.
    pub fn goto_symbols(&self) -> &[u32] {
        &self.symbols[self.shift_count..]
    }
}

#[derive(Clone)]
pub(crate) struct State {
    /// An index into `Automaton::cores`.
    pub core: usize,
    /// The successor on each of the core's `symbols`.
    pub targets: Vec<StateId>,
}

pub(crate) struct Automaton {
    pub cores: Vec<Core>,
    /// For each core, the terminals that it shifts, with the end of input if it accepts.
    pub shifted: BitMatrix,
    pub states: Vec<State>,
    pub start_count: usize,
}

/// The terminals on which each state makes each of its reductions.
pub(crate) struct Lookaheads {
    pub sets: BitMatrix,
    /// A row of `sets` for each reduction of the first state, then of the second, and so on.
    pub rows: Vec<usize>,
}

/// Adds to the grammar the copies that its restrictions need.
pub(crate) fn build(
    grammar: &mut Augmented,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<(Automaton, Lookaheads), LimitError> {
    let mut automaton = lr0::build(grammar, budget)?;
    debug_assert_eq!(
        automaton.states.len(),
        automaton.cores.len(),
        "what follows takes a state's number for its core's"
    );
    let lookaheads = match algorithm {
        Algorithm::Lr0 => on_every_terminal(grammar, &automaton).masked(&automaton),
        Algorithm::Slr => on_follow_sets(grammar, &automaton, &analyse(grammar, budget)?).masked(&automaton),
        Algorithm::Lalr => Lalr::new(grammar, &automaton, None, budget)?.lookaheads,
        Algorithm::Ielr => ielr::split(grammar, &mut automaton, budget)?,
        Algorithm::Lr1 => canonical::split(grammar, &mut automaton, budget)?,
    };
    Ok((automaton, lookaheads))
}

fn analyse(grammar: &Augmented, budget: &Budget) -> Result<Analysis, LimitError> {
    let sets = 8 * grammar.source.rule_count() + grammar.items.len() / 2;
    budget.spend(Work::Lookaheads, sets.saturating_mul(grammar.set_width()))?;
    Ok(Analysis::new(&grammar.source))
}

impl Lookaheads {
    /// Without the terminals that restrictions forbid.
    fn masked(mut self, automaton: &Automaton) -> Self {
        let mut rows = self.rows.iter_mut();
        for core in automaton.states.iter().map(|state| &automaton.cores[state.core]) {
            for (reduction, row) in rows.by_ref().take(core.reductions.len()).enumerate() {
                if let Some(mask) = core.mask(reduction) {
                    self.sets.push_row(&bits::intersection(self.sets.row(*row), mask));
                    *row = self.sets.row_count() - 1;
                }
            }
        }
        self
    }
}

impl Automaton {
    /// The items that a transition leads to. Those of its source are one less.
    fn kernel_after(&self, state: usize, transition: usize) -> &[ItemId] {
        &self.cores[self.states[self.states[state].targets[transition].index()].core].kernel
    }

    /// Those of the first state, then of the second, and so on.
    fn reductions(&self) -> Vec<ProductionId> {
        self.states.iter().flat_map(|state| &self.cores[state.core].reductions).copied().collect()
    }
}

fn on_every_terminal(grammar: &Augmented, automaton: &Automaton) -> Lookaheads {
    let mut sets = BitMatrix::new(0, grammar.terminal_count);
    sets.push_row(&grammar.all_terminals);
    Lookaheads { sets, rows: vec![0; automaton.reductions().len()] }
}

fn on_follow_sets(grammar: &Augmented, automaton: &Automaton, analysis: &Analysis) -> Lookaheads {
    let mut sets = BitMatrix::new(0, grammar.terminal_count);
    for rule in grammar.source.rules() {
        let mut follow = analysis.follow(grammar.source.original_rule(rule)).words.to_vec();
        follow.resize(grammar.set_width(), 0);
        grammar.add_twins(&mut follow);
        sets.push_row(&follow);
    }
    let rows: Vec<_> =
        automaton.reductions().iter().map(|&production| grammar.source.rule_of(production).index()).collect();
    Lookaheads { sets, rows }
}
