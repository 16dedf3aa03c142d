//! Tables with forks: their choices, their encoding, and the proofs that some are ambiguous.

#[cfg(feature = "workbench")]
mod parsing;
mod proofs;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::internal::encoding::fork_tables;
use lr_core::internal::{Effects, Expansion, Lookback};
use lr_core::{Action, Algorithm, Defect, Grammar, Preference, Table};
use support::compressed::Compressed;
use support::forking::all_parses;
use support::random::{self, Sketch};
use support::reader::{read, terminals};
use support::{ALL_ALGORITHMS, earley};

/// A grammar without a cycle, in which about this share of the alternatives is marked.
fn marked_grammar(rng: &mut Rng, percent: u8, is_annotated: bool) -> Grammar {
    loop {
        let mut sketch = if rng.bool() { Sketch::new(rng) } else { Sketch::with_contexts(rng) };
        if is_annotated {
            sketch.annotate(rng);
        }
        sketch.mark(rng, percent);
        let grammar = sketch.build();
        if !grammar.defects().iter().any(|defect| matches!(defect, Defect::Cycle(_))) {
            return grammar;
        }
    }
}

#[test]
fn all_choices_together_accept_exactly_the_language() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let grammar = marked_grammar(&mut rng, 75, false);
        let mut tables = ALL_ALGORITHMS.map(|algorithm| Table::build(&grammar, algorithm).unwrap()).to_vec();
        tables.retain(|table| table.conflicts().is_empty() && !table.forks().is_empty());
        for _ in 0..if tables.is_empty() { 0 } else { 5 } {
            let start = *rng.choice(grammar.starts()).unwrap();
            let input = random::input(&mut rng, &grammar, start);
            let is_sentence = earley::recognise(&grammar, start, &input).is_ok();
            let all: Vec<_> = tables.iter().filter_map(|table| all_parses(&grammar, table, start, &input)).collect();
            for parses in &all {
                assert_eq!(!parses.is_empty(), is_sentence, "seed {seed}, input {input:?}");
                assert_eq!(BTreeSet::from_iter(parses), BTreeSet::from_iter(&all[0]), "seed {seed}, input {input:?}");
                *if is_sentence { &mut accepted } else { &mut rejected } += 1;
            }
        }
    }
    assert!(accepted > 1_000 && rejected > 1_000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn ielr_has_the_forks_and_conflicts_of_canonical_lr1() {
    let mut compared = 0;
    for seed in 0..2_500 {
        let grammar = marked_grammar(&mut Rng::with_seed(seed), 35, seed % 2 == 0);
        let [merged, canonical] = [Algorithm::Ielr, Algorithm::Lr1].map(|own| Table::build(&grammar, own).unwrap());
        assert_eq!(merged.conflicts().is_empty(), canonical.conflicts().is_empty(), "seed {seed}");
        let start = |&rule| (merged.start_state(rule).unwrap(), canonical.start_state(rule).unwrap());
        let (mut pending, mut seen) = (Vec::from_iter(grammar.starts().iter().map(start)), BTreeSet::new());
        while let Some((ours, theirs)) = pending.pop() {
            if !seen.insert((ours, theirs)) {
                continue;
            }
            for terminal in grammar.terminals().filter(|&terminal| canonical.action(theirs, terminal).is_some()) {
                let choices = |table: &Table, state| {
                    let choices = table.fork_at(state, terminal)?.choices.iter();
                    Some(Vec::from_iter(choices.map(|&own| Some(own).filter(|_| !matches!(own, Action::Shift(_))))))
                };
                assert_eq!(choices(&merged, ours), choices(&canonical, theirs), "seed {seed}");
                compared += usize::from(choices(&merged, ours).is_some());
                match (merged.action(ours, terminal), canonical.action(theirs, terminal)) {
                    (Some(Action::Shift(one)), Some(Action::Shift(other))) => pending.push((one, other)),
                    (one, other) => assert_eq!(one, other, "seed {seed}"),
                }
            }
            pending.extend(canonical.gotos(theirs).iter().map(|&(rule, to)| (merged.goto(ours, rule).unwrap(), to)));
        }
    }
    assert!(compared > 1_500, "{compared}");
}

#[test]
fn the_encoded_cell_of_a_fork_names_its_choices() {
    let mut count = 0;
    for seed in 0..400 {
        let grammar = marked_grammar(&mut Rng::with_seed(seed), 60, true);
        let table = Table::build(&grammar, ALL_ALGORITHMS[seed as usize % 5]).unwrap();
        let compressed = Compressed::new(&grammar, &table);
        let numbering = &compressed.numbering;
        let fields = fork_tables(&grammar, &table, numbering, |_| 0);
        let array = |name| &fields.arrays.iter().find(|field| field.0 == name).unwrap().1;
        for (state, terminal) in table.states().flat_map(|state| grammar.terminals().map(move |own| (state, own))) {
            let code = compressed.action(numbering.state(state), terminal);
            assert_eq!(
                numbering.fork(state, terminal),
                Some(code).filter(|_| code > numbering.accept()),
                "seed {seed}"
            );
            let Some(fork) = table.fork_at(state, terminal) else { continue };
            assert_eq!(table.action(state, terminal), Some(fork.choices[0]), "seed {seed}");
            let starts = &array("choice_starts")[(code - numbering.accept() - 1) as usize..];
            let encoded =
                (starts[0] as usize..starts[1] as usize).map(|at| (array("choices")[at], array("preferences")[at]));
            let expected = fork.choices.iter().map(|&choice| {
                let preference = if let Action::Reduce(own) = choice { grammar.preference(own) } else { None };
                (
                    numbering.action(Some(choice)),
                    preference.map_or(0, |own| if own == Preference::Shift { 1 } else { 2 }),
                )
            });
            assert!(encoded.eq(expected), "seed {seed}");
            count += 1;
        }
    }
    assert!(count > 400, "{count}");
}

/// The forks and the conflicts.
fn counts(text: &str) -> (usize, usize) {
    let expansion = Expansion::build(&read(text), Algorithm::Ielr).unwrap();
    (expansion.table().forks().len(), expansion.table().conflicts().len())
}

#[test]
fn one_mark_is_enough_and_precedence_comes_first() {
    let three = |mark| format!("S: A x x a | B x x b | C x x c ; A: n ; B: n {mark} ; C: n ;");
    assert_eq!(counts(&three("")), (0, 1));
    assert_eq!(counts(&three("%reduce")), (0, 0));
    for mark in ["%lookahead", "%lookahead %reduce"] {
        let table = Table::build(&read(&three(mark)), Algorithm::Ielr).unwrap();
        assert_eq!((table.forks()[0].choices.len(), table.reduce_reduce_count()), (3, 0));
    }
    assert_eq!(counts("%left + %% E: E + E %lookahead | n ;"), (0, 0));
    assert_eq!(counts("%left + %% E: E + E %lookahead %shift | n ;"), (0, 0));
    assert_eq!(counts("E: E + E %lookahead %shift | n ;"), (1, 0));
}

#[test]
fn a_mark_covers_the_repeats_of_its_alternative() {
    let text = |mark| format!("%repeat L %% S: L? , x {mark} | n , y | z %lookahead ; L: n | L , n ;");
    assert_eq!(counts(&text("")), (0, 1));
    assert_eq!(counts(&text("%lookahead")), (1, 0));
    let written = read(&text("%lookahead"));
    let effects = Effects::of_expansion(&written, &Expansion::build(&written, Algorithm::Ielr).unwrap());
    let alternatives = written.productions_of(written.starts()[0]);
    assert!(effects.lookahead_decides(alternatives[0]) && !effects.lookahead_decides(alternatives[2]));
}

#[test]
fn a_fork_that_may_reduce_for_ever_promises_no_terminal() {
    let grammar = read("S: A S x | B y ; A: %lookahead ; B: ;");
    let table = Table::build(&grammar, Algorithm::Lr0).unwrap();
    let (start, x) = (table.start_state(grammar.starts()[0]).unwrap(), terminals(&grammar, "x")[0]);
    assert!(!Lookback::new(&grammar, &table).always_accepts(start, x));
}

#[test]
fn no_default_reduction_follows_hidden_left_recursion() {
    let grammar = read("S: A S x | B y ; A: %lookahead ; B: ;");
    let table = Table::build(&grammar, Algorithm::Ielr).unwrap();
    let compressed = Compressed::new(&grammar, &table);
    for fork in table.forks() {
        assert_eq!(compressed.action(compressed.numbering.state(fork.state), terminals(&grammar, "x")[0]), 0);
    }
    assert!(table.forks().len() > 1);
}
