//! The lexer's place in the input, and the general way to the next token.

use super::failed_runs::FailedRuns;
use super::filter::{Acceptor, ContextAware, Filter, Unconditional};
use super::longest_match::{Patterns, SHORT_OVERSHOOT, run};
use super::look_around::LookAround;
use crate::Span;
use crate::cold::cold_path;
use crate::error::Cause;
use crate::ids::{State, TerminalId};
use crate::source::Source;
use crate::tables::{ConditionTables, LexState, LexemeId, LexerTables};

/// What generated code returns for a token that it leaves to the tables, if they need to ask the parser.
const UNDECIDED: TerminalId = TerminalId(u32::MAX);

const FIRST_BEYOND_ASCII: u32 = 0x80;

/// The lexer of one grammar.
pub trait Lexer: Patterns {
    /// Moves to the next token, outside all modes. Generated code does that faster for common tokens.
    #[inline(always)]
    fn next(self, cursor: &mut Cursor<'_, Self::Source>) -> TerminalId {
        cursor.next_by_tables(self, cursor.token.end)
    }

    /// Moves to the longest match from the DFA's start for a mode, as if all literals counted there.
    #[inline(always)]
    fn next_in_mode(self, cursor: &mut Cursor<'_, Self::Source>, _: LexState) -> TerminalId {
        cursor.next_by_tables(self, cursor.token.end)
    }
}

/// Why the current token is invalid.
#[derive(Clone, Copy)]
enum Fault {
    /// No pattern starts with its first character.
    Character,
    /// The DFA came as far as this state, and nothing has matched.
    Unfinished(LexState),
    /// The scanner of this terminal, or of a `skip`, refused.
    Scanner(Option<TerminalId>),
}

pub struct Cursor<'src, S: ?Sized> {
    source: &'src S,
    /// What generated code may read: nothing while there are failed runs, so that it needs no test for them.
    quick_bytes: &'src [u8],
    token: Span,
    fault: Fault,
    failed_runs: FailedRuns,
    /// Where the DFA stopped for the token that generated code has left undecided, if something matches there.
    longest: Option<(LexState, usize)>,
    /// Where generated code has last gone far back from.
    gone_back_from: usize,
    /// The bytes that were read for other tokens than those that generated code took, in one pass each.
    steps: usize,
}

