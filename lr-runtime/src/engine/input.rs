//! Where a parser gets its tokens.

use core::fmt::Debug;
use core::ops::Range;

use super::frames::Frames;
use super::semantics::{Semantics, TextSemantics, TokenSemantics};
use super::tables::TerminalId;
use crate::Span;
use crate::error::Cause;
use crate::lexer::cursor::{Cursor, Lexicon};

/// A place in a sequence of tokens.
pub trait Input<'src, G: Semantics<'src> + ?Sized> {
    /// The text that spans refer to.
    fn source(&self) -> &'src G::Source;

    /// Moves to the next token. The parser has just started or shifted, and its top frame is at `depth`.
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId;

    /// Of the current token.
    fn span(&self) -> Span;

    /// The current token of another lexer.
    fn take(&mut self) -> Option<G::Token>;
}

impl<'src, G: TextSemantics<'src>> Input<'src, G> for Cursor<'src, G::Source> {
    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.source()
    }

    #[inline(always)]
    fn advance(&mut self, _: &mut Frames<G::Slots>, _: usize) -> TerminalId {
        G::Lexicon::next(self)
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span()
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        None
    }
}

/// The tokens of another lexer.
///
/// They cannot be read a second time after an error. So the frames remember the stack as it was at the last shift.
pub(crate) struct Foreign<I, T> {
    tokens: I,
    token: Option<T>,
    pub(super) terminal: TerminalId,
    pub(super) span: Span,
    pub(super) depth: usize,
    /// The lexer's complaint, if the current token is one.
    pub(super) fault: Option<Cause>,
}

impl<I, T> Foreign<I, T> {
    #[inline(always)]
    pub(crate) fn new(tokens: I) -> Self {
        Self { tokens, token: None, terminal: TerminalId::END, span: Span::default(), depth: 0, fault: None }
    }
}

impl<'src, G, I, X> Input<'src, G> for Foreign<I, G::Token>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
    X: Debug,
{
    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
    }

    #[inline(never)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        frames.remember(depth);
        self.depth = depth;
        (self.terminal, self.span) = match self.tokens.next() {
            Some((Ok(token), range)) => (G::classify(self.token.insert(token)), range.into()),
            Some((Err(error), range)) => {
                self.fault = Some(Cause::foreign(&error));
                (G::TABLES.invalid(), range.into())
            }
            None => (TerminalId::END, Span::new(self.span.end, self.span.end)),
        };
        self.terminal
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        self.token.take()
    }
}
