//! The order of the methods, error productions, panic mode, and actions that fail.

use lr_runtime::ErrorKind::{Action, UnexpectedToken};

use super::{Lines, assert_recovers, told};

#[test]
fn each_method_applies_only_if_those_before_it_do_not() {
    let text = "{ div div 4 2; }";
    assert_recovers(Lines::both().on_error(|at| at.delete()).recover(text), "2", &["6..9 -div@6"]);
    assert_recovers(Lines::both().on_error(|_| None).recover(text), "error<div div 4 2;>", &["6..9"]);

    let text = "div div 4 2;";
    assert_recovers(Lines::both().recover(text), "2", &["4..7 -div@4"]);
    assert_recovers(Lines::both().repair(false).recover(text), "panic<div> 2", &["4..7"]);
    assert_recovers(Lines::both().repair(false).repair(true).recover(text), "2", &["4..7 -div@4"]);

    let stopped = Lines::plain().repair(false).recover(text);
    assert_eq!((stopped.value, stopped.errors), (None, vec![Lines::plain().parse(text).unwrap_err()]));
}

#[test]
fn an_error_production_skips_to_its_token() {
    let recovered = Lines::productions().recover("div 4 2; div 1 div; 7; div 9 3;");
    assert_recovers(recovered, "2 error<div 1 div;> error<7;> 3", &["15..18", "20..21"]);
}

#[test]
fn an_error_production_that_no_later_token_fits_is_passed_over() {
    assert_recovers(Lines::productions().recover("div 4 2"), "2", &["7..7 +;@7"]);
}

#[test]
fn panic_mode_keeps_what_was_complete() {
    let recovered = Lines::panics().repair(false).recover("div 4 2; 5 5; div 1; div 9 3;");
    assert_recovers(recovered, "2 panic<5 5;> panic<div 1;> 3", &["9..10", "19..20"]);
}

#[test]
fn panic_mode_takes_over_where_no_repair_exists() {
    assert_recovers(Lines::panics().recover("div 4 2; div 1"), "2 panic<div 1>", &["14..14"]);
    assert_eq!(Lines::plain().recover("div 4 2; div 1").value, None);
}

#[test]
fn a_failed_action_goes_to_error_productions_and_panic_mode_only() {
    let text = "div 1 0; div 4 2; div 9 3;";
    let recovered = Lines::panics().on_error(|at| panic!("asked at {at:?}")).recover(text);
    assert_eq!(recovered.errors, [Lines::panics().parse(text).unwrap_err()]);
    assert_recovers(recovered, "panic<div 1 0;> 2 3", &["0..8"]);
    assert_recovers(Lines::productions().recover(text), "error<div 1 0; div 4 2;> 3", &["0..8"]);

    let stopped = Lines::plain().recover(text);
    assert_eq!((&stopped.value, stopped.errors[0].kind(), stopped.errors.len()), (&None, &Action("zero"), 1));
}

#[test]
fn an_action_may_fail_in_the_middle_of_a_repair() {
    let recovered = Lines::panics().recover("div 1 0 div 4 2;");
    let kinds = Vec::from_iter(recovered.errors.iter().map(|error| *error.kind()));
    assert_eq!(kinds, [UnexpectedToken, Action("zero")]);
    assert_recovers(recovered, "panic<div 1 0> 2", &["8..11 +;@7", "0..7"]);
}

#[test]
fn no_action_runs_on_a_token_that_cannot_be_shifted() {
    assert_eq!(told(&Lines::plain().repair(false).recover("div 1 0; ;")), ["9..10"]);
}

grammar! {
    parser Nested;
    type Error = &'static str;
    start Block, List, Strict;
    skip " +";
    token Name = "[a-z]+";

    rule Block -> String { "{" all:Stmt* "}" => format!("{{{}}}", all.join(" ")) }
    rule Stmt -> String { Block, name:Name ";" => name.to_owned(), e:error => format!("<{}>", text!(e)) }

    #[recover(format!("item<{}>", text!()))]
    rule Item -> String { List, name:Name => name.to_owned() }
    #[recover(format!("list<{}>", text!()))]
    rule List -> String { "[" all:Item* % "," "]" => format!("[{}]", all.join(",")) }

    #[recover(Err("no stand-in")?)]
    rule Strict -> String { "(" Strict ")", "!" error => Err("no production")? }
}

#[test]
fn an_error_soon_after_another_only_stretches_it() {
    assert_recovers(Nested::block().recover("{ a; ; b , c; }"), "{a <;> <b ,> c}", &["5..6", "9..10"]);
    assert_recovers(Nested::block().recover("{ a; { ; ; ; } b; }"), "{a {<; ; ;>} b}", &["7..8"]);
}

#[test]
fn panic_mode_skips_as_little_as_it_can_and_then_pops_as_little() {
    let recover = |text| Nested::list().repair(false).recover(text);
    assert_recovers(recover("[a, [b ; ;, c], d]"), "[a,[item<b ; ;>,c],d]", &["7..8"]);
    assert_recovers(recover("[a, , b]"), "[a,item<>,b]", &["4..5"]);
    assert_recovers(recover("[a, [b"), "list<[a, [b>", &["6..6"]);
    assert_recovers(recover(""), "list<>", &["0..0"]);
}

#[test]
fn recovery_ends_though_its_own_actions_fail() {
    for text in ["", "( ( !", "( ( ! ; ) )", "( ( ) ) ) ; !"] {
        let recovered = Nested::strict().recover(text);
        assert_eq!(recovered.value, None, "{text}");
        assert!(recovered.errors.len() < 20, "{text}: {:?}", told(&recovered));
    }
}

grammar! {
    #![algorithm(slr)]
    /// `X` is reduced before `b` and `d` wherever it stands, though only one of them can then be shifted.
    parser Merged;
    skip " +";
    rule All -> String { all:Item* => all.concat() }
    #[recover(String::from("?"))]
    rule Item -> String { "a" X "b", "c" X "d", "(" x:X ")" => x }
    #[recover(String::from("!"))]
    rule X -> String { "x" => String::from("x") }
}

#[test]
fn a_token_that_allows_a_reduction_but_no_shift_is_no_loop() {
    assert_recovers(Merged::all().recover("a x d"), "x", &["4..5 +b@3 -d@4"]);
    assert_recovers(Merged::all().repair(false).recover("a x d c x d"), "?x", &["4..5"]);
    assert_recovers(Merged::all().repair(false).recover("a d d b"), "!", &["2..3"]);
}
