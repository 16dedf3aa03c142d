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

/// Those that start an item too, but were plain names before they did. So they end no type, expression or list.
pub const LATER_KEYWORDS: &[&str] = &["layout", "flag", "implied", "context", "use", "extend"];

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

/// Whether an item with one of the [`LATER_KEYWORDS`] seems to start here. It is only a guess, for use after a mistake.
fn at_later_item(cursor: &Cursor<'_>) -> bool {
    let after_name = cursor.peek(2).filter(|_| cursor.peek(1).is_some_and(|name| name.word().is_some()));
    match cursor.word() {
        Some("layout") => cursor.peek(1).is_some_and(|next| next.group(Delimiter::Brace).is_some()),
        Some("flag") => after_name.is_some_and(|token| token.punct() == Some('=')),
        Some("context") => after_name.is_some_and(|token| token.punct() == Some(':')),
        Some("implied") => after_name.is_some_and(|token| token.word() == Some("before")),
        Some("use") => after_name.is_some_and(|token| token.punct() == Some(':')),
        Some("extend") => cursor.peek(1).is_some_and(|next| matches!(next.word(), Some("rule" | "enum"))),
        _ => false,
    }
}

/// Passes the rest of an item that has a mistake.
pub fn skip_item(cursor: &mut Cursor<'_>) {
    cursor.advance_until(|ahead| at_boundary(ahead) || at_later_item(ahead));
    cursor.eat(";");
}

/// A `;` that is merely missing spoils neither item.
pub fn semicolon(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.eat(";") {
        return Ok(());
    }
    if !cursor.is_empty() && !at_boundary(cursor) && !at_later_item(cursor) {
        return Err(cursor.expected("`;`"));
    }
    diagnostics.isolated_error(cursor.previous_span(), "expected `;` after this");
    Ok(())
}
