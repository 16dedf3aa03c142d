//! The builder's errors, and defects.

mod support;

use lr_core::{
    Algorithm, Analysis, Defect, GrammarBuilder, GrammarError, PrecedenceLevel, ProductionId, RuleId, Symbol, Table,
    TerminalId,
};
use support::reader::{read, rule};

fn error(misuse: impl Fn(&mut GrammarBuilder, RuleId)) -> GrammarError {
    let mut builder = GrammarBuilder::new();
    let start = builder.rule("S");
    builder.start(start);
    misuse(&mut builder, start);
    builder.build().unwrap_err()
}

#[test]
fn misuse_of_the_builder_is_an_error() {
    assert_eq!(GrammarBuilder::new().build().unwrap_err(), GrammarError::NoStart);
    for found in [
        error(|builder, _| builder.start(RuleId::new(1))),
        error(|builder, _| _ = builder.production(RuleId::new(1), &[])),
        error(|builder, start| _ = builder.production(start, &[Symbol::Terminal(TerminalId::new(1))])),
        error(|builder, _| builder.set_terminal_precedence(TerminalId::END, PrecedenceLevel::new(0))),
    ] {
        assert_eq!(found, GrammarError::ForeignId);
    }
    assert_eq!(
        error(|builder, start| _ = builder.production(start, &[Symbol::Terminal(TerminalId::END)])),
        GrammarError::EndInProduction(ProductionId::new(0))
    );
    let too_many = error(|builder, start| (0..=50_000).for_each(|_| _ = builder.production(start, &[])));
    assert_eq!(too_many, GrammarError::TooManyProductions);
}

#[test]
fn useless_rules() {
    let grammar = read("S: x | Barren ; Barren: y Barren ; Unused: x ;");
    let expected = [Defect::Unproductive(rule(&grammar, "Barren")), Defect::Unreachable(rule(&grammar, "Unused"))];
    assert_eq!(grammar.defects(), expected);
}

#[test]
fn cycles() {
    let cycle = |numbers: &[usize]| Defect::Cycle(numbers.iter().copied().map(ProductionId::new).collect());
    assert_eq!(read("A: x | A ;").defects(), [cycle(&[1])]);
    assert_eq!(read("A: E B E | x ; B: A E ; E: ;").defects(), [cycle(&[0, 2])]);
    assert_eq!(read("L: L E | E ; E: | x ;").defects(), [cycle(&[0])]);
    assert_eq!(read("A: A A | A x | x ;").defects(), []);
}

#[test]
fn a_long_chain_of_rules_needs_no_native_stack() {
    const LENGTH: usize = 20_000;
    let mut builder = GrammarBuilder::new();
    let terminal = builder.terminal("x");
    let rules: Vec<RuleId> = (0..LENGTH).map(|_| builder.rule("R")).collect();
    for (number, &rule) in rules.iter().enumerate() {
        builder.production(rule, &[Symbol::Rule(rules[(number + 1) % LENGTH])]);
    }
    builder.production(rules[LENGTH - 1], &[Symbol::Terminal(terminal)]);
    builder.start(rules[0]);
    let grammar = builder.build().unwrap();
    assert!(matches!(&grammar.defects()[..], [Defect::Cycle(cycle)] if cycle.len() == LENGTH));
    assert!(Analysis::new(&grammar).first(rules[0]).contains(terminal));
    for algorithm in [Algorithm::Lalr, Algorithm::Lr1] {
        assert_eq!(Table::build(&grammar, algorithm).unwrap().state_count(), LENGTH + 2);
    }
}
