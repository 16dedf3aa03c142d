//! Warns of alternatives that are never reduced, and of precedence, preferences and lookahead marks that settle nothing.
//!
//! Assumes a table whose conflicts are all settled or accepted. An alternative of a rule with parameters is judged by
//! all its instances together.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::internal::{Effects, Expansion};
use lr_core::{Defect, Grammar, ProductionId};

use super::lints::Level;
use super::{preference_text, terminal_text};
use crate::ast::Item;
use crate::diagnostic::Diagnostics;
use crate::lower::{SourceMap, WrittenAlternative};
use crate::model::Model;

/// `excused` has the keys of the terminals whose precedence is useless for a reason that is reported already.
pub fn report(
    source_map: &SourceMap<'_>,
    excused: &BTreeSet<String>,
    written: &Grammar,
    expansion: &Expansion,
    model: &Model,
    diagnostics: &mut Diagnostics,
) {
    // What settles no conflict now may do so in another configuration.
    if source_map.grammar.lacks_alternatives {
        return;
    }
    let effects = Effects::of_expansion(written, expansion);
    let level = Level::of(source_map.grammar);

    let deciding = written.terminals().filter(|&terminal| effects.terminal_decides(terminal));
    let deciding: BTreeSet<String> = deciding.map(|terminal| terminal_text(model, terminal)).collect();
    for item in &source_map.grammar.items {
        let Item::Precedence(line) = item else { continue };
        for entry in &line.entries {
            // If `#[prec]` names it in vain, that is reported there.
            if ![&deciding, excused, &source_map.named_by_prec].iter().any(|keys| keys.contains(&entry.key())) {
                let problem = format!("the precedence of `{entry}` settles no conflict");
                level.under(&line.lints).report(entry.span(), &problem, "remove it from this line", diagnostics);
            }
        }
    }

    let defects = written.defects().into_iter();
    let unreachable: BTreeSet<_> =
        defects.filter_map(|it| if let Defect::Unreachable(rule) = it { Some(rule) } else { None }).collect();
    // The instances of an alternative share its number.
    let mut alternatives = BTreeMap::new();
    for source in source_map.alternatives.iter().filter(|it| !unreachable.contains(&written.rule_of(it.production))) {
        let number = model.productions[source.production.index()].number;
        alternatives.entry(number).or_insert((source, Vec::new())).1.push(source.production);
    }
    for (source, copies) in alternatives.into_values() {
        let level = level.under(&source.rule.lints).under(&source.alternative.lints);
        judge_alternative(source, &copies, level, written, &effects, diagnostics);
    }
}

fn judge_alternative(
    source: &WrittenAlternative<'_>,
    copies: &[ProductionId],
    level: Level,
    written: &Grammar,
    effects: &Effects,
    diagnostics: &mut Diagnostics,
) {
    let alternative = source.alternative;
    if !copies.iter().any(|&copy| effects.is_reduced(copy)) {
        if copies.iter().any(|&copy| effects.is_shut_out(written, copy)) {
            let problem = format!(
                "this alternative of `{}` can never be reduced: wherever it fits, a conflict is settled against it",
                source.rule.name
            );
            let advice = "change the precedence or `#[prefer]` that decides, remove the alternative";
            level.report(alternative.sequence.extent, &problem, advice, diagnostics);
        }
        return;
    }
    if let Some(name) = &alternative.precedence
        && !copies.iter().any(|&copy| effects.precedence_decides(copy))
    {
        let problem = format!("`#[prec({name})]` settles no conflict");
        level.report(name.span(), &problem, "remove the attribute from this alternative", diagnostics);
    }
    if let Some(span) = alternative.lookahead
        && !copies.iter().any(|&copy| effects.lookahead_decides(copy))
    {
        level.report(
            span,
            "`#[lookahead]` settles no conflict",
            "remove the attribute from this alternative",
            diagnostics,
        );
    }
    if let Some((preference, span)) = alternative.preference
        && !copies.iter().any(|&copy| effects.preference_decides(copy))
    {
        let problem = format!("`{}` settles no conflict", preference_text(preference));
        level.report(span, &problem, "remove the attribute from this alternative", diagnostics);
    }
}