impl<S: ?Sized> Clone for Cursor<'_, S> {
    fn clone(&self) -> Self {
        Self { failed_runs: self.failed_runs.clone(), ..*self }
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
            fault: Fault::Character,
            failed_runs: FailedRuns::default(),
            longest: None,
            gone_back_from: 0,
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

    /// What is wrong with the current token, which is invalid.
    pub(crate) fn fault(&self, tables: &LexerTables) -> Cause {
        match (self.fault, self.source.character(self.token.start).unwrap_or_default().0) {
            (Fault::Character, byte @ FIRST_BEYOND_ASCII..) if !S::IS_UNICODE => Cause::byte(byte as u8),
            (Fault::Character, code_point) => Cause::character(char::from_u32(code_point).unwrap_or_default()),
            (Fault::Unfinished(state), _) => {
                let only = tables.unfinished(state).reduce(|first, other| first.filter(|_| first == other));
                Cause::unfinished(only.flatten())
            }
            (Fault::Scanner(terminal), _) => Cause::unfinished(terminal),
        }
    }

    /// Cuts the current token, which is invalid, down to one character if nothing that it could have become may stand here.
    pub(crate) fn narrow(&mut self, tables: &LexerTables, parser: &impl Acceptor) {
        let fits = |terminal: Option<TerminalId>| {
            terminal.is_none_or(|terminal| parser.can_accept(terminal, self.token.start))
        };
        let could_fit = match self.fault {
            Fault::Character => true,
            Fault::Unfinished(state) => tables.unfinished(state).any(fits),
            Fault::Scanner(terminal) => fits(terminal),
        };
        if !could_fit && let Some((_, length)) = self.source.character(self.token.start) {
            (self.fault, self.token.end) = (Fault::Character, self.token.start + length);
            self.hide_failed_runs();
        }
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Makes the next token the first at or after `at`.
    #[inline(always)]
    pub(crate) fn seek(&mut self, at: usize) {
        self.token.end = at;
    }

    /// Moves to the next token.
    #[inline(always)]
    pub(crate) fn next<L: Lexer<Source = S>>(&mut self, lexer: L, parser: &impl Acceptor) -> TerminalId {
        let Some(conditions) = lexer.condition_tables().filter(|_| L::IS_CONTEXT_AWARE) else {
            return lexer.next(self);
        };
        let mode = if conditions.may_be_in_mode(parser.state()) { self.mode(conditions, parser) } else { None };
        match if mode.is_none() { lexer.next(self) } else { UNDECIDED } {
            UNDECIDED => self.next_in_context(lexer, parser, mode),
            terminal => terminal,
        }
    }

    /// As [`next`](Self::next), unless a parser with one of the `tops` must be asked. It may then have passed skipped text, and the span
    /// is empty where the rest starts.
    #[inline(always)]
    pub(crate) fn next_unasked<L: Lexer<Source = S>>(&mut self, lexer: L, tops: &[State]) -> Option<TerminalId> {
        if lexer.condition_tables().is_some_and(|conditions| tops.iter().any(|&top| conditions.may_be_in_mode(top))) {
            self.token.start = self.token.end;
            return None;
        }
        Some(lexer.next(self)).filter(|&terminal| !L::IS_CONTEXT_AWARE || terminal != UNDECIDED)
    }

    /// The DFA's start for the mode that the parser is in.
    #[inline(never)]
    fn mode(&self, conditions: &ConditionTables, parser: &dyn Acceptor) -> Option<LexState> {
        conditions.mode_tokens().find(|&(token, _)| parser.can_accept(token, self.token.end)).map(|(_, start)| start)
    }

    #[inline(never)]
    fn next_in_context(
        &mut self,
        lexer: impl Lexer<Source = S>,
        parser: &dyn Acceptor,
        mode: Option<LexState>,
    ) -> TerminalId {
        let (tables, start) = (lexer.lexer_tables(), self.token.end);
        let Some(conditions) = lexer.condition_tables() else { return lexer.parser_tables().invalid() };
        if let Some(mode) = mode {
            match lexer.next_in_mode(self, mode) {
                UNDECIDED => {}
                terminal if parser.can_accept(terminal, start) => return terminal,
                _ => {
                    self.steps = self.steps.saturating_add(self.token.end - start);
                    self.longest = None;
                }
            }
        }
        let filter = ContextAware::new(tables, conditions, parser, mode);
        if let Some((state, end)) = self.longest {
            let best = filter.matches(tables, state, end).find(|&lexeme| filter.counts(lexeme, start));
            if let Some(terminal) = best.and_then(|lexeme| tables.terminal(lexeme)) {
                return self.found(start, end, terminal.0);
            }
            self.steps = self.steps.saturating_add(end - start);
        }
        self.search(lexer, start, &filter)
    }

    /// Leaves it to the parser to choose among the matches of a state, which have no scanner and do not look around.
    #[inline(always)]
    pub fn undecided(&mut self, start: usize, end: usize, state: u16) -> TerminalId {
        self.longest = Some((LexState(state), end));
        self.found(start, start, UNDECIDED.0)
    }

    /// The end of the character at `at`, if it takes the DFA from one state to the other.
    #[cold]
    #[inline(never)]
    pub fn after_wide(&self, patterns: impl Patterns<Source = S>, at: usize, [from, to]: [u16; 2]) -> Option<usize> {
        let (tables, (code_point, length)) = (patterns.lexer_tables(), self.source.character(at)?);
        (tables.next(LexState(from), tables.class(code_point)) == LexState(to)).then_some(at + length)
    }

    /// Whether generated code, which has read as far as `stop`, may go back to `end`. It remembers no failed run, so it may go
    /// far back over each byte only once.
    #[inline(always)]
    pub fn may_go_back(&mut self, end: usize, stop: usize) -> bool {
        if stop - end <= SHORT_OVERSHOOT {
            return true;
        }
        self.steps = self.steps.saturating_add(stop - end);
        core::mem::replace(&mut self.gone_back_from, stop) <= end
    }

    /// Ends a token that generated code has matched, if its scanner takes no context.
    #[inline(always)]
    pub fn scanned(&mut self, patterns: impl Patterns<Source = S>, start: usize, end: usize, id: u32) -> TerminalId {
        let terminal = patterns.lexer_tables().terminal(LexemeId(id));
        match self.scan(patterns, &Unconditional, LexemeId(id), Span { start, end }).zip(terminal) {
            Some((end, terminal)) => self.found(start, end, terminal.0),
            None => {
                self.fault = Fault::Scanner(terminal);
                self.found(start, end, patterns.parser_tables().invalid().0)
            }
        }
    }

    /// Takes over from generated code, which has read the token at `start` as far as `stop`.
    #[inline(always)]
    pub fn give_up(&mut self, patterns: impl Patterns<Source = S>, start: usize, stop: usize) -> TerminalId {
        cold_path();
        self.steps = self.steps.saturating_add(stop - start);
        self.next_by_tables(patterns, start)
    }

    /// Moves to the first token at or after `start`.
    #[inline(always)]
    fn next_by_tables<P: Patterns<Source = S>>(&mut self, patterns: P, start: usize) -> TerminalId {
        if P::IS_CONTEXT_AWARE {
            self.longest = None;
            self.found(start, start, UNDECIDED.0)
        } else {
            self.search(patterns, start, &Unconditional)
        }
    }

    #[inline(never)]
    fn search(&mut self, patterns: impl Patterns<Source = S>, mut start: usize, filter: &impl Filter) -> TerminalId {
        let invalid = patterns.parser_tables().invalid().0;
        let terminal = loop {
            let Some((_, length)) = self.source.character(start) else {
                return self.found(start, start, TerminalId::END.0);
            };
            let run = match patterns.look_around_tables() {
                Some(around) => {
                    let filter =
                        LookAround { inner: filter, around, tables: patterns.parser_tables(), source: self.source };
                    run(patterns, self.source, start, &filter, &mut self.failed_runs)
                }
                None => run(patterns, self.source, start, filter, &mut self.failed_runs),
            };
            self.steps = self.steps.saturating_add(run.stop - start);
            let Some((lexeme, end)) = run.longest else {
                self.fault = if run.stop > start { Fault::Unfinished(run.state) } else { Fault::Character };
                break self.found(start, run.stop.max(start + length), invalid);
            };
            match (self.scan(patterns, filter, lexeme, Span { start, end }), patterns.lexer_tables().terminal(lexeme)) {
                (Some(end), Some(terminal)) => break self.found(start, end, terminal.0),
                (Some(end), None) => start = end,
                (None, terminal) => {
                    self.fault = Fault::Scanner(terminal);
                    break self.found(start, end, invalid);
                }
            }
        };
        self.hide_failed_runs();
        terminal
    }

    /// Keeps generated code from repeating a run that has failed.
    #[inline(always)]
    fn hide_failed_runs(&mut self) {
        self.quick_bytes = if self.failed_runs.reaches(self.token.end) { &[] } else { self.source.bytes() };
    }

    /// The end of a match after its scanner. An answer outside the input or inside a character counts as a refusal.
    #[inline(always)]
    fn scan(
        &mut self,
        patterns: impl Patterns<Source = S>,
        filter: &impl Filter,
        lexeme: LexemeId,
        matched: Span,
    ) -> Option<usize> {
        let Some(scanner) = patterns.scanner(lexeme) else { return Some(matched.end) };
        let rest = Span { start: matched.end, end: self.source.bytes().len() };
        let further =
            filter.scan(lexeme, matched).unwrap_or_else(|| scanner(self.source.cut(matched), self.source.cut(rest)));
        let end =
            further.and_then(|further| matched.end.checked_add(further)).filter(|&end| self.source.is_boundary(end));
        // A scanner that refuses may have read all the rest.
        self.steps = self.steps.saturating_add(end.unwrap_or(rest.end) - matched.end);
        end
    }
}
