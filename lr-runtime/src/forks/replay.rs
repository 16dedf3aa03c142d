//! Hands the parser the choices that episodes have decided.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::episode::{Episode, Outcome};
use super::{Decisions, Origin, Undecided};
use crate::error::Ambiguity;
use crate::ids::Choice;
use crate::terminal::TerminalSet;
use crate::token::{Peek, Place, Token};

/// The `Decisions` of a grammar with forks.
#[derive(Default)]
pub struct Forks {
    choices: Vec<Choice>,
    /// How many of them the parser has made.
    made: usize,
    /// It keeps its memory and its budget from one fork to the next.
    episode: Option<Box<Episode>>,
    /// Whether the episode waits for a push parser's next token.
    is_waiting: bool,
    /// Where the choices lead to an error, and what any reading expects there.
    failure: Option<(Place, TerminalSet)>,
    ambiguities: VecDeque<Ambiguity>,
}

impl Decisions for Forks {
    const ARE_NEEDED: bool = true;

    #[inline(always)]
    fn upcoming(&self) -> &[Choice] {
        self.choices.get(self.made..).unwrap_or_default()
    }

    #[inline(always)]
    fn consume(&mut self, count: usize) {
        self.made += count;
    }

    fn replace(&mut self, choices: &[Choice]) {
        self.choices.clear();
        self.choices.extend_from_slice(choices);
        (self.made, self.failure) = (0, None);
    }

    fn read_ahead(&mut self, origin: Origin<'_>, mut token: Token, input: &mut dyn Peek) -> Result<(), Undecided> {
        let (episode, was_waiting) = (self.episode.get_or_insert_default(), core::mem::take(&mut self.is_waiting));
        self.choices.clear();
        self.made = 0;
        let log = match if was_waiting { episode.go_on(origin, input) } else { episode.start(origin, token, input) } {
            Outcome::Decided(log) => {
                self.ambiguities.extend(episode.logs.ambiguity(origin.tables, log));
                log
            }
            Outcome::Failed(_, refused) if was_waiting => {
                episode.step_back();
                self.is_waiting = true;
                return Err(Undecided::Refused(refused));
            }
            Outcome::Failed(log, furthest) => {
                // An implied token is never the error, but the written one that it stands before.
                token = if token.is_implied() { furthest } else { token };
                // The replay may start another episode at that place, which knows only of one reading.
                let place =
                    episode.furthest_place().filter(|&place| self.failure.as_ref().is_none_or(|it| it.0 != place));
                if let Some(place) = place.filter(|&place| place != origin.place.in_input()) {
                    self.failure = Some((place, episode.expected(origin)));
                }
                log
            }
            Outcome::Waiting(awaited) => {
                self.is_waiting = true;
                return Err(Undecided::Refused(awaited));
            }
            Outcome::TooComplex(token) => return Err(Undecided::TooComplex(token)),
        };
        episode.logs.write(log, &mut self.choices);
        if self.choices.is_empty() { Err(Undecided::Refused(token)) } else { Ok(()) }
    }

    fn expected(&self, origin: Origin<'_>) -> Option<TerminalSet> {
        match (&self.episode, &self.failure) {
            (Some(episode), _) if self.is_waiting => Some(episode.expected(origin)),
            (_, Some((place, expected))) if *place == origin.place.in_input() => Some(expected.clone()),
            _ => None,
        }
    }

    #[inline]
    fn ambiguity_count(&self) -> usize {
        self.ambiguities.len()
    }

    #[inline]
    fn go_back(&mut self, ambiguities: usize) {
        self.ambiguities.truncate(ambiguities);
        *self = Self { ambiguities: core::mem::take(&mut self.ambiguities), ..Self::default() };
    }

    #[inline]
    fn take_ambiguity(&mut self) -> Option<Ambiguity> {
        self.ambiguities.pop_front()
    }
}
