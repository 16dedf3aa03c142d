//! `#[lookahead]` on random grammars that are not LR(1), against Earley's recogniser and a chart of all trees.
//!
//! The macro proves small ambiguities, so the tests of `lr-cli` give ambiguous grammars to the runtime directly.

pub mod generate;
mod trees;

use fastrand::Rng;
use lr_runtime::{Error, Recovered, Repair};

use self::trees::trees;
use crate::earley::Recogniser;
use crate::verdict::{Parse, Rejection, Verdict, characters, first_of, node, spell};

const INPUTS: usize = 80;
const LONGEST_INPUT: usize = 24;

struct Case {
    rules: &'static [&'static str],
    methods: [(&'static str, Parse); 4],
    recover: fn(&str) -> Recovered<String>,
}

macro_rules! case {
    ($algorithm:ident $plain:tt $tokens:tt { $($rules:tt)* }) => {{
        lr_macro::grammar! { #![algorithm($algorithm)] #![backend(direct, always)] parser Direct; $($rules)* }
        lr_macro::grammar! { #![algorithm($algorithm)] #![backend(table)] parser Table; $($rules)* }
        lr_macro::grammar! { #![algorithm($algorithm)] parser Foreign; extern char $tokens $($rules)* }
        Case {
            rules: &$plain,
            methods: [
                ("direct", |text| Direct::s().parse(text)),
                ("table", |text| Table::s().parse(text)),
                ("tree", |text| Table::s().tree(text).map(|tree| spell(tree.root()))),
                ("extern", |text| Foreign::s().parse_tokens(characters(text))),
            ],
            recover: |text| Table::s().recover(text),
        }
    }};
}

const CASES: &[Case] = &include!("grammars.rs");

/// A random text that mostly follows the grammar, and the syntax error that it deserves.
fn sample(recogniser: &Recogniser, random: &mut Rng) -> (String, Option<Rejection>) {
    let (alphabet, mut prefix, mut text) = (recogniser.alphabet(), recogniser.empty_prefix(), String::new());
    loop {
        let continuations = prefix.continuations();
        let mut expected: Vec<String> = continuations.iter().map(char::to_string).collect();
        expected.extend(prefix.is_sentence().then(|| "end of input".to_owned()));
        let rejection = Some((text.len(), expected));
        if text.len() == LONGEST_INPUT || random.usize(..if prefix.is_sentence() { 2 } else { 60 }) == 0 {
            return (text, rejection.filter(|_| !prefix.is_sentence()));
        }
        let choices = if continuations.is_empty() || random.usize(..20) == 0 { &alphabet } else { &continuations };
        let next = choices[random.usize(..choices.len())];
        text.push(next);
        if !continuations.contains(&next) {
            text.extend((0..random.usize(..3)).map(|_| alphabet[random.usize(..alphabet.len())]));
            return (text, rejection);
        }
        prefix.push(next);
    }
}

/// The text after all repairs.
fn repaired(text: &str, errors: &[Error]) -> String {
    let (mut repaired, mut at) = (String::new(), 0);
    for repair in errors.iter().flat_map(Error::repairs) {
        repaired += &text[at..repair.span().start];
        at = repair.span().end;
        if let Repair::Insert { terminal, .. } = repair {
            repaired += terminal.name();
        }
    }
    repaired + &text[at..]
}

#[test]
fn every_method_gives_the_verdict_of_a_general_parser() {
    let (mut random, mut counts) = (Rng::with_seed(1985), [0; 3]);
    for Case { rules, methods, recover } in CASES {
        let recogniser = Recogniser::new(rules);
        for _ in 0..INPUTS {
            let (text, rejection) = sample(&recogniser, &mut random);
            let mut all = if rejection.is_none() { trees(rules, &text) } else { Default::default() };
            counts[all.len()] += 1;
            let deserved = match rejection {
                Some(rejection) => Verdict::Rejected(rejection),
                None if all.len() > 1 => Verdict::Ambiguous,
                None => Verdict::Tree(all.pop_first().unwrap()),
            };
            for (name, parse) in methods {
                assert_eq!(Verdict::of(parse(&text)), deserved, "{name} on {text:?} under {rules:?}");
            }

            let (recovered, context) = (recover(&text), format!("{text:?} under {rules:?}"));
            assert_eq!(Verdict::of(first_of(recovered.clone())), deserved, "recovery on {context}");
            let Recovered { value, errors, .. } = recovered;
            if let Some(value) = value {
                let readings = trees(rules, &repaired(&text, &errors));
                assert!(readings.len() > 1 || readings.contains(&value), "{context} gave {value}, {errors:?}");
            }
        }
    }
    assert!(counts[0] > 200 && counts[1] > 200, "a lopsided sample: {counts:?}");
}
