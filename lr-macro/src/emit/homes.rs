//! Lets an editor go to a declaration in the file of a part.
//!
//! rust-analyzer leaves the file of a macro call only for an item whose tokens all come from one other place. So in an
//! editor, all tokens of such an item but its names are put at the word `part`. In a real build no token has a home.

use std::collections::{BTreeMap, BTreeSet};

use lr_syntax::Sources;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

#[derive(Default)]
pub struct Homes {
    /// By its [`key`], the unit of each token of a part.
    units: BTreeMap<String, usize>,
    /// By unit.
    sites: Vec<Span>,
}

/// Stable Rust has no other way to compare spans.
fn key(span: Span) -> String {
    format!("{span:?}")
}

impl Homes {
    pub fn new(sources: &Sources, site: fn(&TokenStream) -> Span) -> Self {
        let mut units = BTreeMap::new();
        let mut pending = Vec::from_iter(sources.units.iter().map(|unit| unit.tokens.clone()).enumerate().skip(1));
        while let Some((unit, stream)) = pending.pop() {
            for tree in stream {
                units.insert(key(tree.span()), unit);
                if let TokenTree::Group(group) = tree {
                    units.extend([group.span_open(), group.span_close()].map(|span| (key(span), unit)));
                    pending.push((unit, group.stream()));
                }
            }
        }
        Self { units, sites: sources.units.iter().map(|unit| site(&unit.tokens)).collect() }
    }

    /// The unit that has the token.
    pub fn unit(&self, span: Span) -> usize {
        if self.units.is_empty() { 0 } else { self.units.get(&key(span)).copied().unwrap_or(0) }
    }

    /// Whether an item that declares the first of these names cannot be put in its part, since others are elsewhere.
    pub(super) fn is_scattered(&self, names: &[&Ident]) -> bool {
        let home = names.first().map_or(0, |first| self.unit(first.span()));
        home > 0 && names.iter().any(|name| self.unit(name.span()) != home)
    }

    /// The item, in the part that has all the names which it declares.
    pub(super) fn settle(&self, item: TokenStream, names: &[&Ident]) -> TokenStream {
        match names.first().map(|first| self.unit(first.span())) {
            Some(unit @ 1..) if !self.is_scattered(names) => {
                moved(item, self.sites[unit], &names.iter().map(|name| key(name.span())).collect())
            }
            _ => item,
        }
    }
}

fn moved(code: TokenStream, site: Span, kept: &BTreeSet<String>) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        match &tree {
            TokenTree::Ident(word) if word == "$crate" || kept.contains(&key(word.span())) => return tree,
            TokenTree::Group(group) => tree = Group::new(group.delimiter(), moved(group.stream(), site, kept)).into(),
            _ => {}
        }
        tree.set_span(site);
        tree
    };
    code.into_iter().map(moved).collect()
}
