//! The parser's generics, in each form that the generated items need.
//!
//! The parser's struct declares them without bounds, which may mention `'src`. The entry points add `'src` and the
//! bounds. The hidden struct of values has them all.

use lr_core::internal::{Gather, SortedSet};
use lr_syntax::model::Header;
use lr_syntax::punct_of;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{GenericParam, Lifetime, Token, WherePredicate};

use super::lifetimes::{lifetime, name_elided_lifetimes};

#[derive(Default)]
pub struct Generics {
    /// For the parser's struct: with defaults.
    pub declared: Vec<TokenStream>,
    /// For an `impl` of the parser's struct.
    pub unbounded: Vec<TokenStream>,
    /// For a type alias: with defaults, and without `?Sized`.
    pub aliased: Vec<TokenStream>,
    pub arguments: Vec<TokenStream>,
    /// Types that mention each lifetime and type parameter.
    pub markers: Vec<TokenStream>,
    /// `'src`, and one for each lifetime that a parameter's type leaves out.
    pub extra_lifetimes: Vec<Lifetime>,
    pub bounds: Vec<TokenStream>,
    /// The types of the parser's parameters, with every lifetime named.
    pub parameter_types: Vec<TokenStream>,
}

/// Some of the generics, for a generated type.
pub struct Restricted {
    pub declarations: Vec<TokenStream>,
    arguments: Vec<TokenStream>,
    pub bounds: Vec<TokenStream>,
}

impl Restricted {
    pub fn parameters(&self) -> TokenStream {
        angle_brackets(&self.declarations)
    }

    pub fn arguments(&self) -> TokenStream {
        angle_brackets(&self.arguments)
    }

    pub fn where_clause(&self) -> TokenStream {
        where_clause(&self.bounds)
    }
}

