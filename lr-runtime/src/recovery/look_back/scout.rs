//! Reads up to the next error, and finds the sites at which the mistake may lie.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::indentation::{Indentation, Judgement, Start};
use crate::Error;
use crate::stack::{Configuration, ParserView, Slots};
use crate::stepper::{Halt, Observer, Stepper};
use crate::tables::Action;
use crate::token::Token;
use crate::tokens::TokenSource;

/// So many bytes before an error are always searched, and so many at each end of a long line.
const NEAR: usize = 160;

/// A lost token makes all later lines of its level misfit, so the first of them count most.
const FIRST_MISFITS: usize = 6;
const LAST_MISFITS: usize = 2;

/// The head of a block is looked for among so many lines.
const MAX_BLOCK: usize = 2_000;

/// What a token counts for in the budget: a few moves, and its lexing.
const STEPS_PER_TOKEN: usize = 8;

/// The next syntax error.
pub(crate) struct Forecast<E> {
    pub(crate) error: Error<E>,
    pub(crate) found: Token,
    /// Of the last token with text before it.
    pub(crate) last_end: usize,
    /// The ends of the tokens after which an edit is tried, from right to left.
    pub(crate) sites: Vec<RangeInclusive<usize>>,
}

/// A line that a token begins.
#[derive(Clone, Copy)]
struct Line {
    /// The end of the token before it.
    after: usize,
    start: usize,
}

pub(crate) struct Report<X, E> {
    pub(crate) halt: Halt<X>,
    /// `None` if there is no error that a repair could mend.
    pub(crate) forecast: Option<Forecast<E>>,
    pub(crate) steps: usize,
    /// The offset that it came to.
    pub(crate) reach: usize,
}

/// Runs a parser until it halts, and calls `watch` after each shift.
pub(crate) fn scout<S: Slots, T: TokenSource, O: Observer<S, T>, E>(
    scout: &mut Stepper<'_, S, T, O>,
    text: &[u8],
    mut watch: impl FnMut(&Stepper<'_, S, T, O>),
) -> Report<O::Error, E> {
    let (tables, floor, lexed) = (scout.tokens.tables(), scout.frames.floor(), scout.tokens.progress().steps);
    let indentation = Indentation::new(T::SHAPES, text);
    let mut steps = indentation.steps;
    let (mut lines, mut misfits, mut after) = (Vec::<Line>::new(), Vec::<usize>::new(), scout.at.place.last_end);
    let halt = scout.run_watching(|scout, token| {
        steps += STEPS_PER_TOKEN;
        watch(scout);
        if token.span.is_empty() {
            return;
        }
        if indentation.begins_line(token.span.start) {
            let symbol = |depth| (scout.frames.state(depth), Start::written(scout.first_tokens.get(depth).start));
            let could_begin_text =
                || Configuration { tables, frames: scout.frames, depth: floor }.can_accept(token.terminal.into());
            match indentation.judge((floor + 1..scout.at.depth + 1).rev().map(symbol), could_begin_text) {
                Judgement::Fits => {}
                Judgement::Aligned(opener) => while misfits.pop_if(|line| lines[*line].start > opener).is_some() {},
                Judgement::Misfits => misfits.push(lines.len()),
            }
            lines.push(Line { after, start: token.span.start });
        }
        after = token.span.end;
    });
    steps += scout.tokens.progress().steps - lexed;
    let mut report = Report { halt, forecast: None, steps, reach: scout.at.place.offset };
    let Halt::Refused(found) = report.halt else { return report };
    if found.is_awaited() || has_error_production(scout.configuration()) {
        return report;
    }
    let error = scout.refusal(found);
    if found.is_invalid && !error.is_about_indentation() {
        return report;
    }
    let end = found.span.end.max(after);
    if found.is_invalid || indentation.begins_line(found.span.start) && found.span.start >= after {
        lines.push(Line { after, start: if found.is_invalid { end } else { found.span.start } });
    }
    if misfits.len() > FIRST_MISFITS + LAST_MISFITS {
        misfits.drain(FIRST_MISFITS..misfits.len() - LAST_MISFITS);
    }
    misfits.extend(lines.len().checked_sub(1));
    let sites = sites(indentation, &lines, &misfits, end);
    report.forecast = Some(Forecast { error, found, last_end: after, sites });
    report
}

/// Error productions come before repair.
fn has_error_production<S: Slots>(parser: Configuration<'_, S>) -> bool {
    let Configuration { tables, frames, depth } = parser;
    let Some(error) = tables.error else { return false };
    let shifts = |depth| matches!(tables.first_action(frames.state(depth), error), Action::Shift(_));
    parser.can_accept(error.into()) || (frames.floor()..depth).any(shifts)
}

/// Each line that misfits, the line before it, and the heads of the blocks that they are in.
#[inline]
fn sites(indentation: Indentation<'_>, lines: &[Line], misfits: &[usize], end: usize) -> Vec<RangeInclusive<usize>> {
    let margin = |line: usize| indentation.margin(Start::written(lines[line].start)).0;
    let last_within = |line: usize, columns: Option<u32>| {
        (line.saturating_sub(MAX_BLOCK)..line).rfind(|&earlier| Some(margin(earlier)) <= columns)
    };
    let mut all = alloc::vec![end.saturating_sub(NEAR)..=end];
    for &line in misfits {
        let head = |line: usize| last_within(line, Some(margin(line).checked_sub(1)?));
        let before = line.checked_sub(1);
        let chosen = [Some(line), before, head(line), before.and_then(head), last_within(line, Some(margin(line)))];
        for line in chosen.into_iter().flatten() {
            let (Line { after, start }, last) = (lines[line], lines.get(line + 1).map_or(end, |next| next.after));
            all.extend([after..=last.min(start + NEAR), last.saturating_sub(NEAR).max(after)..=last]);
        }
    }
    all.sort_unstable_by_key(|site| *site.start());
    all.dedup_by(|later, earlier| {
        let touches = later.start() <= earlier.end();
        if touches {
            *earlier = *earlier.start()..=*later.end().max(earlier.end());
        }
        touches
    });
    all.reverse();
    all
}
