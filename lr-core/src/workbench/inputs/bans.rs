//! Sets of terminals that may not come next, each stored once.

use std::collections::HashMap;

use crate::{TerminalId, TerminalSet, bits};

/// The index of a set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ban(u32);

impl Ban {
    pub const NOTHING: Self = Self(0);
}

#[derive(Clone)]
pub(super) struct Bans {
    sets: Vec<TerminalSet>,
    ids: HashMap<TerminalSet, Ban>,
}

impl Bans {
    pub fn new(terminal_count: usize) -> Self {
        let mut bans = Self { sets: Vec::new(), ids: HashMap::new() };
        bans.intern(TerminalSet::empty(terminal_count));
        bans
    }

    pub fn intern(&mut self, set: TerminalSet) -> Ban {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            Ban(self.sets.len() as u32 - 1)
        })
    }

    pub fn forbids(&self, ban: Ban, terminal: TerminalId) -> bool {
        ban.0 != 0 && self.sets[ban.0 as usize].contains(terminal)
    }

    pub fn is_within(&self, part: Ban, whole: Ban) -> bool {
        part.0 == 0
            || part.0 == whole.0
            || bits::is_subset(&self.sets[part.0 as usize].words, &self.sets[whole.0 as usize].words)
    }

    pub fn union(&mut self, one: Ban, other: Ban) -> Ban {
        if self.is_within(other, one) {
            return one;
        }
        if self.is_within(one, other) {
            return other;
        }
        let mut both = self.sets[one.0 as usize].clone();
        bits::union(&mut both.words, &self.sets[other.0 as usize].words);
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
