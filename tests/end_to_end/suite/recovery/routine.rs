//! `.on_error(…)`.

use lr_runtime::ErrorKind::{UnexpectedEnd, UnexpectedToken};
use lr_runtime::Span;

use super::{Lines, Sum, assert_recovers};

#[test]
fn the_routine_of_the_textbook_deletes_a_bracket_and_supplies_an_operand() {
    let recovered = Sum::expr()
        .on_error(|at| match at.is(")") {
            true => Some(at.delete()?.message("unbalanced right parenthesis")),
            false => Some(at.insert("Id")?.message("missing operand")),
        })
        .recover("id + )");
    let said = Vec::from_iter(recovered.errors.iter().map(|error| (*error.kind(), error.to_string())));
    assert_eq!(
        said,
        [(UnexpectedToken, "unbalanced right parenthesis".into()), (UnexpectedEnd, "missing operand".into())]
    );
    assert_recovers(recovered, "(id+?)", &["5..6 -)@5", "6..6 +Id@6"]);
}

#[test]
fn the_routine_sees_what_was_found_and_expected() {
    let mut seen = Vec::new();
    let recovered = Sum::expr()
        .on_error(|at| {
            let expected = Vec::from_iter(at.expected().map(|terminal| terminal.name()));
            seen.push((at.found().unwrap().name(), at.span(), expected, at.expects(")"), at.expects("]")));
            at.replace(")")
        })
        .recover("(a ] + b");
    assert_eq!(seen, [("]", Span::new(3, 4), vec!["+", "*", ")"], true, false)]);
    assert_eq!(recovered.errors[0].to_string(), "expected one of `+`, `*`, or `)`, found `]`");
    assert_recovers(recovered, "(a+b)", &["3..4 -]@3 +)@4"]);
}

#[test]
fn a_fix_that_cannot_work_is_not_offered() {
    let mut offers = Vec::new();
    let recovered = Lines::plain()
        .on_error(|at| {
            offers.extend([at.insert("Int"), at.insert(";"), at.insert("nonsense"), at.delete(), at.replace("Int")]);
            None
        })
        .recover("div 1");
    assert_eq!((recovered.value, offers.len(), offers.iter().flatten().count()), (None, 5, 0));
}

#[test]
fn a_fix_that_was_kept_from_another_error_is_ignored() {
    let mut kept = None;
    let recovered = Sum::expr().on_error(|at| std::mem::replace(&mut kept, at.delete())).recover("a + + b * c * (d");
    assert_recovers(recovered, "(a+((b*c)*d))", &["4..5 -+@4", "16..16 +)@16"]);
}

#[test]
fn a_routine_that_always_inserts_is_overruled() {
    let recovered = Sum::expr().on_error(|at| at.insert("+").or(at.insert("Id"))).recover("a ) + b");
    assert_eq!(recovered.errors.len(), 17);
    assert_eq!(recovered.errors[16].repairs()[0].to_string(), "delete `)`");
    assert_eq!(recovered.value.unwrap().matches('?').count(), 8);
}

#[test]
fn a_name_that_a_literal_and_a_token_share_inserts_the_literal_if_it_fits() {
    grammar! {
        parser Namesakes;
        token String = "'[a-z]*'";
        rule Start -> &'static str {
            "<" String ">" => "token",
            "<" "String" ">" => "literal",
            "(" String ")" => "token",
        }
    }
    let mended = |text| Namesakes::start().on_error(|at| at.insert("String")).repair(false).recover(text).value;
    assert_eq!([mended("<>"), mended("()")], [Some("literal"), Some("token")]);
}
