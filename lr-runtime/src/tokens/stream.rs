//! All the tokens that a parser takes: the written ones, those of layout, and the implied ones.

use core::cell::RefCell;

use super::contexts::Contexts;
use super::guide::Guide;
use super::lexing::Lexing;
use crate::error::Cause;
use crate::forks::Decisions;
#[cfg(feature = "alloc")]
use crate::forks::Reading;
use crate::ids::{ImpliedSet, ProductionId, TerminalId};
use crate::layout::{self, Layout};
use crate::optional::Optional;
use crate::semantics::{Current, Semantics, TokenRules};
use crate::source::Source;
use crate::stack::{Configuration, Extended, Frames, ParserView, Slots, Symbols};
use crate::tables::{ShapeTables, Tables};
use crate::token::{Lexed, Place, Token};
#[cfg(feature = "alloc")]
use crate::token::{Peek, Progress};
use crate::{Span, line_breaks};

/// The tokens of the stepper. [`Stream`] is the only kind, and this spares its users its parameters.
pub trait TokenSource: Sized {
    type Decisions: Decisions;
    const HAS_IMPLIED: bool;
    const HAS_LINE_BREAKS: bool;
    /// Whether the parser has a say in which tokens the input has.
    const IS_CONTEXT_AWARE: bool;
    const IS_TEXT: bool;
    const SHAPES: &'static ShapeTables;

    /// Empty for another lexer's tokens.
    fn text(&self) -> &[u8];

    /// A second source at the same token and the steps that making it took, if the tokens can be read twice.
    #[cfg(feature = "alloc")]
    fn duplicate(&self) -> Option<(Self, usize)>;

    fn tables(&self) -> &'static Tables;

    /// Before the first token.
    fn start(&self) -> Place;

    /// Makes the token at `place` the current one. No earlier place is asked for again.
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token;

    /// As [`read`](Self::read), with no implied token before it.
    fn read_written(&mut self, place: Place, parser: &impl ParserView) -> Token;

    /// The written token at `place` if no implied tokens can help the parser to take it, or else the current one, which is
    /// the first of those.
    fn instead_of_implied<S: Slots>(&mut self, current: Token, place: Place, parser: Configuration<'_, S>) -> Token;

    /// Why the current token is invalid.
    fn fault(&self) -> Cause;

    /// The part of the current token, which is invalid, that the parser has to blame.
    fn narrow(&mut self, token: Token, place: Place, parser: &impl ParserView) -> Token;

    /// Runs the effects of a production whose last symbol is at `depth`.
    fn reduced<S: Slots>(&mut self, production: ProductionId, frames: &Frames<S>, depth: usize);

    /// The one reading of the forks before the current token, if a few more tokens tell.
    #[cfg(feature = "alloc")]
    fn race<S: Slots>(&self, stack: (&Frames<S>, usize), token: &Token) -> Option<Reading>;

    #[cfg(feature = "alloc")]
    fn peeker(&mut self) -> impl Peek;

    #[cfg(feature = "alloc")]
    fn progress(&self) -> Progress;
}

pub struct Stream<'src, L, R: TokenRules<'src>> {
    pub(crate) lexing: L,
    pub(crate) contexts: Contexts<'src, R>,
    levels: R::Levels,
    /// Of the current token, unless the grammar is plain.
    span: Span,
    fault: Option<layout::Fault>,
    /// At this offset the input counts as ending, or as awaiting its next token.
    pub(crate) end: Option<(usize, TerminalId)>,
}

/// A way to the lexer's token at an offset.
pub(super) trait Access<'src, L, R: TokenRules<'src>> {
    fn lex<P: ParserView + ?Sized>(&mut self, lexing: &mut L, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed;
}

/// Makes the token the current one.
struct Advance;

impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> Access<'src, L, R> for Advance {
    #[inline(always)]
    fn lex<P: ParserView + ?Sized>(&mut self, lexing: &mut L, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed {
        lexing.read(offset, guide)
    }
}

/// As [`Advance`], when the text up to an offset is known to be skipped.
pub(super) struct AdvanceFrom(pub(super) usize);

impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> Access<'src, L, R> for AdvanceFrom {
    #[inline(always)]
    fn lex<P: ParserView + ?Sized>(&mut self, lexing: &mut L, offset: usize, guide: &Guide<'_, 'src, R, P>) -> Lexed {
        lexing.read(offset.max(self.0), guide)
    }
}

/// What is left of a token if the input counts as ending at an offset, with a terminal.
#[inline(always)]
fn until(end: Option<(usize, TerminalId)>, lexed: Lexed, tables: &Tables) -> Lexed {
    match end {
        Some((end, terminal)) if lexed.span.start >= end => Lexed::empty(terminal, lexed.span.start),
        Some((end, _)) if lexed.span.end > end => Lexed { terminal: tables.invalid(), ..lexed },
        _ => lexed,
    }
}

impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> Stream<'src, L, R> {
    #[inline(always)]
    pub fn new(lexing: L, contexts: Contexts<'src, R>) -> Self {
        Self { lexing, contexts, levels: R::Levels::default(), span: Span::default(), fault: None, end: None }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn layout(&mut self) -> Option<Layout<'_>> {
        let (tables, text) = (self.lexing.tables(), self.lexing.source().bytes());
        Some(Layout { tables, terminals: tables.layout?, levels: self.levels.get()?, text })
    }

