//! Rules with parameters. Each distinct list of arguments makes one ordinary rule.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

use lr_core::{RuleId, Symbol};
use proc_macro2::Ident;
use quote::ToTokens;

use super::{Lowering, ValueUse, termination, types};
use crate::ast::{self, DeclaredType, Instance, Reference, SymbolKind};
use crate::model::ValueType;
use crate::names::unraw;

/// Finitely many instances can still be exponentially many. No written grammar comes near this.
const MAX_INSTANCES: usize = 10_000;

/// Each level of instances can double the length of a name.
const MAX_NAME_LENGTH: usize = 1_000;

/// A rule such as `Twice<X> -> (X, X)` doubles a type at each level, while the name stays short.
const MAX_TYPE_SIZE: usize = 1_000;

/// For instances that are made inside others. Lowering an argument recurses through each of them.
const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub struct Templates<'a> {
    pub by_name: BTreeMap<String, &'a ast::Rule>,
    /// Those that would need instances without end.
    endless: Vec<String>,
    instances: BTreeMap<(String, Vec<Symbol>), RuleId>,
    /// By the families of its arguments, the first instance.
    families: BTreeMap<(String, Vec<Symbol>), RuleId>,
    pending: VecDeque<(RuleId, &'a ast::Rule, Rc<Scope<'a>>)>,
    is_exhausted: bool,
}

/// The arguments of the instance that is being lowered.
#[derive(Default)]
pub struct Scope<'a> {
    arguments: Vec<Argument<'a>>,
    depth: usize,
}

pub struct Argument<'a> {
    pub parameter: String,
    pub symbol: Symbol,
    pub is_silent: bool,
    /// Whether the rule's type names the parameter. Then its value counts even if it is silent.
    pub is_in_type: bool,
    pub text: String,
    written: &'a ast::Symbol,
    written_in: Rc<Scope<'a>>,
    is_used: Cell<bool>,
}

impl<'a> Scope<'a> {
    pub fn argument(&self, name: &Ident) -> Option<&Argument<'a>> {
        self.arguments.iter().find(|argument| argument.parameter == unraw(name))
    }

    /// A symbol as the user would have written it without parameters.
    pub fn text(&self, symbol: &ast::Symbol) -> String {
        symbol.text(&|name| self.argument(name).map(|argument| argument.text.clone()))
    }
}

impl<'a> Lowering<'a> {
    /// Comes after the other rules and tokens are declared.
    pub(super) fn declare_templates(&mut self, templates: &[&'a ast::Rule]) {
        for &template in templates {
            let name = unraw(&template.name);
            let first = self.names.get(&name).map(|&(_, span)| span);
            match first.or(self.templates.by_name.get(&name).map(|first| first.name.span())) {
                Some(first) => {
                    self.diagnostics.duplicate(template.name.span(), first, format!("`{name}` is declared twice"))
                }
                None => _ = self.templates.by_name.insert(name, template),
            }
            for (at, parameter) in template.parameters.iter().enumerate() {
                if let Some(first) = template.parameter(parameter).filter(|&first| first < at) {
                    let message = format!("there is already a parameter `{parameter}`");
                    self.diagnostics.duplicate(parameter.span(), template.parameters[first].span(), message);
                }
            }
        }
        for (template, argument) in termination::endless(&self.templates.by_name) {
            let message = format!(
                "`{template}` grows without end: each instance needs another, with the larger argument `{argument}`\n\
                 in a recursive use, pass each parameter on as it is"
            );
            self.diagnostics.error(argument.extent, message);
            self.templates.endless.push(template);
        }
    }

    /// The symbol that a parameter stands for.
    pub(super) fn use_argument(&mut self, argument: &Argument<'a>, value_use: ValueUse) -> Symbol {
        if value_use == ValueUse::Used && !argument.is_used.replace(true) {
            // Only now is it known that the groups in it need their values.
            let scope = std::mem::replace(&mut self.scope, argument.written_in.clone());
            self.lower_symbol(argument.written, value_use);
            self.scope = scope;
        }
        argument.symbol
    }

    pub(super) fn lower_instance(&mut self, written: &'a ast::Symbol, instance: &'a Instance) -> Option<Symbol> {
        let symbols: Vec<Symbol> =
            instance.arguments.iter().map(|argument| self.lower_symbol(argument, ValueUse::Deferred)).collect();
        let template = self.template_of(instance)?;
        let key = (unraw(&instance.name), symbols);
        if let Some(&rule) = self.templates.instances.get(&key) {
            return Some(Symbol::Rule(rule));
        }
        let name = self.scope.text(written);
        if self.templates.is_exhausted || self.templates.endless.contains(&key.0) {
            return None;
        }
        if self.templates.instances.len() == MAX_INSTANCES
            || name.len() > MAX_NAME_LENGTH
            || self.scope.depth == MAX_DEPTH
        {
            let message = format!(
                "this passes a limit on rules with parameters: {MAX_INSTANCES} instances, {MAX_DEPTH} levels of them, and \
                 {MAX_NAME_LENGTH} bytes for one written out\ngive large arguments rules of their own"
            );
            self.diagnostics.error(written.extent, message);
            self.templates.is_exhausted = true;
            return None;
        }
        let is_in_type = |parameter: &Ident| match &template.ty {
            DeclaredType::Written(ty) => types::mentions(ty.to_token_stream(), &unraw(parameter)),
            DeclaredType::Absent | DeclaredType::Broken => false,
        };
        let arguments =
            template.parameters.iter().zip(&instance.arguments).zip(&key.1).map(|((parameter, written), &symbol)| {
                Argument {
                    parameter: unraw(parameter),
                    symbol,
                    is_silent: self.is_silent_with(written, |outer| outer.is_silent),
                    is_in_type: is_in_type(parameter),
                    text: self.scope.text(written),
                    written,
                    written_in: self.scope.clone(),
                    is_used: Cell::new(false),
                }
            });
        let scope = Rc::new(Scope { arguments: arguments.collect(), depth: self.scope.depth + 1 });
        let outer = std::mem::replace(&mut self.scope, scope.clone());
        let rule = self.add_written_rule(template, name);
        self.scope = outer;
        let unflagged = (key.0.clone(), key.1.iter().map(|&argument| self.family(argument)).collect());
        self.rule_marks[rule.index()].family = *self.templates.families.entry(unflagged).or_insert(rule);
        self.templates.instances.insert(key, rule);
        self.templates.pending.push_back((rule, template, scope));
        Some(Symbol::Rule(rule))
    }

    fn template_of(&mut self, instance: &Instance) -> Option<&'a ast::Rule> {
        let name = &instance.name;
        let is_parameter = self.scope.argument(name).is_some();
        let Some(&template) = self.templates.by_name.get(&unraw(name)).filter(|_| !is_parameter) else {
            if is_parameter || self.resolve(name).is_some() {
                self.diagnostics.error(name.span(), format!("`{name}` takes no arguments"));
            }
            return None;
        };
        if template.parameters.len() != instance.arguments.len() {
            self.report_argument_count(name, template, instance.arguments.len());
            return None;
        }
        Some(template)
    }

