//! The tokens of another lexer, without an allocator.

use core::fmt::Debug;
use core::ops::Range;

use super::guide::Guide;
use super::lexing::Lexing;
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::lexer::Acceptor;
use crate::semantics::{Current, Input, TokenSemantics};
use crate::stack::{Configuration, Frames, ParserView};
use crate::tables::Tables;
use crate::token::Lexed;
#[cfg(feature = "alloc")]
use crate::token::Progress;

/// The terminal of another lexer's token. A soft one that does not fit stands only if no other pattern matches.
#[inline(always)]
fn terminal_of<'src, G: TokenSemantics<'src>>(
    token: &G::Token,
    fits: impl Fn(TerminalId) -> bool,
    holds: impl Fn(TerminalId, &dyn Fn(&G::Context, Span) -> bool) -> bool,
) -> TerminalId {
    match G::classify(token, fits, &holds) {
        terminal if G::HAS_SOFT_TOKENS && terminal == G::TABLES.invalid() => G::classify(token, |_| true, holds),
        terminal => terminal,
    }
}

/// The token that is the one with the number `offset`, after all guards.
#[inline(always)]
pub(super) fn classify<'src, G: TokenSemantics<'src>, P: ParserView + ?Sized>(
    (token, span): (Option<&G::Token>, Span),
    offset: usize,
    guide: &Guide<'_, 'src, G, P>,
) -> Lexed {
    let fits = |terminal| guide.can_accept(terminal, span.start);
    let terminal = token.map_or(G::TABLES.invalid(), |token| {
        let base = terminal_of::<G>(token, fits, |_, _| false);
        if !G::HAS_CONTEXT {
            return base;
        }
        let holds = |guarded, guard: &dyn Fn(&G::Context, Span) -> bool| {
            guide.ask(Some([guarded, base]), span.start, |context| guard(context, span))
        };
        terminal_of::<G>(token, fits, holds)
    });
    Lexed { terminal, is_invalid: false, span, after: offset + 1 }
}

/// The tokens that a push parser has been handed and has not shifted.
pub(crate) struct Handed<'a, T> {
    /// Each is gone once it is shifted.
    pub(crate) tokens: &'a mut [(Option<T>, Span)],
    /// The offsets of the first and of the current one.
    pub(crate) first: usize,
    pub(crate) current: usize,
    /// What comes after them: the end of input, or a token that is awaited.
    pub(crate) then: TerminalId,
}

impl<T> Handed<'_, T> {
    #[inline(always)]
    fn at<'src, G, P>(&self, offset: usize, guide: &Guide<'_, 'src, G, P>) -> Lexed
    where
        G: TokenSemantics<'src, Token = T>,
        P: ParserView + ?Sized,
    {
        match self.tokens.get(offset - self.first) {
            Some((token, span)) => classify((token.as_ref(), *span), offset, guide),
            None => Lexed::empty(self.then, offset),
        }
    }
}

impl<'src, G: TokenSemantics<'src>> Current<'src, G> for Handed<'_, G::Token> {
    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.tokens.get(self.current - self.first).map_or_else(Span::default, |&(_, span)| span)
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        self.tokens.get_mut(self.current - self.first)?.0.take()
    }
}

impl<'src, G: TokenSemantics<'src>> Lexing<'src, G> for Handed<'_, G::Token> {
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
        self.current = offset;
        self.at(offset, guide)
    }

    fn fault(&self) -> Cause {
        Cause::external(&())
    }

    #[cfg(feature = "alloc")]
    fn peek<P: ParserView + ?Sized>(
        &mut self,
        offset: usize,
        guide: &Guide<'_, 'src, G, P>,
        _: &mut Progress,
    ) -> Lexed {
        self.at(offset, guide)
    }

    #[cfg(feature = "alloc")]
    fn progress(&self) -> Progress {
        Progress { reach: self.first + self.tokens.len(), steps: 0 }
    }
}

/// The tokens that the fast path of a plain grammar pulls from an iterator.
///
/// They cannot be read a second time after an error. So the frames keep a checkpoint of the stack at the last shift.
pub(crate) struct Pulled<T, I> {
    tokens: I,
    /// `None` at the end of input, and once it is shifted.
    token: Option<T>,
    pub(crate) span: Span,
    pub(crate) terminal: TerminalId,
    /// Of the stack at the last shift.
    pub(crate) depth: usize,
    /// The lexer's complaint, if the current token is one.
    pub(crate) fault: Option<Cause>,
}

impl<T, I> Pulled<T, I> {
    #[inline(always)]
    pub(crate) fn new(tokens: I) -> Self {
        Self { tokens, token: None, span: Span::default(), terminal: TerminalId::END, depth: 0, fault: None }
    }
}

impl<'src, G: TokenSemantics<'src>, I> Current<'src, G> for Pulled<G::Token, I> {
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

impl<'src, G, I, X> Input<'src, G> for Pulled<G::Token, I>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
    X: Debug,
{
    #[inline(never)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        frames.checkpoint(depth);
        self.depth = depth;
        let parser = Configuration { tables: G::TABLES, frames, depth };
        let fits = |terminal: TerminalId| ParserView::can_accept(&parser, terminal.into());
        (self.terminal, self.span) = match self.tokens.next() {
            Some((Ok(token), range)) => (terminal_of::<G>(self.token.insert(token), fits, |_, _| false), range.into()),
            Some((Err(error), range)) => {
                self.fault = Some(Cause::external(&error));
                (G::TABLES.invalid(), range.into())
            }
            None => (TerminalId::END, Span::empty(self.span.end)),
        };
        self.terminal
    }
}
