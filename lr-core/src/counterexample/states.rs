//! The automaton read backwards, a state or a set of states at a time. It has no shift that precedence removed.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::flat::{Flat, ItemId, SymbolId};
use crate::ids::define_id;
use crate::interner::Interner;
use crate::{StateId, Symbol, Table};

define_id! {
    /// A set of states.
    SetId
}

/// Items, each with those states of some set that have it.
pub(super) type Holders = Rc<[(ItemId, SetId)]>;

pub(super) struct States<'a> {
    pub table: &'a Table,
    /// For each state, in order of distance from a start state. Only a start state, or one that is cut off, has none.
    pub predecessors: Vec<Vec<StateId>>,
    /// For each state, the length of the shortest path to it, if there is any.
    pub distances: Vec<Option<u32>>,
    /// For each state, its items that have a rule after the dot, in order of that rule.
    waiting: Vec<Option<Vec<ItemId>>>,
    sets: Interner,
    sets_before: Vec<Option<SetId>>,
    holders: BTreeMap<u64, Holders>,
}

impl<'a> States<'a> {
    pub fn new(flat: &Flat, table: &'a Table) -> Self {
        let count = table.state_count();
        let (mut predecessors, mut distances) = (vec![Vec::new(); count], vec![None; count]);
        let mut queue: Vec<StateId> =
            flat.grammar.starts().iter().filter_map(|&rule| table.start_state(rule)).collect();
        queue.iter().for_each(|state| distances[state.index()] = Some(0));
        let mut done = 0;
        while done < queue.len() {
            let (state, distance) = (queue[done], distances[queue[done].index()].map(|distance| distance + 1));
            let (shifts, gotos) = (table.shifts(state), table.gotos(state));
            let (predecessors, distances) = (predecessors.as_mut_slice(), distances.as_mut_slice());
            let mut edge = 0;
            while edge < shifts.len() + gotos.len() {
                let target = if edge < shifts.len() { shifts[edge].1 } else { gotos[edge - shifts.len()].1 };
                if distances[target.0 as usize].is_none() {
                    distances[target.0 as usize] = distance;
                    queue.push(target);
                }
                predecessors[target.0 as usize].push(state);
                edge += 1;
            }
            done += 1;
        }
        let (waiting, sets, holders) = (vec![None; count], Interner::new(), BTreeMap::new());
        Self { table, predecessors, distances, waiting, sets, sets_before: Vec::new(), holders }
    }

    /// The items of a state that have this rule after the dot.
    pub fn waiting_for(&mut self, flat: &Flat, state: StateId, rule: SymbolId) -> &[ItemId] {
        let (table, next) = (self.table, flat.next.as_slice());
        let items = self.waiting[state.index()].get_or_insert_with(|| {
            // The items before a goto are the kernel after it, with the dot moved back.
            let mut items = Vec::new();
            for &(rule, target) in table.gotos(state) {
                items.extend(table.kernel_items(target).iter().map(|&item| ItemId(flat.item(item).0 - 1)));
                if table.start_state(rule) == Some(state) {
                    let rule = flat.id(Symbol::Rule(rule));
                    items.extend(flat.start_items.iter().copied().filter(|item| next[item.index()] == rule));
                }
            }
            items
        });
        let items = items.as_slice();
        let (mut start, mut end) = (0, items.len());
        while start < end {
            let middle = (start + end) / 2;
            if next[items[middle].0 as usize].0 < rule.0 { start = middle + 1 } else { end = middle }
        }
        while end < items.len() && next[items[end].0 as usize].0 == rule.0 {
            end += 1;
        }
        &items[start..end]
    }

    pub fn set_of(&mut self, state: StateId) -> SetId {
        SetId::new(self.sets.intern(&[u64::from(state.0)]))
    }

    pub fn members(&self, set: SetId) -> Vec<StateId> {
        self.sets.get(set.index()).iter().map(|&state| StateId(state as u32)).collect()
    }

    /// The states with a transition into a set.
    pub fn before(&mut self, set: SetId, work: &mut usize) -> SetId {
        if let Some(&Some(known)) = self.sets_before.get(set.index()) {
            return known;
        }
        let mut bits = vec![0u64; self.predecessors.len().div_ceil(64)];
        for &state in self.sets.get(set.index()) {
            let predecessors = &self.predecessors[state as usize];
            *work += 1 + predecessors.len() / 4;
            predecessors.iter().for_each(|state| crate::bits::insert(&mut bits, state.index()));
        }
        let states: Vec<u64> = crate::bits::ones(&bits).map(|state| state as u64).collect();
        let before = SetId::new(self.sets.intern(&states));
        self.sets_before.resize(self.sets.len(), None);
        self.sets_before[set.index()] = Some(before);
        before
    }

    /// The states from which these symbols lead to `state`.
    pub fn origins(&mut self, state: StateId, symbols: &[Symbol], work: &mut usize) -> Vec<StateId> {
        let mut set = self.set_of(state);
        for &symbol in symbols.iter().rev() {
            let mut states = self.sets.get(set.index()).to_vec();
            *work += 1 + states.len() / 4;
            states.retain(|&state| self.table.accessing_symbol(StateId(state as u32)) == Some(symbol));
            let entered = SetId::new(self.sets.intern(&states));
            set = self.before(entered, work);
        }
        self.members(set)
    }

    /// The items of a set that have this rule after the dot or, for the top, the kernel items that have any rule there.
    pub fn holders(&mut self, flat: &Flat, set: SetId, rule: SymbolId, work: &mut usize) -> Holders {
        let key = u64::from(set.0) << 32 | u64::from(rule.0);
        if let Some(known) = self.holders.get(&key) {
            return Rc::clone(known);
        }
        let (mut found, mut places) = (Vec::<(ItemId, Vec<u64>)>::new(), vec![0u32; flat.items.len()]);
        let (places, mut kernel) = (places.as_mut_slice(), Vec::new());
        for state in self.members(set) {
            let items = if rule == flat.top {
                let rules = flat.grammar.terminal_count() as u32..flat.top.0;
                kernel.clear();
                kernel.extend(self.table.kernel_items(state).iter().map(|&item| flat.item(item)));
                *work += kernel.len() / 4;
                kernel.retain(|item| rules.contains(&flat.next[item.index()].0));
                &kernel
            } else {
                self.waiting_for(flat, state, rule)
            };
            *work += 1 + items.len() / 6;
            for &item in items {
                if places[item.0 as usize] == 0 {
                    found.push((item, Vec::new()));
                    places[item.0 as usize] = found.len() as u32;
                }
                found.as_mut_slice()[places[item.0 as usize] as usize - 1].1.push(state.0 as u64);
            }
        }
        *work += 4 + 2 * found.len() + places.len() / 256;
        let holders: Holders =
            found.iter().map(|(item, states)| (*item, SetId::new(self.sets.intern(states)))).collect::<Vec<_>>().into();
        self.holders.insert(key, Rc::clone(&holders));
        holders
    }
}
