//! The types of rules, inferred as LALRPOP does where none is written. `$2` stands for that of a macro's third parameter.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::ast::{Element, File, Rule, Selection, Symbol, SymbolKind, selected};
use super::code;
use super::nonterminals::Nonterminals;
use super::problem::{Problem, Result};
use super::scan::{Kind, code_tokens};
use super::terminals::{Terminals, tuple};

/// How many rules and symbols one inference may pass through, since it recurses.
const MAX_DEPTH: usize = 400;

pub struct Types<'a> {
    file: &'a File,
    grammar: &'a Nonterminals<'a>,
    terminals: &'a Terminals,
    /// `None` while it is being inferred.
    of_rules: RefCell<BTreeMap<&'a str, Option<String>>>,
}

pub fn location(file: &File) -> &str {
    if file.token_type.is_none() { "usize" } else { file.location_type.as_deref().unwrap_or("()") }
}

pub fn token(file: &File) -> &str {
    file.token_type.as_deref().unwrap_or("Token<'src>")
}

pub fn error(file: &File) -> &str {
    file.error_type.as_deref().unwrap_or("&'static str")
}

/// `ParseError` or `ErrorRecovery`, with its arguments.
pub fn of_lalrpop(name: &str, file: &File) -> String {
    format!("lalrpop_util::{name}<{}, {}, {}>", location(file), token(file), error(file))
}

/// The type with a text for each parameter.
pub fn filled(ty: &str, argument: impl Fn(usize) -> String) -> String {
    let tokens = code_tokens(ty);
    let marks = tokens.windows(2).filter(|pair| pair[0].text == "$");
    code::edited(
        ty,
        marks.filter_map(|pair| Some((pair[0].start..pair[1].end(), argument(pair[1].text.parse().ok()?)))),
    )
}

pub fn names_parameter(ty: &str, index: usize) -> bool {
    code_tokens(ty).windows(2).any(|pair| pair[0].text == "$" && pair[1].text.parse() == Ok(index))
}

impl<'a> Types<'a> {
    pub fn new(file: &'a File, grammar: &'a Nonterminals<'a>, terminals: &'a Terminals) -> Self {
        Self { file, grammar, terminals, of_rules: RefCell::default() }
    }

    pub fn of_rule(&self, rule: &'a Rule) -> Result<String> {
        self.rule(rule, 0)
    }

    pub fn of_symbol(&self, symbol: &Symbol) -> Result<String> {
        self.symbol(symbol, 0)
    }

    fn rule(&self, rule: &'a Rule, depth: usize) -> Result<String> {
        let unknown =
            || Problem::new(&rule.range, format!("the type of `{}` cannot be inferred; write it out", rule.name));
        if let Some(known) = self.of_rules.borrow().get(rule.name.as_str()) {
            return known.clone().ok_or_else(unknown);
        }
        if depth > MAX_DEPTH {
            return Err(unknown());
        }
        self.of_rules.borrow_mut().insert(&rule.name, None);
        let is_bound = |element: &Element| matches!(element.selection, Selection::Bound(_));
        let mut telling =
            rule.alternatives.iter().filter(|it| it.action.is_none() && !it.elements.iter().any(is_bound));
        let ty = rule.ty.as_ref().map(|written| with_marks(written, &rule.parameters));
        let ty = ty.or_else(|| telling.find_map(|alternative| self.run(&alternative.elements, depth).ok()));
        match &ty {
            Some(_) => self.of_rules.borrow_mut().insert(&rule.name, ty.clone()),
            // It may yet be inferred from another starting point.
            None => self.of_rules.borrow_mut().remove(rule.name.as_str()),
        };
        self.grammar.steps.spend(100 + rule.alternatives.len(), &rule.range)?;
        ty.ok_or_else(unknown)
    }

    fn run(&self, elements: &[Element], depth: usize) -> Result<String> {
        let types = selected(elements).into_iter().map(|at| self.symbol(&elements[at].symbol, depth + 1));
        Ok(tuple(&types.collect::<Result<Vec<_>>>()?))
    }

    fn symbol(&self, symbol: &Symbol, depth: usize) -> Result<String> {
        self.grammar.steps.spend(20, &symbol.range)?;
        let ty = match &symbol.kind {
            SymbolKind::Terminal(spelling) => {
                let own = self.terminals.get(spelling).and_then(|terminal| terminal.ty.as_deref());
                own.unwrap_or(token(self.file)).to_owned()
            }
            SymbolKind::Rule(name, arguments) => {
                let ty = self.rule(self.grammar.rule(name), depth + 1)?;
                let mut types = vec![String::new(); arguments.len()];
                for (index, argument) in arguments.iter().enumerate().filter(|(at, _)| names_parameter(&ty, *at)) {
                    types[index] = self.symbol(argument, depth + 1)?;
                    self.grammar.steps.spend(types[index].len() * ty.matches('$').count(), &symbol.range)?;
                }
                filled(&ty, |index| types[index].clone())
            }
            SymbolKind::Parameter(index) => format!("${index}"),
            SymbolKind::Group(elements) => self.run(elements, depth)?,
            SymbolKind::Repeat(inner, '?') => format!("Option<{}>", self.symbol(inner, depth + 1)?),
            SymbolKind::Repeat(inner, _) => format!("Vec<{}>", self.symbol(inner, depth + 1)?),
            SymbolKind::Position(_) => location(self.file).to_owned(),
            SymbolKind::Error => of_lalrpop("ErrorRecovery", self.file),
        };
        self.grammar.steps.spend(ty.len(), &symbol.range)?;
        Ok(ty)
    }
}

/// A parameter counts only as a whole type, and not as a part of a path.
fn with_marks(ty: &str, parameters: &[String]) -> String {
    let tokens = code_tokens(ty);
    let edits = tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Word).filter_map(|(at, token)| {
        let index = parameters.iter().position(|name| name == token.text)?;
        let [before, after] = [at.wrapping_sub(1), at + 1].map(|at| tokens.get(at).map_or("", |it| it.text));
        (before != ":" && !matches!(after, ":" | "<" | "=")).then(|| (token.range(), format!("${index}")))
    });
    code::edited(ty, edits)
}
