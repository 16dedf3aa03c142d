//! The `layout` block, which makes tokens of line breaks and indentation.

use proc_macro2::Span;

use super::arguments::{check_once, choice};
use super::attributes::{self, Attributes, Target};
use super::cursor::Cursor;
use super::{Parsed, symbols};
use crate::ast::{Layout, LayoutRole, LayoutToken};
use crate::diagnostic::Diagnostics;

/// The word that starts each line, and the token that the line declares.
const LINES: &[(&str, Option<LayoutRole>)] = &[
    ("newline", Some(LayoutRole::Newline)),
    ("indent", Some(LayoutRole::Indent)),
    ("dedent", Some(LayoutRole::Dedent)),
    ("brackets", None),
];

/// Parses the contents of the braces, and tells whether all of them were understood. `span` is the keyword.
pub fn block(cursor: &mut Cursor<'_>, span: Span, diagnostics: &mut Diagnostics) -> (Layout, bool) {
    let mut layout = Layout { span, tokens: Vec::new(), brackets: Vec::new() };
    let (mut seen, mut is_whole) = (Vec::new(), true);
    while !cursor.is_empty() {
        if let Err(error) = line(cursor, &mut layout, &mut seen, diagnostics) {
            error.report(diagnostics);
            is_whole = false;
            cursor.advance_until(|ahead| ahead.at(";"));
            cursor.advance(1);
        }
    }
    let is_missing = |role| layout.tokens.iter().all(|token| token.role != role);
    let missing = LINES.iter().filter(|(_, role)| role.is_some_and(is_missing));
    let missing: Vec<String> = missing.map(|(word, _)| format!("`{word} Name;`")).collect();
    if is_whole && !missing.is_empty() {
        diagnostics.error(span, format!("a `layout` names three tokens, and this one lacks {}", missing.join(" and ")));
    }
    (layout, is_whole)
}

fn line(
    cursor: &mut Cursor<'_>,
    layout: &mut Layout,
    seen: &mut Vec<(String, Span)>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let attributes = attributes::take(cursor);
    let (word, span) = (cursor.word().unwrap_or_default().to_owned(), cursor.span());
    let role = choice(cursor, LINES)?;
    if attributes::is_disabled(attributes) {
        cursor.advance_until(|ahead| ahead.at(";"));
        return cursor.expect(";");
    }
    check_once(seen, word, span, diagnostics);
    let target = if role.is_some() { Target::TextlessToken } else { Target::OtherItem };
    let Attributes { docs, label, .. } = attributes::interpret(attributes, target, diagnostics);
    match role {
        Some(role) => {
            let name = symbols::symbol_name(cursor, "the token's name", diagnostics)?;
            layout.tokens.push(LayoutToken { docs, role, label, name });
        }
        None => loop {
            let opener = cursor.reference("an opening bracket, as in `brackets \"(\" \")\", \"[\" \"]\";`")?;
            layout.brackets.push([opener, cursor.reference("the closing bracket of this pair")?]);
            if !cursor.eat(",") || cursor.at(";") {
                break;
            }
        },
    }
    if cursor.eat(";") { Ok(()) } else { Err(cursor.expected(if role.is_some() { "`;`" } else { "`,` or `;`" })) }
}
