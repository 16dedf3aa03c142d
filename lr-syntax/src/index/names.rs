//! The declarations and uses of rules, tokens, flags, precedence levels and the parameters of rules.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::entries::{Declaration, DeclarationKind, Namespace, TypeScope};
use crate::ast::{DeclaredType, Grammar, Instance, Item, Reference, Rule, SymbolKind};
use crate::model::{Attribute, Type};
use crate::names::unraw;

fn written(ty: &DeclaredType) -> Option<Type> {
    if let DeclaredType::Written(ty) = ty { Some(ty.clone()) } else { None }
}

fn named<'a>(references: impl IntoIterator<Item = &'a Reference>) -> Vec<&'a Ident> {
    references.into_iter().filter_map(|it| if let Reference::Name(name) = it { Some(name) } else { None }).collect()
}

fn declared_by(item: &Item) -> Vec<Declaration> {
    let declare =
        |name: &Ident, docs: &[Attribute], kind| Declaration { name: name.clone(), docs: docs.to_vec(), kind };
    match item {
        Item::Rule(rule) if rule.node.is_some() => vec![declare(&rule.name, &[], DeclarationKind::Node)],
        Item::Rule(rule) => {
            let kind = DeclarationKind::Rule { parameters: rule.parameters.clone(), ty: written(&rule.ty) };
            vec![declare(&rule.name, &rule.docs, kind)]
        }
        Item::Token(token) => vec![declare(&token.name, &token.docs, DeclarationKind::Token(written(&token.ty)))],
        Item::GuardedToken(token) => {
            vec![declare(&token.name, &token.docs, DeclarationKind::Token(written(&token.ty)))]
        }
        Item::Implied(line) => vec![declare(&line.name, &line.docs, DeclarationKind::SilentToken)],
        Item::Layout(layout) => {
            layout.tokens.iter().map(|it| declare(&it.name, &it.docs, DeclarationKind::SilentToken)).collect()
        }
        Item::Extern(block) => {
            let tokens = block.tokens.iter().filter_map(|token| {
                let kind =
                    written(&token.ty).map_or(DeclarationKind::SilentToken, |ty| DeclarationKind::Token(Some(ty)));
                Some(declare(named([&token.name]).pop()?, &token.docs, kind))
            });
            tokens.collect()
        }
        Item::Flag(flag) => vec![declare(&flag.name, &flag.docs, DeclarationKind::Flag(flag.value))],
        _ => Vec::new(),
    }
}

pub fn declarations(grammar: &Grammar) -> Vec<Declaration> {
    let mut list: Vec<Declaration> = grammar.items.iter().flat_map(declared_by).collect();
    let mut seen = BTreeSet::new();
    list.retain(|declaration| seen.insert((declaration.namespace(), unraw(&declaration.name))));
    for item in &grammar.items {
        let Item::Precedence(line) = item else { continue };
        for name in named(&line.entries) {
            if !seen.contains(&(Namespace::Symbols, unraw(name))) && seen.insert((Namespace::Levels, unraw(name))) {
                list.push(Declaration { name: name.clone(), docs: Vec::new(), kind: DeclarationKind::Level });
            }
        }
    }
    list
}

/// The names in a rule's alternatives, its parameters included. Those of `#[prec]` count as levels.
fn names_in(rule: &Rule) -> Vec<(Namespace, &Ident)> {
    let mut names = Vec::new();
    for symbol in rule.symbols() {
        match &symbol.kind {
            SymbolKind::Reference(Reference::Name(name)) | SymbolKind::Instance(Instance { name, .. }) => {
                names.push((Namespace::Symbols, name));
            }
            SymbolKind::Flagged(_, settings) => names.extend(settings.iter().map(|it| (Namespace::Flags, &it.flag))),
            _ => {}
        }
    }
    for alternative in rule.alternatives.iter().flatten() {
        names.extend(named(&alternative.precedence).into_iter().map(|name| (Namespace::Levels, name)));
        let flags = alternative.condition.iter().flat_map(|(condition, _)| condition.flags());
        names.extend(flags.map(|name| (Namespace::Flags, name)));
    }
    names
}

fn is_parameter(rule: &Rule, &(namespace, name): &(Namespace, &Ident)) -> bool {
    namespace != Namespace::Flags && rule.parameter(name).is_some()
}

