//! The LR(0) automaton, with one state for each core, numbered breadth first.
//!
//! The items that a closure adds depend only on the rules after the kernel's dots, and large grammars repeat the same
//! few closures in thousands of states. So each is computed once, and remembers where its transitions lead.

use super::{Augmented, Automaton, Core, ItemId, Restricted, State, restricted};
use crate::bits::{self, BitMatrix};
use crate::interner::Interner;
use crate::limit::{Budget, Limit, LimitError, MAX_STATES, Work};
use crate::{Algorithm, ProductionId, StateId, TerminalId};

/// A symbol code in the high half and the item reached over it in the low half, so that sorting groups by symbol.
type Move = u64;

/// The moves of a closure on one symbol.
struct Group {
    symbol: u32,
    start: usize,
    end: usize,
    /// The state that these moves lead to when the kernel adds none, once that has happened.
    target: Option<StateId>,
}

/// What closing adds to a kernel.
struct Closure {
    moves: Vec<Move>,
    groups: Vec<Group>,
    empty_productions: Vec<ProductionId>,
    shifted: Vec<u64>,
    /// Whether one of its items has a restriction at the dot, so that it serves no state.
    is_restricted: bool,
}

struct Builder<'a, 'g> {
    grammar: &'a mut Augmented<'g>,
    budget: &'a Budget,
    /// The kernel of each state, as its moves.
    kernels: Interner,
    /// The rules that each of `closures` was started from.
    seeds: Interner,
    closures: Vec<Closure>,
    /// For each symbol code, the number of the last closure that took it in.
    closed_in: Vec<usize>,
    automaton: Automaton,
}

pub(super) fn build(grammar: &mut Augmented, budget: &Budget) -> Result<Automaton, LimitError> {
    let shifted = BitMatrix::new(0, grammar.terminal_count);
    let mut builder = Builder {
        budget,
        kernels: Interner::new(),
        seeds: Interner::new(),
        closures: Vec::new(),
        closed_in: vec![usize::MAX; grammar.symbol_count()],
        automaton: Automaton { cores: Vec::new(), shifted, states: Vec::new(), start_count: grammar.start_items.len() },
        grammar,
    };
    for item in &builder.grammar.start_items {
        builder.kernels.intern(&[item.0.into()]);
    }
    while builder.automaton.states.len() < builder.kernels.len() {
        if builder.kernels.len() > MAX_STATES {
            return Err(LimitError(Limit::States(Algorithm::Lr0)));
        }
        builder.add_next_state()?;
    }
    Ok(builder.automaton)
}

fn move_over(symbol: u32, item: ItemId) -> Move {
    (symbol as u64) << 32 | (item.0 + 1) as u64
}

#[inline(always)]
fn symbol_of(step: Move) -> u32 {
    (step >> 32) as u32
}

impl Builder<'_, '_> {
    fn add_next_state(&mut self) -> Result<(), LimitError> {
        let grammar = &*self.grammar;
        let number = self.automaton.states.len();
        let kernel: Vec<ItemId> = self.kernels.get(number).iter().map(|&step| ItemId(step as u32)).collect();
        self.budget.spend(Work::Items, 48 * kernel.len())?;
        self.budget.spend(Work::Lookaheads, 2 * grammar.set_width())?;
        if grammar.next_tokens.is_some() && kernel.iter().any(|&item| grammar.item(item).is_restricted) {
            return self.add_restricted_state(kernel);
        }
        let mut moves = Vec::new();
        let mut seeds = Vec::new();
        let mut reductions = Vec::new();
        let mut shifted = vec![0; grammar.set_width()];
        for &item in &kernel {
            let facts = grammar.item(item);
            if facts.next == Augmented::FINISHED {
                reductions.extend(facts.production);
                continue;
            }
            if grammar.is_rule(facts.next) {
                seeds.push(facts.next as u64);
            } else {
                bits::insert(&mut shifted, facts.next as usize);
            }
            if facts.next != TerminalId::END.0 {
                moves.push(move_over(facts.next, item));
            }
        }
        moves.sort_unstable();
        seeds.sort_unstable();
        seeds.dedup();

        let closure = self.seeds.intern(&seeds);
        if closure == self.closures.len() {
            let new = self.close(seeds);
            self.budget.spend(Work::Items, 24 * (new.moves.len() + new.empty_productions.len()))?;
            self.budget.spend(Work::Lookaheads, 2 * shifted.len())?;
            self.closures.push(new);
        }
        let (grammar, closure) = (&*self.grammar, &mut self.closures[closure]);
        if closure.is_restricted {
            return self.add_restricted_state(kernel);
        }
        bits::union(&mut shifted, &closure.shifted);
        grammar.add_twins(&mut shifted);
        reductions.extend_from_slice(&closure.empty_productions);
        reductions.sort_unstable();

        let (symbols, targets) = transitions(&moves, closure, &mut self.kernels);
        self.budget.spend(Work::Items, 4 * symbols.len() + closure.moves.len() + 8 * reductions.len())?;
        let shift_count = symbols.partition_point(|&symbol| !grammar.is_rule(symbol));
        self.automaton.cores.push(Core { kernel, symbols, shift_count, reductions, restricted: None });
        self.automaton.shifted.push_row(&shifted);
        self.automaton.states.push(State { core: number, targets });
        Ok(())
    }

