//! What parse trees and traces know of the written grammar, in the format of `lr_runtime`'s `TreeTables`.

use lr_core::internal::{Origin, Part};
use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::array_fields;
use super::{Machine, kinds};

const SYMBOL: u32 = 0;
const CLOSE: u32 = 1;
const FIRST_OPEN: u32 = 2;

/// The constant in the impl of `Semantics`. A stub keeps the default, and so does a grammar that reads no text.
pub(super) fn constant(model: &Model, machine: Option<&Machine>) -> Option<TokenStream> {
    let Machine { expansion, numbering, .. } = machine.filter(|_| model.extern_tokens.is_none())?;
    let (mut names, mut name_starts) = (String::new(), vec![0]);
    for rule in &model.rules {
        names.push_str(&rule.name);
        name_starts.push(names.len() as u32);
    }
    let (mut shapes, mut shape_starts, mut origins) = (Vec::new(), vec![0], Vec::new());
    for production in expansion.grammar().productions() {
        let origin = expansion.origin(production);
        push_shape(model, origin, &mut shapes);
        shape_starts.push(shapes.len() as u32);
        origins.push(origin.production.index() as u32);
    }
    let rules: Vec<_> = model.productions.iter().map(|production| production.rule.index() as u32).collect();
    let numbers: Vec<_> = model.productions.iter().map(|production| production.number.unwrap_or(0) as u32).collect();
    let entries = model.entries.iter().filter_map(|entry| {
        Some([numbering.state(expansion.table().start_state(entry.rule)?), entry.rule.index() as u32])
    });
    let fields = array_fields(&[
        ("name_starts", name_starts),
        ("shapes", shapes),
        ("shape_starts", shape_starts),
        ("origins", origins),
        ("rules", rules),
        ("numbers", numbers),
        ("entries", entries.flatten().collect()),
    ]);
    let fingerprint = kinds::fingerprint(model);
    let tables = quote!(__lr::TreeTables { fingerprint: #fingerprint, names: #names, #fields });
    Some(quote!(const TREE_TABLES: &'static __lr::TreeTables = &#tables;))
}

fn push_shape(model: &Model, origin: &Origin, shapes: &mut Vec<u32>) {
    let has_node = !model.rules[model.productions[origin.production.index()].rule.index()].is_helper;
    if has_node {
        shapes.push(FIRST_OPEN + origin.production.index() as u32);
    }
    for part in &origin.parts {
        match part {
            Part::Symbol => shapes.push(SYMBOL),
            Part::Inlined(inner) => push_shape(model, inner, shapes),
        }
    }
    if has_node {
        shapes.push(CLOSE);
    }
}
