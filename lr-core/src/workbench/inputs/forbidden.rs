//! Sets of terminals that may not come next, each stored once.

use std::collections::HashMap;

use crate::ids::define_id;
use crate::{TerminalId, TerminalSet, bits};

define_id! {
    /// One of the sets.
    ForbiddenId
}

impl ForbiddenId {
    pub const NOTHING: Self = Self(0);
}

#[derive(Clone)]
pub(super) struct ForbiddenSets {
    sets: Vec<TerminalSet>,
    ids: HashMap<TerminalSet, ForbiddenId>,
}

impl ForbiddenSets {
    pub fn new(terminal_count: usize) -> Self {
        let mut sets = Self { sets: Vec::new(), ids: HashMap::new() };
        sets.intern(TerminalSet::empty(terminal_count));
        sets
    }

    pub fn intern(&mut self, set: TerminalSet) -> ForbiddenId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            ForbiddenId::new(self.sets.len() - 1)
        })
    }

    pub fn forbids(&self, forbidden: ForbiddenId, terminal: TerminalId) -> bool {
        forbidden != ForbiddenId::NOTHING && self.sets[forbidden.index()].contains(terminal)
    }

    pub fn is_within(&self, part: ForbiddenId, whole: ForbiddenId) -> bool {
        part == ForbiddenId::NOTHING
            || part == whole
            || bits::is_subset(&self.sets[part.index()].words, &self.sets[whole.index()].words)
    }

    pub fn union(&mut self, one: ForbiddenId, other: ForbiddenId) -> ForbiddenId {
        if self.is_within(other, one) {
            return one;
        }
        if self.is_within(one, other) {
            return other;
        }
        let mut both = self.sets[one.index()].clone();
        bits::union(&mut both.words, &self.sets[other.index()].words);
        self.intern(both)
    }

    /// For each terminal, the first that is in exactly the same sets.
    pub fn representatives(&self, terminal_count: usize) -> Vec<TerminalId> {
        let mut memberships: Vec<Vec<usize>> = vec![Vec::new(); terminal_count];
        for (index, set) in self.sets.iter().enumerate() {
            set.iter().for_each(|terminal| memberships[terminal.index()].push(index));
        }
        let mut firsts = HashMap::new();
        let terminals = memberships.into_iter().enumerate();
        terminals.map(|(terminal, sets)| *firsts.entry(sets).or_insert(TerminalId::new(terminal))).collect()
    }
}
