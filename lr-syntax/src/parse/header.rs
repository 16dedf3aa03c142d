//! The `parser` or `part` line.

use proc_macro2::{Delimiter, Ident};
use quote::quote;

use super::attributes::{self, Target};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, boundaries, options, rust};
use crate::ast::Grammar;
use crate::diagnostic::Diagnostics;
use crate::model::{Generics, Header, Options, Parameter};
use crate::names::unraw;

/// Parses the options and the line. Returns a grammar without items, or `None` if the line does not get to the name.
pub fn head(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut start = *cursor;
    let options = options::options(cursor, diagnostics);
    let attributes = attributes::take(cursor);
    let named = rust::visibility(cursor).and_then(|visibility| {
        let is_part = cursor.eat_word("part");
        if !is_part && !cursor.eat_word("parser") {
            return Err(cursor.expected("`parser Name;` at the start of the grammar"));
        }
        let what = if is_part { "the part's name" } else { "the parser's name" };
        Ok((visibility, is_part, rust::identifier(cursor, what)?))
    });
    let (visibility, is_part, name) = named.map_err(|error| error.report(diagnostics)).ok()?;
    while let Some(option) = options::option_at(&start).filter(|_| is_part) {
        if Cursor::inside(option, |inner| inner.word() != Some("crate")) {
            diagnostics
                .isolated_error(option.span(), "a part has no options; give this one to the parser that uses it");
        }
        start.advance(3);
    }
    let attributes = attributes::interpret(attributes, Target::Parser, diagnostics);
    let mut header = Header {
        attributes: attributes.docs.into_iter().chain(attributes.lints).collect(),
        visibility,
        name,
        generics: Generics::default(),
        parameters: Vec::from_iter(arena(&options)),
        error_type: None,
    };
    let outcome = if is_part { refuse_signature(cursor) } else { signature(cursor, &mut header, diagnostics) };
    let header_is_broken = outcome.is_err();
    if let Err(error) = outcome.and_then(|()| boundaries::semicolon(cursor, diagnostics)) {
        error.report(diagnostics);
        boundaries::skip_item(cursor);
    }
    Some(Grammar { is_part, header_is_broken, ..Grammar::new(options, header) })
}

/// The parameter that `#![arena]` declares. Its name is the user's own word, so that actions see it.
fn arena(options: &Options) -> Option<Parameter> {
    let runtime = options.runtime.clone().unwrap_or_else(|| quote!(::lr_runtime));
    let ty = quote!(&'src #runtime::__private::Arena);
    options.arena.map(|span| Parameter { name: Ident::new("arena", span), ty: super::known_type(ty) })
}

fn refuse_signature(cursor: &Cursor<'_>) -> Parsed<()> {
    if cursor.at("<") || cursor.at_group(Delimiter::Parenthesis) {
        let message = "a part has no parameters; its actions see those of the parser that uses it";
        return Err(SyntaxError::new(cursor.span(), message));
    }
    Ok(())
}

fn signature(cursor: &mut Cursor<'_>, header: &mut Header, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.at("<") {
        let length = rust::angle_brackets(cursor).ok_or(SyntaxError::new(cursor.span(), "this `<` is never closed"))?;
        rust::generics::parameters(cursor.advance(length), &mut header.generics, diagnostics)?;
    }
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        Cursor::inside(group, |inner| parameters(inner, &mut header.parameters, diagnostics))?;
    }
    if cursor.word() == Some("where") {
        rust::generics::where_clause(cursor.advance_until(boundaries::at_boundary), &mut header.generics)?;
    }
    Ok(())
}

fn parameters(cursor: &mut Cursor<'_>, list: &mut Vec<Parameter>, diagnostics: &mut Diagnostics) -> Parsed<()> {
    while !cursor.is_empty() {
        let start = cursor.span();
        if cursor.eat_word("mut") {
            let message = "a parameter cannot be `mut`, because each action gets a copy; pass a `&mut` reference";
            diagnostics.isolated_error(start, message);
        }
        let name = rust::identifier(cursor, "a parameter's name")?;
        cursor.expect(":")?;
        let ty = rust::ty(cursor, |ahead| ahead.at(","))?;
        match list.iter().find(|earlier| unraw(&earlier.name) == unraw(&name)) {
            Some(first) => {
                let message = format!("the parameter `{name}` is declared twice");
                diagnostics.duplicate(name.span(), first.name.span(), message);
            }
            None => list.push(Parameter { name, ty }),
        }
        cursor.end_item()?;
    }
    Ok(())
}
