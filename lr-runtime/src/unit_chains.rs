//! Crosses a chain of unit reductions in one step.
//!
//! Tiers of expressions take each operand through a dozen reductions that do nothing to its value. Where such a chain ends
//! depends on the state below it, on the rule that it starts from and on the next token. A table of all these would be far
//! larger than the parser's, but an input uses few of them, so the parser remembers those that it has met.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::cold::cold_path;
use crate::ids::{Lookahead, ProductionId, State};
use crate::numbers::Numbers;
use crate::tables::{Action, ActionCode, Tables};

/// About 2³² divided by the golden ratio (Knuth, "The Art of Computer Programming", 6.4).
const MULTIPLIER: u32 = 0x9e37_79b1;

#[derive(Clone, Copy, Default)]
struct Chain<Name> {
    /// A rule or production, and the state below. The place of the entry then tells the token. No state has the number 0.
    start: u32,
    end: u16,
    action: u16,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "named chains need an allocator"))]
    name: Name,
}

/// The start of a chain, and its place among `count` entries. `count` is a power of two, and more than twice the number of
/// terminals. Each state, action and `key` has a number that fits 16 bits.
#[inline(always)]
fn locate(exposed: State, key: u32, next: Lookahead, count: usize) -> (u32, usize) {
    // The state is the last to arrive from memory, so it is mixed in last, and by the cheapest step. Multiplying by an odd
    // number keeps the tokens apart.
    let token = 2 * next.terminal.0 + u32::from(next.follows_line_break);
    let early = (key.wrapping_mul(MULTIPLIER) >> u16::BITS) ^ token.wrapping_mul(MULTIPLIER);
    (key << u16::BITS | exposed.0, (early ^ exposed.0) as usize & count.wrapping_sub(1))
}

/// The state after `production` and the unit reductions that `crosses` allows, and the action of that state. This ends,
/// because no rule derives itself.
#[inline(always)]
fn follow(
    tables: &Tables,
    (exposed, mut production, next): (State, ProductionId, Lookahead),
    mut crosses: impl FnMut(ProductionId) -> bool,
) -> (State, ActionCode) {
    loop {
        let state = tables.goto(exposed, production);
        let action = tables.action_code(state, next);
        match tables.decode(action) {
            Action::Reduce(unit) if crosses(unit) => production = unit,
            _ => return (state, action),
        }
    }
}

/// The chains of the table loop. `N` is 0 to cross none.
pub(crate) struct UnitChains<const N: usize>([Chain<()>; N]);

impl<const N: usize> UnitChains<N> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self([Chain::default(); N])
    }

    /// The state after `production` and the idle reductions that follow it, and the action of that state.
    #[inline(always)]
    pub(crate) fn cross(
        &mut self,
        (tables, is_idle): (&Tables, &Numbers),
        exposed: State,
        production: ProductionId,
        next: Lookahead,
    ) -> (State, ActionCode) {
        let (start, place) = locate(exposed, tables.rule(production).0, next, N);
        let Some(chain) = self.0.get_mut(place) else { return follow(tables, (exposed, production, next), |_| false) };
        if chain.start != start {
            cold_path();
            let (end, action) = follow(tables, (exposed, production, next), |unit| is_idle.get(unit.0 as usize) != 0);
            *chain = Chain { start, end: end.0 as u16, action: action.0 as u16, name: () };
        }
        (State(chain.end.into()), ActionCode(chain.action.into()))
    }
}

/// What a [`ChainNamer`] calls a reduction with the chain after it. The default is a reduction alone.
#[derive(Clone, Copy, Default)]
pub struct ChainId(
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "trees need an allocator"))] pub(crate) u32,
);

/// Says which unit reductions may be crossed, and names the chains.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "the stepper's chains need an allocator"))]
pub(crate) trait ChainNamer {
    /// Asked of a type, they are constants even in a function that is not inlined.
    fn tables(&self) -> &'static Tables;

    fn may_cross(&self, unit: ProductionId) -> bool;

    fn name(&mut self, chain: &[ProductionId]) -> ChainId;
}

/// The chains of the stepper and of a tree. Without an allocator it crosses none.
#[derive(Default)]
pub(crate) struct NamedChains {
    #[cfg(feature = "alloc")]
    chains: Vec<Chain<ChainId>>,
    #[cfg(feature = "alloc")]
    productions: Vec<ProductionId>,
    /// Those for which no chain was known.
    #[cfg(feature = "alloc")]
    reductions: usize,
}

#[cfg(feature = "alloc")]
impl NamedChains {
    /// A very short parse is over before clearing the memory would have paid.
    const FIRST_REDUCTIONS: usize = 12;
    /// The memory doubles up to the second number whenever more chains were missed than it holds.
    const MIN_CHAINS: usize = 1_024;
    const MAX_CHAINS: usize = 16_384;

    /// As [`UnitChains::cross`], with the name of the chain.
    #[inline(always)]
    pub(crate) fn cross(
        &mut self,
        (exposed, production, next): (State, ProductionId, Lookahead),
        namer: &mut impl ChainNamer,
    ) -> (State, ActionCode, ChainId) {
        let tables = namer.tables();
        // An awaited token has the actions of an invalid one.
        let next = Lookahead { terminal: next.terminal.min(tables.invalid()), ..next };
        let (start, place) = locate(exposed, production.0, next, self.chains.len());
        match self.chains.get(place) {
            Some(chain) if chain.start == start => {
                (State(chain.end.into()), ActionCode(chain.action.into()), chain.name)
            }
            _ => self.add((exposed, production, next), namer),
        }
    }

    #[cold]
    #[inline(never)]
    fn add(
        &mut self,
        (exposed, production, next): (State, ProductionId, Lookahead),
        namer: &mut impl ChainNamer,
    ) -> (State, ActionCode, ChainId) {
        let tables = namer.tables();
        let last_code = tables.accept as usize + tables.forks.map_or(0, |forks| forks.choice_starts.len());
        self.reductions += 1;
        if self.reductions <= Self::FIRST_REDUCTIONS || last_code > u16::MAX.into() {
            let (end, action) = follow(tables, (exposed, production, next), |_| false);
            return (end, action, ChainId::default());
        }
        if self.reductions > self.chains.len() && self.chains.len() < Self::MAX_CHAINS {
            let least = (2 * tables.invalid().index() + 2).next_power_of_two().max(Self::MIN_CHAINS);
            self.chains = alloc::vec![Chain::default(); least.max(2 * self.chains.len())];
        }
        self.productions.clear();
        self.productions.push(production);
        let (end, action) = follow(tables, (exposed, production, next), |unit| {
            let has_effect = tables.context.is_some_and(|context| context.has_effect(unit));
            let crosses = tables.length(unit) == 1 && !has_effect && namer.may_cross(unit);
            if crosses {
                self.productions.push(unit);
            }
            crosses
        });
        let name = namer.name(&self.productions);
        let (start, place) = locate(exposed, production.0, next, self.chains.len());
        self.chains[place] = Chain { start, end: end.0 as u16, action: action.0 as u16, name };
        (end, action, name)
    }
}

#[cfg(not(feature = "alloc"))]
impl NamedChains {
    #[inline(always)]
    pub(crate) fn cross(
        &mut self,
        start: (State, ProductionId, Lookahead),
        namer: &mut impl ChainNamer,
    ) -> (State, ActionCode, ChainId) {
        let (end, action) = follow(namer.tables(), start, |_| false);
        (end, action, ChainId::default())
    }
}
