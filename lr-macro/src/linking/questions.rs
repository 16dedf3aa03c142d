//! The form of questions, and of the calls that bring their answers.

use std::hash::{DefaultHasher, Hash, Hasher};

use lr_syntax::{punct_of, regroup};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// What the answers of a call are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The user's own call has none.
    First,
    /// `true` or `false` for each condition.
    Conditions,
    /// The identity of a part, and of each part that it uses.
    Identities,
    /// A record for each part that has been fetched.
    Parts,
    /// In an editor, the grammar is a part, and these are its number, its errors and the units of its parser.
    View,
}

const STAGES: [(Stage, &str); 4] = [
    (Stage::Conditions, "conditions"),
    (Stage::Identities, "identities"),
    (Stage::Parts, "parts"),
    (Stage::View, "view"),
];

/// The input of the macro.
pub struct Call {
    pub stage: Stage,
    /// As the user wrote it, or with its conditions decided.
    pub grammar: TokenStream,
    pub answers: Vec<TokenTree>,
}

impl Call {
    pub fn read(input: TokenStream) -> Self {
        let mut trees = input.clone().into_iter();
        if trees.next().as_ref().and_then(punct_of) == Some('$')
            && let (Some(TokenTree::Ident(word)), Some(TokenTree::Group(grammar))) = (trees.next(), trees.next())
            && let Some(&(stage, _)) = STAGES.iter().find(|(_, name)| word == name)
        {
            return Self { stage, grammar: grammar.stream(), answers: trees.collect() };
        }
        Self { stage: Stage::First, grammar: input, answers: Vec::new() }
    }

    /// The path of the runtime crate.
    pub fn runtime(&self) -> TokenStream {
        lr_syntax::runtime_path(&self.grammar).unwrap_or_else(|| quote!(::lr_runtime))
    }

    /// A call that puts the questions with these paths, and brings their answers back after the present ones.
    pub fn ask(&self, questions: &[TokenStream], runtime: &TokenStream) -> TokenStream {
        let name =
            STAGES.iter().find(|(stage, _)| *stage == self.stage).map(|(_, name)| Ident::new(name, Span::call_site()));
        let mut paths = questions.iter().cloned().chain([quote!(#runtime::__grammar)]);
        let (first, grammar, answers) = (paths.next(), &self.grammar, &self.answers);
        quote!(#first! { $ #([#paths])* #name { #grammar } #(#answers)* })
    }
}

/// A question. Its first argument is always `$`, which the answer can name as `$__dollar`.
///
/// The tokens of the answer get the edition of `site`.
pub fn question(name: &Ident, answer: &TokenStream, site: Span) -> TokenStream {
    let rule = quote! {
        ($__dollar:tt [$($__next:tt)*] $($__rest:tt)*) => { $($__next)*! { $__dollar $($__rest)* #answer } };
    };
    quote_spanned!(site=> macro_rules! #name { #rule })
}

/// The word `parser` or `part`, which has the user's hygiene and edition.
pub fn site(grammar: &TokenStream) -> Span {
    let is_keyword = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == "parser" || word == "part");
    grammar.clone().into_iter().find(is_keyword).map_or_else(Span::call_site, |keyword| keyword.span())
}

/// The tokens, fit for the body of a question. With `keeps_crate`, `crate::` goes on naming the present crate.
pub fn escaped(tokens: TokenStream, keeps_crate: bool, depth: usize) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let escape = |(at, tree): (usize, &TokenTree)| match tree {
        // The parser refuses deeper brackets.
        TokenTree::Group(group) if depth <= lr_syntax::MAX_BRACKETS => {
            regroup(group, escaped(group.stream(), keeps_crate, depth + 1)).into()
        }
        TokenTree::Punct(mark) if mark.as_char() == '$' => quote!($__dollar),
        TokenTree::Ident(word)
            if keeps_crate && word == "crate" && trees.get(at + 1).and_then(punct_of) == Some(':') =>
        {
            quote!($#word)
        }
        _ => tree.clone().into(),
    };
    trees.iter().enumerate().map(escape).collect()
}

/// A number that no other call of the macro has, in this crate or another.
pub fn identity(grammar: &TokenStream) -> u64 {
    let mut hasher = DefaultHasher::new();
    // Each expansion has a hygiene of its own, which the description of this span shows.
    format!("{:?} {grammar}", Span::mixed_site()).hash(&mut hasher);
    ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"].map(std::env::var_os).hash(&mut hasher);
    hasher.finish()
}
