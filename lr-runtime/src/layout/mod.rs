//! Makes tokens of line breaks and indentation, by the rules of Python.
//!
//! The next token is a function of a [`Place`], so reading ahead and recovery may ask for any place, in any order.

mod levels;

use core::cmp::{Ordering, Reverse};

pub use self::levels::Levels;
use self::levels::{Kind, Level, Width};
use crate::ids::{ImpliedSet, TerminalId};
use crate::tables::{LayoutTables, Tables};
use crate::token::{LevelId, Lexed, Line, Phase, Place, Token};
use crate::{Span, line_breaks};

/// Why a line's indentation is invalid.
pub(crate) type Fault = &'static str;

const NO_OPEN_LEVEL: Fault = "this line goes back to an indentation that no open block has";
const MIXED_TABS: Fault = "this indentation mixes tabs and spaces, so that its meaning depends on the width of a tab";
const TOO_MANY_LEVELS: Fault = "this line opens more blocks than a parser without an allocator can hold";

pub(crate) struct Layout<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) terminals: &'a LayoutTables,
    pub(crate) levels: &'a mut Levels,
    pub(crate) text: &'a [u8],
}

impl Layout<'_> {
    /// The token at `place`, and the fault of its indentation. `lex` gives the lexer's token at an offset.
    #[inline(always)]
    pub(crate) fn token(
        &mut self,
        mut place: Place,
        mut lex: impl FnMut(usize) -> Lexed,
        can_accept: impl Fn(TerminalId) -> bool,
    ) -> (Token, Option<Fault>) {
        let (newline, first_offset) = (TerminalId(self.terminals.newline), place.offset);
        place.implied = ImpliedSet::NONE;
        loop {
            if place.line.dedents > 0
                && let Some(dedent) = self.dedent(&mut place)
            {
                return (dedent, None);
            }
            let (line_start, mut width) = (place.offset, None);
            if place.line.phase == Phase::BeforeIndentation {
                let (measured, end) = Width::measure(self.text, line_start);
                // In a mode the lexer would not take the line break of a blank line.
                if let Some(length) = line_breaks::leading(self.tables, &self.text[end..]) {
                    place.offset = end + length;
                    continue;
                }
                (width, place.offset) = (Some(measured.less(place.line.slack)), end);
            }
            let lexed = lex(place.offset);
            if lexed.terminal == newline {
                place.offset = lexed.after;
                if place.line.phase != Phase::AfterToken {
                    place.line.phase = Phase::BeforeIndentation;
                } else if place.line.brackets == 0 {
                    place.line.phase = Phase::BeforeIndentation;
                    return (Token::silent(newline, place), None);
                }
                continue;
            }
            if lexed.terminal == TerminalId::END {
                return (self.at_end(Place { offset: lexed.span.start, ..place }, &can_accept), None);
            }
            if let Some(width) = width.filter(|&width| !self.levels.is_plainly_at(place.line.level.0, width)) {
                let indentation = Span::new(line_start, place.offset);
                if let Some(found) = self.change_level(&mut place, width, first_offset, indentation, lexed.span) {
                    return found;
                }
                if place.line.dedents > 0 {
                    continue;
                }
            }
            (place.line.phase, place.line.slack) = (Phase::AfterToken, 0);
            place.line.brackets = self.terminals.brackets_after(place.line.brackets, lexed.terminal);
            return (Token::written(lexed, place), None);
        }
    }

    /// Closes blocks until one has an end that the parser is to see.
    #[inline]
    fn dedent(&self, place: &mut Place) -> Option<Token> {
        while place.line.dedents > 0 {
            let level = self.levels.get(place.line.level.0);
            (place.line.level, place.line.dedents) = (Reverse(level.parent), place.line.dedents - 1);
            if level.kind != Kind::Silent {
                return Some(Token::silent(TerminalId(self.terminals.dedent), *place));
            }
        }
        None
    }

    /// Ends the last line and the open blocks. If the parser cannot take that, what it lacks is more input.
    #[inline]
    fn at_end(&self, mut place: Place, can_accept: &dyn Fn(TerminalId) -> bool) -> Token {
        let (newline, dedent) = (TerminalId(self.terminals.newline), TerminalId(self.terminals.dedent));
        let (end, is_in_line) = (Token::silent(TerminalId::END, place), place.line.phase == Phase::AfterToken);
        place.line.phase = Phase::AfterLastLine;
        if place.line.brackets > 0 {
            return end;
        }
        if is_in_line && can_accept(newline) {
            return Token::silent(newline, place);
        }
        while place.line.level.0 != LevelId::default() {
            place.line.dedents = 1;
            if let Some(token) = self.dedent(&mut place) {
                return if can_accept(dedent) { token } else { end };
            }
        }
        end
    }

    /// Opens a block or counts those that end, for a line whose first token is at `first`. Returns the token for a new
    /// block, or for a fault.
    #[inline]
    fn change_level(
        &mut self,
        place: &mut Place,
        width: Width,
        line_offset: usize,
        indentation: Span,
        first: Span,
    ) -> Option<(Token, Option<Fault>)> {
        let (mut id, mut closed, mut dedents) = (place.line.level.0, None, 0);
        while self.levels.get(id).ends_before(width, line_offset) {
            (closed, id, dedents) = (Some(id), self.levels.get(id).parent, dedents + 1);
        }
        place.line = Line { phase: Phase::AfterIndentation, dedents, ..place.line };
        let level = self.levels.get(id);
        let fault = match (width.compare(level.width), closed) {
            _ if level.kind == Kind::Lenient && width.compare(level.width) != Some(Ordering::Greater) => return None,
            (Some(Ordering::Equal), _) => return None,
            (Some(Ordering::Greater), None) => match self.levels.open(id, width, Kind::Block) {
                Some(block) => {
                    (place.line.level, place.last_end) = (Reverse(block), first.start);
                    return Some((Token::silent(TerminalId(self.terminals.indent), *place), None));
                }
                None => TOO_MANY_LEVELS,
            },
            (Some(_), closed) => {
                // Recovery keeps the line in the outermost of the blocks that it has left, and others like it too.
                if let Some(level) =
                    closed.and_then(|closed| self.levels.change(place.line.level.0, closed, Kind::Lenient))
                {
                    (place.line.level, place.line.dedents) = (Reverse(level), dedents - 1);
                }
                NO_OPEN_LEVEL
            }
            (None, _) => MIXED_TABS,
        };
        let token = Token::silent(self.tables.invalid(), Place { last_end: indentation.end, ..*place });
        Some((Token { is_invalid: true, span: indentation, ..token }, Some(fault)))
    }

    /// Keeps the brackets and the blocks in step with the parser, which takes a terminal that the text lacks.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn after_insertion(&mut self, mut place: Place, terminal: TerminalId) -> Option<Place> {
        let (level, line) = (place.line.level.0, &mut place.line);
        if terminal.0 == self.terminals.indent {
            let kind = Kind::Inserted { offset: place.offset as u32 };
            line.level = Reverse(self.levels.open(level, self.levels.get(level).width, kind)?);
            line.dedents += u32::from(line.dedents > 0);
        } else if terminal.0 == self.terminals.dedent {
            let mut blocks = core::iter::successors(Some(level), |&id| Some(self.levels.get(id).parent));
            let block =
                blocks.find(|&id| self.levels.get(id).kind != Kind::Silent).filter(|&id| id != LevelId::default())?;
            line.level = Reverse(self.levels.change(level, block, Kind::Silent)?);
        }
        line.brackets = self.terminals.brackets_after(line.brackets, terminal);
        Some(place)
    }

    /// The place without its open brackets, if the token after it begins a line that is not indented beyond its block.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn outside_brackets(&self, place: Place, token: &Token) -> Option<Place> {
        let is_closer = token.after.line.brackets < place.line.brackets;
        let gap = self.text.get(place.offset..token.span.start).filter(|_| place.line.brackets > 0 && !is_closer)?;
        let line = place.offset + gap.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'))? + 1;
        let is_level = Width::measure(self.text, line).0.columns <= self.levels.get(place.line.level.0).width.columns;
        is_level.then_some(Place { line: Line { brackets: 0, ..place.line }, ..place })
    }

    /// As [`after_insertion`](Self::after_insertion), for a token that the parser does not take.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn after_deletion(&mut self, place: Place, token: &Token) -> Option<Place> {
        let mut line = Line { brackets: place.line.brackets, ..token.after.line };
        if token.terminal.0 == self.terminals.indent {
            line.level = Reverse(self.levels.change(line.level.0, line.level.0, Kind::Silent)?);
        }
        (token.terminal.0 != self.terminals.dedent).then_some(Place { line, ..token.after })
    }
}

impl Level {
    /// Whether the block ends before a line of this width, which was looked for from `line_offset` on.
    #[inline]
    fn ends_before(&self, width: Width, line_offset: usize) -> bool {
        match self.kind {
            Kind::Inserted { offset } if offset != line_offset as u32 => width.columns <= self.width.columns,
            Kind::Lenient => width.columns <= self.outer_columns,
            _ => width.columns < self.width.columns,
        }
    }
}
