//! Tokens for a parser that looks ahead and comes back.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use crate::Span;
use crate::engine::input::{Foreign, classify};
use crate::engine::semantics::{Semantics, Stop, TextSemantics, TokenSemantics};
use crate::engine::tables::{State, TerminalId};
use crate::error::Cause;
use crate::lexer::context::Outlook;
use crate::lexer::cursor::{Cursor, Lexicon};
use crate::lexer::source::Source;

/// A point between tokens: an offset in text, or a count of another lexer's tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place(pub(super) usize);

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) terminal: TerminalId,
    /// Whether it is an error of the lexer.
    pub(super) is_invalid: bool,
    /// Means nothing at the end of input.
    pub(super) span: Span,
    pub(super) after: Place,
}

/// How far the lexer has come, and what that took.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) reach: Place,
    pub(super) steps: usize,
}

/// The tokens from the current one on. Which token stands at a place may depend on the parser.
pub(super) trait Lookahead {
    fn peek(&mut self, place: Place, outlook: &dyn Outlook) -> Token;

    fn progress(&self) -> Progress;
}

pub(super) trait Stream<'src, G: Semantics<'src>>: Lookahead {
    /// Whether the parser has a say in where tokens begin and end.
    const IS_CONTEXTUAL: bool;

    fn source(&self) -> &'src G::Source;

    fn first_place(&self) -> Place;

    /// Makes the token at `place` the current one. No earlier place is asked for again.
    fn read(&mut self, place: Place, outlook: &impl Outlook) -> Token;

    /// Why the current token is invalid.
    fn fault(&self) -> Cause;

    /// Pushes the value of the current token.
    fn shift(&mut self, values: &mut G, terminal: TerminalId) -> Result<(), Stop<G::Error>>;
}

/// Lets a `dyn Outlook` stand where a sized one is needed.
impl Outlook for &dyn Outlook {
    fn state(&self) -> State {
        (**self).state()
    }

    fn can_accept(&self, terminal: TerminalId) -> bool {
        (**self).can_accept(terminal)
    }
}

pub(super) struct Text<'src, G: TextSemantics<'src>> {
    cursor: Cursor<'src, G::Source>,
    /// Runs ahead, so that the cursor keeps what it knows of failed matches.
    scout: Cursor<'src, G::Source>,
    /// The tokens that the scout has read one after another, each with the place before it.
    scouted: Vec<(Place, Token)>,
    /// Of the scout.
    progress: Progress,
}

impl<'src, G: TextSemantics<'src>> Text<'src, G> {
    pub(super) fn new(source: &'src G::Source) -> Self {
        let progress = Progress { reach: Place(0), steps: 0 };
        Self { cursor: Cursor::new(source), scout: Cursor::new(source), scouted: Vec::new(), progress }
    }

    #[inline(always)]
    fn lex(cursor: &mut Cursor<'src, G::Source>, place: Place, outlook: &impl Outlook) -> Token {
        cursor.seek(place.0);
        let (terminal, span) = (cursor.next::<G::Lexicon>(outlook), cursor.span());
        Token { terminal, is_invalid: terminal == G::TABLES.invalid(), span, after: Place(span.end) }
    }
}

impl<'src, G: TextSemantics<'src>> Lookahead for Text<'src, G> {
    fn peek(&mut self, place: Place, outlook: &dyn Outlook) -> Token {
        if !Self::IS_CONTEXTUAL
            && let Ok(index) = self.scouted.binary_search_by_key(&place, |&(before, _)| before)
        {
            return self.scouted[index].1;
        }
        if self.scout.span().end != place.0 {
            self.scout.clone_from(&self.cursor);
            self.scouted.clear();
        }
        let steps_before = self.scout.steps();
        let token = Self::lex(&mut self.scout, place, &outlook);
        let steps = (self.scout.steps() - steps_before).max(token.after.0 - place.0);
        self.progress =
            Progress { reach: self.progress.reach.max(token.after), steps: self.progress.steps.saturating_add(steps) };
        if !Self::IS_CONTEXTUAL {
            self.scouted.push((place, token));
        }
        token
    }

    fn progress(&self) -> Progress {
        let reach = self.progress.reach.max(Place(self.cursor.span().end));
        Progress { reach, steps: self.progress.steps.saturating_add(self.cursor.steps()) }
    }
}

