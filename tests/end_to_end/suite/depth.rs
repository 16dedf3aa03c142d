//! `max_depth`: the depth is the number of symbols on the stack, and a list counts once.

use lr_runtime::ErrorKind::{TooDeep, UnexpectedEnd};

use crate::support::{TINY_STACK, assert_error, nested, on_stack};

grammar! {
    parser Shapes;
    start Nest, Right, Left, List, Separated, Empties, Nothing;
    rule Nest -> usize { "x" => 0, "(" depth:Nest ")" => depth + 1 }
    rule Right { "x", "x" Right }
    rule Left { "x", Left "x" }
    rule List -> usize { "(" items:"x"* ")" => items.len() }
    rule Separated -> usize { "(" items:"x"+ %% "," ")" => items.len() }
    rule Empties { "x" Nothing Nothing Nothing }
    rule Nothing { () }
}

fn nest(levels: usize) -> String {
    nested("(", "x", ")", levels)
}

/// Asserts that the text needs exactly this depth.
macro_rules! assert_depth {
    ($entry:ident, $text:expr, $depth:expr) => {
        assert_eq!(Shapes::$entry().max_depth($depth).parse($text).err(), None);
        assert_eq!(Shapes::$entry().max_depth($depth - 1).parse($text).unwrap_err().kind(), &TooDeep);
    };
}

#[test]
fn five_million_opening_brackets_are_refused_at_the_limit() {
    assert_error(Shapes::nest().parse(&"(".repeat(5_000_000)), TooDeep, 10_000..10_001, &[]);
}

#[test]
fn the_default_limit_is_ten_thousand() {
    // The innermost level holds its rule and its closing bracket as well.
    assert_eq!(Shapes::nest().parse(&nest(9_998)), Ok(9_998));
    let error = Shapes::nest().parse(&nest(9_999)).unwrap_err();
    assert_eq!(error.to_string(), "the input is nested too deeply: the depth limit is 10000");
}

#[test]
fn the_limit_is_exact_at_every_size() {
    for size in (1..70).chain([255, 256, 257, 1023, 1024, 1025]) {
        assert_depth!(nest, &nest(size), size + 2);
        assert_depth!(right, &"x".repeat(size), size);
    }
}

#[test]
fn a_list_counts_once() {
    assert_depth!(left, &"x".repeat(20_000), 2);
    assert_depth!(list, &format!("({})", "x".repeat(20_000)), 3);
    assert_depth!(separated, &format!("({}x)", "x,".repeat(20_000)), 4);
}

#[test]
fn a_rule_that_matched_nothing_is_a_symbol_too() {
    assert_depth!(empties, "x", 4);
    assert_depth!(nothing, "", 1);
}

#[test]
fn input_that_ends_at_the_limit_gets_its_syntax_error() {
    assert_error(Shapes::nest().max_depth(3).parse("((("), UnexpectedEnd, 3..3, &["(", "x"]);
}

#[test]
fn a_raised_limit_uses_the_heap_and_reserves_nothing() {
    on_stack(TINY_STACK, || {
        assert_eq!(Shapes::nest().max_depth(usize::MAX).parse(&nest(200_000)), Ok(200_000));
        let unclosed = Shapes::nest().max_depth(usize::MAX).parse(&"(".repeat(200_000));
        assert_error(unclosed, UnexpectedEnd, 200_000..200_000, &["(", "x"]);
    });
}
