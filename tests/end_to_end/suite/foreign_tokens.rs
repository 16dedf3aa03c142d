//! `extern` tokens, under `parse_tokens` and `try_parse_tokens`.

use std::ops::Range;

use lr_runtime::ErrorKind::{Action, InvalidToken, TooDeep, UnexpectedEnd, UnexpectedToken};
use lr_runtime::Span;

use crate::support::{END, assert_error};

/// Deliberately not `Clone`.
#[derive(Debug)]
enum Tok<'src> {
    Plus,
    Open,
    Close,
    Word(&'src str),
    Int(i64),
    Text(String),
    Pair(i64, i64),
    Stray,
}

fn lex(text: &str) -> impl Iterator<Item = (Tok<'_>, Range<usize>)> {
    text.split(' ').filter(|word| !word.is_empty()).map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let token = match (word, word.split_once(',')) {
            ("+", _) => Tok::Plus,
            ("(", _) => Tok::Open,
            (")", _) => Tok::Close,
            ("@", _) => Tok::Stray,
            (_, Some((left, right))) => Tok::Pair(left.parse().unwrap(), right.parse().unwrap()),
            _ if word.starts_with('\'') => Tok::Text(word[1..].to_owned()),
            _ => word.parse().map_or(Tok::Word(word), Tok::Int),
        };
        (token, start..start + word.len())
    })
}

grammar! {
    parser Sums;
    type Error = &'static str;
    start Sum, Located;
    extern Tok<'src> {
        "+" = Tok::Plus,
        "(" = Tok::Open,
        Close = Tok::Close,
        "get" = Tok::Word("get"),
        Name: &'src str = Tok::Word(word) => word,
        #[label("a number")]
        Int: i64 = Tok::Int(n) if n >= 0 => if n > 999 { return Err("too big") } else { n },
        Text: String = Tok::Text(text) if !text.is_empty() || text.len() > 5 => text,
        Positive: i64 = Tok::Pair(n, _) | Tok::Pair(_, n) if n > 0 => n,
    }
    left "+";
    rule Sum -> String {
        l:Sum "+" r:Sum => format!("[{l}+{r}]"),
        "(" Nothing Sum Close,
        "(" Nothing error Close => "?".to_owned(),
        "get" name:Name => format!("get:{name}"),
        name:Name => name.to_owned(),
        n:(Int | Positive) => n.to_string(),
        Text,
    }
    rule Nothing { () }
    rule Located -> (Span, Span) { "+" sum:Sum Close? => (span!(), span!(sum)) }
}

const OPERAND: &[&str] = &["(", "get", "Name", "Int", "Text", "Positive"];

#[test]
fn tokens_give_up_their_payloads() {
    assert_eq!(Sums::sum().parse_tokens(lex("a + ( 1 + 'text )")).unwrap(), "[a+[1+text]]");
}

#[test]
fn patterns_are_tried_in_order() {
    assert_eq!(Sums::sum().parse_tokens(lex("get got")).unwrap(), "get:got");
    assert_error(Sums::sum().parse_tokens(lex("get get")), UnexpectedToken, 4..7, &["Name"]);
}

#[test]
fn a_guard_chooses_among_the_alternatives_of_its_pattern() {
    assert_eq!(Sums::sum().parse_tokens(lex("-1,2 + 3,4")).unwrap(), "[2+3]");
}

#[test]
fn a_token_that_no_pattern_covers_is_unexpected() {
    assert_error(Sums::sum().parse_tokens(lex("a + @")), UnexpectedToken, 4..5, OPERAND);
    assert_error(Sums::sum().parse_tokens(lex("-1")), UnexpectedToken, 0..2, OPERAND);
}

#[test]
fn expected_sets_are_exact_after_default_reductions() {
    assert_error(Sums::sum().parse_tokens(lex("a + b )")), UnexpectedToken, 6..7, &["+", END]);
    assert_error(Sums::sum().parse_tokens(lex("( a + b  ")), UnexpectedEnd, 7..7, &["+", "Close"]);
    assert_error(Sums::sum().parse_tokens(lex("")), UnexpectedEnd, 0..0, OPERAND);
    let deep = "( a + ".repeat(300) + "b c";
    assert_error(Sums::sum().parse_tokens(lex(&deep)), UnexpectedToken, 1802..1803, &["+", "Close"]);
}

#[test]
fn parse_neither_takes_nor_expects_the_error_symbol() {
    assert_error(Sums::sum().parse_tokens(lex("( + )")), UnexpectedToken, 2..3, OPERAND);
}

#[test]
fn spans_and_failures_have_the_ranges_of_the_tokens() {
    assert_eq!(Sums::located().parse_tokens(lex(" + a + b ")), Ok((Span::new(1, 8), Span::new(3, 8))));
    assert_error(Sums::sum().parse_tokens(lex("a + 1000")), Action("too big"), 4..8, &[]);
    assert_error(Sums::sum().max_depth(3).parse_tokens(lex("( ( a ) )")), TooDeep, 4..5, &[]);
}

#[test]
fn an_error_of_the_lexer_keeps_its_span_and_message() {
    fn message(error: impl std::fmt::Debug) -> String {
        let result = Sums::sum().try_parse_tokens([(Ok(Tok::Int(1)), 0..1), (Err(error), 2..5)]);
        assert_error(result.clone(), InvalidToken, 2..5, &["+", END]);
        result.unwrap_err().to_string()
    }
    assert_eq!(message(()), "invalid token");
    assert_eq!(message(r#"bad "\" here"#), r#"invalid token: bad "\" here"#);
    assert_eq!(message(Some(3)), "invalid token: Some(3)");
}
