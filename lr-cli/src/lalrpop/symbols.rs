//! Writes symbols, with the bindings that make a default value mean what it did.

use std::collections::BTreeMap;

use super::ast::{Element, Spelling, Symbol, SymbolKind, selected};
use super::names::{self, Names};
use super::nonterminals::Facts;
use super::positions::{Context, Run};
use super::problem::{Problem, Result};
use super::text::Text;
use super::types;
use super::writer::{Style, Writer};

/// The instance whose rule is being written.
#[derive(Default)]
pub struct Scope {
    pub arguments: Vec<Symbol>,
    /// `None` for a parameter that has been replaced by its argument, or by flags.
    pub names: Vec<Option<String>>,
    /// With marks for the parameters.
    pub ty: String,
}

impl Scope {
    pub fn closed(&self, symbol: &Symbol) -> Symbol {
        symbol.substituted(|index| self.arguments.get(index))
    }
}

/// The elements of an alternative or a group, and what is to be written for them.
pub struct Sequence<'s> {
    pub elements: &'s [Element],
    pub facts: Vec<Facts>,
    pub context: Context,
    /// Sorted.
    pub used: Vec<usize>,
    /// By place. A position is written only if it has one, and then as `@next`.
    pub patterns: BTreeMap<usize, String>,
}

pub fn is_position(element: &Element) -> bool {
    matches!(element.symbol.kind, SymbolKind::Position(_))
}

