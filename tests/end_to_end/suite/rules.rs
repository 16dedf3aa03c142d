//! Repeats, options, groups, bindings and default values.

use lr_runtime::ErrorKind::{UnexpectedEnd, UnexpectedToken};

use crate::support::{Census, Counted, END, assert_error};

grammar! {
    parser Lists;
    start Maybe, Star, Plus, StarBy, PlusBy, StarTrailing, PlusTrailing, Nested, ByGroup;
    token D: u8 = "[0-9]";
    rule Maybe -> Option<u8> { D? }
    rule Star -> Vec<u8> { D* }
    rule Plus -> Vec<u8> { D+ }
    rule StarBy -> Vec<u8> { D* % "," }
    rule PlusBy -> Vec<u8> { D+ % "," }
    rule StarTrailing -> Vec<u8> { D* %% "," }
    rule PlusTrailing -> Vec<u8> { D+ %% "," }
    rule Nested -> Vec<Vec<u8>> { (D+ % ",")* % ";" }
    rule ByGroup -> Vec<u8> { D+ %% ("," | ";" D ";") }
}

#[test]
fn options_and_repeats() {
    assert_eq!(Lists::maybe().parse(""), Ok(None));
    assert_eq!(Lists::maybe().parse("1"), Ok(Some(1)));
    assert_error(Lists::maybe().parse("12"), UnexpectedToken, 1..2, &[END]);
    assert_eq!(Lists::star().parse(""), Ok(vec![]));
    assert_eq!(Lists::star().parse("123"), Ok(vec![1, 2, 3]));
    assert_eq!(Lists::plus().parse("123"), Ok(vec![1, 2, 3]));
    assert_error(Lists::plus().parse(""), UnexpectedEnd, 0..0, &["D"]);
}

#[test]
fn separated_lists() {
    assert_eq!(Lists::star_by().parse(""), Ok(vec![]));
    assert_eq!(Lists::star_by().parse("1,2"), Ok(vec![1, 2]));
    assert_eq!(Lists::plus_by().parse("1"), Ok(vec![1]));
    assert_error(Lists::plus_by().parse(""), UnexpectedEnd, 0..0, &["D"]);
    assert_error(Lists::star_by().parse("1,"), UnexpectedEnd, 2..2, &["D"]);
    assert_error(Lists::plus_by().parse("12"), UnexpectedToken, 1..2, &[",", END]);
    assert_eq!(Lists::nested().parse("1,2;3"), Ok(vec![vec![1, 2], vec![3]]));
    assert_eq!(Lists::by_group().parse("1;9;2,3;9;"), Ok(vec![1, 2, 3]));
}

#[test]
fn a_trailing_separator_needs_an_element_before_it() {
    assert_eq!(Lists::star_trailing().parse(""), Ok(vec![]));
    assert_eq!(Lists::star_trailing().parse("1,2,"), Ok(vec![1, 2]));
    assert_eq!(Lists::plus_trailing().parse("1,2"), Ok(vec![1, 2]));
    assert_eq!(Lists::plus_trailing().parse("1,"), Ok(vec![1]));
    assert_error(Lists::star_trailing().parse(","), UnexpectedToken, 0..1, &["D", END]);
    assert_error(Lists::plus_trailing().parse("1,,"), UnexpectedToken, 2..3, &["D", END]);
}

