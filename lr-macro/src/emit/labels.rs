//! The runtime's `LabelTables`: which rules with `#[label(…)]` may begin in each state.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lr_core::{Analysis, TerminalId};
use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

use super::Machine;
use super::literals::array_fields;

/// `None` for a grammar without such rules.
pub(super) fn tables(model: &Model, Machine { expansion, numbering, .. }: &Machine) -> Option<TokenStream> {
    let (grammar, table) = (expansion.grammar(), expansion.table());
    let texts = Vec::from_iter(BTreeSet::from_iter(model.rules.iter().filter_map(|rule| rule.label.as_deref())));
    let analysis = (!texts.is_empty()).then(|| Analysis::new(grammar))?;
    let label_of = |rule| texts.binary_search(&model.rules[grammar.original_rule(rule).index()].label.as_deref()?).ok();
    let labels: Vec<Option<usize>> = grammar.rules().map(label_of).collect();
    let mut firsts = vec![BTreeSet::<TerminalId>::new(); texts.len()];
    for (rule, label) in grammar.rules().filter_map(|rule| Some((rule, labels[rule.index()]?))) {
        firsts[label].extend(analysis.first(rule).iter());
    }
    let (mut in_state, mut starts) = (Vec::new(), vec![0, 0]);
    for &state in &numbering.rows {
        let mut own: Vec<usize> = table.gotos(state).iter().filter_map(|(rule, _)| labels[rule.index()]).collect();
        // A rule has at least the first terminals of those that begin it, so the outermost comes first.
        own.sort_by_key(|&label| (Reverse(firsts[label].len()), label));
        own.dedup();
        in_state.extend(own.into_iter().map(|label| label as u32));
        starts.push(in_state.len() as u32);
    }
    let firsts = grammar.terminals().flat_map(|terminal| firsts.iter().map(move |set| set.contains(&terminal).into()));
    let fields = array_fields(&[("firsts", firsts.collect()), ("in_state", in_state), ("in_state_starts", starts)]);
    Some(quote!(__lr::LabelTables { texts: &[#(#texts),*], #fields }))
}
