//! A rule's type and alternatives, and recovery between alternatives.

use proc_macro2::{Delimiter, TokenStream};

use super::attributes::{self, Attributes, Target};
use super::cursor::Cursor;
use super::expression::{self, Ending};
use super::{Parsed, boundaries, lalrpop, rust, symbols};
use crate::ast::{Alternative, DeclaredType, Rule};
use crate::diagnostic::Diagnostics;
use crate::tokens;

/// Parses one alternative, with its attributes.
type AlternativeParser = fn(&mut Cursor<'_>, &mut Diagnostics) -> Alternative;

/// Parses what follows the rule's name. What it cannot understand stays marked as broken in `rule`.
pub fn rule(
    cursor: &mut Cursor<'_>,
    rule: &mut Rule,
    alternative: AlternativeParser,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    parameters(cursor, rule, diagnostics)?;
    if cursor.eat("->") {
        match rust::ty(cursor, at_body) {
            Ok(ty) => rule.ty = DeclaredType::Written(ty),
            Err(error) if at_body(cursor) => error.report(diagnostics),
            Err(error) => return Err(error),
        }
    } else if at_body(cursor) {
        rule.ty = DeclaredType::Absent;
    } else {
        let error = cursor.expected("`->` or `{`");
        cursor.advance_until(|ahead| at_body(ahead) || boundaries::at_boundary(ahead));
        if !at_body(cursor) {
            return Err(error);
        }
        error.report(diagnostics);
    }
    body(cursor, rule, alternative, diagnostics)
}

pub fn parameters(cursor: &mut Cursor<'_>, rule: &mut Rule, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.eat("<") {
        while rule.parameters.is_empty() || !cursor.eat(">") {
            rule.parameters.push(symbols::symbol_name(cursor, "the name of a parameter", diagnostics)?);
            if !cursor.at(">") && !cursor.eat(",") {
                return Err(cursor.expected("`,` or `>`"));
            }
        }
    }
    Ok(())
}

/// Parses the braces with the alternatives.
pub fn body(
    cursor: &mut Cursor<'_>,
    rule: &mut Rule,
    alternative: AlternativeParser,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
    rule.alternatives =
        Some(Cursor::inside(body, |inner| alternatives(inner, alternative, &mut rule.disabled, diagnostics)));
    Ok(())
}

/// Of two pairs of braces in a row, the first belongs to a macro in the type.
fn at_body(cursor: &Cursor<'_>) -> bool {
    let is_braces = |ahead| cursor.peek(ahead).is_some_and(|token| token.group(Delimiter::Brace).is_some());
    is_braces(0) && !is_braces(1)
}

fn alternatives(
    cursor: &mut Cursor<'_>,
    alternative: AlternativeParser,
    disabled: &mut TokenStream,
    diagnostics: &mut Diagnostics,
) -> Vec<Alternative> {
    let mut list = Vec::new();
    while !cursor.is_empty() {
        let start = *cursor;
        let parsed = alternative(cursor, diagnostics);
        if attributes::is_disabled(attributes::take(&mut { start })) {
            disabled.extend(tokens::to_stream(cursor.since(&start)));
        } else {
            list.push(parsed);
        }
        if cursor.at("|") || cursor.at(";") {
            diagnostics.error(cursor.span(), "the alternatives of a rule are separated by `,`");
            cursor.advance(1);
        } else {
            cursor.eat(",");
        }
    }
    list
}

fn at_separator(cursor: &Cursor<'_>) -> bool {
    cursor.at(",") || cursor.at(";")
}

pub fn alternative(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Alternative {
    let attributes = attributes::interpret(attributes::take(cursor), Target::Alternative, diagnostics);
    alternative_after(attributes, cursor, diagnostics)
}

/// The symbols and the action.
pub fn alternative_after(
    attributes: Attributes,
    cursor: &mut Cursor<'_>,
    diagnostics: &mut Diagnostics,
) -> Alternative {
    let at_end = |ahead: &Cursor<'_>| at_separator(ahead) || ahead.at("=>") || ahead.at("|");
    let mut sequence = symbols::sequence(cursor, 0, &at_end, diagnostics);
    let mut action = None;
    if cursor.at("=>") {
        action = self::action(cursor, diagnostics);
        sequence.is_broken |= action.is_none();
    } else if sequence.is_empty() && !sequence.is_broken {
        sequence.is_broken = true;
        // A wrong separator is reported by the caller.
        if cursor.is_empty() || cursor.at(",") {
            diagnostics.error(cursor.span(), "expected an alternative; an empty one is written `()`");
        }
    }
    Alternative { action, ..attributes.into_alternative(sequence) }
}

fn action(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let arrow = cursor.extent();
    cursor.advance(2);
    let (length, ending) = expression::measure(*cursor);
    if length == 0 {
        diagnostics.isolated_error(arrow, "expected an expression after `=>`");
        return None;
    }
    let body = cursor.advance(length);
    if let Some(hint) = lalrpop::in_action(body) {
        hint.report(diagnostics);
        return None;
    }
    let body = tokens::to_stream(body);
    match ending {
        Ending::Proper => Some(body),
        Ending::MissingComma => {
            diagnostics.error(cursor.previous_span(), "expected `,` after this action");
            Some(body)
        }
        Ending::SecondArrow => {
            diagnostics.error(cursor.extent(), "expected `,` between the last action and the alternative of this `=>`");
            while cursor.eat("=>") {
                cursor.advance(expression::measure(*cursor).0);
            }
            None
        }
    }
}
