//! A parser that takes one terminal at a time, so that a lexer can ask what may come next.

use crate::{Grammar, Interpreter, RuleId, StateId, Table, TerminalId};

/// The terminals read so far, as the stack that they leave.
#[derive(Clone, Debug)]
pub struct Prefix<'a> {
    interpreter: Interpreter<'a>,
    pub(super) stack: Vec<StateId>,
}

impl<'a> Prefix<'a> {
    /// The empty prefix of a sentence of `start`, which must be a start rule.
    pub fn new(grammar: &'a Grammar, table: &'a Table, start: RuleId) -> Self {
        let state = table.start_state(start).expect("the caller names a start rule");
        Self { interpreter: Interpreter::new(grammar, table), stack: vec![state] }
    }

    /// Whether the terminal can come next. For [`TerminalId::END`], whether the prefix is a sentence.
    pub fn accepts(&self, terminal: TerminalId) -> bool {
        self.interpreter.step(&self.stack, terminal).is_ok()
    }

    /// Appends the terminal if it can come next, and tells whether it did.
    pub fn push(&mut self, terminal: TerminalId) -> bool {
        let Ok(step) = self.interpreter.step(&self.stack, terminal) else { return false };
        self.stack.truncate(step.kept);
        self.stack.extend(step.pushed);
        true
    }
}
