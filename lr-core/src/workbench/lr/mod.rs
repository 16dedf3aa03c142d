//! One view of every LR table, whatever its lookahead, and the shift-reduce parser that runs on it.

mod canonical;
mod classic;
mod counts;
mod forks;
mod lookahead;

pub use canonical::CanonicalTable;
pub use classic::ClassicTable;
pub use counts::ConflictCounts;
pub use lookahead::{Lookahead, MAX_LOOKAHEAD};

use super::steps::Steps;
use super::{MAX_PARSE_STEPS, Outcome, ParseTree, TooLarge};
use crate::automaton::{Augmented, ItemId};
use crate::{Action, Grammar, Item, ProductionId, RuleId, StateId, Symbol, TerminalId};

/// So many steps of reading ahead are allowed for each step that a parse may take. They are not shown, and cost less.
const READ_AHEAD_PER_STEP: usize = 50;

/// ACTION and GOTO, with the item sets behind them.
pub trait LrTable {
    fn grammar(&self) -> &Grammar;

    /// How many terminals select an action. It is 1 for LR(0) too, whose rows say the same for every terminal.
    fn lookahead_length(&self) -> usize;

    fn state_count(&self) -> usize;

    /// `start` must be a start rule.
    fn start_state(&self, start: RuleId) -> StateId;

    /// The action of a cell, and then those that lose a conflict to it; or the choices of a fork.
    fn actions(&self, state: StateId, lookahead: Lookahead) -> Vec<Action>;

    /// The cells of a state that are not errors, in order of lookahead.
    fn cells(&self, state: StateId) -> Vec<LrCell>;

    /// The actions of a cell after a line break, if they are others than without one.
    fn actions_after_line_break(&self, _: StateId, _: Lookahead) -> Option<Vec<Action>> {
        None
    }

    /// The cells of a state that have such actions, or none for an error.
    fn cells_after_line_break(&self, _: StateId) -> Vec<LrCell> {
        Vec::new()
    }

    /// The actions before the terminal at a position of the input.
    fn actions_at(&self, state: StateId, input: Input, position: usize) -> Vec<Action> {
        let lookahead = Lookahead::new(&input.terminals[position..], self.lookahead_length());
        let other = input.follows_line_break(position).then(|| self.actions_after_line_break(state, lookahead));
        other.flatten().unwrap_or_else(|| self.actions(state, lookahead))
    }

    /// In order of rule.
    fn gotos(&self, state: StateId) -> &[(RuleId, StateId)];

    /// The state entered when a reduction to `rule` uncovers `state`.
    fn goto(&self, state: StateId, rule: RuleId) -> StateId {
        let goto = self.gotos(state).iter().find(|goto| goto.0 == rule);
        goto.expect("a reduction uncovers a state that has a goto on its rule").1
    }

    fn conflict_counts(&self) -> ConflictCounts;

    fn fork_count(&self) -> usize;

    /// The items of each state.
    fn item_sets(&self) -> Result<Vec<StateItems>, TooLarge>;
}

/// What a parser reads.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub terminals: &'a [TerminalId],
    /// The positions before which a line break stands, in ascending order. That of the end can be one.
    pub line_breaks: &'a [usize],
}

impl<'a> Input<'a> {
    pub fn on_one_line(terminals: &'a [TerminalId]) -> Self {
        Self { terminals, line_breaks: &[] }
    }

    pub fn follows_line_break(self, position: usize) -> bool {
        self.line_breaks.binary_search(&position).is_ok()
    }
}

/// A cell of ACTION.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrCell {
    pub lookahead: Lookahead,
    /// Several are a fork, or else a conflict in which the first is taken.
    pub actions: Vec<Action>,
    pub is_fork: bool,
}

impl LrCell {
    fn new(grammar: &Grammar, lookahead: Lookahead, actions: Vec<Action>) -> Self {
        Self { lookahead, is_fork: is_fork(grammar, &actions), actions }
    }

    pub fn is_conflict(&self) -> bool {
        self.actions.len() > 1 && !self.is_fork
    }
}

fn is_fork(grammar: &Grammar, actions: &[Action]) -> bool {
    actions.len() > 1 && actions.iter().filter_map(|action| action.reduction()).any(|own| grammar.has_lookahead(own))
}

