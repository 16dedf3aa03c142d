//! The `parser` line.

use proc_macro2::Delimiter;

use super::attributes::{self, Target};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, boundaries, rust};
use crate::ast::Grammar;
use crate::diagnostic::Diagnostics;
use crate::model::{Generics, Header, Options, Parameter};
use crate::names::unraw;

/// Returns a grammar without items, or `None` if the line does not get as far as the name.
pub fn header(cursor: &mut Cursor<'_>, options: Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let attributes = attributes::take(cursor);
    let named = rust::visibility(cursor).and_then(|visibility| {
        if !cursor.eat_word("parser") {
            return Err(cursor.expected("`parser Name;` at the start of the grammar"));
        }
        Ok((visibility, rust::identifier(cursor, "the parser's name")?))
    });
    let (visibility, name) = named.map_err(|error| error.report(diagnostics)).ok()?;
    let attributes = attributes::interpret(attributes, Target::Parser, diagnostics);
    let mut header = Header {
        attributes: attributes.docs.into_iter().chain(attributes.lints).collect(),
        visibility,
        name,
        generics: Generics::default(),
        parameters: Vec::new(),
        error_type: None,
    };
    let outcome = signature(cursor, &mut header, diagnostics);
    let header_is_broken = outcome.is_err();
    if let Err(error) = outcome.and_then(|()| boundaries::semicolon(cursor, diagnostics)) {
        error.report(diagnostics);
        boundaries::skip_item(cursor);
    }
    Some(Grammar {
        options,
        header,
        header_is_broken,
        items: Vec::new(),
        modes: Vec::new(),
        unparsed_words: Vec::new(),
    })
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
