//! Finds the literals that belong to modes alone, and the points at which the lexer would have to be in two modes at once.

use std::collections::BTreeSet;

use lr_core::internal::{Expansion, Lookback};
use lr_core::{Algorithm, Table, TerminalId};

use super::lints::Level;
use super::terminal_text;
use crate::ast::Grammar;
use crate::diagnostic::Diagnostics;
use crate::model::{ModeId, Model};

/// Makes soft each literal that can only come inside a mode, so that it takes no text outside.
pub fn confine_literals(expansion: &Expansion, model: &mut Model) {
    let (grammar, table) = (expansion.grammar(), expansion.table());
    let mode_tokens: Vec<TerminalId> =
        grammar.terminals().filter(|id| model.terminals[id.index()].mode.is_some()).collect();
    if mode_tokens.is_empty() {
        return;
    }
    let lookback = Lookback::new(grammar, table);
    // By `TerminalId`, once a shift of it is seen.
    let mut is_confined = vec![None; model.terminals.len()];
    for state in table.states().filter(|&state| !table.shifts(state).is_empty()) {
        let is_in_mode = mode_tokens.iter().any(|&token| lookback.always_accepts(state, token));
        for (terminal, _) in table.shifts(state) {
            *is_confined[terminal.index()].get_or_insert(true) &= is_in_mode;
        }
    }
    for (terminal, is_confined) in model.terminals.iter_mut().zip(is_confined) {
        terminal.is_soft |= terminal.is_literal && is_confined == Some(true);
    }
}

pub fn report(grammar: &Grammar, table: &Table, model: &Model, diagnostics: &mut Diagnostics) {
    if model.modes.is_empty() {
        return;
    }
    let is_pattern = |terminal: &TerminalId| {
        *terminal != TerminalId::END
            && Some(*terminal) != model.error_terminal
            && !model.terminals[terminal.index()].is_literal
            && !model.is_textless(*terminal)
    };
    let mode_of = |terminal: TerminalId| model.terminals[terminal.index()].mode;
    // A shift is possible however a state was reached, and an exact lookahead in at least one way.
    let has_exact_lookaheads = !matches!(model.options.algorithm, Algorithm::Lr0 | Algorithm::Slr);
    let mut reported = BTreeSet::new();
    for state in table.states() {
        let shifted: Vec<TerminalId> = table.shifts(state).iter().map(|shift| shift.0).filter(is_pattern).collect();
        let reduced = table.reductions(state).iter().filter(|_| has_exact_lookaheads).flat_map(|(_, set)| set.iter());
        let Some(&first) = shifted.iter().max_by_key(|&&terminal| mode_of(terminal).is_some()) else { continue };
        for second in shifted.iter().copied().chain(reduced.filter(is_pattern)) {
            let mut pair = [first, second].map(|terminal| (mode_of(terminal), terminal));
            pair.sort_by_key(|&(mode, _)| (mode.is_none(), mode));
            if let [(Some(mode), winner), (other, loser)] = pair
                && other != Some(mode)
                && reported.insert((mode, loser))
            {
                clash(grammar, model, (mode, winner), (other, loser), diagnostics);
            }
        }
    }
}

fn clash(
    grammar: &Grammar,
    model: &Model,
    (mode, winner): (ModeId, TerminalId),
    (other, loser): (Option<ModeId>, TerminalId),
    diagnostics: &mut Diagnostics,
) {
    let (span, winner_span) = (model.terminals[loser.index()].span, model.terminals[winner.index()].span);
    let (mode, winner, loser) = (&model.modes[mode.index()], terminal_text(model, winner), terminal_text(model, loser));
    let Some(other) = other.map(|other| &model.modes[other.index()]) else {
        let problem = format!(
            "`{loser}` cannot match where `{winner}` may come too, since that puts the lexer in the mode `{mode}`"
        );
        return Level::of(grammar).report(span, &problem, "put a literal before one of them", diagnostics);
    };
    let message = format!(
        "`{loser}` of the mode `{other}` and `{winner}` of the mode `{mode}` can come at the same point\n\
         the lexer is in one mode at a time: put both in one mode, or a literal before one of them"
    );
    diagnostics.isolated_error(span, message).relate(winner_span, format!("this token is of the mode `{mode}`"));
}
