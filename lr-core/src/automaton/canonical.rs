//! Knuth's canonical LR(1) automaton, as a split of the LR(0) cores.
//!
//! A state is a core with a lookahead set for each kernel item. How those sets reach the closure, the successors and
//! the reductions is the same for all states of a core, so it is worked out once, and no state is ever closed.

use super::lalr::read_sets;
use super::{Augmented, Automaton, Core, ItemId, Lookaheads, State};
use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::interner::Interner;
use crate::limit::{Budget, Limit, LimitError, MAX_STATES, Work};
use crate::{Algorithm, StateId};

/// How lookaheads pass through one core.
///
/// A *slot* holds a lookahead set. There is one for each kernel item, and after those one for each rule of the closure.
struct Flow {
    /// For each rule of the closure, the terminals that follow it whatever the kernel's lookaheads are.
    spontaneous: BitMatrix,
    /// For each class of terminals and each rule of the closure, the kernel items whose lookaheads follow it too.
    inherited: Vec<BitMatrix>,
    /// The slot that feeds each kernel item of the first successor, then of the second, and so on.
    successor_slots: Vec<usize>,
    /// The slot that feeds each reduction.
    reduction_slots: Vec<usize>,
    /// What each state of the core costs.
    steps: usize,
}

/// Replaces the states of an LR(0) automaton by the canonical ones.
pub(super) fn split(grammar: &Augmented, automaton: &mut Automaton, budget: &Budget) -> Result<Lookaheads, LimitError> {
    budget.spend(Work::Lookaheads, automaton.states.len().saturating_mul(2 * grammar.set_width()))?;
    let read = read_sets(grammar, automaton);
    let cores = automaton.cores.as_slice();
    let mut flows: Vec<Option<Flow>> = cores.iter().map(|_| None).collect();
    let mut sets = Interner::new();
    // The key of a state is its core, then the number in `sets` of each kernel item's lookaheads.
    let mut keys = Interner::new();
    let mut key = vec![0; 1 + cores.iter().map(|core| core.kernel.len()).max().unwrap_or(0)];
    let key = key.as_mut_slice();
    let nothing = sets.intern(&vec![0; grammar.set_width()]) as u64;
    for start in 0..grammar.start_items.len() {
        keys.intern(&[start as u64, nothing]);
    }
    // The last state found for each core with a single kernel item, and its lookaheads. Long lists of keywords lead to
    // the same states again and again.
    let recent = &mut vec![(u64::MAX, StateId(0)); cores.len()][..];

    let (mut states, mut rows) = (Vec::new(), Vec::new());
    while states.len() < keys.len() {
        if keys.len() > MAX_STATES {
            return Err(LimitError(Limit::States(Algorithm::Lr1)));
        }
        let own_key = keys.get(states.len());
        let core = own_key[0] as usize;
        let flow = match &mut flows[core] {
            Some(flow) => flow,
            unknown => unknown.insert(Flow::new(grammar, &read, automaton, core, budget)?),
        };
        budget.spend(Work::CanonicalStates, flow.steps)?;
        let slots = &flow.fill_slots(grammar, &own_key[1..], cores[core].goto_symbols().len(), &mut sets)[..];
        rows.extend(flow.reduction_slots.iter().map(|&slot| slots[slot] as usize));

        let sources = flow.successor_slots.as_slice();
        let mut targets = automaton.states[core].targets.clone();
        let mut source = 0;
        for target in &mut targets {
            let successor = target.index();
            let size = cores[successor].kernel.len();
            if size == 1 && recent[successor].0 == slots[sources[source]] {
                *target = recent[successor].1;
                source += 1;
                continue;
            }
            key[0] = successor as u64;
            let mut filled = 0;
            while filled < size {
                filled += 1;
                key[filled] = slots[sources[source]];
                source += 1;
            }
            *target = StateId::new(keys.intern(&key[..size + 1]));
            recent[successor] = (key[1], *target);
        }
        states.push(State { core, targets });
    }

    automaton.states = states;
    let mut matrix = BitMatrix::new(0, grammar.terminal_count);
    for number in 0..sets.len() {
        matrix.push_row(sets.get(number));
    }
    Ok(Lookaheads { sets: matrix, rows }.masked(automaton))
}

