//! FIRST, FOLLOW and the canonical LR(1) collection straight from their definitions, by iterating to a fixed point.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

use super::earley::productive;

/// A set of terminals, in which `None` is the empty string.
pub type First = BTreeSet<Option<TerminalId>>;

/// A production, or for the augmented one its start rule; the dot; and one lookahead.
type Item = (Result<ProductionId, RuleId>, usize, TerminalId);

pub struct Naive<'a> {
    grammar: &'a Grammar,
    productive: BTreeSet<ProductionId>,
    pub first: Vec<First>,
}

impl<'a> Naive<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let first = vec![First::new(); grammar.rule_count()];
        let mut this = Self { grammar, productive: productive(grammar), first };
        loop {
            let mut next = this.first.clone();
            for &production in &this.productive {
                next[grammar.rule_of(production).index()].extend(this.first_of(grammar.symbols(production), None));
            }
            if next == this.first {
                return this;
            }
            this.first = next;
        }
    }

    fn first_of(&self, symbols: &[Symbol], then: Option<TerminalId>) -> First {
        let mut first = First::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => _ = first.insert(Some(terminal)),
                Symbol::Rule(rule) => first.extend(&self.first[rule.index()]),
            }
            if !first.remove(&None) {
                return first;
            }
        }
        first.insert(then);
        first
    }

    /// Each rule with each terminal that can follow it.
    pub fn follow(&self) -> BTreeSet<(RuleId, TerminalId)> {
        let mut pending: Vec<_> = self.grammar.starts().iter().map(|&start| (start, TerminalId::END)).collect();
        let mut follow = BTreeSet::new();
        while let Some((rule, then)) = pending.pop() {
            if follow.insert((rule, then)) {
                for production in self.productions_of(rule) {
                    let symbols = self.grammar.symbols(production);
                    for (position, &symbol) in symbols.iter().enumerate() {
                        if let Symbol::Rule(inner) = symbol {
                            let after = self.first_of(&symbols[position + 1..], Some(then));
                            pending.extend(after.into_iter().flatten().map(|terminal| (inner, terminal)));
                        }
                    }
                }
            }
        }
        follow
    }

    /// The states, shift/reduce conflicts and reduce/reduce conflicts of canonical LR(1), precedence aside.
    pub fn canonical_figures(&self) -> [usize; 3] {
        let starts = self.grammar.starts().iter();
        let mut pending: Vec<Vec<Item>> = starts.map(|&start| vec![(Err(start), 0, TerminalId::END)]).collect();
        let mut kernels = BTreeSet::new();
        let (mut shift_reduce, mut reduce_reduce) = (0, 0);
        while let Some(kernel) = pending.pop() {
            if !kernels.insert(kernel.clone()) {
                continue;
            }
            let mut successors: BTreeMap<Symbol, Vec<Item>> = BTreeMap::new();
            let mut reductions: BTreeMap<TerminalId, usize> = BTreeMap::new();
            let mut accepts = false;
            for item @ (production, dot, lookahead) in self.close(kernel) {
                match self.rest(item).first() {
                    Some(&symbol) => successors.entry(symbol).or_default().push((production, dot + 1, lookahead)),
                    None if production.is_ok() => *reductions.entry(lookahead).or_default() += 1,
                    None => accepts = true,
                }
            }
            for (terminal, count) in reductions {
                let shifts = successors.contains_key(&Symbol::Terminal(terminal));
                shift_reduce += usize::from(shifts || (accepts && terminal == TerminalId::END));
                reduce_reduce += count - 1;
            }
            pending.extend(successors.into_values());
        }
        [kernels.len(), shift_reduce, reduce_reduce]
    }

    fn productions_of(&self, rule: RuleId) -> impl Iterator<Item = ProductionId> {
        self.grammar.productions_of(rule).iter().copied().filter(|production| self.productive.contains(production))
    }

    fn rest(&self, (production, dot, _): Item) -> Vec<Symbol> {
        match production {
            Ok(production) => self.grammar.symbols(production)[dot..].to_vec(),
            Err(start) => [Symbol::Rule(start)][dot..].to_vec(),
        }
    }

    fn close(&self, mut pending: Vec<Item>) -> BTreeSet<Item> {
        let mut items = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if items.insert(item)
                && let [Symbol::Rule(rule), after @ ..] = &self.rest(item)[..]
            {
                for lookahead in self.first_of(after, Some(item.2)).into_iter().flatten() {
                    pending.extend(self.productions_of(*rule).map(|production| (Ok(production), 0, lookahead)));
                }
            }
        }
        items
    }
}
