//! The sources of written tokens.

use super::guide::Guide;
use crate::error::Cause;
use crate::lexer::Acceptor;
use crate::semantics::TokenRules;
use crate::stack::ParserView;
use crate::tables::Tables;
use crate::token::Lexed;
#[cfg(feature = "alloc")]
use crate::{
    forks::Reading,
    stack::{Frames, Slots},
    token::{Progress, Token},
};

/// Which token stands at an offset may depend on the parser.
pub trait Lexing<'src, R: TokenRules<'src>>: Sized {
    /// Whether the parser has a say in where tokens begin and end.
    const IS_CONTEXT_AWARE: bool = false;

    const IS_TEXT: bool = false;

    /// A second source at the same token, if the tokens can be read twice.
    #[cfg(feature = "alloc")]
    fn duplicate(&self) -> Option<Self> {
        None
    }

    /// As `Peek::sample`.
    #[cfg(feature = "alloc")]
    fn sample(&self, _: core::ops::Range<usize>, _: &mut dyn FnMut(crate::ids::TerminalId, crate::Span)) -> usize {
        0
    }

    /// As `TokenSource::race`, where the next tokens are the lexer's own.
    #[cfg(feature = "alloc")]
    fn race<S: Slots>(&self, _: (&Frames<S>, usize), _: &Token) -> Option<Reading> {
        None
    }

    fn tables(&self) -> &'static Tables;

    fn source(&self) -> &'src R::Source;

    /// Makes the token at `offset` the current one. No earlier offset is asked for again.
    fn read<P: ParserView + ?Sized>(&mut self, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed;

    /// Why the current token is invalid.
    fn fault(&self) -> Cause;

    /// The end of the part of the current token, which is invalid, that the parser has to blame, if that is not all of it.
    fn narrow(&mut self, _: &impl Acceptor) -> Option<usize> {
        None
    }

    /// Reads any token from the current one on, and leaves that one current. It adds its work to `progress`.
    #[cfg(feature = "alloc")]
    fn peek<P: ParserView + ?Sized>(
        &mut self,
        offset: usize,
        guide: &Guide<'_, 'src, R, P>,
        progress: &mut Progress,
    ) -> Lexed;

    #[cfg(feature = "alloc")]
    fn progress(&self) -> Progress;
}