impl Flow {
    fn new(
        grammar: &Augmented,
        read: &BitMatrix,
        lr0: &Automaton,
        number: usize,
        budget: &Budget,
    ) -> Result<Self, LimitError> {
        let core = &lr0.cores[number];
        let rules = core.goto_symbols();
        let closure_size: usize = rules.iter().map(|&code| grammar.initial_items[code as usize].len()).sum();
        let widths = grammar.set_width() + core.kernel.len() / 64;
        budget.spend(Work::CanonicalStates, 16 * (core.kernel.len() + closure_size) + 2 * rules.len() * widths)?;
        let mut read_here = BitMatrix::new(0, grammar.terminal_count);
        for target in &lr0.states[number].targets[core.shift_count..] {
            read_here.push_row(read.row(target.index()));
        }
        let (mut spontaneous, mut inherited) = (read_here.clone(), Vec::new());
        for (class, terminals) in grammar.classes.iter().enumerate() {
            let (mut follow, mut places) = (read_here.clone(), BitMatrix::new(rules.len(), core.kernel.len()));
            let mut ends = Graph::new(rules.len());
            for rule in 0..rules.len() {
                let after = lr0.kernel_after(number, core.shift_count + rule);
                budget.spend(Work::CanonicalStates, after.len() * (4 + widths / 4))?;
                for item in after.iter().filter(|&&item| grammar.passes(item, class)) {
                    let slot = slot_of(grammar, core, ItemId(item.0 - 1));
                    match slot.checked_sub(core.kernel.len()) {
                        Some(owner) => ends.add_edge(rule, owner),
                        None => bits::insert(places.row_mut(rule), slot),
                    }
                }
            }
            ends.propagate(&mut follow);
            ends.propagate(&mut places);
            spontaneous.copy_columns(&follow, terminals);
            inherited.push(places);
        }

        let mut successor_slots = Vec::new();
        for target in &lr0.states[number].targets {
            for item in &lr0.cores[target.index()].kernel {
                successor_slots.push(slot_of(grammar, core, ItemId(item.0 - 1)));
            }
        }
        let slot_of_reduction = |&production| {
            let is_finished = |item: &ItemId| {
                grammar.item(*item).production == Some(production) && grammar.item(*item).next == Augmented::FINISHED
            };
            let of_rule = || core.kernel.len() + core.transition_on(grammar.owner(production)) - core.shift_count;
            core.kernel.iter().position(is_finished).unwrap_or_else(of_rule)
        };
        budget.spend(Work::CanonicalStates, core.reductions.len() * core.kernel.len())?;
        let reduction_slots: Vec<_> = core.reductions.iter().map(slot_of_reduction).collect();
        let heirs_in =
            |places: &BitMatrix| (0..rules.len()).map(|rule| bits::ones(places.row(rule)).count()).sum::<usize>();
        let heirs: usize = inherited.iter().map(heirs_in).sum();
        let transitions = 4 * core.symbols.len() + 2 * successor_slots.len() + 4 * core.reductions.len();
        let steps = transitions + rules.len() * inherited.len() * (16 + 2 * widths) + heirs * (4 + widths / 4);
        Ok(Self { spontaneous, inherited, successor_slots, reduction_slots, steps })
    }

    /// The number in `sets` of what each slot holds, given those of the kernel.
    fn fill_slots(&self, grammar: &Augmented, kernel: &[u64], rule_count: usize, sets: &mut Interner) -> Vec<u64> {
        let mut slots = kernel.to_vec();
        let mut set = Vec::new();
        for rule in 0..rule_count {
            set.clear();
            set.extend_from_slice(self.spontaneous.row(rule));
            for (places, class) in self.inherited.iter().zip(&grammar.classes) {
                for item in bits::ones(places.row(rule)) {
                    bits::union_within(&mut set, sets.get(kernel[item] as usize), class);
                }
            }
            slots.push(sets.intern(&set) as u64);
        }
        slots
    }
}

/// The slot that holds the lookaheads of one of the core's items.
fn slot_of(grammar: &Augmented, core: &Core, item: ItemId) -> usize {
    let facts = grammar.item(item);
    match facts.production {
        Some(production) if facts.dot == 0 => {
            core.kernel.len() + core.transition_on(grammar.owner(production)) - core.shift_count
        }
        _ => core.place_of(item),
    }
}
