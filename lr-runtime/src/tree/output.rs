//! Lets the table loop build a forest.

use core::marker::PhantomData;

use super::forest::Forest;
use crate::Span;
use crate::ids::{Lookahead, ProductionId, State, TerminalId};
use crate::semantics::{Input, Moved, ReductionSite, Semantics, Stop};
use crate::stack::Frames;
use crate::table_loop::{self, Output};
use crate::tables::{ActionCode, Tables};
use crate::unit_chains::{ChainId, ChainNamer, NamedChains};

pub(super) struct TreeOutput<G> {
    chains: NamedChains,
    namer: Namer<G>,
}

struct Namer<G>(Forest, PhantomData<G>);

impl<'src, G: Semantics<'src>> ChainNamer for Namer<G> {
    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        G::TABLES
    }

    #[inline(always)]
    fn may_cross(&self, unit: ProductionId) -> bool {
        G::TREE_TABLES.nests_its_symbol(unit)
    }

    fn name(&mut self, chain: &[ProductionId]) -> ChainId {
        self.0.name(chain)
    }
}

impl<'src, G: Semantics<'src>> TreeOutput<G> {
    pub(super) fn new(length: usize) -> Self {
        Self {
            chains: NamedChains::default(),
            namer: Namer(Forest::new(G::TABLES, G::TREE_TABLES, length), PhantomData),
        }
    }

    #[inline(never)]
    pub(super) fn run(
        &mut self,
        start: State,
        input: &mut impl Input<'src, G>,
        frames: &mut Frames<G::Slots>,
    ) -> Moved<G::Error> {
        table_loop::run(self, start, input, frames)
    }

    pub(super) fn into_forest(self) -> Forest {
        self.namer.0
    }
}

impl<'src, G: Semantics<'src>> Output<'src, G> for TreeOutput<G> {
    #[inline(always)]
    fn shift(&mut self, terminal: TerminalId, span: Span, _: &mut impl Input<'src, G>) -> Moved<G::Error> {
        self.namer.0.add_leaf(terminal, span);
        Ok(())
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        reduction: (State, ProductionId, Lookahead),
        _: &mut ReductionSite<'_, 'src, G>,
    ) -> Result<(State, ActionCode), Stop<G::Error>> {
        let (state, action, chain) = self.chains.cross(reduction, &mut self.namer);
        self.namer.0.add_chain(reduction.1, chain);
        Ok((state, action))
    }
}
