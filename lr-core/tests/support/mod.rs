//! Oracles and grammar sources for the tests. None of them uses the algorithms that it judges.

#![allow(dead_code, reason = "each test binary uses its own part of this module")]

pub mod earley;
pub mod naive;
pub mod random;
pub mod reader;
pub mod textbook;

use lr_core::internal::CompressedTable;
use lr_core::{Action, Algorithm, Grammar, ProductionId, RuleId, Table, TerminalId};

/// The constructions of the textbooks, weakest first.
pub const ALGORITHMS: [Algorithm; 4] = [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1];

/// Those, and IELR in its place among them.
pub const ALL_ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

/// States, shift/reduce conflicts and reduce/reduce conflicts.
pub fn figures(table: &Table) -> [usize; 3] {
    [table.state_count(), table.shift_reduce_count(), table.reduce_reduce_count()]
}

/// The right parse by a compressed table, or the position of the error. Endless reductions count as an error.
pub fn parse_compressed(
    grammar: &Grammar,
    table: &Table,
    compressed: &CompressedTable,
    start: RuleId,
    input: &[TerminalId],
) -> Result<Vec<ProductionId>, usize> {
    let mut stack = vec![table.start_state(start).unwrap()];
    let (mut position, mut right_parse) = (0, Vec::new());
    while right_parse.len() < 5_000 {
        match compressed.action(stack[stack.len() - 1], *input.get(position).unwrap_or(&TerminalId::END)) {
            Some(Action::Shift(state)) => {
                stack.push(state);
                position += 1;
            }
            Some(Action::Reduce(production)) => {
                stack.truncate(stack.len() - grammar.symbols(production).len());
                stack.push(compressed.goto(stack[stack.len() - 1], grammar.rule_of(production)).unwrap());
                right_parse.push(production);
            }
            Some(Action::Accept) => return Ok(right_parse),
            None => break,
        }
    }
    Err(position)
}
