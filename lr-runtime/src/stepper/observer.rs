//! What follows the moves of a stepper: nothing, the grammar's actions, a tree or a trace.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::Span;
use crate::ids::{ProductionId, TerminalId};
use crate::semantics::{Current, Moved, ReductionSite, Semantics};
use crate::stack::{Frames, Slots};
use crate::tables::Tables;
use crate::token::Token;
use crate::tokens::TokenSource;
use crate::unit_chains::{ChainId, ChainNamer};

/// Sees each move of a stepper over the tokens `T`, before the stack changes. An error ends the move.
pub trait Observer<S: Slots, T> {
    type Error;

    fn shift(&mut self, _: &Token, _: &mut T) -> Moved<Self::Error> {
        Ok(())
    }

    /// The next reduction is made before the text at this span.
    fn look_ahead(&mut self, _: Span) {}

    /// Whether it can do without a call of `reduce` for this production of one symbol, where that follows another.
    fn may_cross(&self, _unit: ProductionId) -> bool {
        false
    }

    /// What `reduce` is to be given for the first of these productions, whenever the others are crossed after it.
    fn name_chain(&mut self, _: &[ProductionId]) -> ChainId {
        ChainId::default()
    }

    /// The production's last symbol is at `depth`, and `next` follows it.
    fn reduce(
        &mut self,
        _: (ProductionId, ChainId),
        _next: TerminalId,
        _: &mut Frames<S>,
        _depth: usize,
        _: &T,
    ) -> Moved<Self::Error> {
        Ok(())
    }
}

/// A recogniser.
impl<S: Slots, T> Observer<S, T> for () {
    type Error = Infallible;

    fn may_cross(&self, _: ProductionId) -> bool {
        true
    }
}

impl<S: Slots, T: TokenSource, O: Observer<S, T>> ChainNamer for (&mut O, &T, PhantomData<S>) {
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.1.tables()
    }

    fn may_cross(&self, unit: ProductionId) -> bool {
        self.0.may_cross(unit)
    }

    fn name(&mut self, chain: &[ProductionId]) -> ChainId {
        self.0.name_chain(chain)
    }
}

/// The observer that runs the grammar's actions.
pub(crate) struct Actions<'a, 'src, G>(pub(crate) &'a mut G, Span, PhantomData<&'src str>);

impl<'a, G> Actions<'a, '_, G> {
    #[inline(always)]
    pub(crate) fn new(values: &'a mut G) -> Self {
        Self(values, Span::default(), PhantomData)
    }
}

impl<'src, G: Semantics<'src>, T: Current<'src, G>> Observer<G::Slots, T> for Actions<'_, 'src, G> {
    type Error = G::Error;

    #[inline(always)]
    fn shift(&mut self, token: &Token, tokens: &mut T) -> Moved<G::Error> {
        self.0.shift(token.terminal, tokens)
    }

    #[inline(always)]
    fn look_ahead(&mut self, next: Span) {
        self.1 = next;
    }

    fn may_cross(&self, unit: ProductionId) -> bool {
        G::IS_IDLE.get(unit.0 as usize) != 0
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        (production, _): (ProductionId, ChainId),
        next: TerminalId,
        frames: &mut Frames<G::Slots>,
        depth: usize,
        tokens: &T,
    ) -> Moved<G::Error> {
        self.0
            .reduce(production, &mut ReductionSite { next, next_span: self.1, frames, depth, source: tokens.source() })
    }
}
