//! Traces each inadequacy back through the automaton, for as long as lookaheads can change its outcome.
//!
//! An annotation on a core says that some path leads from it to a contested cell, and what each of the cell's
//! reductions needs in order to be there: nothing, or the terminal among the lookaheads of certain kernel items.
//!
//! Far from the cell, often a single reduction is still possible. Such an annotation can split no state, and only asks that
//! lookaheads be carried along. Unlike the paper's, it forgets its cell, so that all which ask the same are traced once.

use std::collections::VecDeque;

use super::inadequacies::{ActionSet, Inadequacies};
use super::sources::{Source, Sources};
use crate::automaton::{Augmented, Automaton, ItemId};
use crate::bits::{self, BitMatrix};
use crate::interner::Interner;
use crate::limit::{Budget, LimitError, Work};

/// What one reduction needs: the number of a list of kernel places in `Annotations::lists`, or `ALWAYS`.
type Contribution = u64;

const ALWAYS: Contribution = u64::MAX;
/// The number of the empty list.
const NEVER: Contribution = 0;

pub(super) struct Annotation<'a> {
    /// `None` if it only asks that lookaheads be carried along.
    pub action_set: Option<&'a ActionSet<'a>>,
    pub terminals: &'a [u64],
    /// For each reduction, the places of the kernel items that can bring it about, or `None` if it is always there.
    pub contributions: Vec<Option<&'a [u64]>>,
}

pub(super) struct Annotations<'a> {
    action_sets: &'a [ActionSet<'a>],
    lists: Interner,
    /// The core, the action set and the contributions of each annotation. One that has forgotten its action set has a
    /// number past the last, by its class.
    keys: Interner,
    terminals: BitMatrix,
}

struct Tracer<'a, 'b> {
    found: Annotations<'a>,
    sources: &'b mut Sources<'a>,
    budget: &'b Budget,
    /// For each annotation, the terminals that its predecessors have not been told of.
    untraced: BitMatrix,
    queue: VecDeque<usize>,
    /// Action sets with the bare kinds of their contributions, and whether each of those is split-stable.
    shapes: Interner,
    is_stable: Vec<bool>,
}

/// Terminals that have the same contributions, with the key of their annotation as far as it is known.
struct Piece {
    key: Vec<u64>,
    terminals: Vec<u64>,
}

impl<'a> Annotations<'a> {
    pub fn trace(
        grammar: &Augmented,
        lr0: &Automaton,
        inadequacies: &'a Inadequacies,
        sources: &mut Sources<'a>,
        budget: &Budget,
    ) -> Result<Self, LimitError> {
        let no_sets = || BitMatrix::new(0, grammar.terminal_count);
        let action_sets = inadequacies.action_sets.as_slice();
        let mut found = Self { action_sets, lists: Interner::new(), keys: Interner::new(), terminals: no_sets() };
        found.lists.intern(&[]);
        let (queue, shapes, is_stable) = (VecDeque::new(), Interner::new(), Vec::new());
        let mut tracer = Tracer { found, sources, budget, untraced: no_sets(), queue, shapes, is_stable };

        let final_items = grammar.final_items();
        for inadequacy in &inadequacies.all {
            let reductions = action_sets[inadequacy.action_set].reductions.iter();
            let needs: Vec<_> = reductions.map(|production| Some(vec![final_items[production.index()]])).collect();
            tracer.annotate(inadequacy.core, inadequacy.action_set, &needs, &inadequacy.terminals)?;
        }
        if tracer.queue.is_empty() {
            return Ok(tracer.found);
        }
        let predecessors = predecessors(lr0);
        while let Some(number) = tracer.queue.pop_front() {
            let terminals = tracer.untraced.row(number).to_vec();
            tracer.untraced.row_mut(number).fill(0);
            let key = tracer.found.keys.get(number);
            let (core, action_set) = (key[0] as usize, key[1] as usize);
            let kernel = lr0.cores[core].kernel.as_slice();
            let step_back = |places: &[u64]| places.iter().map(|&place| ItemId(kernel[place as usize].0 - 1)).collect();
            let needs: Vec<_> = key[2..].iter().map(|&each| tracer.found.places(each).map(step_back)).collect();
            for &before in &predecessors[core] {
                tracer.annotate(before as usize, action_set, &needs, &terminals)?;
            }
        }
        Ok(tracer.found)
    }

    /// Each annotation with its core.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Annotation<'_>)> {
        (0..self.keys.len()).map(|number| {
            let key = self.keys.get(number);
            let contributions: Vec<_> = key[2..].iter().map(|&each| self.places(each)).collect();
            let (action_set, terminals) = (self.action_sets.get(key[1] as usize), self.terminals.row(number));
            (key[0] as usize, Annotation { action_set, terminals, contributions })
        })
    }

    fn class(&self, action_set: usize) -> usize {
        self.action_sets.get(action_set).map_or_else(|| action_set - self.action_sets.len(), |set| set.class)
    }

    fn places(&self, contribution: Contribution) -> Option<&[u64]> {
        (contribution != ALWAYS).then(|| self.lists.get(contribution as usize))
    }
}

