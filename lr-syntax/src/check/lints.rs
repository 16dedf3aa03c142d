//! The level of the lint `unused`, which covers all of a grammar's warnings.

use proc_macro2::TokenTree;

use crate::ast::Grammar;
use crate::diagnostic::{Diagnostics, Extent};
use crate::model::Attribute;
use crate::tokens::punct_of;

/// What becomes of a warning at some place.
#[derive(Clone, Copy)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

impl Level {
    /// The level that the options and the `parser` line set.
    pub fn of(grammar: &Grammar) -> Self {
        Self::Warn.under(&grammar.options.lints).under(&grammar.header.attributes)
    }

    /// The level inside something that has these attributes. As in Rust, the last one counts.
    pub fn under(self, attributes: &[Attribute]) -> Self {
        attributes.iter().rev().find_map(stated_level).unwrap_or(self)
    }

    pub fn report(self, extent: impl Into<Extent>, problem: &str, advice: &str, diagnostics: &mut Diagnostics) {
        match self {
            Self::Allow => {}
            Self::Warn => diagnostics.warning(extent, format!("{problem}\n{advice}, or mark it `#[allow(unused)]`")),
            Self::Deny => _ = diagnostics.isolated_error(extent, format!("{problem}\n{advice}")),
        }
    }
}

fn stated_level(attribute: &Attribute) -> Option<Level> {
    let attribute = attribute.applied.first().filter(|meta| meta.conditions.is_empty())?;
    let words: Vec<TokenTree> = attribute.arguments.clone().into_iter().collect();
    let mut lints = words.split(|word| punct_of(word) == Some(','));
    if !lints.any(|lint| matches!(lint, [TokenTree::Ident(name)] if name == "unused")) {
        return None;
    }
    match attribute.name.as_str() {
        "allow" | "expect" => Some(Level::Allow),
        "warn" => Some(Level::Warn),
        "deny" | "forbid" => Some(Level::Deny),
        _ => None,
    }
}
