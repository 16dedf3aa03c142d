//! The user's alternatives and the symbols in them: which values are used, and what the default value is.

use std::collections::BTreeMap;
use std::ptr;

use lr_core::{RuleId, Symbol};
use proc_macro2::Ident;
use quote::quote;

use super::action_usage::ActionUsage;
use super::helpers::{Branch, Shape};
use super::productions::ProductionMarks;
use super::templates::{Argument, Scope};
use super::{Lowering, ValueUse, WrittenAlternative, actions};
use crate::ast::{self, Alternative, DeclaredType, Element, Reference, Repeat, Sequence, SymbolKind};
use crate::model::{Binding, Recipe, ValueType};
use crate::names::{is_same_local, unraw};

impl<'a> Lowering<'a> {
    pub(super) fn lower_rule(&mut self, id: RuleId, rule: &'a ast::Rule) {
        let Some(alternatives) = &rule.alternatives else {
            return self.add_broken_production(id, rule.name.span());
        };
        match &rule.recovery {
            Some(recovery) if rule.is_inline => {
                let message = "an `#[inline]` rule is never a symbol on the stack, so it cannot have `#[recover]`";
                self.diagnostics.isolated_error(recovery.span, message);
            }
            recovery => {
                self.model.rules[id.index()].recovery =
                    self.add_recovery_value(recovery.as_ref(), self.type_of(Symbol::Rule(id)), &rule.lints);
            }
        }
        let first_number = self.first_numbers[&ptr::from_ref(rule)];
        for (number, alternative) in (first_number..).zip(alternatives) {
            let (symbols, recipe) = self.lower_alternative(id, rule, alternative, number);
            let place = (alternative.sequence.extent, &alternative.sequence.symbol_spans()[..]);
            let production = self.add_production(id, symbols, recipe, place);
            self.model.productions[production.index()].number = Some(number);
            self.alternatives.push(WrittenAlternative { production, rule, alternative });
            self.model.productions[production.index()].effect = self.add_effect(rule, alternative);
            let length = self.model.productions[production.index()].symbols.len();
            self.production_marks[production.index()] = ProductionMarks {
                precedence: alternative.precedence.as_ref().and_then(|reference| self.precedence_of(reference)),
                preference: alternative.preference.map(|(preference, _)| preference),
                has_lookahead: alternative.lookahead.is_some(),
                restrictions: self.lower_restrictions(&alternative.sequence, length),
                test: alternative.condition.as_ref().and_then(|(condition, _)| self.lower_condition(condition)),
            };
            if let Some(mark) = alternative.lookahead {
                self.model.reads_ahead = true;
                if self.model.options.stack.is_some() {
                    let message = "reading ahead keeps every open choice, which needs an allocator, and `#![stack(…)]` \
                                   promises to use none\nrewrite the rules so that the next token decides";
                    self.diagnostics.error(mark, message);
                }
            }
        }
    }

