//! Crosses a chain of unit reductions in one step.
//!
//! Tiers of expressions take each operand through a dozen reductions that do nothing to its value. Where such a chain ends
//! depends on the state below it, on the rule that it starts from and on the next token. A table of all these would be far
//! larger than the parser's, but an input uses few of them, so the parser remembers those that it has met.

use crate::ids::{Lookahead, ProductionId, State};
use crate::numbers::Numbers;
use crate::tables::{Action, ActionCode, Tables};

/// About 2³² divided by the golden ratio (Knuth, "The Art of Computer Programming", 6.4).
const MULTIPLIER: u32 = 0x9e37_79b1;

#[derive(Clone, Copy)]
struct Chain {
    /// The state below and the rule. The place of the entry then tells the token. No state has the number 0.
    start: u32,
    end: u16,
    action: u16,
}

/// `N` is 0 to cross no chain. Otherwise it is a power of two that is more than twice the number of terminals, and each
/// action and rule has a number that fits 16 bits.
pub(crate) struct UnitChains<const N: usize>([Chain; N]);

impl<const N: usize> UnitChains<N> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self([Chain { start: 0, end: 0, action: 0 }; N])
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
        let start = exposed.0 << u16::BITS | tables.rule(production).0;
        let token = 2 * next.terminal.index() + usize::from(next.follows_line_break);
        let place = ((start.wrapping_mul(MULTIPLIER) >> u16::BITS) as usize ^ token) & N.wrapping_sub(1);
        let Some(chain) = self.0.get_mut(place) else {
            let state = tables.goto(exposed, production);
            return (state, tables.action_code(state, next));
        };
        if chain.start != start {
            crate::hint::cold_path();
            let (end, action) = follow(tables, is_idle, exposed, production, next);
            *chain = Chain { start, end: end.0 as u16, action: action.0 as u16 };
        }
        (State(chain.end.into()), ActionCode(chain.action.into()))
    }
}

/// This ends, because no rule derives itself.
#[inline(always)]
fn follow(
    tables: &Tables,
    is_idle: &Numbers,
    exposed: State,
    mut production: ProductionId,
    next: Lookahead,
) -> (State, ActionCode) {
    loop {
        let state = tables.goto(exposed, production);
        let action = tables.action_code(state, next);
        match tables.decode(action) {
            Action::Reduce(unit) if is_idle.get(unit.0 as usize) != 0 => production = unit,
            _ => return (state, action),
        }
    }
}
