//! Tests what patterns ask of their surroundings: the start of a line before a match, and the character after it.

use super::filter::Filter;
use crate::source::Source;
use crate::tables::{LexState, LexemeId, LexerTables, LookAroundTables, NextSet, Tables};
use crate::{Span, line_breaks};

/// In a set of next characters, the end of the input.
const END_OF_INPUT: u32 = char::MAX as u32 + 1;

/// In a set of next characters, each line break that the grammar names.
const OTHER_LINE_BREAK: u32 = END_OF_INPUT + 1;

/// Narrows a filter to the matches whose surroundings fit.
pub(super) struct LookAround<'a, S: ?Sized, F> {
    pub(super) inner: &'a F,
    pub(super) around: &'a LookAroundTables,
    pub(super) tables: &'a Tables,
    pub(super) source: &'a S,
}

impl<S: Source + ?Sized, F> LookAround<'_, S, F> {
    fn is_next_in(&self, set: NextSet, at: usize) -> bool {
        let rest = self.source.bytes().get(at..).unwrap_or_default();
        self.around.contains(set, self.source.character(at).map_or(END_OF_INPUT, |(character, _)| character))
            || (line_breaks::others(self.tables).iter().any(|other| rest.starts_with(other))
                && self.around.contains(set, OTHER_LINE_BREAK))
    }

    /// No line starts between the two characters of CRLF.
    fn starts_line(&self, at: usize) -> bool {
        match self.source.bytes().split_at_checked(at).unwrap_or_default() {
            ([.., b'\r'], [b'\n', ..]) => false,
            ([.., b'\r' | b'\n'], _) => true,
            (before, _) => {
                at == self.source.preamble() || line_breaks::others(self.tables).iter().any(|it| before.ends_with(it))
            }
        }
    }
}

impl<S: Source + ?Sized, F: Filter> Filter for LookAround<'_, S, F> {
    const CAN_REFUSE: bool = true;

    #[inline(always)]
    fn mode(&self) -> Option<LexState> {
        self.inner.mode()
    }

    /// The next character is the same for every run that gets here, so a failed run need not remember what it ruled out.
    #[inline(always)]
    fn matches(&self, _: &LexerTables, state: LexState, end: usize) -> impl Iterator<Item = LexemeId> {
        let fitting =
            self.around.matches(state).filter(move |(_, set)| set.is_none_or(|set| self.is_next_in(set, end)));
        fitting.map(|(lexeme, _)| lexeme)
    }

    #[inline(always)]
    fn can_start(&self, lexeme: LexemeId, start: usize) -> bool {
        !self.around.is_anchored(lexeme) || self.starts_line(start)
    }

    #[inline(always)]
    fn counts(&self, lexeme: LexemeId, start: usize) -> bool {
        self.can_start(lexeme, start) && self.inner.counts(lexeme, start)
    }

    #[inline(always)]
    fn scan(&self, lexeme: LexemeId, matched: Span) -> Option<Option<usize>> {
        self.inner.scan(lexeme, matched)
    }
}
