//! Recognises the conflicts that precedence is made for: an operand stands between two operators.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::{RuleKind, Subject};
use crate::resolution::Verdict;
use crate::{Analysis, Conflict, Grammar, PrecedenceLevel, ProductionId, RuleId, Symbol, TerminalId};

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
        let goes_on = move |production: &ProductionId| {
            let second = grammar.symbols(*production).get(1..2);
            second
                .is_some_and(|second| self.analysis.get_or_init(|| Analysis::new(grammar)).can_begin(second, terminal))
        };
        let started = self.subject.table.kernel_items(conflict.state()).iter().filter(|item| item.dot == 1);
        let productions = started.map(|item| item.production).filter(goes_on);
        productions.filter(move |&production| is_form_of(grammar, production, operand))
    }
}

/// A terminal of `terminals` that also follows `operand` where it is no operator, as the last `|` of `| E |` does.
pub(super) fn other_use(subject: Subject, operand: RuleId, terminals: &BTreeSet<TerminalId>) -> Option<TerminalId> {
    let grammar = subject.grammar;
    grammar.productions().find_map(|production| {
        grammar.symbols(production).windows(2).enumerate().find_map(|(place, pair)| match *pair {
            [Symbol::Rule(rule), Symbol::Terminal(terminal)]
                if subject.is_instance(pair[0], operand) && terminals.contains(&terminal) =>
            {
                (place > 0 || !is_form_of(grammar, production, rule)).then_some(terminal)
            }
            _ => None,
        })
    })
}

/// How a prefix operator groups with some infix operators.
pub(super) struct Grouping {
    pub prefix: TerminalId,
    /// There is at least one.
    pub infixes: BTreeSet<TerminalId>,
    /// Whether `! a ^ b` means `(! a) ^ b`, and not `! (a ^ b)`.
    pub is_prefix_tighter: bool,
}

/// The groupings of the prefix operators on `operand` that have one of `levels`. One operator stands for its level.
pub(super) fn groupings(subject: Subject, operand: RuleId, levels: &[PrecedenceLevel]) -> Vec<Grouping> {
    let grammar = subject.grammar;
    let is_operand_of = |symbol, production| matches!(symbol, Symbol::Rule(own) if subject.is_instance(symbol, operand) && is_form_of(grammar, production, own));
    let infix = |production| match *grammar.symbols(production) {
        [left, Symbol::Terminal(infix), right] if left == right && is_operand_of(left, production) => Some(infix),
        _ => None,
    };
    let infixes: BTreeSet<_> = grammar.productions().filter_map(infix).collect();
    let mut undescribed: BTreeSet<_> = levels.iter().copied().collect();
    let mut groupings = Vec::new();
    for production in grammar.productions() {
        if let [Symbol::Terminal(prefix), last] = *grammar.symbols(production)
            && is_operand_of(last, production)
            && grammar.production_precedence(production).is_some_and(|level| undescribed.remove(&level))
        {
            for (verdict, is_prefix_tighter) in [(Verdict::Shift, false), (Verdict::Reduce, true)] {
                let gets_verdict =
                    |&infix: &TerminalId| Verdict::of_production(grammar, production, Some(infix)) == Some(verdict);
                let infixes = infixes.iter().copied().filter(gets_verdict).collect();
                groupings.push(Grouping { prefix, infixes, is_prefix_tighter });
            }
        }
    }
    groupings.retain(|grouping| !grouping.infixes.is_empty());
    groupings
}

/// Whether a production is an alternative of `operand`, or of a rule that is one by itself.
fn is_form_of(grammar: &Grammar, production: ProductionId, operand: RuleId) -> bool {
    let rule = grammar.original_rule_of(production);
    rule == operand || grammar.productions_of(operand).iter().any(|&unit| grammar.symbols(unit) == [Symbol::Rule(rule)])
}
