//! Canonical LR(k) tables, after Knuth, "On the translation of languages from left to right" (1965).
//!
//! Precedence settles a cell by the first terminal of its lookahead. States behind a shift that lost are kept.

use std::collections::{BTreeMap, HashMap};

use super::{ConflictCounts, Lookahead, LrCell, LrTable, MAX_LOOKAHEAD, StateItems};
use crate::automaton::{Augmented, ItemId};
use crate::resolution::Resolution;
use crate::workbench::steps::{Steps, TooLarge};
use crate::{Action, Grammar, Item, ProductionId, RuleId, StateId, Symbol, TerminalId};

/// A step is one string that is made or copied. A string has 16 bytes, so this keeps the table under 200 MB.
const MAX_STEPS: usize = 12_000_000;

/// What handling one set costs beside its strings.
const STEPS_PER_SET: usize = 4;

/// In ascending order, each once.
type Strings = Vec<Lookahead>;

/// In order of item.
type Kernel = Vec<(ItemId, Strings)>;

pub struct CanonicalTable<'a> {
    grammar: &'a Grammar,
    k: usize,
    rows: Vec<Row>,
}

struct Row {
    items: StateItems,
    cells: Vec<LrCell>,
    /// For each conflict with a shift, the first item that would shift.
    shifting: Vec<(Lookahead, Item)>,
    gotos: Vec<(RuleId, StateId)>,
}

impl<'a> CanonicalTable<'a> {
    /// `k` is from 1 to [`MAX_LOOKAHEAD`].
    pub fn build(grammar: &'a Grammar, k: usize) -> Result<Self, TooLarge> {
        Self::build_until(grammar, k, |_| false)
    }

    /// Stops after the first state whose cells `is_enough` is true of. The table is then unfit for parsing.
    pub(crate) fn build_until(
        source: &'a Grammar,
        k: usize,
        is_enough: impl Fn(&[LrCell]) -> bool,
    ) -> Result<Self, TooLarge> {
        assert!((1..=MAX_LOOKAHEAD).contains(&k), "the caller checks k");
        let grammar = &Augmented::new(source);
        let mut sets = Sets { k, steps: Steps(MAX_STEPS) };
        let rests = sets.rest_firsts(grammar)?;
        let mut builder = Builder { grammar, sets, rests, kernels: Vec::new(), numbers: HashMap::new() };
        for &item in &grammar.start_items {
            builder.state_of(vec![(item, vec![Lookahead::EMPTY])]);
        }
        let mut rows: Vec<Row> = Vec::new();
        while rows.len() < builder.kernels.len() && !rows.last().is_some_and(|row| is_enough(&row.cells)) {
            rows.push(builder.row(StateId::new(rows.len()))?);
        }
        Ok(Self { grammar: source, k, rows })
    }

    /// An item that would shift in a cell that has a conflict.
    pub(crate) fn shifting_item(&self, state: StateId, lookahead: Lookahead) -> Option<Item> {
        self.rows[state.index()].shifting.iter().find(|entry| entry.0 == lookahead).map(|entry| entry.1)
    }
}

impl LrTable for CanonicalTable<'_> {
    fn grammar(&self) -> &Grammar {
        self.grammar
    }

    fn lookahead_length(&self) -> usize {
        self.k
    }

    fn state_count(&self) -> usize {
        self.rows.len()
    }

    fn start_state(&self, start: RuleId) -> StateId {
        let number = self.grammar.starts().iter().position(|&other| other == start);
        StateId::new(number.expect("the caller names a start rule"))
    }

    fn actions(&self, state: StateId, lookahead: Lookahead) -> Vec<Action> {
        let cells = &self.rows[state.index()].cells;
        cells
            .binary_search_by_key(&lookahead, |cell| cell.lookahead)
            .map_or(Vec::new(), |place| cells[place].actions.clone())
    }

    fn cells(&self, state: StateId) -> Vec<LrCell> {
        self.rows[state.index()].cells.clone()
    }

    fn gotos(&self, state: StateId) -> &[(RuleId, StateId)] {
        &self.rows[state.index()].gotos
    }

    fn conflict_counts(&self) -> ConflictCounts {
        let mut counts = ConflictCounts::default();
        for cell in self.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.is_conflict()) {
            let shifts = usize::from(!matches!(cell.actions[0], Action::Reduce(_)));
            counts.shift_reduce += shifts;
            counts.reduce_reduce += cell.actions.len() - shifts - 1;
        }
        counts
    }

    fn fork_count(&self) -> usize {
        self.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.is_fork).count()
    }

    fn item_sets(&self) -> Result<Vec<StateItems>, TooLarge> {
        Ok(self.rows.iter().map(|row| row.items.clone()).collect())
    }
}

