//! Sequences of choices, as ropes that share their parts.
//!
//! Where two readings meet, the first choice in which they differ decides between them, by `#[prefer(…)]`. If it does not,
//! the log keeps one reading and a note of the tie.

use alloc::vec::Vec;

use crate::Span;
use crate::error::{Ambiguity, Reading};
use crate::ids::{Choice, ForkId};
use crate::tables::{Action, Tables};

// The values of `ForkTables::preferences`.
const PREFERS_SHIFT: usize = 1;
const PREFERS_REDUCE: usize = 2;

/// An index into [`Logs::entries`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LogId(u32);

impl LogId {
    pub(super) const EMPTY: Self = Self(u32::MAX);
}

/// An index into [`Logs::decisions`].
#[derive(Clone, Copy)]
struct DecisionId(u32);

#[derive(Clone, Copy)]
struct Decision {
    fork: ForkId,
    choice: Choice,
    token: Span,
}

/// At this position another reading makes the `other` decision, and is no worse.
#[derive(Clone, Copy)]
struct Tie {
    position: u32,
    own: DecisionId,
    other: DecisionId,
}

#[derive(Clone, Copy)]
enum Shape {
    One(DecisionId),
    Pair(LogId, LogId),
    /// No tie inside the log comes before this one.
    Tied(LogId, Tie),
}

#[derive(Clone, Copy)]
struct Entry {
    shape: Shape,
    length: u32,
    has_tie: bool,
}

#[derive(Default)]
pub(super) struct Logs {
    entries: Vec<Entry>,
    decisions: Vec<Decision>,
    /// The parts of two logs that a walk has still to visit, the first on top.
    walks: [Vec<LogId>; 2],
}

