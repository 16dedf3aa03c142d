//! Builds the automata, and reports what is wrong with them at the user's tokens.
//!
//! The lexer and the grammar's defects are checked whatever errors came before, since lowering leaves nothing that
//! could seem to be a further one. Conflicts and warnings are reported only if the productions are surely those that the
//! user meant, and warnings about the table only if it has no conflict to fix.

mod allocation;
mod conflicts;
mod defects;
mod lexer;
mod line_breaks;
mod lints;
mod modes;
mod root_causes;
mod swallowed;
mod unused;
mod useless;

use lr_core::internal::Expansion;
use lr_core::{Algorithm, Grammar, GrammarBuilder, GrammarError, Preference, TerminalId};

use crate::compilation::{Automata, Compilation, Figures, Parts};
use crate::diagnostic::{Diagnostics, Extent};
use crate::lower::Lowered;
use crate::model::{Model, Production};

/// Completes the model with its lexemes. The automata are present if no phase has found an error.
pub fn check(lowered: Lowered<'_>, max_causes: usize, mut diagnostics: Diagnostics) -> Compilation {
    let Lowered { mut model, builder, patterns, written_names, source_map } = lowered;
    let grammar = sound_grammar(builder, &model, &written_names, &mut diagnostics);
    let expansion = grammar.as_ref().and_then(|grammar| expand(grammar, &mut model, &mut diagnostics));
    if let Some(expansion) = &expansion {
        modes::confine_literals(expansion, &mut model);
    }
    line_breaks::list(source_map.grammar, &mut model, &mut diagnostics);
    let dfa = if model.extern_tokens.is_some() {
        None
    } else {
        lexer::build(source_map.grammar, patterns, &mut model, &mut diagnostics)
    };
    line_breaks::report_unused(source_map.grammar, &model, dfa.as_ref(), &mut diagnostics);
    if model.options.stack.is_some() {
        allocation::report(&model, &mut diagnostics);
    }
    let built = grammar.and_then(|grammar| {
        let excused = unused::report(source_map.grammar, &model, &mut diagnostics);
        unused::report_flags(&source_map, &mut diagnostics);
        let expansion = expansion?;
        let figures = judge_conflicts(&grammar, &expansion, &model, max_causes, &mut diagnostics);
        if !figures.has_unexpected_conflicts {
            useless::report(&source_map, &excused, &grammar, &expansion, &model, &mut diagnostics);
            modes::report(source_map.grammar, expansion.table(), &model, &mut diagnostics);
        }
        Some(((grammar, expansion), figures))
    });
    let (built, figures) = built.unzip();
    let (written, expansion) = built.filter(|_| figures.is_some_and(|figures| !figures.has_other_errors)).unzip();
    let mut refused = expansion.map(|expansion| Automata { expansion, dfa });
    let automata = refused.take_if(|_| !diagnostics.has_errors());
    let parts = written.map(|written| Parts { written, refused });
    Compilation { model: Some(model), automata, figures, parts, diagnostics: diagnostics.into_vec() }
}

/// The written grammar, if it has no defect and is surely the one that the user meant.
fn sound_grammar(
    builder: GrammarBuilder,
    model: &Model,
    written_names: &[String],
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    match builder.build() {
        Ok(grammar) => {
            defects::report(&grammar, model, written_names, diagnostics);
            (!diagnostics.productions_in_doubt()).then_some(grammar)
        }
        Err(GrammarError::NoStart) if diagnostics.has_errors() => None,
        Err(error) => {
            diagnostics.error(model.header.name.span(), error.to_string());
            None
        }
    }
}

/// Builds the table. If IELR gives up, LALR's conflicts are of more use than the limit, so the model may change to it.
fn expand(grammar: &Grammar, model: &mut Model, diagnostics: &mut Diagnostics) -> Option<Expansion> {
    // An empty helper on the stack could not be told from an empty rule.
    let build = if model.options.has_late_empty_rules { Expansion::without_empty_helpers } else { Expansion::build };
    let limit = match build(grammar, model.options.algorithm) {
        Ok(expansion) => return Some(expansion),
        Err(limit) => limit,
    };
    let whole = model.header.name.span();
    if model.options.algorithm == Algorithm::Ielr
        && limit.is_from_splitting()
        && let Ok(expansion) = Expansion::build(grammar, Algorithm::Lalr)
        && !expansion.table().conflicts().is_empty()
    {
        let message = "the grammar is too ambiguous for `ielr` to finish, so the conflicts shown are those of `lalr`\n\
                       fix the ambiguous ones first; others may then go away";
        diagnostics.warning(whole, message.to_owned());
        model.options.algorithm = Algorithm::Lalr;
        return Some(expansion);
    }
    let blamed = limit.production().map(|production| extent_of(&model.productions[production.index()]));
    diagnostics.error(blamed.unwrap_or(whole.into()), limit.to_string());
    None
}

/// Reports the conflicts, unless they are exactly those that the grammar accepts.
fn judge_conflicts(
    written: &Grammar,
    expansion: &Expansion,
    model: &Model,
    max_causes: usize,
    diagnostics: &mut Diagnostics,
) -> Figures {
    let has_other_errors = diagnostics.has_errors();
    let table = expansion.table();
    let (shift_reduce, reduce_reduce) = (table.shift_reduce_count(), table.reduce_reduce_count());
    let accepted = model.options.conflicts.map_or((0, 0), |stated| (stated.shift_reduce, stated.reduce_reduce));
    let has_unexpected_conflicts = accepted != (shift_reduce, reduce_reduce) || !expansion.is_complete();
    if let Some(stated) = model.options.conflicts.filter(|_| has_unexpected_conflicts) {
        let message = if expansion.is_complete() {
            format!(
                "the grammar has other counts: `#![conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]`"
            )
        } else {
            "these conflicts cannot be accepted: writing out the options and groups in them takes too many productions"
                .to_owned()
        };
        diagnostics.error(stated.span, message);
    }
    if shift_reduce > accepted.0 || reduce_reduce > accepted.1 || !expansion.is_complete() {
        conflicts::report(written, expansion, model, max_causes, diagnostics);
    }
    let has_unexpected_conflicts =
        conflicts::report_forks(written, expansion, model, max_causes, diagnostics) || has_unexpected_conflicts;
    let forks = table.forks().len();
    let (algorithm, states) = (model.options.algorithm, table.state_count());
    Figures { algorithm, states, shift_reduce, reduce_reduce, forks, has_unexpected_conflicts, has_other_errors }
}

fn extent_of(production: &Production) -> Extent {
    Extent { first: production.first_span, last: production.last_span }
}

/// As it is written in a rule.
fn terminal_text(model: &Model, terminal: TerminalId) -> String {
    model.terminals[terminal.index()].text()
}

/// As it is written on an alternative.
fn preference_text(preference: Preference) -> &'static str {
    if preference == Preference::Shift { "#[prefer(shift)]" } else { "#[prefer(reduce)]" }
}
