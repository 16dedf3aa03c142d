//! Each method against the LR interpreter, Earley's recogniser or brute force, on seeded random grammars.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::internal::workbench::{
    CanonicalTable, Classes, ClassicTable, FunctionNode, Input, Ll1Table, Lookahead, LrTable, OperatorTable, Outcome,
    ParseTree, Relation, correct, parse_lr,
};
use lr_core::{Algorithm, Grammar, Interpreter, Item, RuleId, Symbol, Table, TerminalId};

use crate::support::earley;
use crate::support::random::{self, Sketch};

fn grammars(count: u64) -> impl Iterator<Item = (Grammar, Rng)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let sketch = if seed % 3 == 0 { Sketch::with_contexts(&mut rng) } else { Sketch::new(&mut rng) };
        (sketch.build(), rng)
    })
}

/// Whether replaying the left parse rewrites `start` into `input`.
fn derives(grammar: &Grammar, tree: &ParseTree, start: RuleId, input: &[TerminalId]) -> bool {
    let mut form = vec![Symbol::Rule(start)];
    for &production in tree.left_parse() {
        let place = form.iter().position(|symbol| matches!(symbol, Symbol::Rule(_))).unwrap();
        assert_eq!(form[place], Symbol::Rule(grammar.rule_of(production)));
        form.splice(place..=place, grammar.symbols(production).iter().copied());
    }
    form.into_iter().eq(input.iter().copied().map(Symbol::Terminal))
}

/// Checks a parser on random input, and returns how many sentences it accepted.
fn judge(grammar: &Grammar, rng: &mut Rng, parser: impl Fn(RuleId, &[TerminalId]) -> Outcome) -> usize {
    let table = Table::build(grammar, Algorithm::Ielr).unwrap();
    let mut accepted = 0;
    for _ in 0..10 {
        let start = *rng.choice(grammar.starts()).unwrap();
        let mut input = random::input(rng, grammar, start);
        input.truncate(10);
        let tree = match parser(start, &input) {
            Outcome::Accepted(tree) => Some(tree),
            Outcome::Rejected(_) => None,
            Outcome::Ambiguous(..) => panic!("only a fork can be ambiguous"),
            Outcome::TooLong => continue,
        };
        if table.conflicts().is_empty() {
            let expected = Interpreter::new(grammar, &table).parse(start, &input).ok();
            assert_eq!(tree.as_ref().map(|tree| tree.right_parse(grammar)), expected, "{grammar:?} {input:?}");
        } else {
            assert_eq!(tree.is_some(), earley::recognise(grammar, start, &input).is_ok(), "{grammar:?} {input:?}");
        }
        assert!(tree.iter().all(|tree| derives(grammar, tree, start, &input)), "{grammar:?} {input:?}");
        accepted += usize::from(tree.is_some());
    }
    accepted
}

#[test]
fn top_down_parsers_accept_what_the_lr_parser_accepts() {
    let (mut predicted, mut backtracked) = (0, 0);
    for (grammar, mut rng) in grammars(1_200) {
        let table = Ll1Table::new(&grammar);
        if table.violation().is_none() {
            assert_eq!(Table::build(&grammar, Algorithm::Lr1).unwrap().conflicts(), []);
            predicted += judge(&grammar, &mut rng, |start, input| table.parse(start, input, &mut |_| {}));
        }
        if table.left_recursion().is_none() {
            let accepted = judge(&grammar, &mut rng, |start, input| table.descend(start, input, &mut |_| {}));
            backtracked += if table.violation().is_some() { accepted } else { 0 };
        }
    }
    assert!(predicted > 500 && backtracked > 500, "{predicted} {backtracked}");
}

#[test]
fn the_operator_parser_accepts_what_the_lr_parser_accepts() {
    let mut accepted = 0;
    for (grammar, mut rng) in grammars(4_000) {
        if let Some(table) = OperatorTable::new(&grammar).ok().filter(|table| table.conflict().is_none()) {
            accepted += judge(&grammar, &mut rng, |start, input| table.parse(start, input, &mut |_| {}));
        }
    }
    assert!(accepted > 1_000, "{accepted}");
}

#[test]
fn precedence_functions_fit_the_relations_or_a_cycle_forbids_them() {
    let (mut fitting, mut forbidden) = (0, 0);
    for (grammar, _) in grammars(4_000) {
        let Ok(table) = OperatorTable::new(&grammar) else { continue };
        match table.functions() {
            Ok(found) => {
                for ([left, right], relations) in table.pairs() {
                    let order = found.f[left.index()].cmp(&found.g[right.index()]);
                    assert_eq!(relations, [Relation::ALL[(order as i8 + 1) as usize]]);
                }
                fitting += 1;
            }
            Err(cycle) => {
                assert!(cycle.iter().any(|link| link.is_greater));
                for (link, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                    let (left, right, strict) = match (link.from, link.to) {
                        (FunctionNode::F(left), FunctionNode::G(right)) => (left, right, Relation::Takes),
                        (FunctionNode::G(right), FunctionNode::F(left)) => (left, right, Relation::Yields),
                        _ => panic!("{link:?}"),
                    };
                    let needed = if link.is_greater { strict } else { Relation::Equals };
                    assert!(link.to == next.from && table.relations(left, right).contains(&needed), "{cycle:?}");
                }
                forbidden += usize::from(table.conflict().is_none());
            }
        }
    }
    assert!(fitting > 100 && forbidden > 0, "{fitting} {forbidden}");
}

