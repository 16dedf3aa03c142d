//! Examples for the conflicts of known grammars, and of extreme ones.

mod oracle;
mod properties;
#[path = "../support/mod.rs"]
mod support;

use lr_core::Algorithm::{Lalr, Lr1};
use lr_core::internal::{Counterexample, Counterexamples, Derivation, Rival};
use lr_core::{Algorithm, Grammar, Symbol, Table};
use oracle::{Case, check, count_trees, depth, leaves, valid_root};
use support::reader::{read, rule, terminals};
use support::{ALL_ALGORITHMS, textbook};

const STEPS: usize = 1_000_000;

/// Every pair of actions in conflict.
fn cases(table: &Table) -> Vec<Case<'_>> {
    let mut cases = Vec::new();
    for conflict in table.conflicts() {
        for (place, &reduction) in conflict.reductions().iter().enumerate() {
            let later = conflict.reductions()[place + 1..].iter().map(|&other| Rival::Reduce(other));
            let rivals = conflict.has_shift().then_some(Rival::Shift).into_iter().chain(later);
            cases.extend(rivals.map(|rival| (conflict, reduction, rival)));
        }
    }
    cases
}

fn find(examples: &mut Counterexamples<'_>, case: Case<'_>, steps: &mut usize) -> Counterexample {
    let (conflict, reduction, rival) = case;
    examples.find(conflict, reduction, rival, steps)
}

fn sentence(grammar: &Grammar, derivation: &Derivation) -> String {
    let name = |leaf: Option<Symbol>| leaf.map_or("•", |symbol| grammar.symbol_name(symbol));
    leaves(derivation).into_iter().map(name).collect::<Vec<_>>().join(" ")
}

/// A checked example for each pair of actions, and the steps that they took.
fn examples(grammar: &Grammar, algorithm: Algorithm) -> (Vec<Counterexample>, usize) {
    let table = Table::build(grammar, algorithm).unwrap();
    let (mut examples, mut steps) = (Counterexamples::new(grammar, &table), STEPS);
    let found = cases(&table).into_iter().map(|case| {
        let example = find(&mut examples, case, &mut steps);
        check(grammar, &table, case, &example);
        example
    });
    (found.collect(), STEPS - steps)
}

/// One sentence for an ambiguous example, and two for any other.
fn sentences(grammar: &Grammar, algorithm: Algorithm) -> Vec<String> {
    let show = |example: &Counterexample| match [&example.reduction, &example.rival].map(|one| sentence(grammar, one)) {
        [both, _] if example.is_ambiguous => both,
        [reduction, rival] => format!("{reduction} / {rival}"),
    };
    examples(grammar, algorithm).0.iter().map(show).collect()
}

/// The first example, unchecked, with its reduction spelled out.
fn first_example(grammar: &Grammar, avoided: Option<&str>) -> (Counterexample, Derivation) {
    let table = Table::build(grammar, Lalr).unwrap();
    let avoided = avoided.map(|name| terminals(grammar, name)[0]);
    let (mut examples, case) = (Counterexamples::new(grammar, &table).avoiding(avoided), cases(&table)[0]);
    let example = find(&mut examples, case, &mut { STEPS });
    let spelled = examples.spell_out(&example.reduction);
    (example, spelled)
}

#[test]
fn the_oracle_tells_one_tree_from_two() {
    for (name, root, input, trees) in [
        ("dangling-else", "S", "i i a e a", 2),
        ("dangling-else", "S", "i i a e a e a", 1),
        ("dangling-else", "S", "i a e", 0),
    ] {
        let grammar = textbook::load(name);
        let input: Vec<Symbol> = terminals(&grammar, input).into_iter().map(Symbol::Terminal).collect();
        assert_eq!(count_trees(&grammar, rule(&grammar, root), &input), trees);
    }
}

#[test]
fn the_classic_ambiguities_are_short_under_every_algorithm() {
    let (dangling, sums) = (textbook::load("dangling-else"), read("%% E: E '+' E | 'n' ;"));
    for algorithm in ALL_ALGORITHMS {
        assert_eq!(sentences(&dangling, algorithm), ["i i S • e S"]);
        assert_eq!(sentences(&sums, algorithm), ["E + E • + E"]);
        assert!(examples(&textbook::load("ambiguous-expr"), algorithm).0.iter().all(|example| example.is_ambiguous));
    }
    // At the end of input the two reductions leave different numbers of `S`, so only one can finish.
    let separate: Vec<_> =
        sentences(&textbook::load("ambiguous"), Lalr).into_iter().filter(|one| one.contains('/')).collect();
    assert_eq!(separate, ["b S a • / S a •"]);
    assert_eq!(sentence(&dangling, &first_example(&dangling, None).1), "i i a • e a");
}

#[test]
fn unambiguous_grammars_are_never_called_ambiguous() {
    for name in ["two-lookahead", "not-lalr", "assignment", "expr", "nested", "not-lr0-reduce", "predictive"] {
        for algorithm in ALL_ALGORITHMS {
            for example in examples(&textbook::load(name), algorithm).0 {
                assert!(!example.is_ambiguous && (name == "two-lookahead" || !example.shares_prefix), "{name}");
            }
        }
    }
    let grammar = textbook::load("two-lookahead");
    assert_eq!(sentences(&grammar, Lalr), ["a • x y / a • x z"]);
}

