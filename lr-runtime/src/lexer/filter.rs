//! Decides which lexemes count. Soft tokens and modes make the lexer ask the parser (Van Wyk and Schwerdfeger,
//! "Context-Aware Scanning for Parsing Extensible Languages").

use core::cell::Cell;

use crate::stack::ParserView;
use crate::tables::{Condition, ConditionTables, LexState, LexemeId, LexerTables};

/// The lexemes that take part in one match.
pub(super) trait Filter {
    /// Whether it ever refuses one.
    const CAN_REFUSE: bool;

    /// The DFA's start, if it is not the ordinary one.
    fn mode(&self) -> Option<LexState>;

    /// The lexemes that match in a state, best first.
    fn matches(&self, tables: &LexerTables, state: LexState) -> impl Iterator<Item = LexemeId>;

    fn counts(&self, lexeme: LexemeId) -> bool;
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
    fn matches(&self, tables: &LexerTables, state: LexState) -> impl Iterator<Item = LexemeId> {
        tables.accept(state).into_iter()
    }

    #[inline(always)]
    fn counts(&self, _: LexemeId) -> bool {
        true
    }
}

/// The filter for one token of a lexer with soft tokens or modes.
pub(super) struct ContextAware<'a> {
    tables: &'a LexerTables,
    conditions: &'a ConditionTables,
    parser: &'a dyn ParserView,
    mode: Option<LexState>,
    /// A pattern may match at each character of a long token.
    last_answer: Cell<Option<(LexemeId, bool)>>,
}

impl<'a> ContextAware<'a> {
    #[inline(always)]
    pub(super) fn new(tables: &'a LexerTables, conditions: &'a ConditionTables, parser: &'a dyn ParserView) -> Self {
        let mode = conditions.mode_tokens(parser.state()).find(|&(token, _)| parser.can_accept(token));
        Self { tables, conditions, parser, mode: mode.map(|(_, start)| start), last_answer: Cell::new(None) }
    }
}

impl Filter for ContextAware<'_> {
    const CAN_REFUSE: bool = true;

    #[inline(always)]
    fn mode(&self) -> Option<LexState> {
        self.mode
    }

    #[inline(always)]
    fn matches(&self, _: &LexerTables, state: LexState) -> impl Iterator<Item = LexemeId> {
        self.conditions.matches(state)
    }

    #[inline]
    fn counts(&self, lexeme: LexemeId) -> bool {
        if let (Condition::Nowhere, _) | (Condition::InModes, None) = (self.conditions.condition(lexeme), self.mode) {
            return true;
        }
        let known = self.last_answer.get().filter(|&(asked, _)| asked == lexeme).map(|(_, fits)| fits);
        let ask = || self.tables.terminal(lexeme).is_some_and(|terminal| self.parser.can_accept(terminal));
        let fits = known.unwrap_or_else(ask);
        self.last_answer.set(Some((lexeme, fits)));
        fits
    }
}
