//! How symbols, productions, items and actions are written in results.

use lr_core::internal::workbench::Relation;
use lr_core::{Action, Grammar, Item, ProductionId, RuleId, Symbol, TerminalId};
use lr_syntax::model::Model;

use crate::text::printable;

/// The names of a grammar's symbols as its file writes them, each [`printable`]. The end of input is `$`.
///
/// They fit the written grammar and every expansion of it, since those share their terminals and rules.
pub struct Names {
    terminals: Vec<String>,
    rules: Vec<String>,
}

impl Names {
    pub fn of_yacc(grammar: &Grammar) -> Self {
        Self::new(
            grammar.terminals().map(|terminal| printable(grammar.terminal_name(terminal))).collect(),
            grammar.rules().map(|rule| printable(grammar.rule_name(rule))).collect(),
        )
    }

    pub fn of_macro(model: &Model) -> Self {
        let terminals = model.terminals.iter().map(|terminal| printable(&terminal.text()));
        Self::new(terminals.collect(), model.rules.iter().map(|rule| printable(&rule.name)).collect())
    }

    fn new(mut terminals: Vec<String>, rules: Vec<String>) -> Self {
        terminals[TerminalId::END.index()] = "$".to_owned();
        Self { terminals, rules }
    }

    pub fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()]
    }

    pub fn rule(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()]
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Rule(rule) => self.rule(rule),
        }
    }

    /// With spaces between. No terminals make no text.
    pub fn terminals(&self, terminals: impl IntoIterator<Item = TerminalId>) -> String {
        terminals.into_iter().map(|terminal| self.terminal(terminal)).collect::<Vec<_>>().join(" ")
    }

    /// A set in ascending order, but with `$` last, as textbooks have it.
    pub fn set(&self, terminals: impl IntoIterator<Item = TerminalId>) -> Vec<&str> {
        let mut terminals: Vec<TerminalId> = terminals.into_iter().collect();
        terminals.sort_by_key(|&terminal| terminal == TerminalId::END);
        terminals.into_iter().map(|terminal| self.terminal(terminal)).collect()
    }

    /// With spaces between, or `ε`.
    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        match symbols {
            [] => "ε".to_owned(),
            _ => symbols.iter().map(|&symbol| self.symbol(symbol)).collect::<Vec<_>>().join(" "),
        }
    }

    /// As in `E → E '+' T`.
    pub fn production(&self, grammar: &Grammar, production: ProductionId) -> String {
        format!("{} → {}", self.rule(grammar.rule_of(production)), self.symbols(grammar.symbols(production)))
    }

    /// As in `E → E • '+' T`.
    pub fn item(&self, grammar: &Grammar, item: Item) -> String {
        let mut words: Vec<&str> = grammar.symbols(item.production).iter().map(|&symbol| self.symbol(symbol)).collect();
        words.insert(item.dot, "•");
        format!("{} → {}", self.rule(grammar.rule_of(item.production)), words.join(" "))
    }

    /// An item of the production that textbooks add for a start rule, as in `E′ → • E`.
    pub fn start_item(&self, start: RuleId, is_complete: bool) -> String {
        let name = self.rule(start);
        if is_complete { format!("{name}′ → {name} •") } else { format!("{name}′ → • {name}") }
    }
}

/// As `lr table` lists the productions.
pub fn number(production: ProductionId) -> usize {
    production.index() + 1
}

/// As in `shift 4`.
pub fn spelled(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("shift {}", target.index()),
        Action::Reduce(production) => format!("reduce {}", number(production)),
        Action::Accept => "accept".to_owned(),
    }
}

pub fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Yields => "⋖",
        Relation::Equals => "≐",
        Relation::Takes => "⋗",
    }
}
