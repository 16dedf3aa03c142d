//! Random input gets the verdict, error position and expected set that Earley's recogniser gives, and the same value
//! and error under every algorithm and back-end.
//!
//! Each grammar is written twice: for the macro, and for the recogniser in plain BNF, without precedence or repeats.

use std::fmt::Debug;

use lr_runtime::{Error, ErrorKind, Span};

use crate::earley::Recogniser;
use crate::support::{END, expected_names};

const INPUTS: usize = 300;
const LONGEST_INPUT: usize = 16;
/// A character that no grammar here has a token for.
const FOREIGN: char = '@';

/// Parses a text within a depth limit.
type Parse<T> = fn(&str, usize) -> Result<T, Error>;

struct Variant<T> {
    algorithm: &'static str,
    direct: Parse<T>,
    table: Parse<T>,
}

/// The grammar, whose first rule is `S`, under each of the algorithms and both back-ends.
macro_rules! variants {
    ([$($algorithm:ident),+] $rules:tt) => {
        [$(Variant {
            algorithm: stringify!($algorithm),
            direct: variants!($algorithm direct $rules),
            table: variants!($algorithm table $rules),
        }),+]
    };
    ($algorithm:ident $backend:ident { $($rules:tt)* }) => {{
        lr_macro::grammar! { #![algorithm($algorithm)] #![backend($backend, always)] parser Parser; $($rules)* }
        |text, limit| Parser::s().max_depth(limit).parse(text)
    }};
}

/// An error's kind, span and sorted expected terminals.
type Rejection = (ErrorKind, Span, Vec<String>);

/// A random text that mostly follows the grammar, and the error that it deserves.
fn sample(recogniser: &Recogniser, random: &mut fastrand::Rng) -> (String, Option<Rejection>) {
    let mut alphabet = recogniser.alphabet();
    alphabet.push(FOREIGN);
    let mut prefix = recogniser.empty_prefix();
    let mut text = String::new();
    loop {
        let continuations = prefix.continuations();
        let mut expected: Vec<String> = continuations.iter().map(char::to_string).collect();
        expected.extend(prefix.is_sentence().then(|| END.to_string()));
        expected.sort_unstable();

        let here = text.len();
        if here == LONGEST_INPUT || random.usize(..if prefix.is_sentence() { 4 } else { 25 }) == 0 {
            let rejection = (ErrorKind::UnexpectedEnd, Span::new(here, here), expected);
            return (text, (!prefix.is_sentence()).then_some(rejection));
        }
        let choices = if continuations.is_empty() || random.usize(..8) == 0 { &alphabet } else { &continuations };
        let next = choices[random.usize(..choices.len())];
        text.push(next);
        if !continuations.contains(&next) {
            text.extend((0..random.usize(..3)).map(|_| alphabet[random.usize(..alphabet.len())]));
            let kind = if next == FOREIGN { ErrorKind::InvalidToken } else { ErrorKind::UnexpectedToken };
            return (text, Some((kind, Span::new(here, here + 1), expected)));
        }
        prefix.push(next);
    }
}

#[track_caller]
fn compare<T: Debug + PartialEq>(rules: &[&str], variants: &[Variant<T>]) {
    let recogniser = Recogniser::new(rules);
    let mut random = fastrand::Rng::with_seed(1965);
    let mut accepted = 0;
    for _ in 0..INPUTS {
        let (text, deserved) = sample(&recogniser, &mut random);
        let first = (variants[0].direct)(&text, usize::MAX);
        let rejection = first
            .as_ref()
            .err()
            .map(|error| (*error.kind(), error.span(), expected_names(error).into_iter().map(String::from).collect()));
        assert_eq!(rejection, deserved, "{text:?} under {}, direct", variants[0].algorithm);
        accepted += usize::from(first.is_ok());

        let limit = random.usize(..8);
        for Variant { algorithm, direct, table } in variants {
            assert_eq!(direct(&text, usize::MAX), first, "{text:?} under {algorithm}, direct");
            assert_eq!(table(&text, usize::MAX), first, "{text:?} under {algorithm}, table");
            if first.is_ok() {
                assert_eq!(direct(&text, limit), table(&text, limit), "{text:?} under {algorithm}, depth {limit}");
            }
        }
    }
    assert!((INPUTS / 20..INPUTS * 19 / 20).contains(&accepted), "a lopsided sample: {accepted} accepted");
}

#[test]
fn reductions_without_lookahead() {
    let variants = variants!([lr0, slr, lalr, ielr, lr1] {
        rule S -> usize { "(" L ")", "x" => 1 }
        rule L -> usize { S, l:L "," s:S => l + s }
    });
    compare(&["S:(L)|x", "L:S|L,S"], &variants);
}

#[test]
fn chains_of_nullable_rules() {
    let variants = variants!([slr, lalr, ielr, lr1] {
        rule S -> Vec<Span> { a:A b:B c:C => [a, b, c, vec![span!(a), span!(b), span!(c), span!()]].concat() }
        rule A -> Vec<Span> { => vec![span!()], A "a" }
        rule B -> Vec<Span> { => vec![span!()], "(" S ")" }
        rule C -> Vec<Span> { D E => vec![span!()] }
        rule D { (), "d" D }
        rule E { (), "e" }
    });
    compare(&["S:ABC", "A:|Aa", "B:|(S)", "C:DE", "D:|dD", "E:|e"], &variants);
}

#[test]
fn default_reductions_through_layers_of_rules() {
    let variants = variants!([slr, lalr, ielr, lr1] {
        rule S -> String { l:S "+" r:T => format!("({l}+{r})"), T }
        rule T -> String { l:T "*" r:P => format!("({l}*{r})"), P }
        rule P -> String { p:P "[" i:S "]" => format!("{p}[{i}]"), F }
        rule F -> String { "(" S ")", "x" => text!().to_string() }
    });
    compare(&["S:S+T|T", "T:T*P|P", "P:P[S]|F", "F:(S)|x"], &variants);
}

#[test]
fn precedence_with_a_non_associative_level() {
    let variants = variants!([slr, lalr, ielr, lr1] {
        right "=";
        nonassoc "<" ">";
        left "+" "-";
        precedence NEG;
        rule S -> String {
            l:S op:("=" | "<" | ">" | "+" | "-") r:S => format!("({l}{op}{r})"),
            #[prec(NEG)] "-" e:S => format!("(-{e})"),
            "(" S ")",
            "x" => String::from("x"),
        }
    });
    compare(&["S:C=S|C", "C:A<A|A>A|A", "A:A+U|A-U|U", "U:-U|(S)|x"], &variants);
}

#[test]
fn one_rule_shared_by_several_contexts() {
    let variants = variants!([slr, lalr, ielr, lr1] {
        rule S { Item+ }
        rule Item { "a" X "b", "c" X "d", "e" X Y "f" }
        rule X { "x", "x" "y" X, "(" X ")" }
        rule Y { (), "g" X }
    });
    compare(&["S:I|SI", "I:aXb|cXd|eXYf", "X:x|xyX|(X)", "Y:|gX"], &variants);
}

#[test]
fn lookaheads_that_slr_lacks() {
    let variants = variants!([lalr, ielr, lr1] {
        rule S { L "=" R, R }
        rule L { "*" R, "x" }
        rule R { L }
    });
    compare(&["S:L=R|R", "L:*R|x", "R:L"], &variants);
}

#[test]
fn states_that_lalr_must_not_merge() {
    let variants = variants!([ielr, lr1] {
        rule S -> Vec<char> { ("a" A "d" | "b" B "d" | "a" B "e" | "b" A "e")* }
        rule A -> char { "c" => 'A' }
        rule B -> char { "c" => 'B' }
    });
    compare(&["S:|SI", "I:aAd|bBd|aBe|bAe", "A:c", "B:c"], &variants);
}

#[test]
fn the_dangling_else() {
    let variants = variants!([slr, lalr, ielr, lr1] {
        rule S -> String {
            #[prefer(shift)] "i" s:S => format!("(i{s})"),
            "i" s:S "e" t:S => format!("(i{s}e{t})"),
            "{" all:S* "}" => all.concat(),
            "x" => String::from("x"),
        }
    });
    compare(&["S:iS|iSeS|{L}|x", "L:|LS"], &variants);
}

#[test]
fn repeats_options_and_groups() {
    let variants = variants!([lalr, ielr, lr1] {
        rule S -> usize {
            "[" items:S* %% "," "]" => items.iter().sum(),
            "a"? "a" ("b" | "c" "d"?)? tail:("." "x"+ % ":")* => text!().len() + tail.len(),
        }
    });
    compare(&["S:[]|[L]|[L,]|aGT|aaGT", "L:S|L,S", "G:|b|c|cd", "T:|T.X", "X:x|X:x"], &variants);
}
