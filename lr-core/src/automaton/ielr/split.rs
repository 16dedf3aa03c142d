//! Builds the states again, merging two of one core unless an annotation would get different outcomes from them.
//!
//! Only the lookaheads that annotations ask about are carried along, so a core without any keeps its single state.

use std::collections::VecDeque;

use super::annotations::{Annotation, Annotations};
use super::inadequacies::ActionSet;
use super::sources::{Source, Sources};
use crate::automaton::{Automaton, ItemId, State};
use crate::limit::{Budget, Limit, LimitError, MAX_STATES, Work};
use crate::{Algorithm, StateId, bits};

/// The lookaheads of a state's kernel items, side by side.
type KernelSets = Vec<u64>;

/// What is known of a core that has annotations.
#[derive(Default)]
struct Annotated<'a> {
    /// Those that can split it.
    annotations: Vec<(&'a ActionSet<'a>, Annotation<'a>)>,
    /// The lookaheads that any annotation asks about.
    filter: KernelSets,
    /// The places of the kernel items that have any of those.
    places: Vec<usize>,
    /// The states of this core that have been reached.
    isocores: Vec<StateId>,
}

struct Splitter<'a, 'b> {
    lr0: &'b Automaton,
    sources: &'b mut Sources<'a>,
    budget: &'b Budget,
    /// The words in a set of terminals.
    width: usize,
    annotated: Vec<Annotated<'b>>,
    states: Vec<State>,
    /// Empty for a state that has no annotations or has not been reached.
    lookaheads: Vec<KernelSets>,
    /// The states whose successors have not seen their latest lookaheads.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

/// The states of the IELR automaton, or `None` if they are those of `lr0`.
pub(super) fn states(
    lr0: &Automaton,
    annotations: &Annotations,
    sources: &mut Sources,
    budget: &Budget,
) -> Result<Option<Vec<State>>, LimitError> {
    let (count, width) = (lr0.cores.len(), lr0.shifted.row(0).len());
    let mut annotated: Vec<Annotated> = lr0.cores.iter().map(|_| Annotated::default()).collect();
    for (core, annotation) in annotations.iter() {
        annotated[core].add(annotation, lr0.cores[core].kernel.len(), width, budget)?;
    }
    let is_annotated: Vec<bool> = annotated.iter().map(|core| !core.filter.is_empty()).collect();
    if !is_annotated.contains(&true) {
        return Ok(None);
    }
    // Cores are numbered breadth first, so each state has been reached by the time that its turn comes.
    let (states, lookaheads) = (lr0.states.clone(), vec![Vec::new(); count]);
    let (queue, is_queued) = ((0..count).collect(), vec![true; count]);
    let mut splitter = Splitter { lr0, sources, budget, width, annotated, states, lookaheads, queue, is_queued };
    while let Some(state) = splitter.queue.pop_front() {
        splitter.is_queued[state] = false;
        splitter.update_successors(state, &is_annotated)?;
    }
    Ok((splitter.states.len() > count).then(|| without_orphans(splitter.states, lr0)))
}

impl<'a> Annotated<'a> {
    fn add(
        &mut self,
        annotation: Annotation<'a>,
        size: usize,
        width: usize,
        budget: &Budget,
    ) -> Result<(), LimitError> {
        if self.filter.is_empty() {
            budget.spend(Work::Splitting, 4 * size * width)?;
            self.filter = vec![0; size * width];
        }
        for &place in annotation.contributions.iter().flatten().copied().flatten() {
            let wanted = &mut self.filter[place as usize * width..][..width];
            if bits::ones(wanted).next().is_none() {
                self.places.push(place as usize);
            }
            bits::union(wanted, annotation.terminals);
        }
        self.annotations.extend(annotation.action_set.map(|action_set| (action_set, annotation)));
        Ok(())
    }
}

impl Splitter<'_, '_> {
    fn update_successors(&mut self, state: usize, is_annotated: &[bool]) -> Result<(), LimitError> {
        let cores = self.lr0.states[self.states[state].core].targets.as_slice();
        self.budget.spend(Work::Splitting, cores.len() / 4)?;
        let mut transition = 0;
        while transition < cores.len() {
            let core = cores[transition].index();
            if is_annotated[core] {
                let lookaheads = self.passed_on(state, core)?;
                let present = self.states[state].targets[transition];
                self.states[state].targets[transition] = self.enter(core, present, lookaheads)?;
            }
            transition += 1;
        }
        Ok(())
    }

    /// The lookaheads that a state gives to its successor of this core.
    fn passed_on(&mut self, state: usize, core: usize) -> Result<KernelSets, LimitError> {
        let (width, annotated, own) = (self.width, &self.annotated[core], self.lookaheads[state].as_slice());
        self.budget.spend(
            Work::Splitting,
            annotated.filter.len() + 16 * annotated.places.len() * self.sources.classes().len(),
        )?;
        let mut passed = vec![0; annotated.filter.len()];
        for &place in &annotated.places {
            let range = place * width..(place + 1) * width;
            let set = &mut passed[range.clone()];
            let item = ItemId(self.lr0.cores[core].kernel[place].0 - 1);
            for (class, terminals) in self.sources.classes().iter().enumerate() {
                match self.sources.of(self.states[state].core, item, class)? {
                    Source::Kernel(from) => add_lookaheads(set, own, &[from as u64], terminals),
                    Source::Closure { always, inherited, .. } => {
                        self.budget.spend(Work::Splitting, inherited.len() * width)?;
                        bits::union_within(set, always, terminals);
                        add_lookaheads(set, own, inherited, terminals);
                    }
                }
            }
            bits::intersect(set, &annotated.filter[range]);
        }
        Ok(passed)
    }

