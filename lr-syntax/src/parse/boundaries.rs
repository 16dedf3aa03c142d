//! Where one item ends and the next starts, also after a mistake.
//!
//! A keyword counts only at the start of an item, so each of them can also be a name.

use proc_macro2::Delimiter;

use super::Parsed;
use super::cursor::Cursor;
use crate::diagnostic::Diagnostics;
use crate::tokens::Token;

/// The words that start an item.
pub const KEYWORDS: &[&str] = &[
    "rule",
    "token",
    "skip",
    "soft",
    "mode",
    "start",
    "type",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "extern",
    "struct",
    "enum",
];

/// Whether the cursor is at a `;`, or at what can only be the next item even in the midst of a type or expression.
pub fn at_boundary(cursor: &Cursor<'_>) -> bool {
    let Some(word) = cursor.word() else { return cursor.at(";") || cursor.at_attribute() };
    let has_subject = |next: &Token| match next.word() {
        Some(subject) => !matches!(subject, "as" | "in" | "else" | "fn"),
        None => next.is_literal() && word != "extern",
    };
    cursor.peek(1).is_some_and(has_subject) && KEYWORDS.contains(&word)
}

/// Whether the cursor is at a declaration, even in the midst of a list of names and literals.
pub fn at_declaration(cursor: &Cursor<'_>) -> bool {
    at_boundary(cursor)
        && cursor.peek(2).is_some_and(|third| third.punct().is_some_and(|c| c != ';') || third.bracketed().is_some())
}

/// `layout` is no keyword unless braces follow, and even then it could be a type or a struct literal.
pub fn at_layout(cursor: &Cursor<'_>) -> bool {
    cursor.word() == Some("layout") && cursor.peek(1).is_some_and(|next| next.group(Delimiter::Brace).is_some())
}

/// Passes the rest of an item that has a mistake.
pub fn skip_item(cursor: &mut Cursor<'_>) {
    cursor.advance_until(|ahead| at_boundary(ahead) || at_layout(ahead));
    cursor.eat(";");
}

/// A `;` that is merely missing spoils neither item.
pub fn semicolon(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.eat(";") {
        return Ok(());
    }
    if !cursor.is_empty() && !at_boundary(cursor) && !at_layout(cursor) {
        return Err(cursor.expected("`;`"));
    }
    diagnostics.isolated_error(cursor.previous_span(), "expected `;` after this");
    Ok(())
}
