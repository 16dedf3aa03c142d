//! Tokens to a syntax tree.
//!
//! Assumes nothing about its input. After a syntax error it goes on at the next alternative or item. The tree that it
//! returns is shallow enough for later phases to walk by recursion.

mod arguments;
mod attributes;
mod boundaries;
mod conditions;
mod cursor;
mod depth;
mod expression;
mod extensions;
mod extern_tokens;
mod flags;
mod header;
mod items;
mod lalrpop;
mod layout;
mod nodes;
mod options;
mod parts;
mod rules;
mod rust;
mod spellings;
mod symbols;
mod token_lines;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use crate::ast::Grammar;
use crate::diagnostic::{Diagnostics, Extent};
use crate::model::Header;
use crate::sources::{PartLine, Sources, Survey};
use crate::tokens;
pub use conditions::{Predicate, configure, is_public_part};
use cursor::Cursor;
pub use depth::MAX_BRACKETS;
pub use rust::is_indivisible;

/// A mistake that ends the alternative or item in which it stands.
struct SyntaxError {
    extent: Extent,
    message: String,
}

type Parsed<T> = Result<T, SyntaxError>;

impl SyntaxError {
    fn new(extent: impl Into<Extent>, message: impl Into<String>) -> Self {
        Self { extent: extent.into(), message: message.into() }
    }

    fn report(self, diagnostics: &mut Diagnostics) {
        diagnostics.error(self.extent, self.message);
    }
}

/// Returns `None` if the parser's name is not known.
pub fn parse(sources: &Sources, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut grammar = unit(sources.units[0].tokens.clone(), Some(sources), diagnostics)?;
    extensions::merge(&mut grammar, diagnostics);
    if grammar.options.ignores_case.is_some() {
        spellings::unify(&mut grammar);
    }
    Some(grammar)
}

/// A type that the macro itself has written.
pub fn known_type(ty: TokenStream) -> crate::model::Type {
    rust::outline(&crate::tokens::classify(ty))
}

/// Parses one `grammar!`, with the items of its parts if there are `sources`. Extensions are not merged.
pub fn unit(input: TokenStream, sources: Option<&Sources>, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (shallow, too_deep) = depth::shallow_prefix(input);
    let Some(error) = too_deep else { return grammar(shallow, sources, diagnostics) };
    error.report(diagnostics);
    // Whatever else seems wrong may only be the lack of the rest.
    let mut grammar = grammar(shallow, sources, &mut Diagnostics::default())?;
    grammar.header_is_broken = true;
    items::make_opaque(&mut grammar);
    Some(grammar)
}

fn grammar(input: TokenStream, sources: Option<&Sources>, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let tokens = tokens::classify(input);
    let mut cursor = Cursor::over(&tokens);
    let mut grammar = header::head(&mut cursor, diagnostics)?;
    items::items(&mut cursor, &mut grammar, sources, diagnostics);
    Some(grammar)
}

/// Reads a `grammar!` whose conditions are decided, as far as it takes to know what it needs from elsewhere.
pub fn survey(input: &TokenStream) -> Survey {
    let mut diagnostics = Diagnostics::default();
    let is_plain = !input.clone().into_iter().any(|tree| match tree {
        TokenTree::Ident(word) => word == "use" || word == "part",
        _ => false,
    });
    let Some(grammar) = (!is_plain).then(|| unit(input.clone(), None, &mut diagnostics)).flatten() else {
        return Survey::default();
    };
    let Header { attributes, visibility, name, .. } = grammar.header;
    let docs = attributes.iter().filter(|it| it.is("doc")).map(ToTokens::to_token_stream).collect();
    Survey {
        part: grammar.is_part.then_some(PartLine { docs, visibility, name }),
        uses: grammar.uses,
        diagnostics: if grammar.is_part { diagnostics.into_vec() } else { Vec::new() },
    }
}

/// The path in `#![crate(…)]`.
pub fn runtime_path(input: &TokenStream) -> Option<TokenStream> {
    options::options(&mut Cursor::over(&tokens::classify(input.clone())), &mut Diagnostics::default()).runtime
}
