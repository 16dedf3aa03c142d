//! `#![stack(…)]`. The crate in `tests/no_std` shows that it links without an allocator.

use lr_runtime::ErrorKind::TooDeep;

use crate::support::{Census, Counted, assert_error};

macro_rules! nested {
    ($name:ident $($option:tt)*) => {
        grammar! {
            $($option)*
            parser $name(census: &'src Census);
            skip " +";
            #[insert(census.value())]
            token Leaf: Counted<'src> = "x" => census.value();
            soft ">>";
            right "^" ">>";
            rule Value -> Counted<'src> {
                left:Value ("^" | ">>") right:Value => { drop(right); left },
                #[prec("^")] first:Leaf rest:Value => { drop(rest); first },
                "<" a:Nothing b:Nothing inner:Value ">" => { drop((a, b)); inner },
                "[" Value* % "," "]" => census.value(),
                "." Nothing,
            }
            rule Nothing -> Counted<'src> { => census.value() }
        }
    };
}

grammar! {
    #![stack(4)]
    parser Digits;
    token Digit: u32 = "[0-9]";
    rule Rightwards -> u32 { Digit, first:Digit rest:Rightwards => first + rest, "(" Leftwards ")" }
    rule Leftwards -> u32 { Digit, sum:Leftwards last:Digit => sum + last }
}

#[test]
fn the_stack_holds_exactly_its_size() {
    assert_eq!(Digits::rightwards().parse("1234"), Ok(10));
    assert_error(Digits::rightwards().parse("12345"), TooDeep, 4..5, &[]);
    assert_eq!(Digits::rightwards().parse(&format!("1({})", "1".repeat(1_000))), Ok(1_001));
}

#[test]
fn max_depth_can_only_lower_the_limit() {
    assert_eq!(Digits::rightwards().max_depth(2).parse("123").unwrap_err().kind(), &TooDeep);
    let error = Digits::rightwards().max_depth(100).parse("12345").unwrap_err();
    assert!(error.to_string().ends_with("the depth limit is 4"), "{error}");
}

#[test]
fn a_fixed_stack_acts_as_a_limit_on_depth_and_drops_every_value() {
    nested!(Fixed #![stack(6)]);
    nested!(Growing);
    let (mut random, census) = (fastrand::Rng::with_seed(64), Census::default());
    let (mut accepted, mut too_deep) = (0, 0);
    for _ in 0..2_000 {
        let openers = [("x", ""), ("x", ""), (".^", ""), ("<", ">"), ("[", "]"), ("[.,", "]>>."), ("", "")];
        let mut text = (0..random.usize(..7)).fold(".".to_owned(), |inner, _| {
            let (open, close) = openers[random.usize(..openers.len())];
            format!("{open}{inner}{close}")
        });
        if random.bool() {
            text.remove(random.usize(..text.len()));
        }
        let outcome = Fixed::value(&census).parse(&text).map(drop);
        assert_eq!(outcome, Growing::value(&census).max_depth(6).parse(&text).map(drop), "{text}");
        let errors = Fixed::value(&census).recover(&text).errors;
        assert_eq!(errors, Growing::value(&census).max_depth(6).recover(&text).errors, "{text}");
        accepted += usize::from(outcome.is_ok());
        too_deep += usize::from(outcome.is_err_and(|error| error.kind() == &TooDeep));
    }
    assert!(accepted > 200 && too_deep > 200 && census.alive() == 0, "{accepted}, {too_deep}, {census:?}");
}

#[test]
fn generated_types_without_boxes_need_no_allocator() {
    grammar! {
        #![stack(8)]
        #![spanned]
        parser Flat;
        token Name = "[a-z]+";
        struct Call = name:Name argument:("(" Argument ")")? ";"*;
        enum Argument { Name = Name, Star = "*" }
    }
    let call = Flat::call().parse("f(x);;").unwrap();
    assert_eq!((call.name, call.span.range(), call.argument.map(|it| it.span().range())), ("f", 0..6, Some(2..3)));
}

#[test]
fn a_list_that_is_only_located_needs_no_allocator() {
    grammar! {
        #![stack(8)]
        parser Located;
        token Digit = "[0-9]";
        rule Start -> (&'src str, String) {
            digits:Digit+ "," last:Digit => (text!(digits), format!("{last} at {}", span!(last).start)),
        }
    }
    assert_eq!(Located::start().parse("123456789012,3"), Ok(("123456789012", "3 at 13".to_owned())));
}
