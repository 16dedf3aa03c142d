//! Tokens that match only where the parser can accept them.

use lr_runtime::ErrorKind;

use crate::support::assert_error;

grammar! {
    parser Script;
    start Expr, Type, Member;
    skip " +";
    token Name = "[a-z]+";
    token Regex = "/[^/]+/";
    soft "get" ">>" Regex;
    left ">>";
    left "/";

    rule Expr -> String {
        l:Expr "/" r:Expr => format!("({l} over {r})"),
        l:Expr ">>" r:Expr => format!("({l} shifted {r})"),
        name:Name => name.to_owned(),
        regex:Regex => format!("regex {regex}"),
    }
    rule Type -> usize { Name => 0, Name "<" inner:Type ">" => inner + 1 }
    rule Member -> (bool, &'src str) { getter:"get"? name:Name => (getter.is_some(), name) }
}

#[test]
fn a_soft_keyword_is_a_name_where_only_that_fits() {
    assert_eq!(Script::expr().parse("get / getter").unwrap(), "(get over getter)");
    assert_eq!(Script::member().parse("get get"), Ok((true, "get")));
    assert_error(Script::member().parse("get"), ErrorKind::UnexpectedEnd, 3..3, &["Name"]);
}

#[test]
fn a_soft_operator_falls_apart_where_brackets_close() {
    assert_eq!(Script::r#type().parse("a<b<c<d>>>"), Ok(3));
    assert_eq!(Script::expr().parse("a>>b").unwrap(), "(a shifted b)");
}

#[test]
fn a_regex_literal_stands_only_where_an_operand_may() {
    assert_eq!(Script::expr().parse("a /b/ c").unwrap(), "((a over b) over c)");
    assert_eq!(Script::expr().parse("/b/ / c").unwrap(), "(regex /b/ over c)");
}

#[test]
fn a_soft_token_that_nothing_can_replace_is_named_in_the_error() {
    grammar! {
        parser Alone;
        soft "b";
        rule Pair { "a" "b" }
    }
    assert_error(Alone::pair().parse("b"), ErrorKind::UnexpectedToken, 0..1, &["a"]);
    assert_eq!(Alone::pair().parse("abb").unwrap_err().to_string(), "expected end of input, found `b`");
}

#[test]
fn reductions_without_lookahead_make_no_token_fit() {
    grammar! {
        #![algorithm(lr0)]
        parser Nest;
        token Word = "[a-z]+";
        soft ">>" "end";
        rule Start -> &'src str { Value "." => text!(), Value ">>" "end" => "shifted" }
        rule Value { Word, "<" Value ">" }
    }
    assert_eq!(Nest::start().parse("<<end>>."), Ok("<<end>>."));
    assert_eq!(Nest::start().parse("<end>>>end"), Ok("shifted"));
}

#[test]
fn nonassoc_keeps_a_soft_operator_from_fitting() {
    grammar! {
        parser Chain;
        soft "==";
        nonassoc "==";
        rule Start -> bool { Expr => false, Expr "=" "=" "x" => true }
        rule Expr { "x", Expr "==" Expr }
    }
    assert_eq!((Chain::start().parse("x==x"), Chain::start().parse("x==x==x")), (Ok(false), Ok(true)));
}

#[test]
fn the_scanner_of_a_soft_token_runs_only_where_that_fits() {
    fn until_slash(_: &str, rest: &str) -> Option<usize> {
        assert!(!rest.contains("never"));
        rest.find('/').map(|slash| slash + 1)
    }
    grammar! {
        parser Scanned;
        token Name = "[a-z]+";
        token Regex = "/=?" with until_slash;
        soft Regex;
        rule Terms -> Vec<&'src str> { (Name | Regex)+ % ("/" | "/==") }
    }
    assert_eq!(Scanned::terms().parse("a/never/==b"), Ok(vec!["a", "never", "b"]));
    assert_eq!(Scanned::terms().parse("/==a//b"), Ok(vec!["/==a/", "b"]));
    assert_error(Scanned::terms().parse("a//b"), ErrorKind::InvalidToken, 2..3, &["Name", "Regex"]);
}

#[test]
fn after_a_repair_the_rest_is_lexed_for_the_repaired_parser() {
    let recovered = Script::r#type().recover("a<b c<d>>>");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(3), 1));
    let recovered = Script::expr().recover("a $ /b/ get");
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("((a over b) over get)"), 1));
}