    fn add_restricted_state(&mut self, kernel: Vec<ItemId>) -> Result<(), LimitError> {
        let closed = restricted::close(self.grammar, &kernel, self.budget)?;
        let grammar = &*self.grammar;
        self.budget.spend(Work::Items, 32 * closed.moves.len())?;
        let moves: Vec<Move> = closed.moves.iter().map(|&(symbol, item)| move_over(symbol, item)).collect();
        let (mut symbols, mut targets, mut shifted) = (Vec::new(), Vec::new(), vec![0; grammar.set_width()]);
        let mut has_other_symbols = false;
        for group in sorted_by_symbol(&moves, grammar.symbol_count()).chunk_by(|&a, &b| symbol_of(a) == symbol_of(b)) {
            let (symbol, original) = (symbol_of(group[0]), grammar.item(ItemId(group[0] as u32 - 1)).next);
            if !grammar.is_rule(symbol) {
                bits::insert(&mut shifted, symbol as usize);
            }
            if original == TerminalId::END.0 {
                continue;
            }
            // The state after a twin or a copy is that after the original, if it has the same items.
            let key: Vec<Move> = group.iter().map(|&step| move_over(original, ItemId(step as u32 - 1))).collect();
            let target = StateId::new(self.kernels.intern(&key));
            if grammar.is_rule(symbol) || !symbols.binary_search(&original).is_ok_and(|place| targets[place] == target)
            {
                symbols.push(symbol);
                targets.push(target);
                has_other_symbols |= symbol != original;
            }
        }
        let shift_count = symbols.partition_point(|&symbol| !grammar.is_rule(symbol));
        let (reductions, masks) = closed.reductions.into_iter().unzip();
        let restricted = Some(Box::new(Restricted { closure: closed.closure, masks, has_other_symbols }));
        self.automaton.states.push(State { core: self.automaton.cores.len(), targets });
        self.automaton.cores.push(Core { kernel, symbols, shift_count, reductions, restricted });
        self.automaton.shifted.push_row(&shifted);
        Ok(())
    }

    fn close(&mut self, mut pending: Vec<u64>) -> Closure {
        let grammar = &*self.grammar;
        let number = self.closures.len();
        let mut moves = Vec::new();
        let mut empty_productions = Vec::new();
        let mut shifted = vec![0; grammar.set_width()];
        let mut is_restricted = false;
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut self.closed_in[rule as usize], number) == number {
                continue;
            }
            for &item in &grammar.initial_items[rule as usize] {
                let facts = grammar.item(item);
                is_restricted |= facts.is_restricted;
                if facts.next == Augmented::FINISHED {
                    empty_productions.extend(facts.production);
                    continue;
                }
                moves.push(move_over(facts.next, item));
                if grammar.is_rule(facts.next) {
                    pending.push(facts.next as u64);
                } else {
                    bits::insert(&mut shifted, facts.next as usize);
                }
            }
        }
        let moves = sorted_by_symbol(&moves, grammar.symbol_count());
        let mut groups = Vec::new();
        let (steps, mut end) = (moves.as_slice(), 0);
        while end < steps.len() {
            let (symbol, start) = (symbol_of(steps[end]), end);
            while end < steps.len() && symbol_of(steps[end]) == symbol {
                end += 1;
            }
            groups.push(Group { symbol, start, end, target: None });
        }
        Closure { moves, groups, empty_productions, shifted, is_restricted }
    }
}

/// Sorts moves. Unoptimised, a counting sort is much the faster where the symbols are not far more than the moves.
fn sorted_by_symbol(moves: &[Move], symbol_count: usize) -> Vec<Move> {
    let mut result = moves.to_vec();
    if moves.len() * 32 < symbol_count {
        result.sort_unstable();
        return result;
    }
    let sorted = result.as_mut_slice();
    let places = &mut vec![0usize; symbol_count + 1][..];
    for &step in moves {
        places[symbol_of(step) as usize + 1] += 1;
    }
    for symbol in 1..symbol_count {
        places[symbol] += places[symbol - 1];
    }
    for &step in moves {
        let place = &mut places[symbol_of(step) as usize];
        sorted[*place] = step;
        *place += 1;
    }
    for group in sorted.chunk_by_mut(|&a, &b| symbol_of(a) == symbol_of(b)) {
        if group.len() > 1 {
            group.sort_unstable();
        }
    }
    result
}

/// Merges the sorted moves of a kernel with those of its closure, and numbers the kernels that they lead to.
fn transitions(moves: &[Move], closure: &mut Closure, kernels: &mut Interner) -> (Vec<u32>, Vec<StateId>) {
    let groups = closure.groups.as_mut_slice();
    let mut symbols = Vec::with_capacity(moves.len() + groups.len());
    let mut targets = Vec::with_capacity(moves.len() + groups.len());
    let (mut next_move, mut next_group) = (0, 0);
    loop {
        let symbol = if next_move < moves.len() { symbol_of(moves[next_move]) } else { u32::MAX };
        while next_group < groups.len() && groups[next_group].symbol < symbol {
            let group = &mut groups[next_group];
            symbols.push(group.symbol);
            targets.push(match group.target {
                Some(target) => target,
                None => *group.target.insert(StateId::new(kernels.intern(&closure.moves[group.start..group.end]))),
            });
            next_group += 1;
        }
        if next_move == moves.len() {
            return (symbols, targets);
        }
        let mut kernel = Vec::new();
        while next_move < moves.len() && symbol_of(moves[next_move]) == symbol {
            kernel.push(moves[next_move]);
            next_move += 1;
        }
        if next_group < groups.len() && groups[next_group].symbol == symbol {
            kernel.extend_from_slice(&closure.moves[groups[next_group].start..groups[next_group].end]);
            kernel.sort_unstable();
            next_group += 1;
        }
        symbols.push(symbol);
        targets.push(StateId::new(kernels.intern(&kernel)));
    }
}
