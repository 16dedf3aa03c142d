//! A [`Table`] as an [`LrTable`], with the lookaheads of all its items.
//!
//! A table keeps only the lookaheads of reductions. The others are propagated over the automaton, which is built again
//! for that, because the table lacks the shifts that lost to precedence and lookaheads came along those too.

use super::{ConflictCounts, Lookahead, LrCell, LrTable, StateItems};
use crate::automaton::{self, Augmented, Automaton, ItemId};
use crate::bits::{self, BitMatrix};
use crate::graph::Graph;
use crate::limit::{Budget, MAX_STEPS};
use crate::workbench::steps::{Steps, TooLarge};
use crate::{Action, Algorithm, Analysis, Grammar, RuleId, StateId, Symbol, Table, TerminalId};

/// The most items and lookaheads that the item sets may have together.
const MAX_SIZE: usize = 20_000_000;

/// The table that `algorithm` built from `grammar`.
#[derive(Clone, Copy)]
pub struct ClassicTable<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub algorithm: Algorithm,
}

impl LrTable for ClassicTable<'_> {
    fn grammar(&self) -> &Grammar {
        self.grammar
    }

    fn lookahead_length(&self) -> usize {
        1
    }

    fn state_count(&self) -> usize {
        self.table.state_count()
    }

    fn start_state(&self, start: RuleId) -> StateId {
        self.table.start_state(start).expect("the caller names a start rule")
    }

    fn actions(&self, state: StateId, lookahead: Lookahead) -> Vec<Action> {
        let Some(winner) = self.table.action(state, lookahead.first()) else { return Vec::new() };
        let reductions = self.table.open_reductions(state, lookahead.first());
        let losers = reductions.into_iter().map(Action::Reduce).filter(|&other| other != winner);
        std::iter::once(winner).chain(losers).collect()
    }

    fn cells(&self, state: StateId) -> Vec<LrCell> {
        let mut terminals = vec![TerminalId::END];
        terminals.extend(self.table.shifts(state).iter().map(|shift| shift.0));
        terminals.extend(self.table.reductions(state).iter().flat_map(|(_, lookaheads)| lookaheads.iter()));
        terminals.sort();
        terminals.dedup();
        let cells = terminals
            .into_iter()
            .map(Lookahead::single)
            .map(|lookahead| LrCell::new(self.grammar, lookahead, self.actions(state, lookahead)));
        cells.filter(|cell| !cell.actions.is_empty()).collect()
    }

    fn gotos(&self, state: StateId) -> &[(RuleId, StateId)] {
        self.table.gotos(state)
    }

    fn conflict_counts(&self) -> ConflictCounts {
        ConflictCounts::of(self.table)
    }

    fn fork_count(&self) -> usize {
        self.table.forks().len()
    }

    fn item_sets(&self) -> Result<Vec<StateItems>, TooLarge> {
        let mut grammar = Augmented::new(self.grammar);
        let (automaton, _) =
            automaton::build(&mut grammar, self.algorithm, &Budget::new(MAX_STEPS)).or(Err(TooLarge))?;
        let mut steps = Steps(MAX_SIZE);
        let nodes = Nodes::new(&grammar, &automaton, &mut steps)?;
        let sets = (!matches!(self.algorithm, Algorithm::Lr0 | Algorithm::Slr)).then(|| nodes.propagate());
        let mut lookaheads = |node: usize| -> Result<Vec<Lookahead>, TooLarge> {
            let ones = sets.iter().flat_map(|sets| bits::ones(sets.row(node)));
            let list: Vec<Lookahead> = ones.map(|terminal| Lookahead::single(TerminalId::new(terminal))).collect();
            steps.spend(list.len()).map(|()| list)
        };
        let mut item_sets = Vec::new();
        for state in self.counterparts(&grammar, &automaton) {
            let core = &automaton.cores[automaton.states[state.index()].core];
            let mut items = StateItems::default();
            for &item in &core.kernel {
                items.add_kernel(&grammar, item, lookaheads(nodes.of_kernel(state, item))?);
            }
            for &code in core.goto_symbols() {
                items.add_closure(&grammar, code, lookaheads(nodes.of_closure(state, code))?);
            }
            item_sets.push(items);
        }
        Ok(item_sets)
    }
}

