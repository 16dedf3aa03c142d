//! `#[lookahead]`, where random grammars seldom come: limits, preferences, and choices that lex differently.

use lr_runtime::ErrorKind;

use crate::support::{Census, Counted, END, TINY_STACK, assert_error, nested, on_stack};

grammar! {
    parser Arrows;
    skip " +";
    token Name = "[a-z]+";
    rule Expr -> String {
        "(" all:Param* % "," ")" "=>" body:Expr => format!("fn[{}]{body}", all.join(" ")),
        "(" all:Expr+ % "," ")" => format!("tuple[{}]", all.join(" ")),
        name:Name => name.to_owned(),
        name:Name "=" value:Expr => format!("set[{name} {value}]"),
    }
    rule Param -> String {
        #[lookahead] name:Name => name.to_uppercase(),
        #[lookahead] name:Name "=" value:Expr => format!("{}={value}", name.to_uppercase()),
    }
}

#[test]
fn a_later_token_decides_how_earlier_ones_are_read() {
    assert_eq!(Arrows::expr().parse("(a, b) => (a, b)").unwrap(), "fn[A B]tuple[a b]");
    assert_eq!(Arrows::expr().parse("(a = (b = c) => d, e)").unwrap(), "tuple[set[a fn[B=c]d] e]");
    assert_eq!(Arrows::expr().trace("(a) => a").error(), None);
}

#[test]
fn an_error_is_at_the_furthest_token_and_expects_what_any_choice_could_take() {
    assert_error(Arrows::expr().parse("(a, b) c"), ErrorKind::UnexpectedToken, 7..8, &["=>", END]);
    assert_error(Arrows::expr().parse("(a, )"), ErrorKind::UnexpectedToken, 4..5, &["(", "Name"]);
    assert_error(Arrows::expr().parse("(a, (b)) => c"), ErrorKind::UnexpectedToken, 9..11, &[END]);
}

#[test]
fn recovery_repairs_within_a_choice() {
    let recovered = Arrows::expr().recover("(a b) => c");
    assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("fn[A B]c", 1));
}

#[test]
fn actions_run_once_and_only_for_the_reading_that_wins() {
    grammar! {
        parser Counting<'c>(census: &'c Census);
        rule Start -> Vec<Counted<'c>> { Left+ "l", Right+ "r" }
        rule Left -> Counted<'c> { #[lookahead] "x" => census.value() }
        rule Right -> Counted<'c> { "x" => census.value() }
    }
    let census = Census::default();
    assert_eq!(Counting::start(&census).parse("xxxr").unwrap().len(), 3);
    assert_eq!((census.born(), census.alive()), (3, 0));
}