    /// Finds or makes a state of the core that can take these lookaheads, trying `present` first.
    fn enter(&mut self, core: usize, present: StateId, lookaheads: KernelSets) -> Result<StateId, LimitError> {
        if self.annotated[core].isocores.is_empty() {
            self.annotated[core].isocores.push(present);
            self.lookaheads[present.index()] = lookaheads;
            return Ok(present);
        }
        let others = self.annotated[core].isocores.iter().copied().filter(|&other| other != present);
        for candidate in std::iter::once(present).chain(others) {
            let known = &self.lookaheads[candidate.index()];
            if self.are_compatible(core, known, &lookaheads)? {
                if !bits::is_subset(&lookaheads, known) {
                    bits::union(&mut self.lookaheads[candidate.index()], &lookaheads);
                    if !std::mem::replace(&mut self.is_queued[candidate.index()], true) {
                        self.queue.push_back(candidate.index());
                    }
                }
                return Ok(candidate);
            }
        }
        let new = self.states.len();
        if new >= MAX_STATES {
            return Err(LimitError(Limit::States(Algorithm::Ielr)));
        }
        self.budget.spend(Work::Splitting, 3 * self.lr0.states[core].targets.len() + 2 * lookaheads.len())?;
        self.states.push(self.lr0.states[core].clone());
        self.lookaheads.push(lookaheads);
        self.is_queued.push(true);
        self.queue.push_back(new);
        self.annotated[core].isocores.push(StateId::new(new));
        Ok(StateId::new(new))
    }

    fn are_compatible(&self, core: usize, one: &[u64], other: &[u64]) -> Result<bool, LimitError> {
        self.budget.spend(Work::Splitting, 8 + one.len() / 2)?;
        if one == other {
            return Ok(true);
        }
        let width = self.width;
        for (action_set, annotation) in &self.annotated[core].annotations {
            let (first, second) = (self.reduced(annotation, one)?, self.reduced(annotation, other)?);
            let mut differing = vec![0; width];
            for word in 0..first.len() {
                differing[word % width] |= first[word] ^ second[word];
            }
            for terminal in bits::ones(&differing) {
                self.budget.spend(Work::Splitting, 64 + 8 * annotation.contributions.len())?;
                let outcome =
                    |sets: &[u64]| action_set.outcome(|place| bits::contains(sets, place * width * 64 + terminal));
                if !outcome(&first).agrees_with(&outcome(&second)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The terminals on which these lookaheads would bring about each of an annotation's reductions, side by side.
    fn reduced(&self, annotation: &Annotation, lookaheads: &[u64]) -> Result<Vec<u64>, LimitError> {
        let mut sets = vec![0; annotation.contributions.len() * self.width];
        for (set, contribution) in sets.chunks_mut(self.width).zip(&annotation.contributions) {
            self.budget.spend(Work::Splitting, (8 + self.width) * (2 + contribution.map_or(0, <[u64]>::len)))?;
            match contribution {
                None => set.copy_from_slice(annotation.terminals),
                Some(places) => add_lookaheads(set, lookaheads, places, annotation.terminals),
            }
        }
        Ok(sets)
    }
}

/// Adds to `set` those of `terminals` that the kernel items at these places have as lookaheads, if the state keeps any.
fn add_lookaheads(set: &mut [u64], kernel: &[u64], places: &[u64], terminals: &[u64]) {
    if !kernel.is_empty() {
        for &place in places {
            let start = place as usize * set.len();
            bits::union_within(set, &kernel[start..start + set.len()], terminals);
        }
    }
}

/// Drops the states that lost all their predecessors as lookaheads grew, and numbers the rest breadth first.
fn without_orphans(mut states: Vec<State>, lr0: &Automaton) -> Vec<State> {
    const UNSEEN: u32 = u32::MAX;
    let renumbered = &mut vec![UNSEEN; states.len()][..];
    let mut order: Vec<usize> = (0..lr0.start_count).collect();
    order.iter().for_each(|&start| renumbered[start] = start as u32);
    let mut kept = Vec::with_capacity(states.len());
    while kept.len() < order.len() {
        let old = &mut states[order[kept.len()]];
        let mut state = State { core: old.core, targets: std::mem::take(&mut old.targets) };
        for target in &mut state.targets {
            if renumbered[target.index()] == UNSEEN {
                renumbered[target.index()] = order.len() as u32;
                order.push(target.index());
            }
            *target = StateId(renumbered[target.index()]);
        }
        kept.push(state);
    }
    kept
}