#[test]
fn an_artefact_of_the_algorithm_is_given_up_at_once() {
    let grammar = textbook::load("not-lalr");
    assert_eq!(sentences(&grammar, Lalr), ["a c • d / b c • d", "b c • e / a c • e"]);
    assert!(examples(&grammar, Lalr).1 < 100);
}

#[test]
fn reductions_empty_rules_cycles_and_start_rules() {
    for (source, expected) in [
        ("%% S: C 'x' | C 'y' ; C: A | B ; A: 'a' ; B: 'a' ;", &["a •", "a •"][..]),
        ("%% S: O O 'x' ; O: | 'o' ;", &["• o x"]),
        ("%% S: S | 'a' ;", &["a •"]),
        ("%% S: S N | 'a' ; N: ;", &["a •"]),
        ("%% S: A 'x' ; A: B | 'a' ; B: A ;", &["A • x"]),
        ("%start S T %% S: 's' ; T: T T | 't' ;", &["T T • t"]),
        ("%% S: A X 'c' | B X ; A: 'p' ; B: 'p' ; X: 'x' | 'x' 'c' ;", &["p • x c", "A x • c / A x • c c"]),
    ] {
        assert_eq!(sentences(&read(source), Lalr), expected, "{source}");
    }
}

#[test]
fn an_example_that_precedence_permits_beats_a_shorter_one() {
    // After `n`, the shorter example needs `P` to be reduced before `+`, which loses to the shift.
    let rules = "%% S: A P '+' | B 'n' '+' | A 'n' 'u' 'v' 'w' | B 'n' 'u' 'v' 'w' | A 'n' '+' '!' ;
        A: 'a' ; B: 'a' ; P: 'n' ;";
    assert_eq!(sentences(&read(rules), Lalr)[0], "a • n +");
    assert_eq!(sentences(&read(&format!("%left 'n'\n%left '+'\n{rules}")), Lalr), ["a • n u v w"]);
}

#[test]
fn an_endless_search_stops_within_its_steps() {
    let palindromes = read("%% S: 'a' S 'a' | 'b' S 'b' | ;");
    let table = Table::build(&palindromes, Lalr).unwrap();
    let (mut examples, case) = (Counterexamples::new(&palindromes, &table), cases(&table)[0]);
    let mut steps = STEPS;
    let example = find(&mut examples, case, &mut steps);
    assert!(!example.is_ambiguous && example.shares_prefix);
    assert!((STEPS - 101_000..STEPS).contains(&steps), "{steps}");
    let mut steps = 10;
    assert_eq!(find(&mut examples, case, &mut steps), example);
    assert_eq!(steps, 0);
}

#[test]
fn an_example_carries_over_to_other_states_without_steps() {
    let grammar = read("%% E: E '+' E | '(' E ')' | '[' E ']' | 'n' ;");
    let table = Table::build(&grammar, Lr1).unwrap();
    let (mut examples, cases) = (Counterexamples::new(&grammar, &table), cases(&table));
    assert_eq!(cases.len(), 3);
    for (case, mut steps) in cases.into_iter().zip([STEPS, 0, 0]) {
        let example = find(&mut examples, case, &mut steps);
        check(&grammar, &table, case, &example);
        assert!(example.is_ambiguous);
    }
}

#[test]
fn spelling_out_shuns_a_terminal_where_it_can() {
    let grammar = read("%% E: E O E | 'error' | '(' ')' ; O: '+' 'error' ;");
    assert_eq!(sentence(&grammar, &first_example(&grammar, None).1), "error + error error • + error error");
    assert_eq!(sentence(&grammar, &first_example(&grammar, Some("error")).1), "( ) + error ( ) • + error ( )");
}

/// The rules `R0` to `R{length}`, each but the last made of `copies` of the next.
fn chain(length: usize, copies: usize, last: &str) -> String {
    let rules = (0..length).map(|rule| format!("R{rule}: {} ;\n", format!("R{} ", rule + 1).repeat(copies)));
    rules.collect::<String>() + &format!("R{length}: {last} ;")
}

#[test]
fn exponential_rules_stay_unexpanded() {
    let long = read(&format!("%% E: E '+' E | R0 ; {}", chain(80, 2, "'n'")));
    assert_eq!(sentence(&long, &first_example(&long, None).1), "E + E • + E");
    let empty = read(&format!("%% S: A R0 'x' 'y' | B R0 'x' 'z' ; A: 'a' ; B: 'a' ; {}", chain(80, 2, "")));
    assert_eq!(sentence(&empty, &first_example(&empty, None).1), "a • R0 x y");
}

#[test]
fn deep_grammars_give_shallow_derivations() {
    for (start, last) in [("R0", "A 'x' 'y' | B 'x' 'z'"), ("A R0 | B R0", "'x'"), ("R0 | B", "A")] {
        let grammar = read(&format!("%% S: {start} ; A: 'a' ; B: 'a' ; {}", chain(5_000, 1, last)));
        let (example, spelled) = first_example(&grammar, None);
        for derivation in [&example.reduction, &example.rival, &spelled] {
            assert!(valid_root(&grammar, derivation).is_some() && depth(derivation) <= 300);
            assert!(sentence(&grammar, derivation).starts_with("a •"));
        }
    }
}
