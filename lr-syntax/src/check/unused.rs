//! Warns of rules, tokens and alternatives that no entry point leads to, and of flags that nothing tests.
//!
//! Works on what is written, so a rule with parameters counts once, with or without instances. Assumes that every name
//! is declared once. Only root causes are reported: whatever an unused rule mentions is excused.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;

use lr_core::internal::mark_reachable;
use proc_macro2::Span;

use super::lints::Level;
use super::root_causes::root_causes;
use crate::ast::{Grammar, Instance, Item, Reference, Rule, Symbol, SymbolKind};
use crate::diagnostic::Diagnostics;
use crate::lower::SourceMap;
use crate::model::{Attribute, Model};
use crate::names::unraw;

/// Returns the keys of the unused tokens and of all that unused rules mention. Their precedence is excused too.
pub fn report(grammar: &Grammar, model: &Model, diagnostics: &mut Diagnostics) -> BTreeSet<String> {
    let rules: Vec<&Rule> = grammar.rules().filter(|rule| !rule.is_only_a_type(grammar)).collect();
    let numbers: BTreeMap<String, usize> = rules.iter().map(|rule| unraw(&rule.name)).zip(0..).collect();
    let mentions: Vec<BTreeSet<String>> = rules.iter().map(|rule| mentions(rule)).collect();
    let uses: Vec<Vec<usize>> =
        mentions.iter().map(|keys| keys.iter().filter_map(|key| numbers.get(key).copied()).collect()).collect();

    let mut is_used = vec![false; rules.len()];
    let entries = model.entries.iter().map(|entry| &model.rules[entry.rule.index()].name);
    mark_reachable(&uses, entries.filter_map(|name| numbers.get(name).copied()).collect(), &mut is_used);
    let unreached = (0..rules.len()).filter(|&rule| !is_used[rule]);
    let mut excused: BTreeSet<String> = unreached.flat_map(|rule| mentions[rule].iter().cloned()).collect();
    excused.extend(grammar.used_elsewhere.iter().cloned());
    let wanted = grammar.used_elsewhere.iter().filter_map(|name| numbers.get(name).copied());
    mark_reachable(&uses, wanted.collect(), &mut is_used);
    let unused: Vec<usize> = (0..rules.len()).filter(|&rule| !is_used[rule]).collect();

    let level = Level::of(grammar);
    let bases = grammar.items.iter().filter_map(|item| match item {
        Item::GuardedToken(token) => token.matcher.as_ref().map(|guard| unraw(&guard.base)),
        _ => None,
    });
    let mentioned: BTreeSet<String> =
        mentions.iter().flatten().chain(&grammar.used_elsewhere).cloned().chain(bases).collect();
    for (key, span, lints) in tokens(grammar).into_iter().filter(|(key, ..)| !mentioned.contains(key)) {
        level.under(lints).report(span, &format!("the token `{key}` is never used"), "remove it", diagnostics);
        excused.insert(key);
    }
    let has_start = grammar.items.iter().any(|item| matches!(item, Item::Start(_)));
    let default_entry = model.entries.first().filter(|_| !has_start).map(|entry| &model.rules[entry.rule.index()].name);
    for rule in root_causes(&unused, &uses).into_iter().map(|rule| rules[rule]) {
        let advice = match rule.parameters[..] {
            [] if grammar.is_target(rule) => "leave its braces empty to keep only the type, list it after `start`",
            [] => "remove it, list it after `start`",
            _ => "remove it",
        };
        let mut problem = format!("the rule `{}` is never used", rule.name);
        if let Some(first) = default_entry.filter(|_| rule.parameters.is_empty()) {
            problem += &format!(": the entry point is the first rule, `{first}`");
        }
        level.under(&rule.lints).report(rule.name.span(), &problem, advice, diagnostics);
    }
    excused
}

pub fn report_flags(source_map: &SourceMap<'_>, diagnostics: &mut Diagnostics) {
    let (grammar, level) = (source_map.grammar, Level::of(source_map.grammar));
    let kept: BTreeSet<_> = source_map.alternatives.iter().map(|source| ptr::from_ref(source.alternative)).collect();
    let has_any_kept = |rule: &Rule| rule.alternatives.iter().flatten().any(|it| kept.contains(&ptr::from_ref(it)));
    // If no rule in use mentions a rule, the cause lies further up.
    let wanted: BTreeSet<String> = grammar.rules().filter(|rule| has_any_kept(rule)).flat_map(mentions).collect();
    let mut tested = grammar.used_elsewhere.clone();
    for rule in grammar.rules() {
        for alternative in rule.alternatives.iter().flatten() {
            let Some((condition, span)) = &alternative.condition else { continue };
            tested.extend(condition.flags().into_iter().map(unraw));
            if !kept.contains(&ptr::from_ref(alternative))
                && !condition.flags().into_iter().any(|flag| grammar.used_elsewhere.contains(&unraw(flag)))
                && (has_any_kept(rule) || wanted.contains(&unraw(&rule.name)))
            {
                let problem =
                    format!("this alternative of `{}` applies nowhere, under the flags that reach it", rule.name);
                let advice = "set the flags where the rule is used, remove the alternative";
                level.under(&rule.lints).under(&alternative.lints).report(*span, &problem, advice, diagnostics);
            }
        }
    }
    for item in &grammar.items {
        if let Item::Flag(flag) = item
            && !tested.contains(&unraw(&flag.name))
        {
            let problem = format!("no `#[when(…)]` tests the flag `{}`", flag.name);
            level.under(&flag.lints).report(flag.name.span(), &problem, "remove it", diagnostics);
        }
    }
}

/// The keys of the literals, tokens and rules in a rule's alternatives.
fn mentions(rule: &Rule) -> BTreeSet<String> {
    let key = |symbol: &Symbol| match &symbol.kind {
        SymbolKind::Reference(Reference::Name(name)) | SymbolKind::Instance(Instance { name, .. }) => {
            rule.parameter(name).is_none().then(|| unraw(name))
        }
        SymbolKind::Reference(literal) => Some(literal.key()),
        SymbolKind::Error => Some("error".to_owned()),
        _ => None,
    };
    rule.symbols().into_iter().filter_map(key).collect()
}

fn tokens(grammar: &Grammar) -> Vec<(String, Span, &[Attribute])> {
    let mut tokens = Vec::new();
    for item in &grammar.items {
        match item {
            Item::Token(token) => tokens.push((unraw(&token.name), token.name.span(), &token.lints[..])),
            Item::GuardedToken(token) => tokens.push((unraw(&token.name), token.name.span(), &token.lints[..])),
            Item::Implied(line) => {
                tokens.push((unraw(&line.name), line.name.span(), &line.lints[..]));
                let literals = line.before.iter().filter(|it| matches!(it, Reference::Literal(_)));
                tokens.extend(literals.map(|literal| (literal.key(), literal.span(), &line.lints[..])));
            }
            Item::Extern(block) => {
                tokens.extend(block.tokens.iter().map(|token| (token.name.key(), token.name.span(), &token.lints[..])))
            }
            Item::Layout(layout) => {
                let literals = layout.brackets.iter().flatten().filter(|it| matches!(it, Reference::Literal(_)));
                tokens.extend(literals.map(|literal| (literal.key(), literal.span(), &[][..])));
            }
            _ => {}
        }
    }
    tokens
}
