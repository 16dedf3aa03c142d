//! Parses on the encoded tables, with their defaults, and follows every choice of a fork.

use std::collections::BTreeMap;

use lr_core::internal::encoding::{fork_tables, line_break_tables};
use lr_core::internal::{Expansion, Origin, Part};
use lr_core::{ProductionId, RuleId, Symbol};

use crate::oracle::{Input, Trees};
use crate::support::compressed::Compressed;

const MAX_STEPS: usize = 600;

pub struct Parser<'a> {
    expansion: &'a Expansion,
    compressed: Compressed,
    arrays: BTreeMap<&'static str, Vec<u32>>,
}

impl<'a> Parser<'a> {
    pub fn new(expansion: &'a Expansion) -> Self {
        let (grammar, table) = (expansion.grammar(), expansion.table());
        let compressed = Compressed::new(grammar, table);
        let numbering = &compressed.numbering;
        let parts = [fork_tables(grammar, table, numbering, |_| 0), line_break_tables(grammar, table, numbering)];
        Self { expansion, compressed, arrays: parts.into_iter().flat_map(|part| part.arrays).collect() }
    }

    /// In terms of the written grammar. `None` if the search is too long.
    pub fn trees(&self, start: RuleId, input: &Input) -> Option<Trees> {
        let (grammar, numbering) = (self.expansion.grammar(), &self.compressed.numbering);
        let start = numbering.state(self.expansion.table().start_state(start).unwrap());
        let (mut trees, mut pending) = (Trees::new(), vec![(vec![(start, String::new())], 0)]);
        for _ in 0..MAX_STEPS {
            let Some((stack, at)) = pending.pop() else { return Some(trees) };
            for code in self.choices(stack[stack.len() - 1].0, input[at]) {
                let mut stack = stack.clone();
                if code == numbering.accept() {
                    trees.insert(stack.pop().unwrap().1);
                } else if let Some(production) = code.checked_sub(numbering.first_reduction()) {
                    let production = ProductionId::new(production as usize);
                    let children = stack.split_off(stack.len() - grammar.symbols(production).len());
                    let tree = draw(self.expansion.origin(production), &mut children.into_iter().map(|child| child.1));
                    stack.push((self.compressed.goto(stack[stack.len() - 1].0, grammar.rule_of(production)), tree));
                    assert!(!grammar.symbols(production).iter().any(|&symbol| self.is_copy(symbol)));
                    pending.push((stack, at));
                } else if code != 0 {
                    stack.push((code, "t".to_owned()));
                    pending.push((stack, at + 1));
                }
            }
        }
        None
    }

    fn is_copy(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.expansion.grammar().original_rule(rule) != rule)
    }

    fn choices(&self, state: u32, (terminal, follows_line_break): (lr_core::TerminalId, bool)) -> Vec<u32> {
        let (numbering, mut code) = (&self.compressed.numbering, self.compressed.action(state, terminal));
        if let Some(cell) = code.checked_sub(numbering.first_line_break_cell()) {
            code = self.arrays["cells"][2 * cell as usize + usize::from(follows_line_break)];
        }
        let Some(fork) = code.checked_sub(numbering.accept() + 1) else { return vec![code] };
        let starts = &self.arrays["choice_starts"][fork as usize..];
        self.arrays["choices"][starts[0] as usize..starts[1] as usize].to_vec()
    }
}

fn draw(origin: &Origin, children: &mut dyn Iterator<Item = String>) -> String {
    let mut tree = format!("({}", origin.production.index());
    for part in &origin.parts {
        tree.push(' ');
        tree += &if let Part::Inlined(inner) = part { draw(inner, children) } else { children.next().unwrap() };
    }
    tree + ")"
}
