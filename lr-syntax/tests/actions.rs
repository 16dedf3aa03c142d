//! Where an action ends, and what is found in it.

mod support;

use lr_syntax::model::LocationKind;
use support::{model, tokens};

const NEED_A_COMMA: &[&str] = &[
    "a < b",
    "a << b > c",
    "a | b",
    "a || b",
    "f::<A, B>(x)",
    "x.collect::<Result<Vec<_>, Box<dyn Fn(A) -> B>>>()?",
    "x as T<A, B>",
    "x as *const m::T<A, B>",
    "x as &'a mut dyn T<A, B>",
    "x as fn(A) -> T<A, B>",
    "x as u8 | y",
    "x as u8 <= Y",
    "x as $",
    "<A as B<C, D>>::f(x)",
    "1 + <<A as B<C, D>>::E as F<G, H>>::f",
    "|a, b| a | b",
    "move |a: T<A, B>, b| -> T<A, B> { a }",
    "|| -> T<A, B> { a }",
    "for<'a, 'b> |a: &'a A, b: &'b B| a",
    "return |a, b| a",
    "x? | y",
    "m![] | y",
    "S { a, b }",
    "S::<A, B> { a }",
    "&raw const X",
    "&mut X",
    "1 + if a { B } else { C }",
    "{ a }.f::<A, B>()",
    "match a { _ => b }? + 1",
    "unsafe { a } as T<A, B>",
    "a..=B",
    // Half typed.
    "a.",
    "a +",
    "a b",
    "S::",
    "f::<",
    "|a",
    "if a",
    "if a { b } else",
    "match",
    "x as",
];

const BLOCK_LIKE: &[&str] = &[
    "{ a; b }",
    "unsafe { a }",
    "const { 1 }",
    "loop { a }",
    "'outer: loop { a }",
    "'done: { a }",
    "if a < b { c }",
    "if a { b } else if c { d } else { e }",
    "if { a } { b } else { c }",
    "if unsafe { a } { b } else { c }",
    "if if a { b } else { c } { d } else { e }",
    "if let S { a } | T { a } = b && let 1..=2 = c { d } else { e }",
    "if m! { a } { b }",
    "match f::<A, B>() { a => b, c => d }",
    "match match a { _ => b } { _ => c }",
    "while let Some(a) = b { c }",
    "for S { a } in b { c }",
    "for a in 0.. { b }",
];

const NEXT: &[&str] =
    &[r#""b" => 2"#, r#"("b" | "c") => 2"#, r#"x:"b" => x > 2"#, r#"#[prefer(shift)] "b" => 2 | 3"#, "=> 2"];

fn assert_ends(body: &str, separator: &str) {
    for next in NEXT {
        let source = format!(r#"parser P; rule A {{ "a" => {body} {separator} {next} }}"#);
        let actions = model(tokens(&source)).actions;
        assert_eq!(actions.len(), 2, "{source}");
        assert_eq!(actions[0].body.to_string(), tokens(body).to_string(), "{source}");
    }
    let last = model(tokens(&format!(r#"parser P; rule A {{ "a" => {body} {separator} }}"#)));
    assert_eq!(last.actions[0].body.to_string(), tokens(body).to_string());
}

#[test]
fn a_comma_ends_an_action() {
    NEED_A_COMMA.iter().chain(BLOCK_LIKE).for_each(|body| assert_ends(body, ","));
}

#[test]
fn a_block_like_action_needs_no_comma() {
    BLOCK_LIKE.iter().for_each(|body| assert_ends(body, ""));
}

#[test]
fn early_exits_are_found() {
    let cases = [
        ("f(x)", false),
        ("println!()", true),
        ("if !(a != (b)) { std::vec![std::format!(\"?\")] } else { std::unreachable!() }", false),
        ("(span!(), text!(x))", false),
        ("{ [f(x?)] }", true),
        ("vec![{ return Err(e) }]", true),
        ("bail!(\"no\")", true),
        ("mine::vec![]", true),
        ("tracing::span!()", true),
        ("span!(Level::INFO, \"x\")", true),
    ];
    for (body, may_fail) in cases {
        let model = model(tokens(&format!(r#"parser P; rule A {{ x:"a" => {body} }}"#)));
        assert_eq!(model.actions[0].may_fail, may_fail, "{body}");
    }
}

#[test]
fn locations_are_collected_once_each() {
    let model = model(tokens(
        r#"parser P; rule A { "(" x:"a" (y, z):("b" "c") => S {
            a: span!(), b: format!("{}", text![z]), c: [span!(x), span!(), span!(x)], d: log::span!(q), e: text!(1, 2),
        } }"#,
    ));
    let found: Vec<_> =
        model.actions[0].locations.iter().map(|at| (at.kind, at.subject.as_ref().map(|bound| bound.1))).collect();
    assert_eq!(found, [(LocationKind::Span, None), (LocationKind::Text, Some(2)), (LocationKind::Span, Some(1))]);
}
