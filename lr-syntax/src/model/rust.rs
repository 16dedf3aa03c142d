//! Pieces of Rust syntax as the user wrote them, with the little that is asked of each.
//!
//! syn checks them, but its trees are not kept: the code that copies and prints those would be a quarter of its build.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

/// An outer attribute.
#[derive(Clone)]
pub struct Attribute {
    pub(crate) tokens: TokenStream,
    /// What it says: itself, or for `cfg_attr` the attributes inside.
    pub applied: Vec<Meta>,
}

impl Attribute {
    /// Whether it is this attribute, under no condition.
    pub fn is(&self, name: &str) -> bool {
        self.applied.iter().any(|meta| meta.name == name && meta.conditions.is_empty())
    }
}

/// An attribute without its `#[…]`.
#[derive(Clone)]
pub struct Meta {
    /// The whole path, without spaces.
    pub name: String,
    pub span: Span,
    /// What stands in brackets after the name.
    pub arguments: TokenStream,
    /// The predicates of each `cfg_attr` around it.
    pub conditions: Vec<TokenStream>,
}

/// A type. Copies share it.
#[derive(Clone)]
pub struct Type(Rc<WrittenType>);

struct WrittenType {
    tokens: TokenStream,
    span: Span,
    text: String,
    form: Form,
}

impl Type {
    pub(crate) fn new(tokens: TokenStream, span: Span, text: String, form: Form) -> Self {
        Self(Rc::new(WrittenType { tokens, span, text, form }))
    }

    /// Of its first token.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The same however it was spaced.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The name in `Expr` or `Expr<'src, T>`, without `r#`.
    pub(crate) fn bare_name(&self) -> Option<&str> {
        let Form::Path { segments, .. } = self.form() else { return None };
        (segments.len() == 1).then(|| segments[0].trim_start_matches("r#"))
    }

    /// Of what is inside any parentheses.
    pub fn form(&self) -> &Form {
        &self.0.form
    }
}

/// The outermost layer of a type.
pub enum Form {
    Path {
        /// A leading `::` counts as an empty one.
        segments: Vec<String>,
        /// Of the last segment. A lifetime or a constant has no form of its own.
        arguments: Vec<Type>,
    },
    Reference {
        /// Without its apostrophe.
        lifetime: Option<String>,
        is_mutable: bool,
        referent: Type,
    },
    Slice(Type),
    Tuple(Vec<Type>),
    Other,
}

/// Generic parameters, with their `where` clause.
#[derive(Clone, Default)]
pub struct Generics {
    pub parameters: Vec<GenericParameter>,
    /// Those beside the parameters, then those after `where`.
    pub bounds: Vec<Bounds>,
}

#[derive(Clone)]
pub struct GenericParameter {
    /// A lifetime has its apostrophe.
    pub name: TokenStream,
    pub kind: GenericKind,
    /// With its `=`, or empty.
    pub default: TokenStream,
}

#[derive(Clone)]
pub enum GenericKind {
    Lifetime,
    Type,
    /// With its type.
    Const(TokenStream),
}

/// `subject: A + B`.
#[derive(Clone)]
pub struct Bounds {
    /// With any `for<…>`.
    pub subject: TokenStream,
    /// All but `?Sized`, which may stand only where a parameter is declared.
    pub list: Vec<TokenStream>,
    pub may_be_unsized: bool,
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.tokens.to_tokens(tokens);
    }
}
