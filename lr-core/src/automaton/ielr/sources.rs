//! Where the lookaheads of a core's items come from: the paper's `always_follows` and `follow_kernel_items`.
//!
//! Few transitions are ever asked about, so each is worked out on first use.

use crate::automaton::lalr::Lalr;
use crate::automaton::{Augmented, Automaton, ItemId};
use crate::limit::{Budget, LimitError, Work};
use crate::{Symbol, bits};

/// The origin of one item's lookaheads.
pub(super) enum Source<'a> {
    /// It is the kernel item at this place.
    Kernel(usize),
    Closure {
        /// The terminals that it has in every state of the core.
        always: &'a [u64],
        /// The terminals that it has in some state of the core.
        sometimes: &'a [u64],
        /// The places of the kernel items whose lookaheads it has too.
        inherited: &'a [u64],
    },
}

struct Follows {
    always: Vec<u64>,
    inherited: Vec<u64>,
}

pub(super) struct Sources<'a> {
    grammar: &'a Augmented<'a>,
    lr0: &'a Automaton,
    lalr: &'a Lalr,
    budget: &'a Budget,
    /// For each symbol code `A`, the rules `B` with a production `B -> A rest` whose rest is nullable.
    wrappers: Vec<Vec<u32>>,
    /// For each transition on a rule, by its row in `lalr`.
    follows: Vec<Option<Box<Follows>>>,
    /// For each symbol code, the row of the last search that came to it.
    visited_by: Vec<usize>,
}

impl<'a> Sources<'a> {
    pub fn new(grammar: &'a Augmented, lr0: &'a Automaton, lalr: &'a Lalr, budget: &'a Budget) -> Self {
        let mut wrappers = vec![Vec::new(); grammar.symbol_count()];
        for (owner, items) in grammar.initial_items.iter().enumerate() {
            for &item in items {
                if let Some(rule) = ending_rule(grammar, item) {
                    wrappers[rule as usize].push(owner as u32);
                }
            }
        }
        let follows: Vec<_> = std::iter::repeat_with(|| None).take(lalr.goto_count()).collect();
        Self { grammar, lr0, lalr, budget, wrappers, follows, visited_by: vec![usize::MAX; grammar.symbol_count()] }
    }

    /// The source of an item that the core has.
    pub fn of(&mut self, number: usize, item: ItemId) -> Result<Source<'_>, LimitError> {
        let (grammar, core) = (self.grammar, &self.lr0.cores[number]);
        let facts = grammar.item(item);
        let (Some(production), 0) = (facts.production, facts.dot) else {
            return Ok(Source::Kernel(core.place_of(item)));
        };
        let rule = grammar.code(Symbol::Rule(grammar.source.rule_of(production)));
        let row = self.lalr.goto_row(number, core.transition_on(rule) - core.shift_count);
        let follows = match self.follows[row].take() {
            Some(known) => known,
            None => Box::new(self.search(number, rule, row)?),
        };
        let Follows { always, inherited } = &**self.follows[row].insert(follows);
        Ok(Source::Closure { always, sometimes: self.lalr.lookaheads.sets.row(row), inherited })
    }

    /// Walks from a rule of the closure to all those that it can end.
    fn search(&mut self, number: usize, rule: u32, row: usize) -> Result<Follows, LimitError> {
        let (core, targets) = (&self.lr0.cores[number], &self.lr0.states[number].targets);
        let mut always = vec![0; self.grammar.set_width()];
        let mut pending = vec![rule];
        self.visited_by[rule as usize] = row;
        while let Some(rule) = pending.pop() {
            let transition = core.transition_on(rule);
            if core.symbols[transition] != rule {
                continue;
            }
            let wrappers = &self.wrappers[rule as usize];
            self.budget.spend(Work::Splitting, 8 + always.len() + 4 * wrappers.len())?;
            bits::union(&mut always, self.lalr.read.row(targets[transition].index()));
            for &wrapper in wrappers {
                if std::mem::replace(&mut self.visited_by[wrapper as usize], row) != row {
                    pending.push(wrapper);
                }
            }
        }
        self.budget.spend(Work::Splitting, 2 * core.kernel.len())?;
        let is_visited =
            |item| ending_rule(self.grammar, item).is_some_and(|rule| self.visited_by[rule as usize] == row);
        let inherited = (0..core.kernel.len()).filter(|&place| is_visited(core.kernel[place]));
        Ok(Follows { always, inherited: inherited.map(|place| place as u64).collect() })
    }
}

/// The rule after the dot, if the production can end with it.
fn ending_rule(grammar: &Augmented, item: ItemId) -> Option<u32> {
    let next = grammar.item(item).next;
    (grammar.is_rule(next) && grammar.item(ItemId(item.0 + 1)).rest_is_nullable).then_some(next)
}
