//! Terminals as errors name them.
//!
//! Generated code describes its terminals in a static [`Vocabulary`]. Every id given to this module is assumed to lie
//! within that vocabulary, unless the result is an `Option`.

#[allow(missing_docs, reason = "public only through `__private`")]
mod labels;
mod set;

use core::fmt;

pub use self::labels::LabelTables;
pub use self::set::Expected;
pub(crate) use self::set::{MAX_TERMINALS, TerminalSet};
use crate::display::escape::Quoted;
use crate::ids::TerminalId;

/// What generated code records about one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TerminalInfo {
    name: &'static str,
    wording: Wording,
}

/// How a message refers to a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Wording {
    Quoted,
    Name,
    Label(&'static str),
}

impl TerminalInfo {
    /// A literal such as `"+"`.
    pub const fn literal(spelling: &'static str) -> Self {
        Self { name: spelling, wording: Wording::Quoted }
    }

    /// A token without a label.
    pub const fn named(name: &'static str) -> Self {
        Self { name, wording: Wording::Name }
    }

    /// A token with `#[label(…)]`.
    pub const fn labelled(name: &'static str, label: &'static str) -> Self {
        Self { name, wording: Wording::Label(label) }
    }

    /// The end of input.
    pub const fn end() -> Self {
        Self::named("end of input")
    }
}

/// The terminals of one grammar, in the grammar's order. Index 0 is the end of input.
#[derive(Debug)]
pub struct Vocabulary(pub &'static [TerminalInfo]);

impl Vocabulary {
    pub(crate) fn terminal(&self, id: TerminalId) -> Terminal {
        Terminal(&self.0[id.index()])
    }

    /// `None` for input that is no terminal.
    pub(crate) fn get(&self, id: TerminalId) -> Option<Terminal> {
        self.0.get(id.index()).map(Terminal)
    }
}

/// A literal, a token or the end of input.
///
/// `Display` gives the words that messages use: the token's label if it has one, a literal in backticks, or else the
/// name. Terminals are equal when they are declared alike, even in different grammars.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal(&'static TerminalInfo);

impl Terminal {
    /// The literal's spelling, the token's name, or `"end of input"`.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.0.name
    }

    /// Whether the grammar writes it as a string. A literal and a token may have the same name.
    #[must_use]
    pub const fn is_literal(&self) -> bool {
        matches!(self.0.wording, Wording::Quoted)
    }

    /// Whether it is the end of input.
    #[must_use]
    #[inline]
    pub fn is_end(&self) -> bool {
        *self.0 == TerminalInfo::end()
    }

    pub(crate) const fn label(self) -> Option<&'static str> {
        match self.0.wording {
            Wording::Label(label) => Some(label),
            Wording::Quoted | Wording::Name => None,
        }
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.wording {
            Wording::Quoted => Quoted(self.0.name).fmt(f),
            Wording::Name => f.write_str(self.0.name),
            Wording::Label(label) => f.write_str(label),
        }
    }
}

/// Shows the terminal as a grammar spells it: `"+"` or `Number`.
impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.wording {
            Wording::Quoted => self.0.name.fmt(f),
            Wording::Name | Wording::Label(_) => f.write_str(self.0.name),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    pub(super) static SMALL: Vocabulary = Vocabulary(&[
        TerminalInfo::end(),
        TerminalInfo::literal("+"),
        TerminalInfo::literal("\r\n"),
        TerminalInfo::named("Name"),
        TerminalInfo::labelled("Num", "a number"),
        TerminalInfo::literal("Name"),
    ]);

    #[test]
    fn terminals_have_a_name_and_a_wording() {
        let all = || (0..5).map(|index| SMALL.terminal(TerminalId(index)));
        assert!(all().map(|terminal| terminal.name()).eq(["end of input", "+", "\r\n", "Name", "Num"]));
        assert!(all().map(|terminal| terminal.to_string()).eq(["end of input", "`+`", r"`\r\n`", "Name", "a number"]));
    }

    #[test]
    fn a_literal_differs_from_a_token_of_the_same_name() {
        let (token, literal) = (SMALL.terminal(TerminalId(3)), SMALL.terminal(TerminalId(5)));
        assert_ne!(token, literal);
        assert_eq!((token.is_literal(), literal.is_literal()), (false, true));
        assert!(SMALL.terminal(TerminalId::END).is_end());
        assert!(!Terminal(&const { TerminalInfo::literal("end of input") }).is_end());
    }
}
