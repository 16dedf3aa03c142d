//! One reading of a conflict by itself: the cheapest derivation from a start rule that has a given stack at its dot.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Context;
use super::corners::Leads;
use super::flat::{ItemId, NEVER};
use super::reading::{Edit, Reading};
use crate::interner::Interner;
use crate::{StateId, TerminalId};

/// An item of the spine, which runs from the dot to the root.
struct Link {
    item: ItemId,
    /// Where on the path its production begins.
    position: usize,
    /// Whether the terminal has yet to be found.
    is_wanting: bool,
    child: Option<usize>,
}

impl Context<'_> {
    /// A derivation with `item` in the last state of `path`. If `leads` is given, the path must be a lane for it.
    pub(super) fn reading_along(&mut self, path: &[StateId], item: ItemId, leads: Option<&Leads>) -> Reading {
        let spine = self.spine(path, item, leads);
        let mut reading = Reading::new(&self.flat, item);
        for &parent in spine.iter().rev().skip(1) {
            reading.apply(&self.flat, Edit::Climb(parent));
        }
        if let Some(leads) = leads {
            reading.bring_forward(&self.flat, leads);
        }
        reading
    }

    /// From the root downwards. It stops short of the top only in a state that is cut off from the start states.
    fn spine(&mut self, path: &[StateId], item: ItemId, leads: Option<&Leads>) -> Vec<ItemId> {
        let flat = &self.flat;
        let Some(position) = (path.len() - 1).checked_sub(flat.items[item.index()].dot as usize) else {
            return vec![item];
        };
        let mut links = vec![Link { item, position, is_wanting: leads.is_some(), child: None }];
        let (mut queue, mut seen, mut costs) = (BinaryHeap::from([Reverse(0u64)]), Interner::new(), Vec::new());
        while let Some(Reverse(entry)) = queue.pop() {
            let (cost, link) = ((entry >> 32) as u32, entry as u32 as usize);
            let Link { item, position, is_wanting, .. } = links[link];
            let rule = flat.items[item.index()].rule;
            if rule == flat.top && (!is_wanting || leads.is_some_and(|leads| leads.terminal == TerminalId::END)) {
                let spine = std::iter::successors(Some(link), |&link| links[link].child);
                return spine.map(|link| links[link].item).collect::<Vec<_>>();
            }
            for &parent in self.states.waiting_for(flat, path[position], rule) {
                self.work += 1;
                let (facts, rest) = (&flat.items[parent.index()], flat.items[parent.index() + 1].rest);
                let is_wanting =
                    is_wanting && leads.is_some_and(|leads| !leads.begins_rest(flat, ItemId(parent.0 + 1)));
                if is_wanting && !rest.is_nullable {
                    continue;
                }
                let (position, cost) = (position - facts.dot as usize, (cost + 1 + rest.cost).min(NEVER));
                let place =
                    seen.intern(&[(position as u64) << 33 | u64::from(facts.rule.0) << 1 | u64::from(is_wanting)]);
                if place == costs.len() {
                    costs.push(u32::MAX);
                }
                if cost < costs[place] {
                    self.work += 3;
                    costs[place] = cost;
                    queue.push(Reverse(u64::from(cost) << 32 | links.len() as u64));
                    links.push(Link { item: parent, position, is_wanting, child: Some(link) });
                }
            }
        }
        vec![item]
    }
}
