//! Tokens to a syntax tree.
//!
//! Assumes nothing about its input. After a syntax error it goes on at the next alternative or item. The tree that it
//! returns is shallow enough for later phases to walk by recursion.

mod arguments;
mod attributes;
mod boundaries;
mod cursor;
mod depth;
mod expression;
mod extern_tokens;
mod flags;
mod header;
mod items;
mod lalrpop;
mod layout;
mod nodes;
mod options;
mod rules;
mod rust;
mod spellings;
mod symbols;
mod token_lines;

use proc_macro2::{Span, TokenStream};

use crate::ast::Grammar;
use crate::diagnostic::{Diagnostics, Extent};
use crate::tokens;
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
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (shallow, too_deep) = depth::shallow_prefix(input);
    let Some(error) = too_deep else { return grammar(shallow, diagnostics) };
    error.report(diagnostics);
    // Whatever else seems wrong may only be the lack of the rest.
    let mut grammar = grammar(shallow, &mut Diagnostics::default())?;
    grammar.header_is_broken = true;
    items::make_opaque(&mut grammar);
    Some(grammar)
}

fn grammar(input: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let tokens = tokens::classify(input);
    let mut cursor = Cursor::new(&tokens, tokens.last().map_or_else(Span::call_site, tokens::Token::span));
    let options = options::options(&mut cursor, diagnostics);
    let mut grammar = header::header(&mut cursor, options, diagnostics)?;
    items::items(&mut cursor, &mut grammar, diagnostics);
    if grammar.options.ignores_case.is_some() {
        spellings::unify(&mut grammar);
    }
    Some(grammar)
}

/// A type that the macro itself has written.
pub fn known_type(ty: TokenStream) -> crate::model::Type {
    rust::outline(&crate::tokens::classify(ty))
}
