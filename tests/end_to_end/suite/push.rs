//! The push parser, and soft `extern` tokens.

use std::fmt::Debug;
use std::ops::Range;
use std::str::FromStr;

use lr_runtime::ErrorKind::{Action, TooDeep, UnexpectedEnd, UnexpectedToken};
use lr_runtime::{Expected, Span};

use crate::support::{Census, Counted, END, assert_error};

/// Deliberately not `Clone`.
#[derive(Debug)]
pub enum Tok {
    Sign(char),
    Word(String),
}

/// Each character is a token.
fn lex(text: &str) -> impl Iterator<Item = (Tok, Range<usize>)> {
    let token = |it: char| if it.is_alphanumeric() { Tok::Word(it.into()) } else { Tok::Sign(it) };
    text.char_indices().map(move |(at, character)| (token(character), at..at + 1))
}

fn names(expected: Expected) -> Vec<&'static str> {
    expected.map(|terminal| terminal.name()).collect()
}

grammar! {
    pub parser Sum(log: &mut Vec<String>);
    type Error = &'static str;
    start Expr, Located;
    extern Tok {
        "+" = Tok::Sign('+'),
        "(" = Tok::Sign('('),
        ")" = Tok::Sign(')'),
        "!" = Tok::Sign('!'),
        "p" = Tok::Word(ref word) if word == "p",
        Count: usize = Tok::Word(word) if let Ok(count) = word.parse::<usize>() => count,
        Name: String = Tok::Word(word) => word,
    }
    soft "p" "!" Count;
    left "+" "p";
    rule Expr -> String {
        l:Expr ("+" | "p") r:Expr => { log.push(format!("{l}+{r}")); l + &r },
        "(" Expr ")",
        "(" "!" count:Count ")" => if count == 0 { return Err("zero") } else { "!".repeat(count) },
        Name,
    }
    rule Located -> (Span, Span) { "+" expr:Expr "!"? => (span!(), span!(expr)) }
}

#[test]
fn a_soft_pattern_that_does_not_fit_falls_through() {
    assert_eq!(Sum::expr(&mut Vec::new()).parse_tokens(lex("ppp+2+(!2)")).unwrap(), "pp2!!");
    let error = Sum::expr(&mut Vec::new()).parse_tokens(lex("!")).unwrap_err();
    assert_eq!(error.to_string(), "expected `(` or Name, found `!`");
}

#[test]
fn recovery_deletes_a_token_that_no_pattern_covers_and_judges_soft_ones_afresh() {
    let recovered = Sum::expr(&mut Vec::new()).recover_tokens(lex("(a?)pp"));
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("ap"), 1));
}

#[test]
fn a_refused_token_runs_no_action_and_changes_nothing() {
    let mut log = Vec::new();
    let mut parser: SumExprPush<'_> = Sum::expr(&mut log).push();
    lex("a+b").for_each(|(token, range)| parser.feed(token, range).unwrap());
    assert_error(parser.feed(Tok::Sign(')'), 3..4), UnexpectedToken, 3..4, &["+", "p", END]);
    assert_error(parser.feed(Tok::Sign('?'), 4..5), UnexpectedToken, 4..5, &["+", "p", END]);
    assert_eq!(names(parser.expected()), ["+", "p", END]);
    drop(parser);
    assert!(log.is_empty(), "{log:?}");
}

#[test]
fn a_failed_action_ends_the_parse() {
    let mut log = Vec::new();
    let mut parser = Sum::expr(&mut log).push();
    lex("a+(!0)").for_each(|(token, range)| parser.feed(token, range).unwrap());
    assert_error(parser.feed(Tok::Sign('+'), 6..7), Action("zero"), 2..6, &[]);
    assert_error(parser.feed(Tok::Sign('+'), 7..8), UnexpectedToken, 7..8, &[]);
    assert_error(parser.finish(), UnexpectedEnd, 6..6, &[]);
}

#[test]
fn a_token_that_is_one_too_deep_is_refused() {
    let mut log = Vec::new();
    let mut parser = Sum::expr(&mut log).max_depth(3).push();
    lex("a+").for_each(|(token, range)| parser.feed(token, range).unwrap());
    parser.feed(Tok::Sign('('), 2..3).unwrap();
    assert_error(parser.feed(Tok::Sign('('), 3..4), TooDeep, 3..4, &[]);
    assert_eq!(names(parser.expected()), ["(", "!", "Name"]);
}

