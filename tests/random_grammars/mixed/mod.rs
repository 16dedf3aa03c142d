//! Guards, effects, implied tokens, restrictions, flags and forks together, under both back-ends and in every method.

pub mod generate;
mod reference;

use fastrand::Rng;
use lr_runtime::Span;
use lr_runtime::tree::Node;

use self::reference::Reference;
use crate::verdict::{Parse, Verdict, characters, first_of, node, spell};

const INPUTS: usize = 40;
const REPAIRED_INPUTS: usize = 3;
const LONGEST_INPUT: usize = 10;

struct Case {
    items: &'static str,
    methods: &'static [(&'static str, Parse)],
    /// The leaves of the recovered tree, end to end.
    spelling: fn(&str) -> String,
}

macro_rules! case {
    (text $items:tt) => { case!($items []) };
    (both { $($items:tt)* }) => {{
        lr_macro::grammar! { parser Foreign; extern char { "a" = 'a', "b" = 'b', "c" = 'c', X = 'x' } $($items)* }
        case!({ $($items)* } [
            ("extern", |text| Foreign::s().parse_tokens(characters(text))),
            ("extern recovery", |text| first_of(Foreign::s().repair(false).recover_tokens(characters(text)))),
        ])
    }};
    ({ $($items:tt)* } [$($more:tt)*]) => {{
        lr_macro::grammar! { #![backend(direct, always)] parser Direct; skip "[ \n]+"; token X = "x"; $($items)* }
        lr_macro::grammar! { #![backend(table)] parser Table; skip "[ \n]+"; token X = "x"; $($items)* }
        Case {
            items: stringify!($($items)*),
            methods: &[
                ("direct", |text| Direct::s().parse(text)),
                ("table", |text| Table::s().parse(text)),
                ("tree", |text| Table::s().tree(text).map(|tree| spell(tree.root()))),
                ("recovery", |text| first_of(Table::s().repair(false).recover(text))),
                $($more)*
            ],
            spelling: |text| Table::s().recover_tree(text).tree.leaves().map(Node::text).collect(),
        }
    }};
}

const CASES: &[Case] = &include!("grammars.rs");

/// The effect of every grammar here. Its result depends on the order and the spans of all effects so far.
pub fn mix(state: u32, span: Span) -> u32 {
    (state * 31 + span.start as u32 * 7 + span.end as u32 * 3 + 1) % 1_009
}

/// Grows a text letter by letter, and mostly keeps to what the reference takes.
fn sample(reference: &Reference, random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..4 * LONGEST_INPUT {
        let longer = format!("{text}{}{}", ["", " ", "\n"][random.usize(..3)], ['a', 'b', 'c', 'x'][random.usize(..4)]);
        let (fits, is_sentence) = match reference.verdict(&longer) {
            Verdict::Rejected((at, _)) => (at == longer.len(), false),
            _ => (true, true),
        };
        let is_last = random.usize(..if is_sentence { 3 } else { 40 }) == 0;
        text = if fits || is_last { longer } else { text };
        if is_last || characters(&text).count() == LONGEST_INPUT {
            break;
        }
    }
    text
}

#[test]
fn every_method_equals_a_parser_that_copies_its_context_at_each_step() {
    let (mut random, mut counts) = (Rng::with_seed(2017), [0; 4]);
    for Case { items, methods, spelling } in CASES {
        let reference = Reference::new(generate::compile(items));
        for round in 0..INPUTS {
            let text = sample(&reference, &mut random);
            let deserved = reference.verdict(&text);
            for (name, parse) in *methods {
                assert_eq!(Verdict::of(parse(&text)), deserved, "{name} on {text:?} under {items}");
            }
            // A search for a repair that restrictions forbid takes all its steps.
            assert!(round >= REPAIRED_INPUTS || spelling(&text) == text, "{text:?} under {items}");
            let tree = if let Verdict::Tree(tree) = &deserved { tree.as_str() } else { "" };
            let features = [tree.is_empty(), !tree.is_empty(), tree.contains('Y'), tree.contains('I')];
            counts.iter_mut().zip(features).for_each(|(count, is_seen)| *count += usize::from(is_seen));
        }
    }
    assert!(counts.iter().all(|&count| count > 15), "rejected, accepted, guarded, implied: {counts:?}");
}
