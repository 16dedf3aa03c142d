//! Lookaheads after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! The paper's Read set of a transition depends only on the state that it leads to, so it is kept for each state. The
//! Follow sets and the lookaheads are rows of one matrix, so that *includes* and *lookback* are the same kind of union.

use super::{Augmented, Automaton, Lookaheads};
use crate::bits::BitMatrix;
use crate::graph::Graph;
use crate::limit::{Budget, LimitError, Work};
use crate::{ProductionId, StateId, TerminalId};

/// The rows of the matrix: one for each transition on a rule, and after those one for each reduction.
struct Rows {
    first_goto: Vec<usize>,
    first_reduction: Vec<usize>,
    goto_count: usize,
    count: usize,
}

impl Rows {
    fn new(automaton: &Automaton) -> Self {
        let (mut first_goto, mut first_reduction, mut count) = (Vec::new(), Vec::new(), 0);
        for state in &automaton.states {
            first_goto.push(count);
            count += automaton.cores[state.core].goto_symbols().len();
        }
        let goto_count = count;
        for state in &automaton.states {
            first_reduction.push(count);
            count += automaton.cores[state.core].reductions.len();
        }
        Self { first_goto, first_reduction, goto_count, count }
    }
}

/// The parts of an automaton that no parser uses once its conflicts are settled.
pub(crate) struct Pruning {
    pub is_reachable: Vec<bool>,
    /// For each state, the terminals whose shifts lost, in ascending order.
    pub lost_shifts: Vec<Vec<TerminalId>>,
}

pub(crate) struct Lalr {
    /// Its sets begin with the Follow set of each transition on a rule.
    pub lookaheads: Lookaheads,
    /// For each state, the Read set of the transitions into it.
    pub read: BitMatrix,
    rows: Rows,
}

impl Lalr {
    /// With a pruning, only the paths that a parser can take are counted.
    pub fn new(
        grammar: &Augmented,
        automaton: &Automaton,
        pruning: Option<&Pruning>,
        budget: &Budget,
    ) -> Result<Self, LimitError> {
        let rows = Rows::new(automaton);
        let sets = 2 * (rows.count + automaton.states.len()) + rows.goto_count / 2;
        budget.spend(Work::Lookaheads, sets.saturating_mul(grammar.set_width()))?;
        pay_for_relations(grammar, automaton, budget)?;
        let read = read_sets(grammar, automaton);
        let mut sets = BitMatrix::new(rows.count, grammar.terminal_count);
        let mut row = 0;
        for state in &automaton.states {
            for target in &state.targets[automaton.cores[state.core].shift_count..] {
                sets.row_mut(row).copy_from_slice(read.row(target.index()));
                row += 1;
            }
        }
        let (includes, lookback) = relations(grammar, automaton, &rows, pruning);
        includes.propagate(&mut sets);
        for &(reduction, goto) in &lookback {
            sets.union_rows(reduction as usize, goto as usize);
        }
        let lookaheads = Lookaheads { sets, rows: (rows.goto_count..rows.count).collect() };
        Ok(Self { lookaheads, read, rows })
    }

    pub fn goto_count(&self) -> usize {
        self.rows.goto_count
    }

    /// The row of a state's transition on the `offset`th of its rules.
    pub fn goto_row(&self, state: usize, offset: usize) -> usize {
        self.rows.first_goto[state] + offset
    }
}

/// For each state, the terminals that it shifts at once or after rules that match nothing.
fn read_sets(grammar: &Augmented, automaton: &Automaton) -> BitMatrix {
    let mut sets = BitMatrix::new(0, grammar.terminal_count);
    let mut reads = Graph::new(automaton.states.len());
    for (number, state) in automaton.states.iter().enumerate() {
        let core = &automaton.cores[state.core];
        sets.push_row(automaton.shifted.row(state.core));
        for transition in core.shift_count..core.symbols.len() {
            if grammar.nullable[core.symbols[transition] as usize] {
                reads.add_edge(number, state.targets[transition].index());
            }
        }
    }
    reads.propagate(&mut sets);
    sets
}

