//! Finds the effects of all that ends before a token, without changing the stack.

use super::frames::Slots;
use super::lookahead_correction::{Reduction, Scratch, Stack, try_terminal};
use crate::Span;
use crate::ids::{Lookahead, ProductionId};
use crate::tables::Tables;

/// The spans of a production's symbols, counted from 1. Number 0 is the symbol before them.
#[derive(Clone, Copy)]
pub struct Symbols<'a>(pub(crate) &'a dyn Fn(usize) -> Span);

impl Symbols<'_> {
    /// The span of the symbols `start..end`, counted from 0.
    #[inline]
    pub fn span(self, start: usize, end: usize) -> Span {
        let last = (self.0)(end).end;
        Span { start: if start == end { last } else { (self.0)(start + 1).start.min(last) }, end: last }
    }
}

/// Is told of each reduction that has an effect.
pub type EffectVisitor<'a> = &'a mut dyn FnMut(ProductionId, Symbols<'_>);

/// Visits the effects of the reductions for a token at the offset `start`. Without a token, those are the reductions that
/// are made whatever comes next.
pub(crate) fn visit_effects<S: Slots, K: Stack>(
    tables: &Tables,
    (stack, top): (&K, K::Top),
    (next, start): (Option<Lookahead>, usize),
    visit: EffectVisitor<'_>,
) {
    let Some(context) = tables.context else { return };
    let empty = Span { start, end: stack.span(top).end };
    // All the new symbols end where the stack did, and all but the lowest are empty.
    let (mut kept, mut added, mut lowest) = (top, 0, empty);
    let (mut is_certain, mut from) = (true, stack.state(top));
    let reduced = |Reduction { production, state }| {
        is_certain &= next.is_some() || context.always_reduces(from);
        let length = tables.length(production);
        let symbol = |number: usize| match (length - number + 1).checked_sub(added) {
            None => empty,
            Some(0) => lowest,
            Some(beyond) => stack.span(stack.below(kept, beyond - 1)),
        };
        if is_certain && context.has_effect(production) {
            visit(production, Symbols(&symbol));
        }
        if length >= added {
            let first = if length == 0 { empty } else { symbol(1) };
            (kept, lowest) = (stack.below(kept, length - added), Span { start: first.start, end: empty.end });
        }
        (added, from) = (added.saturating_sub(length) + 1, state);
    };
    let next = next.unwrap_or(tables.invalid().into());
    try_terminal(tables, (stack, top), next, &mut Scratch::<S>::new(), || None, reduced);
}
