//! How far marked rules are written out, and what happens at the limits.

mod support;

use lr_core::internal::{Expansion, Origin, Part};
use lr_core::{Algorithm, Interpreter, ProductionId, Table};
use support::reader::{bracketed, read, rule, terminals};
use support::{ALGORITHMS, figures};

/// `a0? a1? ...` for the suffix `?`.
fn clauses(count: usize, suffix: &str) -> String {
    (0..count).map(|number| format!("a{number}{suffix} ")).collect()
}

fn expand(text: &str) -> Expansion {
    Expansion::build(&read(text), Algorithm::Lalr).unwrap()
}

fn conflict_free(text: &str) -> Expansion {
    let expansion = expand(text);
    assert_eq!(expansion.table().conflicts(), []);
    expansion
}

fn size(text: &str) -> usize {
    conflict_free(text).grammar().production_count()
}

fn parse(expansion: &Expansion, input: &str) -> String {
    let grammar = expansion.grammar();
    let parse = Interpreter::new(grammar, expansion.table()).parse(grammar.starts()[0], &terminals(grammar, input));
    bracketed(grammar, &parse.unwrap())
}

#[test]
fn a_grammar_without_marked_rules_is_unchanged() {
    let written = read("E: E + E | id ;");
    for algorithm in ALGORITHMS {
        let expansion = Expansion::build(&written, algorithm).unwrap();
        assert_eq!(figures(expansion.table()), figures(&Table::build(&written, algorithm).unwrap()));
        for production in written.productions() {
            let parts = vec![Part::Symbol; written.symbols(production).len()];
            assert_eq!(expansion.origin(production), &Origin { production, parts });
        }
    }
}

#[test]
fn what_is_cheap_is_written_out_at_once() {
    assert_eq!(size("S: a? b? c? ;"), 8);
    assert_eq!(size("S: a? b? c? d? ;"), 1 + 8);
    assert_eq!(size(&format!("%helper H %% S: x H ; H: {} z ;", clauses(99, " |"))), 100);
    assert_eq!(size("%inline H %% S: H H H H ; H: a | b | c | d ;"), 256);
    assert_eq!(size("%inline H %% S: H H H H H ; H: a | b | c | d ;"), 1 + 4);
}

#[test]
fn twenty_optional_clauses_stay_small() {
    let optional = clauses(20, "?");
    assert_eq!(size(&format!("S: select {optional} ;")), 41);
    assert_eq!(size(&format!("S: {optional} x | {optional} y ;")), 42);
    assert!(size(&format!("S: {optional} x | a0? a1? a2? y ;")) <= 52);
    assert!(size(&format!("S: {optional} x | a0? a1? a3? a4? a9? y ;")) <= 70);
    assert!(size(&format!("S: {optional} x | {} y ;", clauses(20, ""))) <= 62);
    assert!(size(&format!("S: {optional} x | a19 y ;")) <= 62);
}

#[test]
fn an_unrelated_settled_conflict_leaves_optional_clauses_alone() {
    let optional = clauses(20, "?");
    for text in [
        format!("S: if {optional} then S Else? %shift | x ; Else: else S ;"),
        format!("%helper Else %% S: if {optional} then S Else %shift | x ; Else: | else S ;"),
        format!("S: if {optional} S %shift | if {optional} S else S | x ;"),
        format!("%precedence then %precedence else %% S: if {optional} then S | if {optional} then S else S | x ;"),
    ] {
        let expansion = conflict_free(&text);
        assert!(expansion.grammar().production_count() <= 45, "{text}");
        let then = if text.contains("then") { "then" } else { "a7" };
        let tree = parse(&expansion, &format!("if {then} if {then} x else x"));
        assert!(tree.starts_with(&format!("(if {then} (if {then} x ")), "{tree}");
    }
    assert_eq!(size(&format!("%left + %% E: E + {optional} E %prec + | x ;")), 42);
}

