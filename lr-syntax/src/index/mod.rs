//! Where a grammar declares and uses each name, and which names each piece of its Rust code sees. It is for editors.
//!
//! It has all that could be parsed, whatever is wrong with the grammar. Every identifier has the span of its own token.

mod code;
mod entries;
mod names;

use proc_macro2::{Ident, TokenStream};

pub use self::entries::{Code, Declaration, DeclarationKind, Namespace, TypeScope, VariantMention};
use crate::diagnostic::Diagnostics;
use crate::model::{Model, Type};
use crate::sources::Sources;
use crate::{lower, parse};

/// What an editor needs for one unit of a parser.
pub struct Index {
    /// Of the whole parser. It has no lexemes, and none of the user's code.
    pub model: Model,
    /// Of the whole parser, each name once.
    pub declarations: Vec<Declaration>,
    /// The names of the grammar that the unit has, its declarations included.
    pub mentions: Vec<(Namespace, Ident)>,
    pub type_scopes: Vec<TypeScope>,
    pub variants: Vec<VariantMention>,
    /// The code that sees the parser's parameters.
    pub actions: Vec<Code>,
    /// Those of the whole parser, with the first value of those that the unit declares.
    pub contexts: Vec<(Ident, Type, Option<TokenStream>)>,
    /// The code that sees the contexts.
    pub lexer_code: Vec<Code>,
}

/// `None` if the parser's name is not known.
pub fn index(sources: &Sources, unit: usize) -> Option<Index> {
    let ignored = &mut Diagnostics::default();
    let whole = parse::parse(sources, ignored)?;
    let own = parse::unit(sources.units.get(unit)?.tokens.clone(), None, ignored)?;
    let mut model = lower::lower(&whole, ignored).model;
    let declarations = names::declarations(&whole);
    let (mentions, type_scopes) = (names::mentions(&own, &declarations), names::type_scopes(&own));
    let code::Found { variants, actions, contexts, lexer_code } = code::find(&own, &model);
    model.drop_code();
    Some(Index { model, declarations, mentions, type_scopes, variants, actions, contexts, lexer_code })
}
