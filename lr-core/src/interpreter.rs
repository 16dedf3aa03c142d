//! A plain table-driven parser, against which faster ones can be checked.
//!
//! It tries the reductions for a terminal on the side, and keeps them only if the terminal can then be shifted. So the
//! stack at an error is the one after the last shift, and the expected set is exact under every algorithm.

use std::collections::BTreeMap;
use std::fmt;

use crate::{Action, Grammar, ProductionId, RuleId, StateId, Table, TerminalId, TerminalSet};

/// Parses sequences of terminals with a [`Table`]. The [crate's documentation](crate) has an example.
#[derive(Clone, Copy, Debug)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    overrides: Option<&'a Overrides>,
}

/// Actions, or errors, that take the place of those in some cells of a table.
pub(crate) type Overrides = BTreeMap<(StateId, TerminalId), Option<Action>>;

/// Why the [`Interpreter`] stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The terminal, or the end of input, cannot come here.
    Unexpected,
    /// The way that conflicts were settled makes the table reduce for ever on this terminal.
    EndlessReductions,
    /// The rule to parse is not a start rule.
    NotAStartRule,
}

/// Input that a table does not accept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    kind: ParseErrorKind,
    position: usize,
    expected: TerminalSet,
}

impl ParseError {
    /// What went wrong.
    pub fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The index of the first terminal that could not be shifted; at the end of input, its length.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Exactly the terminals that could have been shifted there, with [`TerminalId::END`] if the input could have ended.
    pub fn expected(&self) -> &TerminalSet {
        &self.expected
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ParseErrorKind::Unexpected => write!(f, "syntax error at position {}", self.position),
            ParseErrorKind::EndlessReductions => {
                write!(f, "settled conflicts make the parser reduce for ever at position {}", self.position)
            }
            ParseErrorKind::NotAStartRule => f.write_str("the rule to parse is not a start rule"),
        }
    }
}

impl std::error::Error for ParseError {}

/// What taking one terminal does to the stack.
struct Step {
    /// How many states stay.
    kept: usize,
    pushed: Vec<StateId>,
    reductions: Vec<ProductionId>,
}

impl<'a> Interpreter<'a> {
    /// An interpreter for `table`, which must have been built from `grammar`.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self { grammar, table, overrides: None }
    }

    pub(crate) fn with_overrides(self, overrides: &'a Overrides) -> Self {
        Self { overrides: Some(overrides), ..self }
    }

    /// The right parse of `input`: its productions in the order in which they are reduced. It always ends.
    ///
    /// # Errors
    ///
    /// At the first terminal that cannot be shifted. The end of input is implied, so [`TerminalId::END`] is one.
    pub fn parse(&self, start: RuleId, input: &[TerminalId]) -> Result<Vec<ProductionId>, ParseError> {
        self.run(start, input, &mut false)
    }

    /// Whether the parse fails before it meets a fork, of which this parser takes only the first choice.
    pub(crate) fn surely_rejects(&self, start: RuleId, input: &[TerminalId]) -> bool {
        let mut has_forked = false;
        self.run(start, input, &mut has_forked).is_err() && !has_forked
    }

    fn run(&self, start: RuleId, input: &[TerminalId], has_forked: &mut bool) -> Result<Vec<ProductionId>, ParseError> {
        let Some(start) = self.table.start_state(start) else {
            let expected = TerminalSet::empty(self.grammar.terminal_count());
            return Err(ParseError { kind: ParseErrorKind::NotAStartRule, position: 0, expected });
        };
        let mut stack = vec![start];
        let mut right_parse = Vec::new();
        for position in 0..=input.len() {
            let step = match input.get(position) {
                Some(&TerminalId::END) => Err(ParseErrorKind::Unexpected),
                Some(&terminal) => self.step(&stack, terminal, has_forked),
                None => self.step(&stack, TerminalId::END, has_forked),
            };
            let step = step.map_err(|kind| ParseError { kind, position, expected: self.expected(&stack) })?;
            stack.truncate(step.kept);
            stack.extend(step.pushed);
            right_parse.extend(step.reductions);
        }
        Ok(right_parse)
    }

    fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        let overridden = self.overrides.and_then(|overrides| overrides.get(&(state, terminal)));
        overridden.copied().unwrap_or_else(|| self.table.action(state, terminal))
    }

    fn expected(&self, stack: &[StateId]) -> TerminalSet {
        let mut expected = TerminalSet::empty(self.grammar.terminal_count());
        for terminal in self.grammar.terminals().filter(|&terminal| self.step(stack, terminal, &mut false).is_ok()) {
            expected.insert(terminal);
        }
        expected
    }

    /// Reduces until `terminal` is shifted or accepted.
    ///
    /// The reductions are endless exactly if they push one state twice without popping the first, or take one goto
    /// twice from the same entry of the stack. Counting finds both.
    fn step(&self, stack: &[StateId], terminal: TerminalId, has_forked: &mut bool) -> Result<Step, ParseErrorKind> {
        let mut step = Step { kept: stack.len(), pushed: Vec::new(), reductions: Vec::new() };
        let top = |step: &Step| *step.pushed.last().unwrap_or(&stack[step.kept - 1]);
        // The gotos taken from the last state kept, and from each state pushed.
        let mut gotos_taken = vec![0];
        loop {
            *has_forked |= self.table.fork_at(top(&step), terminal).is_some();
            let production = match self.action(top(&step), terminal).ok_or(ParseErrorKind::Unexpected)? {
                Action::Reduce(production) => production,
                Action::Accept => return Ok(step),
                Action::Shift(target) => {
                    step.pushed.push(target);
                    return Ok(step);
                }
            };
            let length = self.grammar.symbols(production).len();
            if length > step.pushed.len() {
                step.kept -= length - step.pushed.len();
                gotos_taken[0] = 0;
            }
            let height = step.pushed.len().saturating_sub(length);
            step.pushed.truncate(height);
            gotos_taken.truncate(height + 1);
            gotos_taken[height] += 1;
            if height >= self.table.state_count() || gotos_taken[height] > self.grammar.rule_count() {
                return Err(ParseErrorKind::EndlessReductions);
            }
            let target = self.table.goto(top(&step), self.grammar.rule_of(production));
            step.pushed.push(target.expect("a reduction uncovers a state that has a goto on its rule"));
            gotos_taken.push(0);
            step.reductions.push(production);
        }
    }
}
