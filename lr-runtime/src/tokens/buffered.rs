//! The tokens of another lexer, for a parser that looks ahead and comes back.

use alloc::collections::VecDeque;
use core::fmt::Debug;
use core::iter::Fuse;
use core::ops::Range;

use super::external::classify;
use super::{Peek, Peekable, Place, Progress, Token, TokenSource};
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::semantics::{Current, TokenSemantics};
use crate::stack::ParserView;
use crate::tables::Tables;

/// A token, which is gone once it is shifted, or an error of the lexer.
type Entry<T, X> = (Result<Option<T>, X>, Span);

pub(crate) struct Buffered<'src, G: TokenSemantics<'src>, I, X> {
    items: Fuse<I>,
    /// From the current one on.
    buffer: VecDeque<Entry<G::Token, X>>,
    current: Place,
}

impl<'src, G: TokenSemantics<'src>, I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>, X>
    Buffered<'src, G, I, X>
{
    pub(crate) fn new(items: I) -> Self {
        Self { items: items.fuse(), buffer: VecDeque::new(), current: Place(0) }
    }

    /// `place` is at most one past the buffer.
    #[inline(always)]
    fn token(&mut self, place: Place, parser: &impl ParserView) -> Token {
        let index = place.0 - self.current.0;
        debug_assert!(index <= self.buffer.len(), "tokens are read in order");
        if index == self.buffer.len()
            && let Some((item, range)) = self.items.next()
        {
            self.buffer.push_back((item.map(Some), range.into()));
        }
        let Some((item, span)) = self.buffer.get(index) else {
            return Token { terminal: TerminalId::END, is_invalid: false, span: Span::default(), after: place };
        };
        let terminal = if let Ok(Some(token)) = item { classify::<G>(token, parser) } else { G::TABLES.invalid() };
        Token { terminal, is_invalid: item.is_err(), span: *span, after: Place(place.0 + 1) }
    }
}

impl<'src, G: TokenSemantics<'src>, I, X> Current<'src, G> for Buffered<'src, G, I, X> {
    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.buffer.front().map_or_else(Span::default, |&(_, span)| span)
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        self.buffer.front_mut()?.0.as_mut().ok()?.take()
    }
}

impl<'src, G, I, X: Debug> TokenSource for Buffered<'src, G, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
{
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::TABLES
    }

    #[inline(always)]
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token {
        while self.current < place {
            self.buffer.pop_front();
            self.current.0 += 1;
        }
        self.token(place, parser)
    }

    fn fault(&self) -> Cause {
        match self.buffer.front() {
            Some((Err(error), _)) => Cause::external(error),
            _ => Cause::external(&()),
        }
    }
}

impl<'src, G, I, X: Debug> Peekable for Buffered<'src, G, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
{
    const IS_CONTEXT_AWARE: bool = false;

    type Memory = ();

    fn peeker<'a>(&'a mut self, (): &'a mut ()) -> impl Peek {
        self
    }

    fn progress(&self) -> Progress {
        Progress { reach: self.current.0 + self.buffer.len(), steps: 0 }
    }
}

impl<'src, G, I, X: Debug> Peek for &mut Buffered<'src, G, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
{
    fn peek(&mut self, place: Place, parser: &dyn ParserView) -> Token {
        self.token(place, &parser)
    }

    fn peeked(&self) -> Progress {
        self.progress()
    }
}
