//! How symbols, productions, items and actions are written in results.

use lr_core::internal::Restriction;
use lr_core::internal::workbench::Relation;
use lr_core::{Action, Grammar, Item, ProductionId, RuleId, Symbol, TerminalId};
use lr_syntax::model::Model;

use crate::text::printable;

/// The names of a grammar's symbols as its file writes them, each [`printable`]. The end of input is `$`.
///
/// They fit the written grammar and every expansion of it, since those share their terminals and rules. Only the
/// copies that restrictions need are an expansion's own.
#[derive(Clone)]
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
        Self::new(
            terminals.collect(),
            model.rules.iter().map(|rule| printable(&format!("{}{}", rule.name, rule.flags))).collect(),
        )
    }

    /// With names for the copies of rules in an expansion, as in `Expr#2`.
    pub fn with_copies(&self, grammar: &Grammar) -> Self {
        let (mut names, mut counts) = (self.clone(), vec![1; self.rules.len()]);
        for original in grammar.rules().skip(self.rules.len()).map(|copy| grammar.original_rule(copy)) {
            counts[original.index()] += 1;
            names.rules.push(format!("{}#{}", self.rule(original), counts[original.index()]));
        }
        names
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
        self.with_dot(grammar, production, None)
    }

    /// As in `E → E • '+' T`.
    pub fn item(&self, grammar: &Grammar, item: Item) -> String {
        self.with_dot(grammar, item.production, Some(item.dot))
    }

    fn with_dot(&self, grammar: &Grammar, production: ProductionId, dot: Option<usize>) -> String {
        let (symbols, mut words) = (grammar.symbols(production), Vec::new());
        for position in 0..=symbols.len() {
            words.extend((dot == Some(position)).then(|| "•".to_owned()));
            let here = grammar.restrictions(production).iter().filter(|restriction| restriction.position == position);
            words.extend(here.map(|restriction| self.restriction(restriction)));
            words.extend(symbols.get(position).map(|&symbol| self.symbol(symbol).to_owned()));
        }
        let body = if words.is_empty() { "ε".to_owned() } else { words.join(" ") };
        format!("{} → {body}", self.rule(grammar.rule_of(production)))
    }

    /// As in `!("{" | Name) !line_break`.
    pub fn restriction(&self, restriction: &Restriction) -> String {
        let terminals = match self.set(restriction.terminals.iter().copied())[..] {
            [] => None,
            [only] => Some(format!("!{only}")),
            ref several => Some(format!("!({})", several.join(" | "))),
        };
        Vec::from_iter(terminals.into_iter().chain(restriction.line_break.then(|| "!line_break".to_owned()))).join(" ")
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
