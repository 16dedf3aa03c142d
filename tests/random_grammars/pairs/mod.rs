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
use self::readings::{Node, node, outline, printed, recovery, rule_spans};
use crate::mixed::mix;
use crate::verdict::characters;

const WALKS: usize = 12;
const STEPS: usize = 40;
/// A search for a repair can take all its steps, so only one text in so many gets one.
const REPAIRS_ONE_IN: usize = 60;

const CASES: &[Case] = &include!("grammars.rs");

#[test]
fn each_feature_meets_each_other_one() {
    assert_eq!(features::missing_pairs(&Vec::from_iter(CASES.iter().map(|case| case.features))), []);
}

#[test]
fn back_ends_and_methods_agree() {
    let (mut reached, mut written, mut disagreements) = (0, 0, Vec::new());
    for (index, case) in CASES.iter().enumerate() {
        let (mut random, mut seen, mut first_faults) = (Rng::with_seed(1969), BTreeSet::new(), BTreeMap::new());
        for _ in 0..WALKS {
            // The text grows by those pieces that could begin a sentence, and the others give the errors.
            let mut start = String::new();
            for _ in 0..STEPS {
                let text = start.clone() + &piece(case, &mut random);
                let parsed = (case.direct.parse)(&text);
                let needs_repairs = parsed.is_ok() || random.usize(..REPAIRS_ONE_IN) == 0;
                for (method, fault) in compare(case, &text, &parsed, random.usize(..8), needs_repairs) {
                    first_faults.entry(method).or_insert(format!("grammar {index}, {method} on {text:?}: {fault}"));
                }
                seen.extend(parsed.iter().flat_map(|value| outline(value)).map(|(number, _)| number));
                if parsed.err().is_none_or(|error| error.span().start == text.len()) {
                    start = text;
                }
            }
        }
        disagreements.extend(first_faults.into_values());
        reached += seen.len();
        written += case.alternatives_with_nodes.len();
    }
    println!("the sentences reach {reached} of {written} alternatives");
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    assert!(2 * reached > written);
}

fn piece(case: &Case, random: &mut Rng) -> String {
    let mut words = vec!["a", "b", "c", "x", "(", ")"];
    let own = [(Mode, "'"), (LookAround, "e"), (Precedence, "+"), (Precedence, "^"), (IgnoreCase, "A")];
    words.extend(own.into_iter().filter(|it| case.features.contains(&it.0)).map(|it| it.1));
    let gap = ["", "", "", " ", " ", "\n", "\n", "\n ", "\n  "][random.usize(..9)];
    // Another lexer's token that the grammar lacks is another kind of error than a stray character.
    let is_stray = case.foreign.is_empty() && random.usize(..50) == 0;
    format!("{gap}{}", if is_stray { "?" } else { words[random.usize(..words.len())] })
}
