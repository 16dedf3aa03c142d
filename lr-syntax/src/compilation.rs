//! What the front end gives its callers.

use lr_core::Algorithm;

use crate::diagnostic::Diagnostic;
use crate::model;

/// All that is known about one `grammar!`.
#[derive(Default)]
pub struct Compilation {
    /// Present whenever the parser's name is known. After an error its header, entries, types and actions are fit for
    /// declaring stubs, but its productions may be incomplete or ill typed.
    pub model: Option<model::Model>,
    /// Present exactly when there is no error.
    pub automata: Option<Automata>,
    /// Present whenever the parser's automaton could be built, with conflicts too.
    pub figures: Option<Figures>,
    /// Present whenever conflicts are the only errors, or there are none.
    pub parts: Option<Parts>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The size of an automaton, and the conflicts that precedence leaves in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figures {
    pub algorithm: Algorithm,
    pub states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// The conflicts that `#[lookahead]` leaves for the parser to decide. The two counts above are without them.
    pub forks: usize,
    /// Whether the conflicts are errors: there are some, and `#![conflicts(…)]` does not state them; or it states others.
    pub has_unexpected_conflicts: bool,
    /// Whether the grammar has errors that are not about conflicts.
    pub has_other_errors: bool,
}

/// The parser's and the lexer's automata.
pub struct Automata {
    pub expansion: lr_core::internal::Expansion,
    /// Its starts are [`model::MAIN_START`] and those of the modes. `None` with `extern` tokens.
    pub dfa: Option<lr_core::lexer::Dfa>,
}

/// What the `lr` command studies a grammar with, whether or not it has conflicts.
pub struct Parts {
    /// The grammar before any helper is written out. The model's ids are its own.
    pub written: lr_core::Grammar,
    /// The automata, if conflicts keep them out of [`Compilation::automata`].
    pub refused: Option<Automata>,
}
