//! The rules that stand for repeats, options and groups.
//!
//! There is one for each distinct shape, whether or not its value is used at each place: two helpers for one list would
//! conflict wherever both can start. A helper's id is greater than those of the helpers inside it.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Inlining, RuleId, Symbol, TerminalId};
use proc_macro2::Span;
use quote::quote;

use super::flags::FlagValues;
use super::restrictions::Restriction;
use super::templates::Scope;
use super::{Lowering, SymbolFacts, types};
use crate::ast::{self, Sequence, SymbolKind};
use crate::diagnostic::Extent;
use crate::model::{Recipe, Rule, ValueType};
use crate::parse;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// `X?`.
    Optional(Symbol),
    /// `X+` or `X+ % s`.
    List {
        element: Symbol,
        separator: Option<Symbol>,
    },
    /// `X+ %% s`, from `X+ % s` and `s?`.
    Trailed {
        list: Symbol,
        trailer: Symbol,
    },
    /// The `*` form of a list.
    OrEmpty(Symbol),
    Group(Vec<Branch>),
    /// `@next`.
    NextStart,
    /// `X[+A]`, which is gone once the rules are copied.
    Flagged(Symbol, FlagValues),
}

/// An alternative of a group.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Branch {
    pub symbols: Vec<Symbol>,
    pub picks: Vec<usize>,
    pub restrictions: Vec<Restriction>,
}

#[derive(Default)]
pub struct Helpers {
    by_shape: BTreeMap<Shape, RuleId>,
    /// By the shape with each symbol replaced by its family, the first helper.
    families: BTreeMap<Shape, RuleId>,
    in_order: Vec<Helper>,
    /// By family, since those may become one rule.
    used_groups: BTreeSet<Symbol>,
}

impl Helpers {
    /// The terminal itself, or those of a group whose alternatives are single terminals.
    pub fn choice_of_terminals(&self, symbol: Symbol) -> Option<Vec<TerminalId>> {
        let rule = match symbol {
            Symbol::Terminal(terminal) => return Some(vec![terminal]),
            Symbol::Rule(rule) => rule,
        };
        let Shape::Group(branches) = &self.in_order.iter().find(|helper| helper.rule == rule)?.shape else {
            return None;
        };
        let only_terminal = |branch: &Branch| match (&branch.symbols[..], &branch.restrictions[..]) {
            (&[Symbol::Terminal(terminal)], []) => Some(terminal),
            _ => None,
        };
        branches.iter().map(only_terminal).collect()
    }
}

impl Shape {
    fn symbols_mut(&mut self) -> Vec<&mut Symbol> {
        match self {
            Self::Optional(inner) | Self::OrEmpty(inner) | Self::Flagged(inner, _) => vec![inner],
            Self::List { element, separator } => [element].into_iter().chain(separator).collect(),
            Self::NextStart => Vec::new(),
            Self::Trailed { list, trailer } => vec![list, trailer],
            Self::Group(branches) => branches.iter_mut().flat_map(|branch| &mut branch.symbols).collect(),
        }
    }
}

struct Helper {
    rule: RuleId,
    shape: Shape,
    extent: Extent,
    /// Where a group's alternatives and their symbols are.
    branch_places: Vec<(Extent, Vec<Span>)>,
}

/// Why a group has no type.
enum Untyped {
    AfterError,
    /// The branch does not agree with those before it.
    Disagreement {
        branch: usize,
        expected: ValueType,
        found: ValueType,
    },
}