grammar! {
    parser Long;
    rule Start -> usize { Left "l", Right "r" }
    rule Left -> usize { #[lookahead] "x" => 1, n:Left "x" => n + 1 }
    rule Right -> usize { "x" => 2, n:Right "x" => n + 2 }
}

/// The limit on steps is linear in the input, so what passes it has taken linear time.
#[test]
fn a_choice_stays_open_for_a_million_tokens() {
    on_stack(TINY_STACK, || assert_eq!(Long::start().parse(&("x".repeat(1_000_000) + "r")), Ok(2_000_000)));
}

#[test]
fn nested_choices_are_decided_once() {
    on_stack(TINY_STACK, || {
        let arrows = Arrows::expr().parse(&nested("(a = ", "b", ") => c", 1_000)).unwrap();
        assert_eq!(arrows, nested("fn[A=", "b", "]c", 1_000));
        let tuples = Arrows::expr().parse(&nested("(a = ", "b", ")", 1_000)).unwrap();
        assert_eq!(tuples, nested("tuple[set[a ", "b", "]]", 1_000));
    });
}

#[test]
fn work_that_grows_faster_than_the_input_is_refused() {
    grammar! {
        parser Palindromes;
        rule Even { #[lookahead] (), "a" Even "a", "b" Even "b" }
    }
    assert_eq!(Palindromes::even().parse(&"a".repeat(200)), Ok(()));
    let error = Palindromes::even().max_depth(usize::MAX).parse(&"a".repeat(100_000)).unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::TooComplex);
    assert!(error.span().start < 10_000, "{error:?}");
}

#[test]
fn an_ambiguity_that_the_macro_cannot_prove_is_an_error_that_names_both_readings() {
    // Powers of three and of two, plus a few, first meet at 2,187 letters.
    grammar! {
        parser Powers;
        rule Start -> u8 { Three<Three<Three<Three<Three<Three<Three<A>>>>>>> => 3, Rest B* => 2 }
        rule Rest { Four<Four<Four<Four<Four<B>>>>> }
        rule Three<X> { X X X }
        rule Four<X> { X X X X }
        rule A { #[lookahead] "a" }
        rule B { "a" }
    }
    assert_eq!(Powers::start().parse(&"a".repeat(2_186)), Ok(2));
    let text = "a".repeat(2_187);
    let error = Powers::start().parse(&text).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (&ErrorKind::Ambiguous, 1..2));
    assert_eq!(error.to_string(), r#"the input has two readings: here `A { "a" }` can end, or `B { "a" }` can end"#);
    assert_eq!(Powers::start().tree(&text).unwrap_err(), error);
    assert_eq!(Powers::start().recover(&text).errors, [error]);
}

#[test]
fn a_preference_decides_only_where_several_choices_succeed() {
    grammar! {
        parser Statements;
        rule Stmt -> &'static str { Type "*" "x" Value? ";" => "declaration", Operand "*" Operand ";" => "product" }
        rule Type { #[lookahead] #[prefer(reduce)] "x" }
        rule Operand { "x", "1" }
        rule Value { "=" "1" }
    }
    let all = ["x*x;", "x*x=1;", "x*1;"].map(|text| Statements::stmt().parse(text).unwrap());
    assert_eq!(all, ["declaration", "declaration", "product"]);
}

#[test]
fn each_choice_lexes_for_itself() {
    grammar! {
        parser Slashes;
        token Regex = "/[a-z]+/";
        soft Regex;
        token Name = "[a-z]+";
        rule Start -> &'src str { Command "!" regex:Regex "." => regex, Operand "!" "/" name:Name "/" Name => name }
        rule Command { #[lookahead] "#" }
        rule Operand { "#" }
    }
    assert_eq!(Slashes::start().parse("#!/a/."), Ok("/a/"));
    assert_eq!(Slashes::start().parse("#!/a/b"), Ok("a"));
    assert_error(Slashes::start().parse("#!/a/!"), ErrorKind::UnexpectedToken, 5..6, &[".", "Name"]);
}

#[test]
fn a_push_parser_holds_tokens_back_until_the_choice_is_made() {
    grammar! {
        parser Pushed<'c>(census: &'c Census);
        extern char { "x" = 'x', "l" = 'l', "r" = 'r' }
        rule Start -> Vec<Counted<'c>> { Left+ "l", Right+ "r" "r" }
        rule Left -> Counted<'c> { #[lookahead] "x" => census.value() }
        rule Right -> Counted<'c> { "x" => census.value() }
    }
    let census = Census::default();
    let mut parser = Pushed::start(&census).push();
    (0..3).for_each(|at| parser.feed('x', at..at + 1).unwrap());
    assert_eq!(census.born(), 0);
    assert_error(parser.feed('?', 3..4), ErrorKind::UnexpectedToken, 3..4, &["x", "l", "r"]);
    parser.feed('r', 3..4).unwrap();
    assert_eq!(census.born(), 3);
    assert!(parser.expected().map(|terminal| terminal.name()).eq(["r"]));
    parser.feed('r', 4..5).unwrap();
    assert_eq!(parser.finish().unwrap().len(), 3);
}