    /// The next token but for implied ones, and the fault of its indentation.
    #[inline(always)]
    pub(super) fn written<P: ParserView + ?Sized>(
        &mut self,
        place: Place,
        parser: &P,
        access: &mut impl Access<'src, L, R>,
    ) -> (Token, Option<layout::Fault>) {
        // Known to be blank, the line need not be carried along.
        let place = if R::HAS_LAYOUT { place } else { Place { line: Default::default(), ..place } };
        let (tables, source, end) = (self.lexing.tables(), self.lexing.source(), self.end);
        let guide =
            Guide { tables, source, parser, last_end: place.last_end, contexts: RefCell::new(&mut self.contexts) };
        let (mut token, fault) = if R::HAS_LAYOUT
            && let Some((terminals, levels)) = tables.layout.zip(self.levels.get())
        {
            let mut layout = Layout { tables, terminals, levels, text: source.bytes() };
            let lex = |offset| until(end, access.lex(&mut self.lexing, offset, &guide), tables);
            layout.token(place, lex, |terminal| parser.can_accept(terminal.into()))
        } else {
            (Token::written(until(end, access.lex(&mut self.lexing, place.offset, &guide), tables), place), None)
        };
        if R::HAS_LINE_BREAKS {
            let start = if token.terminal == TerminalId::END { token.after.offset } else { token.span.start };
            token.follows_line_break = line_breaks::is_between(tables, source.bytes(), place.last_end, start);
        }
        // The end of input lies just after the last token.
        if token.terminal == TerminalId::END {
            token.span = Span::empty(place.last_end);
        }
        (token, fault)
    }

    /// The implied token that the parser needs before a written one, or else that one.
    #[inline(always)]
    pub(super) fn supply<P: ParserView + ?Sized>(&self, place: Place, parser: &P, written: Token) -> Token {
        let tables = self.lexing.tables();
        if R::HAS_IMPLIED
            && let Some(implied) = tables.implied
            && let listed = tables.implied_before(written.lookahead())
            && listed != ImpliedSet::NONE
            && !written.is_awaited()
            && let Some((implied, terminal)) = implied
                .candidates(listed, place.implied, parser.state())
                .find(|&(_, terminal)| parser.can_accept(terminal.into()))
            && !parser.can_accept(written.lookahead())
        {
            return Token::silent(terminal, Place { implied, ..place });
        }
        written
    }
}

impl<'src, L: Lexing<'src, R>, R: TokenRules<'src>> TokenSource for Stream<'src, L, R> {
    type Decisions = R::Decisions;
    const HAS_IMPLIED: bool = R::HAS_IMPLIED;
    const HAS_LINE_BREAKS: bool = R::HAS_LINE_BREAKS;
    const IS_CONTEXT_AWARE: bool = L::IS_CONTEXT_AWARE || R::HAS_LAYOUT;
    const IS_TEXT: bool = L::IS_TEXT;
    const SHAPES: &'static ShapeTables = R::SHAPES;

    #[inline(always)]
    fn text(&self) -> &[u8] {
        self.lexing.source().bytes()
    }

