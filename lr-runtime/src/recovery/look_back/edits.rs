//! The single edits that the search tries at one place, and what each costs.

use super::habits::{BIT, Change, Cost};
use super::indentation::{Judgement, Start, is_break};
use super::search::{Reading, Search, Stage};
use crate::hints::is_misspelling;
use crate::ids::{ImpliedSet, Lookahead, TerminalId};
use crate::recovery::edit::Edit;
use crate::recovery::stack_tree::{Outcome, Way};
use crate::stack::{ParserView, Slots, Stack};
use crate::token::{Phase, Token};

// How unlikely each kind of mistake is, beside a lost token. The figures are rough.
/// One that does not show at once.
const EARLINESS: Cost = 2 * BIT;
/// What is added to that as far as no habits are known. It outweighs any edit at the error, but not a line that misfits.
const CAUTION: Cost = 8 * BIT;
/// A token that was typed by mistake, beyond its rarity.
const STRAY: Cost = 6 * BIT;
/// A wrong token for a right one, beyond the rarity of the wrong one.
const REPLACEMENT: Cost = 9 * BIT;
/// A token of layout, or a line that is lost whole.
const ODDITY: Cost = 6 * BIT;

/// What a lost first token can leave of the blanks around it.
const MAX_SLACK: u8 = 3;

/// So many bytes before the error every edit is tried. Further back only tokens at the ends of a line are replaced, and only
/// plausible ones are inserted.
const NEAR: usize = 16;

/// Where an inserted token stands.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    AfterLast,
    /// At the start of the next token's line.
    BeforeNext,
    OwnLine,
    InPlaceOfNext,
}

impl<S: Slots> Search<'_, '_, S> {
    /// Adds a reading for each edit at the place of one that has none.
    pub(super) fn edit(&mut self, unedited: Reading) {
        let Reading { place, stack, .. } = unedited;
        let (tables, text) = (self.stacks.tables, self.indentation.text);
        let next = self.input.peek_written(place, &self.stacks.at(stack));
        let is_in_line = tables.layout.is_none() || place.line.phase == Phase::AfterToken;
        if unedited.stage == Stage::Unedited && !is_in_line && place.line.phase == Phase::BeforeIndentation {
            (1..=MAX_SLACK).for_each(|columns| self.outdent(unedited, columns));
        }
        if next.is_invalid || next.is_awaited() || next.terminal == TerminalId::END {
            return;
        }
        self.stacks.count(self.habits.learn(next.span.start, text, &|range, visit| self.input.sample(range, visit)));
        let is_at_error = (next.span, next.terminal) == (self.found.span, self.found.terminal);
        let (stage, earliness) = if is_at_error {
            (Stage::EditedAtError, 0)
        } else {
            (Stage::EditedEarlier, EARLINESS + CAUTION - self.habits.weighed(CAUTION))
        };
        let from = Reading { stage, cost: unedited.cost + earliness, ..unedited };
        let (is_written, spelling) = (!next.span.is_empty(), &text[next.span.range()]);
        let begins_line = is_written && self.indentation.begins_line(next.span.start);
        // A line that is level with its siblings shows no blanks of a lost token.
        let slack = if begins_line && !self.is_aligned(unedited, &next) { MAX_SLACK } else { 0 };

        let mut deleted = self.input.after_deletion(place, &next).map(|place| Reading { place, ..from });
        if let Some(deleted) = &mut deleted {
            self.note(deleted, Edit::Delete, Way::default());
            if begins_line {
                (deleted.slack, deleted.begins_line) = (slack, Some(true));
            }
            let is_doubled = text[..place.last_end].ends_with(spelling)
                || text[next.span.end..].trim_ascii_start().starts_with(spelling);
            match is_written {
                true if self.goes_on(deleted) => {
                    let typed = if is_doubled { 0 } else { STRAY + self.habits.rarity(next.terminal) };
                    let change = Change { inserted: None, is_deleted: true, begins_line: begins_line.then_some(true) };
                    self.add(*deleted, typed + self.habits.change(next.span.start, change));
                }
                false if is_at_error => self.add(*deleted, ODDITY),
                _ => {}
            }
        }
        let ends_line = text[next.span.end..].iter().find(|&&byte| byte != b' ').is_none_or(is_break);
        let is_near = next.span.end + NEAR >= self.found.span.start;
        let (is_replaceable, around) = (begins_line || ends_line || is_near, self.habits.around(next.span.start));
        for index in 0..self.insertable.len() {
            let (terminal, cost) = self.insertable[index];
            let is_slip = is_misspelling(spelling, tables.vocabulary.terminal(terminal).name().as_bytes());
            let is_tried = is_near || is_slip || self.habits.is_plausible(around, terminal);
            let own = Lookahead { terminal, follows_line_break: begins_line };
            if !(is_tried
                && (self.stacks.can_come_to(stack, own)
                    || begins_line && self.stacks.can_come_to(stack, terminal.into())))
            {
                continue;
            }
            let from = Reading { cost: from.cost + cost, ..from };
            if tables.layout.is_some_and(|layout| layout.makes(terminal)) {
                if is_at_error {
                    self.insert(from, terminal, Placement::AfterLast, &next);
                }
                continue;
            }
            if is_in_line && unedited.stage == Stage::Unedited {
                self.insert(from, terminal, Placement::AfterLast, &next);
            }
            if begins_line {
                self.insert(Reading { slack, ..from }, terminal, Placement::BeforeNext, &next);
            }
            if begins_line && is_in_line {
                self.insert(from, terminal, Placement::OwnLine, &next);
            }
            if let Some(deleted) = deleted.filter(|_| is_written && terminal != next.terminal)
                && (is_slip || is_replaceable)
            {
                let typed = if is_slip { 0 } else { REPLACEMENT + self.habits.rarity(next.terminal) };
                self.insert(
                    Reading { cost: deleted.cost + cost + typed, is_slip, ..deleted },
                    terminal,
                    Placement::InPlaceOfNext,
                    &next,
                );
            }
        }
    }

