//! Lists the conflicts of a yacc grammar: each production whose reduction is in conflict, once, with its first rival.

use std::collections::BTreeMap;

use lr_core::yacc::YaccFile;
use lr_core::{Conflict, Grammar, Item, ProductionId, Table, TerminalId};

use crate::report::{Diagnostic, counted};

/// A real grammar has thousands under LR(0), which nobody reads.
const MAX_LISTED: usize = 50;

/// In order of production.
pub fn list(file: &YaccFile, table: &Table) -> Vec<Diagnostic> {
    let mut blamed: BTreeMap<ProductionId, (&Conflict, usize)> = BTreeMap::new();
    for conflict in table.conflicts() {
        // Among reductions only, the first wins and is the rival of the others.
        for &reduction in &conflict.reductions()[usize::from(!conflict.has_shift())..] {
            blamed.entry(reduction).or_insert((conflict, 0)).1 += 1;
        }
    }
    let listed = blamed.iter().take(MAX_LISTED);
    let mut list: Vec<_> =
        listed.map(|(&reduction, &(first, count))| describe(file, reduction, first, count)).collect();
    if blamed.len() > MAX_LISTED {
        let rest = counted(blamed.len() - MAX_LISTED, "more production");
        list.push(Diagnostic::error(format!("there are conflicts in {rest}")));
    }
    list
}

fn describe(file: &YaccFile, reduction: ProductionId, conflict: &Conflict, count: usize) -> Diagnostic {
    let grammar = file.grammar();
    let complete = |production| item_text(grammar, Item { production, dot: grammar.symbols(production).len() });
    let (kind, rival) = match conflict.shifts().first() {
        Some(&item) => ("shift", format!("shift it in {}", item_text(grammar, item))),
        None if conflict.has_shift() => ("shift", "accept the input".to_owned()),
        None => ("reduce", format!("reduce {}", complete(conflict.reductions()[0]))),
    };
    let token = match conflict.terminal() {
        TerminalId::END => "the end of input".to_owned(),
        terminal => format!("`{}`", grammar.terminal_name(terminal)),
    };
    let mut message =
        format!("{kind}/reduce conflict on {token}\nthe parser could reduce {}\nor {rival}", complete(reduction));
    if count > 1 {
        message += &format!(
            "\nthis reduction is in {} on other tokens or in other states",
            counted(count - 1, "more conflict")
        );
    }
    Diagnostic::error(message).at(file.production_range(reduction))
}

fn item_text(grammar: &Grammar, Item { production, dot }: Item) -> String {
    let mut words: Vec<&str> = grammar.symbols(production).iter().map(|&symbol| grammar.symbol_name(symbol)).collect();
    words.insert(dot, "•");
    format!("`{}: {}`", grammar.rule_name(grammar.rule_of(production)), words.join(" "))
}
