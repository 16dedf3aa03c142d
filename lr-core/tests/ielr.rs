//! IELR(1) against canonical LR(1), on seeded random grammars and on the cases that merging gets wrong.

mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::{Action, Algorithm, Grammar, Interpreter, StateId, Symbol, Table, TerminalId};
use support::figures;
use support::random::{self, Sketch};
use support::textbook;

fn tables(grammar: &Grammar) -> [Table; 3] {
    [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| Table::build(grammar, algorithm).unwrap())
}

/// Walks both tables in step, which compares them on every input at once.
///
/// `merged` may reduce where `canonical` has no action at all. It must have the conflicts of the states that it merges.
fn difference(grammar: &Grammar, merged: &Table, canonical: &Table) -> Option<String> {
    let start = |&rule| (merged.start_state(rule).unwrap(), canonical.start_state(rule).unwrap());
    let mut pending: Vec<(StateId, StateId)> = grammar.starts().iter().map(start).collect();
    let (mut seen, mut inherited) = (BTreeSet::new(), BTreeSet::new());
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        let items = canonical.items(grammar, theirs);
        let could_shift = |terminal| {
            let mut all = items.kernel().iter().chain(items.closure());
            all.any(|item| grammar.symbols(item.production).get(item.dot) == Some(&Symbol::Terminal(terminal)))
        };
        for terminal in grammar.terminals() {
            match (merged.action(ours, terminal), canonical.action(theirs, terminal)) {
                (Some(Action::Shift(one)), Some(Action::Shift(other))) => pending.push((one, other)),
                (Some(Action::Reduce(_)), None) if !could_shift(terminal) => {}
                (one, other) if one == other => {}
                (one, other) => return Some(format!("{one:?} for {other:?} in {ours:?} on {terminal:?}")),
            }
        }
        pending.extend(canonical.gotos(theirs).iter().map(|&(rule, to)| (merged.goto(ours, rule).unwrap(), to)));
        let conflicts = canonical.conflicts().iter().filter(|conflict| conflict.state() == theirs);
        inherited.extend(conflicts.map(|conflict| (ours, conflict.terminal())));
    }
    let own: BTreeSet<(StateId, TerminalId)> =
        merged.conflicts().iter().map(|conflict| (conflict.state(), conflict.terminal())).collect();
    (own != inherited).then(|| format!("conflicts {own:?} for {inherited:?}"))
}

/// Returns how many grammars LALR gets wrong, and how many of those have no conflict under canonical LR(1).
fn check(generate: fn(&mut Rng) -> Sketch, seeds: std::ops::Range<u64>) -> (usize, usize) {
    let (mut lalr_differs, mut conflict_free) = (0, 0);
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = generate(&mut rng);
        if seed % 4 > 0 {
            sketch.annotate(&mut rng);
        }
        let grammar = sketch.build();
        let [lalr, ielr, canonical] = tables(&grammar);
        assert_eq!(difference(&grammar, &ielr, &canonical), None, "seed {seed}");
        assert_eq!(ielr.conflicts().is_empty(), canonical.conflicts().is_empty(), "seed {seed}");
        assert!(ielr.state_count() <= canonical.state_count(), "seed {seed}");
        if difference(&grammar, &lalr, &canonical).is_none() {
            continue;
        }
        lalr_differs += 1;
        conflict_free += usize::from(canonical.conflicts().is_empty());
        for _ in 0..10 {
            let start = *rng.choice(grammar.starts()).unwrap();
            let input = random::input(&mut rng, &grammar, start);
            let parse = |table| {
                let result = Interpreter::new(&grammar, table).parse(start, &input);
                result.map_err(|error| (error.position(), error.expected().clone()))
            };
            assert_eq!(parse(&ielr), parse(&canonical), "seed {seed}, input {input:?}");
        }
    }
    (lalr_differs, conflict_free)
}

#[test]
fn behaves_as_canonical_lr1_on_arbitrary_grammars() {
    let (lalr_differs, conflict_free) = check(Sketch::new, 0..2_000);
    assert!(lalr_differs > 80 && conflict_free > 10, "{lalr_differs} and {conflict_free}");
}

#[test]
fn behaves_as_canonical_lr1_on_rules_in_several_contexts() {
    let (lalr_differs, conflict_free) = check(Sketch::with_contexts, 0..4_000);
    assert!(lalr_differs > 100 && conflict_free > 40, "{lalr_differs} and {conflict_free}");
}

#[test]
fn splits_one_state_of_the_classic_grammar_that_is_not_lalr() {
    let [lalr, ielr, _] = tables(&textbook::load("not-lalr"));
    assert_eq!((figures(&lalr), figures(&ielr)), ([13, 0, 2], [14, 0, 0]));
}

#[test]
fn a_lookahead_that_only_a_lost_shift_brings_makes_no_conflict() {
    // Bison's IELR table keeps LALR's conflict here, though its canonical table has none.
    let rules = "s: | y 'a' ; x: y 'b' 'a' 'b' | 'b' ; y: 'b' 'a' 'a' 'b' | 'b' 'b' x s ;";
    let grammar = support::reader::read(&format!("%left 'b' %nonassoc 'a' %% {rules}"));
    let figures = |algorithm| support::figures(&Table::build(&grammar, algorithm).unwrap());
    assert_eq!([Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(figures), [[16, 1, 0], [16, 0, 0], [21, 0, 0]]);
}
