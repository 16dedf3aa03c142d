//! The tokens of a parser and of the parts that it uses.

use proc_macro2::{Ident, TokenStream};

use crate::diagnostic::Diagnostic;

/// All that one parser is made of. The first unit is the parser's own, and each part comes once.
#[derive(Clone)]
pub struct Sources {
    pub units: Vec<Unit>,
}

/// The inside of one `grammar!`, with its conditions decided.
#[derive(Clone)]
pub struct Unit {
    pub tokens: TokenStream,
    /// For each of [`Survey::uses`], the index of the unit that it names.
    pub uses: Vec<usize>,
}

impl Sources {
    /// A grammar that uses no part.
    pub fn alone(tokens: TokenStream) -> Self {
        Self { units: vec![Unit { tokens, uses: Vec::new() }] }
    }
}

/// What must be known of a `grammar!` before its parts can be fetched.
#[derive(Default)]
pub struct Survey {
    pub part: Option<PartLine>,
    /// The paths of the `use` lines that `cfg` leaves, in the order written.
    pub uses: Vec<TokenStream>,
    /// The syntax errors of a part. Those of a parser come when it is compiled.
    pub diagnostics: Vec<Diagnostic>,
}

/// `pub part Name;`.
pub struct PartLine {
    pub docs: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
}
