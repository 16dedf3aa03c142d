//! The tokens of a grammar's own lexer.

use super::{Place, Token, TokenSource};
use crate::Span;
use crate::error::Cause;
use crate::ids::TerminalId;
use crate::lexer::{Cursor, Lexer};
use crate::semantics::{Current, Input, TextSemantics};
use crate::source::Source;
use crate::stack::{Configuration, Frames, ParserView};
use crate::tables::Tables;

pub struct Text<'src, L: Lexer> {
    pub(super) lexer: L,
    pub(crate) cursor: Cursor<'src, L::Source>,
}

impl<'src, L: Lexer> Text<'src, L> {
    #[inline(always)]
    pub fn new(lexer: L, source: &'src L::Source) -> Self {
        Self { lexer, cursor: Cursor::new(source) }
    }

    #[inline(always)]
    fn token(&self, terminal: TerminalId) -> Token {
        let span = self.cursor.span();
        Token { terminal, is_invalid: terminal == self.tables().invalid(), span, after: Place(span.end) }
    }
}

impl<'src, G: TextSemantics<'src>> Current<'src, G> for Text<'src, G::Lexer> {
    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.cursor.source()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.cursor.span()
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        None
    }
}

impl<'src, G: TextSemantics<'src>> Input<'src, G> for Text<'src, G::Lexer> {
    #[inline(always)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        self.cursor.next(self.lexer, &Configuration { tables: G::TABLES, frames, depth })
    }
}

impl<L: Lexer> TokenSource for Text<'_, L> {
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.lexer.parser_tables()
    }

    fn start(&self) -> Place {
        Place(self.cursor.source().preamble())
    }

    #[inline(always)]
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token {
        self.cursor.seek(place.0);
        let terminal = self.cursor.next(self.lexer, parser);
        self.token(terminal)
    }

    fn fault(&self) -> Cause {
        self.cursor.fault(self.lexer.lexer_tables())
    }

    fn narrow(&mut self, token: Token, parser: &impl ParserView) -> Token {
        self.cursor.narrow(self.lexer.lexer_tables(), parser);
        self.token(token.terminal)
    }
}
