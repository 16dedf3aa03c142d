//! Functions that continue a match: `with scanner`.

use std::cell::Cell;

use lr_runtime::ErrorKind::{InvalidToken, UnexpectedEnd};

use crate::support::assert_error;

thread_local! {
    static COMMENT_SCANS: Cell<usize> = const { Cell::new(0) };
}

fn comment(_opener: &str, rest: &str) -> Option<usize> {
    COMMENT_SCANS.set(COMMENT_SCANS.get() + 1);
    rest.find("*/").map(|position| position + 2)
}

fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", "#".repeat(opener.len() - 2));
    rest.find(&closer).map(|position| position + closer.len())
}

grammar! {
    parser Scanned;
    skip " +";
    skip r"/\*" with comment;
    token Raw: String = r#"r#*""# with self::raw_string => text!().to_uppercase();
    token Operator = "[/*+]+";
    rule Tokens -> Vec<String> { Token* }
    rule Token -> String { Raw, op:Operator => op.to_string() }
}

#[test]
fn a_scanner_continues_a_skip_or_a_token() {
    assert_eq!(Scanned::tokens().parse("+ /* a é */ *").unwrap(), ["+", "*"]);
    assert_eq!(Scanned::tokens().parse(r###"r##"a"#b"## r"c""###).unwrap(), [r###"R##"A"#B"##"###, r#"R"C""#]);
}

#[test]
fn a_pattern_with_a_scanner_beats_a_longer_one_without() {
    assert_eq!(Scanned::tokens().parse("/*++*/+ /+*").unwrap(), ["+", "/+*"]);
}

#[test]
fn a_scanner_that_refuses_makes_an_invalid_token() {
    for text in ["+ r#\"a\"", "+ /* * /"] {
        let error = Scanned::tokens().parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span().start, error.expected().len()), (&InvalidToken, 2, 3));
    }
}

#[test]
fn a_scanner_is_not_called_for_each_unclosed_opener() {
    COMMENT_SCANS.set(0);
    assert_eq!(Scanned::tokens().parse(&"/* ".repeat(350_000)).unwrap_err().kind(), &InvalidToken);
    // Finding the expected set may read the input a second time.
    assert!(COMMENT_SCANS.get() <= 2, "{} scans", COMMENT_SCANS.get());
}

#[test]
fn a_scanner_that_returns_a_bad_length_makes_an_invalid_token() {
    fn counted(matched: &str, _rest: &str) -> Option<usize> {
        matched.trim_end_matches(':').parse().ok()
    }
    grammar! {
        parser Counted;
        token Field = "[0-9]+:" with counted;
        rule Start -> &'src str { Field }
    }
    assert_eq!(Counted::start().parse("0:"), Ok("0:"));
    assert_eq!(Counted::start().parse("2:é"), Ok("2:é"));
    for text in ["1:é", "3:é", &format!("{}:é", usize::MAX)] {
        let error = Counted::start().parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (&InvalidToken, 0), "{text}");
        assert!(text.get(error.span().range()).is_some(), "{error:?}");
    }
    assert_error(Counted::start().parse(""), UnexpectedEnd, 0..0, &["Field"]);
}
