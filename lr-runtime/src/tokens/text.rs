//! The tokens of a grammar's own lexer.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

#[cfg(feature = "alloc")]
use core::ops::Range;

use super::guide::Guide;
use super::lexing::Lexing;
use crate::error::Cause;
use crate::ids::{Lookahead, State, TerminalId};
use crate::lexer::{Acceptor, Cursor, Lexer};
use crate::semantics::{Current, Input, TextSemantics, TokenRules};
use crate::source::Source;
use crate::stack::{Configuration, Frames, ParserView};
use crate::tables::Tables;
use crate::token::Lexed;
use crate::{Span, line_breaks};
#[cfg(feature = "alloc")]
use crate::{
    forks::{Reading, race},
    stack::Slots,
    token::{Progress, Token},
};

/// The most tokens that a peeker remembers. Repair goes back and forth over fewer, and reading ahead never goes back.
#[cfg(feature = "alloc")]
const MAX_KNOWN: usize = 1 << 16;

/// A sample ends once the lexer has read each byte so many times, as only a scanner that keeps refusing makes it.
#[cfg(feature = "alloc")]
const MAX_SAMPLE_STEPS: usize = 8;

/// A parser that is in no mode, and takes every soft literal and no other soft token.
#[cfg(feature = "alloc")]
struct Literals(&'static Tables);

#[cfg(feature = "alloc")]
impl Acceptor for Literals {
    fn state(&self) -> State {
        State::default()
    }

    fn can_accept(&self, terminal: TerminalId, _: usize) -> bool {
        self.0.vocabulary.terminal(terminal).is_literal()
    }
}

pub struct Text<'src, L: Lexer> {
    lexer: L,
    pub(crate) cursor: Cursor<'src, L::Source>,
    #[cfg(feature = "alloc")]
    ahead: Option<Box<Ahead<'src, L>>>,
}

/// A copy of the lexer runs ahead, so that the current one keeps what it knows of failed matches.
#[cfg(feature = "alloc")]
struct Ahead<'src, L: Lexer> {
    cursor: Cursor<'src, L::Source>,
    /// Where it has last read.
    offset: usize,
    /// The tokens that it has read, each with the offset before it, in order.
    known: Vec<(usize, Lexed)>,
}

impl<'src, L: Lexer> Text<'src, L> {
    #[inline(always)]
    pub fn new(lexer: L, source: &'src L::Source) -> Self {
        Self {
            lexer,
            cursor: Cursor::new(source),
            #[cfg(feature = "alloc")]
            ahead: None,
        }
    }

    /// The lexer's tables are constants, which those of the guide are not.
    #[inline(always)]
    fn refined<R: TokenRules<'src>, P: ParserView + ?Sized>(
        &self,
        lexed: Lexed,
        guide: &Guide<'_, 'src, R, P>,
    ) -> Lexed {
        let is_guarded = self.lexer.parser_tables().is_guarded(lexed.terminal);
        if is_guarded { Lexed { terminal: guide.refine(lexed.terminal, lexed.span), ..lexed } } else { lexed }
    }
}

#[inline(always)]
fn lex<L: Lexer>(lexer: L, cursor: &mut Cursor<'_, L::Source>, offset: usize, parser: &impl Acceptor) -> Lexed {
    cursor.seek(offset);
    let (terminal, span) = (cursor.next(lexer, parser), cursor.span());
    Lexed { terminal, is_invalid: terminal == lexer.parser_tables().invalid(), span, after: span.end }
}

/// The lexer's next token, unless it ends a line of layout or the input, or a parser with one of the `tops` must be asked.
#[inline(always)]
pub(super) fn lex_unasked<'src, R: TokenRules<'src>, L: Lexer>(
    lexer: L,
    cursor: &mut Cursor<'_, L::Source>,
    tops: &[State],
    last_end: usize,
) -> Option<Lookahead> {
    let tables = lexer.parser_tables();
    let ends_line = |terminal: TerminalId| tables.layout.is_some_and(|layout| terminal.0 == layout.newline);
    let terminal = cursor.next_unasked(lexer, tops).filter(|&it| it != TerminalId::END && !ends_line(it))?;
    let (text, start) = (cursor.source().bytes(), cursor.span().start);
    let follows_line_break = R::HAS_LINE_BREAKS && line_breaks::is_between(tables, text, last_end, start);
    Some(Lookahead { terminal, follows_line_break })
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

/// The fast paths of a plain grammar read the lexer itself.
impl<'src, G: TextSemantics<'src>> Input<'src, G> for Text<'src, G::Lexer> {
    #[inline(always)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        self.cursor.next(self.lexer, &Configuration { tables: G::TABLES, frames, depth })
    }
}

