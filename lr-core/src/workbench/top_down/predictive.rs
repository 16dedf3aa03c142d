//! The table-driven predictive parser, with panic-mode recovery on FOLLOW sets.

use super::{Ll1Table, Prediction};
use crate::workbench::{MAX_PARSE_STEPS, Outcome, ParseTree};
use crate::{ProductionId, RuleId, Symbol, TerminalId};

/// A configuration of the parser, and what it does there.
#[derive(Clone, Copy, Debug)]
pub struct PredictiveStep<'a> {
    /// What is yet to be matched, with the next symbol last.
    pub stack: &'a [Symbol],
    pub position: usize,
    pub action: PredictiveAction,
    /// The errors so far, this step's included. Steps of recovery with no match between them belong to one error.
    pub errors: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PredictiveAction {
    Expand(ProductionId),
    Match(TerminalId),
    /// An error: this terminal of the input is dropped.
    Skip(TerminalId),
    /// An error: this symbol of the stack is taken to be missing.
    Pop(Symbol),
    /// The stack and the input are used up.
    Finish,
}

impl Ll1Table<'_> {
    /// Parses to the end of `input`, errors or not, and shows each step to `observe` before it is taken.
    ///
    /// In a conflict it takes the cell's first production.
    pub fn parse(&self, start: RuleId, input: &[TerminalId], observe: &mut dyn FnMut(PredictiveStep)) -> Outcome {
        let (mut stack, mut left_parse) = (vec![Symbol::Rule(start)], Vec::new());
        let (mut position, mut errors, mut is_recovering) = (0, 0, false);
        let mut first_error = None;
        for _ in 0..MAX_PARSE_STEPS {
            let action = self.decide(&stack, input.get(position).copied().unwrap_or(TerminalId::END));
            if matches!(action, PredictiveAction::Skip(_) | PredictiveAction::Pop(_)) {
                errors += usize::from(!std::mem::replace(&mut is_recovering, true));
                first_error.get_or_insert(position);
            }
            observe(PredictiveStep { stack: &stack, position, action, errors });
            match action {
                PredictiveAction::Expand(production) => {
                    stack.pop();
                    stack.extend(self.grammar.symbols(production).iter().rev());
                    left_parse.push(production);
                }
                PredictiveAction::Match(_) => {
                    stack.pop();
                    (position, is_recovering) = (position + 1, false);
                }
                PredictiveAction::Skip(_) => position += 1,
                PredictiveAction::Pop(_) => _ = stack.pop(),
                PredictiveAction::Finish => {
                    return first_error.map_or(Outcome::Accepted(ParseTree(left_parse)), Outcome::Rejected);
                }
            }
        }
        Outcome::TooLong
    }

    fn decide(&self, stack: &[Symbol], next: TerminalId) -> PredictiveAction {
        match stack.last().copied() {
            None if next == TerminalId::END => PredictiveAction::Finish,
            None => PredictiveAction::Skip(next),
            Some(Symbol::Terminal(wanted)) if wanted == next => PredictiveAction::Match(next),
            Some(missing @ Symbol::Terminal(_)) => PredictiveAction::Pop(missing),
            Some(top @ Symbol::Rule(rule)) => match self.cell(rule, next) {
                Prediction::Expand(productions) => PredictiveAction::Expand(productions[0]),
                _ if next == TerminalId::END => PredictiveAction::Pop(top),
                // Giving up the last symbol would leave nothing to match the rest of the input with.
                Prediction::Synchronise if stack.len() > 1 => PredictiveAction::Pop(top),
                _ => PredictiveAction::Skip(next),
            },
        }
    }
}
