//! A table as a grammar whose productions have two symbols.
//!
//! Its symbols, the nodes, stand for sets of inputs: a terminal; what takes the parser from a state over one of its
//! gotos; what finishes a kernel item of a state; and what arrives in a state from a start state. The inputs have no
//! line breaks.

use std::collections::BTreeMap;

use super::forbidden::{ForbiddenId, ForbiddenSets};
use crate::ids::define_id;
use crate::{Action, Grammar, Item, ProductionId, RuleId, StateId, Symbol, Table, TerminalId, TerminalSet, bits};

define_id! {
    /// A node of the binary grammar. Those of the terminals come first, with the terminals' own numbers.
    Node
}

/// A word of this node and one of `partner` make a word of `result`.
#[derive(Clone, Copy)]
pub(super) struct Join {
    pub partner: Node,
    pub is_left: bool,
    pub result: Node,
}

/// Where words come from.
#[derive(Clone, Copy)]
pub(super) enum Seed {
    Terminal(TerminalId),
    /// The empty word, with the terminals on which this reduction lost.
    Reduction(ProductionId, ForbiddenId),
    /// The empty word in a start state.
    Start,
}

pub(super) struct BinaryGrammar {
    pub seeds: Vec<(Node, Seed)>,
    /// For each node.
    pub joins: Vec<Vec<Join>>,
    pub sets: ForbiddenSets,
    /// For each terminal, the first that no forbidden set tells from it.
    pub representatives: Vec<TerminalId>,
    /// For each state, its arrival. The nodes of its gotos follow, and then those of its kernel.
    arrivals: Vec<Node>,
}

impl BinaryGrammar {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let mut count = grammar.terminal_count();
        let mut arrivals = Vec::new();
        for state in table.states() {
            arrivals.push(Node::new(count));
            count += 1 + table.gotos(state).len() + table.kernel_items(state).len();
        }
        let mut sets = ForbiddenSets::new(grammar.terminal_count());
        let losses = losses(grammar, table, &mut sets);
        let representatives = sets.representatives(grammar.terminal_count());
        let seeds = grammar.terminals().skip(1).map(|terminal| (Node(terminal.0), Seed::Terminal(terminal))).collect();
        let mut binary = Self { seeds, joins: vec![Vec::new(); count], sets, representatives, arrivals };

        for state in grammar.starts().iter().filter_map(|&start| table.start_state(start)) {
            binary.seeds.push((binary.arrival(state), Seed::Start));
        }
        for state in table.states() {
            binary.add_state(grammar, table, state, &losses);
        }
        binary
    }

    pub fn arrival(&self, state: StateId) -> Node {
        self.arrivals[state.index()]
    }

    /// The nodes and targets of a state's gotos on a rule and on its copies, which come last.
    pub fn gotos(&self, grammar: &Grammar, table: &Table, state: StateId, rule: RuleId) -> Vec<(Node, StateId)> {
        let gotos = table.gotos(state);
        let copies =
            (0..gotos.len()).rev().take_while(|&place| grammar.original_rule(gotos[place].0) != gotos[place].0);
        let places = gotos.binary_search_by_key(&rule.0, |goto| goto.0.0).into_iter().chain(copies);
        let own = places.filter(|&place| grammar.original_rule(gotos[place].0) == rule);
        own.map(|place| (Node::new(self.arrival(state).index() + 1 + place), gotos[place].1)).collect()
    }

    fn finish(&self, table: &Table, state: StateId, item: Item) -> Option<Node> {
        let place = table.kernel_items(state).binary_search(&item).ok()?;
        Some(Node::new(self.arrival(state).index() + 1 + table.gotos(state).len() + place))
    }

    fn add_state(&mut self, grammar: &Grammar, table: &Table, state: StateId, losses: &Losses) {
        let arrival = self.arrival(state);
        for &(terminal, target) in table.shifts(state) {
            self.join(arrival, Node(terminal.0), self.arrival(target));
        }
        let (mut node, items) = (arrival, grammar.has_restrictions().then(|| table.items(grammar, state)));
        for &(rule, target) in table.gotos(state) {
            node.0 += 1;
            self.join(arrival, node, self.arrival(target));
            for &production in grammar.productions_of(rule) {
                let item = Item { production, dot: 0 };
                if items.as_ref().is_none_or(|items| items.closure().binary_search(&item).is_ok()) {
                    self.add_item(grammar, table, state, item, node, losses);
                }
            }
        }
        for &item in table.kernel_items(state) {
            node.0 += 1;
            self.add_item(grammar, table, state, item, node, losses);
        }
    }

    /// Makes all that finishes `item` from `state` a word of `result`.
    fn add_item(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        state: StateId,
        item: Item,
        result: Node,
        losses: &Losses,
    ) {
        let Item { production, dot } = item;
        let steps: Vec<(Node, StateId)> = match grammar.symbols(production).get(dot) {
            None => {
                let forbidden = losses.get(&(state, production)).copied().unwrap_or(ForbiddenId::NOTHING);
                return self.seeds.push((result, Seed::Reduction(production, forbidden)));
            }
            Some(&Symbol::Rule(rule)) => self.gotos(grammar, table, state, rule),
            Some(&Symbol::Terminal(terminal)) => match table.action(state, terminal) {
                Some(Action::Shift(target)) => vec![(Node(terminal.0), target)],
                _ => Vec::new(),
            },
        };
        for (first, target) in steps {
            if let Some(rest) = self.finish(table, target, Item { production, dot: dot + 1 }) {
                self.join(first, rest, result);
            }
        }
    }

    fn join(&mut self, left: Node, right: Node, result: Node) {
        self.joins[left.index()].push(Join { partner: right, is_left: true, result });
        self.joins[right.index()].push(Join { partner: left, is_left: false, result });
    }
}

/// The terminals on which a reduction lost in a state, or a restriction forbids it.
type Losses = BTreeMap<(StateId, ProductionId), ForbiddenId>;

fn losses(grammar: &Grammar, table: &Table, sets: &mut ForbiddenSets) -> Losses {
    let mut lost: BTreeMap<(StateId, ProductionId), TerminalSet> = BTreeMap::new();
    for state in table.states() {
        for (production, allowed) in table.masks(state) {
            let mut set = TerminalSet::empty(grammar.terminal_count());
            grammar.terminals().filter(|own| !bits::contains(allowed, own.index())).for_each(|own| set.insert(own));
            lost.insert((state, *production), set);
        }
    }
    for resolution in table.resolutions.iter().filter(|resolution| !resolution.after_line_break) {
        let winner = table.action(resolution.state, resolution.terminal);
        let taken =
            table.fork_at(resolution.state, resolution.terminal).map_or(winner.as_slice(), |fork| &fork.choices);
        for &loser in resolution.reductions.iter().filter(|&&production| !taken.contains(&Action::Reduce(production))) {
            let set = lost.entry((resolution.state, loser));
            set.or_insert_with(|| TerminalSet::empty(grammar.terminal_count())).insert(resolution.terminal);
        }
    }
    lost.into_iter().map(|(place, set)| (place, sets.intern(set))).collect()
}
