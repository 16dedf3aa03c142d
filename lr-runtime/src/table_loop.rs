//! The loop of the table back-end. It is one of the two fast paths, and says only that it stopped, not why.

use crate::ids::{Lookahead, State};
use crate::semantics::{Input, Moved, ReductionSite, Semantics, Stop};
use crate::stack::Frames;
use crate::tables::Action;
use crate::unit_chains::UnitChains;

/// `Semantics::run` on the tables. It remembers up to `CHAINS` chains of unit reductions.
pub fn run_tables<'src, G: Semantics<'src>, I: Input<'src, G>, const CHAINS: usize>(
    values: &mut G,
    mut state: State,
    input: &mut I,
    frames: &mut Frames<G::Slots>,
) -> Moved<G::Error> {
    let source = input.source();
    let mut chains = UnitChains::<CHAINS>::new();
    let mut depth = frames.begin(state);
    loop {
        let (terminal, next_span) = input.advance_inlined(frames, depth);
        let next = Lookahead { terminal, follows_line_break: input.follows_line_break() };
        let mut code = G::TABLES.action_code(state, next);
        state = loop {
            let mut action = G::TABLES.decode(code);
            if let Action::Fork(fork) = action {
                action = G::TABLES.choice(fork, input.choose(frames, depth)?);
            }
            let production = match action {
                Action::Reduce(production) => production,
                Action::Shift(state) => break state,
                Action::Accept => return Ok(()),
                Action::Error | Action::Fork(_) => return Err(Stop::Refused),
            };
            let top = depth;
            input.reduced(production, frames, depth);
            values.reduce(production, &mut ReductionSite { next: terminal, next_span, frames, depth, source })?;
            depth = top + 1 - G::TABLES.length(production);
            (state, code) = chains.cross((G::TABLES, &G::IS_IDLE), frames.state(depth - 1), production, next);
            frames.reduce(depth, top, state, next_span)?;
        };
        values.shift(terminal, input)?;
        depth += 1;
        frames.push(depth, state, next_span)?;
    }
}