/// The items of a state with their lookaheads, of which LR(0) and SLR have none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StateItems {
    /// The item `S′ → • S` or, with `true`, `S′ → S •`.
    pub start: Option<(RuleId, bool)>,
    pub kernel: Vec<(Item, Vec<Lookahead>)>,
    /// The rules whose productions the closure adds. Those of one rule have the same lookaheads.
    pub closure: Vec<(RuleId, Vec<Lookahead>)>,
    /// The productions of those rules that the state has, if restrictions may have dropped some.
    pub kept: Option<Vec<ProductionId>>,
}

impl StateItems {
    fn add_kernel(&mut self, grammar: &Augmented, item: ItemId, lookaheads: Vec<Lookahead>) {
        let facts = grammar.item(item);
        if let Some(production) = facts.production {
            self.kernel.push((Item { production, dot: facts.dot as usize }, lookaheads));
        } else if let Symbol::Rule(start) = grammar.symbol(grammar.item(ItemId(item.0 - facts.dot)).next) {
            self.start = Some((start, facts.dot > 0));
        }
    }

    fn add_closure(&mut self, grammar: &Augmented, code: u32, lookaheads: Vec<Lookahead>) {
        if let Symbol::Rule(rule) = grammar.symbol(code) {
            self.closure.push((rule, lookaheads));
        }
    }
}

/// A configuration of the parser, and what it does there.
#[derive(Clone, Copy, Debug)]
pub struct LrStep<'a> {
    pub states: &'a [StateId],
    /// One symbol fewer than there are states. A reduction's handle is at its end.
    pub viable_prefix: &'a [Symbol],
    pub position: usize,
    /// `None` is an error.
    pub action: Option<Action>,
    /// At a fork, its choices and the position of the last terminal that was read to decide it.
    pub fork: Option<(&'a [Action], usize)>,
}

/// Parses `input`, and shows each step to `observe` before it is taken. No default reduction applies.
pub fn parse_lr(table: &dyn LrTable, start: RuleId, input: Input, observe: &mut dyn FnMut(LrStep)) -> Outcome {
    match parse_taking(0, table, start, input, observe) {
        (Outcome::Accepted(first), Some(position)) => match parse_taking(1, table, start, input, &mut |_| {}).0 {
            Outcome::Accepted(second) => Outcome::Ambiguous(position, [first, second]),
            _ => Outcome::TooLong,
        },
        (outcome, _) => outcome,
    }
}

/// Takes the choice with this `index` at the first fork where several succeed, and returns that position too.
fn parse_taking(
    index: usize,
    table: &dyn LrTable,
    start: RuleId,
    input: Input,
    observe: &mut dyn FnMut(LrStep),
) -> (Outcome, Option<usize>) {
    let (grammar, length) = (table.grammar(), table.lookahead_length());
    let (mut states, mut symbols) = (vec![table.start_state(start)], Vec::new());
    let mut right_parse: Vec<ProductionId> = Vec::new();
    let (mut position, mut ambiguity, mut steps) = (0, None, Steps(READ_AHEAD_PER_STEP * MAX_PARSE_STEPS));
    for _ in 0..MAX_PARSE_STEPS {
        let actions = table.actions_at(states[symbols.len()], input, position);
        let (mut action, mut fork) = (actions.first().copied(), None);
        if is_fork(grammar, &actions) {
            let Ok(decision) = forks::decide(table, &states, &actions, input, position, &mut steps) else { break };
            let is_first_ambiguity = decision.choices.len() > 1 && ambiguity.is_none();
            ambiguity = ambiguity.or(is_first_ambiguity.then_some(position));
            action = decision.choices.get(if is_first_ambiguity { index } else { 0 }).copied();
            fork = Some((&actions[..], decision.reach));
        }
        observe(LrStep { states: &states, viable_prefix: &symbols, position, action, fork });
        match action {
            None => {
                let reach = fork.map_or(position, |(_, reach)| reach);
                return (Outcome::Rejected(input.terminals.len().min(reach + length - 1)), None);
            }
            Some(Action::Accept) => {
                return (Outcome::Accepted(ParseTree::from_right_parse(grammar, &right_parse)), ambiguity);
            }
            Some(Action::Shift(target)) => {
                states.push(target);
                symbols.push(Symbol::Terminal(input.terminals[position]));
                position += 1;
            }
            Some(Action::Reduce(production)) => {
                let (rule, kept) = (grammar.rule_of(production), symbols.len() - grammar.symbols(production).len());
                states.truncate(kept + 1);
                states.push(table.goto(states[kept], rule));
                symbols.truncate(kept);
                symbols.push(Symbol::Rule(grammar.original_rule(rule)));
                right_parse.push(production);
            }
        }
    }
    (Outcome::TooLong, None)
}
