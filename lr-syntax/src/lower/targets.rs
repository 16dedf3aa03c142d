//! Finds the type that gets the variants of each `enum Name -> Target`.
//!
//! A target may have a target itself. A wrong one is reported only at the rule that names it, and a circle only once.

use std::collections::{BTreeMap, BTreeSet};

use super::{Lowering, types};
use crate::ast::{DeclaredType, Grammar, Rule};
use crate::model::{NodeTypeId, Type};
use crate::names::{self, unraw};

impl Lowering<'_> {
    /// Comes after the types are declared, and before the rules are.
    pub(super) fn resolve_targets(&mut self, grammar: &Grammar) {
        let adders = || grammar.rules().filter(|rule| rule.adds_variants);
        let by_name: BTreeMap<String, &Rule> = adders().map(|rule| (unraw(&rule.name), rule)).collect();
        let mut visited = BTreeSet::new();
        for mut rule in adders() {
            let mut chain = Vec::new();
            let found = loop {
                let name = unraw(&rule.name);
                let DeclaredType::Written(target) = &rule.ty else { break None };
                if !visited.insert(name.clone()) {
                    if let Some(start) = chain.iter().position(|earlier| *earlier == name) {
                        let message = format!(
                            "none of these declares a type for the variants: {} -> {name}\nremove one `->`",
                            chain[start..].join(" -> ")
                        );
                        self.diagnostics.isolated_error(target.span(), message);
                    }
                    break self.targets.get(&name).copied();
                }
                chain.push(name);
                match types::node_name(target).and_then(|name| by_name.get(name)) {
                    Some(next) => rule = next,
                    None => break self.generated_enum(target),
                }
            };
            self.targets.extend(chain.into_iter().filter_map(|name| Some((name, found?))));
        }
    }

    fn generated_enum(&mut self, target: &Type) -> Option<NodeTypeId> {
        let name = types::node_name(target).unwrap_or_default();
        let message = match self.node_names.get(name) {
            Some(&id) if self.model.node_types[id.index()].is_enum => return Some(id),
            Some(_) => format!("`{name}` is a `struct`, so it cannot take variants"),
            None if self.unparsed_words.contains(name) => return None,
            None => {
                let enums = self.model.node_types.iter().filter(|ty| ty.is_enum).map(|ty| unraw(&ty.name));
                format!(
                    "variants can only go to an `enum` of this grammar, and `{}` is none{}\n\
                     to build a type of your own, write a `rule` with actions",
                    target.text(),
                    names::suggestion(name, enums)
                )
            }
        };
        self.diagnostics.isolated_error(target.span(), message);
        None
    }
}