#[test]
fn lr_k_parsers_accept_the_language() {
    let mut beyond_lr1 = 0;
    for (grammar, mut rng) in grammars(400) {
        let is_lr1 = Table::build(&grammar, Algorithm::Lr1).unwrap().conflicts().is_empty();
        let table = CanonicalTable::build(&grammar, if is_lr1 { rng.usize(1..=3) } else { 2 }).unwrap();
        if is_lr1 || !table.conflict_counts().any() {
            assert!(!table.conflict_counts().any());
            let accepted = judge(&grammar, &mut rng, |start, input| {
                parse_lr(&table, start, Input::on_one_line(input), &mut |_| {})
            });
            beyond_lr1 += if is_lr1 { 0 } else { accepted };
        }
    }
    assert!(beyond_lr1 > 20, "{beyond_lr1}");
}

/// What has lookaheads in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Holder {
    Kernel(Item),
    Closure(RuleId),
}

/// For each LR(0) kernel, the lookaheads of each item in all the states that have that kernel.
fn merged(table: &dyn LrTable) -> BTreeMap<String, BTreeSet<(Holder, Lookahead)>> {
    let mut merged: BTreeMap<String, BTreeSet<_>> = BTreeMap::new();
    for state in table.item_sets().unwrap() {
        let core = format!("{:?} {:?}", state.start, state.kernel.iter().map(|entry| entry.0).collect::<Vec<_>>());
        let kernel = state.kernel.into_iter().map(|(item, lookaheads)| (Holder::Kernel(item), lookaheads));
        for (item, lookaheads) in
            kernel.chain(state.closure.into_iter().map(|(rule, all)| (Holder::Closure(rule), all)))
        {
            merged.entry(core.clone()).or_default().extend(lookaheads.into_iter().map(|lookahead| (item, lookahead)));
        }
    }
    merged
}

#[test]
fn propagated_lookaheads_are_those_of_merged_canonical_states() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = Sketch::new(&mut rng);
        sketch.annotate(&mut rng);
        let grammar = &sketch.build();
        let knuth = merged(&CanonicalTable::build(grammar, 1).unwrap());
        let (algorithm, table) = (Algorithm::Lalr, &Table::build(grammar, Algorithm::Lalr).unwrap());
        for (core, lookaheads) in merged(&ClassicTable { grammar, table, algorithm }) {
            assert_eq!(lookaheads, knuth[&core], "seed {seed}");
        }
    }
}

#[test]
fn classes_are_nested_and_ambiguous_sentences_have_two_trees() {
    let mut ambiguous = 0;
    for (grammar, _) in grammars(300) {
        let classes = Classes::new(&grammar, None);
        let holds =
            [&classes.lr0, &classes.slr, &classes.lalr, &classes.lr1, &classes.lr2].map(|it| it.holds().unwrap());
        let is_lr1 = classes.lr1.holds().unwrap();
        assert!(holds.is_sorted() && (is_lr1 || classes.ll1.holds() == Some(false)), "{grammar:?}");
        assert_eq!(is_lr1, Table::build(&grammar, Algorithm::Lr1).unwrap().conflicts().is_empty());
        if let Some(found) = classes.ambiguity {
            let start = grammar.rule_of(found.trees[0].left_parse()[0]);
            assert!(grammar.starts().contains(&start) && found.trees[0] != found.trees[1], "{grammar:?}");
            assert!(found.trees.iter().all(|tree| derives(&grammar, tree, start, &found.sentence)), "{grammar:?}");
            ambiguous += 1;
        }
    }
    assert!(ambiguous > 50, "{ambiguous}");
}

/// The strings that are at most one edit from `input`.
fn neighbours(grammar: &Grammar, input: &[TerminalId]) -> Vec<Vec<TerminalId>> {
    let mut all = Vec::new();
    for position in 0..=input.len() {
        let (before, rest) = input.split_at(position);
        for after in [rest, rest.get(1..).unwrap_or(rest)] {
            all.push([before, after].concat());
            all.extend(grammar.terminals().skip(1).map(|new| [before, &[new], after].concat()));
        }
    }
    all
}

#[test]
fn corrections_are_valid_and_no_fewer_edits_would_do() {
    let mut counts = [0; 4];
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = Sketch::new(&mut rng);
        sketch.annotate(&mut rng);
        let (grammar, algorithm) = (&sketch.build(), Algorithm::Lalr);
        let (table, start) = (&Table::build(grammar, algorithm).unwrap(), grammar.starts()[0]);
        let input: Vec<_> =
            (0..rng.usize(..6)).map(|_| TerminalId::new(rng.usize(1..grammar.terminal_count()))).collect();
        let accepts = |input: &Vec<TerminalId>| Interpreter::new(grammar, table).parse(start, input).is_ok();
        let mut within = BTreeSet::from([input.clone()]);
        let least = (0..3).find(|&distance| {
            if distance > 0 {
                within = within.iter().flat_map(|one| neighbours(grammar, one)).collect();
            }
            within.iter().any(accepts)
        });
        // Settled conflicts may leave nothing to accept, and the search would then use up its steps.
        if least.is_none() && (!table.conflicts().is_empty() || seed % 4 > 0) {
            continue;
        }
        let parser = |input: &[TerminalId]| {
            parse_lr(&ClassicTable { grammar, table, algorithm }, start, Input::on_one_line(input), &mut |_| {})
        };
        let Ok(found) = correct(grammar, start, &input, None, &parser) else {
            assert_eq!(least, None, "seed {seed}");
            continue;
        };
        assert!(accepts(&found.sentence.iter().map(|entry| entry.0).collect()), "seed {seed}");
        assert_eq!(found.edits.len().min(3), least.unwrap_or(3), "seed {seed}");
        counts[least.unwrap_or(3)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}
