use std::borrow::Cow;
use std::path::Path;

use lr_runtime::ErrorKind;

use crate::grammar::Json;
use crate::strings::LoneSurrogate;
use crate::tree::Value;
use crate::{check, files};

fn parse(text: &str) -> Value<'_> {
    Json::value().parse(text).unwrap_or_else(|error| panic!("{}", error.render(text)))
}

#[test]
fn builds_every_kind_of_value() {
    let items = vec![Value::Null, Value::Bool(true), Value::Bool(false), Value::Number(-150.0)];
    let members = vec![
        ("a".into(), Value::Array(items)),
        ("b".into(), Value::Object(vec![])),
        ("a".into(), Value::String("".into())),
    ];
    assert_eq!(parse(" {\"a\": [null, true, false, -1.5E+2],\r\n\t\"b\": {}, \"a\": \"\"} "), Value::Object(members));
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    assert!(matches!(parse("\"naïve\""), Value::String(Cow::Borrowed("naïve"))));
}

#[test]
fn resolves_escapes() {
    let cases = [
        (r#""\"\\\/\b\f\n\r\t""#, "\"\\/\u{8}\u{c}\n\r\t"),
        (r#""é\u00e9\u0000é""#, "éé\0é"),
        (r#""\uD834\uDd1e!""#, "\u{1D11E}!"),
        (r#""\\u0041""#, r"\u0041"),
    ];
    for (text, string) in cases {
        assert_eq!(parse(text), Value::String(string.into()), "{text}");
    }
}

#[test]
fn refuses_half_a_surrogate_pair() {
    let cases = [(r#""\uD834""#, 0xD834), (r#""\uD834\u0041""#, 0xD834), (r#""\uDD1E\uD834""#, 0xDD1E)];
    for (text, unit) in cases {
        let error = Json::value().parse(text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Action(LoneSurrogate(found)) if *found == unit), "{text}");
    }
}

#[test]
fn refuses_what_the_rfc_does_not_allow() {
    let structures = ["", "[", "[1,]", "[,1]", "[1 2]", "{\"a\"}", "{\"a\":1,}", "{1:2}", "1 1", "\u{a0}1", "1 // c"];
    let tokens = ["01", "1.", ".5", "+1", "1e", "-", "NaN", "True", "'a'", "\"a", "\"\t\"", r#""\x""#, r#""\u12""#];
    for text in structures.into_iter().chain(tokens) {
        assert!(Json::value().parse(text).is_err(), "{text}");
    }
}

#[test]
fn an_error_names_the_file_and_the_position() {
    let message = check(Path::new("list.json"), "[1,\n 2,]").unwrap_err();
    assert!(message.starts_with("error: ") && message.contains("list.json:2:4"), "{message}");
}

#[test]
fn deep_nesting_is_parsed_or_refused() {
    let text = "[".repeat(9_990) + &"]".repeat(9_990);
    let summary = files::on_large_stack(|| check(Path::new("deep.json"), &text)).unwrap();
    assert_eq!(summary.unwrap(), "ok, values: 9990");

    let error = Json::value().parse(&"[".repeat(5_000_000)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    assert_eq!(parse("\u{feff}[1,\r\n2]"), parse("[1,\n2]\n"));
    assert!(check(Path::new("test"), "\u{feff}[\"é\" 1]").unwrap_err().contains("test:1:6"));
    assert!(check(Path::new("test"), "\u{feff}[1,\r\n2\r\n").unwrap_err().contains("test:2:2"));
}
