//! The parse trees of a text, from those of each of its stretches, as Cocke, Younger and Kasami would find them.

use std::collections::{BTreeMap, BTreeSet};

use crate::verdict::node;

/// More than two trees say nothing new.
const ENOUGH: usize = 2;

/// By rule, start and end.
type Chart = BTreeMap<(char, usize, usize), BTreeSet<String>>;

/// Up to two trees of the first of the rules, which are in the notation of the recogniser.
pub fn trees(rules: &[&str], text: &str) -> BTreeSet<String> {
    let (text, mut chart) = (Vec::from_iter(text.chars()), Chart::new());
    let stretches = (0..=text.len()).flat_map(|length| (length..=text.len()).map(move |end| (end - length, end)));
    for (start, end) in stretches {
        // A rule can derive a whole stretch through another.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (name, alternatives) in rules.iter().map(|rule| rule.split_at(1)) {
                for symbols in alternatives[1..].split('|') {
                    for children in sequences(&chart, &text, symbols, start, end) {
                        let known = chart.entry((name.parse().unwrap(), start, end)).or_default();
                        has_grown |=
                            known.len() < ENOUGH && known.insert(node(&format!("{name}:{symbols}"), &[children]));
                    }
                }
            }
        }
    }
    chart.remove(&(rules[0].chars().next().unwrap(), 0, text.len())).unwrap_or_default()
}

/// The trees of the rules among some symbols, end to end, for the ways in which the symbols derive a stretch.
fn sequences(chart: &Chart, text: &[char], symbols: &str, start: usize, end: usize) -> Vec<String> {
    let Some(first) = symbols.chars().next() else { return Vec::from_iter((start == end).then(String::new)) };
    if !first.is_ascii_uppercase() {
        let fits = start < end && text[start] == first;
        return if fits { sequences(chart, text, &symbols[1..], start + 1, end) } else { Vec::new() };
    }
    let heads = chart.range((first, start, start)..=(first, start, end));
    let all = heads.flat_map(|(&(.., middle), heads)| {
        let tails = sequences(chart, text, &symbols[1..], middle, end);
        tails.into_iter().flat_map(move |tail| heads.iter().map(move |head| format!("{head}{tail}")))
    });
    all.take(ENOUGH).collect()
}
