//! The edits that recovery made at an error, and their wording.

use core::fmt::{self, Display};

use super::position::count_newlines;
use crate::{Span, Terminal, display};

/// A longer list of repairs is shortened in the help.
const LONGEST_HELP: usize = 6;

/// One edit that recovery made to the input. `Display` gives such as ``insert `)` ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair {
    /// The parser went on as if a token stood here.
    #[non_exhaustive]
    Insert {
        /// What was inserted.
        terminal: Terminal,
        /// The offset: the end of the token before it, or else the start of the first token.
        at: usize,
    },
    /// The parser went on as if this token were not there.
    #[non_exhaustive]
    Delete {
        /// `None` for invalid characters, and for a token of another lexer that no pattern covers.
        terminal: Option<Terminal>,
        /// Where it is.
        span: Span,
    },
}

impl Repair {
    /// The text that the edit replaces, which is empty for an insertion.
    #[must_use]
    pub fn span(&self) -> Span {
        match *self {
            Self::Insert { at, .. } => Span::empty(at),
            Self::Delete { span, .. } => span,
        }
    }

    fn subject(&self) -> &dyn Display {
        match self {
            Self::Insert { terminal, .. } | Self::Delete { terminal: Some(terminal), .. } => terminal,
            Self::Delete { terminal: None, .. } => &"this",
        }
    }
}

impl Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if matches!(self, Self::Insert { .. }) { "insert" } else { "delete" };
        write!(f, "{verb} {}", self.subject())
    }
}

/// The repairs of the error at `found`, on `line` of `text`, as advice, unless there is none to give.
pub(super) fn help(repairs: &[Repair], found: Span, line: usize, text: &[u8]) -> Option<impl Display> {
    let advice = display::from_fn(move |f| {
        let replacement = match repairs {
            [old @ Repair::Delete { span, .. }, new @ Repair::Insert { at, .. }] if span.end == *at => Some((old, new)),
            [new @ Repair::Insert { .. }, old @ Repair::Delete { span, .. }] if *span == found => Some((old, new)),
            _ => None,
        };
        if let Some((old, new)) = replacement {
            return write!(f, "replace {} with {}", old.subject(), new.subject());
        }
        let mut from = found.start;
        let mut line = line;
        for (position, repair) in repairs.iter().take(LONGEST_HELP).enumerate() {
            write!(f, "{}{repair}", if position == 0 { "" } else { ", then " })?;
            // One search may also mend the next mistake, on a line that the picture does not show.
            let to = repair.span().start.max(from);
            let line_breaks = text.get(from..to).map_or(0, count_newlines);
            (from, line) = (to, line.saturating_add(line_breaks));
            if line_breaks > 0 {
                write!(f, " on line {line}")?;
            }
        }
        if repairs.len() > LONGEST_HELP { write!(f, ", and {} more", repairs.len() - LONGEST_HELP) } else { Ok(()) }
    });
    // Where a token's value was refused, "replace a number with a number" would help nobody.
    let keeps_terminal = match repairs {
        [Repair::Delete { terminal: Some(old), .. }, Repair::Insert { terminal: new, .. }] => old == new,
        _ => false,
    };
    (!repairs.is_empty() && !keeps_terminal).then_some(advice)
}

#[test]
fn help_names_the_line_of_an_edit_further_down() {
    use std::string::ToString;

    let delete = |start| Repair::Delete { terminal: None, span: Span::new(start, start + 1) };
    let advice = |text: &str| {
        help(&[delete(0), delete(2), delete(5), delete(7)], Span::new(0, 1), 3, text.as_bytes()).unwrap().to_string()
    };
    assert_eq!(advice("a b\n\nc d"), "delete this, then delete this, then delete this on line 5, then delete this");
    assert_eq!(advice("a b  c d"), "delete this, then delete this, then delete this, then delete this");
    assert_eq!(advice(""), advice("a b  c d"));
}
