//! The cells in which LALR has several actions.
//!
//! The paper takes one terminal at a time. Here the terminals that a state settles in the same way travel as a set,
//! as the operators of a large grammar would otherwise each repeat the same search.

use crate::automaton::{Augmented, Automaton, Lookaheads};
use crate::interner::Interner;
use crate::limit::{Budget, LimitError, Work};
use crate::resolution::{Outcome, Verdict};
use crate::{Grammar, Preference, ProductionId, TerminalId, bits};

/// The actions that compete for a cell, and how they are settled.
pub(super) struct ActionSet<'g> {
    grammar: &'g Grammar,
    /// One of the terminals on which every reduction gets the same verdict.
    terminal: TerminalId,
    /// The class that all its terminals are in.
    pub class: usize,
    pub has_shift: bool,
    /// Whether one of the reductions has a lookahead mark.
    may_fork: bool,
    /// In ascending order.
    pub reductions: Vec<ProductionId>,
}

impl ActionSet<'_> {
    /// Whether the reduction at one place leaves that at another without any effect on the outcome.
    pub fn eclipses(&self, place: usize, other: usize) -> bool {
        let insists =
            |place: usize| self.grammar.settling_preference(self.reductions[place]) == Some(Preference::Reduce);
        if insists(place) {
            place < other || !insists(other)
        } else {
            !self.has_shift && !self.may_fork && place < other && !insists(other)
        }
    }

    /// The outcome in a state that has the shift, if there is one, and the reductions at these places.
    pub fn outcome(&self, is_present: impl Fn(usize) -> bool) -> Outcome {
        let present = (0..self.reductions.len()).filter(|&place| is_present(place));
        let reductions = present.map(|place| self.reductions[place]).collect();
        Outcome::of(self.grammar, self.terminal, self.has_shift, reductions, self.may_fork)
    }
}

/// The cells of one core that have the same action set.
pub(super) struct Inadequacy {
    pub core: usize,
    /// An index into `Inadequacies::action_sets`.
    pub action_set: usize,
    pub terminals: Vec<u64>,
}

pub(super) struct Inadequacies<'g> {
    pub action_sets: Vec<ActionSet<'g>>,
    pub all: Vec<Inadequacy>,
}

impl<'g> Inadequacies<'g> {
    pub fn find(
        augmented: &'g Augmented,
        lr0: &Automaton,
        lookaheads: &Lookaheads,
        budget: &Budget,
    ) -> Result<Self, LimitError> {
        let grammar = &*augmented.source;
        let mut found = Self { action_sets: Vec::new(), all: Vec::new() };
        let mut keys = Interner::new();
        // For each action set, its place in `all` for the last core that had it.
        let mut latest: Vec<usize> = Vec::new();
        let mut rows = lookaheads.rows.as_slice();
        for (number, core) in lr0.cores.iter().enumerate() {
            let own;
            (own, rows) = rows.split_at(core.reductions.len());
            if own.is_empty() {
                continue;
            }
            let sets: Vec<&[u64]> = own.iter().map(|&row| lookaheads.sets.row(row)).collect();
            let shifted = lr0.shifted.row(number);
            let first_of_core = found.all.len();
            for code in bits::ones(&bits::repeated(shifted, &sets)) {
                budget.spend(Work::Splitting, 8 + 4 * sets.len())?;
                let (terminal, has_shift) = (augmented.terminal(code), bits::contains(shifted, code));
                let class = augmented.classes.iter().take_while(|class| !bits::contains(class, code)).count();
                let (mut reductions, mut key) = (Vec::new(), vec![(class as u64) << 1 | u64::from(has_shift)]);
                for (&production, set) in core.reductions.iter().zip(&sets) {
                    if bits::contains(set, code) {
                        let verdict = Verdict::of_production(grammar, production, has_shift.then_some(terminal));
                        key.push(u64::from(production.0) << 8 | verdict.map_or(0, |verdict| verdict as u64 + 1));
                        reductions.push(production);
                    }
                }
                let action_set = keys.intern(&key);
                if action_set == found.action_sets.len() {
                    let may_fork = reductions.iter().any(|&production| grammar.has_lookahead(production));
                    found.action_sets.push(ActionSet { grammar, terminal, class, has_shift, may_fork, reductions });
                    latest.push(usize::MAX);
                }
                if !(first_of_core..found.all.len()).contains(&latest[action_set]) {
                    budget.spend(Work::Splitting, shifted.len())?;
                    latest[action_set] = found.all.len();
                    found.all.push(Inadequacy { core: number, action_set, terminals: vec![0; shifted.len()] });
                }
                bits::insert(&mut found.all[latest[action_set]].terminals, code);
            }
        }
        Ok(found)
    }
}
