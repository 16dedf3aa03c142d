//! Why a stretch of the input is not a token.

use core::fmt::{self, Write};

/// The reason for an `InvalidToken` error. Terminals are indices into the grammar's vocabulary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause(pub(super) Reason);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Character(char),
    Byte(u8),
    Unfinished { terminal: Option<usize> },
    Conversion { terminal: usize, message: Text },
    WordedConversion { terminal: usize, message: &'static str },
    Foreign { message: Text },
}

impl Cause {
    /// No token starts with this character.
    #[must_use]
    pub const fn character(character: char) -> Self {
        Self(Reason::Character(character))
    }

    /// No token starts with this byte, which is not ASCII.
    pub(crate) const fn byte(byte: u8) -> Self {
        Self(Reason::Byte(byte))
    }

    /// A token began and did not end, or its scanner refused it. `None` stands for a skip, or an unknown token.
    #[must_use]
    pub const fn unfinished(terminal: Option<usize>) -> Self {
        Self(Reason::Unfinished { terminal })
    }

    /// The token's `FromStr` conversion failed, with this message if its error has one.
    #[cold]
    #[must_use]
    pub fn conversion(terminal: usize, message: Option<&dyn fmt::Display>) -> Self {
        let mut text = Text::default();
        if let Some(message) = message {
            // A full buffer or a failing `Display` ends the writing; what came before is still worth showing.
            let _ = write!(text, "{message}");
        }
        Self(Reason::Conversion { terminal, message: text })
    }

    /// As [`conversion`](Self::conversion), with nothing to format.
    pub(crate) const fn worded_conversion(terminal: usize, message: &'static str) -> Self {
        Self(Reason::WordedConversion { terminal, message })
    }

    /// Another lexer gave this error. It need not be `Display`, since that of logos is `()`.
    #[cold]
    pub(crate) fn foreign(error: &dyn fmt::Debug) -> Self {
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
        Self(Reason::Foreign { message })
    }
}

/// Undoes the quoting that `Debug` gives a string, up to its closing quote.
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
type Text = inline::InlineText;

#[cfg(any(test, not(feature = "alloc")))]
mod inline {
    use core::fmt;

    /// Holds every message of `core`'s number parsers.
    const CAPACITY: usize = 62;
    const ELLIPSIS: &str = "...";

    /// The start of a text. If more is written than fits, it ends in an ellipsis.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub(in crate::error) struct InlineText {
        bytes: [u8; CAPACITY],
        len: u8,
        is_cut: bool,
    }

    impl InlineText {
        pub(in crate::error) fn as_str(&self) -> &str {
            str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
        }

        fn append(&mut self, text: &str) {
            self.bytes[usize::from(self.len)..][..text.len()].copy_from_slice(text.as_bytes());
            self.len += text.len() as u8;
        }
    }

    impl Default for InlineText {
        fn default() -> Self {
            Self { bytes: [0; CAPACITY], len: 0, is_cut: false }
        }
    }

    impl fmt::Write for InlineText {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.is_cut {
                return Err(fmt::Error);
            }
            let room = CAPACITY - ELLIPSIS.len() - usize::from(self.len);
            self.append(&text[..text.floor_char_boundary(room)]);
            if text.len() > room {
                self.append(ELLIPSIS);
                self.is_cut = true;
                return Err(fmt::Error);
            }
            Ok(())
        }
    }

    #[test]
    fn long_text_is_cut_between_characters() {
        use fmt::Write;

        let mut text = InlineText::default();
        assert!(text.write_str("ab").is_ok());
        assert_eq!(text.as_str(), "ab");
        assert!(text.write_str(&"é".repeat(100)).is_err());
        assert!(text.write_str("c").is_err());
        assert_eq!(text.as_str(), std::format!("ab{}...", "é".repeat(28)));
    }
}
