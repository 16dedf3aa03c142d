//! Gives a fast path the stream of a grammar that is not plain.
//!
//! Most tokens are just what the lexer finds. The reader takes those itself, and leaves the others to the stream.

use core::cell::RefCell;

use super::contexts::Contexts;
use super::guide::Guide;
use super::stream::{AdvanceFrom, Stream, TokenSource};
use super::text::Text;
use crate::forks::Decisions;
#[cfg(feature = "alloc")]
use crate::forks::{Origin, Undecided, race};
#[cfg(feature = "alloc")]
use crate::ids::Choice;
use crate::ids::{ImpliedSet, Lookahead, ProductionId, State, TerminalId};
use crate::lexer::Cursor;
#[cfg(feature = "alloc")]
use crate::semantics::Stop;
use crate::semantics::{Current, Input, TextSemantics};
use crate::source::Source;
use crate::stack::{Configuration, Frames};
use crate::token::{Line, Phase, Place, Token};
use crate::{Span, line_breaks};

type TextStream<'src, G> = Stream<'src, Text<'src, <G as TextSemantics<'src>>::Lexer>, G>;

/// The tokens of a text.
#[inline(always)]
pub(crate) fn text_stream<'src, G: TextSemantics<'src>>(
    text: &'src G::Source,
    context: G::Context,
) -> TextStream<'src, G> {
    Stream::new(Text::new(G::LEXER, text), Contexts::new(context))
}

pub(crate) struct Reader<'src, G: TextSemantics<'src>> {
    stream: TextStream<'src, G>,
    /// Before the current token, in a grammar with forks.
    place: Place,
    token: Token,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
    decisions: G::Decisions,
}

