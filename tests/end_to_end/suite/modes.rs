//! Modes, which the grammar switches.

use lr_runtime::ErrorKind::{InvalidToken, UnexpectedEnd};

use crate::support::assert_error;

grammar! {
    parser Strings;
    skip " +";
    token Name = "[a-z]+";
    mode Text { token Chars = r#"[^"$]+"#; }

    rule Expr -> String {
        name:Name => name.to_uppercase(),
        "\"" parts:Part* "\"" => parts.concat(),
    }
    rule Part -> String { chars:Chars => chars.to_owned(), "${" Expr "}" }
}

#[test]
fn interpolation_nests() {
    assert_eq!(Strings::expr().parse(r#" "a } ${ "b ${ c } " } d" "#).unwrap(), "a } b C  d");
}

#[test]
fn a_mode_has_none_of_the_skips_outside_it_and_its_tokens_stay_inside() {
    assert_eq!(Strings::expr().parse(r#" "  " "#).unwrap(), "  ");
    assert_error(Strings::expr().parse(r#""${ 1 }""#), InvalidToken, 4..5, &["Name", "\""]);
    assert_error(Strings::expr().parse(r#""a "#), UnexpectedEnd, 3..3, &["Chars", "\"", "${"]);
}

#[test]
fn the_tree_keeps_what_a_mode_skips() {
    grammar! {
        parser Lines;
        skip " +";
        mode Line { token Letters = "[a-z ]+"; skip r"\\\n"; }
        rule Note { "<" Letters* ">" }
    }
    let tree = Lines::note().tree(" < a\\\nb> ").unwrap();
    assert!(tree.leaves().map(|leaf| leaf.text()).eq([" ", "<", " a", "\\\n", "b", ">", " "]), "{tree}");
}

#[test]
fn each_entry_point_starts_in_its_own_mode() {
    grammar! {
        parser Cells;
        start Letters, Digits;
        mode Alpha { token Letter = "[a-z0-9]"; }
        mode Numeric { token Digit: u8 = "[0-9]"; }
        rule Letters -> Vec<&'src str> { Letter* }
        rule Digits -> Vec<u8> { Digit* }
    }
    assert_eq!((Cells::letters().parse("1a"), Cells::digits().parse("12")), (Ok(vec!["1", "a"]), Ok(vec![1, 2])));
}

#[test]
fn an_inserted_token_switches_the_mode() {
    let recovered = Strings::expr().recover(r#""a ${ b"#);
    assert_eq!((recovered.value.as_deref(), recovered.errors[0].repairs().len()), (Some("a B"), 2));
    let recovered = Strings::expr().on_error(|at| at.insert("}")).recover(r#""${ b c d""#);
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("B c d"), 1));
}

#[test]
fn a_literal_that_only_comes_inside_a_mode_takes_no_text_outside() {
    grammar! {
        parser Shell;
        skip " +";
        token Name = "[a-z]+";
        mode Quoted { token Text = "[0-9]+"; }
        rule Word { "$" "{" Name? "}", "'" Part* "'", "<" Flag Text }
        rule Part { Text, "${" Word "}", "end" }
        // The mode's token comes only after an empty rule here.
        rule Flag { (), "on" }
    }
    for text in ["${}", "${end}", "${on}", "'1${$ {}}end'", "<on1", "<1"] {
        assert_eq!(Shell::word().parse(text), Ok(()), "{text}");
    }
}

#[test]
fn a_literal_that_also_comes_outside_modes_stays_a_keyword() {
    grammar! {
        parser Shell;
        token Name = "[a-z]+";
        mode Quoted { token Text = "[0-9]+"; }
        rule Word { "=" Name, "end", "'" (Text | "end") }
    }
    assert!(Shell::word().parse("'end").is_ok() && Shell::word().parse("=end").is_err());
}
