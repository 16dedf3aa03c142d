//! The parser's generics, in each form that the generated items need.
//!
//! The parser's struct declares them without bounds, which may mention `'src`. The entry points add `'src` and the
//! bounds. The hidden struct of values has them all.

use std::collections::BTreeSet;

use lr_syntax::model::{Bounds, GenericKind, GenericParameter, Model};
use lr_syntax::punct_of;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::lifetimes::{lifetime, name_elided_lifetimes};
use super::lints::unlinted_if_complex;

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
    pub extra_lifetimes: Vec<TokenStream>,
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
fn collect_names(code: TokenStream, names: &mut BTreeSet<String>) {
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
    pub fn new(Model { header, options, .. }: &Model) -> Self {
        let mut generics = Self { extra_lifetimes: vec![lifetime("src")], ..Self::default() };
        for parameter in &header.parameters {
            let lifetimes = &mut generics.extra_lifetimes;
            let ty = name_elided_lifetimes(unlinted_if_complex(&parameter.ty), &mut || {
                lifetimes.push(lifetime(&format!("__elided_{}", lifetimes.len())));
                lifetimes[lifetimes.len() - 1].clone()
            });
            generics.parameter_types.push(ty);
        }
        let mut maybe_unsized = Vec::new();
        for Bounds { subject, list, may_be_unsized } in &header.generics.bounds {
            if !list.is_empty() {
                generics.bounds.push(quote!(#subject: #(#list)+*));
            }
            if *may_be_unsized {
                maybe_unsized.push(subject.to_string());
            }
        }
        for parameter in &header.generics.parameters {
            generics.declare(parameter, maybe_unsized.contains(&parameter.name.to_string()));
            if options.arena.is_some() && !matches!(parameter.kind, GenericKind::Const(_)) {
                let name = &parameter.name;
                generics.bounds.push(quote!(#name: 'src));
            }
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
    pub fn named_in(&self, code: TokenStream) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        collect_names(code, &mut names);
        names.retain(|name| name == "'src" || self.arguments.iter().any(|argument| argument.to_string() == *name));
        names
    }

    /// The generics with these names, `'src` first, and the bounds that need no others.
    pub fn restricted(&self, names: &BTreeSet<String>) -> Restricted {
        let source = quote!('src);
        let all = [(&source, &source)].into_iter().chain(self.unbounded.iter().zip(&self.arguments));
        let named = all.filter(|(_, argument)| names.contains(&argument.to_string()));
        let (declarations, arguments) = named.map(|(declared, argument)| (declared.clone(), argument.clone())).unzip();
        let bounds: Vec<_> =
            self.bounds.iter().filter(|&bound| self.named_in(bound.clone()).is_subset(names)).cloned().collect();
        Restricted { declarations, arguments, bounds }
    }

    fn declare(&mut self, GenericParameter { name, kind, default }: &GenericParameter, may_be_unsized: bool) {
        let bare = match kind {
            GenericKind::Lifetime => {
                self.markers.push(quote!(&#name ()));
                name.clone()
            }
            GenericKind::Type => {
                self.markers.push(quote!(::core::marker::PhantomData<#name>));
                name.clone()
            }
            GenericKind::Const(ty) => quote!(const #name: #ty),
        };
        let unbounded = if may_be_unsized { quote!(#bare: ?::core::marker::Sized) } else { bare.clone() };
        self.declared.push(quote!(#unbounded #default));
        self.aliased.push(quote!(#bare #default));
        self.unbounded.push(unbounded);
        self.arguments.push(name.clone());
    }
}
