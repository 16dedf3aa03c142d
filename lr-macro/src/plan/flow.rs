//! The LR automaton as a control-flow graph, for the direct back-end.
//!
//! States with equal rows share one test of the token. A goto is looked up only where the automaton leaves a choice,
//! and only the states that such a lookup reads are stored (Bhamidipaty and Proebsting, "Very Fast YACC-Compatible
//! Parsers"). The newest values travel along the edges in locals instead of on their stacks.

use std::collections::BTreeMap;

use lr_core::internal::{Expansion, Lookback};
use lr_core::{Action, Grammar, ProductionId, RuleId, StateId, Symbol, Table, TerminalId};

use super::storage::{StackId, Storage};
use super::structure::NodeId;

/// More locals than this would only be spilled.
const MAX_HELD: usize = 4;

/// The stacks of the newest movable values, which are in locals and not yet pushed. The last is the newest.
pub type Held = Vec<StackId>;

/// Where a test of the token leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    To(NodeId),
    Accept,
    Refuse,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Dispatch,
    /// Enters a state, which shifts the token if a terminal leads there.
    Enter(StateId),
    Test {
        arms: Vec<(Exit, Vec<TerminalId>)>,
        otherwise: Exit,
    },
    TestLineBreak {
        without: Exit,
        with: Exit,
    },
    /// Takes the choice of a fork that reading ahead makes.
    Choose(Vec<Exit>),
    Reduce {
        production: ProductionId,
        next: NodeId,
    },
    /// Looks up the state under a rule that has just been reduced.
    Goto(RuleId),
}

pub struct Node {
    pub step: Step,
    /// On arrival.
    pub held: Held,
    pub successors: Vec<NodeId>,
}

pub struct Flow {
    pub nodes: Vec<Node>,
    /// By `RuleId`: each target, with the states that go there.
    pub gotos: Vec<BTreeMap<StateId, Vec<StateId>>>,
    /// By `StateId`: whether a goto reads it back.
    pub is_stored: Vec<bool>,
}

/// The node that enters a state.
pub fn entering(state: StateId) -> NodeId {
    NodeId(state.index() + 1)
}

impl Flow {
    pub fn new(expansion: &Expansion, storage: &Storage) -> Self {
        let (grammar, table) = (expansion.grammar(), expansion.table());
        let rows: Vec<Row> = table.states().map(|state| table.exceptions(state)).collect();
        let mut flow = Self {
            nodes: Vec::new(),
            gotos: vec![BTreeMap::new(); grammar.rule_count()],
            is_stored: vec![false; table.state_count()],
        };
        for state in table.states() {
            for &(rule, target) in table.gotos(state) {
                flow.gotos[rule.index()].entry(target).or_default().push(state);
            }
        }
        let entries: Vec<_> =
            grammar.starts().iter().filter_map(|&rule| table.start_state(rule)).map(entering).collect();
        flow.nodes.push(Node { step: Step::Dispatch, held: Held::new(), successors: entries });
        let arrivals = table.states().zip(held_on_arrival(table, storage, &rows));
        flow.nodes.extend(arrivals.map(|(state, held)| Node {
            step: Step::Enter(state),
            held,
            successors: Vec::new(),
        }));

        let mut builder =
            Builder { grammar, table, storage, lookback: Lookback::new(grammar, table), flow, shared: BTreeMap::new() };
        for state in table.states() {
            let next = builder.after_entering(state, &rows[state.index()]);
            builder.flow.nodes[entering(state).0].successors.push(next);
        }
        builder.flow
    }
}

type Row = Vec<(TerminalId, Option<Action>)>;

fn shift_targets(row: &Row) -> impl Iterator<Item = StateId> {
    row.iter().filter_map(|(_, action)| if let Some(Action::Shift(target)) = action { Some(*target) } else { None })
}

/// What is held once a state is entered, from what was held on arrival.
pub fn held_within(table: &Table, storage: &Storage, state: StateId, on_arrival: &Held) -> Held {
    let token = table.accessing_symbol(state).filter(|symbol| matches!(symbol, Symbol::Terminal(_)));
    on_arrival.iter().copied().chain(token.and_then(|token| storage.movable_stack(token))).collect()
}

/// A goto brings its rule's value. A shift brings what all of the states before it have in common.
fn held_on_arrival(table: &Table, storage: &Storage, rows: &[Row]) -> Vec<Held> {
    let initial = |state| match table.accessing_symbol(state) {
        Some(Symbol::Terminal(_)) => None,
        symbol => Some(symbol.and_then(|rule| storage.movable_stack(rule)).into_iter().collect::<Vec<_>>()),
    };
    let mut held: Vec<Option<Held>> = table.states().map(initial).collect();
    let mut pending: Vec<StateId> = table.states().collect();
    while let Some(state) = pending.pop() {
        let Some(on_arrival) = &held[state.index()] else { continue };
        let offered = held_within(table, storage, state, on_arrival);
        let after_line_break = table.shifts_after_line_break(state).map(|(_, target)| target);
        for target in shift_targets(&rows[state.index()]).chain(after_line_break) {
            let known = &mut held[target.index()];
            let common = match known {
                Some(known) => known.iter().rev().zip(offered.iter().rev()).take_while(|(a, b)| a == b).count(),
                None => offered.len().min(MAX_HELD - 1),
            };
            if known.as_ref().is_none_or(|known| common < known.len()) {
                *known = Some(offered[offered.len() - common..].to_vec());
                pending.push(target);
            }
        }
    }
    held.into_iter().map(Option::unwrap_or_default).collect()
}

