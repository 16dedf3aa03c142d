//! Rules that derive nothing, rules that derive themselves, and inline rules that hold themselves.

use lr_core::internal::recursive_marked_rules;
use lr_core::{Defect, Grammar, ProductionId, RuleId, Symbol};

use super::extent_of;
use super::root_causes::root_causes;
use crate::diagnostic::Diagnostics;
use crate::model::{Model, Recipe};

pub fn report(grammar: &Grammar, model: &Model, written_names: &[String], diagnostics: &mut Diagnostics) {
    let mut unproductive = Vec::new();
    for defect in grammar.defects() {
        match defect {
            Defect::Unproductive(rule) => unproductive.push(rule),
            Defect::Cycle(productions) => report_cycle(&productions, model, written_names, diagnostics),
            _ => {}
        }
    }
    for id in unproductive_causes(grammar, &unproductive) {
        let rule = &model.rules[id.index()];
        let reason = if grammar.productions_of(id).is_empty() {
            "it has no alternatives; an empty one is written `()`"
        } else {
            "every alternative is recursive; add one that ends the recursion"
        };
        diagnostics.error(rule.span, format!("`{}` derives nothing: {reason}", rule.name));
    }
    let recursive = recursive_marked_rules(grammar).into_iter().map(|id| &model.rules[id.index()]);
    for rule in recursive.filter(|rule| rule.is_inline) {
        let name = rule.declared_name();
        let message = format!(
            "`{name}` is `#[inline]` and recursive, so writing it out would never end\n\
             remove `#[inline]`, or move the recursion into a rule without it"
        );
        diagnostics.error(rule.span, message);
    }
}

/// The first rule of each set of unproductive rules that use one another and no other unproductive rule. That is one of
/// the user's, because those come first and no such set has helpers only.
fn unproductive_causes(grammar: &Grammar, unproductive: &[RuleId]) -> Vec<RuleId> {
    let mut users = vec![Vec::new(); grammar.rule_count()];
    for &rule in unproductive {
        for symbol in grammar.productions_of(rule).iter().flat_map(|&production| grammar.symbols(production)) {
            if let Symbol::Rule(used) = symbol {
                users[used.index()].push(rule.index());
            }
        }
    }
    let unproductive: Vec<usize> = unproductive.iter().map(|rule| rule.index()).collect();
    root_causes(&unproductive, &users).into_iter().map(RuleId::new).collect()
}

fn report_cycle(cycle: &[ProductionId], model: &Model, written_names: &[String], diagnostics: &mut Diagnostics) {
    let productions: Vec<_> = cycle.iter().map(|id| &model.productions[id.index()]).collect();
    let Some(first) = productions.first() else { return };
    let name = &written_names[first.rule.index()];
    let message = if first.recipe == Recipe::Append && productions.len() == 1 {
        format!(
            "`{name}` is a cycle: it repeats something that can match nothing, so any input has endlessly many parses"
        )
    } else {
        let mut path: Vec<&str> = productions.iter().map(|step| written_names[step.rule.index()].as_str()).collect();
        // `X*` is made of two helpers with one written name.
        path.dedup();
        format!(
            "`{name}` derives itself without taking any input, in the cycle {} -> {name}\n\
             whatever it matches has endlessly many parses",
            path.join(" -> ")
        )
    };
    let diagnostic = diagnostics.error(extent_of(first), message);
    for step in productions[1..].iter().filter(|step| !model.rules[step.rule.index()].is_helper) {
        diagnostic.relate(extent_of(step), "the cycle goes on here");
    }
}
