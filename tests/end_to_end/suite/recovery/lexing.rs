//! Invalid characters, tokens whose values fail, soft tokens and modes.

use lr_runtime::ErrorKind::{Action, InvalidToken};

use super::{Lines, Sum, assert_recovers, jumbles, told};

#[test]
fn a_run_of_invalid_characters_is_one_error() {
    let recovered = Sum::expr().repair(false).recover("€$a + $ 🦀🦀 b$");
    assert!(recovered.errors.iter().all(|error| *error.kind() == InvalidToken));
    assert_recovers(recovered, "(a+b)", &["0..4 -?@0", "8..9 -?@8", "10..18 -?@10", "20..21 -?@20"]);
}

#[test]
fn a_gap_that_invalid_characters_leave_is_no_second_error() {
    assert_recovers(Sum::expr().recover("a $ b"), "(a+b)", &["2..3 -?@2 ++@3"]);
}

#[test]
fn invalid_characters_are_reported_inside_what_is_repaired_or_skipped() {
    assert_recovers(Sum::expr().recover("a ) $ ) + b"), "(a+b)", &["2..3 -)@2 -)@6", "4..5 -?@4"]);
    assert_recovers(Lines::productions().recover("1 $ 2;"), "error<1 $ 2;>", &["0..1", "2..3 -?@2"]);
}

grammar! {
    parser Bytes;
    type Error = &'static str;
    skip " +";
    #[insert(0)]
    token Int: u8 = "[0-9]+";
    token Hex: u8 = "#[0-9]+" => text!()[1..].parse().map_err(|_| "bad hex")?;
    rule All -> String { all:Item+ % "," => all.join(" ") }
    #[recover(format!("<{}>", text!()))]
    rule Item -> String { "(" n:(Int | Hex) ")" => n.to_string() }
}

#[test]
fn a_token_that_cannot_be_converted_gives_way_to_its_inserted_value() {
    let text = "(1), (300), (2)";
    let recovered = Bytes::all().recover(text);
    assert_eq!(recovered.errors[0].to_string(), Bytes::all().parse(text).unwrap_err().to_string());
    assert_recovers(recovered, "1 0 2", &["6..9 -Int@6 +Int@9"]);
    assert_recovers(Bytes::all().repair(false).recover(text), "1 <(300)> 2", &["6..9 -Int@6"]);
}

#[test]
fn a_repair_is_abandoned_when_a_token_in_it_cannot_be_converted() {
    // The plan was to insert `div`, keep two numbers, and insert `;`.
    let recovered = Lines::plain().recover("300 2 div 6 3;");
    assert_eq!(told(&recovered)[..2], ["0..3 +div@0", "0..3 -Int@0"]);
    assert!(recovered.value.is_some());
}

#[test]
fn a_failed_action_of_a_token_unwinds() {
    let recovered = Bytes::all().recover("(1), (#300), (2)");
    assert_eq!(recovered.errors[0].kind(), &Action("bad hex"));
    assert_recovers(recovered, "1 <(#300)> 2", &["6..10"]);
}

grammar! {
    parser Script;
    skip " +";
    token Name = "[a-z]+";
    token Regex = "/[^/]+/";
    soft "get" Regex;
    mode Text { token Chars = r#"[^"$]+"#; }
    left "/";

    rule All -> String { all:Stmt* => all.join(" ") }
    #[recover(format!("<{}>", text!()))]
    rule Stmt -> String { "get" name:Name ";" => format!("get:{name}"), "say" Expr ";" }
    rule Expr -> String {
        l:Expr "/" r:Expr => format!("({l} over {r})"),
        word:(Name | Regex) => word.to_uppercase(),
        "\"" parts:Part* "\"" => parts.concat(),
    }
    rule Part -> String { chars:Chars => chars.to_owned(), "${" Expr "}" }
}

#[test]
fn a_repair_decides_how_soft_tokens_after_it_are_read() {
    assert_recovers(Script::all().recover("say a get get; say b;"), "A get:get B", &["6..9 +;@5"]);
    assert_recovers(Script::all().recover("/a b/; get c;"), "/A B/ get:c", &["0..1 +say@0"]);
}

#[test]
fn a_repair_may_enter_or_leave_a_mode() {
    assert_recovers(Script::all().recover(r#"say "a ${ b " ; "#), "a B ", &["12..13 +}@11"]);
    assert_recovers(Script::all().recover(r#"say "a ${ "b"#), "a b", &[r#"12..12 +"@12 +}@12 +"@12 +;@12"#]);
    assert_recovers(Script::all().recover(r#"say "1 $ 2";"#), "1  2", &["7..8 -?@7"]);
}

#[test]
fn any_text_is_recovered_from_where_the_parser_steers_the_lexer() {
    for text in jumbles(&["say", "get", "a", ";", ";", "/", "\"", "${", "}", "$", "é"], 150) {
        let recovered = Script::all().repair(text.len() < 12).recover(&text);
        assert_eq!(recovered.errors.is_empty(), Script::all().parse(&text).is_ok(), "{text}");
        assert!(recovered.value.is_some(), "{text}");
        assert!(recovered.errors.iter().all(|error| text.get(error.span().range()).is_some()), "{text}");
    }
}
