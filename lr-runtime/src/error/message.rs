//! The wording of errors: one line, in lower case, with all text from the input escaped.

use core::fmt::{self, Display};

use super::cause::Reason;
use super::escape::{Escaped, Quoted};
use super::{Details, Subject};
use crate::terminal::{Terminal, TerminalSet};

/// A longer list of expected terminals is shortened.
const LONGEST_LIST: usize = 10;
/// How many terminals a shortened list names.
const SHORTENED_LIST: usize = 8;

impl<E> Details<E> {
    /// The message of any error but a failed action, which needs no `E: Display`.
    pub(super) fn message(&self) -> impl Display {
        fmt::from_fn(|f| match &self.subject {
            Subject::Found(found) => match (choices(&self.expected), found) {
                (Some(choices), Some(found)) => write!(f, "expected {choices}, found {found}"),
                (Some(choices), None) => write!(f, "expected {choices}, found another token"),
                (None, Some(found)) => write!(f, "unexpected {found}"),
                (None, None) => f.write_str("unexpected token"),
            },
            Subject::Invalid(cause) => write_invalid_token(f, &cause.0, &self.expected),
            Subject::DepthLimit(limit) => write!(f, "the input is nested too deeply: the depth limit is {limit}"),
            Subject::HeightLimit(limit) => {
                write!(f, "the input is nested or chained too deeply: the limit on the height of its tree is {limit}")
            }
            #[cfg(feature = "alloc")]
            Subject::Worded(message) => Escaped(message).fmt(f),
            Subject::Action => Ok(()),
        })
    }
}

fn write_invalid_token(f: &mut fmt::Formatter<'_>, reason: &Reason, expected: &TerminalSet) -> fmt::Result {
    let vocabulary = expected.vocabulary();
    match reason {
        Reason::Character(character) => {
            write!(f, "unexpected character {}", Quoted(character.encode_utf8(&mut [0; 4])))?;
            choices(expected).map_or(Ok(()), |choices| write!(f, ", expected {choices}"))
        }
        Reason::Byte(byte) => {
            write!(f, "unexpected byte `\\x{byte:02X}`")?;
            choices(expected).map_or(Ok(()), |choices| write!(f, ", expected {choices}"))
        }
        Reason::Unfinished { terminal: Some(terminal) } => {
            write!(f, "{} starts here but is unfinished or malformed", vocabulary.terminal(*terminal))
        }
        Reason::Unfinished { terminal: None } => f.write_str("what starts here is unfinished or malformed"),
        Reason::Foreign { message } => match message.as_str() {
            "" => f.write_str("invalid token"),
            message => write!(f, "invalid token: {}", Escaped(message)),
        },
        Reason::WordedConversion { terminal, message } => {
            write!(f, "cannot read this as {}: {message}", vocabulary.terminal(*terminal))
        }
        Reason::Conversion { terminal, message } => {
            write!(f, "cannot read this as {}", vocabulary.terminal(*terminal))?;
            match message.as_str() {
                "" => Ok(()),
                message => write!(f, ": {}", Escaped(message)),
            }
        }
    }
}

/// "A", "A or B" or "one of A, B, or C"; `None` for an empty set.
fn choices(expected: &TerminalSet) -> Option<impl Display> {
    let count = distinct(expected).count();
    let named = if count > LONGEST_LIST { SHORTENED_LIST } else { count };
    let list = fmt::from_fn(move |f| {
        for (position, terminal) in distinct(expected).take(named).enumerate() {
            let lead = match (position, count) {
                (0, 1 | 2) => "",
                (0, _) => "one of ",
                (_, 2) => " or ",
                _ if position + 1 == count => ", or ",
                _ => ", ",
            };
            write!(f, "{lead}{terminal}")?;
        }
        if named < count { write!(f, ", or {} others", count - named) } else { Ok(()) }
    });
    (count > 0).then_some(list)
}

/// Leaves out a token whose label an earlier one has, so that no message says "a number or a number".
fn distinct(expected: &TerminalSet) -> impl Iterator<Item = Terminal> {
    expected.iter().enumerate().filter_map(|(position, terminal)| {
        let label = terminal.label();
        let repeats = label.is_some() && expected.iter().take(position).any(|earlier| earlier.label() == label);
        (!repeats).then_some(terminal)
    })
}
