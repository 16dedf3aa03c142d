//! Tables of grammars that say what must not come next, and the tables of their tokens.

mod implied;
mod oracle;
mod parsing;
#[path = "../support/mod.rs"]
mod support;
#[cfg(feature = "workbench")]
mod workbench;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::internal::{Counterexamples, Derivation, Expansion, Rival, Validity};
use lr_core::{Algorithm, Defect, Grammar, ProductionId, Table, TerminalId};
use parsing::Parser;
use support::ALL_ALGORITHMS;
use support::random::{self, Sketch};
use support::reader::{read, terminals};

/// A grammar without a cycle, with restrictions in about a quarter of its alternatives.
fn restricted(rng: &mut Rng, prepare: impl Fn(&mut Sketch, &mut Rng)) -> Grammar {
    loop {
        let mut sketch = [Sketch::new, Sketch::with_contexts, Sketch::with_helpers][rng.usize(..3)](rng);
        // Writing out the helpers of a very ambiguous grammar takes seconds.
        if Table::build(&sketch.build(), Algorithm::Lalr).unwrap().conflicts().len() > 8 {
            sketch.rules.fill(None);
        }
        prepare(&mut sketch, rng);
        let (mut builder, has_line_breaks) = (sketch.builder(), rng.bool());
        for _ in 0..1 + sketch.alternatives.len() / 3 {
            let production = rng.usize(..sketch.alternatives.len());
            let position = rng.usize(..=sketch.alternatives[production].symbols.len()) >> rng.usize(..2);
            if has_line_breaks && rng.bool() {
                builder.forbid_line_break(ProductionId::new(production), position);
            } else {
                let terminals = [(); 2].map(|()| TerminalId::new(rng.usize(..=sketch.terminals.len())));
                builder.forbid_next(ProductionId::new(production), position, &terminals[rng.usize(..2)..]);
            }
        }
        let grammar = builder.build().unwrap();
        if !grammar.defects().iter().any(|defect| matches!(defect, Defect::Cycle(_))) {
            return grammar;
        }
    }
}

fn input(rng: &mut Rng, grammar: &Grammar) -> Vec<(TerminalId, bool)> {
    let terminals = random::input(rng, grammar, grammar.starts()[0]);
    terminals.into_iter().take(9).chain([TerminalId::END]).map(|terminal| (terminal, rng.u8(..3) == 0)).collect()
}

fn has_copies(expansion: &Expansion) -> bool {
    expansion.grammar().rules().any(|rule| expansion.grammar().original_rule(rule) != rule)
}

#[test]
fn every_algorithm_finds_exactly_the_trees_that_obey_the_restrictions() {
    let (mut accepted, mut rejected, mut with_copies) = (0, 0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let percent = if seed % 3 == 0 { 0 } else { 100 };
        let grammar = restricted(&mut rng, |sketch, rng| sketch.mark(rng, percent));
        let mut expansions = ALL_ALGORITHMS.map(|algorithm| Expansion::build(&grammar, algorithm).unwrap()).to_vec();
        expansions.retain(|expansion| expansion.table().conflicts().is_empty());
        with_copies += usize::from(expansions.iter().any(has_copies));
        let parsers: Vec<Parser> = expansions.iter().map(Parser::new).collect();
        for _ in 0..if parsers.is_empty() { 0 } else { 8 } {
            let (start, input) = (grammar.starts()[0], input(&mut rng, &grammar));
            let Some(expected) = oracle::trees(&grammar, start, &input) else { continue };
            for trees in parsers.iter().filter_map(|parser| parser.trees(start, &input)) {
                assert_eq!(trees, expected, "seed {seed}, input {input:?}");
                *if trees.is_empty() { &mut rejected } else { &mut accepted } += 1;
            }
        }
    }
    assert!(accepted > 2_000 && rejected > 2_000 && with_copies > 25, "{accepted}, {rejected}, {with_copies}");
}

#[test]
fn ielr_parses_as_canonical_lr1_does_where_precedence_decides() {
    let mut compared = 0;
    for seed in 0..900 {
        let mut rng = Rng::with_seed(seed);
        let grammar = restricted(&mut rng, |sketch, rng| {
            sketch.annotate(rng);
            sketch.rules.fill(None);
        });
        let both = [Algorithm::Ielr, Algorithm::Lr1].map(|algorithm| Expansion::build(&grammar, algorithm).unwrap());
        let [ielr, lr1] = both.each_ref().map(|expansion| expansion.table().conflicts().is_empty());
        assert_eq!(ielr, lr1, "seed {seed}");
        let parsers = both.each_ref().map(Parser::new);
        for _ in 0..6 {
            let input = input(&mut rng, &grammar);
            let [ielr, lr1] = parsers.each_ref().map(|parser| parser.trees(grammar.starts()[0], &input));
            assert_eq!(ielr.clone().unwrap_or_default(), lr1.unwrap_or_default(), "seed {seed}, input {input:?}");
            compared += usize::from(ielr.is_some_and(|trees| !trees.is_empty()));
        }
    }
    assert!(compared > 600, "{compared}");
}

