//! Reads a stream ahead of its current token.

use core::ops::Range;

use super::guide::Guide;
use super::lexing::Lexing;
use super::stream::{Access, Stream};
use crate::Span;
use crate::ids::{ContextVersion, ProductionId, TerminalId};
use crate::semantics::TokenRules;
use crate::stack::{ParserView, Symbols};
use crate::token::{Lexed, Peek, Place, Progress, Token};

impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> Access<'src, L, R> for Progress {
    #[inline(always)]
    fn lex<P: ParserView + ?Sized>(&mut self, lexing: &mut L, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed {
        lexing.peek(offset, guide, self)
    }
}

/// A stream, with the work that peeking at it has taken.
impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> Peek for (&mut Stream<'src, L, R>, Progress) {
    fn peek(&mut self, place: Place, parser: &dyn ParserView) -> Token {
        let written = self.peek_written(place, parser);
        self.0.supply(place, parser, written)
    }

    fn peek_written(&mut self, place: Place, parser: &dyn ParserView) -> Token {
        self.0.written(place, parser, &mut self.1).0
    }

    fn peeked(&self) -> Progress {
        self.1
    }

    fn context_after(&mut self, before: ContextVersion, effect: ProductionId, symbols: Symbols<'_>) -> ContextVersion {
        let input = (self.0.lexing.tables(), self.0.lexing.source());
        if R::HAS_CONTEXT { self.0.contexts.after(before, effect, symbols, input) } else { before }
    }

    fn after_insertion(&mut self, place: Place, terminal: TerminalId) -> Option<Place> {
        if R::HAS_LAYOUT
            && let Some(mut layout) = self.0.layout()
        {
            return layout.after_insertion(place, terminal);
        }
        Some(place)
    }

    fn after_deletion(&mut self, place: Place, token: &Token) -> Option<Place> {
        if R::HAS_LAYOUT
            && let Some(mut layout) = self.0.layout()
        {
            return layout.after_deletion(place, token);
        }
        Some(token.after)
    }

    fn outside_brackets(&mut self, place: Place, token: &Token) -> Option<Place> {
        if R::HAS_LAYOUT { self.0.layout()?.outside_brackets(place, token) } else { None }
    }

    fn sample(&self, range: Range<usize>, visit: &mut dyn FnMut(TerminalId, Span)) -> usize {
        self.0.lexing.sample(range, visit)
    }
}