    fn lower_alternative(
        &mut self,
        id: RuleId,
        rule: &'a ast::Rule,
        alternative: &'a Alternative,
        number: usize,
    ) -> (Vec<Symbol>, Recipe) {
        let sequence = &alternative.sequence;
        let has_distinct_names = self.check_distinct_names(sequence, alternative.variant.is_some());
        let (picks, value_use) = match (&alternative.action, &rule.ty) {
            (Some(_), _) => (bound_positions(sequence), ValueUse::Used),
            (None, _) if alternative.variant.is_some() => (self.field_picks(sequence), ValueUse::Used),
            (None, _) if rule.node.is_some() => (self.default_picks(sequence), ValueUse::Used),
            (None, DeclaredType::Absent) => (Vec::new(), ValueUse::Discarded),
            (None, DeclaredType::Written(_)) => (self.default_picks(sequence), ValueUse::Used),
            (None, DeclaredType::Broken) => (Vec::new(), ValueUse::Unknown),
        };
        // `()` alone is the empty alternative itself, and needs no helper.
        let is_empty = is_empty_symbol(sequence) && sequence.elements[0].binder.is_none();
        let picks = if is_empty { Vec::new() } else { picks };
        let symbols = if is_empty { Vec::new() } else { self.lower_sequence(sequence, &picks, value_use) };
        if let (Some(variant), &ValueType::Node(ty)) = (&alternative.variant, &self.model.rules[id.index()].ty) {
            let recipe = self.node_recipe((id, ty), (variant, number), sequence, &symbols, &picks);
            return (symbols, recipe);
        }

        if sequence.is_broken {
            return (symbols, Recipe::Pick(Vec::new()));
        }
        if alternative.action.is_none() && alternative.variant.is_none() && value_use == ValueUse::Used {
            self.check_default(id, sequence, &symbols, &picks);
        }
        let mut bindings = self.bindings(sequence, &symbols).filter(|_| has_distinct_names);
        let effect = alternative.effect.as_ref().map(|effect| &effect.value);
        if let (Some(effect), Some(body), Some(bindings)) = (effect, &alternative.action, &mut bindings) {
            // A name that is bound for the effect's sake would be an unused variable of the action.
            actions::drop_located_bindings(&ActionUsage::of(&quote!(#body ; #effect)).0, bindings);
        }
        let action = alternative.action.as_ref().and_then(|body| {
            let lints = rule.lints.iter().chain(&alternative.lints).cloned().collect();
            self.add_action(body, &sequence.elements, bindings, self.type_of(Symbol::Rule(id)), lints)
        });
        (symbols, action.map_or(Recipe::Pick(picks), Recipe::Action))
    }

    /// `None` if a type is unknown. A pattern that binds no name takes no value.
    fn bindings(&self, sequence: &Sequence, symbols: &[Symbol]) -> Option<Vec<Binding>> {
        let binding = |position: usize| {
            let pattern = sequence.elements[position].binder.as_ref()?.pattern.clone();
            Some(Binding { position, pattern, ty: self.type_of(symbols[position])? })
        };
        bound_positions(sequence).into_iter().map(binding).collect::<Option<Vec<_>>>()
    }

    /// Hygiene can keep variables of one name apart, but not fields.
    fn check_distinct_names(&mut self, sequence: &Sequence, are_fields: bool) -> bool {
        let mut seen: BTreeMap<String, Vec<&Ident>> = BTreeMap::new();
        let mut are_distinct = true;
        for name in sequence.elements.iter().flat_map(Element::names) {
            let namesakes = seen.entry(unraw(name)).or_default();
            if let Some(first) = namesakes.iter().find(|first| are_fields || is_same_local(first, name)) {
                let message = format!("`{name}` is bound twice in this alternative");
                self.diagnostics.isolated_error(name.span(), message).relate(first.span(), "the first is here");
                are_distinct = false;
            }
            namesakes.push(name);
        }
        are_distinct
    }

    /// The bound symbols if there are any; else the only symbol; else those that are not silent. `_:X` is never one.
    fn default_picks(&self, sequence: &Sequence) -> Vec<usize> {
        let bound = bound_positions(sequence);
        if !bound.is_empty() {
            return bound;
        }
        let elements = &sequence.elements;
        let is_picked =
            |element: &Element| element.binder.is_none() && (elements.len() == 1 || !self.is_silent(&element.symbol));
        (0..elements.len()).filter(|&position| is_picked(&elements[position])).collect()
    }

    /// The bound symbols if there are any; else those that are not silent.
    fn field_picks(&self, sequence: &Sequence) -> Vec<usize> {
        let mut picks = self.default_picks(sequence);
        picks.retain(|&at| sequence.elements[at].binder.is_some() || !self.is_silent(&sequence.elements[at].symbol));
        picks
    }

    /// Whether a default value leaves it out.
    fn is_silent(&self, symbol: &ast::Symbol) -> bool {
        self.is_silent_with(symbol, |argument| argument.is_silent && !argument.is_in_type)
    }

    /// `of_argument` answers for the parameters.
    pub(super) fn is_silent_with(&self, symbol: &ast::Symbol, of_argument: fn(&Argument<'_>) -> bool) -> bool {
        let is_silent = |inner: &ast::Symbol| self.is_silent_with(inner, of_argument);
        match &symbol.kind {
            SymbolKind::Reference(Reference::Literal(_)) | SymbolKind::Error => true,
            SymbolKind::NextStart => false,
            SymbolKind::Reference(Reference::Name(name)) => match self.scope.argument(name) {
                Some(argument) => of_argument(argument),
                None => self.look_up(name).is_some_and(|found| self.facts(found).is_silent),
            },
            SymbolKind::Instance(instance) => self.is_silent_instance(instance),
            SymbolKind::Optional(inner) | SymbolKind::Flagged(inner, _) => is_silent(inner),
            SymbolKind::Repeat(repeat) => is_silent(&repeat.element),
            SymbolKind::Group(sequences) => {
                sequences.iter().all(|sequence| !sequence.is_broken && sequence.symbols().all(is_silent))
            }
        }
    }

    /// The symbols at `picks`, which is sorted, are used as the whole is. The others are discarded.
    fn lower_sequence(&mut self, sequence: &'a Sequence, picks: &[usize], value_use: ValueUse) -> Vec<Symbol> {
        let mut symbols = Vec::with_capacity(sequence.elements.len());
        for (position, element) in sequence.elements.iter().enumerate() {
            let value_use = match value_use {
                _ if sequence.is_broken => ValueUse::Unknown,
                ValueUse::Used if picks.binary_search(&position).is_err() => ValueUse::Discarded,
                shared => shared,
            };
            symbols.push(self.lower_symbol(&element.symbol, value_use));
        }
        if sequence.is_broken {
            symbols.push(self.placeholder());
        }
        symbols
    }

    pub(super) fn lower_symbol(&mut self, symbol: &'a ast::Symbol, value_use: ValueUse) -> Symbol {
        match &symbol.kind {
            SymbolKind::Reference(Reference::Literal(text)) => Symbol::Terminal(self.literal(text)),
            SymbolKind::Reference(Reference::Name(name)) => match self.scope.clone().argument(name) {
                Some(argument) => self.use_argument(argument, value_use),
                None => self.resolve(name).unwrap_or_else(|| self.placeholder()),
            },
            SymbolKind::Instance(instance) => {
                self.lower_instance(symbol, instance).unwrap_or_else(|| self.placeholder())
            }
            SymbolKind::Error => Symbol::Terminal(self.error_terminal(symbol.extent.first)),
            SymbolKind::NextStart => self.helper(Shape::NextStart, symbol, |scope| scope.text(symbol)),
            SymbolKind::Group(sequences) => self.lower_group(symbol, sequences, value_use),
            SymbolKind::Repeat(repeat) => self.lower_repeat(symbol, repeat, value_use),
            SymbolKind::Flagged(inner, settings) => {
                let (inner, values) = (self.lower_symbol(inner, value_use), self.lower_settings(settings));
                if matches!(inner, Symbol::Terminal(_)) || values.known == 0 {
                    return inner;
                }
                self.helper(Shape::Flagged(inner, values), symbol, |scope| scope.text(symbol))
            }
            SymbolKind::Optional(inner) => {
                let inner = self.lower_symbol(inner, value_use);
                self.helper(Shape::Optional(inner), symbol, |scope| scope.text(symbol))
            }
        }
    }

    fn lower_repeat(&mut self, symbol: &'a ast::Symbol, repeat: &'a Repeat, value_use: ValueUse) -> Symbol {
        let element = self.lower_symbol(&repeat.element, value_use);
        let separator_use = if value_use == ValueUse::Unknown { value_use } else { ValueUse::Discarded };
        let separator = repeat.separator.as_ref().map(|written| (self.lower_symbol(written, separator_use), written));
        let name = |scope: &Scope<'_>, operator: &str| match separator {
            Some((_, written)) => format!("{}+ {operator} {}", scope.text(&repeat.element), scope.text(written)),
            None => format!("{}+", scope.text(&repeat.element)),
        };
        let shape = Shape::List { element, separator: separator.map(|(lowered, _)| lowered) };
        let mut list = self.helper(shape, symbol, |scope| name(scope, "%"));
        if let Some((separator, written)) = separator.filter(|_| repeat.may_trail) {
            let trailer = self.helper(Shape::Optional(separator), symbol, |scope| format!("{}?", scope.text(written)));
            list = self.helper(Shape::Trailed { list, trailer }, symbol, |scope| name(scope, "%%"));
        }
        if repeat.may_be_empty { self.helper(Shape::OrEmpty(list), symbol, |scope| scope.text(symbol)) } else { list }
    }

    fn lower_group(&mut self, symbol: &'a ast::Symbol, sequences: &'a [Sequence], mut value_use: ValueUse) -> Symbol {
        let mut names = sequences.iter().flat_map(|sequence| &sequence.elements).flat_map(Element::names);
        if sequences.iter().any(|sequence| sequence.is_broken) {
            value_use = ValueUse::Unknown;
        } else if let (ValueUse::Discarded, Some(name)) = (value_use, names.next()) {
            let message = format!(
                "`{name}` is bound in a group whose value is discarded\n\
                 a group's bindings only choose its value; to use that, bind the group itself: `{name}:(…)`"
            );
            self.diagnostics.isolated_error(name.span(), message);
            value_use = ValueUse::Unknown;
        }
        let mut branches = Vec::new();
        for sequence in sequences {
            self.check_distinct_names(sequence, false);
            let mut picks = self.default_picks(sequence);
            let symbols = self.lower_sequence(sequence, &picks, value_use);
            if sequence.is_broken {
                picks = vec![symbols.len() - 1];
            }
            let restrictions = self.lower_restrictions(sequence, symbols.len());
            branches.push(Branch { symbols, picks, restrictions });
        }
        // `(X)` is `X`, so that `(X)+` and `X+` are one list.
        if let [Branch { symbols, picks, restrictions }] = branches.as_slice()
            && let ([only], [_], []) = (symbols.as_slice(), picks.as_slice(), restrictions.as_slice())
        {
            return *only;
        }
        if value_use == ValueUse::Used {
            self.check_agreement(&branches, sequences);
        }
        let group = self.helper(Shape::Group(branches), symbol, |scope| scope.text(symbol));
        if matches!(value_use, ValueUse::Used | ValueUse::Unknown) {
            self.keep_value(group);
        }
        group
    }
}

/// Numbers the alternatives of all rules from 1, in the order written, and gives each rule's first by its address.
pub(super) fn first_numbers(grammar: &ast::Grammar) -> BTreeMap<*const ast::Rule, usize> {
    let (mut numbers, mut next) = (BTreeMap::new(), 1);
    for rule in grammar.rules() {
        numbers.insert(ptr::from_ref(rule), next);
        next += rule.alternatives.as_ref().map_or(0, Vec::len);
    }
    numbers
}

fn bound_positions(sequence: &Sequence) -> Vec<usize> {
    (0..sequence.elements.len()).filter(|&position| !sequence.elements[position].names().is_empty()).collect()
}

fn is_empty_symbol(sequence: &Sequence) -> bool {
    let [Element { symbol: ast::Symbol { kind: SymbolKind::Group(inner), .. }, .. }] = sequence.elements.as_slice()
    else {
        return false;
    };
    !sequence.is_broken && matches!(inner.as_slice(), [only] if only.is_empty() && !only.is_broken)
}
