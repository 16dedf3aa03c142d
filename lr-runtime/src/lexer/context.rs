//! Soft tokens and modes, which make the lexer ask the parser (Van Wyk and Schwerdfeger, "Context-Aware Scanning for
//! Parsing Extensible Languages").

use core::cell::Cell;

use super::automaton::{Automaton, LexState, LexemeId};
use super::run::Judge;
use crate::engine::tables::{State, TerminalId};
use crate::numbers::Numbers;

/// The highest of [`Context::conditions`]. Being in a mode raises a lexeme's by one.
const EVERYWHERE: usize = 2;

/// What the lexer may ask the parser.
pub(crate) trait Outlook {
    /// The top of the stack.
    fn state(&self) -> State;

    /// Whether the terminal is in the exact expected set.
    fn can_accept(&self, terminal: TerminalId) -> bool;
}

/// The further tables of a lexer with soft tokens or modes.
pub struct Context {
    /// The lexemes that match in each state of the DFA, best first, end to end.
    pub matches: Numbers,
    /// For each state of the DFA and one more, where its lexemes start.
    pub match_starts: Numbers,
    /// For each lexeme, where it must fit the parser in order to count: 0 nowhere, 1 in a mode, 2 everywhere.
    pub conditions: Numbers,
    /// Pairs of a mode's token and the DFA's start for that mode, in the order of the modes.
    pub mode_tokens: Numbers,
    /// For each state of the parser, 0 if it surely cannot accept a token of a mode.
    pub may_be_in_mode: Numbers,
}

impl Context {
    /// The DFA's start, if the parser is in a mode.
    #[inline]
    pub(super) fn mode(&self, outlook: &dyn Outlook) -> Option<LexState> {
        if self.may_be_in_mode.get(outlook.state().0 as usize) == 0 {
            return None;
        }
        let mut pairs = (0..self.mode_tokens.len()).step_by(2);
        let pair = pairs.find(|&pair| outlook.can_accept(TerminalId(self.mode_tokens.get(pair) as u32)))?;
        Some(LexState(self.mode_tokens.get(pair + 1) as u16))
    }
}

/// Judges the lexemes of one token.
pub(super) struct InContext<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) context: &'a Context,
    pub(super) outlook: &'a dyn Outlook,
    pub(super) mode: Option<LexState>,
    /// A pattern may match at each character of a long token.
    pub(super) last_answer: Cell<Option<(LexemeId, bool)>>,
}

impl Judge for InContext<'_> {
    const IS_STRICT: bool = true;

    fn mode(&self) -> Option<LexState> {
        self.mode
    }

    #[inline(always)]
    fn matches(&self, _: &Automaton, state: LexState) -> impl Iterator<Item = LexemeId> {
        let (Context { matches, match_starts, .. }, state) = (self.context, usize::from(state.0));
        match_starts.range(state).map(|index| LexemeId(matches.get(index) as u32))
    }

    #[inline]
    fn counts(&self, lexeme: LexemeId) -> bool {
        if self.context.conditions.get(lexeme.0 as usize) + usize::from(self.mode.is_some()) < EVERYWHERE {
            return true;
        }
        let known = self.last_answer.get().filter(|&(asked, _)| asked == lexeme).map(|(_, fits)| fits);
        let ask = || self.automaton.terminal(lexeme).is_some_and(|terminal| self.outlook.can_accept(terminal));
        let fits = known.unwrap_or_else(ask);
        self.last_answer.set(Some((lexeme, fits)));
        fits
    }
}