impl Logs {
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.decisions.clear();
    }

    pub(super) fn size(&self) -> usize {
        self.entries.len() + self.decisions.len()
    }

    fn entry(&self, log: LogId) -> Entry {
        self.entries[log.0 as usize]
    }

    fn add(&mut self, shape: Shape, length: u32, has_tie: bool) -> LogId {
        self.entries.push(Entry { shape, length, has_tie });
        LogId(self.entries.len() as u32 - 1)
    }

    pub(super) fn one(&mut self, fork: ForkId, choice: Choice, token: Span) -> LogId {
        self.decisions.push(Decision { fork, choice, token });
        self.add(Shape::One(DecisionId(self.decisions.len() as u32 - 1)), 1, false)
    }

    pub(super) fn join(&mut self, first: LogId, second: LogId) -> LogId {
        match (first, second) {
            (LogId::EMPTY, only) | (only, LogId::EMPTY) => only,
            _ => {
                let (left, right) = (self.entry(first), self.entry(second));
                self.add(
                    Shape::Pair(first, second),
                    left.length.saturating_add(right.length),
                    left.has_tie | right.has_tie,
                )
            }
        }
    }

    /// The better of two readings of the same text from the same stack.
    pub(super) fn better(&mut self, tables: &Tables, first: LogId, second: LogId, steps: &mut usize) -> LogId {
        let Some(difference) = self.first_difference(first, second, steps) else { return first };
        let Tie { position, own, other } = difference;
        let (winner, decision, loser) =
            if self.beats(tables, other, own) { (second, other, first) } else { (first, own, second) };
        let is_open = !self.beats(tables, own, other) && !self.beats(tables, other, own);
        // Up to the difference, a reading that ties with the loser ties with the winner too.
        let inherited = self.first_tie(loser, steps).and_then(|tie| match tie.position.cmp(&position) {
            core::cmp::Ordering::Less => Some(tie),
            core::cmp::Ordering::Equal if !self.beats(tables, decision, tie.other) => {
                Some(Tie { own: decision, ..tie })
            }
            _ => None,
        });
        let known = self.first_tie(winner, steps).map_or(u32::MAX, |tie| tie.position);
        match inherited.or(is_open.then_some(difference)).filter(|tie| tie.position < known) {
            Some(tie) => self.add(Shape::Tied(winner, tie), self.entry(winner).length, true),
            None => winner,
        }
    }

    /// The place of a decision in the tables of forks, and whether it ends an alternative.
    fn choice(&self, tables: &Tables, id: DecisionId) -> (usize, bool) {
        let Decision { fork, choice, .. } = self.decisions[id.0 as usize];
        let index = tables.forks.and_then(|forks| forks.index(fork, choice)).unwrap_or_default();
        (index, matches!(tables.choice(fork, choice), Action::Reduce(_)))
    }

    fn beats(&self, tables: &Tables, own: DecisionId, other: DecisionId) -> bool {
        let ((own, own_reduces), (other, _)) = (self.choice(tables, own), self.choice(tables, other));
        let preference = |index| tables.forks.map_or(0, |forks| forks.preferences.get(index));
        (preference(own) == PREFERS_REDUCE && preference(other) != PREFERS_REDUCE)
            || (!own_reduces && preference(other) == PREFERS_SHIFT)
    }

    /// Parts that the two share are passed over whole.
    fn first_difference(&mut self, first: LogId, second: LogId, steps: &mut usize) -> Option<Tie> {
        for (walk, log) in self.walks.iter_mut().zip([first, second]) {
            walk.clear();
            walk.extend(Some(log).filter(|&log| log != LogId::EMPTY));
        }
        let mut position = 0u32;
        loop {
            *steps += 1;
            let tops = [*self.walks[0].last()?, *self.walks[1].last()?];
            let [left, right] = tops.map(|log| self.entry(log));
            match (left.shape, right.shape) {
                _ if tops[0] == tops[1] => {}
                (Shape::One(own), Shape::One(other)) => {
                    if self.decisions[own.0 as usize].choice != self.decisions[other.0 as usize].choice {
                        return Some(Tie { position, own, other });
                    }
                }
                _ => {
                    self.open(usize::from(matches!(left.shape, Shape::One(_)) || right.length > left.length));
                    continue;
                }
            }
            position = position.saturating_add(left.length);
            self.walks.iter_mut().for_each(|walk| _ = walk.pop());
        }
    }

    /// Replaces the top of a walk by its parts. Returns the decision if it is only one.
    fn open(&mut self, side: usize) -> Option<Decision> {
        let log = self.walks[side].pop()?;
        match self.entry(log).shape {
            Shape::One(decision) => return Some(self.decisions[decision.0 as usize]),
            Shape::Pair(first, second) => self.walks[side].extend([second, first]),
            Shape::Tied(inner, _) => self.walks[side].push(inner),
        }
        None
    }

    fn first_tie(&self, mut log: LogId, steps: &mut usize) -> Option<Tie> {
        let mut before = 0u32;
        while log != LogId::EMPTY && self.entry(log).has_tie {
            *steps += 1;
            match self.entry(log).shape {
                Shape::Tied(_, tie) => return Some(Tie { position: tie.position.saturating_add(before), ..tie }),
                Shape::Pair(first, _) if self.entry(first).has_tie => log = first,
                Shape::Pair(first, second) => (log, before) = (second, before.saturating_add(self.entry(first).length)),
                Shape::One(_) => break,
            }
        }
        None
    }

    pub(super) fn ambiguity(&self, tables: &Tables, log: LogId) -> Option<Ambiguity> {
        let (Tie { own, other, .. }, forks) = (self.first_tie(log, &mut 0)?, tables.forks?);
        let mut choices = [own, other].map(|decision| self.choice(tables, decision));
        choices.sort_unstable();
        let readings = choices.map(|(index, ends)| {
            let alternative = forks.alternatives.get(forks.readings.get(index)).copied().unwrap_or_default();
            Reading { alternative, ends }
        });
        Some(Ambiguity { token: self.decisions[own.0 as usize].token, readings })
    }

    /// Appends the choices of a log.
    pub(super) fn write(&mut self, log: LogId, choices: &mut Vec<Choice>) {
        self.walks[0].clear();
        self.walks[0].extend(Some(log).filter(|&log| log != LogId::EMPTY));
        while !self.walks[0].is_empty() {
            choices.extend(self.open(0).map(|decision| decision.choice));
        }
    }
}
