//! When actions run, how they fail, and what becomes of their values.

use std::num::ParseIntError;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use lr_runtime::ErrorKind::{Action, InvalidToken, TooDeep, UnexpectedEnd, UnexpectedToken};

use crate::support::{Census, Counted, assert_error};

grammar! {
    parser Logger<'l>(log: &'l mut Vec<&'src str>);
    token Digit = "[0-9]";
    rule Sum { Sum "+" Product => log.push(text!()), Product }
    rule Product { Product "*" Atom => log.push(text!()), Atom }
    rule Atom { Digit => log.push(text!()), "(" Open Sum ")" => log.push(text!()) }
    rule Open { => log.push("open") }
}

#[test]
fn actions_run_bottom_up_left_to_right_once_each() {
    let mut log = Vec::new();
    assert_eq!(Logger::sum(&mut log).parse("1+2*(3+4)"), Ok(()));
    assert_eq!(log, ["1", "2", "open", "3", "4", "3+4", "(3+4)", "2*(3+4)", "1+2*(3+4)"]);
}

#[test]
fn finding_the_expected_set_runs_no_action_again() {
    let mut log = Vec::new();
    assert_error(Logger::sum(&mut log).parse("1*2+(*"), UnexpectedToken, 5..6, &["Digit", "("]);
    // Whether the reduction just before the bad token runs is unspecified.
    assert_eq!(log.strip_suffix(&["open"]).unwrap_or(&log), ["1", "2", "1*2"]);
}

#[test]
fn values_of_one_type_keep_their_order() {
    grammar! {
        parser Order;
        token D: u32 = "[0-9]";
        rule Start -> [u32; 4] { a:D Double b:Double D c:D d:Last => [a, b, c, d] }
        rule Double -> u32 { d:D => 2 * d }
        rule Last -> u32 { D kept:D D }
    }
    assert_eq!(Order::start().parse("12345678"), Ok([1, 6, 5, 7]));
}

#[test]
fn an_action_is_coerced_to_the_type_of_its_rule() {
    grammar! {
        parser Closures;
        token D: i32 = "[0-9]";
        rule Function -> Box<dyn Fn(i32) -> i32> {
            => Box::new(|x| x),
            f:Function "+" n:D => Box::new(move |x| f(x) + n),
            f:Function "*" n:D => Box::new(move |x| f(x) * n),
        }
    }
    assert_eq!(Closures::function().parse("+1*3").map(|function| function(4)), Ok(15));
}

#[derive(Debug, PartialEq)]
enum Failure {
    DivisionByZero,
    Number(ParseIntError),
}

