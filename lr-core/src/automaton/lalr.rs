//! Lookaheads after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! The paper's Read set of a transition depends only on the state that it leads to, so it is kept for each state. The
//! Follow sets and the lookaheads are rows of one matrix, so that *includes* and *lookback* are the same kind of union.

use super::{Augmented, Automaton, ItemId, Lookaheads};
use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::limit::{Budget, LimitError, Work};
use crate::{ProductionId, StateId};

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
    /// For each state, the codes of the transitions that no cell shifts on, in ascending order.
    pub lost_shifts: Vec<Vec<u32>>,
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
        let Relations { includes, masked_includes, lookback, .. } =
            Relations::new(grammar, automaton, &rows, pruning, budget)?;
        if masked_includes.is_empty() {
            includes.propagate(&mut sets);
        } else {
            let read = sets.clone();
            for (class, terminals) in grammar.classes.iter().enumerate() {
                budget
                    .spend(Work::Lookaheads, (rows.count + lookback.len() / 4).saturating_mul(4 + terminals.len()))?;
                let (mut includes, mut follow) = (includes.clone(), read.clone());
                for &(from, to, _) in masked_includes.iter().filter(|edge| grammar.passes(edge.2, class)) {
                    includes.add_edge(from, to);
                }
                includes.propagate(&mut follow);
                sets.copy_columns(&follow, terminals);
            }
        }
        for &(reduction, goto) in &lookback {
            sets.union_rows(reduction as usize, goto as usize);
        }
        let lookaheads = Lookaheads { sets, rows: (rows.goto_count..rows.count).collect() }.masked(automaton);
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
pub(crate) fn read_sets(grammar: &Augmented, automaton: &Automaton) -> BitMatrix {
    if let Some(tokens) = &grammar.next_tokens {
        let mut sets = BitMatrix::new(automaton.states.len(), grammar.terminal_count);
        for (number, state) in automaton.states.iter().enumerate() {
            for &item in &automaton.cores[state.core].kernel {
                bits::union(sets.row_mut(number), tokens.first(item));
            }
        }
        return sets;
    }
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

/// Counts the steps of finding the `Relations`, and of the unions along them, before any is taken.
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

/// The relations *includes* and *lookback*, among rows.
struct Relations<'a> {
    includes: Graph,
    /// Further edges, for the terminals that pass through an item.
    masked_includes: Vec<(usize, usize, ItemId)>,
    lookback: Vec<(u32, u32)>,
    grammar: &'a Augmented<'a>,
    automaton: &'a Automaton,
    rows: &'a Rows,
    pruning: Option<&'a Pruning>,
}

impl<'a> Relations<'a> {
    /// Follows each production from each state that has a transition on its rule.
    fn new(
        grammar: &'a Augmented,
        automaton: &'a Automaton,
        rows: &'a Rows,
        pruning: Option<&'a Pruning>,
        budget: &Budget,
    ) -> Result<Self, LimitError> {
        let (cores, states, items) = (&automaton.cores[..], &automaton.states[..], &grammar.items[..]);
        let (first_goto, first_reduction) = (&rows.first_goto[..], &rows.first_reduction[..]);
        let (includes, masked_includes, lookback) = (Graph::new(rows.goto_count), Vec::new(), Vec::new());
        let mut found = Self { includes, masked_includes, lookback, grammar, automaton, rows, pruning };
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
                    loop {
                        let symbol = items[item].next;
                        if let Some(restricted) = &core.restricted
                            && (restricted.has_other_symbols || !has_item(automaton, at, symbol, item as u32))
                        {
                            found.follow_restricted(goto, at, ItemId(item as u32), budget)?;
                            continue 'productions;
                        } else if symbol == Augmented::FINISHED {
                            break;
                        } else if pruning.is_some() && found.is_lost(at, symbol) {
                            continue 'productions;
                        }
                        let transition =
                            if at == origin { first_transition[symbol as usize] } else { core.transition_on(symbol) };
                        item += 1;
                        if transition >= core.shift_count && items[item].rest_is_nullable {
                            found.include(first_goto[at] + transition - core.shift_count, goto, item);
                        }
                        let StateId(target) = states[at].targets.as_slice()[transition];
                        at = target as usize;
                        core = &cores[states[at].core];
                    }
                    if let Some(production) = items[item].production {
                        let reduction = first_reduction[at] + place_of(production, core.reductions.as_slice());
                        found.lookback.push((reduction as u32, goto as u32));
                    }
                }
            }
        }
        Ok(found)
    }

    /// Follows the rest of a production from a state that may have dropped it, or may move it over twins and copies.
    fn follow_restricted(
        &mut self,
        goto: usize,
        from: usize,
        mut item: ItemId,
        budget: &Budget,
    ) -> Result<(), LimitError> {
        let (grammar, automaton, mut reached) = (self.grammar, self.automaton, vec![from]);
        while grammar.item(item).next != Augmented::FINISHED && !reached.is_empty() {
            let symbol = grammar.item(item).next;
            let twin = grammar.twin(symbol).filter(|_| !grammar.is_rule(symbol));
            let codes =
                [Some(symbol), twin].into_iter().flatten().chain(grammar.copies[symbol as usize].iter().copied());
            budget.spend(Work::Items, 24 * reached.len() * (1 + grammar.copies[symbol as usize].len()))?;
            item.0 += 1;
            for at in std::mem::take(&mut reached) {
                let core = &automaton.cores[automaton.states[at].core];
                for transition in codes.clone().filter_map(|code| core.find_transition(code)) {
                    if self.is_lost(at, core.symbols[transition])
                        || automaton.kernel_after(at, transition).binary_search(&item).is_err()
                    {
                        continue;
                    }
                    if transition >= core.shift_count && grammar.item(item).rest_is_nullable {
                        self.include(self.rows.first_goto[at] + transition - core.shift_count, goto, item.0 as usize);
                    }
                    reached.push(automaton.states[at].targets[transition].index());
                }
            }
            reached.sort_unstable();
            reached.dedup();
        }
        for at in reached {
            let reductions = &automaton.cores[automaton.states[at].core].reductions;
            if let Some(place) = reductions.iter().position(|&own| Some(own) == grammar.item(item).production) {
                self.lookback.push(((self.rows.first_reduction[at] + place) as u32, goto as u32));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn include(&mut self, from: usize, to: usize, rest: usize) {
        if self.grammar.items.as_slice()[rest].is_masked {
            self.masked_includes.push((from, to, ItemId(rest as u32)));
        } else {
            self.includes.add_edge(from, to);
        }
    }

    fn is_lost(&self, state: usize, symbol: u32) -> bool {
        self.pruning.is_some_and(|pruning| pruning.lost_shifts[state].binary_search(&symbol).is_ok())
    }
}

/// Whether a state has an item that moves over this symbol.
fn has_item(automaton: &Automaton, state: usize, symbol: u32, item: u32) -> bool {
    let core = &automaton.cores.as_slice()[automaton.states.as_slice()[state].core];
    let transition = core.transition_on(symbol);
    if core.symbols.as_slice().get(transition) != Some(&symbol) {
        return false;
    }
    let (kernel, mut place) = (automaton.kernel_after(state, transition), 0);
    while place < kernel.len() && kernel[place].0 != item + 1 {
        place += 1;
    }
    place < kernel.len()
}

#[inline(always)]
fn place_of(production: ProductionId, reductions: &[ProductionId]) -> usize {
    if reductions.len() == 1 { 0 } else { reductions.partition_point(|other| other.0 < production.0) }
}
