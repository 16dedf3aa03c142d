//! What each parameter of a macro is for: its value, or conditions, which become flags where that means the same.

use std::collections::{BTreeMap, BTreeSet};

use super::ast::{Alternative, Condition, File, Rule, Selection, Spelling, Symbol, SymbolKind, selected};
use super::code;
use super::names::{self, Names};
use super::nonterminals::Nonterminals;
use super::problem::Result;
use super::types::{self, Types};

/// The name of a macro, and the place of one of its parameters.
type Parameter<'a> = (&'a str, usize);

/// Each flag may double the rules that test it.
const MAX_FLAGS: usize = 4;

#[derive(Default)]
pub struct Parameters<'a> {
    /// Those that a condition tests, here or in a macro that they are passed to.
    tested: BTreeSet<Parameter<'a>>,
    valued: BTreeSet<Parameter<'a>>,
    /// Each with a condition that it stands for. Either all conditions have a flag, or none has.
    pub flags: Vec<(String, &'a Condition)>,
}

/// The places of the elements whose values an alternative uses.
pub fn used(alternative: &Alternative, has_value: bool) -> Vec<usize> {
    let mut places = selected(&alternative.elements);
    match &alternative.action {
        Some(action) if !action.code.contains("<>") => places.retain(|&at| match &alternative.elements[at].selection {
            Selection::Bound(pattern) => {
                code::words(pattern).any(|name| !matches!(name, "mut" | "_") && code::mentions(&action.code, name))
            }
            _ => false,
        }),
        None if !has_value => places.clear(),
        _ => {}
    }
    places
}

impl<'a> Parameters<'a> {
    pub fn new(file: &'a File, grammar: &Nonterminals<'a>, types: &Types<'a>) -> Result<Self> {
        let (mut this, mut size) = (Self::default(), None);
        while size.replace(this.tested.len() + this.valued.len()) != Some(this.tested.len() + this.valued.len()) {
            for rule in file.rules.iter().rev().filter(|rule| !rule.parameters.is_empty()) {
                // A macro that is never used needs no type.
                let ty = types.of_rule(rule).unwrap_or_default();
                let in_type = (0..rule.parameters.len()).filter(|&index| types::names_parameter(&ty, index));
                this.valued.extend(in_type.map(|index| (rule.name.as_str(), index)));
                for alternative in &rule.alternatives {
                    let length = alternative.action.as_ref().map_or(0, |action| action.code.len());
                    grammar.steps.spend(alternative.range.len() + length * alternative.elements.len(), &rule.range)?;
                    this.tested.extend(alternative.condition.as_ref().map(|it| (rule.name.as_str(), it.parameter)));
                    let used = used(alternative, ty != "()");
                    for (at, element) in alternative.elements.iter().enumerate() {
                        this.visit(rule, &element.symbol, used.contains(&at));
                    }
                }
            }
        }
        Ok(this)
    }

    pub fn is_tested(&self, rule: &str, index: usize) -> bool {
        self.tested.contains(&(rule, index))
    }

    pub fn is_valued(&self, rule: &str, index: usize) -> bool {
        self.valued.contains(&(rule, index))
    }

    pub fn has_flags(&self, rule: &str) -> bool {
        !self.flags.is_empty() && self.is_tested(rule, 0)
    }

    pub fn flag(&self, condition: &Condition) -> Option<&str> {
        let is_same = |other: &Condition| (other.is_regex, &other.operand) == (condition.is_regex, &condition.operand);
        self.flags.iter().find(|(_, other)| is_same(other)).map(|(name, _)| name.as_str())
    }

    fn visit(&mut self, rule: &'a Rule, symbol: &Symbol, is_used: bool) {
        match &symbol.kind {
            SymbolKind::Parameter(index) if is_used => _ = self.valued.insert((&rule.name, *index)),
            SymbolKind::Rule(name, arguments) => {
                for (place, argument) in arguments.iter().enumerate() {
                    if let (SymbolKind::Parameter(index), true) = (&argument.kind, self.is_tested(name, place)) {
                        self.tested.insert((&rule.name, *index));
                    }
                    self.visit(rule, argument, self.is_valued(name, place));
                }
            }
            SymbolKind::Group(elements) => {
                let selected = selected(elements);
                for (at, element) in elements.iter().enumerate() {
                    self.visit(rule, &element.symbol, is_used && selected.binary_search(&at).is_ok());
                }
            }
            SymbolKind::Repeat(inner, _) => self.visit(rule, inner, is_used),
            _ => {}
        }
    }

    /// A flag holds in all that a symbol derives, and an argument only where it is written. The two agree if each macro
    /// with a condition has no other parameter, and only tests its own or passes it on.
    pub fn choose_flags(&mut self, file: &'a File, names: &mut Names) {
        let mut conditions = BTreeMap::new();
        for rule in &file.rules {
            let (mut mentions, mut passes) = (0, 0);
            for symbol in rule.symbols() {
                match &symbol.kind {
                    SymbolKind::Parameter(_) => mentions += 1,
                    SymbolKind::Rule(name, arguments) if self.is_tested(name, 0) => match arguments[0].kind {
                        SymbolKind::Parameter(_) => passes += 1,
                        SymbolKind::Terminal(Spelling::Quoted(_)) => {}
                        _ => return,
                    },
                    _ => {}
                }
            }
            if (0..rule.parameters.len()).any(|index| self.is_tested(&rule.name, index))
                && (rule.parameters.len() > 1 || rule.is_inline || mentions != passes || self.is_valued(&rule.name, 0))
            {
                return;
            }
            for condition in rule.alternatives.iter().filter_map(|alternative| alternative.condition.as_ref()) {
                conditions.entry((&condition.operand, condition.is_regex)).or_insert(condition);
            }
        }
        if conditions.len() <= MAX_FLAGS {
            self.flags =
                conditions.into_values().map(|it| (names.fresh(&names::camel_case(&it.operand)), it)).collect();
        }
    }
}