    pub(super) fn report_argument_count(&mut self, name: &Ident, template: &ast::Rule, given: usize) {
        let parameters: Vec<String> = template.parameters.iter().map(ToString::to_string).collect();
        let (count, plural) = (parameters.len(), if parameters.len() == 1 { "" } else { "s" });
        let message =
            format!("`{name}<{}>` takes {count} argument{plural}, but has {given} here", parameters.join(", "));
        self.diagnostics.error(name.span(), message);
    }

    /// Lowers the instances that have been asked for, and those that they ask for.
    pub(super) fn finish_instances(&mut self) {
        while let Some((rule, template, scope)) = self.templates.pending.pop_front() {
            self.scope = scope;
            self.lower_rule(rule, template);
        }
        self.scope = Rc::default();
    }

    /// Checks the names in the rules that have no instance, and so are never lowered.
    pub(super) fn check_uninstantiated_templates(&mut self, templates: &[&'a ast::Rule]) {
        let lowered: BTreeSet<String> = self.templates.instances.keys().map(|(name, _)| name.clone()).collect();
        for template in templates.iter().filter(|template| !lowered.contains(&unraw(&template.name))) {
            let is_parameter = |name: &Ident| template.parameter(name).is_some();
            for alternative in template.alternatives.as_deref().unwrap_or_default() {
                if let Some(level) = &alternative.precedence
                    && !matches!(level, Reference::Name(name) if is_parameter(name))
                {
                    self.precedence_of(level);
                }
                alternative.condition.iter().for_each(|(condition, _)| _ = self.lower_condition(condition));
            }
            for symbol in template.symbols() {
                match &symbol.kind {
                    SymbolKind::Reference(Reference::Name(name)) if !is_parameter(name) => _ = self.resolve(name),
                    SymbolKind::Instance(Instance { name, .. }) if is_parameter(name) => {
                        self.diagnostics.error(name.span(), format!("`{name}` takes no arguments"));
                    }
                    SymbolKind::Flagged(_, settings) => _ = self.lower_settings(settings),
                    SymbolKind::Instance(instance) => _ = self.template_of(instance),
                    _ => {}
                }
            }
        }
    }

    /// The types of the parameters that `tokens` mention. `None` if one is unknown.
    pub(super) fn type_arguments(&mut self, tokens: &proc_macro2::TokenStream) -> Option<Vec<(String, ValueType)>> {
        let scope = self.scope.clone();
        let mentioned = scope.arguments.iter().filter(|argument| types::mentions(tokens.clone(), &argument.parameter));
        let typed = mentioned.map(|argument| {
            let symbol = self.use_argument(argument, ValueUse::Used);
            let ty = self.type_of(symbol)?;
            if ty.size() <= MAX_TYPE_SIZE {
                return Some((argument.parameter.clone(), ty));
            }
            if !std::mem::replace(&mut self.templates.is_exhausted, true) {
                let message = format!(
                    "the type of this argument is made of more than {MAX_TYPE_SIZE} types\n\
                     give it a rule of its own, with a type that has a name"
                );
                self.diagnostics.error(argument.written.extent, message);
            }
            None
        });
        typed.collect::<Option<Vec<_>>>()
    }

    pub(super) fn is_silent_instance(&self, instance: &Instance) -> bool {
        let template = self.templates.by_name.get(&unraw(&instance.name));
        template.is_some_and(|template| matches!(template.ty, DeclaredType::Absent))
    }
}
