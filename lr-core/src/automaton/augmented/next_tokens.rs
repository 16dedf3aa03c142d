//! What the next token can be at each item of a grammar that has restrictions.
//!
//! These sets take the place of FIRST and of nullability, which both depend on the restrictions in the way. Where a
//! restriction names the line break, each terminal has a *twin*: the same terminal after a line break. The twins fill
//! the upper half of every set.

use std::collections::{BTreeSet, VecDeque};

use super::{Augmented, ItemId};
use crate::bits::{self, BitMatrix};
use crate::grammar::Restriction;
use crate::limit::{Budget, LimitError, Work};

/// Three sets for each item.
pub(crate) struct NextTokens {
    /// The terminals that the restriction at the dot allows.
    allowed: BitMatrix,
    /// Those with which the rest can begin.
    first: BitMatrix,
    /// Those before which the rest can derive nothing.
    passes: BitMatrix,
    /// For each symbol code, those with which it can begin.
    first_of_symbol: BitMatrix,
    /// For each symbol code, those before which it can derive nothing.
    passes_of_symbol: BitMatrix,
}

impl NextTokens {
    /// The grammar has no copies yet. Its items are solved to a least fixed point, from the last symbol backwards.
    pub fn new(grammar: &Augmented, budget: &Budget) -> Result<Self, LimitError> {
        let rows = 3 * grammar.items.len() + 2 * grammar.symbol_count();
        budget.spend(Work::Lookaheads, rows.saturating_mul(2 * grammar.set_width()))?;
        let by_item = || BitMatrix::new(grammar.items.len(), grammar.terminal_count);
        let by_symbol = || BitMatrix::new(grammar.symbol_count(), grammar.terminal_count);
        let (allowed, first_of_symbol, passes_of_symbol) = (allowed(grammar), by_symbol(), by_symbol());
        let mut sets = Self { allowed, first: by_item(), passes: by_item(), first_of_symbol, passes_of_symbol };
        for terminal in grammar.source.terminals() {
            grammar.insert_with_twin(sets.first_of_symbol.row_mut(terminal.index()), terminal.0);
        }

        // Only the left corners of a production have a part in the sets of its rule.
        let mut corner_of = vec![Vec::new(); grammar.symbol_count()];
        let mut pending = VecDeque::new();
        for (rule, initial_items) in grammar.initial_items.iter().enumerate().rev() {
            for &initial in initial_items {
                let mut last = initial.0 as usize;
                while grammar.is_rule(grammar.items[last].next) && grammar.nullable[grammar.items[last].next as usize] {
                    last += 1;
                }
                let corners = (rule, initial.0 as usize, last);
                for facts in grammar.items[corners.1..=last].iter().filter(|facts| grammar.is_rule(facts.next)) {
                    corner_of[facts.next as usize].push(corners);
                }
                pending.push_back(corners);
            }
        }
        let mut is_done = vec![false; grammar.items.len()];
        while let Some((rule, initial, last)) = pending.pop_front() {
            budget.spend(Work::Lookaheads, (last + 2 - initial) * (16 + 4 * grammar.set_width()))?;
            is_done[initial] = true;
            (initial..=last).rev().for_each(|item| sets.solve(grammar, item));
            let (first, passes) = (sets.first.row(initial), sets.passes.row(initial));
            if !bits::is_subset(first, sets.first_of_symbol.row(rule))
                || !bits::is_subset(passes, sets.passes_of_symbol.row(rule))
            {
                bits::union(sets.first_of_symbol.row_mut(rule), first);
                bits::union(sets.passes_of_symbol.row_mut(rule), passes);
                pending.extend(corner_of[rule].iter().filter(|user| std::mem::take(&mut is_done[user.1])));
            }
        }
        (0..grammar.items.len()).rev().for_each(|item| sets.solve(grammar, item));
        Ok(sets)
    }

    /// Finds the sets of an item from those of its symbol and of the item after it.
    fn solve(&mut self, grammar: &Augmented, item: usize) {
        let (allowed, next) = (self.allowed.row(item), grammar.items[item].next);
        if next == Augmented::FINISHED {
            return self.passes.row_mut(item).copy_from_slice(allowed);
        }
        let (begins, vanishes) = (self.first_of_symbol.row(next as usize), self.passes_of_symbol.row(next as usize));
        let (first, later_first) = self.first.row_and_next(item);
        let (passes, later_passes) = self.passes.row_and_next(item);
        let mut word = 0;
        while word < allowed.len() {
            first[word] = allowed[word] & (begins[word] | vanishes[word] & later_first[word]);
            passes[word] = allowed[word] & vanishes[word] & later_passes[word];
            word += 1;
        }
    }

    /// Gives the next new item the sets of this one.
    pub fn copy(&mut self, item: ItemId) {
        for sets in [&mut self.allowed, &mut self.first, &mut self.passes] {
            sets.push_copy(item.0 as usize);
        }
    }

    pub fn allowed(&self, item: ItemId) -> &[u64] {
        self.allowed.row(item.0 as usize)
    }

    pub fn first(&self, item: ItemId) -> &[u64] {
        self.first.row(item.0 as usize)
    }

    pub fn passes(&self, item: ItemId) -> &[u64] {
        self.passes.row(item.0 as usize)
    }

    /// Whether the item can go on before any of these terminals.
    pub fn is_live(&self, item: ItemId, terminals: &[u64]) -> bool {
        bits::intersects(self.first(item), terminals) || bits::intersects(self.passes(item), terminals)
    }

    /// The terminals that can be next where a rule begins.
    pub fn at_start_of(&self, rule: u32) -> Vec<u64> {
        let mut terminals = self.first_of_symbol.row(rule as usize).to_vec();
        bits::union(&mut terminals, self.passes_of_symbol.row(rule as usize));
        terminals
    }

    /// Sorts the terminals into classes whose members pass through the same items.
    pub fn classes(&self, grammar: &Augmented) -> Vec<Vec<u64>> {
        let masked = (0..grammar.items.len()).filter(|&item| grammar.items[item].is_masked);
        let masks: BTreeSet<&[u64]> = masked.map(|item| self.passes.row(item)).collect();
        let mut classes = vec![grammar.all_terminals.clone()];
        masks.into_iter().for_each(|mask| bits::refine(&mut classes, mask));
        classes
    }
}

fn allowed(grammar: &Augmented) -> BitMatrix {
    let mut allowed = BitMatrix::new(0, grammar.terminal_count);
    for facts in &grammar.items {
        let Some(production) = facts.production.filter(|_| facts.is_restricted) else {
            allowed.push_row(&grammar.all_terminals);
            continue;
        };
        let mut forbidden = vec![0; grammar.set_width()];
        let is_here = |restriction: &&Restriction| restriction.position == facts.dot as usize;
        for restriction in grammar.source.restrictions(production).iter().filter(is_here) {
            restriction.terminals.iter().for_each(|terminal| grammar.insert_with_twin(&mut forbidden, terminal.0));
            if restriction.line_break {
                forbidden[grammar.set_width() / 2..].fill(u64::MAX);
            }
        }
        let mut row = grammar.all_terminals.clone();
        bits::subtract(&mut row, &forbidden);
        allowed.push_row(&row);
    }
    allowed
}
