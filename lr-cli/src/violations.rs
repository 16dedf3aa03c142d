//! Says in one line why a grammar is not in a class.

use lr_core::internal::workbench::{Ll1Violation, LrViolation, OperatorViolation};
use lr_core::{Grammar, Item, ProductionId};

use crate::notation::{Names, sign};
use crate::text::abridged;

pub fn ll1(violation: &Ll1Violation, grammar: &Grammar, names: &Names) -> String {
    const SHOWN: usize = 6;
    let quoted = |&production: &ProductionId| format!("`{}`", names.production(grammar, production));
    match violation {
        Ll1Violation::LeftRecursion(cycle) => {
            let steps = abridged(cycle.iter().map(quoted), SHOWN, ", ");
            format!("`{}` is left-recursive: {steps}", names.rule(grammar.rule_of(cycle[0])))
        }
        Ll1Violation::Conflict(terminal, [one, other]) => {
            format!("`{}` predicts both {} and {}", names.terminal(*terminal), quoted(one), quoted(other))
        }
    }
}

pub fn operator(violation: &OperatorViolation, grammar: &Grammar, names: &Names) -> String {
    match violation {
        &OperatorViolation::Empty(production) => {
            format!("not an operator grammar: `{}` is empty", names.production(grammar, production))
        }
        &OperatorViolation::Adjacent(production, [one, other]) => format!(
            "not an operator grammar: `{}` and `{}` stand side by side in `{}`",
            names.rule(one),
            names.rule(other),
            names.production(grammar, production)
        ),
        OperatorViolation::Conflict([left, right], relations) => {
            let (left, right) = (names.terminal(*left), names.terminal(*right));
            let all: Vec<String> = relations.iter().map(|&one| format!("`{left} {} {right}`", sign(one))).collect();
            format!("two terminals have several relations: {}", all.join(" and "))
        }
        OperatorViolation::TooManyTerminals(limit) => format!("it has more terminals than the limit of {limit}"),
    }
}

pub fn lr(violation: &LrViolation, grammar: &Grammar, names: &Names) -> String {
    let LrViolation::Conflict { lookahead, reduction, rival } = violation else {
        return "the grammar is ambiguous".to_owned();
    };
    let is_complete = |item: Item| item.dot == grammar.symbols(item.production).len();
    let (kind, other) = match *rival {
        None => ("shift", "accept".to_owned()),
        Some(item) if is_complete(item) => ("reduce", format!("`{}`", names.production(grammar, item.production))),
        Some(item) => ("shift", format!("shift in `{}`", names.item(grammar, item))),
    };
    format!(
        "{kind}/reduce conflict on `{}`: reduce `{}`, or {other}",
        names.terminals(lookahead.iter().copied()),
        names.production(grammar, *reduction)
    )
}