impl From<ParseIntError> for Failure {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

macro_rules! ensure {
    ($condition:expr, $failure:expr) => {
        if !$condition {
            return Err($failure);
        }
    };
}

grammar! {
    parser Checked;
    type Error = Failure;
    skip " ";
    token Digits = "[0-9]+";
    left "/" "%";
    rule Expr -> u8 {
        l:Expr "/" r:Expr => {
            if r == 0 {
                return Err(Failure::DivisionByZero);
            }
            l / r
        }
        l:Expr "%" r:Expr => {
            ensure!(r != 0, Failure::DivisionByZero);
            l % r
        }
        "(" Expr ")",
        "[" Missing "]",
        digits:Digits => digits.parse()?,
    }
    rule Missing -> u8 { => "".parse()? }
}

#[test]
fn a_failed_action_ends_the_parse_at_the_span_of_its_alternative() {
    assert_eq!(Checked::expr().parse("8 / 2 % 3"), Ok(1));
    assert_error(Checked::expr().parse("1 / ( (8) / 0 ) / 0"), Action(Failure::DivisionByZero), 6..13, &[]);
    assert_error(Checked::expr().parse(" 8 / 2 / 0 "), Action(Failure::DivisionByZero), 1..10, &[]);
}

#[test]
fn a_question_mark_converts_the_error() {
    let failure = |text: &str| Action(text.parse::<u8>().unwrap_err().into());
    assert_error(Checked::expr().parse("1 / 300 "), failure("300"), 4..7, &[]);
    assert_error(Checked::expr().parse("1 / [  ]"), failure(""), 5..5, &[]);
}

#[test]
fn a_macro_may_return_the_error() {
    assert_error(Checked::expr().parse("(8 % 0)"), Action(Failure::DivisionByZero), 1..6, &[]);
}

#[test]
fn a_question_mark_inside_a_closure_is_not_a_failure() {
    grammar! {
        parser Initials;
        token Word = "[a-z]+";
        rule Start -> Vec<char> {
            words:Word+ % "," => words.iter().filter_map(|word| word.strip_prefix('x')?.chars().next()).collect(),
        }
    }
    assert_eq!(Initials::start().parse("xa,b,xc"), Ok(vec!['a', 'c']));
}

#[test]
fn a_boxed_error_serves_as_the_error_type() {
    grammar! {
        parser Boxed;
        type Error = Box<dyn std::error::Error + Send + Sync>;
        token Word = "[a-z]+";
        rule Start -> bool { word:Word => word.parse()? }
    }
    let error: Box<dyn std::error::Error + Send + Sync> = Boxed::start().parse("maybe").unwrap_err().into();
    assert_eq!(error.to_string(), "maybe".parse::<bool>().unwrap_err().to_string());
}

grammar! {
    parser Owner<'c>(census: &'c Census);
    type Error = &'static str;
    token Leaf: Counted<'c> = "x" => census.value();
    token Byte: u8 = "[0-9]+";
    token Refused: Counted<'c> = "r" => Err("token")?;
    rule Tree -> Vec<Counted<'c>> {
        leaf:(Leaf | Refused) => vec![leaf],
        "(" first:Leaf? ":" trees:Tree* %% "," ")" => first.into_iter().chain(trees.into_iter().flatten()).collect(),
        "-" Leaf Tree Byte => Vec::new(),
        "f" _kept:Leaf _tree:Tree "." => Err("rule")?,
        "p" _kept:Leaf "." => resume_unwind(Box::new(())),
    }
}

#[test]
fn only_the_result_survives_a_parse() {
    let census = Census::default();
    let tree = Owner::tree(&census).parse("(x:x,-x(:x)1,(:x,),)").unwrap();
    assert_eq!((tree.len(), census.born(), census.alive()), (3, 5, 3));
}

#[test]
fn values_are_dropped_once_on_every_error_path() {
    for (ending, kind, born) in [
        ("", UnexpectedEnd, 0),
        ("xx", UnexpectedToken, 1),
        ("x@", InvalidToken, 1),
        ("-xx256", InvalidToken, 2),
        ("r", Action("token"), 0),
        ("fx(:x).)", Action("rule"), 2),
        (&"(:".repeat(20), TooDeep, 0),
    ] {
        let census = Census::default();
        let error = Owner::tree(&census).max_depth(30).parse(&format!("(x:x,x,(x:x,{ending}")).unwrap_err();
        assert_eq!((error.into_kind(), census.born(), census.alive()), (kind, 5 + born, 0), "{ending}");
    }
}

#[test]
fn values_are_dropped_when_an_action_panics() {
    let census = Census::default();
    assert!(catch_unwind(AssertUnwindSafe(|| Owner::tree(&census).parse("(x:x,px.)"))).is_err());
    assert_eq!((census.born(), census.alive()), (3, 0));
}

#[test]
fn an_action_may_run_its_own_parser() {
    grammar! {
        parser Nested;
        token Digit: u32 = "[0-9]";
        token Quoted: u32 = "'[^']*'" => Nested::sum().parse(text!().trim_matches('\'')).map_or(0, |sum| 10 * sum);
        rule Sum -> u32 { terms:(Digit | Quoted)+ % "+" => terms.iter().sum() }
    }
    assert_eq!(Nested::sum().parse("1+'2+3'+'+'"), Ok(51));
}

#[test]
fn a_lifetime_that_the_error_type_leaves_out_is_static() {
    grammar! {
        parser Refusing;
        type Error = (&str, std::borrow::Cow<'_, str>);
        rule Start { "x" => Err(("no", "never".into()))? }
    }
    let kind = Refusing::start().parse(&String::from("x")).unwrap_err().into_kind();
    assert_eq!(kind, lr_runtime::ErrorKind::Action(("no", "never".into())));
}
