//! The `extern` block, which names the tokens of another lexer.

use proc_macro2::{Delimiter, TokenStream};

use super::attributes::{self, Target};
use super::cursor::Cursor;
use super::expression::{self, Ending};
use super::{Parsed, SyntaxError, rust, symbols};
use crate::ast::{DeclaredType, Extern, ExternToken, Reference};
use crate::diagnostic::Diagnostics;
use crate::model::TokenPattern;
use crate::tokens;

/// Parses what follows the keyword into `block`, which keeps all that came before an error.
pub fn block(cursor: &mut Cursor<'_>, block: &mut Extern, diagnostics: &mut Diagnostics) -> Parsed<()> {
    block.ty =
        rust::ty(cursor, |ahead| ahead.at_group(Delimiter::Brace)).map_err(|error| error.report(diagnostics)).ok();
    let braces = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{` and the tokens"))?;
    Cursor::inside(braces, |inner| {
        while !inner.is_empty() {
            if let Err(error) = entry(inner, &mut block.tokens, diagnostics) {
                error.report(diagnostics);
                block.is_broken = true;
                inner.advance_until(|ahead| ahead.at(",") || ahead.at(";"));
                inner.advance(1);
            }
        }
    });
    Ok(())
}

fn entry(cursor: &mut Cursor<'_>, entries: &mut Vec<ExternToken>, diagnostics: &mut Diagnostics) -> Parsed<()> {
    let written = attributes::take(cursor);
    let attributes = attributes::interpret(written, Target::Token, diagnostics);
    let name = match cursor.word() {
        Some(_) => Reference::Name(symbols::symbol_name(cursor, "a literal or a token's name", diagnostics)?),
        None => cursor.reference("a literal or a token's name")?,
    };
    let mut token = attributes.into_token(name);
    let outcome = definition(cursor, &mut token);
    entries.extend((!attributes::is_disabled(written)).then_some(token));
    outcome
}

fn definition(cursor: &mut Cursor<'_>, token: &mut ExternToken) -> Parsed<()> {
    let ty = if cursor.eat(":") {
        DeclaredType::Written(rust::ty(cursor, |ahead| ahead.at("=") || ahead.at(","))?)
    } else {
        DeclaredType::Absent
    };
    cursor.expect("=")?;
    let pattern = until_end(cursor, "a pattern", |ahead| ahead.word() == Some("if"))?;
    let guard = cursor.eat_word("if").then(|| until_end(cursor, "a condition", |_| false)).transpose()?;
    let mut needs_comma = true;
    if cursor.eat("=>") {
        let (length, ending) = expression::measure(*cursor);
        if length == 0 {
            return Err(cursor.expected("an expression after `=>`"));
        }
        token.action = Some(tokens::to_stream(cursor.advance(length)));
        needs_comma = ending != Ending::Proper || cursor.at(";");
    }
    match (&token.name, &ty, &token.action) {
        (Reference::Literal(text), DeclaredType::Written(_), _) | (Reference::Literal(text), _, Some(_)) => {
            return Err(SyntaxError::new(text.span, "a literal's value is its spelling; for another, name the token"));
        }
        (Reference::Name(name), DeclaredType::Written(_), None) => {
            return Err(SyntaxError::new(name.span(), format!("`{name}` has a type, so it needs a value: `=> …`")));
        }
        _ => {}
    }
    (token.ty, token.matcher) = (ty, Some(TokenPattern { pattern, guard, reads_context: false }));
    if cursor.eat(",") || cursor.is_empty() || !needs_comma { Ok(()) } else { Err(cursor.expected("`,`")) }
}

/// A pattern or a guard. The only commas in one, outside brackets, are those of a turbofish.
fn until_end(cursor: &mut Cursor<'_>, what: &str, is_end: impl Fn(&Cursor<'_>) -> bool) -> Parsed<TokenStream> {
    let start = *cursor;
    let mut has_let = false;
    while !(cursor.is_empty() || cursor.at(",") || cursor.at(";") || cursor.at("=>") || is_end(cursor)) {
        has_let |= cursor.word() == Some("let");
        if cursor.at("=") && !cursor.at("==") && !has_let {
            return Err(SyntaxError::new(cursor.span(), "a `,` is missing before this entry"));
        }
        if cursor.eat("::") {
            cursor.advance(if cursor.at("<") { rust::angle_brackets(cursor).unwrap_or(1) } else { 0 });
        } else if !["..=", "==", "!=", "<=", ">="].into_iter().any(|operator| cursor.eat(operator)) {
            cursor.advance(1);
        }
    }
    match cursor.since(&start) {
        [] => Err(cursor.expected(what)),
        written => Ok(tokens::to_stream(written)),
    }
}
