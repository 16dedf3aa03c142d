//! Recognises the conflicts that precedence is made for: an operand stands between two operators.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::{RuleKind, Subject};
use crate::{Analysis, Conflict, Grammar, ProductionId, RuleId, Symbol, TerminalId};

pub(super) struct Operators<'a> {
    subject: Subject<'a>,
    analysis: OnceCell<Analysis>,
}

impl<'a> Operators<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, analysis: OnceCell::new() }
    }

    /// The rule `E`, if `reduction` is a form of `E` that ends in `E`, and the shift goes on with one that starts so.
    pub fn operand(&self, conflict: &Conflict, reduction: ProductionId) -> Option<RuleId> {
        let grammar = self.subject.grammar;
        let &[_, .., Symbol::Rule(operand)] = grammar.symbols(reduction) else { return None };
        let is_operator = self.subject.notation.kind(operand) == RuleKind::Named
            && is_form_of(grammar, reduction, operand)
            && self.continuations(conflict, operand).next().is_some();
        is_operator.then_some(operand)
    }

    /// The forms of `operand` that start with the operand just read and go on with the conflict's terminal.
    pub fn continuations(&self, conflict: &Conflict, operand: RuleId) -> impl Iterator<Item = ProductionId> {
        let (grammar, terminal) = (self.subject.grammar, conflict.terminal());
        let goes_on = move |production: &ProductionId| match grammar.symbols(*production).get(1) {
            Some(&Symbol::Terminal(next)) => next == terminal,
            Some(&Symbol::Rule(next)) => {
                self.analysis.get_or_init(|| Analysis::new(grammar)).first(next).contains(terminal)
            }
            None => false,
        };
        let started = self.subject.table.kernel_items(conflict.state()).iter().filter(|item| item.dot == 1);
        let productions = started.map(|item| item.production).filter(goes_on);
        productions.filter(move |&production| is_form_of(grammar, production, operand))
    }
}

/// A terminal of `terminals` that also follows `operand` where it is no operator, as the last `|` of `| E |` does.
pub(super) fn other_use(grammar: &Grammar, operand: RuleId, terminals: &BTreeSet<TerminalId>) -> Option<TerminalId> {
    grammar.productions().find_map(|production| {
        grammar.symbols(production).windows(2).enumerate().find_map(|(place, pair)| match *pair {
            [Symbol::Rule(rule), Symbol::Terminal(terminal)] if rule == operand && terminals.contains(&terminal) => {
                (place > 0 || !is_form_of(grammar, production, operand)).then_some(terminal)
            }
            _ => None,
        })
    })
}

/// Whether a production is an alternative of `operand`, or of a rule that is one by itself.
fn is_form_of(grammar: &Grammar, production: ProductionId, operand: RuleId) -> bool {
    let rule = grammar.rule_of(production);
    rule == operand || grammar.productions_of(operand).iter().any(|&unit| grammar.symbols(unit) == [Symbol::Rule(rule)])
}
