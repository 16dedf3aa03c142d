//! The automaton read backwards, a state or a set of states at a time. It has no shift that precedence removed.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::indexed_grammar::{IndexedGrammar, ItemId, SymbolId};
use crate::ids::define_id;
use crate::interner::Interner;
use crate::{StateId, Symbol, Table};

define_id! {
    /// A set of states.
    SetId
}

/// Items, each with those states of some set that have it.
pub(super) type ItemStates = Rc<[(ItemId, SetId)]>;

pub(super) struct ReverseAutomaton<'a> {
    pub table: &'a Table,
    /// For each state, in order of distance from a start state. Only a start state, or one that is cut off, has none.
    pub predecessors: Vec<Vec<StateId>>,
    /// For each state, the length of the shortest path to it, if there is any.
    pub distances: Vec<Option<u32>>,
    /// For each state, its items that have a rule after the dot, in order of that rule.
    waiting: Vec<Option<Vec<ItemId>>>,
    sets: Interner,
    sets_before: Vec<Option<SetId>>,
    item_states: BTreeMap<u64, ItemStates>,
}

impl<'a> ReverseAutomaton<'a> {
    pub fn new(indexed: &IndexedGrammar, table: &'a Table) -> Self {
        let count = table.state_count();
        let (mut predecessors, mut distances) = (vec![Vec::new(); count], vec![None; count]);
        let mut queue: Vec<StateId> =
            indexed.grammar.starts().iter().filter_map(|&rule| table.start_state(rule)).collect();
        queue.iter().for_each(|state| distances[state.index()] = Some(0));
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            let (first_new, distance) = (queue.len(), distances[state.index()].map(|distance| distance + 1));
            for target in table.successors(state) {
                if distances[target.index()].is_none() {
                    distances[target.index()] = distance;
                    queue.push(target);
                }
                predecessors[target.index()].push(state);
            }
            // Of two paths that are as long, examples take that of the earlier state.
            let terminal = |&state: &StateId| table.accessing_symbol(state).and_then(|symbol| symbol.as_terminal());
            queue[first_new..].sort_by_key(|state| terminal(state).map_or(0, |own| indexed.oddness[own.index()]));
            done += 1;
        }
        let (waiting, sets, item_states) = (vec![None; count], Interner::new(), BTreeMap::new());
        Self { table, predecessors, distances, waiting, sets, sets_before: Vec::new(), item_states }
    }

    /// The items of a state that have this rule after the dot.
    pub fn waiting_for(&mut self, indexed: &IndexedGrammar, state: StateId, rule: SymbolId) -> &[ItemId] {
        let (table, next) = (self.table, indexed.next.as_slice());
        let items = self.waiting[state.index()].get_or_insert_with(|| {
            // The items before a goto are the kernel after it, with the dot moved back.
            let mut items = Vec::new();
            for &(rule, target) in table.gotos(state) {
                items.extend(table.kernel_items(target).iter().map(|&item| ItemId(indexed.item(item).0 - 1)));
                let rule = indexed.grammar.original_rule(rule);
                if table.start_state(rule) == Some(state) {
                    let rule = indexed.id(Symbol::Rule(rule));
                    items.extend(indexed.start_items.iter().copied().filter(|item| next[item.index()] == rule));
                }
            }
            if table.gotos(state).last().is_some_and(|&(rule, _)| indexed.grammar.original_rule(rule) != rule) {
                items.sort_by_key(|item| (next[item.index()], *item));
                items.dedup();
            }
            items
        });
        let start = items.partition_point(|item| next[item.index()].0 < rule.0);
        let count = items[start..].iter().take_while(|item| next[item.index()] == rule).count();
        &items[start..start + count]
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
    pub fn item_states(
        &mut self,
        indexed: &IndexedGrammar,
        set: SetId,
        rule: SymbolId,
        work: &mut usize,
    ) -> ItemStates {
        let key = u64::from(set.0) << 32 | u64::from(rule.0);
        if let Some(known) = self.item_states.get(&key) {
            return Rc::clone(known);
        }
        let (mut found, mut places) = (Vec::<(ItemId, Vec<u64>)>::new(), vec![0u32; indexed.items.len()]);
        let (places, mut kernel) = (places.as_mut_slice(), Vec::new());
        for state in self.members(set) {
            let items = if rule == indexed.top {
                let rules = indexed.grammar.terminal_count() as u32..indexed.top.0;
                kernel.clear();
                kernel.extend(self.table.kernel_items(state).iter().map(|&item| indexed.item(item)));
                *work += kernel.len() / 4;
                kernel.retain(|item| rules.contains(&indexed.next[item.index()].0));
                &kernel
            } else {
                self.waiting_for(indexed, state, rule)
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
        let item_states: ItemStates =
            found.iter().map(|(item, states)| (*item, SetId::new(self.sets.intern(states)))).collect();
        self.item_states.insert(key, Rc::clone(&item_states));
        item_states
    }
}
