//! `recover_tokens` and `try_recover_tokens`.

use std::ops::Range;

use lr_runtime::ErrorKind::{Action, InvalidToken, UnexpectedToken};

use super::{assert_recovers, jumbles};
use crate::support::{Census, Counted};

/// Deliberately not `Clone`.
enum Tok<'c> {
    Mark(char),
    Word(String, Counted<'c>),
}

/// Each character but a space is a token, and `$` an error.
fn try_lex<'c>(text: &str, census: &'c Census) -> impl Iterator<Item = (Result<Tok<'c>, &'static str>, Range<usize>)> {
    text.char_indices().filter(|&(_, character)| character != ' ').map(|(start, character)| {
        let token = match character {
            '$' => Err("no money"),
            'a'..='z' => Ok(Tok::Word(character.into(), census.value())),
            _ => Ok(Tok::Mark(character)),
        };
        (token, start..start + 1)
    })
}

fn lex<'c>(text: &str, census: &'c Census) -> impl Iterator<Item = (Tok<'c>, Range<usize>)> {
    try_lex(text, census).map(|(token, range)| (token.unwrap(), range))
}

grammar! {
    parser Calls;
    type Error = &'static str;
    extern Tok<'src> {
        "(" = Tok::Mark('('),
        ")" = Tok::Mark(')'),
        "{" = Tok::Mark('{'),
        "}" = Tok::Mark('}'),
        ";" = Tok::Mark(';'),
        "g" = Tok::Word(word, _) if word == "g",
        #[insert(format!("?{}", span!().start))]
        Name: String = Tok::Word(word, _counted) => if word == "z" { return Err("no z") } else { word },
    }
    soft "g";

    rule All -> String { all:Stmt* => all.join(" ") }
    #[recover(format!("panic{:?}", span!().range()))]
    rule Stmt -> String {
        callee:Name "(" argument:Name ")" ";" => format!("{callee}({argument})"),
        "g" name:Name ";" => format!("get:{name}"),
        "{" All "}",
        "{" error ";" "}" => format!("error{:?}", span!().range()),
    }
}

#[test]
fn all_four_methods_apply() {
    let census = Census::default();
    let tokens = |text| lex(text, &census);
    let routine = Calls::all().on_error(|at| at.replace(")")).recover_tokens(tokens("f(a};"));
    assert_recovers(routine, "f(a)", &["3..4 -}@3 +)@4"]);
    assert_recovers(Calls::all().recover_tokens(tokens("{ f a; } f(b);")), "error0..8 f(b)", &["4..5"]);
    assert_recovers(
        Calls::all().recover_tokens(tokens("f( ); f(b")),
        "f(?2) f(b)",
        &["3..4 +Name@2", "9..9 +)@9 +;@9"],
    );
    assert_recovers(Calls::all().repair(false).recover_tokens(tokens("f( ); f(b);")), "panic0..5 f(b)", &["3..4"]);
}

#[test]
fn a_token_that_no_pattern_covers_can_be_deleted() {
    let census = Census::default();
    let recovered = Calls::all().recover_tokens(lex("f(a#);", &census));
    assert_eq!(recovered.errors[0].kind(), &UnexpectedToken);
    assert_recovers(recovered, "f(a)", &["3..4 -?@3"]);
    let routine = Calls::all().on_error(|at| at.delete().filter(|_| at.found().is_none())).repair(false);
    assert_recovers(routine.recover_tokens(lex("f(a#);", &census)), "f(a)", &["3..4 -?@3"]);
}

#[test]
fn a_soft_pattern_is_matched_anew_after_a_repair() {
    let census = Census::default();
    assert_recovers(Calls::all().recover_tokens(lex("g a g g; f(g);", &census)), "get:a get:g f(g)", &["4..5 +;@3"]);
}

#[test]
fn errors_of_the_lexer_and_of_a_pattern_are_reported() {
    let census = Census::default();
    let recovered = Calls::all().try_recover_tokens(try_lex("f$$(a); f(z); $", &census));
    assert_eq!(recovered.errors[0].to_string(), "invalid token: no money");
    let kinds = Vec::from_iter(recovered.errors.iter().map(|error| *error.kind()));
    assert_eq!(kinds, [InvalidToken, Action("no z"), InvalidToken]);
    assert_recovers(recovered, "f(a) panic8..15", &["1..3 -?@1", "10..11", "14..15 -?@14"]);
}

#[test]
fn every_token_is_dropped_and_the_verdict_is_that_of_parse() {
    let census = Census::default();
    for text in jumbles(&["f(a);", "g a;", "a", "g", "z", "(", ")", "{", "}", ";", "#", "$"], 150) {
        let recovered = Calls::all().repair(text.len() < 14).try_recover_tokens(try_lex(&text, &census));
        let parsed = Calls::all().try_parse_tokens(try_lex(&text, &census));
        assert!(recovered.value.is_some(), "{text}");
        assert_eq!(recovered.value.filter(|_| recovered.errors.is_empty()), parsed.ok(), "{text}");
        assert_eq!(census.alive(), 0, "{text}");
    }
}

#[test]
fn tokens_are_not_read_far_ahead_without_need() {
    let census = Census::default();
    let recovered = Calls::all().recover_tokens(lex(&"f(a); f(b; f(c); ".repeat(300), &census));
    assert_eq!(recovered.errors.len(), 300);
    assert!(census.peak() < 10, "{}", census.peak());
}
