//! Settles a short choice without the graph of an episode.
//!
//! Each reading has a small stack of its own, and all take the same tokens. If just one is left, an episode would have chosen
//! it at the same token. In all other cases the race gives no answer, and leaves the fork to an episode.

use crate::ids::{Choice, Lookahead, ProductionId, State};
use crate::stack::{Frames, Slots};
use crate::tables::{Action, Tables};

// Nearly all choices in real JavaScript stay within these limits. The last one bounds the work that a race can waste.
const MAX_READINGS: usize = 4;
const MAX_STATES: usize = 12;
const MAX_CHOICES: usize = 12;
const MAX_MOVES: usize = 1_024;

#[derive(Clone, Copy)]
pub struct Reading {
    /// The depth of what is left of the real stack.
    kept: usize,
    added: usize,
    states: [State; MAX_STATES],
    made: usize,
    choices: [Choice; MAX_CHOICES],
    /// Whether an implied token might come before the next one.
    may_be_implied: bool,
}

impl Reading {
    pub(crate) fn choices(&self) -> &[Choice] {
        &self.choices[..self.made]
    }

    #[inline(always)]
    fn top<S: Slots>(&self, frames: &Frames<S>) -> State {
        self.states.get(self.added.wrapping_sub(1)).copied().unwrap_or_else(|| frames.state(self.kept))
    }

    #[inline(always)]
    fn push(&mut self, state: State) -> Option<()> {
        *self.states.get_mut(self.added)? = state;
        self.added += 1;
        Some(())
    }

    #[inline(always)]
    fn choose(&mut self, choice: Choice) -> Option<()> {
        *self.choices.get_mut(self.made)? = choice;
        self.made += 1;
        Some(())
    }

    /// Returns the new top.
    #[inline(always)]
    fn reduce<S: Slots>(&mut self, tables: &Tables, frames: &Frames<S>, production: ProductionId) -> Option<State> {
        let length = tables.length(production);
        self.kept -= length.saturating_sub(self.added);
        self.added = self.added.saturating_sub(length);
        let state = tables.goto(self.top(frames), production);
        self.push(state).map(|()| state)
    }
}

/// The one reading that is left of the fork at `depth`, before the written token `next`. `read` gives each further token,
/// unless that may differ among stacks with the tops that it is shown.
#[inline(always)]
pub(crate) fn race<S: Slots>(
    tables: &Tables,
    (frames, depth): (&Frames<S>, usize),
    mut next: Lookahead,
    mut read: impl FnMut(&[State]) -> Option<Lookahead>,
) -> Option<Reading> {
    let (states, choices) = ([State::default(); MAX_STATES], [Choice(0); MAX_CHOICES]);
    let first = Reading { kept: depth, added: 0, states, made: 0, choices, may_be_implied: false };
    // Each with the action that it has chosen and not taken yet.
    let (mut readings, mut count, mut moves) = ([(first, None); MAX_READINGS], 1, 0);
    loop {
        let (mut tops, mut index) = ([State::default(); MAX_READINGS], 0);
        while index < count {
            let (reading, chosen) = &mut readings[index];
            let mut action = chosen.take().unwrap_or_else(|| tables.action(reading.top(frames), next));
            while let Action::Reduce(production) = action {
                moves += 1;
                action = tables.action(reading.reduce(tables, frames, production).filter(|_| moves < MAX_MOVES)?, next);
            }
            match action {
                Action::Shift(state) => {
                    reading.push(state)?;
                    (tops[index], index, moves) = (state, index + 1, moves + 1);
                }
                Action::Fork(fork) => {
                    let before = *reading;
                    for (choice, action) in tables.choices(fork) {
                        let place = if choice == Choice(0) { index } else { count };
                        *readings.get_mut(place)? = (before, Some(action));
                        readings[place].0.choose(choice)?;
                        count = count.max(place + 1);
                    }
                }
                Action::Error if !reading.may_be_implied => {
                    count -= 1;
                    readings[index] = readings[count];
                }
                Action::Error | Action::Accept | Action::Reduce(_) => return None,
            }
        }
        if count < 2 || moves >= MAX_MOVES {
            return (count == 1).then_some(readings[0].0);
        }
        next = read(&tops[..count])?;
        for ((reading, _), &top) in readings.iter_mut().zip(&tops[..count]) {
            reading.may_be_implied = tables.may_be_implied(next, top);
        }
    }
}
