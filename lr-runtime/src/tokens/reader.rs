//! Gives a fast path the stream of a grammar that is not plain.
//!
//! Most tokens are just what the lexer finds. The reader takes those itself, and leaves the others to the stream.

use core::cell::RefCell;

use super::contexts::Contexts;
use super::guide::Guide;
use super::stream::{AdvanceFrom, Stream, TokenSource};
use super::text::{Text, lex_unasked};
use crate::Span;
use crate::forks::Decisions;
#[cfg(feature = "alloc")]
use crate::forks::{Origin, Undecided};
#[cfg(feature = "alloc")]
use crate::ids::Choice;
use crate::ids::{ImpliedSet, Lookahead, ProductionId, State, TerminalId};
#[cfg(feature = "alloc")]
use crate::semantics::Stop;
use crate::semantics::{Current, Input, TextSemantics};
use crate::stack::{Configuration, Frames, ParserView};
use crate::token::{Place, Token};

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

    /// Moves `token` on to the next, if that is a written one of which layout and implied tokens have nothing to say. Otherwise
    /// it gives the offset up to which the text is skipped.
    #[inline(always)]
    fn read_ordinary(
        &mut self,
        frames: &Frames<G::Slots>,
        depth: usize,
        state: State,
    ) -> Result<(TerminalId, Span), usize> {
        let (tables, Place { offset, line, last_end, .. }) = (G::TABLES, self.token.after);
        if G::HAS_LAYOUT && !line.is_within() {
            return Err(offset);
        }
        let cursor = &mut self.stream.lexing.cursor;
        cursor.seek(offset);
        let (found, span) = (lex_unasked::<G, _>(G::LEXER, cursor, &[state], last_end), cursor.span());
        let Lookahead { terminal: base, follows_line_break } = found.ok_or(span.start)?;
        let terminal = if tables.is_guarded(base) { self.refine(base, span, frames, depth) } else { base };
        let next = Lookahead { terminal, follows_line_break };
        if tables.may_be_implied(next, state) && !Self::accepts(next, frames, depth) {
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
    fn accepts(next: Lookahead, frames: &Frames<G::Slots>, depth: usize) -> bool {
        Configuration { tables: G::TABLES, frames, depth }.can_accept(next)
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
        if let Some(winner) = self.stream.race((frames, depth), &self.token) {
            self.decisions.replace(winner.choices());
            return winner.choices().first().copied().ok_or(Stop::Refused);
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
        self.advance_inlined(frames, depth, frames.state(depth)).0
    }

    #[inline(always)]
    fn advance_inlined(&mut self, frames: &mut Frames<G::Slots>, depth: usize, top: State) -> (TerminalId, Span) {
        if <G::Decisions as Decisions>::ARE_NEEDED {
            // The parts were just stored one by one, and to load several at once would stall the processor.
            let (place, after) = (&mut self.place, &self.token.after);
            (place.offset, place.last_end, place.implied) = (after.offset, after.last_end, after.implied);
            if G::HAS_LAYOUT {
                place.line = after.line;
            }
        }
        match self.read_ordinary(frames, depth, top) {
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
