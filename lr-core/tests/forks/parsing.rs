//! The parser of the `lr` command at forks, against Earley's recogniser and a parser that backtracks.

use fastrand::Rng;
use lr_core::internal::workbench::{CanonicalTable, ClassicTable, Input, LrTable, Outcome, parse_lr};
use lr_core::{Algorithm, Table};

use crate::marked_grammar;
use crate::support::forking::ranked_parses;
use crate::support::reader::{read, terminals};
use crate::support::{ALL_ALGORITHMS, earley, random};

#[test]
fn it_takes_the_choice_that_succeeds_and_reports_two() {
    let mut counts = [0; 3];
    for seed in 0..900 {
        let mut rng = Rng::with_seed(seed);
        let (is_annotated, algorithm) = (seed % 3 == 0, ALL_ALGORITHMS[seed as usize % 5]);
        let grammar = &marked_grammar(&mut rng, 100, is_annotated);
        let table = &Table::build(grammar, algorithm).unwrap();
        for _ in 0..if table.forks().is_empty() { 0 } else { 5 } {
            let start = *rng.choice(grammar.starts()).unwrap();
            let mut input = random::input(&mut rng, grammar, start);
            input.truncate(12);
            let outcome =
                parse_lr(&ClassicTable { grammar, table, algorithm }, start, Input::on_one_line(&input), &mut |_| {});
            let (parses, error) = match &outcome {
                Outcome::Rejected(position) => (Vec::new(), Some(*position)),
                Outcome::Accepted(tree) => (vec![tree.right_parse(grammar)], None),
                Outcome::Ambiguous(_, trees) => (trees.iter().map(|tree| tree.right_parse(grammar)).collect(), None),
                // Precedence can make a parser reduce for ever, and so can a weak algorithm on a token that cannot come.
                Outcome::TooLong if is_annotated || matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr) => break,
                Outcome::TooLong => panic!("seed {seed}, input {input:?}"),
            };
            counts[parses.len()] += 1;
            if !is_annotated {
                let expected = earley::recognise(grammar, start, &input).err().map(|(position, _)| position);
                assert_eq!(error, expected, "seed {seed}, input {input:?}");
            }
            if let Some(expected) = ranked_parses(grammar, table, start, &input) {
                assert_eq!(parses.len(), expected.len().min(2), "seed {seed}, input {input:?}");
                assert!(parses.iter().all(|parse| expected.contains(parse)), "seed {seed}, input {input:?}");
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn it_ends_on_left_recursion_behind_an_empty_rule() {
    let grammar = &read("S: A S x | B y ; A: %lookahead ; B: ;");
    let (table, two) = (&Table::build(grammar, Algorithm::Ielr).unwrap(), CanonicalTable::build(grammar, 2).unwrap());
    for table in [&ClassicTable { grammar, table, algorithm: Algorithm::Ielr } as &dyn LrTable, &two] {
        assert!(table.fork_count() > 0 && !table.conflict_counts().any());
        let parse =
            |text| parse_lr(table, grammar.starts()[0], Input::on_one_line(&terminals(grammar, text)), &mut |_| {});
        assert!(matches!(parse("y x x x"), Outcome::Accepted(tree) if tree.left_parse().len() == 8));
        assert!(matches!(parse("y x y"), Outcome::Rejected(2..)));
    }
}