impl<'src, R: TokenRules<'src>, L: Lexer<Source = R::Source>> Lexing<'src, R> for Text<'src, L> {
    const IS_CONTEXT_AWARE: bool = L::IS_CONTEXT_AWARE;
    const IS_TEXT: bool = true;

    #[cfg(feature = "alloc")]
    fn duplicate(&self) -> Option<Self> {
        Some(Self { lexer: self.lexer, cursor: self.cursor.clone(), ahead: None })
    }

    #[cfg(feature = "alloc")]
    fn sample(&self, range: Range<usize>, visit: &mut dyn FnMut(TerminalId, Span)) -> usize {
        let (source, tables) = (self.cursor.source(), self.lexer.parser_tables());
        // The lexer must not see the rest, which a token that seems to start here could run through.
        let boundary = |at: usize| (0..=at).rfind(|&at| source.is_boundary(at)).unwrap_or(0);
        let (mut cursor, mut offset) =
            (Cursor::new(source.cut(Span::new(0, boundary(range.end)))), boundary(range.start));
        while cursor.steps() < MAX_SAMPLE_STEPS * range.len() {
            match lex(self.lexer, &mut cursor, offset, &Literals(tables)) {
                lexed if lexed.terminal == TerminalId::END => break,
                lexed if tables.layout.is_some_and(|layout| layout.makes(lexed.terminal)) => offset = lexed.after,
                lexed => {
                    visit(lexed.terminal, lexed.span);
                    offset = lexed.after;
                }
            }
        }
        range.len() + cursor.steps()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn race<S: Slots>(&self, stack: (&Frames<S>, usize), token: &Token) -> Option<Reading> {
        let (tables, mut cursor) = (self.lexer.parser_tables(), self.cursor.clone());
        cursor.seek(token.span.end);
        let read = |tops: &[State]| {
            let last_end = cursor.span().end;
            lex_unasked::<R, L>(self.lexer, &mut cursor, tops, last_end)
                .filter(|next| !tables.is_guarded(next.terminal))
        };
        race(tables, stack, token.lookahead(), read)
    }

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.lexer.parser_tables()
    }

    #[inline(always)]
    fn source(&self) -> &'src R::Source {
        self.cursor.source()
    }

    #[inline(always)]
    fn read<P: ParserView + ?Sized>(&mut self, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed {
        let lexed = lex(self.lexer, &mut self.cursor, offset, guide);
        self.refined(lexed, guide)
    }

    fn fault(&self) -> Cause {
        self.cursor.fault(self.lexer.lexer_tables())
    }

    fn narrow(&mut self, parser: &impl Acceptor) -> Option<usize> {
        self.cursor.narrow(self.lexer.lexer_tables(), parser);
        Some(self.cursor.span().end)
    }

    #[cfg(feature = "alloc")]
    fn peek<P: ParserView + ?Sized>(
        &mut self,
        offset: usize,
        guide: &Guide<'_, 'src, R, P>,
        progress: &mut Progress,
    ) -> Lexed {
        let current = &self.cursor;
        let ahead =
            self.ahead.get_or_insert_with(|| Ahead { cursor: current.clone(), offset, known: Vec::new() }.into());
        let known = ahead.known.binary_search_by_key(&offset, |&(before, _)| before).map(|index| ahead.known[index].1);
        let lexed = known.unwrap_or_else(|_| {
            if offset < ahead.offset || ahead.offset < current.span().start || ahead.known.len() == MAX_KNOWN {
                ahead.cursor.clone_from(current);
                ahead.known.clear();
            }
            let steps_before = ahead.cursor.steps();
            let lexed = lex(self.lexer, &mut ahead.cursor, offset, guide);
            let steps = (ahead.cursor.steps() - steps_before).max(lexed.after - offset);
            *progress =
                Progress { reach: progress.reach.max(lexed.after), steps: progress.steps.saturating_add(steps) };
            ahead.offset = offset;
            if !L::IS_CONTEXT_AWARE {
                ahead.known.push((offset, lexed));
            }
            lexed
        });
        self.refined(lexed, guide)
    }

    #[cfg(feature = "alloc")]
    fn progress(&self) -> Progress {
        Progress { reach: self.cursor.span().end, steps: self.cursor.steps() }
    }
}
