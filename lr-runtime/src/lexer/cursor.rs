//! The lexer's place in the input, and the general way to the next token.

use super::automaton::{Automaton, LexState, LexemeId};
use super::doomed::Doomed;
use super::source::Source;
use crate::Span;
use crate::engine::tables::TerminalId;
use crate::error::Cause;

/// Going back over no more bytes than this is cheaper than remembering the failure.
const SHORT_OVERSHOOT: usize = 32;

/// The lexer of one grammar.
pub trait Lexicon: Sized {
    type Source: Source + ?Sized;
    const AUTOMATON: &'static Automaton;

    fn scanner(lexeme: LexemeId) -> Option<Scanner<Self::Source>>;

    /// Moves to the next token.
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
}

/// How a run of the DFA ended.
struct Run {
    /// The longest match, and its end.
    longest: Option<(LexemeId, usize)>,
    stop: usize,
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
            Fault::Character(code_point) => Cause::character(char::from_u32(code_point).unwrap_or_default()),
            Fault::Unfinished(terminal) => Cause::unfinished(terminal.map(TerminalId::index)),
        })
    }

    /// Takes over from generated code at the token that starts at `start`.
    #[inline(always)]
    pub fn give_up<L: Lexicon<Source = S>>(&mut self, start: usize) -> TerminalId {
        core::hint::cold_path();
        self.next_by_tables::<L>(start)
    }

    /// Moves to the first token at or after `start`.
    #[inline(never)]
    pub fn next_by_tables<L: Lexicon<Source = S>>(&mut self, mut start: usize) -> TerminalId {
        let terminal = loop {
            let Some((first, length)) = self.source.character(start) else {
                return self.found(start, start, TerminalId::END.0);
            };
            let run = self.run(L::AUTOMATON, start);
            let Some((lexeme, end)) = run.longest else {
                self.fault = if run.stop > start { Fault::Unfinished(None) } else { Fault::Character(first) };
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
    fn scan<L: Lexicon<Source = S>>(&self, lexeme: LexemeId, matched: Span) -> Option<usize> {
        let Some(scanner) = L::scanner(lexeme) else { return Some(matched.end) };
        let rest = Span { start: matched.end, end: self.source.bytes().len() };
        let further = scanner(self.source.cut(matched), self.source.cut(rest))?;
        matched.end.checked_add(further).filter(|&end| self.source.is_boundary(end))
    }

    #[inline(always)]
    fn run(&mut self, automaton: &Automaton, start: usize) -> Run {
        let mut doomed = self.doomed.reaches(start).then(|| self.doomed.at(start, automaton, self.source).clone());
        let mut run = Run { longest: None, stop: start };
        let mut state = automaton.start;
        let mut last_good = (state, start);
        while let Some((code_point, length)) = self.source.character(run.stop) {
            let class = automaton.class(code_point);
            state = automaton.next(state, class);
            if state == LexState::DEAD {
                break;
            }
            run.stop += length;
            if let Some(lexeme) = automaton.accept(state) {
                run.longest = Some((lexeme, run.stop));
                last_good = (state, run.stop);
            }
            if let Some(doomed) = &mut doomed {
                doomed.step(automaton, class);
                if doomed.contains(state) {
                    break;
                }
            }
        }
        if run.stop - last_good.1 > SHORT_OVERSHOOT {
            self.doomed.insert(last_good, run.stop, automaton, self.source);
        }
        run
    }
}
