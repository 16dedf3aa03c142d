//! A lexer with soft tokens and modes, which runs the parser beside it to know what may come next.

use crate::lexer::{Dfa, PatternId, StartId};
use crate::{Grammar, Interpreter, RuleId, StateId, Table, TerminalId};

/// What a pattern means to the lexer.
#[derive(Clone, Copy, Debug)]
pub struct PatternRole {
    /// `None` if its matches are skipped.
    pub terminal: Option<TerminalId>,
    /// The start of the automaton that its mode has. The first start is for outside all modes.
    pub mode_start: Option<StartId>,
    pub is_soft: bool,
    pub is_literal: bool,
}

/// Splits one input into tokens, as the generated lexer does.
pub struct ContextualLexer<'a> {
    dfa: &'a Dfa,
    /// By pattern.
    roles: Vec<PatternRole>,
    parser: Interpreter<'a>,
    /// What the tokens so far leave.
    stack: Vec<StateId>,
    /// Whether one of them did not fit.
    is_lost: bool,
}

impl<'a> ContextualLexer<'a> {
    /// For a sentence of `start`, which must be a start rule.
    pub fn new(dfa: &'a Dfa, roles: Vec<PatternRole>, grammar: &'a Grammar, table: &'a Table, start: RuleId) -> Self {
        let state = table.start_state(start).expect("the caller names a start rule");
        Self { dfa, roles, parser: Interpreter::new(grammar, table), stack: vec![state], is_lost: false }
    }

    /// Takes the token or skipped text that `rest` begins with, and gives its pattern and its length in bytes.
    pub fn take(&mut self, rest: &[u8]) -> Option<(PatternId, usize)> {
        let (pattern, length) = self.best_match(rest)?;
        if let Some(terminal) = self.roles[pattern.index()].terminal {
            self.pass(terminal);
        }
        Some((pattern, length))
    }

    /// A token that does not fit is taken after one that the input lacks, or else passed over. So the text behind a
    /// mistake is mostly still read in the right mode.
    fn pass(&mut self, terminal: TerminalId) {
        if Self::advance(&self.parser, &mut self.stack, terminal) {
            return;
        }
        self.is_lost = true;
        for lacking in self.roles.iter().filter_map(|role| role.terminal) {
            if self.parser.step(&self.stack, lacking).is_ok() {
                let mut stack = self.stack.clone();
                if [lacking, terminal].into_iter().all(|next| Self::advance(&self.parser, &mut stack, next)) {
                    self.stack = stack;
                    return;
                }
            }
        }
    }

    fn advance(parser: &Interpreter<'_>, stack: &mut Vec<StateId>, terminal: TerminalId) -> bool {
        let Ok(step) = parser.step(stack, terminal) else { return false };
        stack.truncate(step.kept);
        stack.extend(step.pushed);
        true
    }

    fn best_match(&self, rest: &[u8]) -> Option<(PatternId, usize)> {
        let fits = |role: &PatternRole| role.terminal.is_some_and(|next| self.parser.step(&self.stack, next).is_ok());
        let mode_start = self.roles.iter().filter_map(|role| role.mode_start.filter(|_| fits(role))).min();
        let counts = |pattern: PatternId| {
            let role = &self.roles[pattern.index()];
            let must_fit = role.is_soft || (role.is_literal && mode_start.is_some());
            !must_fit || fits(role)
        };
        let start = mode_start.unwrap_or(StartId::new(0));
        // Input that is wrong anyway still gets tokens if it can, so that it can be traced and corrected.
        let anywhere =
            || (0..self.dfa.starts().len()).find_map(|start| self.dfa.longest_match(StartId::new(start), rest));
        let found = self.dfa.longest_match_where(start, rest, counts).or_else(|| self.dfa.longest_match(start, rest));
        found.or_else(|| self.is_lost.then(anywhere)?)
    }
}
