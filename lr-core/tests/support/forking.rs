//! Follows every choice of a table's forks by backtracking, on copies of the stack.

use lr_core::{Action, Grammar, Preference, ProductionId, RuleId, StateId, Table, TerminalId};

/// Empty reductions can go on for ever, and the parses can be exponentially many.
const MAX_STEPS: usize = 3_000;
const MAX_DEPTH: usize = 200;

type Parses = Vec<Vec<ProductionId>>;

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    is_ranked: bool,
    steps: usize,
}

/// Every right parse that some choices give, or `None` if the search is too long.
pub fn all_parses(grammar: &Grammar, table: &Table, start: RuleId, input: &[TerminalId]) -> Option<Parses> {
    Search { grammar, table, is_ranked: false, steps: 0 }.from(vec![table.start_state(start).unwrap()], input, 0)
}

/// Those that are left when preferences decide among the choices that succeed.
pub fn ranked_parses(grammar: &Grammar, table: &Table, start: RuleId, input: &[TerminalId]) -> Option<Parses> {
    Search { grammar, table, is_ranked: true, steps: 0 }.from(vec![table.start_state(start).unwrap()], input, 0)
}

impl Search<'_> {
    fn from(&mut self, stack: Vec<StateId>, input: &[TerminalId], depth: usize) -> Option<Parses> {
        self.steps += 1;
        if self.steps > MAX_STEPS || depth > MAX_DEPTH {
            return None;
        }
        let (grammar, table) = (self.grammar, self.table);
        let (state, next) = (stack[stack.len() - 1], *input.first().unwrap_or(&TerminalId::END));
        let choices = table.fork_at(state, next).map(|fork| fork.choices.clone());
        // Each choice that succeeds: `None` for the shift or else the preference of the reduction, and its parses.
        let mut successes = Vec::new();
        for choice in choices.unwrap_or_else(|| Vec::from_iter(table.action(state, next))) {
            successes.push(match choice {
                Action::Accept => (None, vec![Vec::new()]),
                Action::Shift(target) => (None, self.from([&stack[..], &[target]].concat(), &input[1..], depth + 1)?),
                Action::Reduce(production) => {
                    let kept = &stack[..stack.len() - grammar.symbols(production).len()];
                    let target = table.goto(kept[kept.len() - 1], grammar.rule_of(production)).unwrap();
                    let mut parses = self.from([kept, &[target]].concat(), input, depth + 1)?;
                    parses.iter_mut().for_each(|parse| parse.insert(0, production));
                    (Some(grammar.preference(production)), parses)
                }
            });
        }
        successes.retain(|(_, parses)| !parses.is_empty());
        let has = |wanted| self.is_ranked && successes.iter().any(|&(kind, _)| kind == wanted);
        if has(Some(Some(Preference::Reduce))) {
            successes.retain(|&(kind, _)| kind == Some(Some(Preference::Reduce)));
        } else if has(None) {
            successes.retain(|&(kind, _)| kind != Some(Some(Preference::Shift)));
        }
        Some(successes.into_iter().flat_map(|(_, parses)| parses).collect())
    }
}