fn angle_brackets(list: &[TokenStream]) -> TokenStream {
    if list.is_empty() { TokenStream::new() } else { quote!(<#(#list),*>) }
}

fn where_clause(bounds: &[TokenStream]) -> TokenStream {
    if bounds.is_empty() { TokenStream::new() } else { quote!(where #(#bounds),*) }
}

/// Collects the lifetimes, and the names that do not continue a path.
fn collect_names(code: TokenStream, names: &mut SortedSet<String>) {
    let mut before = [' '; 2];
    for token in code {
        match &token {
            TokenTree::Group(group) => collect_names(group.stream(), names),
            TokenTree::Ident(name) if before[1] == '\'' => _ = names.insert(format!("'{name}")),
            TokenTree::Ident(name) if before != [':'; 2] => _ = names.insert(name.to_string()),
            _ => {}
        }
        before = [before[1], punct_of(&token).unwrap_or(' ')];
    }
}

impl Generics {
    pub fn new(header: &Header) -> Self {
        let mut generics = Self { extra_lifetimes: vec![lifetime("'src")], ..Self::default() };
        for parameter in &header.parameters {
            let lifetimes = &mut generics.extra_lifetimes;
            let ty = name_elided_lifetimes(parameter.ty.to_token_stream(), &mut || {
                lifetimes.push(lifetime(&format!("'__elided_{}", lifetimes.len())));
                lifetimes[lifetimes.len() - 1].clone()
            });
            generics.parameter_types.push(ty);
        }
        let mut maybe_unsized = Vec::new();
        for predicate in header.generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            match predicate {
                WherePredicate::Type(predicate) => {
                    let (binder, ty) = (&predicate.lifetimes, &predicate.bounded_ty);
                    if generics.bound(quote!(#binder #ty), streams(&predicate.bounds)) {
                        maybe_unsized.push(ty.to_token_stream().to_string());
                    }
                }
                other => generics.bounds.push(other.to_token_stream()),
            }
        }
        for parameter in &header.generics.params {
            generics.declare(parameter, &maybe_unsized);
        }
        generics
    }

    /// The parameters of an item that has all the generics.
    pub fn all_parameters(&self) -> TokenStream {
        let (lifetimes, others) = (&self.extra_lifetimes, &self.unbounded);
        quote!(<#(#lifetimes,)* #(#others),*>)
    }

    pub fn all_arguments(&self) -> TokenStream {
        let (lifetimes, others) = (&self.extra_lifetimes, &self.arguments);
        quote!(<#(#lifetimes,)* #(#others),*>)
    }

    pub fn where_clause(&self) -> TokenStream {
        where_clause(&self.bounds)
    }

    /// Which of `'src` and the user's generics the code names.
    pub fn named_in(&self, code: TokenStream) -> SortedSet<String> {
        let mut names = SortedSet::new();
        collect_names(code, &mut names);
        names.retain(|name| name == "'src" || self.arguments.iter().any(|argument| argument.to_string() == *name));
        names
    }

    /// The generics with these names, `'src` first, and the bounds that need no others.
    pub fn restricted(&self, names: &SortedSet<String>) -> Restricted {
        let source = quote!('src);
        let all = [(&source, &source)].into_iter().chain(self.unbounded.iter().zip(&self.arguments));
        let (mut declarations, mut arguments) = (Vec::new(), Vec::new());
        for (declaration, argument) in all.filter(|(_, argument)| names.contains(&argument.to_string())) {
            declarations.push(declaration.clone());
            arguments.push(argument.clone());
        }
        let bounds =
            self.bounds.iter().filter(|&bound| self.named_in(bound.clone()).is_subset(names)).cloned().collect_vec();
        Restricted { declarations, arguments, bounds }
    }

    fn declare(&mut self, parameter: &GenericParam, maybe_unsized: &[String]) {
        let (argument, unbounded) = match parameter {
            GenericParam::Lifetime(parameter) => {
                let name = &parameter.lifetime;
                self.bound(quote!(#name), streams(&parameter.bounds));
                self.markers.push(quote!(&#name ()));
                (quote!(#name), quote!(#name))
            }
            GenericParam::Type(parameter) => {
                let name = &parameter.ident;
                let is_unsized = self.bound(quote!(#name), streams(&parameter.bounds));
                let relaxed =
                    (is_unsized || maybe_unsized.contains(&name.to_string())).then(|| quote!(: ?::core::marker::Sized));
                self.markers.push(quote!(::core::marker::PhantomData<#name>));
                (quote!(#name), quote!(#name #relaxed))
            }
            GenericParam::Const(parameter) => {
                let (name, ty) = (&parameter.ident, &parameter.ty);
                (quote!(#name), quote!(const #name: #ty))
            }
        };
        let default = default_of(parameter);
        self.declared.push(quote!(#unbounded #default));
        let bare = if matches!(parameter, GenericParam::Const(_)) { &unbounded } else { &argument };
        self.aliased.push(quote!(#bare #default));
        self.unbounded.push(unbounded);
        self.arguments.push(argument);
    }

    /// Keeps the bounds but for `?Sized`, which may stand only where a parameter is declared. Returns whether it was one.
    fn bound(&mut self, subject: TokenStream, mut bounds: Vec<TokenStream>) -> bool {
        let count = bounds.len();
        bounds.retain(|bound| bound.clone().into_iter().next().and_then(|first| punct_of(&first)) != Some('?'));
        if !bounds.is_empty() {
            self.bounds.push(quote!(#subject: #(#bounds)+*));
        }
        bounds.len() < count
    }
}

fn streams(list: &Punctuated<impl ToTokens, Token![+]>) -> Vec<TokenStream> {
    list.iter().map(ToTokens::to_token_stream).collect_vec()
}

fn default_of(parameter: &GenericParam) -> Option<TokenStream> {
    match parameter {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(parameter) => parameter.default.as_ref().map(|(_, ty)| quote!(= #ty)),
        GenericParam::Const(parameter) => parameter.default.as_ref().map(|(_, value)| quote!(= #value)),
    }
}
