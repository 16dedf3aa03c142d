//! The table-driven parser.

use super::frames::{Frames, Overflow, Slots};
use super::input::Input;
use super::semantics::{Semantics, Stop};
use super::tables::{Action, ProductionId, State, Tables};
use crate::Span;

/// `Semantics::run` for the table back-end.
pub fn drive<'src, G: Semantics<'src>>(
    values: &mut G,
    start: State,
    input: &mut impl Input<'src, G>,
    frames: &mut Frames<G::Slots>,
) -> Result<(), Stop<G::Error>> {
    let source = input.source();
    let mut state = start;
    let mut depth = frames.begin(start);
    let mut terminal = input.advance(frames, depth);
    loop {
        match G::TABLES.action(state, terminal) {
            Action::Shift(next) => {
                values.shift(terminal, input)?;
                depth += 1;
                frames.push(depth, next, input.span())?;
                state = next;
                terminal = input.advance(frames, depth);
            }
            Action::Reduce(production) => {
                values.reduce(production, terminal, frames, depth, source)?;
                state = reduce_frames(G::TABLES, frames, &mut depth, production, input.span())?;
            }
            Action::Accept => return Ok(()),
            Action::Error => return Err(Stop::Refused),
        }
    }
}

/// Replaces the frames of a production's symbols with one for its rule, and returns the new state.
#[inline(always)]
pub(crate) fn reduce_frames<S: Slots>(
    tables: &Tables,
    frames: &mut Frames<S>,
    depth: &mut usize,
    production: ProductionId,
    next_token: Span,
) -> Result<State, Overflow> {
    let top = *depth;
    *depth = top + 1 - tables.length(production);
    let state = tables.goto(frames.state(*depth - 1), production);
    frames.reduce(*depth, top, state, next_token)?;
    Ok(state)
}