impl<'src, G: TextSemantics<'src>> Stream<'src, G> for Text<'src, G> {
    const IS_CONTEXTUAL: bool = G::Lexicon::CONTEXT.is_some();

    #[inline(always)]
    fn source(&self) -> &'src G::Source {
        self.cursor.source()
    }

    fn first_place(&self) -> Place {
        Place(self.cursor.source().preamble())
    }

    #[inline(always)]
    fn read(&mut self, place: Place, outlook: &impl Outlook) -> Token {
        Self::lex(&mut self.cursor, place, outlook)
    }

    fn fault(&self) -> Cause {
        self.cursor.fault(G::Lexicon::AUTOMATON, G::TABLES.invalid()).unwrap_or(Cause::unfinished(None))
    }

    #[inline(always)]
    fn shift(&mut self, values: &mut G, terminal: TerminalId) -> Result<(), Stop<G::Error>> {
        values.shift(terminal, &mut self.cursor)
    }
}

/// A token, or an error of the lexer.
type Item<T, X> = Result<Foreign<T>, (X, Span)>;

/// The tokens of another lexer.
pub(super) struct Tokens<'src, G: TokenSemantics<'src>, I, X> {
    items: Fuse<I>,
    /// From the current one on. A token is gone once it is shifted.
    buffer: VecDeque<Item<G::Token, X>>,
    current: Place,
    source: PhantomData<&'src str>,
}

impl<'src, G: TokenSemantics<'src>, I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>, X> Tokens<'src, G, I, X> {
    pub(super) fn new(items: I) -> Self {
        Self { items: items.fuse(), buffer: VecDeque::new(), current: Place(0), source: PhantomData }
    }

    /// `place` is at most one past the buffer.
    #[inline(always)]
    fn token(&mut self, place: Place, outlook: &(impl Outlook + ?Sized)) -> Token {
        let index = place.0 - self.current.0;
        if index == self.buffer.len()
            && let Some((item, range)) = self.items.next()
        {
            let span = Span::from(range);
            self.buffer.push_back(item.map(|token| Foreign::new(Some(token), span)).map_err(|error| (error, span)));
        }
        let (invalid, after) = (G::TABLES.invalid(), Place(place.0 + 1));
        match self.buffer.get(index) {
            Some(Ok(Foreign { token, span, .. })) => {
                let terminal = token.as_ref().map_or(invalid, |token| classify::<G>(token, outlook));
                Token { terminal, is_invalid: false, span: *span, after }
            }
            Some(&Err((_, span))) => Token { terminal: invalid, is_invalid: true, span, after },
            None => Token { terminal: TerminalId::END, is_invalid: false, span: Span::default(), after: place },
        }
    }
}

impl<'src, G, I, X> Lookahead for Tokens<'src, G, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
{
    fn peek(&mut self, place: Place, outlook: &dyn Outlook) -> Token {
        self.token(place, outlook)
    }

    fn progress(&self) -> Progress {
        Progress { reach: Place(self.current.0 + self.buffer.len()), steps: 0 }
    }
}

impl<'src, G, I, X> Stream<'src, G> for Tokens<'src, G, I, X>
where
    G: TokenSemantics<'src>,
    I: Iterator<Item = (Result<G::Token, X>, Range<usize>)>,
    X: Debug,
{
    const IS_CONTEXTUAL: bool = false;

    #[inline(always)]
    fn source(&self) -> &'src str {
        ""
    }

    fn first_place(&self) -> Place {
        Place(0)
    }

    #[inline(always)]
    fn read(&mut self, place: Place, outlook: &impl Outlook) -> Token {
        while self.current < place {
            self.buffer.pop_front();
            self.current.0 += 1;
        }
        self.token(place, outlook)
    }

    fn fault(&self) -> Cause {
        match self.buffer.front() {
            Some(Err((error, _))) => Cause::foreign(error),
            _ => Cause::foreign(&()),
        }
    }

    #[inline(always)]
    fn shift(&mut self, values: &mut G, terminal: TerminalId) -> Result<(), Stop<G::Error>> {
        match self.buffer.front_mut() {
            Some(Ok(token)) => values.shift(terminal, token),
            _ => Ok(()),
        }
    }
}
