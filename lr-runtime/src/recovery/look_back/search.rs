//! Follows the text as it is and every single edit of it side by side, as Viterbi's algorithm does, until one edit is left.
//!
//! Readings that come to the same stack at the same place have the same future, so only the likeliest of them go on.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::habits::{BIT, Cost, Habits, mix};
use super::indentation::{Indentation, Judgement, Start, Symbol};
use crate::ids::{ImpliedSet, TerminalId};
use crate::recovery::edit::{Edit, Edits};
use crate::recovery::stack_tree::{Outcome, StackTree, Top, Way};
use crate::stack::{FirstTokens, ParserView, Slots, Stack};
use crate::tables::{Insertion, RecoveryTables, ShapeTables};
use crate::token::{Peek, Place, Token};

/// A line whose indentation disagrees with the parse.
const MISFIT: Cost = 14 * BIT;
/// A statement that begins on the line of the one before it.
const CROWDING: Cost = 6 * BIT;
/// A token whose value has to be made up.
const MADE_UP: Cost = 6 * BIT;
/// An edit that is so much less likely than the text as it is cannot be the mistake.
const HOPELESS: Cost = 40 * BIT;

/// So many tokens after the error, readings with the same stack are not followed further, and after the second number none is.
const SETTLED: u32 = 24;
const HORIZON: u32 = 400;

/// An edit that spares so many misfits needs no rival if the error is so many bytes further on.
const CLEAR_LEAD: u32 = 8;
const FAR: usize = 4 << 10;

/// The most lines that one token is charged for, and what counts as a line.
const MAX_SWALLOWED: usize = 8;
const BYTES_PER_LINE: usize = 80;

const LAST_BYTES: usize = 32;

/// The most readings with one stack, which differ in where their symbols start, and the most in all.
const MAX_ALIKE: usize = 3;
const MAX_READINGS: usize = 32;

/// The steps that the work around one move counts for.
const STEPS_PER_READING: usize = 16;
const BYTES_PER_STEP: usize = 16;

pub(crate) enum Finding {
    Repair(Edits),
    /// No edit is left, and the next site is too far on.
    NotYet,
    Nothing,
}

/// An index into `Search::starts`, or below its first the depth of a real symbol.
#[derive(Clone, Copy)]
pub(super) struct StartsId(usize);

/// An index into `Search::trail`.
type TrailId = Option<u32>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Unedited,
    /// Its line counts as indented less, and its first token is still to be edited.
    Outdented,
    EditedAtError,
    EditedEarlier,
}

