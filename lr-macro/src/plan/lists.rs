//! Tells from the next token whether a new list will grow. Most lists in programs have one element, and get no spare room.

use std::collections::BTreeSet;

use lr_core::internal::Expansion;
use lr_core::{Analysis, Symbol, TerminalId};
use lr_syntax::model::{Model, Recipe};

/// By `RuleId`: the terminals with which a list goes on.
pub fn continuations(model: &Model, expansion: &Expansion) -> Vec<BTreeSet<TerminalId>> {
    let grammar = expansion.grammar();
    let mut continuations = vec![BTreeSet::new(); grammar.rule_count()];
    let mut analysis = None;
    for production in grammar.productions() {
        if model.productions[expansion.origin(production).production.index()].recipe != Recipe::Append {
            continue;
        }
        let terminals = &mut continuations[grammar.original_rule_of(production).index()];
        for &symbol in grammar.symbols(production).iter().skip(1) {
            let is_nullable = match symbol {
                Symbol::Terminal(terminal) => {
                    terminals.insert(terminal);
                    false
                }
                Symbol::Rule(rule) => {
                    let analysis = analysis.get_or_insert_with(|| Analysis::new(grammar));
                    terminals.extend(analysis.first(rule).iter());
                    analysis.is_nullable(rule)
                }
            };
            if !is_nullable {
                break;
            }
        }
    }
    continuations
}
