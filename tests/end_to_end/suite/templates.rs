//! Rules with parameters, and `#[inline]` rules.

use std::collections::BTreeMap;

use lr_runtime::Span;

grammar! {
    parser Templates;
    start Nested, Map, Mixed, Located;
    skip " +";
    token Name = "[a-z]+";
    token Int: i64 = "[0-9]+";

    rule Parens<X> -> X { "(" X ")" }
    rule Pair<K, Separator, V> -> (K, V) { K Separator V }
    rule Dictionary<K, V> -> BTreeMap<K, V> {
        pairs:Pair<K, ":", V>* %% "," => pairs.into_iter().collect::<BTreeMap<K, V>>(),
    }
    rule Reversed<X> -> Vec<X> { () => Vec::<X>::new(), first:X mut rest:Reversed<X> => { rest.push(first); rest } }
    rule OrDefault<X> -> X { X, "_" => X::default() }
    rule Ignored<X> { "<" X ">" }
    rule At<X> -> (Span, X) { x:X => (span!(), x) }

    rule Nested -> Vec<i64> { Parens<Parens<Reversed<OrDefault<Int>>>> }
    rule Map -> BTreeMap<&'src str, Vec<i64>> { Dictionary<Name, Parens<Int+>> }
    rule Mixed -> (i64, &'src str) { Ignored<(Int | Name "!")> Parens<(Name key:Int)> Parens<("x" | Name)> }
    rule Located -> (Span, Option<i64>) { "@" At<Int?> }
}

#[test]
fn instances_nest_and_recurse() {
    assert_eq!(Templates::nested().parse("((1 _ 3))"), Ok(vec![3, 0, 1]));
}

#[test]
fn parameters_stand_for_their_types() {
    assert_eq!(Templates::map().parse("a: (1 2), b: (3),"), Ok(BTreeMap::from([("a", vec![1, 2]), ("b", vec![3])])));
}

#[test]
fn arguments_are_any_symbols() {
    assert_eq!(Templates::mixed().parse("<a!> (b 7) (x)"), Ok((7, "x")));
    assert_eq!(Templates::located().parse("@ 12 "), Ok((Span::new(2, 4), Some(12))));
    assert_eq!(Templates::located().parse("@  "), Ok((Span::new(1, 1), None)));
}

grammar! {
    parser Inline<'l>(log: &'l mut Vec<&'static str>);
    start Expr, Op;
    token Int: i64 = "[0-9]+";
    left "+" "-";
    left "*";
    right "^";
    precedence NEG;

    rule Expr -> i64 {
        l:Expr op:Op r:Expr => { log.push("binary"); op(l, r) }
        (l, r):Infix<Expr, "^"> => l.pow(r as u32),
        Negated<Expr, "-">,
        n:Int => { log.push("int"); n }
    }
    #[inline]
    rule Op -> fn(i64, i64) -> i64 {
        "+" => { log.push("op"); |l, r| l + r }
        "-" => |l, r| l - r,
        "*" => |l, r| l * r,
    }
    #[inline]
    rule Infix<X, Operator> -> (X, X) { X Operator X }
    rule Negated<X, Sign> -> X { #[prec(NEG)] Sign x:X => -x }
}

#[test]
fn precedence_sees_through_inline_rules_and_parameters() {
    for (text, value) in [("1+2*3", 7), ("9-3-2", 4), ("2*2^3^2", 1024), ("-2^2", 4)] {
        assert_eq!(Inline::expr(&mut Vec::new()).parse(text), Ok(value), "{text}");
    }
}

#[test]
fn an_inline_action_runs_when_the_enclosing_alternative_is_reduced() {
    let mut log = Vec::new();
    assert_eq!(Inline::expr(&mut log).parse("1+2"), Ok(3));
    assert_eq!(log, ["int", "int", "op", "binary"]);
}

#[test]
fn an_inline_rule_can_be_an_entry_point() {
    assert_eq!(Inline::op(&mut Vec::new()).parse("*").map(|op| op(6, 7)), Ok(42));
}

#[test]
fn a_silent_argument_has_its_value_where_the_type_names_its_parameter() {
    grammar! {
        parser Quiet;
        start Order, Marks, Both;
        token Int: u8 = "[0-9]";
        rule Parens<X> -> X { "(" X ")" }
        rule Bracketed<X> -> Vec<X> { "[" X* % "," "]" }
        rule Around<Mark, X> -> X { Mark X Mark }
        rule Marked<Mark> -> (Mark, u8) { Mark Around<Mark, Int> }
        rule Mark { "!" }

        rule Order -> &'static str { Parens<("asc" | "desc")> }
        rule Marks -> (Vec<()>, Option<()>) { Bracketed<Mark> Parens<Mark?> }
        rule Both -> ((&'static str, u8), u8) { Marked<"*"> Around<"*", Int> }
    }
    assert_eq!(Quiet::order().parse("(desc)"), Ok("desc"));
    assert_eq!(Quiet::marks().parse("[!,!]()"), Ok((vec![(), ()], None)));
    assert_eq!(Quiet::both().parse("**1**2*"), Ok((("*", 1), 2)));
}
