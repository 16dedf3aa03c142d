//! A token, the place before it, and the way to tokens further on.

use core::cmp::Reverse;
use core::ops::Range;

use crate::Span;
use crate::ids::{ContextVersion, ImpliedSet, Lookahead, ProductionId, TerminalId};
use crate::stack::{ParserView, Symbols};

/// A point between tokens. With the parser's stack it decides all later tokens, so copying it is all that it takes to come
/// back. Places are in the order of the input.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// An offset in text, or a count of another lexer's tokens.
    pub(crate) offset: usize,
    pub(crate) line: Line,
    /// The tokens that were supplied since the last written one.
    pub(crate) implied: ImpliedSet,
    /// The end of the last token that was shifted or dropped.
    pub(crate) last_end: usize,
}

impl Place {
    /// The place just before the next token, with the blanks and the line break before that behind it.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn up_to(self, next: &Token) -> Self {
        let (offset, line) = (next.span.start, Line { brackets: self.line.brackets, ..next.after.line });
        Self { offset, line, implied: ImpliedSet::NONE, last_end: offset }
    }

    /// The same for two places that differ only by implied or inserted tokens.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn in_input(self) -> Self {
        Self { implied: ImpliedSet::NONE, line: Line { brackets: 0, ..self.line }, ..self }
    }
}

/// What layout knows at a place.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Line {
    pub(crate) phase: Phase,
    /// The innermost open block. An outer one has a lower id, and comes later where blocks end.
    pub(crate) level: Reverse<LevelId>,
    /// How many blocks end before the next written token.
    pub(crate) dedents: u32,
    pub(crate) brackets: u32,
    /// The columns of the next line's indentation that a repair takes away.
    pub(crate) slack: u8,
}

impl Line {
    /// Whether layout makes no token before the lexer's next.
    #[inline(always)]
    pub(crate) fn is_within(self) -> bool {
        self.phase == Phase::AfterToken && self.dedents == 0
    }
}

/// In the order in which they come at one offset.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    #[default]
    BeforeIndentation,
    AfterIndentation,
    AfterToken,
    AfterLastLine,
}

/// A level of indentation. The default is that of the lines outside all blocks.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LevelId(pub(crate) u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Token {
    pub terminal: TerminalId,
    /// Whether it is an error of the lexer.
    pub is_invalid: bool,
    /// Known only in a grammar that asks.
    pub follows_line_break: bool,
    pub span: Span,
    pub(crate) after: Place,
}

impl Token {
    /// A token that has no text, at the end of the one before it.
    #[inline(always)]
    pub(crate) fn silent(terminal: TerminalId, after: Place) -> Self {
        Self { terminal, is_invalid: false, follows_line_break: false, span: Span::empty(after.last_end), after }
    }

    /// The token that a lexer has found after `place`.
    #[inline(always)]
    pub(crate) fn written(lexed: Lexed, place: Place) -> Self {
        let after =
            Place { offset: lexed.after, line: place.line, implied: ImpliedSet::NONE, last_end: lexed.span.end };
        Self {
            terminal: lexed.terminal,
            is_invalid: lexed.is_invalid,
            follows_line_break: false,
            span: lexed.span,
            after,
        }
    }

    #[inline(always)]
    pub(crate) fn lookahead(&self) -> Lookahead {
        Lookahead { terminal: self.terminal, follows_line_break: self.follows_line_break }
    }

    #[inline(always)]
    pub(crate) fn is_awaited(&self) -> bool {
        self.terminal == TerminalId::AWAITED
    }

    #[inline(always)]
    pub fn is_implied(&self) -> bool {
        self.after.implied != ImpliedSet::NONE
    }
}

/// A token as a lexer gives it, before layout and implied tokens.
#[derive(Clone, Copy)]
pub struct Lexed {
    pub(crate) terminal: TerminalId,
    pub(crate) is_invalid: bool,
    pub(crate) span: Span,
    /// The offset of the place after it.
    pub(crate) after: usize,
}

impl Lexed {
    /// A valid one that takes nothing from the input.
    #[inline(always)]
    pub(crate) fn empty(terminal: TerminalId, offset: usize) -> Self {
        Self { terminal, is_invalid: false, span: Span::empty(offset), after: offset }
    }
}

/// How far a lexer has come, and how many bytes that took beyond reading each once.
#[derive(Clone, Copy, Default)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "peeking needs an allocator"))]
pub struct Progress {
    pub(crate) reach: usize,
    pub(crate) steps: usize,
}

/// Reads any token from the current one on, and leaves that one current.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "peeking needs an allocator"))]
pub trait Peek {
    fn peek(&mut self, place: Place, parser: &dyn ParserView) -> Token;

    /// As [`peek`](Self::peek), with no implied token before it.
    fn peek_written(&mut self, place: Place, parser: &dyn ParserView) -> Token;

    /// The steps are those of peeking alone.
    fn peeked(&self) -> Progress;

    fn context_after(&mut self, before: ContextVersion, effect: ProductionId, symbols: Symbols<'_>) -> ContextVersion;

    /// The place after a terminal that recovery inserts, unless layout forbids that.
    fn after_insertion(&mut self, place: Place, terminal: TerminalId) -> Option<Place>;

    /// The place after a token that recovery deletes, unless layout forbids that.
    fn after_deletion(&mut self, place: Place, token: &Token) -> Option<Place>;

    /// Under layout, the place with its brackets taken as closed, if the indentation of the token after it says so.
    fn outside_brackets(&mut self, place: Place, token: &Token) -> Option<Place>;

    /// Visits the tokens in a range of the text, as far as they can be told without a parser. Returns its steps.
    fn sample(&self, range: Range<usize>, visit: &mut dyn FnMut(TerminalId, Span)) -> usize;
}
