//! The loop of the table back-end. It is one of the two fast paths, and says only that it stopped, not why.

use crate::ids::{Lookahead, State};
use crate::semantics::{Input, Moved, ReductionSite, Semantics, Stop};
use crate::stack::Frames;
use crate::tables::Action;

/// `Semantics::run` on the tables.
pub fn run_tables<'src, G: Semantics<'src>>(
    values: &mut G,
    start: State,
    input: &mut impl Input<'src, G>,
    frames: &mut Frames<G::Slots>,
) -> Moved<G::Error> {
    let source = input.source();
    let mut state = start;
    let mut depth = frames.begin(start);
    let mut terminal = input.advance(frames, depth);
    loop {
        let mut action =
            G::TABLES.action(state, Lookahead { terminal, follows_line_break: input.follows_line_break() });
        if let Action::Fork(fork) = action {
            action = G::TABLES.choice(fork, input.choose(frames, depth)?);
        }
        match action {
            Action::Shift(next) => {
                values.shift(terminal, input)?;
                depth += 1;
                frames.push(depth, next, input.span())?;
                state = next;
                terminal = input.advance(frames, depth);
            }
            Action::Reduce(production) => {
                let top = depth;
                input.reduced(production, frames, depth);
                let next_span = input.span();
                values.reduce(production, &mut ReductionSite { next: terminal, next_span, frames, depth, source })?;
                depth = top + 1 - G::TABLES.length(production);
                state = G::TABLES.goto(frames.state(depth - 1), production);
                frames.reduce(depth, top, state, input.span())?;
            }
            Action::Accept => return Ok(()),
            Action::Error | Action::Fork(_) => return Err(Stop::Refused),
        }
    }
}
