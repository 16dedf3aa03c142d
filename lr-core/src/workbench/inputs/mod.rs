//! Shortest inputs that make a parser do something: enter a state, or reduce a production.
//!
//! The grammar alone cannot tell, since settling conflicts takes derivations away. So `binary_grammar` restates the
//! table as a grammar of its own, in which a lost shift is missing and a lost reduction forbids terminals from coming
//! next. `shortest_words` finds the shortest words of that grammar.

mod binary_grammar;
mod forbidden;
mod shortest_words;

use crate::{Action, Grammar, RuleId, Table, TerminalId};
use binary_grammar::BinaryGrammar;
pub(super) use shortest_words::MAX_ACTIONS;
use shortest_words::{ShortestWords, Word};

/// The steps that all searches in one table share. A node can have exponentially many words.
const MAX_STEPS: usize = 60_000_000;

/// The most terminals in the input of a state. All those of one long production together take quadratic room.
const MAX_STATE_INPUT: u32 = 500;

/// What a search comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ShortestInput {
    /// No input is shorter.
    Found(Vec<TerminalId>),
    /// There is no such input.
    Impossible,
    /// The search ran out of steps, or the input is too long.
    Unknown,
}

/// Searches the inputs of one table.
pub(super) struct Inputs<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    binary: BinaryGrammar,
    steps_left: usize,
}

impl<'a> Inputs<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self { grammar, table, binary: BinaryGrammar::new(grammar, table), steps_left: MAX_STEPS }
    }

    /// A shortest sentence of `usable` terminals whose parse reduces a `wanted` production.
    pub fn sentence(&mut self, start: RuleId, usable: &[bool], wanted: &[bool]) -> ShortestInput {
        let (grammar, table) = (self.grammar, self.table);
        let mut goals =
            table.start_state(start).map_or(Vec::new(), |state| self.binary.gotos(grammar, table, state, start));
        goals.retain(|&(_, last)| table.action(last, TerminalId::END) == Some(Action::Accept));
        if goals.is_empty() {
            return ShortestInput::Impossible;
        }
        let search = ShortestWords::run(&self.binary, usable, wanted, &mut self.steps_left);
        let is_sentence = |word: &Word| word.is_wanted && search.allows(word, TerminalId::END);
        let found = goals.iter().map(|&(goal, _)| search.shortest(goal, MAX_ACTIONS, is_sentence));
        let best = found.min_by_key(|input| match input {
            ShortestInput::Found(terminals) => (0, terminals.len()),
            ShortestInput::Unknown => (1, 0),
            ShortestInput::Impossible => (2, 0),
        });
        best.expect("there is a goal")
    }
}

/// For each state, a shortest input after which the parser is in it, given a suitable next terminal.
///
/// An input holds the terminal `avoided` only if it has to.
pub fn shortest_inputs(grammar: &Grammar, table: &Table, avoided: Option<TerminalId>) -> Vec<ShortestInput> {
    let Inputs { binary, mut steps_left, .. } = Inputs::new(grammar, table);
    let mut found = vec![ShortestInput::Impossible; table.state_count()];
    let nothing = vec![false; grammar.production_count()];
    for excluded in avoided.map(Some).into_iter().chain([None]) {
        let usable: Vec<bool> = grammar.terminals().map(|terminal| Some(terminal) != excluded).collect();
        let search = ShortestWords::run(&binary, &usable, &nothing, &mut steps_left);
        for state in table.states() {
            // The reductions that lead into a state happen only once the next terminal is seen.
            let goes_on = |word: &Word, next| search.allows(word, next) && table.action(state, next).is_some();
            let arrives = |word: &Word| word.forbids_nothing() || grammar.terminals().any(|next| goes_on(word, next));
            if found[state.index()] == ShortestInput::Impossible {
                found[state.index()] = search.shortest(binary.arrival(state), MAX_STATE_INPUT, arrives);
            }
        }
        if !found.contains(&ShortestInput::Impossible) {
            break;
        }
    }
    found
}