impl<'src, G: TextSemantics<'src>> Reader<'src, G> {
    #[inline(always)]
    pub(crate) fn new(stream: TextStream<'src, G>) -> Self {
        let place = stream.start();
        Self { stream, place, token: Token::silent(TerminalId::END, place), decisions: G::Decisions::default() }
    }

    /// Whether layout makes no token before the lexer's next.
    #[inline(always)]
    fn is_within_line(line: Line) -> bool {
        !G::HAS_LAYOUT || (line.phase == Phase::AfterToken && line.dedents == 0)
    }

    #[inline(always)]
    fn is_guarded(base: TerminalId) -> bool {
        G::TABLES.context.is_some_and(|context| context.guarded(base).next().is_some())
    }

    /// The lexer's next token, unless it ends a line of layout or the input, or a parser with one of the `tops` must be asked.
    #[inline(always)]
    fn lex(cursor: &mut Cursor<'src, G::Source>, tops: &[State], last_end: usize) -> Option<Lookahead> {
        let ends_line = |terminal: TerminalId| G::TABLES.layout.is_some_and(|layout| terminal.0 == layout.newline);
        let terminal = cursor.next_unasked(G::LEXER, tops).filter(|&it| it != TerminalId::END && !ends_line(it))?;
        let (text, start) = (cursor.source().bytes(), cursor.span().start);
        let follows_line_break = G::HAS_LINE_BREAKS && line_breaks::is_between(G::TABLES, text, last_end, start);
        Some(Lookahead { terminal, follows_line_break })
    }

    /// Moves `token` on to the next, if that is a written one of which layout and implied tokens have nothing to say. Otherwise
    /// it gives the offset up to which the text is skipped.
    #[inline(always)]
    fn read_ordinary(&mut self, frames: &Frames<G::Slots>, depth: usize) -> Result<(TerminalId, Span), usize> {
        let (tables, state, Place { offset, line, last_end, .. }) = (G::TABLES, frames.state(depth), self.token.after);
        if !Self::is_within_line(line) {
            return Err(offset);
        }
        let cursor = &mut self.stream.lexing.cursor;
        cursor.seek(offset);
        let (found, span) = (Self::lex(cursor, &[state], last_end), cursor.span());
        let Lookahead { terminal: base, follows_line_break } = found.ok_or(span.start)?;
        let terminal = if Self::is_guarded(base) { self.refine(base, span, frames, depth) } else { base };
        if tables.may_be_implied(Lookahead { terminal, follows_line_break }, state) {
            return Err(span.start);
        }
        let token = &mut self.token;
        (token.terminal, token.is_invalid) = (terminal, terminal == tables.invalid());
        (token.span, token.follows_line_break) = (span, follows_line_break);
        (token.after.offset, token.after.last_end, token.after.implied) = (span.end, span.end, ImpliedSet::NONE);
        if let Some(layout) = tables.layout {
            token.after.line.brackets = layout.brackets_after(line.brackets, terminal);
        }
        Ok((terminal, span))
    }

    #[inline(never)]
    fn refine(&mut self, base: TerminalId, span: Span, frames: &Frames<G::Slots>, depth: usize) -> TerminalId {
        let (tables, source, last_end) = (G::TABLES, self.stream.lexing.cursor.source(), self.token.after.last_end);
        let (parser, contexts) = (&Configuration { tables, frames, depth }, RefCell::new(&mut self.stream.contexts));
        Guide { tables, source, parser, last_end, contexts }.refine(base, span)
    }

    #[inline(never)]
    fn read_other(&mut self, skipped: usize, frames: &Frames<G::Slots>, depth: usize) -> TerminalId {
        let (place, parser) = (self.token.after, Configuration { tables: G::TABLES, frames, depth });
        let (written, _) = self.stream.written(place, &parser, &mut AdvanceFrom(skipped));
        self.token = self.stream.supply(place, &parser, written);
        self.token.terminal
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn read_ahead(&mut self, frames: &Frames<G::Slots>, depth: usize) -> Result<Choice, Stop<G::Error>> {
        if Self::is_within_line(self.token.after.line) && !self.token.span.is_empty() {
            let mut cursor = self.stream.lexing.cursor.clone();
            let read = |tops: &[State]| {
                let last_end = cursor.span().end;
                Self::lex(&mut cursor, tops, last_end).filter(|next| !Self::is_guarded(next.terminal))
            };
            if let Some(winner) = race(G::TABLES, (frames, depth), self.token.lookahead(), read) {
                self.decisions.replace(winner.choices());
                return winner.choices().first().copied().ok_or(Stop::Refused);
            }
        }
        let origin = Origin { tables: G::TABLES, frames: &crate::stack::reader(frames), depth, place: self.place };
        match self.decisions.read_ahead(origin, self.token, &mut self.stream.peeker()) {
            Ok(()) if self.decisions.take_ambiguity().is_none() => {
                self.decisions.upcoming().first().copied().ok_or(Stop::Refused)
            }
            Ok(()) | Err(Undecided::Refused(_)) => Err(Stop::Refused),
            Err(Undecided::TooComplex(token)) => Err(Stop::TooComplex(token.span)),
        }
    }
}

impl<'src, G: TextSemantics<'src>> Current<'src, G> for Reader<'src, G> {
    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.stream.lexing.cursor.source()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.token.span
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        None
    }
}

impl<'src, G: TextSemantics<'src>> Input<'src, G> for Reader<'src, G> {
    #[inline(never)]
    fn advance(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> TerminalId {
        self.advance_inlined(frames, depth).0
    }

    #[inline(always)]
    fn advance_inlined(&mut self, frames: &mut Frames<G::Slots>, depth: usize) -> (TerminalId, Span) {
        if <G::Decisions as Decisions>::ARE_NEEDED {
            self.place = self.token.after;
        }
        match self.read_ordinary(frames, depth) {
            Ok(token) => token,
            Err(skipped) => (self.read_other(skipped, frames, depth), self.token.span),
        }
    }

    #[inline(always)]
    fn follows_line_break(&self) -> bool {
        G::HAS_LINE_BREAKS && self.token.follows_line_break
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn choose(&mut self, frames: &Frames<G::Slots>, depth: usize) -> Result<Choice, Stop<G::Error>> {
        if !<G::Decisions as Decisions>::ARE_NEEDED {
            return Err(Stop::Refused);
        }
        let choice = match self.decisions.upcoming().first() {
            Some(&choice) => choice,
            None => self.read_ahead(frames, depth)?,
        };
        self.decisions.consume(1);
        Ok(choice)
    }

    #[inline(always)]
    fn reduced(&mut self, production: ProductionId, frames: &Frames<G::Slots>, depth: usize) {
        self.stream.reduced(production, frames, depth);
    }
}
