//! Decides a fork by reading ahead, as a generated parser does.
//!
//! Each choice is followed on a graph-structured stack of its own, after Tomita, "Efficient Parsing for Natural Language"
//! (1985). Nothing is remembered from one fork to the next, which is quick enough for input that a person reads.

use std::collections::BTreeSet;

use super::{Input, LrTable, is_fork};
use crate::table::outranks;
use crate::workbench::steps::{Steps, TooLarge};
use crate::{Action, StateId};

/// What reading ahead finds.
pub(super) struct Decision {
    /// None if all fail at once, and several if the input is ambiguous. A single one may still fail later.
    pub choices: Vec<Action>,
    /// The position of the last terminal that was read.
    pub reach: usize,
}

/// Follows the choices in step from `position`, until at most one is left or the input ends.
pub(super) fn decide(
    table: &dyn LrTable,
    stack: &[StateId],
    choices: &[Action],
    input: Input,
    position: usize,
    steps: &mut Steps,
) -> Result<Decision, TooLarge> {
    let new = |&choice| GraphStack { table, stack, choice, nodes: Vec::new(), level: 0 };
    let mut alive: Vec<GraphStack> = choices.iter().map(new).collect();
    let mut reach = position;
    loop {
        for mut graph in std::mem::take(&mut alive) {
            if graph.advance(input, reach, steps)? {
                alive.push(graph);
            }
        }
        if alive.len() <= 1 || reach == input.terminals.len() {
            break;
        }
        reach += 1;
    }
    let left = || alive.iter().map(|graph| graph.choice);
    let is_outranked = |own: Action| left().any(|other| outranks(table.grammar(), other.reduction(), own.reduction()));
    Ok(Decision { choices: left().filter(|&choice| !is_outranked(choice)).collect(), reach })
}

/// An entry of a stack that the parser could have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    /// A place on the real stack.
    Real(usize),
    /// A place in `GraphStack::nodes`.
    Added(usize),
}

struct Node {
    state: StateId,
    below: BTreeSet<Entry>,
}

/// All the stacks that one choice can lead to.
struct GraphStack<'a> {
    table: &'a dyn LrTable,
    stack: &'a [StateId],
    choice: Action,
    nodes: Vec<Node>,
    /// The first node that was added since the last shift.
    level: usize,
}

impl GraphStack<'_> {
    /// Makes all reductions before the terminal at `position`, and returns whether any stack then shifts or accepts it.
    fn advance(&mut self, input: Input, position: usize, steps: &mut Steps) -> Result<bool, TooLarge> {
        let mut shifts = BTreeSet::new();
        // A new edge of an old node can give earlier reductions new paths, so they are repeated until a pass adds none.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let mut moves =
                Vec::from_iter(self.nodes.is_empty().then_some((Entry::Real(self.stack.len() - 1), self.choice)));
            let mut unvisited = self.level;
            loop {
                while let Some((top, action)) = moves.pop() {
                    match action {
                        Action::Accept => return Ok(true),
                        Action::Shift(target) => _ = shifts.insert((target, top)),
                        Action::Reduce(production) => {
                            let grammar = self.table.grammar();
                            for uncovered in self.uncovered(top, grammar.symbols(production).len(), steps)? {
                                let target = self.table.goto(self.state(uncovered), grammar.rule_of(production));
                                has_grown |= self.push(target, uncovered);
                            }
                        }
                    }
                }
                let Some(node) = self.nodes.get(unvisited) else { break };
                let actions = self.table.actions_at(node.state, input, position);
                let count = if is_fork(self.table.grammar(), &actions) { actions.len() } else { 1 };
                moves.extend(actions.into_iter().take(count).map(|action| (Entry::Added(unvisited), action)));
                steps.spend(1)?;
                unvisited += 1;
            }
        }
        self.level = self.nodes.len();
        shifts.iter().for_each(|&(target, top)| _ = self.push(target, top));
        Ok(!shifts.is_empty())
    }

    fn state(&self, entry: Entry) -> StateId {
        match entry {
            Entry::Real(place) => self.stack[place],
            Entry::Added(node) => self.nodes[node].state,
        }
    }

    /// The entries that lie `depth` below `top`.
    fn uncovered(&self, top: Entry, depth: usize, steps: &mut Steps) -> Result<BTreeSet<Entry>, TooLarge> {
        let mut entries = BTreeSet::from([top]);
        for _ in 0..depth {
            for entry in std::mem::take(&mut entries) {
                match entry {
                    Entry::Real(place) => _ = entries.insert(Entry::Real(place - 1)),
                    Entry::Added(node) => entries.extend(&self.nodes[node].below),
                }
            }
            steps.spend(entries.len())?;
        }
        Ok(entries)
    }

    /// Puts a state on an entry, and returns whether that gives a new edge to a node that was there already.
    fn push(&mut self, state: StateId, below: Entry) -> bool {
        if let Some(node) = self.nodes[self.level..].iter_mut().find(|node| node.state == state) {
            return node.below.insert(below);
        }
        self.nodes.push(Node { state, below: BTreeSet::from([below]) });
        false
    }
}
