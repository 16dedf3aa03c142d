//! The Rust code of a unit with the types of what it sees, and the variants and fields that its alternatives name.

use std::collections::BTreeMap;

use lr_core::TerminalId;
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::quote;

use super::entries::{Code, VariantMention};
use crate::ast::{Alternative, Element, Grammar, Item, Matcher, Rule, Token};
use crate::lower::ActionUsage;
use crate::model::{Model, Production, Recipe, Type, ValueType};
use crate::names::unraw;
use crate::tokens;

#[derive(Default)]
pub struct Found {
    pub variants: Vec<VariantMention>,
    pub actions: Vec<Code>,
    pub contexts: Vec<(Ident, Type, Option<TokenStream>)>,
    pub lexer_code: Vec<Code>,
}

/// Stable Rust has no other way to compare spans.
fn key(span: Span) -> String {
    format!("{span:?}")
}

/// `model` is that of the whole parser.
pub fn find(unit: &Grammar, model: &Model) -> Found {
    // Of the instances and copies of an alternative, the first stands for all.
    let written = model.productions.iter().rev().filter(|production| production.number.is_some());
    let productions = written.map(|production| (key(production.first_span), production)).collect();
    let mut search = Search { model, productions, found: Found::default() };
    search.found.contexts = model.contexts.iter().map(|it| (it.name.clone(), it.ty.clone(), None)).collect();
    unit.items.iter().for_each(|item| search.item(item));
    search.found
}

struct Search<'a> {
    model: &'a Model,
    productions: BTreeMap<String, &'a Production>,
    found: Found,
}

/// The code as it is, with no binding.
fn code(body: &TokenStream, result: Option<ValueType>) -> Code {
    let (usage, body) = ActionUsage::of(body);
    let mut macros: Vec<_> = usage.calls.iter().map(|call| (call.macro_name.clone(), call.kind)).collect();
    macros.sort_by(|first, second| first.0.cmp(&second.0));
    macros.dedup();
    Code { macros, located: usage.subjects, body, result, ..Code::default() }
}

