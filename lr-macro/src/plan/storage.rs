//! Decides which symbols keep a value, and on which stack.
//!
//! A symbol keeps its value only if an action or an entry point needs it. Types that are spelt alike share a stack.

use std::collections::BTreeMap;

use lr_core::internal::{Expansion, Origin, Part};
use lr_core::{RuleId, Symbol};
use lr_syntax::model::{Model, ValueType};

/// The index of a value stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StackId(pub usize);

#[derive(Default)]
pub struct Storage {
    /// The type of each stack.
    pub stacks: Vec<ValueType>,
    by_terminal: Vec<Option<StackId>>,
    by_rule: Vec<Option<StackId>>,
}

impl Storage {
    /// Without an expansion, which a grammar with errors lacks, only the entry points keep values.
    pub fn new(model: &Model, expansion: Option<&Expansion>) -> Self {
        let mut demand = Demand {
            model,
            terminals: vec![false; model.terminals.len()],
            rules: vec![false; model.rules.len()],
            pending: Vec::new(),
        };
        for entry in &model.entries {
            demand.want(Symbol::Rule(entry.rule));
        }
        if let Some(expansion) = expansion {
            demand.spread(expansion);
        }

        let mut stacks = Vec::new();
        let mut by_spelling = BTreeMap::new();
        let mut stack_for = |ty: &ValueType| {
            *by_spelling.entry(ty.spelling()).or_insert_with(|| {
                stacks.push(ty.clone());
                StackId(stacks.len() - 1)
            })
        };
        // A literal's spelling is known from the production.
        let by_terminal: Vec<_> = (model.terminals.iter().zip(demand.terminals))
            .map(|(terminal, wanted)| {
                (wanted && !matches!(terminal.ty, ValueType::Unit | ValueType::Spelling))
                    .then(|| stack_for(&terminal.ty))
            })
            .collect();
        let by_rule: Vec<_> = (model.rules.iter().zip(demand.rules))
            .map(|(rule, wanted)| (wanted && !matches!(rule.ty, ValueType::Unit)).then(|| stack_for(&rule.ty)))
            .collect();
        Self { stacks, by_terminal, by_rule }
    }

    pub fn stack(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Terminal(terminal) => self.by_terminal[terminal.index()],
            Symbol::Rule(rule) => self.by_rule[rule.index()],
        }
    }

    /// The symbol's stack, if its value may wait in a local instead. A list stays put and grows in place.
    pub fn movable_stack(&self, symbol: Symbol) -> Option<StackId> {
        self.stack(symbol).filter(|stack| !matches!(self.stacks[stack.0], ValueType::List(_)))
    }
}

/// The symbols whose values are needed.
struct Demand<'a> {
    model: &'a Model,
    terminals: Vec<bool>,
    rules: Vec<bool>,
    pending: Vec<RuleId>,
}

impl Demand<'_> {
    fn spread(&mut self, expansion: &Expansion) {
        let grammar = expansion.grammar();
        for production in grammar.productions() {
            self.visit(expansion.origin(production), false);
        }
        while let Some(rule) = self.pending.pop() {
            for &production in grammar.productions_of(rule) {
                self.visit(expansion.origin(production), true);
            }
        }
    }

    fn visit(&mut self, origin: &Origin, is_wanted: bool) {
        let model = self.model;
        let production = &model.productions[origin.production.index()];
        for (position, part) in origin.parts.iter().enumerate() {
            let is_needed = model.needs(production, position, is_wanted);
            match part {
                Part::Inlined(inner) => self.visit(inner, is_needed),
                Part::Symbol if is_needed => self.want(production.symbols[position]),
                Part::Symbol => {}
            }
        }
    }

    fn want(&mut self, symbol: Symbol) {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal.index()] = true,
            Symbol::Rule(rule) => {
                if !std::mem::replace(&mut self.rules[rule.index()], true) {
                    self.pending.push(rule);
                }
            }
        }
    }
}
