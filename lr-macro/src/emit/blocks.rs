//! Writes a [`Structure`] as Rust.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::literals::number;
use crate::plan::structure::{DISPATCHER, NodeId, Route, Structure};

/// Writes the edges out of one node.
pub struct Jumps<'a> {
    structure: &'a Structure,
    written: &'a mut [TokenStream],
    from: NodeId,
}

impl Jumps<'_> {
    /// Whether the edge goes round through the dispatcher, across which no local may hold a value.
    pub fn is_dispatched(&self, to: NodeId) -> bool {
        self.structure.route(self.from, to) == Route::Dispatch
    }

    /// Statements that go on at `to`. Call this once for each edge.
    pub fn to(&mut self, to: NodeId) -> TokenStream {
        match self.structure.route(self.from, to) {
            Route::Inline => std::mem::take(&mut self.written[to.0]),
            Route::Break => jump("break", "before", to),
            Route::Continue => jump("continue", "again", to),
            Route::Dispatch => {
                let (next, jump) = (dispatch_key(self.structure, to), jump("continue", "again", DISPATCHER));
                quote!(__next = #next; #jump)
            }
        }
    }
}

/// The value of the local `__next` that makes the dispatcher go to `node`.
pub fn dispatch_key(structure: &Structure, node: NodeId) -> Literal {
    number(structure.dispatched().iter().position(|&other| other == node).unwrap_or(0))
}

/// Statements that never end but by `return`. The caller declares `__next`.
///
/// `write_node` gives the statements of a node, and `write_arrival` those that precede it when the dispatcher goes there.
pub fn write(
    structure: &Structure,
    mut write_node: impl FnMut(NodeId, &mut Jumps) -> TokenStream,
    write_arrival: impl Fn(NodeId) -> TokenStream,
) -> TokenStream {
    let mut written = vec![TokenStream::new(); structure.is_loop.len()];
    // Backwards, so that whatever a node encloses is ready before it.
    for &node in structure.order.iter().rev() {
        let mut jumps = Jumps { structure, written: &mut written, from: node };
        let mut code =
            if node == DISPATCHER { dispatcher(&mut jumps, &write_arrival) } else { write_node(node, &mut jumps) };
        for &follower in &structure.followers[node.0] {
            let (label, rest) = (label("before", follower), std::mem::take(&mut written[follower.0]));
            code = quote!(#label: { #code } #rest);
        }
        if structure.is_loop[node.0] {
            let label = label("again", node);
            code = quote!(#label: loop { #code });
        }
        written[node.0] = code;
    }
    written.swap_remove(DISPATCHER.0)
}

fn dispatcher(jumps: &mut Jumps, write_arrival: impl Fn(NodeId) -> TokenStream) -> TokenStream {
    let targets = jumps.structure.dispatched();
    let arms = targets.iter().enumerate().map(|(key, &target)| {
        let (key, arrival, jump) = (number(key), write_arrival(target), jumps.to(target));
        let pattern = if Some(&target) == targets.last() { quote!(_) } else { quote!(#key) };
        quote!(#pattern => { #arrival #jump })
    });
    quote!(match __next { #(#arms)* })
}

/// `break` or `continue`. There are thousands, and `quote!` would call into rustc for each of their tokens.
fn jump(keyword: &str, kind: &str, node: NodeId) -> TokenStream {
    let ([apostrophe, name], keyword) = (label_tokens(kind, node), Ident::new(keyword, Span::call_site()));
    TokenStream::from_iter([keyword.into(), apostrophe, name, Punct::new(';', Spacing::Alone).into()])
}

fn label(kind: &str, node: NodeId) -> TokenStream {
    TokenStream::from_iter(label_tokens(kind, node))
}

fn label_tokens(kind: &str, node: NodeId) -> [TokenTree; 2] {
    [Punct::new('\'', Spacing::Joint).into(), Ident::new(&format!("{kind}_{}", node.0), Span::call_site()).into()]
}
