//! Why a stretch of the input is not a token.

use core::fmt::{self, Write};

use crate::ids::TerminalId;

/// The reason for an `InvalidToken` error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause(pub(super) Reason);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Character(char),
    Byte(u8),
    Unfinished { terminal: Option<TerminalId> },
    Conversion { terminal: TerminalId, message: Text },
    WordedConversion { terminal: TerminalId, message: &'static str },
    External { message: Text },
    Indentation(&'static str),
}

impl Cause {
    /// No token starts with this character.
    pub(crate) const fn character(character: char) -> Self {
        Self(Reason::Character(character))
    }

    /// No token starts with this byte, which is not ASCII.
    pub(crate) const fn byte(byte: u8) -> Self {
        Self(Reason::Byte(byte))
    }

    /// A token began and did not end, or its scanner refused it. `None` stands for a skip, or an unknown token.
    pub(crate) const fn unfinished(terminal: Option<TerminalId>) -> Self {
        Self(Reason::Unfinished { terminal })
    }

    /// Layout cannot place the line.
    pub(crate) const fn indentation(message: &'static str) -> Self {
        Self(Reason::Indentation(message))
    }

    /// The token's `FromStr` conversion failed, with this message if its error has one.
    #[cold]
    pub(crate) fn conversion(terminal: TerminalId, message: Option<&dyn fmt::Display>) -> Self {
        let mut text = Text::default();
        if let Some(message) = message {
            // A full buffer or a failing `Display` ends the writing; what came before is still worth showing.
            let _ = write!(text, "{message}");
        }
        Self(Reason::Conversion { terminal, message: text })
    }

    /// As [`conversion`](Self::conversion), with nothing to format.
    pub(crate) const fn worded_conversion(terminal: TerminalId, message: &'static str) -> Self {
        Self(Reason::WordedConversion { terminal, message })
    }

    /// Another lexer gave this error. It need not be `Display`, since that of logos is `()`.
    #[cold]
    #[inline]
    pub(crate) fn external(error: &dyn fmt::Debug) -> Self {
        let mut debug = Text::default();
        let _ = write!(debug, "{error:?}");
        let mut message = Text::default();
        let _ = match debug.as_str() {
            "()" => Ok(()),
            debug => match debug.strip_prefix('"') {
                Some(string) => write_unquoted(&mut message, string),
                None => message.write_str(debug),
            },
        };
        Self(Reason::External { message })
    }
}

/// Undoes the quoting that `Debug` gives a string, up to its closing quote.
#[inline]
fn write_unquoted(out: &mut Text, string: &str) -> fmt::Result {
    let mut characters = string.chars().peekable();
    while let Some(character) = characters.next().filter(|&character| character != '"') {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
        out.write_char(escaped.unwrap_or(character))?;
    }
    Ok(())
}

#[cfg(feature = "alloc")]
type Text = alloc::string::String;
#[cfg(not(feature = "alloc"))]
type Text = super::inline_text::InlineText;
