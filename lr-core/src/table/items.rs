//! Item sets in terms of the user's grammar. Only kernels are stored; a closure is rebuilt when it is asked for.

use crate::automaton::{Augmented, Core, ItemId};
use crate::{Grammar, ProductionId, RuleId, StateId, Symbol};

/// A production of which some symbols have been recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// How many of its symbols are before the dot.
    pub dot: usize,
}

impl Item {
    /// With the dot at the end.
    pub(crate) fn completed(grammar: &Grammar, production: ProductionId) -> Self {
        Self { production, dot: grammar.symbols(production).len() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Kernel {
    pub items: Vec<Item>,
    pub accessing_symbol: Option<Symbol>,
    /// The start rule and the dot of an augmented item.
    start: Option<(RuleId, usize)>,
    /// The productions of the closure, if restrictions may have left out some.
    closure: Option<Vec<ProductionId>>,
    /// The reductions that restrictions forbid before some terminals, with the others and their twins.
    pub masks: Vec<(ProductionId, Vec<u64>)>,
}

impl Kernel {
    pub fn new(grammar: &Augmented, core: &Core) -> Self {
        let (items, closure) = (&core.kernel, core.restricted.as_ref().map(|restricted| restricted.closure.clone()));
        let symbol_before = |item: ItemId, distance: u32| grammar.symbol(grammar.item(ItemId(item.0 - distance)).next);
        let accessing_symbol = (grammar.item(items[0]).dot > 0).then(|| symbol_before(items[0], 1));
        let masks =
            (0..core.reductions.len()).filter_map(|at| Some((core.reductions[at], core.mask(at)?.to_vec()))).collect();
        let mut kernel = Self { items: Vec::with_capacity(items.len()), accessing_symbol, start: None, closure, masks };
        for &item in items {
            let facts = grammar.item(item);
            if let Some(production) = facts.production {
                kernel.items.push(Item { production, dot: facts.dot as usize });
            } else if let Symbol::Rule(start) = symbol_before(item, facts.dot) {
                kernel.start = Some((start, facts.dot as usize));
            }
        }
        kernel
    }
}

/// The LR(0) items of a state.
///
/// Textbooks add a production `S' -> S` for the start rule. It has no id here, so its two items are reported by
/// [`starts`](Self::starts) and [`accepts`](Self::accepts).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemSet {
    kernel: Vec<Item>,
    closure: Vec<Item>,
    start: Option<(RuleId, usize)>,
}

impl ItemSet {
    pub(super) fn new(grammar: &Grammar, kernel: &Kernel, gotos: &[(RuleId, StateId)], productive: &[bool]) -> Self {
        let mut closure: Vec<Item> = gotos
            .iter()
            .flat_map(|&(rule, _)| grammar.productions_of(rule))
            .filter(|production| productive[production.index()])
            .filter(|production| kernel.closure.as_ref().is_none_or(|kept| kept.binary_search(production).is_ok()))
            .map(|&production| Item { production, dot: 0 })
            .collect();
        closure.sort_unstable();
        Self { kernel: kernel.items.clone(), closure, start: kernel.start }
    }

    /// The items that have a symbol before the dot, in ascending order.
    pub fn kernel(&self) -> &[Item] {
        &self.kernel
    }

    /// The items that closing the kernel adds, in ascending order. Each has the dot at its start.
    pub fn closure(&self) -> &[Item] {
        &self.closure
    }

    /// The start rule `S`, if the state has the item `S' -> . S`.
    pub fn starts(&self) -> Option<RuleId> {
        self.start.filter(|&(_, dot)| dot == 0).map(|(rule, _)| rule)
    }

    /// The start rule `S`, if the state has the item `S' -> S .`.
    pub fn accepts(&self) -> Option<RuleId> {
        self.start.filter(|&(_, dot)| dot == 1).map(|(rule, _)| rule)
    }
}