impl Tracer<'_, '_> {
    /// Annotates a core, given for each reduction the items there whose lookaheads bring it about, if it needs any.
    fn annotate(
        &mut self,
        core: usize,
        action_set: usize,
        needs: &[Option<Vec<ItemId>>],
        terminals: &[u64],
    ) -> Result<(), LimitError> {
        let mut pieces = vec![Piece { key: vec![core as u64, action_set as u64], terminals: terminals.to_vec() }];
        for items in needs {
            let item_count = items.as_ref().map_or(0, Vec::len);
            self.budget.spend(Work::Splitting, (16 + terminals.len()) * (4 * pieces.len() + item_count))?;
            let Some(items) = items else {
                pieces.iter_mut().for_each(|piece| piece.key.push(ALWAYS));
                continue;
            };
            let (mut certain, mut possible) = (vec![0; terminals.len()], vec![0; terminals.len()]);
            let mut places = Vec::new();
            for &item in items {
                match self.sources.of(core, item, self.found.class(action_set))? {
                    Source::Kernel(place) => {
                        possible.copy_from_slice(terminals);
                        places.push(place as u64);
                    }
                    Source::Closure { always, sometimes, inherited } => {
                        bits::union(&mut certain, always);
                        bits::union(&mut possible, sometimes);
                        places.extend_from_slice(inherited);
                    }
                }
            }
            self.budget.spend(Work::Splitting, 4 * places.len())?;
            places.sort_unstable();
            places.dedup();
            let list = self.found.lists.intern(&places) as Contribution;
            pieces = self.refine(pieces, [(&certain, ALWAYS), (&possible, list), (terminals, NEVER)])?;
        }
        pieces.into_iter().try_for_each(|piece| self.add(piece))
    }

    /// Gives each terminal the contribution of the first case that has it.
    fn refine(&self, pieces: Vec<Piece>, cases: [(&[u64], Contribution); 3]) -> Result<Vec<Piece>, LimitError> {
        let mut refined = Vec::with_capacity(pieces.len());
        for mut piece in pieces {
            for (terminals, contribution) in cases {
                if bits::is_subset(&piece.terminals, terminals) {
                    piece.key.push(contribution);
                    refined.push(piece);
                    break;
                }
                if bits::intersects(&piece.terminals, terminals) {
                    self.budget.spend(Work::Splitting, piece.key.len())?;
                    let mut part = Piece { key: piece.key.clone(), terminals: piece.terminals.clone() };
                    part.key.push(contribution);
                    bits::intersect(&mut part.terminals, terminals);
                    bits::subtract(&mut piece.terminals, terminals);
                    refined.push(part);
                }
            }
        }
        Ok(refined)
    }

    /// Drops from a key what cannot matter, and returns whether lookaheads still do.
    fn simplify(&mut self, key: &mut Vec<u64>) -> Result<bool, LimitError> {
        let Some(action_set) = self.found.action_sets.get(key[1] as usize) else {
            return Ok(key[2] != ALWAYS && key[2] != NEVER);
        };
        // Forgetting what cannot matter keeps the annotations of ambiguous grammars from multiplying.
        let contributions = &mut key[2..];
        let certain = (0..contributions.len()).filter(|&place| contributions[place] == ALWAYS);
        if let Some(best) = certain.reduce(|best, place| if action_set.eclipses(place, best) { place } else { best }) {
            for (place, contribution) in contributions.iter_mut().enumerate() {
                if action_set.eclipses(best, place) {
                    *contribution = NEVER;
                }
            }
        }
        if self.is_split_stable(key[1] as usize, &key[2..])? {
            return Ok(false);
        }
        let mut possible = key[2..].iter().copied().filter(|&contribution| contribution != NEVER);
        if let (false, Some(only), None) = (action_set.has_shift, possible.next(), possible.next()) {
            *key = vec![key[0], (self.found.action_sets.len() + action_set.class) as u64, only];
        }
        Ok(true)
    }

    fn add(&mut self, mut piece: Piece) -> Result<(), LimitError> {
        if !self.simplify(&mut piece.key)? {
            return Ok(());
        }
        let count = self.found.keys.len();
        let number = self.found.keys.intern(&piece.key);
        if number == count {
            self.found.terminals.push_row(&piece.terminals);
            self.untraced.push_row(&piece.terminals);
            self.queue.push_back(number);
        } else if !bits::is_subset(&piece.terminals, self.found.terminals.row(number)) {
            if bits::ones(self.untraced.row(number)).next().is_none() {
                self.queue.push_back(number);
            }
            let mut new = piece.terminals.clone();
            bits::subtract(&mut new, self.found.terminals.row(number));
            bits::union(self.found.terminals.row_mut(number), &new);
            bits::union(self.untraced.row_mut(number), &new);
        }
        Ok(())
    }

    /// Whether the outcome is the same whatever the lookaheads are.
    ///
    /// Sets of reductions with one outcome have it together too, so trying the uncertain ones singly is enough.
    fn is_split_stable(&mut self, action_set: usize, contributions: &[Contribution]) -> Result<bool, LimitError> {
        let is_uncertain = |each: Contribution| each != ALWAYS && each != NEVER;
        let mut shape = vec![action_set as u64];
        for &each in contributions {
            shape.push(if is_uncertain(each) { 1 } else { each });
        }
        let number = self.shapes.intern(&shape);
        if number == self.is_stable.len() {
            let action_set = &self.found.action_sets[action_set];
            let with = |extra| action_set.outcome(|place| contributions[place] == ALWAYS || Some(place) == extra);
            let least = with(None);
            let mut is_stable = true;
            for place in (0..contributions.len()).filter(|&place| is_uncertain(contributions[place])) {
                self.budget.spend(Work::Splitting, 32 + 4 * contributions.len())?;
                if with(Some(place)) != least {
                    is_stable = false;
                    break;
                }
            }
            self.is_stable.push(is_stable);
        }
        Ok(self.is_stable[number])
    }
}

fn predecessors(lr0: &Automaton) -> Vec<Vec<u32>> {
    let mut all = vec![Vec::new(); lr0.states.len()];
    let lists = all.as_mut_slice();
    for (number, state) in lr0.states.iter().enumerate() {
        for target in &state.targets {
            lists[target.index()].push(number as u32);
        }
    }
    all
}