    #[cfg(feature = "alloc")]
    fn duplicate(&self) -> Option<(Self, usize)> {
        let (lexing, contexts, mut levels) = (self.lexing.duplicate()?, self.contexts.duplicate(), self.levels.clone());
        let steps = levels.get().map_or(0, |levels| levels.len());
        Some((Self { lexing, contexts, levels, ..*self }, steps))
    }

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.lexing.tables()
    }

    #[inline(always)]
    fn start(&self) -> Place {
        Place { offset: self.lexing.source().preamble(), ..Place::default() }
    }

    #[inline(always)]
    fn read(&mut self, place: Place, parser: &impl ParserView) -> Token {
        let written = self.read_written(place, parser);
        let token = self.supply(place, parser, written);
        if R::HAS_IMPLIED {
            self.span = token.span;
        }
        token
    }

    #[inline(always)]
    fn read_written(&mut self, place: Place, parser: &impl ParserView) -> Token {
        let (token, fault) = self.written(place, parser, &mut Advance);
        if !R::IS_PLAIN {
            (self.span, self.fault) = (token.span, fault);
        }
        token
    }

    fn instead_of_implied<S: Slots>(&mut self, current: Token, place: Place, parser: Configuration<'_, S>) -> Token {
        let (input, mut extended, mut token) = ((self.tables(), self.lexing.source()), Extended::new(parser), current);
        while token.is_implied() {
            let effect =
                |before, production, symbols: Symbols<'_>| self.contexts.after(before, production, symbols, input);
            if extended.shift(token.terminal, token.span, effect).is_none() {
                break;
            }
            // After an implied token, guards, soft tokens and modes may make another terminal of the same text.
            token = self.read(token.after, &extended);
        }
        if !token.is_implied() && !extended.can_accept(token.lookahead()) {
            return self.read_written(place, &parser);
        }
        self.span = current.span;
        current
    }

    fn fault(&self) -> Cause {
        self.fault.filter(|_| R::HAS_LAYOUT).map_or_else(|| self.lexing.fault(), Cause::indentation)
    }

    fn narrow(&mut self, token: Token, place: Place, parser: &impl ParserView) -> Token {
        let (tables, source, contexts) = (self.tables(), self.lexing.source(), RefCell::new(&mut self.contexts));
        let guide = Guide { tables, source, parser, last_end: place.last_end, contexts };
        match if self.fault.is_none() { self.lexing.narrow(&guide) } else { None } {
            Some(end) => {
                let after = Place { offset: end, last_end: end, ..token.after };
                Token { span: Span { end, ..token.span }, after, ..token }
            }
            None => token,
        }
    }

    #[inline(always)]
    fn reduced<S: Slots>(&mut self, production: ProductionId, frames: &Frames<S>, depth: usize) {
        let tables = self.tables();
        if R::HAS_CONTEXT && tables.context.is_some_and(|context| context.has_effect(production)) {
            let below = depth - tables.length(production);
            self.contexts.run(
                production,
                Symbols(&|number| frames.own_span(below + number)),
                (tables, self.lexing.source()),
            );
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn race<S: Slots>(&self, stack: (&Frames<S>, usize), token: &Token) -> Option<Reading> {
        let is_within_line = !R::HAS_LAYOUT || token.after.line.is_within();
        if is_within_line && !token.span.is_empty() && self.end.is_none() {
            self.lexing.race(stack, token)
        } else {
            None
        }
    }

    #[cfg(feature = "alloc")]
    fn peeker(&mut self) -> impl Peek {
        (self, Progress::default())
    }

    #[cfg(feature = "alloc")]
    fn progress(&self) -> Progress {
        self.lexing.progress()
    }
}

impl<'src, G: Semantics<'src>, L: Current<'src, G>> Current<'src, G> for Stream<'src, L, G> {
    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.lexing.source()
    }

    #[inline(always)]
    fn span(&self) -> Span {
        if G::IS_PLAIN { self.lexing.span() } else { self.span }
    }

    #[inline(always)]
    fn take(&mut self) -> Option<G::Token> {
        self.lexing.take()
    }

    fn token(&self) -> Option<&G::Token> {
        self.lexing.token()
    }
}
