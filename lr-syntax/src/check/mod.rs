//! Builds the automata, and reports what is wrong with them at the user's tokens.
//!
//! The lexer and the grammar's defects are checked whatever errors came before, since lowering leaves nothing that
//! could seem to be a further one. Conflicts are reported only if the productions are surely those that the user meant.

mod conflicts;
mod defects;
mod lexer;

use lr_core::internal::Expansion;
use lr_core::{Grammar, GrammarBuilder, GrammarError, TerminalId};

use crate::diagnostic::{Diagnostics, Extent};
use crate::lower::Lowered;
use crate::model::{Model, Production};
use crate::{Automata, Compilation, Figures};

/// Completes the model with its lexemes. The automata are present if no phase has found an error.
pub fn check(lowered: Lowered, max_causes: usize, mut diagnostics: Diagnostics) -> Compilation {
    let Lowered { mut model, builder, patterns, written_names } = lowered;
    let dfa = if model.foreign.is_some() { None } else { lexer::build(patterns, &mut model, &mut diagnostics) };
    let (expansion, figures) = parser(builder, &model, &written_names, max_causes, &mut diagnostics).unzip();
    let automata = expansion.filter(|_| !diagnostics.has_errors()).map(|expansion| Automata { expansion, dfa });
    Compilation { model: Some(model), automata, figures, diagnostics: diagnostics.into_vec() }
}

fn parser(
    builder: GrammarBuilder,
    model: &Model,
    written_names: &[String],
    max_causes: usize,
    diagnostics: &mut Diagnostics,
) -> Option<(Expansion, Figures)> {
    let whole = model.header.name.span();
    let grammar = match builder.build() {
        Ok(grammar) => grammar,
        Err(GrammarError::NoStart) if diagnostics.has_errors() => return None,
        Err(error) => {
            diagnostics.error(whole, error.to_string());
            return None;
        }
    };
    defects::report(&grammar, model, written_names, diagnostics);
    if diagnostics.productions_in_doubt() {
        return None;
    }
    match Expansion::build(&grammar, model.options.algorithm) {
        Ok(expansion) => {
            let figures = judge_conflicts(&grammar, &expansion, model, max_causes, diagnostics);
            Some((expansion, figures))
        }
        Err(error) => {
            let culprit = error.production().map(|production| extent_of(&model.productions[production.index()]));
            diagnostics.error(culprit.unwrap_or(whole.into()), error.to_string());
            None
        }
    }
}

/// Reports the conflicts, unless they are exactly those that the grammar accepts.
fn judge_conflicts(
    written: &Grammar,
    expansion: &Expansion,
    model: &Model,
    max_causes: usize,
    diagnostics: &mut Diagnostics,
) -> Figures {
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
    let (algorithm, states) = (model.options.algorithm, table.state_count());
    Figures { algorithm, states, shift_reduce, reduce_reduce, has_unexpected_conflicts }
}

fn extent_of(production: &Production) -> Extent {
    Extent { first: production.first_span, last: production.last_span }
}

/// As it is written in a rule.
fn terminal_text(model: &Model, terminal: TerminalId) -> String {
    let terminal = &model.terminals[terminal.index()];
    if terminal.is_literal { format!("{:?}", terminal.name) } else { terminal.name.clone() }
}
