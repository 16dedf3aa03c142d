//! Keeps the longest-match rule linear in the input.
//!
//! A run of the DFA that goes far past its last match and then fails would be repeated from each later token. Reps
//! ("Maximal-munch tokenization in linear time") tabulates the pairs of state and position that failed. Here the failed
//! runs are stepped again beside each new one instead, which needs no memory in proportion to the input: a run that
//! meets one of them in the same state will fail too, unless a soft token that was refused then counts now.

use crate::source::Source;
use crate::tables::{Class, LexState, LexemeId, LexerTables};

/// A run that refuses more than this is repeated, which costs only time.
const MAX_REFUSED: usize = 7;

/// The room for failed runs where there is no allocator.
#[cfg(not(feature = "alloc"))]
const MAX_RUNS: usize = 8;

/// The soft lexemes that a run matched but could not take.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Refused {
    lexemes: [u16; MAX_REFUSED],
    /// One more than there is room for means that some are unknown.
    count: u16,
}

impl Refused {
    pub(super) const NONE: Self = Self { lexemes: [0; MAX_REFUSED], count: 0 };
    const UNKNOWN: Self = Self { lexemes: [0; MAX_REFUSED], count: MAX_REFUSED as u16 + 1 };

    #[inline]
    pub(super) fn insert(&mut self, lexeme: LexemeId) {
        let Some(known) = self.known() else { return };
        match u16::try_from(lexeme.0) {
            Ok(lexeme) if known.contains(&lexeme) => {}
            Ok(lexeme) if known.len() < self.lexemes.len() => {
                self.lexemes[known.len()] = lexeme;
                self.count += 1;
            }
            _ => *self = Self::UNKNOWN,
        }
    }

    #[inline]
    pub(super) fn extend(&mut self, other: &Self) {
        other.known().unwrap_or_default().iter().for_each(|&lexeme| self.insert(LexemeId(lexeme.into())));
    }

    /// Whether all are known, and pass the test.
    pub(super) fn all(&self, test: impl Fn(LexemeId) -> bool) -> bool {
        self.known().is_some_and(|known| known.iter().all(|&lexeme| test(LexemeId(lexeme.into()))))
    }

    #[inline]
    fn known(&self) -> Option<&[u16]> {
        self.lexemes.get(..self.count.into())
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct FailedRun {
    state: LexState,
    refused: Refused,
}

/// Some runs at one position.
#[derive(Clone, Default)]
pub(super) struct Runs {
    #[cfg(feature = "alloc")]
    runs: alloc::vec::Vec<FailedRun>,
    /// Dead runs are free places. With none left, a failed run is forgotten, which costs only time.
    #[cfg(not(feature = "alloc"))]
    runs: [FailedRun; MAX_RUNS],
}

impl Runs {
    pub(super) fn step(&mut self, tables: &LexerTables, class: Class) {
        for run in &mut self.runs {
            run.state = tables.next(run.state, class);
        }
    }

    pub(super) fn in_state(&self, state: LexState) -> impl Iterator<Item = Refused> {
        self.runs.iter().filter(move |run| run.state.0 == state.0).map(|run| run.refused)
    }

    /// Takes the place of a run that is dead, or has become the same as an earlier one.
    fn insert(&mut self, new: FailedRun) {
        for at in 0..self.runs.len() {
            let Some((run, earlier)) = self.runs[..=at].split_last_mut() else { break };
            if run.state == LexState::DEAD || earlier.contains(run) {
                *run = new;
                return;
            }
        }
        #[cfg(feature = "alloc")]
        self.runs.push(new);
    }
}

/// The runs that are known to reach no further match.
#[derive(Clone, Default)]
pub(super) struct FailedRuns {
    runs: Runs,
    position: usize,
    /// All runs have ended here.
    horizon: usize,
}

impl FailedRuns {
    #[inline(always)]
    pub(super) fn reaches(&self, position: usize) -> bool {
        position < self.horizon && self.position <= position
    }

    /// The runs at `position`. Going back, as only recovery does, forgets them.
    #[cold]
    pub(super) fn at<S: Source + ?Sized>(&mut self, position: usize, tables: &LexerTables, source: &S) -> &Runs {
        if !self.reaches(position) {
            *self = Self { position, ..Self::default() };
        }
        while self.position < position {
            let Some((code_point, length)) = source.character(self.position) else { break };
            self.runs.step(tables, tables.class(code_point));
            self.position += length;
        }
        &self.runs
    }

    /// Records that the run in `state` at `position` went on to `end` in vain.
    #[cold]
    pub(super) fn insert<S: Source + ?Sized>(
        &mut self,
        (state, position): (LexState, usize),
        refused: Refused,
        end: usize,
        tables: &LexerTables,
        source: &S,
    ) {
        self.at(position, tables, source);
        self.runs.insert(FailedRun { state, refused });
        self.horizon = self.horizon.max(end);
    }
}
