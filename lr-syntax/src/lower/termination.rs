//! Finds rules with parameters that would need instances without end.
//!
//! An argument flows from one parameter to another, and grows unless it is the bare parameter. The instances are finite
//! exactly when no cycle has a step that grows (Pottier and Régis-Gianas, "Menhir Reference Manual", section 5.2).

use std::collections::BTreeMap;

use lr_core::internal::mark_reachable;

use crate::ast::{Reference, Rule, Symbol, SymbolKind};
use crate::names::unraw;

/// For each such rule, its name and the first argument that grows.
pub fn endless<'a>(templates: &BTreeMap<String, &'a Rule>) -> Vec<(String, &'a Symbol)> {
    let parameters = templates.iter().flat_map(|(name, rule)| (0..rule.parameters.len()).map(|at| (name.clone(), at)));
    let numbers: BTreeMap<(String, usize), usize> = parameters.zip(0..).collect();
    let mut flows = vec![Vec::new(); numbers.len()];
    let mut growing = Vec::new();
    for (name, template) in templates {
        for symbol in template.symbols() {
            let SymbolKind::Instance(instance) = &symbol.kind else { continue };
            for (position, argument) in instance.arguments.iter().enumerate() {
                let Some(&to) = numbers.get(&(unraw(&instance.name), position)) else { continue };
                for inner in argument.descendants() {
                    let SymbolKind::Reference(Reference::Name(used)) = &inner.kind else { continue };
                    let Some(from) = template.parameter(used).map(|at| numbers[&(name.clone(), at)]) else { continue };
                    flows[from].push(to);
                    growing.extend((!is_bare(argument)).then_some((name, from, to, argument)));
                }
            }
        }
    }
    growing.retain(|&(_, from, to, _)| {
        let mut is_reached = vec![false; flows.len()];
        mark_reachable(&flows, vec![to], &mut is_reached);
        is_reached[from]
    });
    growing.dedup_by_key(|step| step.0);
    growing.into_iter().map(|(name, .., argument)| (name.clone(), argument)).collect()
}

/// `X`, or `(X)`, which is the same symbol.
fn is_bare(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Reference(_) => true,
        SymbolKind::Group(sequences) => {
            matches!(&sequences[..], [only] if only.restrictions.is_empty() && matches!(&only.elements[..], [only] if only.binder.is_none() && is_bare(&only.symbol)))
        }
        _ => false,
    }
}