impl ClassicTable<'_> {
    /// For each state of the table, that of the automaton. They differ once unreachable states are dropped.
    fn counterparts(&self, grammar: &Augmented, automaton: &Automaton) -> Vec<StateId> {
        let mut counterparts: Vec<StateId> = self.table.states().collect();
        let mut is_reached: Vec<bool> =
            self.table.states().map(|state| state.index() < automaton.start_count).collect();
        let mut pending: Vec<StateId> = self.table.states().take(automaton.start_count).collect();
        while let Some(state) = pending.pop() {
            let original = &automaton.states[counterparts[state.index()].index()];
            for target in self.table.successors(state) {
                if !std::mem::replace(&mut is_reached[target.index()], true) {
                    let symbol = self.table.accessing_symbol(target).expect("no transition leads to a start state");
                    let transition = automaton.cores[original.core].transition_on(grammar.code(symbol));
                    counterparts[target.index()] = original.targets[transition];
                    pending.push(target);
                }
            }
        }
        counterparts
    }
}

/// Numbers the sets of lookaheads: in each state, one for each kernel item and one for each rule of the closure.
struct Nodes<'a> {
    grammar: &'a Augmented<'a>,
    automaton: &'a Automaton,
    /// The first number of each state, and then the count.
    firsts: Vec<usize>,
}

impl<'a> Nodes<'a> {
    fn new(grammar: &'a Augmented<'a>, automaton: &'a Automaton, steps: &mut Steps) -> Result<Self, TooLarge> {
        let mut firsts = vec![0];
        for (number, state) in automaton.states.iter().enumerate() {
            let core = &automaton.cores[state.core];
            let sets = core.kernel.len() + core.goto_symbols().len();
            let closure: usize =
                core.goto_symbols().iter().map(|&code| grammar.initial_items[code as usize].len()).sum();
            steps.spend(sets * grammar.set_width() + 2 * closure)?;
            firsts.push(firsts[number] + sets);
        }
        Ok(Self { grammar, automaton, firsts })
    }

    fn of_kernel(&self, state: StateId, item: ItemId) -> usize {
        self.firsts[state.index()] + self.automaton.cores[self.automaton.states[state.index()].core].place_of(item)
    }

    fn of_closure(&self, state: StateId, code: u32) -> usize {
        let core = &self.automaton.cores[self.automaton.states[state.index()].core];
        self.firsts[state.index()] + core.kernel.len() + core.transition_on(code) - core.shift_count
    }

    fn propagate(&self) -> BitMatrix {
        let (grammar, count) = (self.grammar, self.firsts[self.automaton.states.len()]);
        let firsts = rest_firsts(grammar);
        let (mut sets, mut inherits) = (BitMatrix::new(count, grammar.terminal_count), Graph::new(count));
        for (number, state) in self.automaton.states.iter().enumerate() {
            let (id, core) = (StateId::new(number), &self.automaton.cores[state.core]);
            let kernel = core.kernel.iter().map(|&item| (item, self.of_kernel(id, item)));
            let closure = core.goto_symbols().iter().flat_map(|&code| {
                let node = self.of_closure(id, code);
                grammar.initial_items[code as usize].iter().map(move |&item| (item, node))
            });
            for (item, node) in kernel.chain(closure) {
                let (next, advanced) = (grammar.item(item).next, ItemId(item.0 + 1));
                if next == Augmented::FINISHED || next == TerminalId::END.0 {
                    continue;
                }
                inherits.add_edge(self.of_kernel(state.targets[core.transition_on(next)], advanced), node);
                if grammar.is_rule(next) {
                    let predicted = self.of_closure(id, next);
                    bits::union(sets.row_mut(predicted), firsts.row(advanced.0 as usize));
                    if grammar.item(advanced).rest_is_nullable {
                        inherits.add_edge(predicted, node);
                    }
                }
            }
        }
        inherits.propagate(&mut sets);
        sets
    }
}

/// For each item, FIRST of what is after its dot.
fn rest_firsts(grammar: &Augmented) -> BitMatrix {
    let analysis = Analysis::new(&grammar.source);
    let mut firsts = BitMatrix::new(grammar.items.len(), grammar.terminal_count);
    for (item, facts) in grammar.items.iter().enumerate().rev().filter(|(_, facts)| facts.next != Augmented::FINISHED) {
        match grammar.symbol(facts.next) {
            Symbol::Terminal(terminal) => bits::insert(firsts.row_mut(item), terminal.index()),
            Symbol::Rule(rule) => bits::union(firsts.row_mut(item), &analysis.first(rule).words),
        }
        if grammar.nullable[facts.next as usize] {
            firsts.union_rows(item, item + 1);
        }
    }
    firsts
}
