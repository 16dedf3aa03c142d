//! The table-driven parser.

use super::frames::{Frames, Overflow, Slots};
use super::semantics::{Moves, Stop, TextSemantics};
use super::tables::{Action, ProductionId, State, Tables};
use crate::Span;
use crate::lexer::cursor::{Cursor, Lexicon};

/// [`TextSemantics::run`] for the table back-end.
pub fn drive<'src, G: TextSemantics<'src> + Moves<'src>>(
    values: &mut G,
    start: State,
    cursor: &mut Cursor<'src, G::Source>,
    frames: &mut Frames<G::Slots>,
) -> Result<(), Stop<G::Error>> {
    let source = cursor.source();
    let mut state = start;
    let mut depth = frames.begin(start);
    let mut terminal = G::Lexicon::next(cursor);
    loop {
        match G::TABLES.action(state, terminal) {
            Action::Shift(next) => {
                values.shift(terminal, cursor.span(), source)?;
                depth += 1;
                frames.push(depth, next, cursor.span())?;
                state = next;
                terminal = G::Lexicon::next(cursor);
            }
            Action::Reduce(production) => {
                values.reduce(production, frames, depth, source)?;
                state = reduce_frames(G::TABLES, frames, &mut depth, production, cursor.span())?;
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
    if *depth > top {
        frames.push_empty(*depth, state, next_token)?;
    } else {
        frames.join(*depth, top);
        frames.set_state(*depth, state);
    }
    Ok(state)
}
