//! Reads the encoded tables as the runtime's documentation describes them.

use std::collections::BTreeMap;

use lr_core::internal::encoding::{Numbering, parser_tables};
use lr_core::{Grammar, ProductionId, RuleId, Table, TerminalId};

pub struct Compressed {
    pub numbering: Numbering,
    arrays: BTreeMap<&'static str, Vec<u32>>,
}

impl Compressed {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let numbering = Numbering::new(grammar, table);
        Self { arrays: parser_tables(grammar, table, &numbering).arrays.into_iter().collect(), numbering }
    }

    /// The code of the action of the state with this number.
    pub fn action(&self, state: u32, terminal: TerminalId) -> u32 {
        if let Some(production) = state.checked_sub(self.numbering.first_reducing_state()) {
            return self.numbering.first_reduction() + production;
        }
        let cell = self.cell("action_cells", self.arrays["action_bases"][state as usize], terminal.index());
        cell.unwrap_or(self.arrays["default_actions"][state as usize])
    }

    pub fn goto(&self, state: u32, rule: RuleId) -> u32 {
        let cell = self.cell("goto_cells", self.arrays["goto_bases"][state as usize], rule.index());
        cell.unwrap_or(self.arrays["default_gotos"][rule.index()])
    }

    /// The right parse, or the position of the error. Endless reductions count as an error.
    pub fn parse(&self, table: &Table, start: RuleId, input: &[TerminalId]) -> Result<Vec<ProductionId>, usize> {
        let mut stack = vec![self.numbering.state(table.start_state(start).unwrap())];
        let (mut position, mut right_parse) = (0, Vec::new());
        while right_parse.len() < 5_000 {
            let code = self.action(stack[stack.len() - 1], *input.get(position).unwrap_or(&TerminalId::END));
            match code.checked_sub(self.numbering.first_reduction()) {
                _ if code == 0 => break,
                _ if code == self.numbering.accept() => return Ok(right_parse),
                None => {
                    stack.push(code);
                    position += 1;
                }
                Some(production) => {
                    let pair = &self.arrays["productions"][2 * production as usize..];
                    stack.truncate(stack.len() - pair[0] as usize);
                    stack.push(self.goto(stack[stack.len() - 1], RuleId::new(pair[1] as usize)));
                    right_parse.push(ProductionId::new(production as usize));
                }
            }
        }
        Err(position)
    }

    fn cell(&self, array: &str, base: u32, column: usize) -> Option<u32> {
        let pair = self.arrays[array].chunks(2).nth(base as usize + column)?;
        (pair[0] as usize == column + 1).then_some(pair[1])
    }
}
