//! Each feature of the language together with each other one. Both back-ends and all methods must agree.

#[macro_use]
mod case;
mod compare;
mod draft;
mod features;
pub mod generate;
mod readings;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use self::case::{Backend, Case, Foreign, RecoveredSpans, WithoutActions};
use self::compare::compare;
use self::features::Feature::*;
use self::readings::{Node, alternatives, arena, node, printed, recovery, rule_spans};
use crate::mixed::mix;
use crate::verdict::characters;

const WALKS: usize = 150;
const STEPS: usize = 40;
const SENTENCES_ONE_IN: usize = 3;
const ERRORS_ONE_IN: usize = 12;
/// A search for a repair can take all its steps, so only one text in so many gets one.
const REPAIRS_ONE_IN: usize = 60;

const CASES: &[Case] = &include!("grammars.rs");

/// The scanner of every grammar here. It takes one more `a`, and refuses a `b`.
fn scan<S: AsRef<[u8]> + ?Sized>(_: &S, rest: &S) -> Option<usize> {
    let next = rest.as_ref().first();
    (next != Some(&b'b')).then_some(usize::from(next == Some(&b'a')))
}

#[test]
fn each_feature_meets_each_other_one() {
    assert_eq!(features::missing_pairs(&Vec::from_iter(CASES.iter().map(|case| case.features))), []);
}

#[test]
fn back_ends_and_methods_agree() {
    let (mut reached, mut written, mut disagreements) = (0, 0, Vec::new());
    for (index, case) in CASES.iter().enumerate() {
        let (mut random, mut first_faults) = (Rng::with_seed(1969), BTreeMap::new());
        let (texts, seen) = explore(case, &mut random);
        for text in texts {
            let parsed = (case.direct.parse)(&text);
            let needs_repairs = parsed.is_ok() || random.usize(..REPAIRS_ONE_IN) == 0;
            for (method, fault) in compare(case, &text, &parsed, random.usize(..8), needs_repairs) {
                first_faults.entry(method).or_insert(format!("grammar {index}, {method} on {text:?}: {fault}"));
            }
        }
        disagreements.extend(first_faults.into_values());
        reached += seen;
        written += case.alternatives_with_nodes.len();
    }
    println!("the sentences reach {reached} of {written} alternatives");
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    assert!(2 * reached > written);
}

/// Some of the texts that random walks meet, and the number of alternatives that the sentences among them use.
fn explore(case: &Case, random: &mut Rng) -> (Vec<String>, usize) {
    let (mut texts, mut seen) = (Vec::new(), BTreeSet::new());
    for _ in 0..WALKS {
        // The text grows by those pieces that could begin a sentence, and the others give the errors.
        let mut start = String::new();
        for _ in 0..STEPS {
            let text = start.clone() + &piece(case, random);
            let (parsed, known) = ((case.direct.parse)(&text), seen.len());
            seen.extend(parsed.iter().flat_map(|value| alternatives(value)));
            if seen.len() > known || random.usize(..if parsed.is_ok() { SENTENCES_ONE_IN } else { ERRORS_ONE_IN }) == 0
            {
                texts.push(text.clone());
            }
            if parsed.err().is_none_or(|error| error.span().start == text.len()) {
                start = text;
            }
        }
    }
    (texts, seen.len())
}

fn piece(case: &Case, random: &mut Rng) -> String {
    let mut words = vec!["a", "b", "c", "x", "(", ")"];
    let own = [
        (Mode, "'"),
        (Soft, "ab"),
        (Scanner, "q"),
        (Scanner, "qa"),
        (LookAround, "e"),
        (Precedence, "+"),
        (Precedence, "^"),
        (IgnoreCase, "A"),
    ];
    words.extend(own.into_iter().filter(|it| case.features.contains(&it.0)).map(|it| it.1));
    let gap = ["", "", "", " ", " ", "\n", "\n", "\n ", "\n  "][random.usize(..9)];
    // Another lexer's token that the grammar lacks is another kind of error than a stray character.
    let is_stray = case.foreign.is_empty() && random.usize(..50) == 0;
    format!("{gap}{}", if is_stray { "?" } else { words[random.usize(..words.len())] })
}
