//! Automatic repair on random grammars and inputs, against brute force.
//!
//! The grammars must pass through the macro, so they are checked in. After a change to `generate.rs`, run this test
//! once with `LR_REGENERATE=1`.

#[path = "../end_to_end/earley.rs"]
mod earley;
mod generate;
mod oracle;

use std::{env, fs};

use earley::Recogniser;
use fastrand::Rng;
use lr_runtime::{Error, Recovered, Repair};
use oracle::Oracle;

const INPUTS: usize = 60;
const LONGEST_INPUT: usize = 14;
/// Brute force is exponential, so it looks no further.
const MOST_EDITS_TRIED: usize = 5;

struct Case {
    rules: &'static [&'static str],
    parse: fn(&str) -> Result<String, Error>,
    /// With a routine, repairs are made only where errors show.
    recover: fn(&str) -> Recovered<String>,
    recover_looking_back: fn(&str) -> Recovered<String>,
}

macro_rules! case {
    ($algorithm:ident $plain:tt { $($rules:tt)* }) => {{
        lr_macro::grammar! { #![algorithm($algorithm)] #![backend(table)] parser Parser; $($rules)* }
        Case { rules: &$plain, parse: |text| Parser::s().parse(text), recover: |text| Parser::s().on_error(|_| None).recover(text), recover_looking_back: |text| Parser::s().recover(text) }
    }};
}

const CASES: &[Case] = &include!("grammars.rs");

fn node(production: &str, children: &[String]) -> String {
    format!("({production} {})", children.concat())
}

/// A start of a sentence, or a whole one, with up to three characters deleted, inserted or replaced.
fn sample(oracle: &mut Oracle<'_>, alphabet: &[char], random: &mut Rng) -> String {
    let mut text = String::new();
    while text.len() < LONGEST_INPUT {
        let prefix = oracle.prefix(&text);
        let stops = random.usize(..if prefix.is_sentence() { 3 } else { 30 }) == 0;
        let Some(next) = random.choice(prefix.continuations()).filter(|_| !stops) else { break };
        text.push(next);
    }
    for _ in 0..random.usize(..4) {
        let start = random.usize(..=text.len());
        let new: String = random.choice(alphabet).filter(|_| random.bool()).into_iter().collect();
        text.replace_range(start..text.len().min(start + random.usize(..2)), &new);
    }
    text
}

/// Follows the errors through the text, and returns the cost of each repair.
fn check(case: &Case, oracle: &mut Oracle<'_>, text: &str) -> Vec<usize> {
    let context = format!("{text:?} under {:?}", case.rules);
    let recovered = (case.recover)(text);
    let first = recovered.errors.first().map(|error| (error.span(), error.to_string()));
    assert_eq!(first, (case.parse)(text).err().map(|error| (error.span(), error.to_string())), "{context}");

    let (mut repaired, mut at) = (String::new(), 0);
    for error in &recovered.errors {
        assert_eq!(error.span().start, at + oracle.fitting(&repaired, &text[at..]), "{context}");
        repaired += &text[at..error.span().start];
        at = error.span().start;

        let cheaper = error.repairs().len().checked_sub(1).unwrap_or(usize::MAX).min(MOST_EDITS_TRIED);
        assert!(!oracle.can_repair(&repaired, &text[at..], cheaper), "{context}: {:?}", error.repairs());
        for repair in error.repairs() {
            repaired += &text[at..repair.span().start];
            at = repair.span().end;
            if let Repair::Insert { terminal, .. } = repair {
                assert_ne!(terminal.name(), "X", "{context}");
                repaired += &terminal.name().to_lowercase();
            }
        }
        assert_eq!(oracle.goes_on(&repaired, &text[at..]), !error.repairs().is_empty(), "{context}");
    }
    repaired += &text[at..];
    assert_eq!(recovered.value, (case.parse)(&repaired).ok(), "{context}, repaired to {repaired:?}");
    let is_beyond_repair = recovered.errors.last().is_some_and(|error| error.repairs().is_empty());
    assert_eq!(recovered.value.is_none(), is_beyond_repair, "{context}");
    recovered.errors.iter().map(|error| error.repairs().len()).collect()
}

#[test]
fn repairs_give_valid_input_and_none_is_cheaper() {
    let mut random = Rng::with_seed(1973);
    let mut costs = Vec::new();
    for case in CASES {
        let recogniser = Recogniser::new(case.rules);
        let mut oracle = Oracle::new(&recogniser);
        for _ in 0..INPUTS {
            let text = sample(&mut oracle, &recogniser.alphabet(), &mut random);
            costs.push(check(case, &mut oracle, &text));
        }
    }
    let count = |test: &dyn Fn(&[usize]) -> bool| costs.iter().filter(|costs| test(costs)).count();
    assert!(count(&|costs| costs.is_empty()) > 100, "too few inputs are valid");
    assert!(count(&|costs| costs.len() > 1) > 20, "too few inputs have several errors");
    assert!((1..=5).all(|cost| count(&|costs| costs.contains(&cost)) > 10), "some cost is too rare");
}

#[test]
fn repairs_before_the_error_give_valid_input_too() {
    let (mut random, mut earlier) = (Rng::with_seed(1987), 0);
    for case in CASES {
        let recogniser = Recogniser::new(case.rules);
        let mut oracle = Oracle::new(&recogniser);
        for _ in 0..INPUTS {
            let text = sample(&mut oracle, &recogniser.alphabet(), &mut random);
            let Recovered { value: Some(value), errors, .. } = (case.recover_looking_back)(&text) else { continue };
            let (mut repaired, mut at) = (String::new(), 0);
            for repair in errors.iter().flat_map(Error::repairs) {
                repaired += &text[at..repair.span().start];
                at = repair.span().end;
                if let Repair::Insert { terminal, .. } = repair {
                    repaired += &terminal.name().to_lowercase();
                }
            }
            assert_eq!((case.parse)(&(repaired + &text[at..])), Ok(value), "{text:?} under {:?}", case.rules);
            earlier += errors.iter().filter(|error| error.repairs()[0].span().start < error.span().start).count();
        }
    }
    assert!(earlier > 20, "only {earlier} repairs went back");
}

#[test]
fn the_grammars_are_those_of_the_seed() {
    if env::var_os("LR_REGENERATE").is_some() {
        fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/repairs/grammars.rs"), generate::source()).unwrap();
    } else {
        assert!(include_str!("grammars.rs") == generate::source(), "run this test with LR_REGENERATE=1");
    }
}
