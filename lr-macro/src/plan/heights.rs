//! Finds the rules whose values may hold generated nodes. The parser keeps a height beside each of them.
//!
//! An action adds no height but passes on that of its operands, since it may put them in its value.

use lr_core::Symbol;
use lr_core::internal::{Gather, mark_reachable};
use lr_syntax::model::{Model, Recipe, ValueType};

/// By `RuleId`.
pub fn measured_rules(model: &Model) -> Vec<bool> {
    let mut is_measured = vec![false; model.rules.len()];
    let builds_node = |recipe: &Recipe| matches!(recipe, Recipe::Node { .. });
    let builders = model
        .productions
        .iter()
        .filter(|production| builds_node(&production.recipe))
        .map(|production| production.rule.index())
        .collect_vec();
    if builders.is_empty() {
        return is_measured;
    }
    let mut users = vec![Vec::new(); model.rules.len()];
    for production in model.productions.iter().filter(|production| !model.rules[production.rule.index()].ty.is_flat()) {
        for (position, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(used) = symbol
                && model.needs(production, position, true)
            {
                users[used.index()].push(production.rule.index());
            }
        }
    }
    mark_reachable(&users, builders, &mut is_measured);
    is_measured
}

/// The levels that a field puts between a node and its children, where printing takes about as much stack as for a node.
///
/// A tuple is one. So is a list in a list, and any option or list inside two others.
pub fn levels_within(field: &ValueType) -> usize {
    levels_inside(field, 0, false)
}

/// `wrappers` are the options and lists passed since the last level.
fn levels_inside(ty: &ValueType, wrappers: usize, is_in_list: bool) -> usize {
    let is_list = matches!(ty, ValueType::List(_));
    match ty {
        ValueType::Tuple(parts) => 1 + parts.iter().map(levels_within).max().unwrap_or(0),
        ValueType::Option(inner) | ValueType::List(inner) if wrappers == 2 || (is_list && is_in_list) => {
            1 + levels_inside(inner, 1, is_list)
        }
        ValueType::Option(inner) | ValueType::List(inner) => levels_inside(inner, wrappers + 1, is_list),
        ValueType::Boxed(inner) => levels_inside(inner, wrappers, is_in_list),
        _ => 0,
    }
}
