//! The edit distance from every stretch of the input to every symbol and every beginning of a production.
//!
//! The problem is that of Aho and Peterson, "A minimum distance error-correcting parser for context-free languages"
//! (1972). Stretches are filled from short to long. Within one, entries depend on each other through symbols that are
//! inserted whole, so they are settled by Dijkstra's algorithm. The time is cubic in the length of the input.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{CorrectionError, Edit};
use crate::automaton::Augmented;
use crate::shortest::Shortest;
use crate::{Grammar, RuleId, Symbol, TerminalId};

/// The time is cubic, and the steps are checked before any is taken, so a long input is refused at once.
const MAX_INPUT: usize = 100;
const MAX_STEPS: usize = 200_000_000;
/// What settling a node of a stretch costs, beside trying each split.
const STEPS_PER_ENTRY: usize = 20;

/// Every cost from here on counts as this one, so that sums fit 16 bits.
const TOO_MANY: u16 = 1_000;

#[derive(Clone, Copy)]
struct Entry {
    cost: u16,
    /// For a rule, its production. For an item, the position at which the symbol before the dot starts.
    choice: u16,
}

/// A *node* is a symbol's code, or the number of symbols plus an item.
pub(super) struct Chart<'a> {
    grammar: Augmented<'a>,
    input: &'a [TerminalId],
    shortest: Shortest,
    final_items: Vec<usize>,
    /// For each symbol, the items that have it after the dot.
    users: Vec<Vec<usize>>,
    /// By the start of the stretch, its length and the node.
    entries: Vec<Vec<Vec<Entry>>>,
}

impl<'a> Chart<'a> {
    pub fn new(
        source: &'a Grammar,
        input: &'a [TerminalId],
        avoided: Option<TerminalId>,
    ) -> Result<Self, CorrectionError> {
        let grammar = Augmented::new(source);
        let nodes = grammar.symbol_count() + grammar.items.len();
        let fits = |length: &usize| {
            let (stretches, mean_splits) = (length * (length + 1) / 2, length / 3);
            nodes.saturating_mul(stretches * (mean_splits + STEPS_PER_ENTRY)) <= MAX_STEPS
        };
        let longest = (0..=MAX_INPUT).rfind(fits).unwrap_or(0);
        if input.len() > longest {
            return Err(CorrectionError::InputTooLong(longest));
        }
        let mut users = vec![Vec::new(); grammar.symbol_count()];
        for (item, facts) in grammar.items.iter().enumerate().filter(|(_, facts)| facts.next != Augmented::FINISHED) {
            users[facts.next as usize].push(item);
        }
        let final_items = grammar.final_items().iter().map(|item| item.0 as usize).collect();
        let (shortest, entries) = (Shortest::new(source, avoided), vec![Vec::new(); input.len() + 1]);
        let mut chart = Self { grammar, input, shortest, final_items, users, entries };
        for length in 0..=input.len() {
            for start in 0..=input.len() - length {
                let row = if length == 0 { chart.empty_row(start) } else { chart.row(start, start + length) };
                chart.entries[start].push(row);
            }
        }
        Ok(chart)
    }

    /// The fewest edits that make the input a sentence of `start`.
    pub fn edits(&self, start: RuleId) -> Result<Vec<Edit>, CorrectionError> {
        let (grammar, symbols) = (&self.grammar, self.grammar.symbol_count());
        let root = grammar.code(Symbol::Rule(start)) as usize;
        if self.entries[0][self.input.len()][root].cost == TOO_MANY {
            return Err(CorrectionError::NeedsAtLeast(TOO_MANY.into()));
        }
        let (mut edits, mut pending) = (Vec::new(), vec![(root, 0, self.input.len())]);
        while let Some((node, from, to)) = pending.pop() {
            let Entry { cost, choice } = self.entries[from][to - from][node];
            let choice = usize::from(choice);
            if cost == 0 {
                continue;
            }
            match node.checked_sub(symbols) {
                None if node < grammar.terminal_count => edits.extend(self.leaf(TerminalId::new(node), from, to)),
                None => pending.push((symbols + self.final_items[choice], from, to)),
                Some(item) if grammar.items[item].dot == 0 => edits.extend((from..to).map(Edit::Delete)),
                Some(item) => {
                    pending.extend([(grammar.items[item - 1].next as usize, choice, to), (node - 1, from, choice)])
                }
            }
        }
        Ok(edits)
    }

