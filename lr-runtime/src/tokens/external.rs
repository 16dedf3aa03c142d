//! The tokens of another lexer, one at a time and without an allocator.

use core::fmt::Debug;
use core::ops::Range;

use super::{Place, Token, TokenSource};
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::semantics::{Current, Input, TokenSemantics};
use crate::stack::{Configuration, Frames, ParserView};
use crate::tables::Tables;

/// The terminal of another lexer's token. A soft one that does not fit stands only if no other pattern matches.
#[inline(always)]
pub(super) fn classify<'src, G: TokenSemantics<'src>>(token: &G::Token, parser: &impl ParserView) -> TerminalId {
    match G::classify(token, |terminal| parser.can_accept(terminal)) {
        terminal if G::HAS_SOFT_TOKENS && terminal == G::TABLES.invalid() => G::classify(token, |_| true),
        terminal => terminal,
    }
}

/// One token, or the end of input. `R` is where the next ones come from, unless the parser is handed each of them.
pub(crate) struct Fed<'src, G: TokenSemantics<'src>, R = ()> {
    /// `None` at the end of input, and once it is shifted.
    token: Option<G::Token>,
    pub(crate) span: Span,
    pub(crate) rest: R,
}

impl<'src, G: TokenSemantics<'src>, R> Fed<'src, G, R> {
    #[inline(always)]
    pub(crate) fn new(token: Option<G::Token>, span: Span, rest: R) -> Self {
        Self { token, span, rest }
    }
}

impl<'src, G: TokenSemantics<'src>, R> Current<'src, G> for Fed<'src, G, R> {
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

impl<'src, G: TokenSemantics<'src>> TokenSource for Fed<'src, G> {
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::TABLES
    }

    #[inline(always)]
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token {
        let terminal = self.token.as_ref().map_or(TerminalId::END, |token| classify::<G>(token, parser));
        Token { terminal, is_invalid: false, span: self.span, after: place }
    }

    fn fault(&self) -> Cause {
        Cause::external(&())
    }
}

/// The tokens that a fast path pulls from an iterator.
///
/// They cannot be read a second time after an error. So the frames keep a checkpoint of the stack at the last shift.
pub(crate) struct Pulled<I> {
    tokens: I,
    /// Of the current token.
    pub(crate) terminal: TerminalId,
    /// Of the stack at the last shift.
    pub(crate) depth: usize,
    /// The lexer's complaint, if the current token is one.
    pub(crate) fault: Option<Cause>,
}

impl<I> Pulled<I> {
    #[inline(always)]
    pub(crate) fn new(tokens: I) -> Self {
        Self { tokens, terminal: TerminalId::END, depth: 0, fault: None }
    }
}

impl<'src, G, I, X> Input<'src, G> for Fed<'src, G, Pulled<I>>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
    X: Debug,
{
    #[inline(never)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        frames.checkpoint(depth);
        self.rest.depth = depth;
        let parser = Configuration { tables: G::TABLES, frames, depth };
        (self.rest.terminal, self.span) = match self.rest.tokens.next() {
            Some((Ok(token), range)) => (classify::<G>(self.token.insert(token), &parser), range.into()),
            Some((Err(error), range)) => {
                self.rest.fault = Some(Cause::external(&error));
                (G::TABLES.invalid(), range.into())
            }
            None => (TerminalId::END, Span::empty(self.span.end)),
        };
        self.rest.terminal
    }
}
