//! Analyses and tables of seeded random grammars against independent oracles.

mod support;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::{Action, Algorithm, Analysis, Grammar, Interpreter, ProductionId, StateId, Table, TerminalId};
use support::compressed::Compressed;
use support::naive::Naive;
use support::random::{self, Sketch};
use support::{ALGORITHMS, earley, figures};

#[test]
fn conflict_free_tables_agree_with_earley() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..1_000 {
        let mut rng = Rng::with_seed(seed);
        let grammar = Sketch::new(&mut rng).build();
        let mut tables = ALGORITHMS.map(|algorithm| Table::build(&grammar, algorithm).unwrap()).to_vec();
        assert!(tables.is_sorted_by_key(|table| table.conflicts().is_empty()), "seed {seed}");
        tables.retain(|table| table.conflicts().is_empty());
        let compressed: Vec<_> = tables.iter().map(|table| Compressed::new(&grammar, table)).collect();
        for _ in 0..if tables.is_empty() { 0 } else { 12 } {
            let start = *rng.choice(grammar.starts()).unwrap();
            let input = random::input(&mut rng, &grammar, start);
            let expected = earley::recognise(&grammar, start, &input);
            *if expected.is_ok() { &mut accepted } else { &mut rejected } += 1;
            for (table, compressed) in tables.iter().zip(&compressed) {
                let parse = Interpreter::new(&grammar, table).parse(start, &input);
                let packed = compressed.parse(table, start, &input);
                assert_eq!(packed, parse.clone().map_err(|error| error.position()), "seed {seed}");
                let verdict = parse.map(drop).map_err(|error| (error.position(), error.expected().iter().collect()));
                assert_eq!(verdict, expected, "seed {seed}, input {input:?}");
            }
        }
    }
    assert!(accepted > 1_000 && rejected > 1_000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn compression_keeps_every_cell_and_every_error_of_settled_tables() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = Sketch::new(&mut rng);
        sketch.annotate(&mut rng);
        let grammar = sketch.build();
        let table = Table::build(&grammar, ALGORITHMS[seed as usize % 4]).unwrap();
        let compressed = Compressed::new(&grammar, &table);
        let numbering = &compressed.numbering;
        for state in table.states() {
            let exceptions: BTreeMap<_, _> = table.exceptions(state).into_iter().collect();
            let default = table.default_reduction(state).map(Action::Reduce);
            for terminal in grammar.terminals() {
                let action = *exceptions.get(&terminal).unwrap_or(&default);
                assert_eq!(
                    compressed.action(numbering.state(state), terminal),
                    numbering.action(action),
                    "seed {seed}"
                );
                assert!(table.action(state, terminal).is_none_or(|exact| action == Some(exact)), "seed {seed}");
            }
            assert!(
                table
                    .gotos(state)
                    .iter()
                    .all(|&(rule, to)| compressed.goto(numbering.state(state), rule) == numbering.state(to))
            );
        }
        for _ in 0..6 {
            let start = grammar.starts()[0];
            let input = random::input(&mut rng, &grammar, start);
            let exact = Interpreter::new(&grammar, &table).parse(start, &input).map_err(|error| error.position());
            assert_eq!(compressed.parse(&table, start, &input), exact, "seed {seed}");
        }
    }
}

#[test]
fn analyses_and_canonical_tables_match_their_definitions() {
    for seed in 0..500 {
        let grammar = Sketch::new(&mut Rng::with_seed(seed)).build();
        let (naive, analysis) = (Naive::new(&grammar), Analysis::new(&grammar));
        let mut follow = BTreeSet::new();
        for rule in grammar.rules() {
            let first = analysis.first(rule).iter().map(Some).chain(analysis.is_nullable(rule).then_some(None));
            assert_eq!(first.collect::<BTreeSet<_>>(), naive.first[rule.index()], "seed {seed}");
            follow.extend(analysis.follow(rule).iter().map(|terminal| (rule, terminal)));
        }
        assert_eq!(follow, naive.follow(), "seed {seed}");
        assert_eq!(figures(&Table::build(&grammar, Algorithm::Lr1).unwrap()), naive.canonical_figures(), "seed {seed}");
    }
}

/// The reductions and lookaheads of each LR(0) item set, over all the states that have it.
fn merged(grammar: &Grammar, algorithm: Algorithm) -> BTreeMap<String, BTreeSet<(ProductionId, TerminalId)>> {
    let table = Table::build(grammar, algorithm).unwrap();
    let core = |state: StateId| format!("{:?}", table.items(grammar, state));
    let mut merged: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for state in table.states() {
        let reductions = merged.entry(core(state)).or_default();
        for (production, lookaheads) in table.reductions(state) {
            reductions.extend(lookaheads.iter().map(|terminal| (*production, terminal)));
        }
        for conflict in table.conflicts().iter().filter(|conflict| conflict.state() == state) {
            reductions.extend(conflict.reductions().iter().map(|&production| (production, conflict.terminal())));
        }
    }
    assert!(algorithm == Algorithm::Lr1 || merged.len() == table.state_count());
    merged
}

#[test]
fn lalr_is_canonical_lr1_merged() {
    for seed in 0..1_000 {
        let grammar = Sketch::new(&mut Rng::with_seed(seed)).build();
        assert_eq!(merged(&grammar, Algorithm::Lalr), merged(&grammar, Algorithm::Lr1), "seed {seed}");
    }
}
