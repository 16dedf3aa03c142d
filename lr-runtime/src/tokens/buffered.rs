//! The tokens of another lexer, for a parser that looks ahead and comes back.

use alloc::collections::VecDeque;
use core::fmt::Debug;
use core::iter::Fuse;
use core::ops::Range;

use super::external::classify;
use super::guide::Guide;
use super::lexing::Lexing;
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::semantics::{Current, TokenSemantics};
use crate::stack::ParserView;
use crate::tables::Tables;
use crate::token::{Lexed, Progress};

/// A token, which is gone once it is shifted, or an error of the lexer.
type Entry<T, X> = (Result<Option<T>, X>, Span);

pub(crate) struct Buffered<T, I, X> {
    items: Fuse<I>,
    /// From the current one on.
    buffer: VecDeque<Entry<T, X>>,
    /// The offset of the current one.
    current: usize,
}

impl<T, I: Iterator<Item = (Result<T, X>, Range<usize>)>, X> Buffered<T, I, X> {
    pub(crate) fn new(items: I) -> Self {
        Self { items: items.fuse(), buffer: VecDeque::new(), current: 0 }
    }

    /// `offset` is at most one past the buffer.
    #[inline(always)]
    fn at<'src, G, P>(&mut self, offset: usize, guide: &Guide<'_, 'src, G, P>) -> Lexed
    where
        G: TokenSemantics<'src, Token = T>,
        P: ParserView + ?Sized,
    {
        let index = offset - self.current;
        debug_assert!(index <= self.buffer.len(), "tokens are read in order");
        if index == self.buffer.len()
            && let Some((item, range)) = self.items.next()
        {
            self.buffer.push_back((item.map(Some), range.into()));
        }
        let Some((item, span)) = self.buffer.get(index) else { return Lexed::empty(TerminalId::END, offset) };
        let token = item.as_ref().ok().and_then(Option::as_ref);
        Lexed { is_invalid: item.is_err(), ..classify((token, *span), offset, guide) }
    }
}

impl<'src, G: TokenSemantics<'src>, I, X> Current<'src, G> for Buffered<G::Token, I, X> {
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

    fn token(&self) -> Option<&G::Token> {
        self.buffer.front()?.0.as_ref().ok()?.as_ref()
    }
}

impl<'src, G, I, X: Debug> Lexing<'src, G> for Buffered<G::Token, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
{
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::TABLES
    }

    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
    }

    #[inline(always)]
    fn read<P: ParserView + ?Sized>(&mut self, offset: usize, guide: &Guide<'_, 'src, G, P>) -> Lexed {
        while self.current < offset {
            self.buffer.pop_front();
            self.current += 1;
        }
        self.at(offset, guide)
    }

    fn fault(&self) -> Cause {
        match self.buffer.front() {
            Some((Err(error), _)) => Cause::external(error),
            _ => Cause::external(&()),
        }
    }

    fn peek<P: ParserView + ?Sized>(
        &mut self,
        offset: usize,
        guide: &Guide<'_, 'src, G, P>,
        progress: &mut Progress,
    ) -> Lexed {
        let lexed = self.at(offset, guide);
        progress.reach = progress.reach.max(lexed.after);
        lexed
    }

    fn progress(&self) -> Progress {
        Progress { reach: self.current + self.buffer.len(), steps: 0 }
    }
}
