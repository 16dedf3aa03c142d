//! Finds the lines and columns of many errors in one pass over their text.

use alloc::vec::Vec;

use crate::Error;
use crate::error::position::{Position, Positions};

pub(super) fn positions<E>(errors: &[Error<E>], text: &[u8]) -> Vec<Positions> {
    let shown = errors
        .iter()
        .enumerate()
        .flat_map(|(error, it)| it.shown_spans().into_iter().zip(0..).map(move |(span, index)| (span, error, index)));
    let mut starts: Vec<(usize, usize, usize)> =
        shown.filter_map(|(span, error, index)| Some((span?.start, error, index))).collect();
    starts.sort_unstable();
    let mut position = Position::first(text);
    let mut positions = alloc::vec![[position; 3]; errors.len()];
    for (start, error, index) in starts {
        position = position.advance(start, text);
        positions[error][index] = position;
    }
    positions
}

/// Gives each error its positions, so that rendering it need not read the text from the start.
pub(super) fn locate<E>(errors: &mut [Error<E>], text: &[u8]) {
    positions(errors, text).into_iter().zip(errors).for_each(|(positions, error)| error.set_positions(positions, text));
}
