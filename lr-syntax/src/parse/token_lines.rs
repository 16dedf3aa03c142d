//! What follows the keywords `token`, `skip`, `implied` and `context`.

use proc_macro2::Ident;

use super::attributes::Attributes;
use super::boundaries::{at_boundary, at_declaration};
use super::cursor::Cursor;
use super::{Parsed, SyntaxError, rust, symbols};
use crate::ast::{Context, DeclaredType, Guard, Implied, Item, Matcher, Token};
use crate::diagnostic::Diagnostics;
use crate::model::ModeId;

/// Parses what follows a token's name. The item has all that came before an error.
pub fn token(cursor: &mut Cursor<'_>, mut token: Token, mode: Option<ModeId>) -> (Item, Parsed<()>) {
    let outcome = declared_type(cursor).map(|ty| token.ty = ty);
    let is_guarded = cursor.word().is_some() && cursor.peek(1).is_some_and(|next| next.word() == Some("if"));
    if outcome.is_err() || !is_guarded {
        let outcome = outcome.and_then(|()| definition(cursor, &mut token, |cursor| matcher(cursor, mode)));
        return (Item::Token(token), outcome);
    }
    let Token { docs, label, insertion, lints, name, ty, .. } = token;
    let mut token = Token { docs, label, insertion, lints, name, ty, matcher: None, action: None };
    let outcome = definition(cursor, &mut token, guard);
    (Item::GuardedToken(token), outcome)
}

/// Passes the `=` too.
fn declared_type(cursor: &mut Cursor<'_>) -> Parsed<DeclaredType> {
    let ty = if cursor.eat(":") {
        DeclaredType::Written(rust::ty(cursor, |ahead| ahead.at("=") || ahead.rest()[0].is_literal())?)
    } else {
        DeclaredType::Absent
    };
    cursor.expect("=").map(|()| ty)
}

fn definition<Source>(
    cursor: &mut Cursor<'_>,
    token: &mut Token<Ident, Source>,
    source: impl FnOnce(&mut Cursor<'_>) -> Parsed<Source>,
) -> Parsed<()> {
    token.matcher = Some(source(cursor)?);
    if cursor.eat("=>") {
        token.action = Some(cursor.code_until("an expression after `=>`", at_boundary)?);
    }
    Ok(())
}

fn guard(cursor: &mut Cursor<'_>) -> Parsed<Guard> {
    let base = cursor.name("the name of a token")?;
    cursor.eat_word("if");
    let condition = cursor.code_until("a condition after `if`", |ahead| ahead.at("=>") || at_boundary(ahead))?;
    Ok(Guard { base, condition })
}

pub fn matcher(cursor: &mut Cursor<'_>, mode: Option<ModeId>) -> Parsed<Matcher> {
    let pattern = cursor.string("a pattern in a string")?;
    if cursor.word() == Some("if") {
        let message = "a guard follows the name of another token, not a pattern\n\
                       write `token A = \"…\";` and `token B = A if …;`";
        return Err(SyntaxError::new(cursor.span(), message));
    }
    let scanner = if cursor.eat_word("with") {
        Some(cursor.code_until("a scanner after `with`", |ahead| ahead.at("=>") || at_boundary(ahead))?)
    } else {
        None
    };
    Ok(Matcher { pattern, scanner, mode })
}

pub fn implied(cursor: &mut Cursor<'_>, attributes: Attributes, diagnostics: &mut Diagnostics) -> Parsed<Implied> {
    let name = symbols::symbol_name(cursor, "the token's name", diagnostics)?;
    if !cursor.eat_word("before") {
        return Err(cursor.expected("`before` and what may come next, as in `before line_break \"}\" end`"));
    }
    let Attributes { docs, label, lints, .. } = attributes;
    let mut implied = Implied { docs, label, lints, name, before: Vec::new(), line_break: None, is_before_end: false };
    loop {
        if cursor.eat_word("line_break") {
            implied.line_break = Some(cursor.previous_span());
        } else if cursor.eat_word("end") {
            implied.is_before_end = true;
        } else {
            implied.before.push(cursor.reference("a literal, a token, `line_break` or `end`")?);
        }
        if cursor.eat(",") {
            diagnostics.isolated_error(cursor.previous_span(), "an `implied` line has no commas");
        }
        if cursor.is_empty() || cursor.at(";") || cursor.at("#") || at_declaration(cursor) {
            return Ok(implied);
        }
    }
}

pub fn context(cursor: &mut Cursor<'_>) -> Parsed<Context> {
    let name = rust::identifier(cursor, "the context's name")?;
    if !cursor.eat(":") {
        return Err(cursor.expected("`:` and the context's type"));
    }
    let ty = rust::ty(cursor, |ahead| ahead.at("="))?;
    if !cursor.eat("=") {
        return Err(cursor.expected("`=` and the value with which the context starts"));
    }
    Ok(Context { name, ty, value: cursor.code_until("an expression after `=`", at_boundary)? })
}
