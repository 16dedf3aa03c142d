//! Decides which lexemes count. Soft tokens and modes make the lexer ask the parser (Van Wyk and Schwerdfeger,
//! "Context-Aware Scanning for Parsing Extensible Languages").

use core::cell::Cell;

use crate::Span;
use crate::ids::{State, TerminalId};
use crate::stack::{Configuration, ParserView, Slots};
use crate::tables::{Condition, ConditionTables, LexState, LexemeId, LexerTables};

/// The parser, as a lexer may ask it.
pub trait Acceptor {
    /// The top of the stack.
    fn state(&self) -> State;

    /// Whether the parser can take the terminal at the offset `start`.
    fn can_accept(&self, terminal: TerminalId, start: usize) -> bool;

    /// The answer of the lexeme's scanner, if that is one which takes the context.
    fn scan(&self, _: LexemeId, _: Option<TerminalId>, _matched: Span) -> Option<Option<usize>> {
        None
    }
}

/// For a grammar whose tokens come from its patterns alone.
impl<S: Slots> Acceptor for Configuration<'_, S> {
    #[inline(always)]
    fn state(&self) -> State {
        ParserView::state(self)
    }

    fn can_accept(&self, terminal: TerminalId, _: usize) -> bool {
        ParserView::can_accept(self, terminal.into())
    }
}

/// The lexemes that take part in one match.
pub(super) trait Filter {
    /// Whether it ever refuses one.
    const CAN_REFUSE: bool;

    /// The DFA's start, if it is not the ordinary one.
    fn mode(&self) -> Option<LexState>;

    /// The lexemes that match up to `end` in a state, best first.
    fn matches(&self, tables: &LexerTables, state: LexState, end: usize) -> impl Iterator<Item = LexemeId>;

    /// Whether the text before `start` lets the lexeme begin there.
    #[inline(always)]
    fn can_start(&self, _: LexemeId, _start: usize) -> bool {
        true
    }

    /// Whether a match of the lexeme that begins at `start` counts.
    fn counts(&self, lexeme: LexemeId, start: usize) -> bool;

    /// As [`Acceptor::scan`].
    #[inline(always)]
    fn scan(&self, _: LexemeId, _matched: Span) -> Option<Option<usize>> {
        None
    }
}

/// The filter of a lexer without soft tokens or modes.
pub(super) struct Unconditional;

impl Filter for Unconditional {
    const CAN_REFUSE: bool = false;

    #[inline(always)]
    fn mode(&self) -> Option<LexState> {
        None
    }

    #[inline(always)]
    fn matches(&self, tables: &LexerTables, state: LexState, _: usize) -> impl Iterator<Item = LexemeId> {
        tables.accept(state).into_iter()
    }

    #[inline(always)]
    fn counts(&self, _: LexemeId, _: usize) -> bool {
        true
    }
}

/// The filter for one token of a lexer with soft tokens or modes.
pub(super) struct ContextAware<'a> {
    tables: &'a LexerTables,
    conditions: &'a ConditionTables,
    parser: &'a dyn Acceptor,
    mode: Option<LexState>,
    /// A pattern may match at each character of a long token.
    last_answer: Cell<Option<((LexemeId, usize), bool)>>,
}

impl<'a> ContextAware<'a> {
    #[inline(always)]
    pub(super) fn new(
        tables: &'a LexerTables,
        conditions: &'a ConditionTables,
        parser: &'a dyn Acceptor,
        mode: Option<LexState>,
    ) -> Self {
        Self { tables, conditions, parser, mode, last_answer: Cell::new(None) }
    }
}

impl Filter for ContextAware<'_> {
    const CAN_REFUSE: bool = true;

    #[inline(always)]
    fn mode(&self) -> Option<LexState> {
        self.mode
    }

    #[inline(always)]
    fn matches(&self, _: &LexerTables, state: LexState, _: usize) -> impl Iterator<Item = LexemeId> {
        self.conditions.matches(state)
    }

    #[inline]
    fn counts(&self, lexeme: LexemeId, start: usize) -> bool {
        if let (Condition::Nowhere, _) | (Condition::InModes, None) = (self.conditions.condition(lexeme), self.mode) {
            return true;
        }
        let known = self.last_answer.get().filter(|&(asked, _)| asked == (lexeme, start)).map(|(_, fits)| fits);
        let ask = || self.tables.terminal(lexeme).is_some_and(|terminal| self.parser.can_accept(terminal, start));
        let fits = known.unwrap_or_else(ask);
        self.last_answer.set(Some(((lexeme, start), fits)));
        fits
    }

    #[inline]
    fn scan(&self, lexeme: LexemeId, matched: Span) -> Option<Option<usize>> {
        self.parser.scan(lexeme, self.tables.terminal(lexeme), matched)
    }
}
