//! Automatic repair.

use lr_runtime::Span;

use super::{Lines, Sum, assert_recovers, jumbles, told};

#[test]
fn every_error_is_found_in_one_run() {
    let recovered = Sum::expr().recover("a + + b * c * d $$ * (e + f");
    assert_recovers(recovered, "(a+(((b*c)*d)*(e+f)))", &["4..5 -+@4", "16..18 -?@16", "27..27 +)@27"]);
}

#[test]
fn the_first_error_and_a_valid_value_are_those_of_parse() {
    for text in jumbles(&["a", "b", "a", "+", "*", "(", ")", "$"], 200).chain(["a + b * (c)".into()]) {
        let recovered = Sum::expr().recover(&text);
        let gist = |error: &lr_runtime::Error| (error.span(), error.to_string(), Vec::from_iter(error.expected()));
        let outcome = recovered.errors.first().map(gist).map_or(Ok(recovered.value.unwrap()), Err);
        assert_eq!(outcome, Sum::expr().parse(&text).map_err(|error| gist(&error)), "{text}");
    }
}

#[test]
fn of_equally_cheap_repairs_the_one_that_gets_furthest_wins() {
    assert_recovers(Sum::expr().recover("a + b ( + c + d + e"), "((((a+b)+c)+d)+e)", &["6..7 -(@6"]);
    assert_recovers(Sum::expr().recover("a ( b + c + d ) * e"), "(a+(((b+c)+d)*e))", &["2..3 ++@1"]);
}

#[test]
fn a_token_without_a_value_to_insert_is_never_made_up() {
    assert_eq!(told(&Lines::plain().recover("div 4; div 6 3;")), ["5..6 -;@5 -div@7 -Int@11"]);
}

#[test]
fn an_input_that_is_cut_off_is_completed_however_much_is_open() {
    let (open, close) = ("([(".repeat(100), ")])".repeat(100));
    let recovered = Sum::expr().recover(&format!("{open} a +"));
    let names = recovered.errors[0].repairs().iter().map(|repair| repair.to_string().replace("insert ", ""));
    assert_eq!(names.collect::<String>().replace('`', ""), format!("Id{close}"));
    assert_eq!(
        (recovered.errors.len(), recovered.value),
        (1, Sum::expr().parse(&format!("{open}a+b{close}")).ok().map(|value| value.replace('b', "?")))
    );
}

#[test]
fn an_error_just_before_such_an_end_is_repaired_with_it() {
    let recovered = Sum::expr().recover(&format!("{} a + + b", "([".repeat(20)));
    assert_eq!(Vec::from_iter(recovered.errors.iter().map(|error| error.repairs().len())), [41]);
    assert!(recovered.value.is_some());
}

grammar! {
    parser Places;
    start Pair, Spelt;
    skip " +";
    #[insert((0, span!(), text!()))]
    token Int: (u8, Span, &'src str) = "[0-9]" => (1, span!(), text!());
    token Name = "[a-z]+";
    rule Pair -> [Span; 4] { a:Int "," b:Int ";" => [a.1, b.1, span!(b), span!()] }
    rule Spelt -> (&'src str, &'static str, &'src str) { name:Name bang:"!" => (name, bang, text!()) }
}

#[test]
fn an_inserted_token_has_an_empty_span_and_stretches_nothing() {
    let spans = |text| Places::pair().recover(text).value.unwrap().map(Span::range);
    assert_eq!(spans(" 1 ,  ; "), [1..2, 4..4, 4..4, 1..7]);
    assert_eq!(spans("  , 2 ; "), [2..2, 4..5, 4..5, 2..7]);
    assert_eq!(spans(" 1 ,    "), [1..2, 4..4, 4..4, 1..4]);
    assert_eq!(spans("  "), [0..0, 0..0, 0..0, 0..0]);
}

#[test]
fn an_inserted_literal_has_its_spelling_and_a_requested_token_no_text() {
    assert_eq!(Places::spelt().recover("ab ").value, Some(("ab", "!", "ab")));
    assert_eq!(Places::spelt().recover(" !").value, None);
    assert_eq!(Places::spelt().on_error(|at| at.insert("Name")).recover(" !").value, Some(("", "!", "!")));
}