impl<'a> Writer<'a> {
    pub fn sequence<'s>(
        &self,
        elements: &'s [Element],
        used: Vec<usize>,
        context: Context,
        scope: &Scope,
    ) -> Sequence<'s> {
        let facts = elements.iter().map(|element| self.grammar.facts(&scope.closed(&element.symbol))).collect();
        Sequence { elements, facts, context, used, patterns: BTreeMap::new() }
    }

    /// Whether an argument is written into the rule, and not passed.
    pub fn is_absorbed(&self, rule: &str, index: usize, argument: &Symbol) -> bool {
        let is_no_token =
            matches!(&argument.kind, SymbolKind::Terminal(it) if !self.grammar.terminals.contains_key(it));
        is_no_token || self.parameters.is_tested(rule, index) || self.grammar.facts(argument).reads_context
    }

    /// Binds the used symbols, unless the default value of `grammar!` is theirs already.
    pub fn bind_default(&self, sequence: &mut Sequence<'_>, scope: &Scope) {
        let written: Vec<_> = sequence.elements.iter().enumerate().filter(|(_, it)| !is_position(it)).collect();
        let agrees = |&(at, element): &(usize, &Element)| {
            let is_used = sequence.used.binary_search(&at).is_ok();
            self.is_silent(&element.symbol, is_used, scope) == Some(!is_used)
        };
        if written.len() > 1 && !written.iter().all(agrees) {
            let mut taken = Names::default();
            for &at in &sequence.used {
                sequence.patterns.insert(at, taken.fresh(&self.variable(&sequence.elements[at].symbol, scope)));
            }
        }
    }

    /// `None` if that depends on an argument.
    fn is_silent(&self, symbol: &Symbol, is_used: bool, scope: &Scope) -> Option<bool> {
        match &symbol.kind {
            SymbolKind::Terminal(spelling) => {
                self.terminals.get(spelling).map(|terminal| !(terminal.has_value || (is_used && terminal.ty.is_none())))
            }
            SymbolKind::Rule(name, _) => self.types.of_rule(self.grammar.rule(name)).ok().map(|ty| ty == "()"),
            SymbolKind::Parameter(index) => types::names_parameter(&scope.ty, *index).then_some(false),
            SymbolKind::Repeat(..) if self.style == Style::Literal => None,
            SymbolKind::Repeat(inner, _) => self.is_silent(inner, is_used, scope),
            SymbolKind::Group(elements) if needs_rule(elements, is_used) => None,
            SymbolKind::Group(elements) => {
                let (selected, mut all) = (selected(elements), Some(true));
                for (at, element) in elements.iter().enumerate() {
                    match self.is_silent(&element.symbol, is_used && selected.binary_search(&at).is_ok(), scope) {
                        Some(false) => return Some(false),
                        one => all = all.and(one),
                    }
                }
                all
            }
            SymbolKind::Position(_) => Some(true),
            SymbolKind::Error => Some(!is_used),
        }
    }

    /// A name for the symbol's value.
    pub fn variable(&self, symbol: &Symbol, scope: &Scope) -> String {
        match &symbol.kind {
            SymbolKind::Terminal(spelling) => {
                names::variable(self.terminals.get(spelling).map_or("token", |it| &it.name))
            }
            SymbolKind::Rule(name, _) => names::variable(name),
            SymbolKind::Parameter(index) => names::variable(scope.names[*index].as_deref().unwrap_or("value")),
            SymbolKind::Group(elements) => match selected(elements)[..] {
                [only] => self.variable(&elements[only].symbol, scope),
                _ => "group".to_owned(),
            },
            SymbolKind::Repeat(inner, '?') => self.variable(inner, scope),
            SymbolKind::Repeat(inner, _) => self.variable(inner, scope).trim_end_matches('_').to_owned() + "_list",
            SymbolKind::Position(position) => if position.looks_ahead { "start" } else { "end" }.to_owned(),
            SymbolKind::Error => "recovery".to_owned(),
        }
    }

    /// `margin` is that of the later lines, if the line breaks are kept.
    pub fn write_sequence(&mut self, sequence: &Sequence<'_>, scope: &Scope, margin: Option<usize>) -> Result<Text> {
        let (mut text, mut is_first, mut breaks_line) = (Text::default(), true, false);
        for (at, element) in sequence.elements.iter().enumerate() {
            breaks_line |= element.starts_line;
            let pattern = sequence.patterns.get(&at);
            if is_position(element) && pattern.is_none() {
                continue;
            }
            let gap = margin.filter(|_| breaks_line).map_or(" ".to_owned(), |margin| format!("\n{:margin$}", ""));
            text.push(if is_first { "" } else { &gap });
            (is_first, breaks_line) = (false, false);
            text.append(Text::from(&element.symbol.range));
            text.push(&pattern.map_or(String::new(), |pattern| format!("{pattern}:")));
            if is_position(element) {
                text.push("@next");
                continue;
            }
            let (symbols, range) = (&sequence.facts, &element.symbol.range);
            let context =
                Run { symbols, context: sequence.context, steps: self.grammar.steps, range }.context_at(at)?;
            text.append(self.symbol(&element.symbol, sequence.used.binary_search(&at).is_ok(), context, scope)?);
        }
        self.check_order(sequence);
        Ok(text)
    }

    /// LALRPOP runs the inline actions of an alternative in the reverse of the order in which it has inlined them.
    fn check_order(&mut self, sequence: &Sequence<'_>) {
        let effects: Vec<_> = sequence.elements.iter().zip(&sequence.facts).filter(|(_, it)| it.has_effect).collect();
        if let Some(pair) = effects.windows(2).find(|pair| pair[0].1.rank < pair[1].1.rank) {
            let message = "LALRPOP runs the inline action of this symbol before that of the one to its left, and \
                           `grammar!` runs them from left to right\n\
                           both can fail or use a parameter, so check that the order does not matter";
            self.warn(&pair[1].0.symbol.range, message);
        }
    }

    pub fn symbol(&mut self, symbol: &Symbol, is_used: bool, context: Context, scope: &Scope) -> Result<Text> {
        let mut text = Text::from(&symbol.range);
        self.grammar.steps.spend(50 + symbol.range.len(), &symbol.range)?;
        match &symbol.kind {
            SymbolKind::Terminal(spelling) => text.push(&self.terminal(spelling, is_used, symbol)?),
            SymbolKind::Rule(name, arguments) => {
                let closed = scope.closed(symbol);
                text.push_name(self.instance(&closed, context), name);
                let mut is_first = true;
                for (index, (argument, closed)) in arguments.iter().zip(closed.children()).enumerate() {
                    if !self.is_absorbed(name, index, closed) {
                        text.push(if std::mem::take(&mut is_first) { "<" } else { ", " });
                        let is_used = self.style == Style::Literal || self.parameters.is_valued(name, index);
                        text.append(self.symbol(argument, is_used, Context::REDUCED, scope)?);
                    }
                }
                text.push(if is_first { "" } else { ">" });
                if self.parameters.has_flags(name) && !matches!(arguments[0].kind, SymbolKind::Parameter(_)) {
                    text.push(&self.flag_settings(&arguments[0])?);
                }
            }
            SymbolKind::Parameter(index) => text.push(scope.names[*index].as_deref().unwrap_or_default()),
            SymbolKind::Group(elements) if needs_rule(elements, is_used) => {
                text.push_name(self.instance(&scope.closed(symbol), context), "Group");
            }
            SymbolKind::Group(elements) => {
                let used = if is_used { selected(elements) } else { Vec::new() };
                let mut sequence = self.sequence(elements, used, context, scope);
                if is_used {
                    self.bind_default(&mut sequence, scope);
                }
                text.push("(");
                text.append(self.write_sequence(&sequence, scope, None)?);
                text.push(")");
            }
            SymbolKind::Repeat(inner, operator) => {
                let is_used = is_used || self.style == Style::Literal;
                match &inner.kind {
                    // As a rule, the group is the same symbol whether or not the list is used.
                    SymbolKind::Group(_) if self.style == Style::Literal => {
                        text.push_name(self.instance(&scope.closed(inner), Context::REDUCED), "Group");
                    }
                    _ => text.append(self.symbol(inner, is_used, Context::REDUCED, scope)?),
                }
                text.push(&operator.to_string());
            }
            SymbolKind::Position(_) => return Err(Problem::new(&symbol.range, "a position cannot be repeated")),
            SymbolKind::Error if is_used => {
                let names = &mut self.names;
                text.push(self.needs.recovery.get_or_insert_with(|| names.fresh("Recovery")));
            }
            SymbolKind::Error => text.push("error"),
        }
        Ok(text)
    }

    fn flag_settings(&self, argument: &Symbol) -> Result<String> {
        let setting = |(name, condition): &(String, &_)| {
            Ok(format!("{}{name}", if self.grammar.matches(condition, argument)? { '+' } else { '-' }))
        };
        Ok(format!("[{}]", self.parameters.flags.iter().map(setting).collect::<Result<Vec<_>>>()?.join(", ")))
    }

    fn terminal(&mut self, spelling: &Spelling, is_used: bool, symbol: &Symbol) -> Result<String> {
        let undeclared = || Problem::new(&symbol.range, format!("the terminal `{spelling}` is not declared"));
        let terminal = self.terminals.get(spelling).ok_or_else(undeclared)?;
        if !is_used || terminal.ty.is_some() {
            return Ok(terminal.symbol());
        }
        let names = &mut self.names;
        let maker = self.needs.tokens.entry(spelling.clone()).or_insert_with(|| {
            terminal.constructor.as_ref().map(|_| names.fresh(&(names::camel_case(&terminal.name) + "Token")))
        });
        Ok(maker.clone().unwrap_or_else(|| terminal.symbol()))
    }
}

/// Only an action can give a position.
fn needs_rule(group: &[Element], is_used: bool) -> bool {
    is_used && selected(group).into_iter().any(|at| is_position(&group[at]))
}
