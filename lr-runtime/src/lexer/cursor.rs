//! The lexer's place in the input, and the general way to the next token.

use core::cell::Cell;

use super::automaton::{Automaton, LexemeId};
use super::context::{Context, InContext, Outlook};
use super::doomed::Doomed;
use super::run::{Anywhere, Judge, run};
use super::source::Source;
use crate::Span;
use crate::engine::tables::TerminalId;
use crate::error::Cause;

/// What generated code returns for a token that it leaves to the tables, if they need to ask the parser.
const UNDECIDED: TerminalId = TerminalId(u32::MAX);

const FIRST_BEYOND_ASCII: u32 = 0x80;

/// The lexer of one grammar.
pub trait Lexicon: Sized {
    type Source: Source + ?Sized;
    const AUTOMATON: &'static Automaton;
    /// Present if there are soft tokens or modes.
    const CONTEXT: Option<&'static Context> = None;

    fn scanner(lexeme: LexemeId) -> Option<Scanner<Self::Source>>;

    /// Moves to the next token, outside all modes.
    fn next(cursor: &mut Cursor<'_, Self::Source>) -> TerminalId;
}

/// From what has matched and what follows, the further bytes to take.
pub type Scanner<S> = fn(&S, &S) -> Option<usize>;

/// Why the current token is invalid.
#[derive(Clone, Copy)]
enum Fault {
    /// No pattern starts with this code point.
    Character(u32),
    Unfinished(Option<TerminalId>),
}

pub struct Cursor<'src, S: ?Sized> {
    source: &'src S,
    /// What generated code may read: nothing while there are doomed runs, so that it needs no test for them.
    quick_bytes: &'src [u8],
    token: Span,
    fault: Fault,
    doomed: Doomed,
    /// The bytes that the tables and scanners have read. Generated code reads only those, and each token once.
    steps: usize,
}

impl<S: ?Sized> Clone for Cursor<'_, S> {
    fn clone(&self) -> Self {
        Self { doomed: self.doomed.clone(), ..*self }
    }
}

impl<'src, S: Source + ?Sized> Cursor<'src, S> {
    #[inline(always)]
    pub(crate) fn new(source: &'src S) -> Self {
        let start = source.preamble();
        Self {
            source,
            quick_bytes: source.bytes(),
            token: Span { start, end: start },
            fault: Fault::Unfinished(None),
            doomed: Doomed::default(),
            steps: 0,
        }
    }

    #[inline(always)]
    pub fn source(&self) -> &'src S {
        self.source
    }

    /// Of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.token
    }

    #[inline(always)]
    pub fn quick_bytes(&self) -> &'src [u8] {
        self.quick_bytes
    }

    #[inline(always)]
    pub fn found(&mut self, start: usize, end: usize, terminal: u32) -> TerminalId {
        self.token = Span { start, end };
        TerminalId(terminal)
    }

    /// What is wrong with the current token, if it is the invalid one.
    pub(crate) fn fault(&self, automaton: &Automaton, terminal: TerminalId) -> Option<Cause> {
        (terminal == automaton.invalid).then(|| match self.fault {
            Fault::Character(byte @ FIRST_BEYOND_ASCII..) if !S::IS_UNICODE => Cause::byte(byte as u8),
            Fault::Character(code_point) => Cause::character(char::from_u32(code_point).unwrap_or_default()),
            Fault::Unfinished(terminal) => Cause::unfinished(terminal),
        })
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Makes the next token the first at or after `at`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn seek(&mut self, at: usize) {
        self.token.end = at;
    }

    /// Moves to the next token.
    #[inline(always)]
    pub(crate) fn next<L: Lexicon<Source = S>>(&mut self, outlook: &impl Outlook) -> TerminalId {
        if const { L::CONTEXT.is_some() } { self.next_in_context::<L>(outlook) } else { L::next(self) }
    }

    #[inline(never)]
    fn next_in_context<L: Lexicon<Source = S>>(&mut self, outlook: &dyn Outlook) -> TerminalId {
        let Some(context) = L::CONTEXT else { return L::next(self) };
        let mode = context.mode(outlook);
        match if mode.is_none() { L::next(self) } else { UNDECIDED } {
            UNDECIDED => {
                let judge = InContext { automaton: L::AUTOMATON, context, outlook, mode, last_answer: Cell::new(None) };
                self.search::<L>(self.token.end, &judge)
            }
            terminal => terminal,
        }
    }

    /// Takes over from generated code at the token that starts at `start`.
    #[inline(always)]
    pub fn give_up<L: Lexicon<Source = S>>(&mut self, start: usize) -> TerminalId {
        core::hint::cold_path();
        self.next_by_tables::<L>(start)
    }

    /// Moves to the first token at or after `start`.
    #[inline(always)]
    pub fn next_by_tables<L: Lexicon<Source = S>>(&mut self, start: usize) -> TerminalId {
        if const { L::CONTEXT.is_some() } {
            self.found(start, start, UNDECIDED.0)
        } else {
            self.search::<L>(start, &Anywhere)
        }
    }

    #[inline(never)]
    fn search<L: Lexicon<Source = S>>(&mut self, mut start: usize, judge: &impl Judge) -> TerminalId {
        let terminal = loop {
            let Some((first, length)) = self.source.character(start) else {
                return self.found(start, start, TerminalId::END.0);
            };
            let run = run::<L, _>(self.source, start, judge, &mut self.doomed);
            self.steps = self.steps.saturating_add(run.stop - start);
            let Some((lexeme, end)) = run.longest else {
                self.fault = if run.stop > start {
                    Fault::Unfinished(L::AUTOMATON.aim(run.state))
                } else {
                    Fault::Character(first)
                };
                break self.found(start, run.stop.max(start + length), L::AUTOMATON.invalid.0);
            };
            match (self.scan::<L>(lexeme, Span { start, end }), L::AUTOMATON.terminal(lexeme)) {
                (Some(end), Some(terminal)) => break self.found(start, end, terminal.0),
                (Some(end), None) => start = end,
                (None, terminal) => {
                    self.fault = Fault::Unfinished(terminal);
                    break self.found(start, end, L::AUTOMATON.invalid.0);
                }
            }
        };
        self.quick_bytes = if self.doomed.reaches(self.token.end) { &[] } else { self.source.bytes() };
        terminal
    }

    /// The end of a match after its scanner. An answer outside the input or inside a character counts as a refusal.
    #[inline(always)]
    fn scan<L: Lexicon<Source = S>>(&mut self, lexeme: LexemeId, matched: Span) -> Option<usize> {
        let Some(scanner) = L::scanner(lexeme) else { return Some(matched.end) };
        let rest = Span { start: matched.end, end: self.source.bytes().len() };
        let further = scanner(self.source.cut(matched), self.source.cut(rest));
        let end =
            further.and_then(|further| matched.end.checked_add(further)).filter(|&end| self.source.is_boundary(end));
        // A scanner that refuses may have read all the rest.
        self.steps = self.steps.saturating_add(end.unwrap_or(rest.end) - matched.end);
        end
    }
}
