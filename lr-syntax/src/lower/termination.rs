//! Finds rules with parameters that would need instances without end.
//!
//! An argument flows from one parameter to another, and grows unless it is the bare parameter. The instances are finite
//! exactly when no cycle has a step that grows (Pottier and Régis-Gianas, "Menhir Reference Manual", section 5.2).

use std::collections::{BTreeMap, BTreeSet};

use crate::ast::{Reference, Rule, Symbol, SymbolKind};
use crate::names::unraw;

/// A template's name, and the position of one of its parameters.
type Parameter = (String, usize);

/// For each such rule, its name and the first argument that grows.
pub fn endless<'a>(templates: &BTreeMap<String, &'a Rule>) -> Vec<(String, &'a Symbol)> {
    let mut flows: BTreeMap<Parameter, BTreeSet<Parameter>> = BTreeMap::new();
    let mut growing = Vec::new();
    for (name, template) in templates {
        for symbol in template.symbols() {
            let SymbolKind::Instance(instance) = &symbol.kind else { continue };
            for (position, argument) in instance.arguments.iter().enumerate() {
                for inner in argument.descendants() {
                    let SymbolKind::Reference(Reference::Name(used)) = &inner.kind else { continue };
                    let Some(at) = template.parameter(used) else {
                        continue;
                    };
                    let (from, to) = ((name.clone(), at), (unraw(&instance.name), position));
                    flows.entry(from.clone()).or_default().insert(to.clone());
                    if !is_bare(argument) {
                        growing.push((from, to, argument));
                    }
                }
            }
        }
    }
    let mut found: Vec<(String, &Symbol)> = Vec::new();
    for (from, to, argument) in growing {
        if !found.iter().any(|(name, _)| *name == from.0) && reaches(&flows, &to, &from) {
            found.push((from.0, argument));
        }
    }
    found
}

/// `X`, or `(X)`, which is the same symbol.
fn is_bare(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Reference(_) => true,
        SymbolKind::Group(sequences) => {
            matches!(&sequences[..], [only] if matches!(&only.elements[..], [only] if only.binder.is_none() && is_bare(&only.symbol)))
        }
        _ => false,
    }
}

fn reaches(flows: &BTreeMap<Parameter, BTreeSet<Parameter>>, start: &Parameter, goal: &Parameter) -> bool {
    let mut seen = BTreeSet::from_iter([start]);
    let mut pending = vec![start];
    while let Some(next) = pending.pop() {
        if let Some(further) = flows.get(next) {
            pending.extend(further.iter().filter(|&parameter| seen.insert(parameter)));
        }
    }
    seen.contains(goal)
}