#[test]
fn lalr_has_no_lookahead_that_canonical_lr1_lacks() {
    for seed in 0..500 {
        let grammar = restricted(&mut Rng::with_seed(seed), |sketch, rng| {
            sketch.mark(rng, 100);
            sketch.rules.fill(None);
        });
        let expansion = Expansion::build(&grammar, Algorithm::Lalr).unwrap();
        let grammar = expansion.grammar();
        let reductions = |algorithm| {
            let (table, mut all) = (Table::build(grammar, algorithm).unwrap(), BTreeMap::<_, BTreeSet<_>>::new());
            for (state, terminal) in table.states().flat_map(|state| grammar.terminals().map(move |own| (state, own))) {
                let choices = table.choices(state, terminal, false).into_iter();
                let reduced = choices.filter(|choice| matches!(choice, lr_core::Action::Reduce(_)));
                let items = table.items(grammar, state);
                let cell = all.entry((items.kernel().to_vec(), items.starts(), items.accepts(), terminal)).or_default();
                cell.extend(reduced.map(|reduction| format!("{reduction:?}")));
            }
            all
        };
        assert_eq!(reductions(Algorithm::Lalr), reductions(Algorithm::Lr1), "seed {seed}");
    }
}

/// Whether every restriction holds, given the terminal after the derivation. Returns its first terminal, or that one.
fn obeys(grammar: &Grammar, derivation: &Derivation, mut next: Option<TerminalId>) -> Option<Option<TerminalId>> {
    let (production, children) = match derivation {
        Derivation::Terminal(terminal) => return Some(Some(*terminal)),
        Derivation::Rule(_) => return Some(None),
        Derivation::Dot => return Some(next),
        Derivation::Node { production, children } => (*production, children),
    };
    let children: Vec<_> = children.iter().filter(|child| **child != Derivation::Dot).collect();
    for position in (0..=children.len()).rev() {
        if let Some(child) = children.get(position) {
            next = obeys(grammar, child, next)?;
        }
        next.is_none_or(|next| oracle::holds(grammar, production, position, (next, false))).then_some(())?;
    }
    Some(next)
}

#[test]
fn a_valid_counterexample_obeys_the_restrictions() {
    let mut shown = 0;
    for seed in 0..300 {
        let expansion = Expansion::build(&restricted(&mut Rng::with_seed(seed), |_, _| {}), Algorithm::Ielr).unwrap();
        let (grammar, table) = (expansion.grammar(), expansion.table());
        let mut search = Counterexamples::new(grammar, table);
        for conflict in table.conflicts().iter().take(3) {
            let rival = conflict.reductions().get(1).map_or(Rival::Shift, |&other| Rival::Reduce(other));
            let example = search.find(conflict, conflict.reductions()[0], rival, &mut 1_000);
            for (reading, validity) in [&example.reduction, &example.rival].into_iter().zip(example.validity) {
                let next = (!example.is_ambiguous).then_some(TerminalId::END);
                if validity == Validity::Valid {
                    assert!(obeys(grammar, &search.spell_out(reading), next).is_some(), "seed {seed}");
                    shown += 1;
                }
            }
        }
    }
    assert!(shown > 300, "{shown}");
}

/// The number of trees of each input, in which `/` is a line break.
fn count_trees<const N: usize>(text: &str, algorithm: Algorithm, inputs: [&str; N]) -> [usize; N] {
    let grammar = read(text);
    let expansion = Expansion::build(&grammar, algorithm).unwrap();
    assert_eq!(expansion.table().conflicts(), []);
    inputs.map(|input| {
        let words = input.split_whitespace().chain(["$"]);
        let input: Vec<_> =
            words.map(|word| (terminals(&grammar, word.trim_matches('/'))[0], word.contains('/'))).collect();
        Parser::new(&expansion).trees(grammar.starts()[0], &input).unwrap().len()
    })
}

#[test]
fn restrictions_remove_conflicts() {
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
        let dangling = "S: if S !else | if S else S | x";
        assert_eq!(count_trees(dangling, algorithm, ["if if x else x", "if if x else x else x"]), [1, 1]);
        let through_a_rule = "P: P S | ; S: W !b | b ; W: a | a b";
        assert_eq!(count_trees(through_a_rule, algorithm, ["a b", "b a", "a b b"]), [1, 1, 0]);
        let braces = "S: { } | !{ E ; E: E + A | A ; A: { } | x";
        assert_eq!(count_trees(braces, algorithm, ["{ }", "x + { }", "{ } + x"]), [1, 1, 0]);
        let postfix = "P: P E | ; E: x | x !line_break ++ | - x";
        assert_eq!(count_trees(postfix, algorithm, ["x ++", "x /++", "x /x"]), [1, 0, 1]);
    }
}

#[test]
fn only_a_state_that_mixes_uses_of_a_rule_needs_copies() {
    let build = |text| Expansion::build(&read(text), Algorithm::Lalr).unwrap();
    assert!(!has_copies(&build("S: { } | !{ E ; E: E + A | A ; A: { } | x | ( E )")));
    let mixed = "S: !let L of x | E end ; E: L | L = E ; L: L . x | let | x";
    assert!(has_copies(&build(mixed)));
    let inputs = ["let . x end", "let . x of x", "x . x of x", "x = let end"];
    assert_eq!(count_trees(mixed, Algorithm::Lalr, inputs), [1, 0, 1, 1]);
}