impl Stage {
    /// How many tokens an edit must get past the error. With fewer, several edits are likelier than one.
    #[inline]
    fn tokens_needed(self) -> Option<u32> {
        match self {
            Self::Unedited | Self::Outdented => None,
            Self::EditedAtError => Some(3),
            Self::EditedEarlier => Some(8),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) place: Place,
    pub(super) stack: Top,
    pub(super) starts: StartsId,
    pub(super) stage: Stage,
    /// Up to its edit.
    pub(super) trail: TrailId,
    pub(super) cost: Cost,
    pub(super) misfits: u32,
    /// The written tokens that it has taken from the error on.
    pub(super) passed: u32,
    /// Whether its edit mends a misspelt keyword.
    pub(super) is_slip: bool,
    /// Of the current line.
    pub(super) slack: u8,
    /// Whether the next token begins its line, where an edit has changed that.
    pub(super) begins_line: Option<bool>,
}

pub(crate) struct Search<'a, 's, S: Slots> {
    pub(super) stacks: &'a mut StackTree<'s, S>,
    pub(super) input: &'a mut dyn Peek,
    pub(super) habits: &'a mut Habits,
    pub(super) indentation: Indentation<'a>,
    first_tokens: &'a FirstTokens,
    pub(super) insertable: Vec<(TerminalId, Cost)>,
    pub(super) found: Token,
    /// Each with the one below it, and a hash of them all.
    starts: Vec<(StartsId, Start, u32)>,
    trail: Vec<(TrailId, Edit, Way)>,
    pub(super) readings: Vec<Reading>,
    /// The best of the edits that have come to an end, by acceptance or by another error.
    ended: Option<Reading>,
    /// Of the text as it is.
    misfits: u32,
}

impl<'a, 's, S: Slots> Search<'a, 's, S> {
    pub(crate) fn new(
        (stacks, first_tokens): (&'a mut StackTree<'s, S>, &'a FirstTokens),
        (input, text, habits): (&'a mut dyn Peek, &'a [u8], &'a mut Habits),
        (recovery_tables, shapes): (&RecoveryTables, &'a ShapeTables),
        found: Token,
    ) -> Self {
        let insertable = stacks.tables.terminals().filter_map(|terminal| match recovery_tables.insertion(terminal) {
            Insertion::Literal => Some((terminal, 0)),
            Insertion::Valued => Some((terminal, MADE_UP)),
            Insertion::Never | Insertion::OnRequest => None,
        });
        let (insertable, indentation) = (insertable.collect(), Indentation::new(shapes, text));
        let (starts, trail, readings, ended, misfits) = Default::default();
        Self {
            stacks,
            input,
            habits,
            indentation,
            first_tokens,
            insertable,
            found,
            starts,
            trail,
            readings,
            ended,
            misfits,
        }
    }

    /// Searches from the real parser's place on. It removes the `sites` that it has passed.
    pub(crate) fn run(mut self, place: Place, sites: &mut Vec<RangeInclusive<usize>>, limit: usize) -> Finding {
        let (stack, stage) = (self.stacks.real, Stage::Unedited);
        let (trail, cost, misfits, passed, is_slip, slack, begins_line) = Default::default();
        let (start, starts) = (place.last_end, StartsId(stack.0));
        self.readings.push(Reading {
            place,
            stack,
            starts,
            stage,
            trail,
            cost,
            misfits,
            passed,
            is_slip,
            slack,
            begins_line,
        });
        let mut due = Vec::new();
        while let Some(place) = self.readings.iter().map(|reading| reading.place).min() {
            while sites.pop_if(|site| *site.end() < place.last_end).is_some() {}
            let to_site = sites.last().map(|site| site.start().saturating_sub(place.last_end));
            let is_out_of_steps = self.stacks.steps() > limit;
            if let Some(best) = self.winner(place, to_site == Some(0), is_out_of_steps) {
                if best.passed > 0 || self.reaches_past_error(&best, limit) {
                    return self.finding(best);
                }
                // The indentation has misled the search, so it is no guide to the other sites either.
                return keep_last_site(sites, start);
            }
            let has_edits = self.readings.iter().any(|reading| reading.stage != Stage::Unedited);
            if to_site.is_some_and(|bytes| bytes > 0 && (is_out_of_steps || !has_edits)) {
                return Finding::NotYet;
            } else if is_out_of_steps {
                return keep_last_site(sites, start);
            }
            due.extend(self.readings.extract_if(.., |reading| reading.place == place));
            self.prune(&mut due);
            // Half of the steps are kept for the last tokens.
            let is_affordable = self.stacks.steps() < limit / 2 || place.offset + LAST_BYTES > self.found.span.start;
            for reading in due.drain(..) {
                self.step(reading, to_site == Some(0) && is_affordable);
            }
        }
        self.ended.map_or(Finding::Nothing, |best| self.finding(best))
    }

    /// The likeliest edit, if there is no need or no time to follow the readings further.
    fn winner(&self, place: Place, is_at_site: bool, is_out_of_steps: bool) -> Option<Reading> {
        self.stacks.count(self.readings.len());
        let edited = self.readings.iter().filter(|reading| reading.stage.tokens_needed().is_some());
        let best = *edited.min_by_key(|reading| reading.cost)?;
        if best.passed == 0 {
            let is_far = !is_at_site && place.offset + FAR < self.found.span.start;
            return (is_far && best.misfits + CLEAR_LEAD <= self.misfits).then_some(best);
        }
        let is_alone = self.readings.iter().all(|reading| reading.stack == best.stack);
        let has_none_accepted = self.ended.is_none_or(|ended| ended.passed < u32::MAX);
        let is_settled = is_alone && best.passed >= SETTLED || best.passed >= HORIZON || is_out_of_steps;
        (is_settled && has_none_accepted && self.is_enough(&best)).then_some(best)
    }

    /// Whether an edit that is far from the error mends it. This follows states alone, which is much quicker than a reading.
    /// If the steps run out first, only an input that stops early is taken to need it.
    fn reaches_past_error(&mut self, reading: &Reading, limit: usize) -> bool {
        let (mut ways, limit) = (alloc::vec![(reading.place, reading.stack)], self.stacks.steps() + limit);
        while let Some((place, stack)) = ways.pop() {
            if self.stacks.steps() > limit {
                return self.found.terminal == TerminalId::END;
            }
            let token = self.input.peek(place, &self.stacks.at(stack));
            let is_error = token.span == self.found.span && !token.is_implied();
            let next = if is_error { token.lookahead() } else { self.stacks.leniently(stack, &token) };
            for (outcome, _) in self.stacks.feed(stack, next) {
                match outcome {
                    Outcome::Shifted(stack) if place.last_end <= self.found.span.start => {
                        ways.push((token.after, stack))
                    }
                    _ => return true,
                }
            }
            // The hindmost way goes on first, so that ways which have met are followed once.
            ways.sort_unstable_by(|one, other| other.cmp(one));
            ways.dedup();
        }
        false
    }

    fn is_enough(&self, reading: &Reading) -> bool {
        // An input that merely stops early is better completed, so there an edit needs the indentation on its side.
        let is_wanted = self.found.terminal != TerminalId::END || reading.misfits < self.misfits;
        is_wanted && reading.stage.tokens_needed().is_some_and(|needed| reading.passed >= needed)
    }

    fn finding(&self, best: Reading) -> Finding {
        // With nothing to choose by, the search at the error does as well, and tries several edits too.
        if best.stage == Stage::EditedAtError && self.habits.says_nothing() && !best.is_slip {
            return Finding::Nothing;
        }
        let step = |id: TrailId| id.map(|id| self.trail[id as usize]);
        let trail = core::iter::successors(step(best.trail), |&(before, ..)| step(before));
        Finding::Repair(self.stacks.in_order(trail.map(|(_, edit, way)| (edit, way))))
    }

    /// Keeps the likeliest of the readings at one place.
    fn prune(&self, readings: &mut Vec<Reading>) {
        if readings.len() == 1 {
            return;
        }
        self.stacks.count(4 * readings.len());
        let unedited = readings.iter().filter(|reading| reading.stage == Stage::Unedited);
        let bound = unedited.map(|reading| reading.cost + HOPELESS).min().unwrap_or(Cost::MAX);
        readings.sort_by_key(|reading| (reading.stack, reading.stage != Stage::Unedited, reading.cost));
        let mut kept: Vec<Reading> = Vec::with_capacity(readings.len());
        for reading in readings.drain(..).filter(|reading| reading.cost <= bound) {
            let alike = &kept[kept.partition_point(|other| other.stack < reading.stack)..];
            // An edit that comes to the stack of the unedited text will meet the same error.
            let makes_useless = |other: &Reading| {
                other.stage == Stage::Unedited && reading.stage != Stage::Outdented
                    || other.stage == reading.stage && self.hash(other.starts) == self.hash(reading.starts)
            };
            if alike.len() < MAX_ALIKE && !alike.iter().any(makes_useless) {
                kept.push(reading);
            }
        }
        kept.sort_by_key(|reading| (reading.stage != Stage::Unedited, reading.cost));
        readings.extend(kept.into_iter().take(MAX_READINGS));
    }

    /// Gives a reading its next token.
    fn step(&mut self, mut reading: Reading, is_at_site: bool) {
        let token = self.peek(&reading);
        let is_written = !token.span.is_empty();
        match reading.stage {
            Stage::Unedited if token.span.start > self.found.span.end => return,
            Stage::Unedited if is_at_site && reading.place.implied == ImpliedSet::NONE => self.edit(reading),
            Stage::Outdented if is_written => return self.edit(reading),
            _ => {}
        }
        if reading.stage == Stage::Unedited {
            self.misfits = reading.misfits;
        }
        // Only an edit takes the parser past the token that it has refused.
        let next = if token.span == self.found.span {
            token.lookahead()
        } else {
            self.stacks.leniently(reading.stack, &token)
        };
        let begins_line = is_written && {
            let in_text = self.indentation.begins_line(token.span.start);
            let begins_line = reading.begins_line.take();
            reading.slack = if in_text && begins_line != Some(false) { 0 } else { reading.slack };
            begins_line.unwrap_or(in_text)
        };
        reading.passed += u32::from(is_written && token.span.start >= self.found.span.start);
        // An inserted quote can make text of many lines, or of much of a long one. A long token that is really there costs all
        // readings the same.
        if self.found.span.end < token.span.end {
            let covers_error = token.span.start <= self.found.span.start;
            let text = self.indentation.text[token.span.range()].iter();
            let lines = if covers_error { text.filter(|&&byte| byte == b'\n').take(MAX_SWALLOWED).count() } else { 0 };
            reading.cost += MISFIT * lines.max(token.span.len() / BYTES_PER_LINE).min(MAX_SWALLOWED) as Cost;
        }
        let is_on_trial = reading.stage.tokens_needed().is_some_and(|needed| (1..=needed).contains(&reading.passed));
        let is_refused =
            token.is_invalid || is_on_trial && self.input.outside_brackets(reading.place, &token).is_some();
        let (mut has_ended, mut is_accepted) = (true, token.is_awaited());
        for (outcome, way) in self.stacks.feed(reading.stack, next).filter(|_| !is_refused) {
            let Outcome::Shifted(stack) = outcome else {
                is_accepted = true;
                continue;
            };
            let start = Start { offset: token.span.start, slack: reading.slack, is_inserted: !is_written };
            let mut next =
                self.shifted(reading, (stack, way), start, is_written.then_some((token.terminal, begins_line)));
            if reading.stage.tokens_needed().is_none() {
                self.note(&mut next, Edit::Keep, way);
            }
            self.readings.push(Reading { place: token.after, ..next });
            has_ended = false;
        }
        reading.passed = if is_accepted { u32::MAX } else { reading.passed.saturating_sub(is_written.into()) };
        let rank = |reading: &Reading| (reading.passed, -reading.cost);
        if (has_ended || is_accepted)
            && self.is_enough(&reading)
            && self.ended.is_none_or(|best| rank(&best) < rank(&reading))
        {
            self.ended = Some(reading);
        }
    }

    pub(super) fn peek(&mut self, reading: &Reading) -> Token {
        let read_before = self.input.peeked().steps;
        let token = self.input.peek(reading.place, &self.stacks.at(reading.stack));
        self.stacks.count(STEPS_PER_READING + (self.input.peeked().steps - read_before) / BYTES_PER_STEP);
        token
    }

    /// The reading after a shift. A token with text is `judged` by whether it begins a line.
    pub(super) fn shifted(
        &mut self,
        reading: Reading,
        (stack, way): (Top, Way),
        start: Start,
        judged: Option<(TerminalId, bool)>,
    ) -> Reading {
        let mut starts = (0..way.popped).fold(reading.starts, |id, _| self.start(id).0);
        for _ in 0..way.pushed {
            self.starts.push((starts, start, mix(mix(self.hash(starts), start.offset as u32), start.slack.into())));
            starts = StartsId(self.stacks.real.0 + self.starts.len());
        }
        let mut next = Reading { stack, starts, ..reading };
        match judged {
            Some((terminal, true)) if self.judge(&next, terminal) == Judgement::Misfits => {
                (next.cost, next.misfits) = (next.cost + MISFIT, next.misfits + 1);
            }
            Some((_, false))
                if self.stacks.tables.layout.is_none() && self.indentation.is_crowded(self.symbols(&next)) =>
            {
                next.cost += CROWDING
            }
            _ => {}
        }
        next
    }

    /// Of the terminal on top of the stack.
    pub(super) fn judge(&self, reading: &Reading, terminal: TerminalId) -> Judgement {
        self.indentation
            .judge(self.symbols(reading), || self.stacks.at(self.stacks.floor()).can_accept(terminal.into()))
    }

    /// From the top down.
    fn symbols(&self, reading: &Reading) -> impl Iterator<Item = Symbol> + Clone {
        let below = |&(top, id): &(Top, StartsId)| Some((self.stacks.below(top, 1), self.start(id).0));
        let all = core::iter::successors(Some((reading.stack, reading.starts)), below);
        all.take_while(|&(top, _)| top != self.stacks.floor())
            .map(|(top, id)| (self.stacks.state(top), self.start(id).1))
    }

    fn start(&self, StartsId(id): StartsId) -> (StartsId, Start, u32) {
        let real = || (StartsId(id.wrapping_sub(1)), Start::written(self.first_tokens.get(id).start), id as u32);
        id.checked_sub(self.stacks.real.0 + 1).map_or_else(real, |index| self.starts[index])
    }

    fn hash(&self, starts: StartsId) -> u32 {
        self.start(starts).2
    }

    pub(super) fn note(&mut self, reading: &mut Reading, edit: Edit, way: Way) {
        self.trail.push((reading.trail, edit, way));
        reading.trail = Some(self.trail.len() as u32 - 1);
    }
}

/// Gives up all sites but that of the error itself, which gets a search of its own unless this one has begun there.
#[inline]
fn keep_last_site(sites: &mut Vec<RangeInclusive<usize>>, start: usize) -> Finding {
    sites.truncate(1);
    if sites.last().is_some_and(|last| start < *last.start()) { Finding::NotYet } else { Finding::Nothing }
}
