//! One reading of a conflict by itself: the cheapest derivation from a start rule that has a given stack at its dot.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Context;
use super::indexed_grammar::{ItemId, NEVER};
use super::left_corners::FirstPaths;
use super::reading::{Edit, Reading};
use crate::interner::Interner;
use crate::{StateId, TerminalId};

/// An item of the spine, which runs from the dot to the root.
struct Link {
    item: ItemId,
    /// Where on the path its production begins.
    position: usize,
    /// Whether the terminal has yet to be found.
    needs_terminal: bool,
    child: Option<usize>,
}

impl Context<'_> {
    /// A derivation with `item` in the last state of `path`. With `firsts`, that must be a lookahead path for it.
    pub(super) fn reading_along(&mut self, path: &[StateId], item: ItemId, firsts: Option<&FirstPaths>) -> Reading {
        let spine = self.spine(path, item, firsts);
        let mut reading = Reading::new(&self.indexed, item);
        for &parent in spine.iter().rev().skip(1) {
            reading.apply(&self.indexed, Edit::Climb(parent));
        }
        if let Some(firsts) = firsts {
            reading.bring_forward(&self.indexed, firsts);
        }
        reading
    }

    /// From the root downwards. It stops short of the top only in a state that is cut off from the start states.
    fn spine(&mut self, path: &[StateId], item: ItemId, firsts: Option<&FirstPaths>) -> Vec<ItemId> {
        let indexed = &self.indexed;
        let Some(position) = (path.len() - 1).checked_sub(indexed.items[item.index()].dot as usize) else {
            return vec![item];
        };
        let mut links = vec![Link { item, position, needs_terminal: firsts.is_some(), child: None }];
        let (mut queue, mut seen, mut costs) = (BinaryHeap::from([Reverse(0u64)]), Interner::new(), Vec::new());
        while let Some(Reverse(entry)) = queue.pop() {
            let (cost, link) = ((entry >> 32) as u32, entry as u32 as usize);
            let Link { item, position, needs_terminal, .. } = links[link];
            let rule = indexed.items[item.index()].rule;
            if rule == indexed.top
                && (!needs_terminal || firsts.is_some_and(|firsts| firsts.terminal == TerminalId::END))
            {
                let spine = std::iter::successors(Some(link), |&link| links[link].child);
                return spine.map(|link| links[link].item).collect();
            }
            for &parent in self.states.waiting_for(indexed, path[position], rule) {
                self.work += 1;
                let (facts, rest) = (&indexed.items[parent.index()], indexed.items[parent.index() + 1].rest);
                let needs_terminal =
                    needs_terminal && firsts.is_some_and(|firsts| !firsts.begins_rest(indexed, ItemId(parent.0 + 1)));
                if needs_terminal && !rest.is_nullable {
                    continue;
                }
                let (position, cost) = (position - facts.dot as usize, (cost + 1 + rest.cost).min(NEVER));
                let place =
                    seen.intern(&[(position as u64) << 33 | u64::from(facts.rule.0) << 1 | u64::from(needs_terminal)]);
                if place == costs.len() {
                    costs.push(u32::MAX);
                }
                if cost < costs[place] {
                    self.work += 3;
                    costs[place] = cost;
                    queue.push(Reverse(u64::from(cost) << 32 | links.len() as u64));
                    links.push(Link { item: parent, position, needs_terminal, child: Some(link) });
                }
            }
        }
        vec![item]
    }
}
