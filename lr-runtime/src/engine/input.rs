//! Where a parser gets its tokens.

use core::fmt::Debug;
use core::ops::Range;

use super::frames::Frames;
use super::recogniser::Configuration;
use super::semantics::{Semantics, TextSemantics, TokenSemantics};
use super::tables::TerminalId;
use crate::Span;
use crate::error::Cause;
use crate::lexer::context::Outlook;
use crate::lexer::cursor::Cursor;

/// The token that is about to be shifted.
pub trait Current<'src, G: Semantics<'src> + ?Sized> {
    /// The text that spans refer to.
    fn source(&self) -> &'src G::Source;

    fn span(&self) -> Span;

    /// The token itself, if it is another lexer's.
    fn take(&mut self) -> Option<G::Token>;
}

/// A place in a sequence of tokens.
pub trait Input<'src, G: Semantics<'src> + ?Sized>: Current<'src, G> {
    /// Moves to the next token. The parser has just started or shifted, and its top frame is at `depth`.
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId;
}

impl<'src, G: TextSemantics<'src>> Current<'src, G> for Cursor<'src, G::Source> {
    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.source()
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

impl<'src, G: TextSemantics<'src>> Input<'src, G> for Cursor<'src, G::Source> {
    #[inline(always)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        self.next::<G::Lexicon>(&Configuration { tables: G::TABLES, frames, depth })
    }
}

/// A token of another lexer. `R` is where the next ones come from, unless the parser is handed each of them.
pub(crate) struct Foreign<T, R = ()> {
    /// `None` at the end of input, and once it is shifted.
    pub(crate) token: Option<T>,
    pub(crate) span: Span,
    pub(super) reader: R,
}

impl<T> Foreign<T> {
    #[inline(always)]
    pub(crate) fn new(token: Option<T>, span: Span) -> Self {
        Self { token, span, reader: () }
    }
}

impl<'src, G: TokenSemantics<'src>, R> Current<'src, G> for Foreign<G::Token, R> {
    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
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

/// The terminal of another lexer's token. A soft one that does not fit stands only if no other pattern matches.
#[inline(always)]
pub(crate) fn classify<'src, G: TokenSemantics<'src>>(
    token: &G::Token,
    outlook: &(impl Outlook + ?Sized),
) -> TerminalId {
    match G::classify(token, |terminal| outlook.can_accept(terminal)) {
        terminal if G::HAS_SOFT_TOKENS && terminal == G::TABLES.invalid() => G::classify(token, |_| true),
        terminal => terminal,
    }
}

/// The tokens of another lexer.
///
/// They cannot be read a second time after an error. So the frames remember the stack as it was at the last shift.
pub(crate) struct Reader<I> {
    tokens: I,
    /// Of the current token.
    pub(super) terminal: TerminalId,
    /// Of the stack at the last shift.
    pub(super) depth: usize,
    /// The lexer's complaint, if the current token is one.
    pub(super) fault: Option<Cause>,
}

impl<T, I> Foreign<T, Reader<I>> {
    /// Stands before the first token.
    #[inline(always)]
    pub(crate) fn reading(tokens: I) -> Self {
        let reader = Reader { tokens, terminal: TerminalId::END, depth: 0, fault: None };
        Self { token: None, span: Span::default(), reader }
    }
}

impl<'src, G, I, X> Input<'src, G> for Foreign<G::Token, Reader<I>>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
    X: Debug,
{
    #[inline(never)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        frames.remember(depth);
        self.reader.depth = depth;
        let parser = Configuration { tables: G::TABLES, frames, depth };
        (self.reader.terminal, self.span) = match self.reader.tokens.next() {
            Some((Ok(token), range)) => (classify::<G>(self.token.insert(token), &parser), range.into()),
            Some((Err(error), range)) => {
                self.reader.fault = Some(Cause::foreign(&error));
                (G::TABLES.invalid(), range.into())
            }
            None => (TerminalId::END, Span::empty(self.span.end)),
        };
        self.reader.terminal
    }
}
