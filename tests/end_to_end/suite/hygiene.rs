//! Generated code neither depends on the user's names nor disturbs the user's lints.

use lr_runtime::ErrorKind::{Action, InvalidToken, UnexpectedEnd};

use crate::support::assert_error;

#[expect(dead_code, unused_macros, non_camel_case_types, non_upper_case_globals, reason = "these only take up names")]
mod shadowed {
    #![no_implicit_prelude]

    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Box;
    pub struct String;
    pub struct Error;
    pub struct Span;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub trait Default {}
    pub trait From {}
    pub trait FromStr {}
    pub mod core {}
    pub mod std {}
    pub mod alloc {}
    pub mod lr_runtime {}
    // A local of the same name would be read as a pattern that matches these.
    pub struct state;
    pub const stack: u8 = 1;
    pub const input: u8 = 2;
    pub const token: u8 = 3;
    pub static value: u8 = 4;
    pub fn drop() {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    macro_rules! matches {
        () => {};
    }

    fn nothing_more(_matched: &str, _rest: &str) -> ::core::option::Option<usize> {
        ::core::option::Option::Some(0)
    }

    grammar! {
        pub parser Sum(base: u8);
        type Error = u8;
        skip " " with nothing_more;
        token Byte: u8 = "[0-9]+";
        token Word: usize = "[a-z]+" => text!().len();
        rule Start -> (usize, u8, usize) {
            bytes:Byte* %% "," word:Word? => (bytes.len() + word.unwrap_or(0), base + token + value, span!().end),
            "!" => ::core::result::Result::Err(stack)?,
        }
    }
}

#[test]
fn the_prelude_may_be_shadowed() {
    let parse = |text| shadowed::Sum::start(10).parse(text);
    assert_eq!(parse("1, 2, abc"), Ok((5, 17, 9)));
    assert_error(parse("!"), Action(1), 0..1, &[]);
    assert_eq!(parse("256").unwrap_err().kind(), &InvalidToken);
}

#[test]
fn bindings_and_parameters_may_take_any_name() {
    grammar! {
        parser Names(state: u32, text: u32, parser: u32, input: u32);
        token D: u32 = "[0-9]";
        rule Start -> [u32; 9] {
            stack:D span:D value:D token:D r#type:D => {
                assert_eq!((text!(r#type), span!(span).start), ("9", 1));
                [state, text, parser, input, stack, span, value, token, r#type]
            }
        }
    }
    assert_eq!(Names::start(1, 2, 3, 4).parse("56789"), Ok([1, 2, 3, 4, 5, 6, 7, 8, 9]));
}

#[test]
fn rules_and_tokens_may_take_any_name() {
    grammar! {
        parser Names;
        token Error = "e";
        token Option: u8 = "[0-9]";
        rule r#type -> (&'src str, Vec<u8>) { Error Vec }
        rule Vec -> Vec<u8> { Result+ }
        rule Result -> u8 { Option }
    }
    assert_eq!(Names::r#type().parse("e12"), Ok(("e", vec![1, 2])));
    assert_error(Names::r#type().parse(""), UnexpectedEnd, 0..0, &["Error"]);
}

#[test]
fn a_token_named_error_is_neither_the_error_type_nor_the_error_symbol() {
    grammar! {
        #![visit]
        parser Log;
        type Error = &'static str;
        token Error = "E[0-9]";
        struct Entry = r#type:Kind ";";
        enum Kind { Error = Error, Lost = error, _ = "!" => Err("refused")? }
    }
    assert_eq!(Log::entry().parse("E1;"), Ok(Entry { r#type: Kind::Error("E1") }));
    assert_eq!(Log::entry().recover(";").value, Some(Entry { r#type: Kind::Lost }));
    assert_error(Log::entry().parse("!;"), Action("refused"), 0..1, &[]);
}

#[test]
fn the_users_types_and_generics_may_take_any_name() {
    #[derive(Debug, PartialEq)]
    struct Stacks(u8);
    #[derive(Debug, PartialEq)]
    struct Lexer(Stacks);
    #[derive(Debug, PartialEq)]
    struct State<T>(Lexer, T);
    fn reduce() -> Stacks {
        Stacks(1)
    }
    grammar! {
        parser Parser<'a, 'p, E: Copy, T: Copy>(e: &'a E, t: &'p T);
        rule Start -> State<(E, T)> { inner:Inner => State(Lexer(inner), (*e, *t)) }
        rule Inner -> Stacks { "x" => reduce() }
    }
    assert_eq!(Parser::start(&2, &'3').parse("x"), Ok(State(Lexer(Stacks(1)), (2, '3'))));
}

/// `cargo clippy` judges this module as well as the compiler.
mod strict {
    #![deny(warnings, clippy::pedantic, unused_qualifications, unused_results, elided_lifetimes_in_paths)]
    #![forbid(unsafe_code)]

    fn rest_of_line(_matched: &str, rest: &str) -> Option<usize> {
        rest.find('\n')
    }

    grammar! {
        /// Uses a little of everything.
        pub parser Strict<'n, T: Copy>(names: &'n mut Vec<String>, unit: T);
        type Error = std::num::TryFromIntError;
        start Program, Expr;
        skip r"\s+";
        skip "#" with rest_of_line;
        token Int: u8 = "[0-9]+";
        token Name: usize = r"\w+" => text!().len();
        left "+" "-";
        /// Doc comments are allowed on rules.
        rule Program -> Vec<(u8, T)> { Statement* %% ";" }
        rule Statement -> (u8, T) { Label? value:Expr => (value, unit) }
        rule Label { "@" name:Name ":" => names.push(text!(name).to_owned()) }
        rule Expr -> u8 {
            l:Expr op:("+" | "-") r:Expr => if op == "+" { l + r } else { l - r },
            "(" Expr ")",
            length:Name => u8::try_from(length)?,
            Int,
        }
    }
}

#[test]
fn strict_lints_find_nothing() {
    let mut names = Vec::new();
    assert_eq!(
        strict::Strict::program(&mut names, 'u').parse("@a: 1 + bc; # c\n(4 - 3)"),
        Ok(vec![(3, 'u'), (1, 'u')])
    );
    assert_eq!(strict::Strict::expr(&mut names, ()).parse("7"), Ok(7));
    assert_eq!(names, ["a"]);
}