#[test]
fn pushing_the_tokens_that_fit_is_parsing_them() {
    let mut random = fastrand::Rng::with_seed(1979);
    let mut accepted = 0;
    for _ in 0..500 {
        let text: String =
            (0..random.usize(..30)).map(|_| random.choice(*b"++())!pa2?").map(char::from).unwrap()).collect();
        let (mut pushed, mut pulled, mut taken) = (Vec::new(), Vec::new(), Vec::new());
        let mut parser: SumLocatedPush<'_> = Sum::located(&mut pushed).push();
        let only = |taken: &[usize]| lex(&text).filter(|token| taken.contains(&token.1.start)).collect::<Vec<_>>();
        for (token, range) in lex(&text) {
            taken.push(range.start);
            if let Err(refusal) = parser.feed(token, range) {
                assert_eq!(Sum::located(&mut Vec::new()).parse_tokens(only(&taken)), Err(refusal), "{text}");
                taken.pop();
            }
        }
        let outcome = parser.finish();
        assert_eq!(outcome, Sum::located(&mut pulled).parse_tokens(only(&taken)), "{text}");
        assert!(outcome.is_err() || pushed == pulled, "{text}");
        accepted += usize::from(outcome.is_ok());
    }
    assert!(accepted > 50, "{accepted}");
}

#[test]
fn the_alias_can_be_a_field_with_no_lifetime() {
    grammar! {
        #![stack(2)]
        parser Counter;
        extern char { "+" = '+', Digit: u32 = digit @ '0'..='9' => digit as u32 - '0' as u32 }
        rule Total -> u32 { Digit, total:Total digit:Digit => total + digit, "+" Digit Digit => 0 }
    }
    struct Session(CounterTotalPush);
    let Session(mut parser) = Session(Counter::total().push());
    "123".chars().for_each(|digit| parser.feed(digit, 0..0).unwrap());
    assert_eq!(std::thread::spawn(move || parser.finish()).join().unwrap(), Ok(6));

    let mut parser = Counter::total().push();
    "+1".chars().for_each(|token| parser.feed(token, 0..0).unwrap());
    assert_error(parser.feed('2', 2..3), TooDeep, 2..3, &[]);
    assert_error(Counter::total().parse_tokens("+12".chars().map(|token| (token, 0..1))), TooDeep, 0..1, &[]);
}

#[test]
fn the_alias_takes_the_lifetimes_and_generics_of_its_grammar() {
    grammar! {
        parser Pairs<'c, T: FromStr<Err: Debug>, const N: usize>(census: &'c Census, prefix: &str);
        start Type, Single;
        extern &'src str { "=" = "=", Word: &'src str = word => word }
        rule Type -> (&'src str, [T; N], Counted<'c>) {
            key:Word "=" value:Word => {
                (key.trim_start_matches(prefix), std::array::from_fn(|_| value.parse().unwrap()), census.value())
            }
        }
        struct Single = Word;
    }
    let (census, text) = (Census::default(), "--size = 7".to_owned());
    let mut parser: PairsTypePush<'_, '_, '_, u8, 2> = Pairs::r#type(&census, "--").push();
    text.split(' ').for_each(|word| parser.feed(word, 0..0).unwrap());
    let (key, values, _counted) = parser.finish().unwrap();
    assert_eq!((key, values, census.alive()), ("size", [7, 7], 1));

    let mut parser: PairsSinglePush<'_, '_, '_, u8, 0> = Pairs::single(&census, "").push();
    parser.feed("a", 0..1).unwrap();
    assert_eq!(parser.finish(), Ok(Single("a")));
}

#[test]
fn a_tree_that_grows_too_high_ends_the_parse() {
    grammar! {
        parser Chain;
        extern char { "x" = 'x' }
        enum Link { Last = "x", More = Link "x" }
    }
    let mut parser: ChainLinkPush = Chain::link().max_height(3).push();
    let refusal = (0..9).find_map(|at| parser.feed('x', at..at + 1).err()).unwrap();
    assert_eq!((refusal.kind(), refusal.span().start, parser.expected().len()), (&TooDeep, 4, 0));
}