pub fn mentions(unit: &Grammar, declarations: &[Declaration]) -> Vec<(Namespace, Ident)> {
    let symbols = declarations.iter().filter(|it| it.namespace() == Namespace::Symbols);
    let symbols: BTreeSet<String> = symbols.map(|it| unraw(&it.name)).collect();
    let mut mentions = Vec::new();
    for item in &unit.items {
        mentions.extend(declared_by(item).into_iter().map(|it| (it.namespace(), it.name)));
        let (namespace, names) = match item {
            Item::Rule(rule) | Item::Extension(rule) => {
                let uses = names_in(rule).into_iter().filter(|found| !is_parameter(rule, found));
                mentions.extend(uses.map(|(namespace, name)| (namespace, name.clone())));
                mentions.extend(target(rule).map(|name| (Namespace::Symbols, name)));
                (Namespace::Symbols, Vec::from_iter(matches!(item, Item::Extension(_)).then_some(&rule.name)))
            }
            Item::Start(names) => (Namespace::Symbols, names.iter().collect()),
            Item::GuardedToken(token) => (Namespace::Symbols, token.matcher.iter().map(|guard| &guard.base).collect()),
            Item::Implied(line) => (Namespace::Symbols, named(&line.before)),
            Item::Soft(entries) => (Namespace::Symbols, named(entries)),
            Item::Layout(layout) => (Namespace::Symbols, named(layout.brackets.iter().flatten())),
            Item::Precedence(line) => (Namespace::Levels, named(&line.entries)),
            _ => continue,
        };
        mentions.extend(names.into_iter().map(|name| (namespace, name.clone())));
    }
    for (namespace, name) in &mut mentions {
        if *namespace == Namespace::Levels && symbols.contains(&unraw(name)) {
            *namespace = Namespace::Symbols;
        }
    }
    mentions
}

/// The name after the `->` of an `enum`, which may be that of another such rule, and so no Rust type.
fn target(rule: &Rule) -> Option<Ident> {
    let ty = written(&rule.ty).filter(|ty| rule.adds_variants && ty.bare_name().is_some())?;
    words(ty.to_token_stream()).into_iter().next()
}

/// The identifiers at any depth. Those after `.`, `::` or an apostrophe are left out.
fn words(code: TokenStream) -> Vec<Ident> {
    let (mut found, mut before) = (Vec::new(), [' '; 2]);
    for tree in code {
        let is_free = !matches!(before, [':', ':'] | [_, '.' | '\'']);
        before = [before[1], crate::tokens::punct_of(&tree).unwrap_or(' ')];
        match tree {
            TokenTree::Group(group) => found.extend(words(group.stream())),
            TokenTree::Ident(word) if is_free => found.push(word),
            _ => {}
        }
    }
    found
}

pub fn type_scopes(unit: &Grammar) -> Vec<TypeScope> {
    let plain = |ty: Option<Type>| TypeScope { parameters: Vec::new(), uses: Vec::new(), ty };
    let mut scopes = vec![plain(unit.header.error_type.clone())];
    for item in &unit.items {
        match item {
            Item::Rule(rule) | Item::Extension(rule) => {
                let in_symbols = names_in(rule).into_iter().filter(|found| is_parameter(rule, found));
                let mut uses: Vec<Ident> = in_symbols.map(|(_, name)| name.clone()).collect();
                let actions = rule.alternatives.iter().flatten().filter_map(|it| it.action.clone());
                let in_actions = actions.filter(|_| !rule.parameters.is_empty()).flat_map(words);
                uses.extend(in_actions.filter(|name| rule.parameter(name).is_some()));
                let ty = written(&rule.ty).filter(|_| !rule.adds_variants);
                scopes.push(TypeScope { parameters: rule.parameters.clone(), uses, ty });
            }
            Item::Token(token) => scopes.push(plain(written(&token.ty))),
            Item::GuardedToken(token) => scopes.push(plain(written(&token.ty))),
            Item::Extern(block) => {
                scopes.extend(block.tokens.iter().map(|token| written(&token.ty)).chain([block.ty.clone()]).map(plain));
            }
            _ => {}
        }
    }
    scopes.retain(|scope| scope.ty.is_some() || !scope.parameters.is_empty());
    scopes
}
