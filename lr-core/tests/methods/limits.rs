//! Constructions and parses that cannot finish say so.

use lr_core::internal::workbench::{
    CanonicalTable, Classes, CorrectionError, Input, Ll1Table, Outcome, TooLarge, Verdict, correct, parse_lr,
};
use lr_core::{Grammar, TerminalId};

use crate::support::reader::{read, terminals};

/// `rules`, and a rule `Any` for each of so many terminals that the pairs of them are too many.
fn with_many_terminals(rules: &str) -> Grammar {
    let names: Vec<String> = (0..3_600).map(|number| format!("t{number}")).collect();
    read(&format!("{rules} Any: {} ;", names.join(" | ")))
}

#[test]
fn a_class_too_large_to_build_is_unknown_unless_a_smaller_one_holds() {
    let undecided = with_many_terminals("S: A x y | B x z | Any Any ; A: a ; B: a ;");
    assert_eq!(CanonicalTable::build(&undecided, 2).err(), Some(TooLarge));
    assert_eq!(Classes::new(&undecided, None).lr2, Verdict::Unknown);
    assert_eq!(Classes::new(&with_many_terminals("S: Any Any ;"), None).lr2, Verdict::Yes(None));
    assert_eq!(Classes::new(&with_many_terminals("S: Any ;"), None).operator_precedence, Verdict::Unknown);
}

#[test]
fn endless_and_exponential_parses_stop() {
    let grammar = read("%start S %% A: %empty ; S: A S x | B y ; B: %empty ;");
    let table = CanonicalTable::build(&grammar, 1).unwrap();
    assert_eq!(
        parse_lr(&table, grammar.starts()[0], Input::on_one_line(&terminals(&grammar, "y x")), &mut |_| {}),
        Outcome::TooLong
    );

    let grammar = read("S: a S | a S | b ;");
    let input = terminals(&grammar, &"a ".repeat(60));
    assert_eq!(Ll1Table::new(&grammar).descend(grammar.starts()[0], &input, &mut |_| {}), Outcome::TooLong);
}

#[test]
fn deep_input_needs_no_native_stack() {
    let grammar = read("S: ( S ) | x ;");
    let input = terminals(&grammar, &format!("{}x{}", "( ".repeat(20_000), " )".repeat(20_000)));
    let outcome = Ll1Table::new(&grammar).descend(grammar.starts()[0], &input, &mut |_| {});
    assert!(matches!(outcome, Outcome::Accepted(tree) if tree.sentence(&grammar) == input));
}

#[test]
fn correction_states_its_limits() {
    let attempt = |grammar: &Grammar, input: &str| {
        let (table, start) = (Ll1Table::new(grammar), grammar.starts()[0]);
        let parser = |input: &[TerminalId]| table.parse(start, input, &mut |_| {});
        correct(grammar, start, &terminals(grammar, input), None, &parser).err()
    };
    assert_eq!(attempt(&read("S: a ;"), &"a ".repeat(101)), Some(CorrectionError::InputTooLong(100)));
    let doubling: String = (0..80).map(|level| format!("R{level}: R{0} R{0} ;", level + 1)).collect();
    assert_eq!(attempt(&read(&(doubling + "R80: a ;")), "a"), Some(CorrectionError::NeedsAtLeast(1_000)));
}