/// Operations on sets of strings of at most `k` terminals.
struct Sets {
    k: usize,
    steps: Steps,
}

impl Sets {
    fn concatenation(&mut self, left: &[Lookahead], right: &[Lookahead]) -> Result<Strings, TooLarge> {
        self.steps.spend(STEPS_PER_SET + left.len())?;
        let mut strings = Vec::with_capacity(left.len());
        for &string in left {
            if string.len() == self.k {
                strings.push(string);
            } else {
                self.steps.spend(right.len())?;
                strings.extend(right.iter().map(|&rest| string.then(rest, self.k)));
            }
        }
        strings.sort();
        strings.dedup();
        Ok(strings)
    }

    /// Returns the strings that were new.
    fn extend(&mut self, set: &mut Strings, mut more: Strings) -> Result<Strings, TooLarge> {
        more.retain(|string| set.binary_search(string).is_err());
        if !more.is_empty() {
            self.steps.spend(set.len())?;
            set.extend(&more);
            set.sort();
        }
        Ok(more)
    }

    /// For each item, FIRST_k of what is after its dot.
    fn rest_firsts(&mut self, grammar: &Augmented) -> Result<Vec<Strings>, TooLarge> {
        let terminals = grammar.source.terminals().map(|terminal| vec![Lookahead::single(terminal)]);
        let mut of_symbol: Vec<Strings> = terminals.chain(grammar.source.rules().map(|_| Vec::new())).collect();
        let mut rests = vec![vec![Lookahead::EMPTY]; grammar.items.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (item, facts) in grammar.items.iter().enumerate().rev() {
                if facts.next != Augmented::FINISHED {
                    rests[item] = self.concatenation(&of_symbol[facts.next as usize], &rests[item + 1])?;
                }
                if let Some(production) = facts.production.filter(|_| facts.dot == 0) {
                    let owner = grammar.code(Symbol::Rule(grammar.source.rule_of(production)));
                    has_grown |= !self.extend(&mut of_symbol[owner as usize], rests[item].clone())?.is_empty();
                }
            }
        }
        Ok(rests)
    }
}

/// What an item does on one lookahead.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    string: Lookahead,
    /// `None` stands for shifting, or for accepting at the end of input.
    reduction: Option<ProductionId>,
    item: ItemId,
}

struct Builder<'a> {
    grammar: &'a Augmented<'a>,
    sets: Sets,
    rests: Vec<Strings>,
    /// By state. Each is taken when its row is made.
    kernels: Vec<Kernel>,
    numbers: HashMap<Kernel, StateId>,
}