#[test]
fn precedence_sees_through_helpers() {
    let last = conflict_free(
        "%left + - %left * %helper Op Mode %% E: E Op Mode Mode E | x ; Op: + | - | * ; Mode: A | B ; A: a ; B: b ;",
    );
    assert_eq!(parse(&last, "x - a a x * a b x + b b x"), "((x - a a (x * a b x)) + b b x)");
    assert_eq!(last.grammar().productions_of(rule(last.grammar(), "E")).len(), 4);
    let inner = conflict_free("%right + %left HIGH %helper Op %% E: E Op E | x ; Op: + %prec HIGH ;");
    assert_eq!(parse(&inner, "x + x + x"), "((x + x) + x)");
    let outer = conflict_free("%right + %left HIGH %helper Op %% E: E Op E %prec + | x ; Op: + %prec HIGH ;");
    assert_eq!(parse(&outer, "x + x + x"), "(x + (x + x))");
}

#[test]
fn a_helper_does_not_make_lalr_merge_states() {
    // Written out, `C` keeps the states after `p j g` and `q j g` apart. With `H`, the two would be one.
    conflict_free(
        "%inline G %helper H J %% S: p A d | p B e | q A e | q B d | p C ;
         A: J H ; B: J H ; C: J G z ; G: g y | h y | i y ; H: g | h | i ; J: j | k | l ;",
    );
}

#[test]
fn start_rules_and_recursive_rules_stay_rules() {
    let expansion = conflict_free("%helper S L M H %% S: L H ; L: x M | y ; M: L z ; H: h ;");
    let grammar = expansion.grammar();
    assert_eq!(["S", "L", "M", "H"].map(|name| grammar.productions_of(rule(grammar, name)).len()), [1, 2, 1, 0]);
    assert_eq!(parse(&expansion, "x y z h"), "((x (y z)) h)");
}

#[test]
fn an_ambiguous_row_of_options_reports_its_conflicts() {
    let expansion = expand(&format!("S: {} ;", "x? ".repeat(30)));
    assert!(!expansion.is_complete());
    assert!(expansion.table().reduce_reduce_count() > 0);
}

#[test]
fn an_expansion_that_must_explode_is_refused() {
    let alternatives = |rule: &str| format!("{rule}: {} z ;", clauses(39, " |"));
    let text = format!("%helper A B %% S: x | A A A A x | B B B B y ; {} {}", alternatives("A"), alternatives("B"));
    let error = Expansion::build(&read(&text), Algorithm::Lalr).unwrap_err();
    assert!(error.to_string().contains("more than 50,000 productions"), "{error}");
    assert!([1, 2].map(|number| Some(ProductionId::new(number))).contains(&error.production()));
}

#[test]
fn helpers_that_double_in_length_stay_rules() {
    let names: String = (0..=60).map(|level| format!("H{level} ")).collect();
    let rules: String = (0..60).map(|level| format!("H{level}: H{0} H{0} ;", level + 1)).collect();
    assert!(size(&format!("%inline {names} %% S: H0 ; {rules} H60: x ;")) <= 62);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth: usize| {
        let names: String = (1..=depth).map(|level| format!("H{level} ")).collect();
        let rules: String = (1..depth).map(|level| format!("H{level}: H{} ;", level + 1)).collect();
        Expansion::build(&read(&format!("%helper {names} %% S: H1 ; {rules} H{depth}: x ;")), Algorithm::Lalr)
    };
    assert_eq!(nested(256).unwrap().grammar().production_count(), 1);
    assert!(nested(257).unwrap_err().to_string().contains("nested more than 256 deep"));
}

#[test]
fn trailing_clauses_of_a_nestable_statement_stay_small() {
    let written = read(&format!("S: do S {} %shift | x ;", clauses(20, "?")));
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
        let expansion = Expansion::build(&written, algorithm).unwrap();
        assert_eq!((expansion.table().conflicts(), expansion.grammar().production_count()), (&[][..], 42));
        let without_empty = |tree: String| tree.replace(" ()", "");
        assert_eq!(without_empty(parse(&expansion, "do do x a3 a7 a5")), "(do (do x a3 a7) a5)");
    }
}
