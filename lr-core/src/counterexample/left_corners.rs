//! Left corners: the symbols that a derivation of a rule can begin with. Everything is computed when first asked for.
//!
//! A *gap* is what remains of a rule, its *goal*, once one of its left corners has been read. Gaps are the symbols of
//! Rosenkrantz and Lewis's left-corner transform. With them the search need not guess how often a rule recurs on the
//! left.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::indexed_grammar::{IndexedGrammar, ItemId, NEVER, Summary, SymbolId};
use crate::TerminalId;
use crate::ids::define_id;

define_id! {
    /// A goal, with whether nullable rules may vanish before its corners.
    GoalId
}

pub(super) struct Goal {
    pub symbol: SymbolId,
    /// A gap that begins before the dot may not skip nullable rules: the two readings would have different stacks.
    pub skips_nullable: bool,
    /// For each symbol, the gap after it. The cost is `NEVER` unless it is a corner. The goal is its own corner.
    pub gaps: Vec<Summary>,
    pub corners: Vec<SymbolId>,
}

/// The ways to begin with one terminal.
pub(super) struct FirstPaths {
    pub terminal: TerminalId,
    /// For each symbol, the cost of what follows the terminal in it, or `NEVER`.
    pub costs: Vec<u32>,
    /// For each rule, the corner item by which it gets there.
    pub items: Vec<Option<ItemId>>,
}

impl FirstPaths {
    /// Whether the symbols after an item's dot can begin with the terminal.
    pub fn begins_rest(&self, indexed: &IndexedGrammar, item: ItemId) -> bool {
        for next in &indexed.next[item.index()..] {
            if self.costs[next.index()] < NEVER {
                return true;
            } else if !indexed.symbols[next.index()].summary.is_nullable {
                break;
            }
        }
        false
    }
}

/// The corners that two symbols share.
#[derive(Default)]
pub(super) struct SharedCorners {
    /// Those nearest to the two symbols, which nearly always serve.
    pub outer: Vec<SymbolId>,
    pub inner: Vec<SymbolId>,
}

pub(super) struct LeftCorners {
    pub goals: Vec<Rc<Goal>>,
    /// Two for each symbol.
    goal_ids: Vec<Option<GoalId>>,
    firsts: Vec<Option<Rc<FirstPaths>>>,
    shared_by_goals: BTreeMap<u64, Rc<SharedCorners>>,
}

impl LeftCorners {
    pub fn new(indexed: &IndexedGrammar) -> Self {
        let (goal_ids, firsts) = (vec![None; indexed.symbols.len() * 2], vec![None; indexed.grammar.terminal_count()]);
        Self { goals: Vec::new(), goal_ids, firsts, shared_by_goals: BTreeMap::new() }
    }

    pub fn goal(
        &mut self,
        indexed: &IndexedGrammar,
        symbol: SymbolId,
        skips_nullable: bool,
        work: &mut usize,
    ) -> GoalId {
        let slot = symbol.0 as usize * 2 + skips_nullable as usize;
        if let Some(id) = self.goal_ids.as_slice()[slot] {
            return id;
        }
        let id = GoalId::new(self.goals.len());
        self.goals.push(Rc::new(Goal::new(indexed, symbol, skips_nullable, work)));
        self.goal_ids[slot] = Some(id);
        id
    }

    pub fn firsts(&mut self, indexed: &IndexedGrammar, terminal: TerminalId, work: &mut usize) -> Rc<FirstPaths> {
        Rc::clone(self.firsts[terminal.index()].get_or_insert_with(|| {
            let (mut costs, mut items) = (vec![NEVER; indexed.symbols.len()], vec![None; indexed.symbols.len()]);
            costs[terminal.index()] = 0;
            *work += costs.len() / 8;
            let mut queue = BinaryHeap::from([Reverse((0, terminal.0))]);
            while let Some(Reverse((cost, symbol))) = queue.pop() {
                if cost > costs[symbol as usize] {
                    continue;
                }
                *work += 4 + indexed.symbols[symbol as usize].corner_of.len() / 4;
                for &item in &indexed.symbols[symbol as usize].corner_of {
                    let (rule, cost) =
                        (indexed.items[item.index()].rule, (cost + indexed.corner_cost(item)).min(NEVER - 1));
                    if cost < costs[rule.index()] {
                        (costs[rule.index()], items[rule.index()]) = (cost, Some(item));
                        queue.push(Reverse((cost, rule.0)));
                    }
                }
            }
            Rc::new(FirstPaths { terminal, costs, items })
        }))
    }

    pub fn shared(&mut self, indexed: &IndexedGrammar, goals: [GoalId; 2], work: &mut usize) -> Rc<SharedCorners> {
        let (one, other) = (&self.goals[goals[0].index()], &self.goals[goals[1].index()]);
        Rc::clone(self.shared_by_goals.entry(u64::from(goals[0].0) << 32 | u64::from(goals[1].0)).or_insert_with(
            || {
                let is_shared = |symbol: SymbolId| one.has_corner(symbol) && other.has_corner(symbol);
                let mut shared = SharedCorners::default();
                *work += 1 + one.corners.len() / 2;
                for &corner in one.corners.iter().filter(|&&corner| is_shared(corner)) {
                    let mut parents =
                        indexed.symbols[corner.index()].corner_of.iter().map(|item| indexed.items[item.index()].rule);
                    let is_inner = corner != one.symbol
                        && corner != other.symbol
                        && parents.any(|parent| parent != corner && is_shared(parent));
                    if is_inner { &mut shared.inner } else { &mut shared.outer }.push(corner);
                }
                Rc::new(shared)
            },
        ))
    }
}

impl Goal {
    /// Relaxes the gaps from the goal downwards until none changes.
    fn new(indexed: &IndexedGrammar, symbol: SymbolId, skips_nullable: bool, work: &mut usize) -> Self {
        let mut gaps = vec![Summary { first: 0, is_nullable: false, cost: NEVER }; indexed.symbols.len()];
        let mut is_queued = vec![false; gaps.len()];
        // More than it takes in time, so that the steps also bound the memory.
        *work += gaps.len() / 2;
        gaps[symbol.index()] = Summary::EMPTY;
        let (mut corners, mut queue, mut done) = (vec![symbol], vec![symbol], 0);
        while done < queue.len() {
            let rule = queue[done].index();
            done += 1;
            is_queued[rule] = false;
            *work += 1 + indexed.symbols[rule].corners.len() / 4;
            for &item in &indexed.symbols[rule].corners {
                if !skips_nullable && indexed.items[item.index()].dot > 0 {
                    continue;
                }
                let (corner, rest, above) =
                    (indexed.next[item.index()], indexed.items[item.index() + 1].rest, gaps[rule]);
                let gap = &mut gaps[corner.index()];
                let first = gap.first | rest.first | if rest.is_nullable { above.first } else { 0 };
                let is_nullable = gap.is_nullable || rest.is_nullable && above.is_nullable;
                let cost = gap.cost.min(above.cost + indexed.corner_cost(item));
                if cost == NEVER || first == gap.first && is_nullable == gap.is_nullable && cost == gap.cost {
                    continue;
                }
                if gap.cost == NEVER {
                    corners.push(corner);
                }
                *gap = Summary { first, is_nullable, cost };
                if !std::mem::replace(&mut is_queued[corner.index()], true) {
                    queue.push(corner);
                }
            }
        }
        Self { symbol, skips_nullable, gaps, corners }
    }

    pub fn has_corner(&self, symbol: SymbolId) -> bool {
        self.gaps.as_slice()[symbol.0 as usize].cost < NEVER
    }
}
