//! Reports conflicts at the user's alternatives, with names and fixes in the syntax of `grammar!`.

use std::collections::BTreeMap;

use lr_core::internal::{Expansion, Explanation, Notation, RuleKind, Subject};
use lr_core::{Associativity, Grammar, Preference, ProductionId, RuleId, TerminalId};

use super::{extent_of, preference_text, terminal_text};
use crate::diagnostic::Diagnostics;
use crate::model::Model;

/// Explains the first `limit` causes, and counts the others.
pub fn report(written: &Grammar, expansion: &Expansion, model: &Model, limit: usize, diagnostics: &mut Diagnostics) {
    let report = Subject::expanded(written, expansion, model.options.algorithm, &Syntax::new(model)).explain(limit);
    emit(report.explanations, report.rest, expansion, model, diagnostics);
}

/// Reports the forks that are proved ambiguous, up to `limit` of them, and returns whether there is any.
pub fn report_forks(
    written: &Grammar,
    expansion: &Expansion,
    model: &Model,
    limit: usize,
    diagnostics: &mut Diagnostics,
) -> bool {
    if expansion.table().forks().is_empty() || !expansion.is_complete() {
        return false;
    }
    let mut explanations =
        Subject::expanded(written, expansion, model.options.algorithm, &Syntax::new(model)).ambiguous_forks();
    let count = explanations.len();
    explanations.truncate(limit);
    let rest =
        (count > limit).then(|| format!("not shown: {} more of the ambiguities under `#[lookahead]`", count - limit));
    emit(explanations, rest, expansion, model, diagnostics);
    count > 0
}

fn emit(
    explanations: Vec<Explanation>,
    rest: Option<String>,
    expansion: &Expansion,
    model: &Model,
    diagnostics: &mut Diagnostics,
) {
    let clashes = clashes_of_copies(expansion, model);
    let extent = |production: ProductionId| extent_of(&model.productions[production.index()]);
    for explanation in explanations {
        let note = clashes.get(&identity(model, explanation.production));
        let message = explanation.message + note.map_or("", String::as_str);
        let diagnostic = diagnostics.error(extent(explanation.production), message);
        if let Some((rival, message)) = explanation.rival {
            diagnostic.relate(extent(rival), message);
        }
    }
    if let Some(rest) = rest {
        diagnostics.error(model.header.name.span(), format!("{rest}\nfix those above first; `lr check` shows more"));
    }
}

/// The same for all copies of a production.
fn identity(model: &Model, production: ProductionId) -> (&str, Option<usize>) {
    let production = &model.productions[production.index()];
    (model.rules[production.rule.index()].declared_name(), production.number)
}

/// Messages give all copies of a rule one name. So where two copies conflict, a note tells them apart.
fn clashes_of_copies<'m>(expansion: &Expansion, model: &'m Model) -> BTreeMap<(&'m str, Option<usize>), String> {
    let rule_of = |production: ProductionId| &model.rules[model.productions[production.index()].rule.index()];
    let mut notes = BTreeMap::new();
    for conflict in expansion.table().conflicts() {
        let written: Vec<_> = conflict.reductions().iter().map(|&id| expansion.origin(id).production).collect();
        for pair in written.windows(2) {
            let (first, second) = (rule_of(pair[0]), rule_of(pair[1]));
            if first.name == second.name && first.flags != second.flags {
                let [first, second] = [first, second].map(|rule| format!("`{}{}`", rule.name, rule.flags));
                let note = format!("\nthe flags differ: one reading is in {first}, and the other in {second}");
                notes.entry(identity(model, pair[0])).or_insert(note);
            }
        }
    }
    notes
}

struct Syntax<'a> {
    model: &'a Model,
    first_instances: Vec<RuleId>,
    first_copies: Vec<ProductionId>,
}

impl<'a> Syntax<'a> {
    fn new(model: &'a Model) -> Self {
        let (mut declarations, mut first_instances) = (BTreeMap::new(), Vec::new());
        for (index, rule) in model.rules.iter().enumerate() {
            let own = RuleId::new(index);
            first_instances.push(if rule.is_helper {
                own
            } else {
                *declarations.entry(rule.declared_name()).or_insert(own)
            });
        }
        let (mut alternatives, mut first_copies) = (BTreeMap::new(), Vec::new());
        for (index, production) in model.productions.iter().enumerate() {
            let (own, rule) = (ProductionId::new(index), first_instances[production.rule.index()]);
            first_copies
                .push(production.number.map_or(own, |number| *alternatives.entry((rule, number)).or_insert(own)));
        }
        Self { model, first_instances, first_copies }
    }
}

impl Notation for Syntax<'_> {
    fn terminal(&self, terminal: TerminalId) -> String {
        terminal_text(self.model, terminal)
    }

    fn rule(&self, rule: RuleId) -> String {
        self.model.rules[rule.index()].name.clone()
    }

    fn kind(&self, rule: RuleId) -> RuleKind {
        if self.model.rules[rule.index()].is_helper { RuleKind::Helper } else { RuleKind::Named }
    }

    fn declaration(&self, rule: RuleId) -> String {
        self.model.rules[rule.index()].declared_name().to_owned()
    }

    fn first_instance(&self, rule: RuleId) -> RuleId {
        self.first_instances[rule.index()]
    }

    fn first_copy(&self, production: ProductionId) -> ProductionId {
        self.first_copies[production.index()]
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        self.model.error_terminal
    }

    fn precedence_line(&self, associativity: Associativity, members: &str) -> String {
        let keyword = match associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssociative => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        format!("{keyword} {members};")
    }

    fn precedence_mark(&self, name: &str) -> String {
        format!("#[prec({name})]")
    }

    fn preference_mark(&self, preference: Preference) -> Option<String> {
        Some(preference_text(preference).to_owned())
    }

    fn lookahead_mark(&self) -> Option<String> {
        Some("#[lookahead]".to_owned())
    }

    fn inline(&self, rules: &str) -> String {
        format!("put `#[inline]` on {rules}")
    }

    fn use_ielr(&self) -> String {
        let condition = if self.model.options.conflicts.is_some() { ", and remove `#![conflicts]`" } else { "" };
        format!("use `#![algorithm(ielr)]`{condition}")
    }

    fn accept_conflicts(&self) -> Option<String> {
        None
    }
}
