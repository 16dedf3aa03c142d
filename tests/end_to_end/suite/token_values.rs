//! The values of tokens: spellings, text, conversions and actions.

use std::str::FromStr;

use lr_runtime::ErrorKind::{Action, InvalidToken, UnexpectedToken};
use lr_runtime::Span;

use crate::support::{END, assert_error};

#[test]
fn a_literal_gives_a_spelling_that_outlives_the_input() {
    grammar! {
        parser Sign;
        rule Start -> &'static str { "+", "-" }
    }
    let sign = Sign::start().parse(&String::from("-"));
    assert_eq!(sign, Ok("-"));
}

#[test]
fn a_pattern_gives_a_slice_of_the_input() {
    grammar! {
        parser Words;
        token Word = "[a-z]+";
        rule Start -> &'src str { "<" Word ">" }
    }
    let text = String::from("<abc>");
    assert!(std::ptr::eq(Words::start().parse(&text).unwrap(), &text[1..4]));
}

grammar! {
    parser Bytes;
    skip " ";
    #[label("a byte")]
    token Byte: u8 = "[0-9]+";
    rule List -> Vec<u8> { "[" Byte* "]" }
}

#[test]
fn a_typed_token_is_converted() {
    assert_eq!(Bytes::list().parse("[0 255 007]"), Ok(vec![0, 255, 7]));
}

#[test]
fn a_failed_conversion_is_an_invalid_token_that_names_the_cause() {
    assert_error(Bytes::list().parse("[1 256]"), InvalidToken, 3..6, &["Byte", "]"]);
    assert_eq!(
        Bytes::list().parse("[256]").unwrap_err().to_string(),
        "cannot read this as a byte: number too large to fit in target type"
    );
}

#[test]
fn a_conversion_fails_even_if_nothing_uses_its_value() {
    grammar! {
        parser Check;
        token Byte: u8 = "[0-9]+";
        rule Start { Byte }
    }
    assert_eq!(Check::start().parse("255"), Ok(()));
    assert_error(Check::start().parse("256"), InvalidToken, 0..3, &["Byte"]);
}

#[test]
fn a_conversion_error_needs_no_display() {
    #[derive(Debug, PartialEq)]
    struct Even;
    struct Odd;
    impl FromStr for Even {
        type Err = Odd;
        fn from_str(text: &str) -> Result<Self, Odd> {
            if text.len().is_multiple_of(2) { Ok(Even) } else { Err(Odd) }
        }
    }
    grammar! {
        parser Parity;
        token Run: Even = "x+";
        rule Start -> Even { Run }
    }
    assert_eq!(Parity::start().parse("xx"), Ok(Even));
    assert_error(Parity::start().parse("xxx"), InvalidToken, 0..3, &["Run"]);
}

#[test]
fn a_token_action_sees_its_text_and_span_and_may_fail() {
    fn unquote(text: &str) -> Result<&str, &'static str> {
        Some(text.trim_matches('\'')).filter(|inner| !inner.is_empty()).ok_or("empty")
    }
    grammar! {
        parser Quotes;
        type Error = String;
        skip " ";
        token Quoted: (&'src str, Span) = "'[^']*'" => (unquote(text!())?, span!());
        rule All -> Vec<(&'src str, Span)> { Quoted* }
    }
    assert_eq!(Quotes::all().parse(" 'a' 'é'"), Ok(vec![("a", Span::new(1, 4)), ("é", Span::new(5, 9))]));
    assert_error(Quotes::all().parse("'a' '' 'b'"), Action("empty".into()), 4..6, &[]);
}

#[test]
fn a_token_action_runs_once_when_the_token_is_shifted() {
    grammar! {
        parser Logger<'l>(log: &'l mut String);
        token Digit: () = "[0-9]" => log.push_str(text!());
        rule Pair { Item Item }
        rule Item { Digit => log.push('r') }
    }
    let mut log = String::new();
    assert_eq!(Logger::pair(&mut log).parse("12"), Ok(()));
    assert_eq!(log, "1r2r");

    log.clear();
    assert_error(Logger::pair(&mut log).parse("123"), UnexpectedToken, 2..3, &[END]);
    assert!(log == "1r2" || log == "1r2r", "{log}");
}
