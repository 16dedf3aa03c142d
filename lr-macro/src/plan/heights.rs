//! Finds the rules whose values may hold generated nodes. The parser keeps a height beside each of them.
//!
//! An action adds no height but passes on that of its operands, since it may put them in its value.

use lr_core::Symbol;
use lr_core::internal::mark_reachable;
use lr_syntax::model::{Model, Recipe, ValueType};

/// By `RuleId`.
pub fn measured_rules(model: &Model) -> Vec<bool> {
    let mut is_measured = vec![false; model.rules.len()];
    let builders = model.productions.iter().filter(|production| matches!(production.recipe, Recipe::Node { .. }));
    let builders: Vec<_> = builders.map(|production| production.rule.index()).collect();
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
/// A tuple is one, and so is every second option or list.
pub fn levels_within(field: &ValueType) -> usize {
    levels_inside(field, false)
}

fn levels_inside(ty: &ValueType, is_second: bool) -> usize {
    match ty {
        ValueType::Tuple(parts) => 1 + parts.iter().map(levels_within).max().unwrap_or(0),
        ValueType::Option(inner) | ValueType::List(inner) | ValueType::Slice(inner) => {
            usize::from(is_second) + levels_inside(inner, !is_second)
        }
        ValueType::Boxed(inner) | ValueType::Reference(inner) => levels_inside(inner, is_second),
        _ => 0,
    }
}
