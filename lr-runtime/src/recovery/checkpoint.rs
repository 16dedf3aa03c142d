//! A copy of a parser between two tokens, from which it or a scout can go on.

use alloc::vec::Vec;

use super::builder::Builder;
use crate::Span;
use crate::forks::Decisions;
use crate::ids::State;
use crate::semantics::Semantics;
use crate::stack::{FirstTokens, Frames, Slots};
use crate::stepper::{Position, Stepper};
use crate::tokens::TokenSource;

pub(super) struct Checkpoint<T, Mark> {
    at: Position,
    /// From the floor up.
    symbols: Vec<(State, Span)>,
    first_tokens: FirstTokens,
    tokens: T,
    ambiguities: usize,
    built: Mark,
    shift_count: usize,
    /// What making it has taken.
    pub(super) steps: usize,
}

impl<T: TokenSource, Mark> Checkpoint<T, Mark> {
    /// `None` if the tokens cannot be read twice.
    pub(super) fn new<'src, G: Semantics<'src, Slots = S>, S: Slots, B: Builder<'src, G, T, Mark = Mark>>(
        stepper: &Stepper<'_, S, T, B>,
        shift_count: usize,
    ) -> Option<Self> {
        let Stepper { frames, at, decisions, observer, .. } = stepper;
        let (tokens, steps) = stepper.tokens.duplicate()?;
        let symbols =
            Vec::from_iter((frames.floor()..=at.depth).map(|depth| (frames.state(depth), frames.own_span(depth))));
        Some(Self {
            at: *at,
            steps: steps + symbols.len(),
            symbols,
            first_tokens: stepper.first_tokens.up_to(at.depth),
            tokens,
            ambiguities: decisions.ambiguity_count(),
            built: observer.mark(),
            shift_count,
        })
    }

    pub(super) fn last_end(&self) -> usize {
        self.at.place.last_end
    }

    /// The `frames` have the limit of those that were copied.
    pub(super) fn into_recogniser<S: Slots>(self, frames: &mut Frames<S>) -> Stepper<'_, S, T, ()> {
        self.write_symbols(frames);
        let mut recogniser = Stepper::standing_at(frames, self.at, self.tokens, ());
        recogniser.first_tokens = self.first_tokens;
        recogniser
    }

    /// Takes back a parser that has only shifted and reduced since. Returns its count of shifts.
    pub(super) fn restore<'src, G: Semantics<'src>, B: Builder<'src, G, T, Mark = Mark>>(
        self,
        stepper: &mut Stepper<'_, G::Slots, T, B>,
    ) -> usize {
        self.write_symbols(stepper.frames);
        (stepper.at, stepper.tokens, stepper.first_tokens) = (self.at, self.tokens, self.first_tokens);
        stepper.decisions.go_back(self.ambiguities);
        stepper.observer.go_back(self.built);
        self.shift_count
    }

    fn write_symbols<S: Slots>(&self, frames: &mut Frames<S>) {
        for (depth, &(state, span)) in (frames.floor()..).zip(&self.symbols) {
            _ = frames.push(depth, state, span);
        }
    }
}
