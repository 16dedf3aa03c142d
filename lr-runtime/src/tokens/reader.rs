//! Gives a fast path the stream of a grammar that is not plain.

use super::contexts::Contexts;
use super::stream::{Stream, TokenSource};
use super::text::Text;
use crate::Span;
#[cfg(feature = "alloc")]
use crate::forks::{Decisions, Origin, Undecided};
#[cfg(feature = "alloc")]
use crate::ids::Choice;
use crate::ids::{ProductionId, TerminalId};
#[cfg(feature = "alloc")]
use crate::semantics::Stop;
use crate::semantics::{Current, Input, TextSemantics};
use crate::stack::{Configuration, Frames};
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
    /// Before the current token.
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

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn read_ahead(&mut self, frames: &Frames<G::Slots>, depth: usize) -> Result<Choice, Stop<G::Error>> {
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
        self.place = self.token.after;
        self.token = self.stream.read(self.place, &Configuration { tables: G::TABLES, frames, depth });
        self.token.terminal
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