struct Builder<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    storage: &'a Storage,
    lookback: Lookback<'a>,
    flow: Flow,
    shared: BTreeMap<(Step, Held), NodeId>,
}

impl Builder<'_> {
    fn after_entering(&mut self, state: StateId, row: &Row) -> NodeId {
        let held = held_within(self.table, self.storage, state, &self.flow.nodes[entering(state).0].held);
        let default = self.table.default_reduction(state).map(|production| self.reduction(state, production, &held));
        if let Some(only) = default.filter(|_| row.is_empty()) {
            return only;
        }
        let (table, mut reductions) = (self.table, BTreeMap::new());
        let mut arms: BTreeMap<Exit, Vec<TerminalId>> = BTreeMap::new();
        for &(terminal, action) in row {
            let mut cell = |choices: &[Action]| self.cell(state, choices, &held, &mut reductions);
            let without = cell(table.fork_at(state, terminal).map_or(action.as_slice(), |fork| &fork.choices));
            let exit = match table.line_break_cell_at(state, terminal).map(|other| cell(&other.choices)) {
                Some(with) => Exit::To(self.branch(Step::TestLineBreak { without, with }, &held, vec![without, with])),
                None => without,
            };
            arms.entry(exit).or_default().push(terminal);
        }
        let exits: Vec<Exit> = arms.keys().copied().chain(default.map(Exit::To)).collect();
        let step = Step::Test { arms: arms.into_iter().collect(), otherwise: default.map_or(Exit::Refuse, Exit::To) };
        self.branch(step, &held, exits)
    }

    /// Where a cell with these actions leads. `reductions` has those of the state that are known.
    fn cell(
        &mut self,
        state: StateId,
        choices: &[Action],
        held: &Held,
        reductions: &mut BTreeMap<ProductionId, NodeId>,
    ) -> Exit {
        let mut exit = |action: Action| match action {
            Action::Accept => Exit::Accept,
            Action::Shift(target) => Exit::To(entering(target)),
            Action::Reduce(production) => {
                Exit::To(*reductions.entry(production).or_insert_with(|| self.reduction(state, production, held)))
            }
        };
        match *choices {
            [] => Exit::Refuse,
            [only] => exit(only),
            _ => {
                let exits: Vec<Exit> = choices.iter().copied().map(exit).collect();
                Exit::To(self.branch(Step::Choose(exits.clone()), held, exits))
            }
        }
    }

    fn branch(&mut self, step: Step, held: &Held, exits: Vec<Exit>) -> NodeId {
        let target = |exit| if let Exit::To(node) = exit { Some(node) } else { None };
        let successors: Vec<NodeId> = exits.into_iter().filter_map(target).collect();
        // What no successor wants is pushed before the test, so that more states can share it.
        let wanted = successors.iter().map(|node| self.flow.nodes[node.0].held.len()).max().unwrap_or(0);
        self.share(step, held[held.len() - wanted..].to_vec(), successors)
    }

    fn reduction(&mut self, state: StateId, production: ProductionId, held: &Held) -> NodeId {
        let (rule, symbols) = (self.grammar.rule_of(production), self.grammar.symbols(production));
        let exposed = self.lookback.uncovered(state, production);
        let mut targets = exposed.iter().filter_map(|&state| self.table.goto(state, rule));
        let next = match targets.next() {
            Some(first) if targets.all(|other| other == first) => entering(first),
            _ => {
                exposed.iter().for_each(|state| self.flow.is_stored[state.index()] = true);
                let successors: Vec<_> = self.flow.gotos[rule.index()].keys().copied().map(entering).collect();
                let held: Vec<_> =
                    self.storage.movable_stack(Symbol::Rule(self.grammar.original_rule(rule))).into_iter().collect();
                self.share(Step::Goto(rule), held, successors)
            }
        };
        let operands = symbols.iter().filter_map(|&symbol| self.storage.movable_stack(symbol)).count();
        self.share(Step::Reduce { production, next }, held[held.len().saturating_sub(operands)..].to_vec(), vec![next])
    }

    fn share(&mut self, step: Step, held: Held, successors: Vec<NodeId>) -> NodeId {
        let nodes = &mut self.flow.nodes;
        *self.shared.entry((step.clone(), held.clone())).or_insert_with(|| {
            nodes.push(Node { step, held, successors });
            NodeId(nodes.len() - 1)
        })
    }
}