impl Builder<'_> {
    fn state_of(&mut self, kernel: Kernel) -> StateId {
        *self.numbers.entry(kernel).or_insert_with_key(|kernel| {
            self.kernels.push(kernel.clone());
            StateId::new(self.kernels.len() - 1)
        })
    }

    /// The lookaheads of each rule that the kernel predicts, by its code.
    fn closure(&mut self, kernel: &Kernel) -> Result<BTreeMap<u32, Strings>, TooLarge> {
        let mut closure: BTreeMap<u32, Strings> = BTreeMap::new();
        let mut pending: Vec<(&[ItemId], Strings)> =
            kernel.iter().map(|(item, strings)| (std::slice::from_ref(item), strings.clone())).collect();
        while let Some((items, strings)) = pending.pop() {
            for &item in items {
                let next = self.grammar.item(item).next;
                if self.grammar.is_rule(next) {
                    let after = self.sets.concatenation(&self.rests[item.0 as usize + 1], &strings)?;
                    let new = self.sets.extend(closure.entry(next).or_default(), after)?;
                    if !new.is_empty() {
                        pending.push((&self.grammar.initial_items[next as usize], new));
                    }
                }
            }
        }
        Ok(closure)
    }

    fn row(&mut self, state: StateId) -> Result<Row, TooLarge> {
        let grammar = self.grammar;
        let kernel = std::mem::take(&mut self.kernels[state.index()]);
        let closure = self.closure(&kernel)?;
        let predicted = closure
            .iter()
            .flat_map(|(&code, strings)| grammar.initial_items[code as usize].iter().map(move |&item| (item, strings)));
        let mut all: Vec<(ItemId, &Strings)> = kernel.iter().map(|(item, set)| (*item, set)).chain(predicted).collect();
        all.sort_by_key(|entry| entry.0);

        let mut successors: BTreeMap<u32, Kernel> = BTreeMap::new();
        let mut moves: Vec<Move> = Vec::new();
        for (item, strings) in all {
            self.sets.steps.spend(STEPS_PER_SET + 2 * strings.len())?;
            let facts = grammar.item(item);
            if facts.next == Augmented::FINISHED {
                moves.extend(strings.iter().map(|&string| Move { string, reduction: facts.production, item }));
                continue;
            }
            if !grammar.is_rule(facts.next) {
                let shifted = self.sets.concatenation(&self.rests[item.0 as usize], strings)?;
                moves.extend(shifted.into_iter().map(|string| Move { string, reduction: None, item }));
            }
            if facts.next != TerminalId::END.0 {
                successors.entry(facts.next).or_default().push((ItemId(item.0 + 1), strings.clone()));
            }
        }
        let targets: BTreeMap<Symbol, StateId> =
            successors.into_iter().map(|(code, kernel)| (grammar.symbol(code), self.state_of(kernel))).collect();
        moves.sort();
        moves.dedup_by_key(|one| (one.string, one.reduction));
        self.sets.steps.spend(2 * moves.len())?;
        let by_cell = || moves.chunk_by(|a, b| a.string == b.string);
        let cells = by_cell().filter_map(|moves| settle(&grammar.source, state, moves, &targets)).collect();
        let shifting = by_cell().filter(|moves| moves.len() > 1 && moves[0].reduction.is_none()).filter_map(|moves| {
            let facts = grammar.item(moves[0].item);
            Some((moves[0].string, Item { production: facts.production?, dot: facts.dot as usize }))
        });
        let gotos = targets.iter().filter_map(|(symbol, &target)| Some((symbol.as_rule()?, target)));

        let mut items = StateItems::default();
        kernel.into_iter().for_each(|(item, strings)| items.add_kernel(grammar, item, strings));
        closure.into_iter().for_each(|(code, strings)| items.add_closure(grammar, code, strings));
        Ok(Row { items, cells, shifting: shifting.collect(), gotos: gotos.collect() })
    }
}

/// The cell of the moves on one lookahead, unless non-associativity makes it an error.
fn settle(grammar: &Grammar, state: StateId, moves: &[Move], targets: &BTreeMap<Symbol, StateId>) -> Option<LrCell> {
    let (lookahead, has_shift) = (moves[0].string, moves[0].reduction.is_none());
    let (terminal, reductions) = (lookahead.first(), moves.iter().filter_map(|one| one.reduction).collect());
    let left = Resolution::new(state, terminal, has_shift, reductions).settle(grammar);
    let shift =
        left.shift.then(|| targets.get(&Symbol::Terminal(terminal)).map_or(Action::Accept, |&to| Action::Shift(to)));
    let actions = shift.into_iter().chain(left.reductions.into_iter().map(Action::Reduce)).collect();
    (!left.error).then_some(LrCell::new(grammar, lookahead, actions))
}
