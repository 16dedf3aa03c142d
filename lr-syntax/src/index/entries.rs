//! What an index lists.

use proc_macro2::{Ident, TokenStream};

use crate::model::{Attribute, LocationKind, TokenPattern, Type, ValueType};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    /// Rules and tokens.
    Symbols,
    Flags,
    /// The names of precedence levels that are no tokens.
    Levels,
}

pub struct Declaration {
    pub name: Ident,
    pub docs: Vec<Attribute>,
    pub kind: DeclarationKind,
}

/// A type is as it is written, and `None` if it is left out.
pub enum DeclarationKind {
    Rule {
        parameters: Vec<Ident>,
        ty: Option<Type>,
    },
    /// A `struct` or an `enum` that declares its type.
    Node,
    Token(Option<Type>),
    SilentToken,
    Flag(bool),
    Level,
}

impl Declaration {
    pub fn namespace(&self) -> Namespace {
        match self.kind {
            DeclarationKind::Flag(_) => Namespace::Flags,
            DeclarationKind::Level => Namespace::Levels,
            _ => Namespace::Symbols,
        }
    }
}

/// The written type of a rule or token, and the uses of a rule's parameters.
pub struct TypeScope {
    pub parameters: Vec<Ident>,
    pub uses: Vec<Ident>,
    pub ty: Option<Type>,
}

/// An alternative that builds a generated type.
pub struct VariantMention {
    pub ty: Ident,
    /// `None` for a `struct`.
    pub variant: Option<Ident>,
    pub fields: Vec<Ident>,
}

/// An expression of the user's. A type is `None` where it is not known.
#[derive(Default)]
pub struct Code {
    pub bindings: Vec<(TokenStream, Option<ValueType>)>,
    /// For the code of an `extern` token.
    pub token_pattern: Option<TokenPattern>,
    /// The names under which it calls `span!` and `text!`.
    pub macros: Vec<(Ident, LocationKind)>,
    /// Each name in those calls, or in the calls of its alternative's effect.
    pub located: Vec<Ident>,
    /// It is empty after a `=>` that nothing follows yet.
    pub body: TokenStream,
    pub result: Option<ValueType>,
    pub type_arguments: Vec<(String, ValueType)>,
}
