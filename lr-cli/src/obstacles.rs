//! Says in one line why a grammar is not in a class.

use lr_core::internal::workbench::{Ll1Obstacle, LrObstacle, OperatorObstacle};
use lr_core::{Grammar, Item, ProductionId};

use crate::notation::{Names, sign};
use crate::output::abridged;

pub fn ll1(obstacle: &Ll1Obstacle, grammar: &Grammar, names: &Names) -> String {
    const SHOWN: usize = 6;
    let quoted = |&production: &ProductionId| format!("`{}`", names.production(grammar, production));
    match obstacle {
        Ll1Obstacle::LeftRecursion(cycle) => {
            let steps = abridged(cycle.iter().map(quoted), SHOWN, ", ");
            format!("`{}` is left-recursive: {steps}", names.rule(grammar.rule_of(cycle[0])))
        }
        Ll1Obstacle::Conflict(terminal, [one, other]) => {
            format!("`{}` predicts both {} and {}", names.terminal(*terminal), quoted(one), quoted(other))
        }
    }
}

pub fn operator(obstacle: &OperatorObstacle, grammar: &Grammar, names: &Names) -> String {
    match obstacle {
        &OperatorObstacle::Empty(production) => {
            format!("not an operator grammar: `{}` is empty", names.production(grammar, production))
        }
        &OperatorObstacle::Adjacent(production, [one, other]) => format!(
            "not an operator grammar: `{}` and `{}` stand side by side in `{}`",
            names.rule(one),
            names.rule(other),
            names.production(grammar, production)
        ),
        OperatorObstacle::Conflict([left, right], relations) => {
            let (left, right) = (names.terminal(*left), names.terminal(*right));
            let all: Vec<String> = relations.iter().map(|&one| format!("`{left} {} {right}`", sign(one))).collect();
            format!("two terminals have several relations: {}", all.join(" and "))
        }
        OperatorObstacle::TooManyTerminals(limit) => format!("it has more terminals than the limit of {limit}"),
    }
}

pub fn lr(obstacle: &LrObstacle, grammar: &Grammar, names: &Names) -> String {
    let LrObstacle::Conflict { lookahead, reduction, rival } = obstacle else {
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
