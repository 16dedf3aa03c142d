//! Makes text safe to print: nothing that passes through here can move a terminal's cursor or reorder a line.

use core::fmt::{self, Display, Write};

use super::width;

/// Whether printing the character would act on the terminal or on the text around it.
pub(crate) fn is_disruptive(character: char) -> bool {
    let breaks_line = matches!(character, '\u{2028}' | '\u{2029}');
    // Unicode's Bidi_Control property.
    let reorders =
        matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || breaks_line || reorders
}

/// Shows a value with its disruptive characters written as Rust escapes.
pub(crate) struct Escaped<T>(pub(crate) T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(EscapingWriter(f), "{}", self.0)
    }
}

struct EscapingWriter<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for EscapingWriter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            write_character(self.0, character, is_disruptive(character))?;
        }
        Ok(())
    }
}

/// Shows a token's text in backticks. The reader must be able to tell what it is, so invisible characters are escaped
/// too, as is a combining mark that would sit on the backtick. Text that holds a backtick gets single quotes.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = if self.0.as_bytes().contains(&b'`') { '\'' } else { '`' };
        f.write_char(quote)?;
        for (offset, character) in self.0.char_indices() {
            let is_stray_mark = offset == 0 && width::columns(character) == 0;
            write_character(f, character, is_stray_mark || !width::is_visible(character))?;
        }
        f.write_char(quote)
    }
}

fn write_character(out: &mut fmt::Formatter<'_>, character: char, escape: bool) -> fmt::Result {
    if escape { write!(out, "{}", character.escape_default()) } else { out.write_char(character) }
}
