//! What a `part` expands to: a module of its name, which holds the module `grammar_part`. That has
//!
//! - the question `identity`, whose answer tells the part from all others;
//! - the question `items`, whose answer is the part's record: `{ identity [identities of its uses] { tokens } }`;
//! - `use_0`, `use_1` and so on, the `grammar_part` of each part that it uses.
//!
//! So the path of a `use` is resolved where it is written. No `identity` waits for another part, so rustc can expand
//! even a circle of parts, and the parser can report it.

use lr_syntax::{PartLine, unraw};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::questions::{self, Call, Stage};
use crate::emit::lints::hidden_from_completion;
use crate::host;

/// The way from a part's path to its questions. If that is no part, rustc blames the path's end.
pub fn inside(path: &TokenStream) -> TokenStream {
    let end = path.clone().into_iter().last().map_or_else(Span::call_site, |tree| tree.span());
    quote_spanned!(end=> #path::grammar_part)
}

pub fn link(index: usize) -> Ident {
    format_ident!("use_{index}")
}

pub fn module(call: &Call, line: &PartLine, uses: &[TokenStream]) -> TokenStream {
    let PartLine { docs, visibility, name } = line;
    let identity = Literal::u64_unsuffixed(questions::identity(&call.grammar));
    let (mut aliases, up) = (TokenStream::new(), quote!(super));
    let mut from_inside = |path: &TokenStream, alias: String| match path.clone().into_iter().next() {
        Some(TokenTree::Punct(_)) => path.clone(),
        Some(TokenTree::Ident(first)) if first == "crate" || first == "$crate" => path.clone(),
        Some(TokenTree::Ident(first)) if first == "super" => quote!(#up::#up::#path),
        // It may start with an item of the module, or with a crate.
        _ => {
            let alias = format_ident!("__{}_{alias}", unraw(name));
            aliases.extend(quote!(use #path as #alias;));
            quote!(#up::#up::#alias)
        }
    };
    let links: Vec<Ident> = (0..uses.len()).map(link).collect();
    let targets: Vec<_> =
        uses.iter().zip(&links).map(|(path, link)| inside(&from_inside(path, link.to_string()))).collect();
    let next = Call { stage: Stage::Identities, grammar: call.grammar.clone(), answers: vec![identity.clone().into()] };
    let items = if uses.is_empty() {
        items_macro(&next)
    } else {
        let paths: Vec<_> = links.iter().map(|link| quote!(self::#link::identity)).collect();
        next.ask(&paths, &from_inside(&call.runtime(), "runtime".to_owned()))
    };
    let identity = exported("identity", &next, &quote!(#identity));
    let docs = if docs.is_empty() { quote!(#[doc = "A part of a grammar."]) } else { docs.clone() };
    // Lints skip a name that is the macro's own, and this one is not in snake case.
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    quote! {
        #aliases
        #docs
        #visibility mod #name {
            #[doc(hidden)]
            pub mod grammar_part {
                #(pub use #targets as #links;)*
                #identity
                #items
            }
        }
    }
}

/// The question `items`, from a call that has all the identities.
pub fn items_macro(call: &Call) -> TokenStream {
    let (own, used) = call.answers.split_at(call.answers.len().min(1));
    let tokens = questions::escaped(call.grammar.clone(), lr_syntax::is_public_part(&call.grammar), 0);
    exported("items", call, &quote!({ #(#own)* [#(#used)*] { #tokens } }))
}

fn exported(name: &str, call: &Call, answer: &TokenStream) -> TokenStream {
    let identity = call.answers.first().map(ToString::to_string).unwrap_or_default();
    let (name, unique) = (format_ident!("{name}"), format_ident!("__lr_{name}_{identity}"));
    let question = questions::question(&unique, answer, questions::site(&call.grammar));
    if lr_syntax::is_public_part(&call.grammar) {
        let hidden = host::is_editor().then(hidden_from_completion);
        quote!(#hidden #[doc(hidden)] #[macro_export] #question pub use #unique as #name;)
    } else {
        quote!(#question pub(crate) use #unique as #name;)
    }
}
