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
