//! The variants of the enum that `#![kinds]` declares.

use std::collections::BTreeSet;

use proc_macro2::Ident;

use super::Lowering;
use crate::ast::{Grammar, Item};
use crate::names::unraw;

impl Lowering<'_> {
    pub(super) fn list_kinds(&mut self, grammar: &Grammar) {
        let Some(option) = self.model.options.kinds else { return };
        let name = format!("{}Kind", unraw(&self.model.header.name));
        if self.model.extern_tokens.is_some() {
            let message =
                "`kinds` is for lossless trees, and a grammar with `extern` tokens has no text to make one of";
            self.diagnostics.isolated_error(option, message);
        } else if let Some(id) = self.node_names.get(&name) {
            let message = format!("`#![kinds]` declares a type `{name}` too; rename this one");
            self.diagnostics.isolated_error(self.model.node_types[id.index()].name.span(), message);
        } else {
            // A name that is declared twice is reported already.
            let mut seen = BTreeSet::new();
            let names = grammar.items.iter().flat_map(|item| symbols_of(item, grammar));
            self.model.kinds = names.filter(|name| seen.insert(unraw(name))).cloned().collect();
        }
    }
}

fn symbols_of<'a>(item: &'a Item, grammar: &Grammar) -> Vec<&'a Ident> {
    match item {
        Item::Rule(rule) if !rule.is_only_a_type(grammar) => vec![&rule.name],
        Item::Token(token) => vec![&token.name],
        Item::GuardedToken(token) => vec![&token.name],
        Item::Implied(line) => vec![&line.name],
        Item::Layout(layout) => layout.tokens.iter().map(|token| &token.name).collect(),
        _ => Vec::new(),
    }
}
