//! Refuses what would need an allocator in a grammar with `#![stack(…)]`.

use lr_core::Symbol;
use lr_core::internal::mark_reachable;

use crate::diagnostic::Diagnostics;
use crate::model::{Model, Recipe, ValueType};

const REASON: &str = "which needs an allocator, and `#![stack(…)]` promises to use none";

pub fn report(model: &Model, diagnostics: &mut Diagnostics) {
    let is_wanted = wanted_rules(model);
    for production in &model.productions {
        let rule = &model.rules[production.rule.index()];
        if production.recipe == Recipe::NewList && is_wanted[production.rule.index()] {
            let message = format!(
                "the value of `{}` is a `Vec`, {REASON}\n\
                 leave the list's value unused, or fold it in a left-recursive rule: `total:Sum item:Item => …`",
                rule.name
            );
            diagnostics.isolated_error(super::extent_of(production), message);
        }
    }
    for ty in &model.node_types {
        if ty.fields().any(|field| holds_box(&field.ty)) {
            let message = format!(
                "`{}` can contain itself, so it holds a `Box`, {REASON}\nmake it a `rule` whose actions compute a value",
                ty.name
            );
            diagnostics.isolated_error(ty.name.span(), message);
        }
    }
}

/// By `RuleId`: whether anything takes its value.
fn wanted_rules(model: &Model) -> Vec<bool> {
    let mut always: Vec<usize> = model.entries.iter().map(|entry| entry.rule.index()).collect();
    let mut if_wanted = vec![Vec::new(); model.rules.len()];
    for production in &model.productions {
        for (position, symbol) in production.symbols.iter().enumerate() {
            let Symbol::Rule(used) = symbol else { continue };
            always.extend(model.needs(production, position, false).then_some(used.index()));
            if_wanted[production.rule.index()].extend(model.needs(production, position, true).then_some(used.index()));
        }
    }
    let mut is_wanted = vec![false; model.rules.len()];
    mark_reachable(&if_wanted, always, &mut is_wanted);
    is_wanted
}

fn holds_box(ty: &ValueType) -> bool {
    match ty {
        ValueType::Boxed(_) => true,
        ValueType::Option(inner) => holds_box(inner),
        ValueType::Tuple(parts) => parts.iter().any(holds_box),
        _ => false,
    }
}