impl Lowering<'_> {
    /// The helper of this shape. If it is new, `written` is its first use.
    pub(super) fn helper(
        &mut self,
        shape: Shape,
        written: &ast::Symbol,
        name: impl FnOnce(&Scope<'_>) -> String,
    ) -> Symbol {
        if let Some(&rule) = self.helpers.by_shape.get(&shape) {
            return Symbol::Rule(rule);
        }
        let ty = self.shape_type(&shape);
        // Silence is judged on what is written, so nothing asks this of a helper.
        let facts = SymbolFacts { is_silent: false, type_is_known: ty.is_some() };
        let ty = ty.unwrap_or(ValueType::Unit);
        let declared = Rule {
            label: None,
            name: name(&self.scope),
            flags: String::new(),
            is_helper: true,
            is_inline: false,
            is_instance: false,
            recovery: None,
            attributes: Vec::new(),
            ty,
            span: written.extent.first,
        };
        let rule = self.add_rule(declared, facts, self.scope.text(written));
        let mut unflagged = shape.clone();
        unflagged.symbols_mut().into_iter().for_each(|symbol| *symbol = self.family(*symbol));
        let marks = &mut self.rule_marks[rule.index()];
        marks.family = *self.helpers.families.entry(unflagged).or_insert(rule);
        match shape {
            Shape::List { .. } => marks.is_repeat = true,
            Shape::Flagged(inner, values) => marks.setting = Some((inner, values)),
            _ => marks.inlining = Some(Inlining::WhereNeeded),
        }
        let branch_places = match &written.kind {
            SymbolKind::Group(sequences) => {
                sequences.iter().map(|sequence| (sequence.extent, sequence.symbol_spans())).collect()
            }
            _ => Vec::new(),
        };
        self.helpers.by_shape.insert(shape.clone(), rule);
        self.helpers.in_order.push(Helper { rule, shape, extent: written.extent, branch_places });
        Symbol::Rule(rule)
    }

    /// Notes that some place uses the value of this group.
    pub(super) fn keep_value(&mut self, group: Symbol) {
        self.helpers.used_groups.insert(self.family(group));
    }

    pub(super) fn check_agreement(&mut self, branches: &[Branch], written: &[Sequence]) {
        if let Err(Untyped::Disagreement { branch, expected, found }) = self.group_type(branches) {
            let (expected, found) = (types::describe(&self.model, &expected), types::describe(&self.model, &found));
            let message = format!(
                "the alternatives of a group must have one type, but this gives `{found}` and those before it `{expected}`\n\
                 bind the symbols that make the value, or move the group into a rule with actions"
            );
            self.diagnostics.isolated_error(written[branch].extent, message);
        }
    }

    fn shape_type(&self, shape: &Shape) -> Option<ValueType> {
        match shape {
            Shape::Optional(inner) => Some(ValueType::Option(Box::new(self.type_of(*inner)?))),
            Shape::List { element, .. } => Some(ValueType::List(Box::new(self.type_of(*element)?))),
            Shape::Trailed { list, .. } | Shape::OrEmpty(list) => self.type_of(*list),
            Shape::NextStart => Some(ValueType::Written(parse::known_type(quote!(::core::primitive::usize)))),
            Shape::Flagged(inner, _) => self.type_of(*inner),
            Shape::Group(branches) => self.group_type(branches).ok(),
        }
    }

    fn group_type(&self, branches: &[Branch]) -> Result<ValueType, Untyped> {
        let branch_types = branches.iter().map(|branch| self.type_of_picks(&branch.symbols, &branch.picks));
        let branch_types = branch_types.collect::<Option<Vec<_>>>().ok_or(Untyped::AfterError)?;
        let mut rest = branch_types.into_iter().enumerate();
        let first = rest.next().map_or(ValueType::Unit, |(_, ty)| ty);
        rest.try_fold(first, |expected, (branch, found)| {
            types::common(&expected, &found).ok_or(Untyped::Disagreement { branch, expected, found })
        })
    }

    /// Adds the helpers' productions, now that it is known which groups have a value that something uses.
    pub(super) fn finish_helpers(&mut self) {
        for mut helper in std::mem::take(&mut self.helpers.in_order) {
            if let Shape::Group(branches) = &mut helper.shape
                && !self.helpers.used_groups.contains(&self.family(Symbol::Rule(helper.rule)))
            {
                branches.iter_mut().for_each(|branch| branch.picks.clear());
            }
            // Only the types of unused helpers can change here, so those of bindings stay right.
            let ty = self.shape_type(&helper.shape);
            self.rule_facts[helper.rule.index()].type_is_known = ty.is_some();
            self.model.rules[helper.rule.index()].ty = ty.unwrap_or(ValueType::Unit);
            for (index, (symbols, recipe)) in productions(helper.rule, helper.shape.clone()).into_iter().enumerate() {
                let (extent, spans) = helper.branch_places.get(index).cloned().unwrap_or((helper.extent, Vec::new()));
                let production = self.add_production(helper.rule, symbols, recipe, (extent, &spans));
                if let Shape::Group(branches) = &helper.shape {
                    self.production_marks[production.index()].restrictions.clone_from(&branches[index].restrictions);
                }
            }
        }
    }
}

fn productions(rule: RuleId, shape: Shape) -> Vec<(Vec<Symbol>, Recipe)> {
    match shape {
        Shape::Optional(inner) => vec![(vec![inner], Recipe::Some), (Vec::new(), Recipe::None)],
        Shape::List { element, separator } => {
            let longer: Vec<_> = [Some(Symbol::Rule(rule)), separator, Some(element)].into_iter().flatten().collect();
            vec![(vec![element], Recipe::NewList), (longer, Recipe::Append)]
        }
        Shape::Trailed { list, trailer } => vec![(vec![list, trailer], Recipe::Pick(vec![0]))],
        Shape::NextStart => vec![(Vec::new(), Recipe::NextStart)],
        Shape::Flagged(inner, _) => vec![(vec![inner], Recipe::Pick(vec![0]))],
        Shape::OrEmpty(list) => vec![(vec![list], Recipe::Pick(vec![0])), (Vec::new(), Recipe::EmptyList)],
        Shape::Group(branches) => {
            branches.into_iter().map(|branch| (branch.symbols, Recipe::Pick(branch.picks))).collect()
        }
    }
}
