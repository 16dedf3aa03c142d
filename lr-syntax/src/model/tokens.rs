//! What a grammar says of its tokens beyond their patterns: implied tokens, and the lexer's context.

use lr_core::TerminalId;
use proc_macro2::{Ident, TokenStream};

use super::{Attribute, Location, TokenPattern, Type};

/// `implied Name before …;`.
pub struct Implied {
    pub terminal: TerminalId,
    /// May hold the end of input.
    pub before: Vec<TerminalId>,
    pub before_line_break: bool,
}

/// `context name: Type = value;`.
pub struct Context {
    pub name: Ident,
    pub ty: Type,
    /// May use the parser's parameters.
    pub value: TokenStream,
}

/// `token B = A if condition;`.
pub struct Guard {
    pub terminal: TerminalId,
    /// `A`, which is never made by a guard itself.
    pub base: TerminalId,
    /// With `extern` tokens, the entry of `A`, whose bindings the condition may use.
    pub token_pattern: Option<TokenPattern>,
    pub condition: ContextCode,
}

/// A guard or an effect. It sees each context by name, and neither values nor the parser's parameters.
pub struct ContextCode {
    pub body: TokenStream,
    /// The distinct uses of `span!` and `text!`.
    pub locations: Vec<Location>,
    /// Lint attributes.
    pub attributes: Vec<Attribute>,
}
