//! Sentences with two parse trees. The searches are bounded, so finding none proves nothing.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use super::steps::Steps;
use super::{Input, LrTable, ParseTree};
use crate::counterexample::{Counterexamples, Derivation, Rival};
use crate::shortest::Shortest;
use crate::{Action, Grammar, Item, ProductionId, RuleId, StateId, Symbol, Table, TerminalId};

/// The steps that the searches for all conflicts share: under a second unoptimised.
const SEARCH_STEPS: usize = 600_000;
/// A search gets one of this many parts of the steps that are left, so that a hard conflict cannot starve the others.
const SHARES: usize = 16;
/// How many conflicts are tried, and how many of them may give a sentence before the shortest is taken.
const MAX_TRIES: usize = 200;
const MAX_FINDS: usize = 12;
/// The most productions above an ambiguous phrase, which keeps a [`Derivation`] fit for recursion.
const MAX_CONTEXT: usize = 300;

/// The steps of following every action of the conflicts on one input. The parsers can be exponentially many.
const FORKING_STEPS: usize = 2_000_000;
/// Copying a parser costs these steps, and one more for so many of its states and productions.
const STEPS_PER_COPY: usize = 4;
const COPIED_PER_STEP: usize = 4;

/// Two different trees of one sentence.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub sentence: Vec<TerminalId>,
    pub trees: [ParseTree; 2],
}

/// The shortest of the ambiguous sentences that the table's first conflicts lead to.
pub(super) fn find(grammar: &Grammar, table: &Table, avoided: Option<TerminalId>) -> Option<Ambiguity> {
    if table.conflicts().is_empty() {
        return None;
    }
    let mut counterexamples = Counterexamples::new(grammar, table).avoiding(avoided);
    let parents = shortest_contexts(grammar, avoided);
    let (mut steps, mut tried) = (SEARCH_STEPS, BTreeSet::new());
    let clashes = table.conflicts().iter().map(|conflict| {
        let rival = if conflict.has_shift() { Rival::Shift } else { Rival::Reduce(conflict.reductions()[1]) };
        (conflict, conflict.reductions()[0], rival)
    });
    let distinct =
        clashes.filter(|&(conflict, reduction, rival)| tried.insert((reduction, rival, conflict.shifts().first())));
    let found = distinct.take(MAX_TRIES).filter_map(|(conflict, reduction, rival)| {
        let share = steps / SHARES;
        let mut left = share;
        let example = counterexamples.find(conflict, reduction, rival, &mut left);
        steps -= share - left;
        let whole = |phrase: Derivation| {
            let sentence = counterexamples.spell_out(&in_context(grammar, &parents, phrase)?);
            let mut left_parse = Vec::new();
            flatten(&sentence, &mut left_parse)
                .then_some(ParseTree(left_parse))
                .filter(|tree| tree.obeys_restrictions(grammar))
        };
        let example = Some(example).filter(|example| example.is_ambiguous)?;
        let trees = [whole(example.reduction)?, whole(example.rival)?];
        Some(Ambiguity { sentence: trees[0].sentence(grammar), trees })
    });
    found
        .take(MAX_FINDS)
        .min_by_key(|found| (avoided.is_some_and(|error| found.sentence.contains(&error)), found.sentence.len()))
}

/// For each rule but the start rules, the place where it is used with the fewest terminals around it.
fn shortest_contexts(grammar: &Grammar, avoided: Option<TerminalId>) -> Vec<Option<Item>> {
    let (shortest, useful) = (Shortest::new(grammar, avoided), super::useful_productions(grammar));
    let length = |symbol: Symbol| {
        shortest.symbol_length(symbol).map_or(u64::from(u32::MAX), |length| length.min(u32::MAX as usize) as u64)
    };
    let (mut parents, mut is_settled) = (vec![None; grammar.rule_count()], vec![false; grammar.rule_count()]);
    let mut queue: BinaryHeap<Reverse<(u64, Option<Item>, RuleId)>> =
        grammar.starts().iter().map(|&start| Reverse((0, None, start))).collect();
    while let Some(Reverse((around, parent, rule))) = queue.pop() {
        if std::mem::replace(&mut is_settled[rule.index()], true) {
            continue;
        }
        parents[rule.index()] = parent;
        for &production in &useful[rule.index()] {
            let total: u64 = grammar.symbols(production).iter().copied().map(length).sum();
            for (dot, &symbol) in grammar.symbols(production).iter().enumerate() {
                if let Symbol::Rule(used) = symbol {
                    queue.push(Reverse((around + total - length(symbol), Some(Item { production, dot }), used)));
                }
            }
        }
    }
    parents
}

/// A derivation from a start rule that holds the phrase.
fn in_context(grammar: &Grammar, parents: &[Option<Item>], mut phrase: Derivation) -> Option<Derivation> {
    for _ in 0..MAX_CONTEXT {
        let Derivation::Node { production, .. } = phrase else { return None };
        let Some(Item { production, dot }) = parents[grammar.rule_of(production).index()] else { return Some(phrase) };
        let mut children: Vec<Derivation> = grammar.symbols(production).iter().copied().map(Derivation::leaf).collect();
        children[dot] = phrase;
        phrase = Derivation::Node { production, children };
    }
    None
}

/// False if a rule is left unexpanded.
fn flatten(derivation: &Derivation, left_parse: &mut Vec<ProductionId>) -> bool {
    match derivation {
        Derivation::Node { production, children } => {
            left_parse.push(*production);
            children.iter().all(|child| flatten(child, left_parse))
        }
        Derivation::Rule(_) => false,
        Derivation::Terminal(_) | Derivation::Dot => true,
    }
}

#[derive(Clone)]
struct Parser {
    states: Vec<StateId>,
    right_parse: Vec<ProductionId>,
    position: usize,
}

/// A tree of `input` other than `known`, found by following every action of the table's conflicts.
pub fn other_tree(table: &dyn LrTable, start: RuleId, input: Input, known: Option<&ParseTree>) -> Option<ParseTree> {
    let (grammar, mut steps) = (table.grammar(), Steps(FORKING_STEPS));
    let mut parsers =
        VecDeque::from([Parser { states: vec![table.start_state(start)], right_parse: Vec::new(), position: 0 }]);
    // The parsers take turns, since some may never end.
    while let Some(parser) = parsers.pop_front() {
        let actions = table.actions_at(*parser.states.last()?, input, parser.position);
        let copies = actions.len().saturating_sub(1);
        let size = parser.states.len() + parser.right_parse.len();
        steps.spend(1 + copies * (STEPS_PER_COPY + size / COPIED_PER_STEP)).ok()?;
        for (mut parser, action) in std::iter::repeat_n(parser, actions.len()).zip(actions) {
            match action {
                Action::Accept => match ParseTree::from_right_parse(grammar, &parser.right_parse) {
                    tree if Some(&tree) == known => continue,
                    tree => return Some(tree),
                },
                Action::Shift(target) => {
                    parser.states.push(target);
                    parser.position += 1;
                }
                Action::Reduce(production) => {
                    parser.states.truncate(parser.states.len() - grammar.symbols(production).len());
                    parser.states.push(table.goto(*parser.states.last()?, grammar.rule_of(production)));
                    parser.right_parse.push(production);
                }
            }
            parsers.push_back(parser);
        }
    }
    None
}
