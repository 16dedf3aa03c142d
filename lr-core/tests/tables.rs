//! Precedence, preferences, entry points, the interpreter's errors and the limits.

mod support;

use lr_core::{Algorithm, Grammar, GrammarBuilder, Interpreter, ParseError, ParseErrorKind, Symbol, Table, TerminalId};
use support::compressed::Compressed;
use support::reader::{bracketed, read, rule, terminals};
use support::{ALL_ALGORITHMS, figures};

fn lalr(text: &str) -> (Grammar, Table) {
    let grammar = read(text);
    let table = Table::build(&grammar, Algorithm::Lalr).unwrap();
    (grammar, table)
}

fn parse(text: &str, input: &str) -> Result<String, ParseError> {
    let (grammar, table) = lalr(text);
    let parse = Interpreter::new(&grammar, &table).parse(grammar.starts()[0], &terminals(&grammar, input))?;
    Ok(bracketed(&grammar, &parse))
}

fn conflicts(text: &str) -> [usize; 2] {
    let [_, shift_reduce, reduce_reduce] = figures(&lalr(text).1);
    [shift_reduce, reduce_reduce]
}

#[test]
fn levels_and_associativity() {
    let text = "%left - %precedence NEG %right ^ %% E: E - E | E ^ E | - E %prec NEG | x ;";
    assert_eq!(conflicts(text), [0, 0]);
    assert_eq!(parse(text, "- x ^ x ^ x - x - x").unwrap(), "(((- (x ^ (x ^ x))) - x) - x)");
    assert_eq!(conflicts("%precedence + %% E: E + E | x ;"), [1, 0]);
}

#[test]
fn only_the_last_terminal_gives_a_precedence() {
    assert_eq!(conflicts("%left + %% E: E + not E | x ;"), [1, 0]);
}

#[test]
fn no_default_reduction_hides_non_associativity() {
    let grammar = read("%nonassoc == %% E: E == E | x ;");
    let (start, input) = (grammar.starts()[0], terminals(&grammar, "x == x == x"));
    for algorithm in ALL_ALGORITHMS {
        let table = Table::build(&grammar, algorithm).unwrap();
        let error = Interpreter::new(&grammar, &table).parse(start, &input).unwrap_err();
        assert_eq!((error.position(), error.expected().iter().collect()), (3, vec![TerminalId::END]));
        assert_eq!(Compressed::new(&grammar, &table).parse(&table, start, &input), Err(3));
    }
}

#[test]
fn a_preference_goes_before_precedence() {
    for (text, tree) in [
        ("%left + %% E: E + E %shift | x ;", "(x + (x + x))"),
        ("%right + %% E: E + E %reduce | x ;", "((x + x) + x)"),
        ("%nonassoc + %% E: E + E %reduce | x ;", "((x + x) + x)"),
    ] {
        assert_eq!((conflicts(text), parse(text, "x + x + x").unwrap().as_str()), ([0, 0], tree));
    }
}

#[test]
fn preferences_among_reductions() {
    assert_eq!(conflicts("S: A | B ; A: x ; B: x ;"), [0, 1]);
    assert_eq!(conflicts("S: A | B ; A: x %shift ; B: x ;"), [0, 1]);
    assert_eq!(conflicts("S: A | B ; A: x %reduce ; B: x %reduce ;"), [0, 1]);
    let text = "S: A y a | B y b ; A: x ; B: x %reduce ;";
    assert_eq!((conflicts(text), parse(text, "x y b").is_ok()), ([0, 0], true));
}

#[test]
fn states_behind_a_lost_shift_are_dropped_with_their_conflicts() {
    let rules = "S: A y | x y C ; A: x ; C: z | z ;";
    assert_eq!(figures(&lalr(rules).1), [8, 1, 1]);
    assert_eq!(figures(&lalr(&format!("%left x y %% {rules}")).1), [5, 0, 0]);
}

#[test]
fn useless_productions_are_left_out() {
    assert_eq!(figures(&lalr("S: x | x Barren ; Barren: y Barren ; Unused: x | x ;").1), [3, 0, 0]);
    assert!(parse("S: S x ;", "x").unwrap_err().expected().is_empty());
}

#[test]
fn empty_input_and_input_after_a_sentence() {
    assert_eq!(parse("S: | x ;", "").unwrap(), "");
    assert_eq!(parse("S: | x ;", "x x").unwrap_err().position(), 1);
    assert_eq!(parse("S: | x ;", "x $").unwrap_err().position(), 1);
}

#[test]
fn endless_reductions_are_an_error() {
    for (text, input) in [("S: A y ; A: A %reduce | x ;", "x y"), ("S: E S | x ; E: %reduce ;", "x")] {
        assert_eq!(parse(text, input).unwrap_err().kind(), ParseErrorKind::EndlessReductions);
    }
}

#[test]
fn entry_points_share_one_automaton() {
    let names: String = (0..200).map(|number| format!("S{number} ")).collect();
    let rules: String = (0..200).map(|number| format!("S{number}: k{number} E ;")).collect();
    let grammar = read(&format!("%start {names} %% {rules} E: E + T | T ; T: ( E ) | x ;"));
    let input = terminals(&grammar, "k150 x + ( x )");
    for algorithm in ALL_ALGORITHMS {
        // Each entry point has four states of its own, and all share those of `E` and `T`.
        let table = Table::build(&grammar, algorithm).unwrap();
        assert!(table.state_count() < 4 * 200 + 20, "{algorithm:?}: {}", table.state_count());
        let parse = |start| Interpreter::new(&grammar, &table).parse(rule(&grammar, start), &input);
        assert!(parse("S150").is_ok());
        assert_eq!(parse("S7").unwrap_err().position(), 0);
        assert_eq!(parse("E").unwrap_err().kind(), ParseErrorKind::NotAStartRule);
    }
}

#[test]
fn too_many_steps_are_refused() {
    // Few states, but the transitions on `Word` and the reductions to it each need a set of 60,000 terminals.
    let mut builder = GrammarBuilder::new();
    let terminals: Vec<TerminalId> = (0..60_000).map(|_| builder.terminal("t")).collect();
    let (text, word) = (builder.rule("Text"), builder.rule("Word"));
    builder.production(text, &[Symbol::Rule(word); 2_000]);
    for &terminal in &terminals[..1_000] {
        builder.production(word, &[Symbol::Terminal(terminal)]);
    }
    builder.start(text);
    let message = Table::build(&builder.build().unwrap(), Algorithm::Ielr).unwrap_err().to_string();
    assert!(message.contains("250 million steps, mostly for sets of terminals; split"), "{message}");
}

#[test]
fn too_many_states_are_refused() {
    // Each of 520 lookaheads needs its own copy of the 500 states of `Long`.
    let contexts: String = (0..520).map(|number| format!("k{number} Long k{number} |")).collect();
    let grammar = read(&format!("S: {contexts} x ; Long: {} ;", "x ".repeat(500)));
    let message = Table::build(&grammar, Algorithm::Lr1).unwrap_err().to_string();
    assert!(message.contains("250,000 states") && message.contains("ielr"), "{message}");
    assert_eq!(Table::build(&grammar, Algorithm::Lalr).unwrap().conflicts(), []);
}
