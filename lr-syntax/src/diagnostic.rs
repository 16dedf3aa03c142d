//! Messages for the user, and their collection over one run.

use std::collections::BTreeSet;

use proc_macro2::Span;

/// A message about a run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub first_span: Span,
    pub last_span: Span,
    /// May have several lines.
    pub message: String,
    pub related: Vec<Related>,
}

/// Whether a diagnostic stops compilation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// A second place that a diagnostic speaks of.
#[derive(Clone, Debug)]
pub struct Related {
    pub first_span: Span,
    pub last_span: Span,
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn relate(&mut self, extent: impl Into<Extent>, message: impl Into<String>) {
        let Extent { first, last } = extent.into();
        self.related.push(Related { first_span: first, last_span: last, message: message.into() });
    }
}

/// The first and last of a run of tokens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// The diagnostics so far.
#[derive(Default)]
pub(crate) struct Diagnostics {
    list: Vec<Diagnostic>,
    productions_in_doubt: bool,
}

impl Diagnostics {
    /// Reports an error after which the productions or precedences may not be those that the user meant.
    pub fn error(&mut self, extent: impl Into<Extent>, message: impl Into<String>) -> &mut Diagnostic {
        self.productions_in_doubt = true;
        self.isolated_error(extent, message)
    }

    /// Reports an error that has no bearing on the parser's automaton, so that conflicts are still worth reporting.
    pub fn isolated_error(&mut self, extent: impl Into<Extent>, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Error, extent.into(), message.into())
    }

    pub fn warning(&mut self, extent: impl Into<Extent>, message: String) {
        self.add(Severity::Warning, extent.into(), message);
    }

    fn add(&mut self, severity: Severity, Extent { first, last }: Extent, message: String) -> &mut Diagnostic {
        let index = self.list.len();
        self.list.push(Diagnostic { severity, first_span: first, last_span: last, message, related: Vec::new() });
        &mut self.list[index]
    }

    /// Reports a second declaration, and points to the first.
    pub fn duplicate(&mut self, second: impl Into<Extent>, first: impl Into<Extent>, message: impl Into<String>) {
        self.error(second, message).relate(first, "the first is here");
    }

    pub fn productions_in_doubt(&self) -> bool {
        self.productions_in_doubt
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Each instance of a rule with parameters finds the same mistakes in it, so this leaves out repetitions.
    pub fn into_vec(mut self) -> Vec<Diagnostic> {
        let mut seen = BTreeSet::new();
        self.list.retain(|diagnostic| seen.insert(format!("{:?} {}", diagnostic.first_span, diagnostic.message)));
        self.list
    }
}
