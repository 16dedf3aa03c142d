//! Builds the automata, and reports what is wrong with them at the user's tokens.
//!
//! The lexer and the grammar's defects are checked whatever errors came before, since lowering leaves nothing that
//! could seem to be a further one. Conflicts are reported only if the productions are surely those that the user meant.

mod conflicts;
mod defects;
mod lexer;

use lr_core::internal::Expansion;
use lr_core::{GrammarBuilder, GrammarError, TerminalId};

use crate::Automata;
use crate::diagnostic::{Diagnostics, Extent};
use crate::lower::Lowered;
use crate::model::{Model, Production};

/// Completes the model with its lexemes. The automata are present if no phase has found an error.
pub fn check(lowered: Lowered, diagnostics: &mut Diagnostics) -> (Model, Option<Automata>) {
    let Lowered { mut model, builder, patterns, written_names } = lowered;
    let dfa = lexer::build(patterns, &mut model, diagnostics);
    let expansion = parser(builder, &model, &written_names, diagnostics);
    let automata = expansion.zip(dfa).map(|(expansion, dfa)| Automata { expansion, dfa });
    (model, automata.filter(|_| !diagnostics.has_errors()))
}

fn parser(
    builder: GrammarBuilder,
    model: &Model,
    written_names: &[String],
    diagnostics: &mut Diagnostics,
) -> Option<Expansion> {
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
            conflicts::report(&expansion, model, diagnostics);
            Some(expansion)
        }
        Err(error) => {
            let culprit = error.production().map(|production| extent_of(&model.productions[production.index()]));
            diagnostics.error(culprit.unwrap_or(whole.into()), error.to_string());
            None
        }
    }
}

fn extent_of(production: &Production) -> Extent {
    Extent { first: production.first_span, last: production.last_span }
}

/// As it is written in a rule.
fn terminal_text(model: &Model, terminal: TerminalId) -> String {
    let terminal = &model.terminals[terminal.index()];
    if terminal.is_literal { format!("{:?}", terminal.name) } else { terminal.name.clone() }
}
