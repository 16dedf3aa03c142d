//! The impl of `TokenRules`: what a grammar says of its tokens beyond their patterns.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::source_type;
use super::{Context, Machine, lexer_context, shapes};

pub(super) fn implementation(context: &Context, machine: Option<&Machine>) -> TokenStream {
    let (head, source) = (context.impl_head(Some(quote!(__lr::TokenRules<'src>))), source_type(context.model));
    let has_layout = context.model.layout.is_some();
    let levels = if has_layout { quote!(__lr::Present<__lr::Levels>) } else { quote!(()) };
    let decisions = if machine.is_some_and(Machine::has_forks) { quote!(__lr::Forks) } else { quote!(()) };
    let (has_line_breaks, has_implied) = (context.model.sees_line_breaks, !context.model.implied.is_empty());
    let (context_struct, context_items) = (lexer_context::declaration(context), lexer_context::items(context, machine));
    let shapes = machine.filter(|_| context.model.extern_tokens.is_none()).map(|it| shapes::tables(context.model, it));
    let shapes = shapes.map(|tables| quote!(const SHAPES: &'static __lr::ShapeTables = &#tables;));
    quote! {
        #context_struct
        #head {
            type Source = #source;
            type Levels = #levels;
            type Decisions = #decisions;
            const HAS_LAYOUT: __lr::bool = #has_layout;
            const HAS_LINE_BREAKS: __lr::bool = #has_line_breaks;
            const HAS_IMPLIED: __lr::bool = #has_implied;
            #shapes
            #context_items
        }
    }
}
