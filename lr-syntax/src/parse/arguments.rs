//! What options and attributes share: a name that may come once, and its argument.

use proc_macro2::{Delimiter, Ident, Span};

use super::cursor::Cursor;
use super::{Parsed, SyntaxError};
use crate::diagnostic::Diagnostics;
use crate::names;

/// The attributes that are the grammar's, and not Rust's.
pub const OWN_ATTRIBUTES: &[&str] =
    &["label", "insert", "inline", "spanned", "recover", "prec", "prefer", "lookahead", "when", "effect"];

pub fn check_once(seen: &mut Vec<(String, Span)>, word: String, span: Span, diagnostics: &mut Diagnostics) {
    match seen.iter().find(|(earlier, _)| *earlier == word) {
        Some(&(_, first)) => diagnostics.duplicate(span, first, format!("`{word}` is given twice")),
        None => seen.push((word, span)),
    }
}

pub fn unknown(word: &str, span: Span, what: &str, known: &[&str]) -> SyntaxError {
    SyntaxError::new(span, format!("unknown {what} `{word}`{}", names::suggestion(word, known)))
}

/// An option or attribute that is only a name.
pub fn flag(cursor: &Cursor<'_>) -> Parsed<bool> {
    cursor.expect_end().map(|()| true)
}

/// Parses `(argument)`, which must be all that is left.
pub fn argument<T>(
    cursor: &mut Cursor<'_>,
    name: &Ident,
    parse: impl FnOnce(&mut Cursor<'_>) -> Parsed<T>,
) -> Parsed<T> {
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        return Err(SyntaxError::new(name.span(), format!("`{name}` needs an argument: `{name}(…)`")));
    };
    cursor.expect_end()?;
    Cursor::inside(group, |inner| {
        let value = parse(inner)?;
        inner.expect_end()?;
        Ok(value)
    })
}

pub fn choice<T: Copy>(cursor: &mut Cursor<'_>, choices: &[(&str, T)]) -> Parsed<T> {
    if let Some(&(_, value)) = choices.iter().find(|(word, _)| cursor.eat_word(word)) {
        return Ok(value);
    }
    let words: Vec<String> = choices.iter().map(|(word, _)| format!("`{word}`")).collect();
    Err(cursor.expected(&format!("one of {}", words.join(", "))))
}
