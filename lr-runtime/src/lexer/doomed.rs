//! Keeps the longest-match rule linear in the input.
//!
//! A run of the DFA that goes far past its last match and then fails would be repeated from each later token. Reps
//! ("Maximal-munch tokenization in linear time") tabulates the pairs of state and position that failed. Here the failed
//! runs are stepped again beside each new one instead, which needs no memory in proportion to the input: a run that
//! meets one of them in the same state will fail too.

use super::automaton::{Automaton, Class, LexState};
use super::source::Source;

/// The states of some runs at one position.
#[derive(Clone, Default)]
pub(super) struct Runs {
    #[cfg(feature = "alloc")]
    states: alloc::vec::Vec<u16>,
    /// Dead runs are free places. With none left, a failed run is forgotten, which costs only time.
    #[cfg(not(feature = "alloc"))]
    states: [u16; 16],
}

impl Runs {
    pub(super) fn step(&mut self, automaton: &Automaton, class: Class) {
        for state in &mut self.states {
            *state = automaton.next(LexState(*state), class).0;
        }
    }

    pub(super) fn contains(&self, state: LexState) -> bool {
        self.states.contains(&state.0)
    }

    fn insert(&mut self, state: LexState) {
        let mut places = 0..self.states.len();
        let is_spare = |states: &[u16], at: usize| states[at] == LexState::DEAD.0 || states[..at].contains(&states[at]);
        if let Some(spare) = places.find(|&at| is_spare(&self.states, at)) {
            self.states[spare] = state.0;
        } else {
            #[cfg(feature = "alloc")]
            self.states.push(state.0);
        }
    }
}

/// The runs that are known to reach no further match.
#[derive(Default)]
pub(super) struct Doomed {
    runs: Runs,
    position: usize,
    /// All runs have ended here.
    horizon: usize,
}

impl Doomed {
    #[inline(always)]
    pub(super) fn reaches(&self, position: usize) -> bool {
        position < self.horizon
    }

    /// The runs at `position`, which is never before one asked for earlier.
    #[cold]
    pub(super) fn at<S: Source + ?Sized>(&mut self, position: usize, automaton: &Automaton, source: &S) -> &Runs {
        if !self.reaches(position) {
            self.runs = Runs::default();
            self.position = position;
        }
        while self.position < position {
            let Some((code_point, length)) = source.character(self.position) else { break };
            self.runs.step(automaton, automaton.class(code_point));
            self.position += length;
        }
        &self.runs
    }

    /// Records that the run in `state` at `position` went on to `end` in vain.
    #[cold]
    pub(super) fn insert<S: Source + ?Sized>(
        &mut self,
        (state, position): (LexState, usize),
        end: usize,
        automaton: &Automaton,
        source: &S,
    ) {
        self.at(position, automaton, source);
        self.runs.insert(state);
        self.horizon = self.horizon.max(end);
    }
}