    fn is_aligned(&mut self, reading: Reading, next: &Token) -> bool {
        let Some((Outcome::Shifted(stack), way)) = self.stacks.feed(reading.stack, next.lookahead()).next() else {
            return false;
        };
        let shifted = self.shifted(reading, (stack, way), Start::written(next.span.start), None);
        matches!(self.judge(&shifted, next.terminal), Judgement::Aligned(_))
    }

    /// Under layout, the blanks that a lost first token leaves would be a second mistake.
    fn outdent(&mut self, mut reading: Reading, columns: u8) {
        (reading.stage, reading.place.line.slack) = (Stage::Outdented, columns);
        self.note(&mut reading, Edit::Outdent(columns), Way::default());
        self.readings.push(reading);
    }

    /// Inserts a terminal before `next`, after any implied token that it would bring about.
    fn insert(&mut self, mut from: Reading, terminal: TerminalId, placement: Placement, next: &Token) {
        let (tables, last_end) = (self.stacks.tables, from.place.last_end);
        let leads = placement == Placement::BeforeNext;
        let begins_line = leads || placement == Placement::OwnLine || from.begins_line.take() == Some(true);
        let own = Lookahead { terminal, follows_line_break: begins_line };
        if let Some(implied) = tables.implied
            && !self.stacks.at(from.stack).can_accept(own)
        {
            let candidates =
                implied.candidates(tables.implied_before(own), ImpliedSet::NONE, self.stacks.state(from.stack));
            let mut shifts =
                candidates.filter_map(|(_, it)| Some((it, self.stacks.feed(from.stack, it.into()).next()?)));
            let Some((implied, (Outcome::Shifted(stack), way))) = shifts.next() else { return };
            drop(shifts);
            from = self.shifted(from, (stack, way), Start { is_inserted: true, ..Start::written(last_end) }, None);
            self.note(&mut from, Edit::Insert(implied), way);
        }
        let (offset, slack) = match placement {
            Placement::AfterLast => (last_end, from.slack),
            Placement::OwnLine => (last_end, Start::OWN_LINE),
            Placement::BeforeNext | Placement::InPlaceOfNext => (next.span.start, from.slack),
        };
        for (outcome, way) in self.stacks.feed(from.stack, Lookahead { terminal, follows_line_break: leads }) {
            let (Outcome::Shifted(stack), Some(place)) = (outcome, self.input.after_insertion(from.place, terminal))
            else {
                continue;
            };
            let place = if leads { place.up_to(next) } else { place };
            if !self.goes_on(&Reading { place, stack, ..from }) {
                continue;
            }
            let start = Start { offset, slack, is_inserted: true };
            let mut reading =
                self.shifted(Reading { place, ..from }, (stack, way), start, Some((terminal, begins_line)));
            if leads {
                reading.begins_line = Some(false);
            }
            self.note(&mut reading, if leads { Edit::Lead(terminal) } else { Edit::Insert(terminal) }, way);
            self.add(reading, self.cost_of_insertion((terminal, begins_line), placement, last_end, next));
        }
    }

    fn cost_of_insertion(
        &self,
        inserted: (TerminalId, bool),
        placement: Placement,
        last_end: usize,
        next: &Token,
    ) -> Cost {
        if self.stacks.tables.layout.is_some_and(|layout| layout.makes(inserted.0)) {
            return ODDITY;
        }
        let (is_deleted, begins_line) =
            (placement == Placement::InPlaceOfNext, (placement == Placement::BeforeNext).then_some(false));
        let gap = self.indentation.text.get(last_end..next.span.start).unwrap_or_default();
        let mut whole_lines = gap.split_inclusive(|&byte| byte == b'\n').skip(1);
        let lacks_line = placement == Placement::OwnLine
            && !whole_lines.any(|line| line.ends_with(b"\n") && line.trim_ascii().is_empty());
        let change = Change { inserted: Some(inserted), is_deleted, begins_line };
        self.habits.change(next.span.start, change) + if lacks_line { ODDITY } else { 0 }
    }

    /// Whether the next token fits. Most edits fail this, and so need no cost.
    fn goes_on(&mut self, reading: &Reading) -> bool {
        let token = self.peek(reading);
        token.is_awaited() || self.stacks.at(reading.stack).can_accept(self.stacks.leniently(reading.stack, &token))
    }

    fn add(&mut self, reading: Reading, cost: Cost) {
        self.readings.push(Reading { cost: reading.cost + cost, ..reading });
    }
}