#[test]
fn default_values() {
    grammar! {
        parser Defaults;
        start Bound, BoundPair, Only, Loud, NoneLoud, Discarded;
        token D: u8 = "[0-9]";
        token W = "[a-z]";
        rule Bound -> u8 { D "+" kept:D W }
        rule BoundPair -> (&'static str, u8) { D op:"+" right:D }
        rule Only -> Vec<&'static str> { "+"* }
        rule Loud -> (u8, &'src str, Option<u8>) { "(" D Silent ("+" | "-" Silent)* W "!"? D? ")" }
        rule NoneLoud -> () { "(" Silent ")" }
        rule Silent { "." }
        rule Discarded { D W }
    }
    assert_eq!(Defaults::bound().parse("1+2a"), Ok(2));
    assert_eq!(Defaults::bound_pair().parse("1+2"), Ok(("+", 2)));
    assert_eq!(Defaults::only().parse("++"), Ok(vec!["+", "+"]));
    assert_eq!(Defaults::loud().parse("(1.+-.a!2)"), Ok((1, "a", Some(2))));
    assert_eq!(Defaults::none_loud().parse("(.)"), Ok(()));
    assert_eq!(Defaults::discarded().parse("1a"), Ok(()));
}

#[test]
fn groups_have_default_values_and_local_bindings() {
    grammar! {
        parser Groups;
        start Pairs, Choice, Local, Deep;
        token D: u8 = "[0-9]";
        rule Pairs -> Vec<(u8, u8)> { (D ":" D)* % "," }
        rule Choice -> u8 { ("+" D | D "!" | "(" D x:D ")") }
        rule Local -> u8 { x:D inner:("," x:D D) => 10 * x + inner }
        rule Deep -> Option<(u8, Option<Vec<u8>>)> { ("a" D ("b" ("c" D)+)?)? }
    }
    assert_eq!(Groups::pairs().parse("1:2,3:4"), Ok(vec![(1, 2), (3, 4)]));
    assert_eq!(["+1", "2!", "(93)"].map(|text| Groups::choice().parse(text)), [Ok(1), Ok(2), Ok(3)]);
    assert_eq!(Groups::local().parse("1,23"), Ok(12));
    assert_eq!(Groups::deep().parse("a1bc2c3"), Ok(Some((1, Some(vec![2, 3])))));
    assert_eq!(Groups::deep().parse("a1"), Ok(Some((1, None))));
}

#[test]
fn bindings_may_be_mutable_or_take_a_tuple_apart() {
    grammar! {
        parser Bindings;
        token D: u8 = "[0-9]";
        rule Start -> Vec<u8> {
            mut list:D+ ";" (a, b):Pair (mut c, _):(D "/" D) => {
                c += 1;
                list.extend([b, a, c]);
                list
            }
        }
        rule Pair -> (u8, u8) { D ":" D }
    }
    assert_eq!(Bindings::start().parse("12;3:45/9"), Ok(vec![1, 2, 4, 3, 6]));
}

#[test]
fn silent_symbols_have_values_when_bound() {
    grammar! {
        parser Flags;
        rule Start -> (bool, usize, usize) {
            minus:"-"? marks:"!"* units:Unit* => (minus.is_some(), marks.len(), units.len()),
        }
        rule Unit { "." }
    }
    assert_eq!(Flags::start().parse("-!!..."), Ok((true, 2, 3)));
    assert_eq!(Flags::start().parse(""), Ok((false, 0, 0)));
}

#[test]
fn a_start_rule_may_be_empty_in_each_spelling() {
    grammar! {
        parser Empty;
        start Parentheses, WithAction, Arrow, InGroup;
        skip " ";
        rule Parentheses { () }
        rule WithAction -> u8 { () => 1, "x" => 2 }
        rule Arrow -> u8 { "x" => 2, => 3 }
        rule InGroup { ("x" | ()) () "y" }
    }
    assert_eq!(Empty::parentheses().parse(""), Ok(()));
    assert_eq!(Empty::with_action().parse("  "), Ok(1));
    assert_eq!(Empty::arrow().parse(""), Ok(3));
    assert_eq!(Empty::in_group().parse("y"), Ok(()));
    assert_error(Empty::parentheses().parse("x"), UnexpectedToken, 0..1, &[END]);
}

#[test]
fn a_grammar_needs_no_token() {
    grammar! {
        parser Nothing;
        rule Start -> u8 { => 7 }
    }
    assert_eq!(Nothing::start().parse(""), Ok(7));
    assert_error(Nothing::start().parse("é"), lr_runtime::ErrorKind::InvalidToken, 0..2, &[END]);
}

#[test]
fn commas_go_as_in_a_match() {
    grammar! {
        parser Commas;
        rule Start -> u8 {
            "a" => { 1 }
            "b" => if text!().len() == 1 { 2 } else { 0 }
            "c" => match text!() { "c" => 3, _ => 0 }
            "d" => { 4 },
            "e" => std::collections::HashMap::<u8, u8>::from([(0, 5)])[&0],
            "f" => [2, 2].into_iter().fold(0, |all, n| 2 * all + n)
        }
    }
    assert_eq!(["a", "b", "c", "d", "e", "f"].map(|text| Commas::start().parse(text).unwrap()), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn options_and_groups_add_no_conflict() {
    grammar! {
        parser Written;
        token W = "[a-z]";
        rule Start -> String {
            label:(W ":")? name:W ";" => format!("{label:?} {name}"),
            "!"? "#" "1" => String::from("one"),
            "?"? "#" "2" => String::from("two"),
            ("<" | ">") "=" "1" => String::from("three"),
            ("<" | "~") "=" "2" => String::from("four"),
            "[" all:W* "]" => all.concat(),
            "[" all:W* "." rest:W+ "]" => all.concat() + &rest.concat(),
        }
    }
    assert_eq!(
        ["a:b;", "b;", "#1", "?#2", "<=1", "<=2", "[ab]", "[.c]", "[a.c]"]
            .map(|text| Written::start().parse(text).unwrap()),
        ["Some(\"a\") b", "None b", "one", "two", "three", "four", "ab", "c", "ac"]
    );
}

#[test]
fn twenty_optional_clauses() {
    grammar! {
        parser Clauses;
        rule Start -> [Option<&'static str>; 3] {
            first:"a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? middle:"j"?
            "k"? "l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? last:"t"? => [first, middle, last],
        }
    }
    assert_eq!(Clauses::start().parse("abcdefghijklmnopqrst"), Ok([Some("a"), Some("j"), Some("t")]));
    assert_eq!(Clauses::start().parse("cjs"), Ok([None, Some("j"), None]));
    assert_error(Clauses::start().parse("ra"), UnexpectedToken, 1..2, &["s", "t", END]);
}

#[test]
fn a_list_that_nothing_uses_is_never_collected() {
    grammar! {
        parser Stream<'c>(census: &'c Census);
        rule Start -> u8 { Item* ";" Item+ %% "," => 1 }
        rule Item -> Counted<'c> { "x" => census.value() }
    }
    let census = Census::default();
    assert_eq!(Stream::start(&census).parse(&format!("{};{}", "x".repeat(50), "x,".repeat(50))), Ok(1));
    assert_eq!((census.born(), census.alive()), (100, 0));
    assert!(census.peak() <= 2, "{} values were kept", census.peak());
}

#[test]
fn one_list_may_be_used_in_one_place_and_not_in_another() {
    grammar! {
        parser Mixed;
        token D: u8 = "[0-9]";
        rule Start -> Vec<u8> { D+ "!" => Vec::new(), D+ "?", D+ ";" kept:D+ }
    }
    assert_eq!(
        ["12!", "12?", "12;34"].map(|text| Mixed::start().parse(text).unwrap()),
        [vec![], vec![1, 2], vec![3, 4]]
    );
}

#[test]
fn literals_have_a_namespace_of_their_own() {
    grammar! {
        parser Names;
        token Word = "[0-9]";
        rule Start -> &'src str { "Start" "Word" Word }
    }
    assert_eq!(Names::start().parse("StartWord1"), Ok("1"));
}