impl Search<'_> {
    fn item(&mut self, item: &Item) {
        match item {
            Item::Rule(rule) | Item::Extension(rule) => self.rule(rule),
            Item::Token(token) => {
                self.token(token, self.terminal(&unraw(&token.name)));
                token.matcher.iter().for_each(|matcher| self.scanner(matcher));
            }
            Item::Skip(matcher) => self.scanner(matcher),
            Item::GuardedToken(token) => {
                let base = token.matcher.as_ref().and_then(|guard| self.terminal(&unraw(&guard.base)));
                let token_pattern = base.and_then(|base| self.model.token_pattern(base)).cloned();
                let guard = token.matcher.as_ref().map(|guard| Code { token_pattern, ..code(&guard.condition, None) });
                self.found.lexer_code.extend(guard);
                self.token(token, self.terminal(&unraw(&token.name)));
            }
            Item::Extern(block) => {
                for token in &block.tokens {
                    let terminal = self.terminal(&token.name.key());
                    self.token(token, terminal);
                    let pattern = Code { token_pattern: token.matcher.clone(), ..Code::default() };
                    self.found.lexer_code.extend(token.action.is_none().then_some(pattern));
                }
            }
            Item::Context(context) => {
                for (_, ty, value) in self.found.contexts.iter_mut().filter(|(name, ..)| *name == context.name) {
                    (*ty, *value) = (context.ty.clone(), Some(context.value.clone()));
                }
            }
            _ => {}
        }
    }

    fn terminal(&self, key: &str) -> Option<TerminalId> {
        self.model.terminals.iter().position(|terminal| terminal.text() == key).map(TerminalId::new)
    }

    fn token<N, S>(&mut self, token: &Token<N, S>, terminal: Option<TerminalId>) {
        let ty = terminal.map(|terminal| self.model.terminals[terminal.index()].ty.clone());
        self.found.actions.extend(token.insertion.as_ref().map(|insertion| code(&insertion.value, ty.clone())));
        let Some(action) = &token.action else { return };
        let entry = terminal.and_then(|it| self.model.token_pattern(self.model.base_of(it).unwrap_or(it)));
        let action = Code { token_pattern: entry.cloned(), ..code(action, ty) };
        if entry.is_some_and(|entry| entry.reads_context) {
            &mut self.found.lexer_code
        } else {
            &mut self.found.actions
        }
        .push(action);
    }

    /// `heredoc(types)` is no call, so its two names stand apart.
    fn scanner(&mut self, matcher: &Matcher) {
        let Some(scanner) = &matcher.scanner else { return };
        let written = tokens::classify(scanner.clone());
        let parts =
            written.split_last().and_then(|(last, function)| Some((function, last.group(Delimiter::Parenthesis)?)));
        let is_context = |name: String| self.model.contexts.iter().any(|context| context.name == name);
        let body = match parts
            .filter(|(function, context)| !function.is_empty() && is_context(context.stream().to_string()))
        {
            Some((function, context)) => {
                let function = tokens::to_stream(function);
                quote!((#function, &#context))
            }
            None => scanner.clone(),
        };
        self.found.lexer_code.push(Code { body, ..Code::default() });
    }

    fn rule(&mut self, rule: &Rule) {
        let declared = self.model.rules.iter().find(|it| !it.is_helper && it.declared_name() == unraw(&rule.name));
        let ty = declared.map(|declared| declared.ty.clone());
        self.found.actions.extend(rule.recovery.as_ref().map(|recovery| code(&recovery.value, ty.clone())));
        for alternative in rule.alternatives.iter().flatten() {
            self.alternative(alternative, ty.as_ref());
        }
    }

    fn alternative(&mut self, alternative: &Alternative, ty: Option<&ValueType>) {
        let elements = &alternative.sequence.elements;
        let mut effect = alternative.effect.as_ref().map(|effect| code(&effect.value, None));
        let mut located = effect.as_mut().map(|effect| std::mem::take(&mut effect.located)).unwrap_or_default();
        self.found.lexer_code.extend(effect);
        if let Some(variant) = &alternative.variant {
            let Some(ValueType::Node(id)) = ty else { return };
            let node = &self.model.node_types[id.index()];
            let declared = node.variants.iter().find(|declared| unraw(&declared.name) == unraw(&variant.name));
            let Some(declared) = declared else { return };
            let mut fields: Vec<Ident> = elements.iter().flat_map(Element::names).cloned().chain(located).collect();
            fields.retain(|name| declared.fields.iter().any(|field| field.name.as_ref() == Some(name)));
            let variant = node.is_enum.then(|| variant.name.clone());
            return self.found.variants.push(VariantMention { ty: node.name.clone(), variant, fields });
        }
        let production = self.productions.get(&key(alternative.sequence.extent.first));
        let mut action = match &alternative.action {
            Some(body) => code(body, production.map(|it| self.model.rules[it.rule.index()].ty.clone())),
            None if alternative.sequence.is_broken || elements.iter().any(|it| it.binder.is_some()) => {
                let result = production.map(|it| self.model.rules[it.rule.index()].ty.clone());
                Code { result, ..Code::default() }
            }
            None => return,
        };
        for (position, element) in elements.iter().enumerate() {
            let ty = production.and_then(|it| it.symbols.get(position)).map(|&it| self.model.type_of(it).clone());
            action.bindings.extend(element.binder.as_ref().map(|binder| (binder.pattern.clone(), ty)));
        }
        action.located.append(&mut located);
        action.located.retain(|name| elements.iter().flat_map(Element::names).any(|bound| bound == name));
        if let Some(Recipe::Action(id)) = production.map(|production| &production.recipe) {
            action.type_arguments = self.model.actions[id.index()].type_arguments.clone();
        }
        self.found.actions.push(action);
    }
}
