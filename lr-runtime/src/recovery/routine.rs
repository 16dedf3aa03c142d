//! The user's own routine: what it sees, and what it may ask for.

use alloc::string::String;
use core::fmt;

use crate::ids::TerminalId;
use crate::tables::{Insertion, RecoveryTables};
use crate::terminal::TerminalSet;
use crate::{Expected, Span, Terminal};

/// The closure of `on_error`, or `()` for none.
pub trait Routine {
    fn is_given(&self) -> bool {
        true
    }

    fn ask(&mut self, site: &ErrorSite<'_>) -> Option<Fix>;
}

impl Routine for () {
    fn is_given(&self) -> bool {
        false
    }

    fn ask(&mut self, _: &ErrorSite<'_>) -> Option<Fix> {
        None
    }
}

impl<F: FnMut(&ErrorSite<'_>) -> Option<Fix>> Routine for F {
    fn ask(&mut self, site: &ErrorSite<'_>) -> Option<Fix> {
        self(site)
    }
}

/// An unexpected token or end of input, as the routine of [`on_error`](crate::Parser::on_error) sees it.
///
/// The methods [`found`](Self::found), [`is`](Self::is), [`span`](Self::span), [`expected`](Self::expected) and
/// [`expects`](Self::expects) describe the error. The methods [`insert`](Self::insert), [`delete`](Self::delete) and
/// [`replace`](Self::replace) make the [`Fix`] that the routine returns. They give `None` where that fix is impossible, and a
/// routine that returns `None` leaves the error to the other methods of recovery.
///
/// ```
/// lr_macro::grammar! {
///     parser List;
///     skip " +";
///     token Int: u32 = "[0-9]+";
///     rule Numbers -> Vec<u32> { Int+ % "," ";" }
/// }
///
/// let parser = List::numbers().on_error(|at| match at.is("Int") && at.expects(",") {
///     true => Some(at.insert(",")?.message("numbers need commas between them")),
///     false => None,
/// });
/// let recovered = parser.recover("1, 2 3;");
/// assert_eq!(recovered.value, Some(vec![1, 2, 3]));
/// assert_eq!(recovered.errors[0].to_string(), "numbers need commas between them");
/// assert_eq!(recovered.errors[0].found().unwrap().name(), "Int");
/// ```
///
/// These methods know a terminal by its [name](Terminal::name): `"Int"` for a token, and `","` for a literal. If a literal and
/// a token have the same name, that name means either. Where both could be inserted, the literal is.
pub struct ErrorSite<'a> {
    pub(super) found: TerminalId,
    pub(super) span: Span,
    pub(super) expected: &'a TerminalSet,
    pub(super) recovery_tables: &'a RecoveryTables,
}

impl ErrorSite<'_> {
    /// The terminal that stands here, which may be the end of input. It is `None` for a token of another lexer that fits no
    /// pattern.
    #[must_use]
    #[inline]
    pub fn found(&self) -> Option<Terminal> {
        self.expected.vocabulary().get(self.found)
    }

    /// Whether the terminal with this name stands here.
    #[must_use]
    #[inline]
    pub fn is(&self, name: &str) -> bool {
        self.found().is_some_and(|found| found.name() == name)
    }

    /// The span of the unexpected token. At the end of input the span is empty, just after the last token.
    #[must_use]
    #[inline]
    pub fn span(&self) -> Span {
        self.span
    }

    /// Exactly the terminals that could have come.
    #[inline]
    pub fn expected(&self) -> Expected {
        self.expected.iter()
    }

    /// Whether the terminal with this name could have come.
    #[must_use]
    #[inline]
    pub fn expects(&self, name: &str) -> bool {
        self.expected().any(|terminal| terminal.name() == name)
    }

    /// Inserts a terminal before what was found. A token gets the value of its `#[insert(…)]`, or else empty text.
    ///
    /// Gives `None` if the terminal is not expected here, or needs a value of another type and has no `#[insert(…)]`.
    #[must_use]
    #[inline]
    pub fn insert(&self, name: &str) -> Option<Fix> {
        let vocabulary = self.expected.vocabulary();
        let fits = |&terminal: &TerminalId| self.may_insert(terminal) && vocabulary.terminal(terminal).name() == name;
        let namesakes = (0..vocabulary.0.len() as u32).map(TerminalId).filter(fits);
        let terminal = namesakes.max_by_key(|&terminal| vocabulary.terminal(terminal).is_literal())?;
        Some(Fix { deletes: false, inserts: Some(terminal), message: None })
    }

    /// Deletes what was found. Gives `None` at the end of input.
    #[must_use]
    #[inline]
    pub fn delete(&self) -> Option<Fix> {
        (self.found != TerminalId::END).then_some(Fix { deletes: true, inserts: None, message: None })
    }

    /// Puts a terminal in the place of what was found. Gives `None` where [`delete`](Self::delete) or
    /// [`insert`](Self::insert) would.
    #[must_use]
    #[inline]
    pub fn replace(&self, name: &str) -> Option<Fix> {
        Some(Fix { inserts: self.insert(name)?.inserts, ..self.delete()? })
    }

    /// Whether a fix could have been made here. A routine might have kept one from another site.
    #[inline]
    pub(super) fn allows(&self, fix: &Fix) -> bool {
        !(fix.deletes && self.found == TerminalId::END) && fix.inserts.is_none_or(|terminal| self.may_insert(terminal))
    }

    #[inline]
    fn may_insert(&self, terminal: TerminalId) -> bool {
        self.expected.contains(terminal) && self.recovery_tables.insertion(terminal) != Insertion::Never
    }
}

impl fmt::Debug for ErrorSite<'_> {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("ErrorSite");
        fields.field("found", &self.found()).field("span", &self.span).field("expected", &self.expected()).finish()
    }
}

/// An edit of the input, with which the routine of [`on_error`](crate::Parser::on_error) answers an error. The methods of
/// [`ErrorSite`] make one.
#[derive(Clone, Debug)]
pub struct Fix {
    pub(super) deletes: bool,
    pub(super) inserts: Option<TerminalId>,
    pub(super) message: Option<String>,
}

impl Fix {
    /// Replaces the message of the error.
    #[must_use]
    pub fn message(self, message: impl Into<String>) -> Self {
        Self { message: Some(message.into()), ..self }
    }
}