    /// The edits that leave one terminal of a stretch.
    fn leaf(&self, terminal: TerminalId, from: usize, to: usize) -> Vec<Edit> {
        match (from..to).find(|&position| self.input[position] == terminal) {
            Some(kept) => (from..to).filter(|&position| position != kept).map(Edit::Delete).collect(),
            None if from == to => vec![Edit::Insert(from, terminal)],
            None => [Edit::Replace(from, terminal)].into_iter().chain((from + 1..to).map(Edit::Delete)).collect(),
        }
    }

    /// In an empty stretch, each node costs the insertion of its shortest string.
    fn empty_row(&self, position: usize) -> Vec<Entry> {
        let mut row = Vec::new();
        for symbol in (0..self.grammar.symbol_count()).map(|code| self.grammar.symbol(code as u32)) {
            let cost =
                self.shortest.symbol_length(symbol).map_or(TOO_MANY, |length| length.min(TOO_MANY.into()) as u16);
            let production = symbol.as_rule().and_then(|rule| self.shortest.production(rule));
            row.push(Entry { cost, choice: production.map_or(0, |production| production.0 as u16) });
        }
        let mut cost = 0;
        for facts in &self.grammar.items {
            row.push(Entry { cost, choice: position as u16 });
            cost =
                if facts.next == Augmented::FINISHED { 0 } else { TOO_MANY.min(cost + row[facts.next as usize].cost) };
        }
        row
    }

    /// What each node costs if no single symbol of it takes the whole stretch.
    fn seeds(&self, from: usize, to: usize) -> Vec<Entry> {
        let (items, symbols, length) = (&self.grammar.items[..], self.grammar.symbol_count(), (to - from) as u16);
        let mut row = vec![Entry { cost: TOO_MANY, choice: 0 }; symbols + items.len()];
        let is_insertable = |&terminal: &TerminalId| self.shortest.symbol_length(Symbol::Terminal(terminal)).is_some();
        for terminal in self.grammar.source.terminals().filter(is_insertable) {
            row[terminal.index()].cost = length;
        }
        self.input[from..to].iter().for_each(|terminal| row[terminal.index()].cost = length - 1);
        for (entry, _) in row[symbols..].iter_mut().zip(items).filter(|(_, facts)| facts.dot == 0) {
            entry.cost = length;
        }
        for middle in from + 1..to {
            let (before, after) =
                (&self.entries[from][middle - from][symbols..], &self.entries[middle][to - middle][..]);
            // Written out, because this loop takes nearly all the time and often runs unoptimised.
            let (row, mut item) = (&mut row[symbols..], 0);
            while item < items.len() {
                let next = items[item].next;
                if next != Augmented::FINISHED && before[item].cost + after[next as usize].cost < row[item + 1].cost {
                    row[item + 1] =
                        Entry { cost: before[item].cost + after[next as usize].cost, choice: middle as u16 };
                }
                item += 1;
            }
        }
        row
    }

    fn row(&self, from: usize, to: usize) -> Vec<Entry> {
        let (grammar, symbols, empty) = (&self.grammar, self.grammar.symbol_count(), &self.entries[from][0]);
        let mut row = self.seeds(from, to);
        let mut queue: BinaryHeap<Reverse<(u16, usize)>> =
            row.iter().enumerate().map(|(node, entry)| Reverse((entry.cost, node))).collect();
        while let Some(Reverse((cost, node))) = queue.pop() {
            if cost > row[node].cost {
                continue;
            }
            let mut offer = |target: usize, extra: u16, choice: usize| {
                if cost + extra < row[target].cost {
                    row[target] = Entry { cost: cost + extra, choice: choice as u16 };
                    queue.push(Reverse((cost + extra, target)));
                }
            };
            match node.checked_sub(symbols).map(|item| grammar.items[item]) {
                None => {
                    self.users[node]
                        .iter()
                        .for_each(|item| offer(symbols + item + 1, empty[symbols + item].cost, from));
                }
                Some(facts) if facts.next != Augmented::FINISHED => {
                    offer(node + 1, empty[facts.next as usize].cost, to)
                }
                Some(facts) => {
                    if let Some(production) = facts.production {
                        let rule = grammar.code(Symbol::Rule(grammar.source.rule_of(production)));
                        offer(rule as usize, 0, production.index());
                    }
                }
            }
        }
        row
    }
}
