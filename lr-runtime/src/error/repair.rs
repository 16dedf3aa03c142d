//! The edits that recovery made at an error, and their wording.

use core::fmt::{self, Display};

use crate::{Span, Terminal};

/// A longer list of repairs is shortened in the help.
const LONGEST_HELP: usize = 6;

/// One edit that recovery made to the input. `Display` gives such as ``insert `)` ``.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
            Self::Insert { at, .. } => Span::new(at, at),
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

/// The repairs of the error at `found` as advice, unless there are none.
pub(super) fn help(repairs: &[Repair], found: Span) -> Option<impl Display> {
    let advice = fmt::from_fn(move |f| {
        let replacement = match repairs {
            [old @ Repair::Delete { span, .. }, new @ Repair::Insert { at, .. }] if span.end == *at => Some((old, new)),
            [new @ Repair::Insert { .. }, old @ Repair::Delete { span, .. }] if *span == found => Some((old, new)),
            _ => None,
        };
        if let Some((old, new)) = replacement {
            return write!(f, "replace {} with {}", old.subject(), new.subject());
        }
        for (position, repair) in repairs.iter().take(LONGEST_HELP).enumerate() {
            write!(f, "{}{repair}", if position == 0 { "" } else { ", then " })?;
        }
        if repairs.len() > LONGEST_HELP { write!(f, ", and {} more", repairs.len() - LONGEST_HELP) } else { Ok(()) }
    });
    (!repairs.is_empty()).then_some(advice)
}
