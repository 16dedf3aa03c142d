//! Limits, and work that stays linear on hostile input.

use std::cell::Cell;

use lr_runtime::ErrorKind::{TooComplex, TooDeep};

use super::{Lines, Sum};

#[test]
fn input_that_is_too_deep_ends_recovery() {
    let text = "((((a))))";
    assert!(Sum::expr().max_depth(6).recover(text).errors.is_empty());
    let recovered = Sum::expr().max_depth(5).recover(text);
    assert_eq!((recovered.value, recovered.errors), (None, vec![Sum::expr().max_depth(5).parse(text).unwrap_err()]));

    let recovered = Sum::expr().max_depth(5).recover("((((a");
    assert_eq!((&recovered.value, recovered.errors[1].kind()), (&None, &TooDeep));
}

#[test]
fn recovery_stops_at_a_hundred_thousand_errors() {
    let recovered = Lines::plain().recover(&"$ ".repeat(100_500));
    assert_eq!((recovered.value, recovered.errors.len()), (None, 100_000));
    let last = &recovered.errors[99_999];
    assert_eq!((last.kind(), last.span().start), (&TooComplex, 2 * 99_999));
    assert_eq!(last.to_string(), "too many errors: recovery stops here, at its limit of 100000");
}

#[test]
fn many_small_errors_are_all_repaired() {
    let recovered = Lines::plain().recover(&"div 4 2 ".repeat(5_000));
    assert_eq!((recovered.value.unwrap().len(), recovered.errors.len()), (2 * 5_000 - 1, 5_000));
}

thread_local! {
    /// The bytes that `closing_quote` has read.
    static SCANNED: Cell<usize> = const { Cell::new(0) };
}

fn closing_quote(_: &str, rest: &str) -> Option<usize> {
    let length = rest.find('>').map(|quote| quote + 1);
    SCANNED.set(SCANNED.get() + length.unwrap_or(rest.len()));
    length
}

grammar! {
    parser Watched;
    token Quote = "<" with closing_quote;
    rule All -> usize { all:Item* => all.len() }
    #[recover(())]
    rule Item { "(" All ")", "[" All "]", "a" Quote, "b" error "." }
}

/// The errors in `text`, and the bytes that were scanned to find them.
fn work(text: &str, repairs: bool) -> (usize, usize) {
    SCANNED.set(0);
    (Watched::all().repair(repairs).recover(text).errors.len(), SCANNED.get())
}

#[test]
fn the_rest_of_the_input_is_not_searched_again_at_each_error() {
    // No `.` ever follows, so the error production is of no use.
    for repairs in [false, true] {
        let (errors, scanned) = work(&"a<>a<>ba<>".repeat(1_000), repairs);
        assert_eq!(errors, 1_000);
        assert!(scanned < 20 * 3_000, "{scanned}");
    }
}

#[test]
fn a_scanner_that_keeps_refusing_ends_recovery() {
    let text = "a<".repeat(50_000);
    let (errors, scanned) = work(&text, false);
    assert!(errors < 1_000 && scanned < (1 << 24) + 100 * text.len(), "{errors} errors, {scanned} bytes");
    let last = Watched::all().repair(false).recover(&text).errors.pop().unwrap();
    assert_eq!(last.to_string(), "recovery stops here, because it has used up its steps");
}

#[test]
fn searches_that_fail_give_way_to_panic_mode_and_starve_no_small_repair() {
    // Each error would use up a whole search.
    let recovered = Watched::all().recover(&format!("{}a<>a<>.a<>a<>", ".".repeat(40)).repeat(200));
    assert!(recovered.value.is_some());
    assert_eq!(Vec::from_iter(recovered.errors.iter().map(|error| error.repairs().len())), [0, 1].repeat(200));
}