/// Counts the steps of `relations`, and of the unions along them, before any is taken.
fn pay_for_relations(grammar: &Augmented, automaton: &Automaton, budget: &Budget) -> Result<(), LimitError> {
    // For each rule, the steps of following its productions, and the edges that this adds.
    let costs = &mut vec![(0, 0); grammar.symbol_count()][..];
    for (cost, initial_items) in costs.iter_mut().zip(&grammar.initial_items) {
        for initial in initial_items {
            *cost = (cost.0 + 4, cost.1 + 1);
            for pair in grammar.items[initial.0 as usize..].windows(2) {
                if pair[0].next == Augmented::FINISHED {
                    break;
                }
                *cost = (cost.0 + 4, cost.1 + usize::from(grammar.is_rule(pair[0].next) && pair[1].rest_is_nullable));
            }
        }
    }
    for state in &automaton.states {
        let (mut steps, mut edges) = (0, 0usize);
        for &rule in automaton.cores[state.core].goto_symbols() {
            steps += 24 + costs[rule as usize].0;
            edges += costs[rule as usize].1;
        }
        budget.spend(Work::Items, steps)?;
        budget.spend(Work::Lookaheads, edges.saturating_mul(grammar.set_width()) / 4)?;
    }
    Ok(())
}

/// Finds *includes* and *lookback* by following each production from each state that has a transition on its rule.
fn relations(
    grammar: &Augmented,
    automaton: &Automaton,
    rows: &Rows,
    pruning: Option<&Pruning>,
) -> (Graph, Vec<(u32, u32)>) {
    let (cores, states, items) = (&automaton.cores[..], &automaton.states[..], &grammar.items[..]);
    let (first_goto, first_reduction) = (&rows.first_goto[..], &rows.first_reduction[..]);
    let mut includes = Graph::new(rows.goto_count);
    let mut lookback = Vec::new();
    // Most productions that are followed have a single symbol, so the first step is worth a table of its own.
    let first_transition = &mut vec![0; grammar.symbol_count()][..];
    for (origin, origin_state) in states.iter().enumerate() {
        if pruning.is_some_and(|pruning| !pruning.is_reachable[origin]) {
            continue;
        }
        let origin_core = &cores[origin_state.core];
        let symbols = origin_core.symbols.as_slice();
        let mut transition = 0;
        while transition < symbols.len() {
            first_transition[symbols[transition] as usize] = transition;
            transition += 1;
        }
        for (offset, &rule) in origin_core.goto_symbols().iter().enumerate() {
            let goto = first_goto[origin] + offset;
            'productions: for initial in &grammar.initial_items[rule as usize] {
                let (mut at, mut core, mut item) = (origin, origin_core, initial.0 as usize);
                while items[item].next != Augmented::FINISHED {
                    let symbol = items[item].next;
                    if let Some(pruning) = pruning
                        && pruning.lost_shifts[at].binary_search(&TerminalId(symbol)).is_ok()
                    {
                        continue 'productions;
                    }
                    let transition =
                        if at == origin { first_transition[symbol as usize] } else { core.transition_on(symbol) };
                    item += 1;
                    if transition >= core.shift_count && items[item].rest_is_nullable {
                        includes.add_edge(first_goto[at] + transition - core.shift_count, goto);
                    }
                    let StateId(target) = states[at].targets.as_slice()[transition];
                    at = target as usize;
                    core = &cores[states[at].core];
                }
                if let Some(production) = items[item].production {
                    let reduction = first_reduction[at] + place_of(production, core.reductions.as_slice());
                    lookback.push((reduction as u32, goto as u32));
                }
            }
        }
    }
    (includes, lookback)
}

#[inline(always)]
fn place_of(production: ProductionId, reductions: &[ProductionId]) -> usize {
    if reductions.len() == 1 { 0 } else { reductions.partition_point(|other| other.0 < production.0) }
}
