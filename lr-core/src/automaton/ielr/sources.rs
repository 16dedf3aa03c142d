//! Where the lookaheads of a core's items come from: the paper's `always_follows` and `follow_kernel_items`.
//!
//! Few transitions are ever asked about, so each is worked out on first use. What is said of a source holds for
//! one class of terminals.

use crate::automaton::lalr::Lalr;
use crate::automaton::{Augmented, Automaton, ItemId};
use crate::bits;
use crate::limit::{Budget, LimitError, Work};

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
    /// For each transition on a rule, by its row in `lalr`, and for each class.
    follows: Vec<Option<Box<Follows>>>,
    /// For each symbol code, the place in `follows` of the last search that came to it.
    visited_by: Vec<usize>,
}

impl<'a> Sources<'a> {
    pub fn new(grammar: &'a Augmented, lr0: &'a Automaton, lalr: &'a Lalr, budget: &'a Budget) -> Self {
        let follows: Vec<_> = std::iter::repeat_with(|| None).take(lalr.goto_count() * grammar.classes.len()).collect();
        Self { grammar, lr0, lalr, budget, follows, visited_by: vec![usize::MAX; grammar.symbol_count()] }
    }

    pub fn classes(&self) -> &'a [Vec<u64>] {
        &self.grammar.classes
    }

    /// The source of an item that the core has.
    pub fn of(&mut self, number: usize, item: ItemId, class: usize) -> Result<Source<'_>, LimitError> {
        let (grammar, core) = (self.grammar, &self.lr0.cores[number]);
        let facts = grammar.item(item);
        let (Some(production), 0) = (facts.production, facts.dot) else {
            return Ok(Source::Kernel(core.place_of(item)));
        };
        let rule = grammar.owner(production);
        let row = self.lalr.goto_row(number, core.transition_on(rule) - core.shift_count);
        let place = row * grammar.classes.len() + class;
        let follows = match self.follows[place].take() {
            Some(known) => known,
            None => Box::new(self.search(number, rule, class, place)?),
        };
        let Follows { always, inherited } = &**self.follows[place].insert(follows);
        Ok(Source::Closure { always, sometimes: self.lalr.lookaheads.sets.row(row), inherited })
    }

    /// Walks from a rule of the closure to all those that it can end.
    fn search(&mut self, number: usize, rule: u32, class: usize, place: usize) -> Result<Follows, LimitError> {
        let (grammar, core, targets) = (self.grammar, &self.lr0.cores[number], &self.lr0.states[number].targets);
        let (mut always, mut inherited) = (vec![0; grammar.set_width()], Vec::new());
        let mut pending = vec![rule];
        self.visited_by[rule as usize] = place;
        while let Some(rule) = pending.pop() {
            let target = targets[core.transition_on(rule)].index();
            let after = self.lr0.cores[target].kernel.as_slice();
            self.budget.spend(Work::Splitting, 8 + always.len() + 2 * after.len())?;
            bits::union(&mut always, self.lalr.read.row(target));
            for &item in after {
                if !grammar.passes(item, class) {
                    continue;
                }
                let facts = grammar.item(item);
                if let (Some(production), 1) = (facts.production, facts.dot) {
                    let wrapper = grammar.owner(production);
                    if std::mem::replace(&mut self.visited_by[wrapper as usize], place) != place {
                        pending.push(wrapper);
                    }
                } else {
                    inherited.push(core.place_of(ItemId(item.0 - 1)) as u64);
                }
            }
        }
        Ok(Follows { always, inherited })
    }
}
