//! The wording of errors: one line, in lower case, with all text from the input escaped.

use core::fmt::{self, Display};

use super::cause::Reason;
use super::{Details, Limit, Reading, Subject};
use crate::display::escape::{Escaped, Quoted};
use crate::display::{self, MAX_UTF8_LENGTH};
use crate::terminal::{Terminal, TerminalSet};

/// A longer list of expected terminals is shortened, so that a message fits a line or two.
const LONGEST_LIST: usize = 10;
/// How many terminals a shortened list names. It leaves out at least three, so that shortening is worth its words.
const SHORTENED_LIST: usize = 8;

impl<E> Details<E> {
    /// The message of any error but a failed action, which needs no `E: Display`.
    pub(super) fn message(&self) -> impl Display {
        display::from_fn(|f| {
            self.statement().fmt(f)?;
            #[cfg(feature = "alloc")]
            if let Some(keyword) = self.suggestion {
                write!(f, "; did you mean {keyword}?")?;
            }
            Ok(())
        })
    }

    fn statement(&self) -> impl Display {
        display::from_fn(|f| match &self.subject {
            Subject::Found(found) => match (choices(&self.expected), found) {
                (Some(choices), Some(found)) => write!(f, "expected {choices}, found {found}"),
                (Some(choices), None) => write!(f, "expected {choices}, found another token"),
                (None, Some(found)) => write!(f, "unexpected {found}"),
                (None, None) => f.write_str("unexpected token"),
            },
            Subject::FoundOnNewLine(found) => write!(f, "a line break may not stand before {found} here"),
            Subject::Invalid(cause) => write_invalid_token(f, &cause.0, &self.expected),
            Subject::Limit(Limit::Depth(limit)) => {
                write!(f, "the input is nested too deeply: the depth limit is {limit}")
            }
            Subject::Limit(Limit::Height(limit)) => {
                write!(f, "the input is nested or chained too deeply: the limit on the height of its tree is {limit}")
            }
            #[cfg(feature = "alloc")]
            Subject::Limit(Limit::Errors(limit)) => {
                write!(f, "too many errors: recovery stops here, at its limit of {limit}")
            }
            #[cfg(feature = "alloc")]
            Subject::Limit(Limit::RecoverySteps) => {
                f.write_str("recovery stops here, because it has used up its steps")
            }
            #[cfg(feature = "alloc")]
            Subject::Limit(Limit::LookaheadSteps) => {
                f.write_str("the input keeps too many readings open: reading ahead has used up its steps or its memory")
            }
            #[cfg(feature = "alloc")]
            Subject::Readings([first, second]) => write!(f, "the input has two readings: here {first}, or {second}"),
            #[cfg(feature = "alloc")]
            Subject::Worded(message, _) => Escaped(message).fmt(f),
            Subject::Action => Ok(()),
        })
    }
}

impl Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.alternative {
            "" => f.write_str("the input can end"),
            text => write!(f, "`{}` can {}", Escaped(text), if self.ends { "end" } else { "go on" }),
        }
    }
}

fn write_invalid_token(f: &mut fmt::Formatter<'_>, reason: &Reason, expected: &TerminalSet) -> fmt::Result {
    let vocabulary = expected.vocabulary();
    match reason {
        Reason::Character(character) => {
            write!(f, "unexpected character {}", Quoted(character.encode_utf8(&mut [0; MAX_UTF8_LENGTH])))?;
            write_expectation(f, expected)
        }
        Reason::Byte(byte) => {
            write!(f, "unexpected byte `\\x{byte:02X}`")?;
            write_expectation(f, expected)
        }
        Reason::Unfinished { terminal: Some(terminal) } => {
            write!(f, "{} starts here but is unfinished or malformed", vocabulary.terminal(*terminal))
        }
        Reason::Unfinished { terminal: None } => f.write_str("what starts here is unfinished or malformed"),
        Reason::Indentation(message) => f.write_str(message),
        Reason::External { message } => {
            f.write_str("invalid token")?;
            write_detail(f, message.as_str())
        }
        Reason::WordedConversion { terminal, message } => write_conversion(f, vocabulary.terminal(*terminal), message),
        Reason::Conversion { terminal, message } => {
            write_conversion(f, vocabulary.terminal(*terminal), message.as_str())
        }
    }
}

fn write_conversion(f: &mut fmt::Formatter<'_>, terminal: Terminal, detail: &str) -> fmt::Result {
    write!(f, "cannot read this as {terminal}")?;
    write_detail(f, detail)
}

fn write_detail(f: &mut fmt::Formatter<'_>, detail: &str) -> fmt::Result {
    if detail.is_empty() { Ok(()) } else { write!(f, ": {}", Escaped(detail)) }
}

fn write_expectation(f: &mut fmt::Formatter<'_>, expected: &TerminalSet) -> fmt::Result {
    match choices(expected) {
        Some(choices) => write!(f, ", expected {choices}"),
        None => Ok(()),
    }
}

/// "A", "A or B" or "one of A, B, or C"; `None` for an empty set.
fn choices(expected: &TerminalSet) -> Option<impl Display> {
    let (rest, mut count) = (expected.unlabelled(), 0);
    while expected.label(count).is_some() {
        count += 1;
    }
    for terminal in rest.iter() {
        count += usize::from(!repeats_label(terminal, &rest));
    }
    let named = if count > LONGEST_LIST { SHORTENED_LIST } else { count };
    let list = display::from_fn(move |f| {
        let mut terminals = rest.iter().filter(|&terminal| !repeats_label(terminal, &rest));
        for position in 0..named {
            let lead = match (position, count) {
                (0, 1 | 2) => "",
                (0, _) => "one of ",
                (_, 2) => " or ",
                _ if position + 1 == count => ", or ",
                _ => ", ",
            };
            f.write_str(lead)?;
            match expected.label(position) {
                Some(label) => f.write_str(label)?,
                None => terminals.next().map_or(Ok(()), |terminal| terminal.fmt(f))?,
            }
        }
        if named < count { write!(f, ", or {} others", count - named) } else { Ok(()) }
    });
    (count > 0).then_some(list)
}

/// Whether an earlier member has the label of this one. No message should say "a number or a number".
fn repeats_label(terminal: Terminal, expected: &TerminalSet) -> bool {
    if terminal.label().is_some() {
        for member in expected.iter() {
            if member.label() == terminal.label() {
                return member != terminal;
            }
        }
    }
    false
}
