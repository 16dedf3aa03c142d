//! Moves values between their stacks and the locals that hold the newest ones.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emit::{Context, stack_field};
use crate::plan::flow::Held;
use crate::plan::storage::StackId;

/// The local for `held[at]`. It is named by its place among the values of its type, so that a shift renames nothing.
pub fn local(held: &[StackId], at: usize) -> Ident {
    name(held[at], place(held, at))
}

fn place(held: &[StackId], at: usize) -> usize {
    held[..at].iter().filter(|&&stack| stack == held[at]).count()
}

fn name(stack: StackId, place: usize) -> Ident {
    Ident::new(&format!("__held_{}_{place}", stack.0), Span::call_site())
}

/// Declares every local that may hold a value. rustc's move checker proves that each is set before it is read.
pub fn declare(all_held: &[Held], context: &Context) -> TokenStream {
    let mut locals = BTreeSet::new();
    for held in all_held {
        locals.extend((0..held.len()).map(|at| (held[at], place(held, at))));
    }
    let declarations = locals.into_iter().map(|(stack, place)| {
        let (name, ty) = (name(stack, place), context.types.value(&context.storage.stacks[stack.0]));
        quote!(let mut #name: #ty;)
    });
    declarations.collect()
}

/// Statements after which `wanted` is held instead of `held`. One of them ends with the other.
pub fn adapt(held: &[StackId], wanted: &[StackId]) -> TokenStream {
    let mut code = TokenStream::new();
    let surplus = held.len().saturating_sub(wanted.len());
    for at in 0..surplus {
        let (stack, local) = (stack_field(held[at]), local(held, at));
        code.extend(quote!(self.#stack.push(#local);));
    }
    let missing = wanted.len().saturating_sub(held.len());
    let kept = held.len() - surplus;
    // In the order that frees each local before it is written.
    for index in 0..kept {
        let index = if missing > 0 { kept - 1 - index } else { index };
        let (from, to) = (local(held, surplus + index), local(wanted, missing + index));
        if from != to {
            code.extend(quote!(#to = #from;));
        }
    }
    for at in (0..missing).rev() {
        let (stack, local) = (stack_field(wanted[at]), local(wanted, at));
        code.extend(quote!(#local = self.#stack.pop();));
    }
    code
}
