//! The value of `error` under `#![error_details]`.

use alloc::vec::Vec;

use crate::{Error, ErrorKind, Span, Terminal};

/// What recovery gave up on. Under `#![error_details]` this is the value of the symbol `error`.
///
/// `T` is the type of the `extern` tokens, or [`Terminal`] if the grammar has its own lexer.
///
/// ```
/// lr_macro::grammar! {
///     #![error_details]
///     parser Line;
///     skip " +";
///     rule Call -> String { "(" ")" => String::new(), "(" lost:error ")" => format!("{}; {} dropped", lost.error, lost.tokens.len()) }
/// }
///
/// assert_eq!(Line::call().recover("( ( ( )").value.unwrap(), "expected `)`, found `(`; 2 dropped");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped<T = Terminal> {
    /// Why the parser stopped. If an action failed, its own error is among those of `recover`, and this one only says so.
    pub error: Error<&'static str>,
    /// The token that was refused, if there was one. It need not have been dropped.
    pub found: Option<T>,
    /// The tokens that were dropped from the input. Those that the parser had taken before the error are not among them.
    pub tokens: Vec<(T, Span)>,
}

/// A token as recovery has it. Only another lexer's has a value, and only one that fits no pattern lacks a terminal.
pub(crate) type Dropped<T> = (Option<Terminal>, Option<T>, Span);

/// What generated code makes a [`Skipped`] of.
pub struct Gathered<'a, T> {
    pub(crate) error: Error<&'static str>,
    pub(crate) dropped: Vec<Dropped<T>>,
    /// The token after the dropped ones.
    pub(crate) next: Option<&'a T>,
}

impl<T> Gathered<'_, T> {
    pub fn into_terminals(self) -> Skipped {
        let tokens = self.dropped.into_iter().filter_map(|(terminal, _, span)| Some((terminal?, span))).collect();
        Skipped { found: self.error.found(), error: self.error, tokens }
    }

    pub fn into_tokens(self) -> Skipped<T>
    where
        T: Clone,
    {
        let tokens: Vec<_> = self.dropped.into_iter().filter_map(|(_, token, span)| Some((token?, span))).collect();
        let found = tokens.first().map(|(token, _)| token).or(self.next);
        let found = found.filter(|_| *self.error.kind() == ErrorKind::UnexpectedToken).cloned();
        Skipped { error: self.error, found, tokens }
    }
}
