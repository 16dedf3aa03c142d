//! The grammar in the flat form that the constructions read.
//!
//! Each start rule `S` gains a production `-> S END`. Productions that derive no string of terminals are left out, as
//! Bison does. A symbol is a *code*: a terminal's index, or the number of terminals plus a rule's index.

use crate::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// A production with a dot in it. Moving the dot over a symbol adds one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub u32);

#[derive(Clone, Copy)]
pub(crate) struct ItemFacts {
    /// The code of the symbol after the dot, or `Augmented::FINISHED`.
    pub next: u32,
    /// `None` in the production added for a start rule.
    pub production: Option<ProductionId>,
    pub dot: u32,
    /// Whether all that is after the dot derives the empty string.
    pub rest_is_nullable: bool,
}

pub(crate) struct Augmented<'g> {
    pub source: &'g Grammar,
    pub terminal_count: usize,
    /// Indexed by `ItemId`. Items of earlier productions come first.
    pub items: Vec<ItemFacts>,
    /// For each symbol code, the first item of each of its productions.
    pub initial_items: Vec<Vec<ItemId>>,
    /// For each symbol code, whether it derives the empty string.
    pub nullable: Vec<bool>,
    /// The item `-> . S END` of each start rule.
    pub start_items: Vec<ItemId>,
}

impl<'g> Augmented<'g> {
    /// What stands after the dot at the end of a production.
    pub const FINISHED: u32 = u32::MAX;

    pub fn new(source: &'g Grammar) -> Self {
        let terminal_count = source.terminal_count();
        let mut nullable = vec![false; terminal_count];
        nullable.extend(source.nullable_rules());
        let initial_items = vec![Vec::new(); nullable.len()];
        let mut this =
            Self { source, terminal_count, items: Vec::new(), initial_items, nullable, start_items: Vec::new() };
        let productive = source.productive_productions();
        for production in source.productions().filter(|production| productive[production.index()]) {
            let item = this.add_items(Some(production), source.symbols(production));
            let owner = this.code(Symbol::Rule(source.rule_of(production)));
            this.initial_items[owner as usize].push(item);
        }
        for &start in source.starts() {
            let item = this.add_items(None, &[Symbol::Rule(start), Symbol::Terminal(TerminalId::END)]);
            this.start_items.push(item);
        }
        this
    }

    pub fn symbol_count(&self) -> usize {
        self.nullable.len()
    }

    /// The words in a set of terminals.
    pub fn set_width(&self) -> usize {
        self.terminal_count.div_ceil(64)
    }

    pub fn item(&self, item: ItemId) -> ItemFacts {
        self.items.as_slice()[item.0 as usize]
    }

    pub fn code(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Rule(rule) => self.terminal_count as u32 + rule.0,
        }
    }

    pub fn symbol(&self, code: u32) -> Symbol {
        match code.checked_sub(self.terminal_count as u32) {
            Some(rule) => Symbol::Rule(RuleId(rule)),
            None => Symbol::Terminal(TerminalId(code)),
        }
    }

    #[inline(always)]
    pub fn is_rule(&self, code: u32) -> bool {
        code as usize >= self.terminal_count && code != Self::FINISHED
    }

    /// For each production that the automaton has, its item with the dot at the end.
    pub fn final_items(&self) -> Vec<ItemId> {
        let mut last = vec![ItemId(0); self.source.production_count()];
        for (number, facts) in self.items.iter().enumerate() {
            if let Some(production) = facts.production {
                last[production.index()] = ItemId(number as u32);
            }
        }
        last
    }

    fn add_items(&mut self, production: Option<ProductionId>, symbols: &[Symbol]) -> ItemId {
        let first = ItemId(self.items.len() as u32);
        let lasting = symbols.iter().rposition(|&symbol| !self.nullable[self.code(symbol) as usize]);
        let nullable_from = lasting.map_or(0, |position| position + 1);
        for dot in 0..symbols.len() + 1 {
            let next = if dot < symbols.len() { self.code(symbols[dot]) } else { Self::FINISHED };
            self.items.push(ItemFacts { next, production, dot: dot as u32, rest_is_nullable: dot >= nullable_from });
        }
        first
    }
}
