//! Finds the symbols whose spans something reads. The direct back-end keeps no others, and a grammar without any keeps none.

use lr_core::Symbol;
use lr_core::internal::{Expansion, Origin, Part};
use lr_syntax::model::{ActionId, Model, Recipe};

/// Whether anything reads a span, the values of `#[recover]` included.
pub fn is_any_read(model: &Model) -> bool {
    let is_located = |id: ActionId| !model.actions[id.index()].locations.is_empty() || model.can_fail(id);
    is_any_effect_located(model)
        || model.rules.iter().filter_map(|rule| rule.recovery).any(is_located)
        || model.productions.iter().any(|production| match production.recipe {
            Recipe::Action(action) => is_located(action),
            Recipe::Node { ty, .. } => model.node_types[ty.index()].is_spanned,
            Recipe::NextStart => true,
            _ => false,
        })
}

/// The lexer may try an effect on any stack.
fn is_any_effect_located(model: &Model) -> bool {
    model.effects.iter().any(|effect| !effect.locations.is_empty())
}

pub struct Spans {
    terminals: Vec<bool>,
    rules: Vec<bool>,
}

impl Spans {
    pub fn new(model: &Model, expansion: &Expansion) -> Self {
        let all = |is_read: bool| Self {
            terminals: vec![is_read; model.terminals.len()],
            rules: vec![is_read; model.rules.len()],
        };
        let mut spans = all(false);
        // What matched nothing lies at the end of whichever symbol comes before it.
        if !is_any_effect_located(model) && spans.spread(model, expansion).is_some() { spans } else { all(true) }
    }

    pub fn is_read(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal.index()],
            Symbol::Rule(rule) => self.rules[rule.index()],
        }
    }

    /// `None` if the span of an empty run of symbols is read.
    fn spread(&mut self, model: &Model, expansion: &Expansion) -> Option<()> {
        let grammar = expansion.grammar();
        let mut runs: Vec<&[Symbol]> = Vec::new();
        for production in grammar.productions() {
            located_runs(model, expansion.origin(production), grammar.symbols(production), &mut runs);
        }
        while let Some(run) = runs.pop() {
            for &symbol in [run.first()?, run.last()?] {
                match symbol {
                    Symbol::Terminal(terminal) => self.terminals[terminal.index()] = true,
                    Symbol::Rule(rule) if !std::mem::replace(&mut self.rules[rule.index()], true) => {
                        runs.extend(grammar.productions_of(rule).iter().map(|&production| grammar.symbols(production)));
                    }
                    Symbol::Rule(_) => {}
                }
            }
        }
        Some(())
    }
}

/// Collects the runs of symbols whose span a production reads. It covers the start of `symbols`; returns how much.
fn located_runs<'a>(model: &Model, origin: &Origin, symbols: &'a [Symbol], runs: &mut Vec<&'a [Symbol]>) -> usize {
    let mut boundaries = vec![0];
    let mut length = 0;
    for part in &origin.parts {
        length += match part {
            Part::Symbol => 1,
            Part::Inlined(inner) => located_runs(model, inner, &symbols[length..], runs),
        };
        boundaries.push(length);
    }
    let whole = &symbols[..length];
    match model.productions[origin.production.index()].recipe {
        Recipe::Action(id) => {
            let action = &model.actions[id.index()];
            runs.extend(action.locations.iter().map(|location| match location.subject {
                Some((_, position)) => &symbols[boundaries[position]..boundaries[position + 1]],
                None => whole,
            }));
            runs.extend(model.can_fail(id).then_some(whole));
        }
        Recipe::Node { ty, .. } if model.node_types[ty.index()].is_spanned => runs.push(whole),
        Recipe::NextStart => runs.push(whole),
        _ => {}
    }
    length
}
