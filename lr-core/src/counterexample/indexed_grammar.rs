//! The grammar as flat arrays of symbols and items, with what each costs in an example.
//!
//! One added rule, the top, has a production `top -> S` for each start rule. Only the end of input follows it. The copies
//! that restrictions add have the items of their originals, so the searches know nothing of restrictions.

use crate::ids::define_id;
use crate::shortest::Shortest;
use crate::{Analysis, Grammar, Item, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

define_id! {
    /// A terminal, a rule or the top, numbered in that order.
    SymbolId
}

define_id! {
    /// A production with a dot. Moving the dot by one changes the id by one.
    ItemId
}

/// The cost of a symbol in an example. A node of a derivation costs one, so a short input beats a shallow tree.
pub(super) const SYMBOL_COST: u32 = 4;
/// The cost of what cannot be done. Sums of a few of these do not overflow.
pub(super) const NEVER: u32 = 1 << 24;
/// The largest derivation of the empty string that is written out. The smallest may be exponential in the grammar.
pub(super) const MAX_EMPTY_SIZE: u32 = 100;

/// Terminals modulo 128: if two masks are disjoint then so are their sets. Unoptimised, a test of one needs no loop.
pub(super) type Mask = u128;

pub(super) fn mask_of(terminal: TerminalId) -> Mask {
    1 << (terminal.0 % Mask::BITS)
}

/// What some symbols in a row can derive.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub first: Mask,
    pub is_nullable: bool,
    /// The least that they add to an example.
    pub cost: u32,
}

impl Summary {
    pub const EMPTY: Self = Self { first: 0, is_nullable: true, cost: 0 };

    fn followed_by(self, rest: Self) -> Self {
        let first = if self.is_nullable { self.first | rest.first } else { self.first };
        Self { first, is_nullable: self.is_nullable && rest.is_nullable, cost: (self.cost + rest.cost).min(NEVER) }
    }
}

pub(super) struct SymbolFacts {
    pub summary: Summary,
    pub follow: Mask,
    /// The items with the dot before this symbol and only nullable rules before the dot.
    pub corner_of: Vec<ItemId>,
    /// The items of this rule that are in the `corner_of` of any symbol.
    pub corners: Vec<ItemId>,
}

pub(super) struct ItemFacts {
    /// `None` in the top.
    pub production: Option<ProductionId>,
    pub rule: SymbolId,
    pub dot: u32,
    /// The number of symbols after the dot.
    pub remaining: u32,
    /// Of the symbols after the dot.
    pub rest: Summary,
}

pub(super) struct IndexedGrammar<'a> {
    pub grammar: &'a Grammar,
    pub analysis: Analysis,
    pub shortest: Shortest,
    /// For each terminal.
    pub oddness: Vec<usize>,
    pub symbols: Vec<SymbolFacts>,
    pub items: Vec<ItemFacts>,
    /// For each item, the symbol after the dot, or the top if there is none.
    pub next: Vec<SymbolId>,
    pub top: SymbolId,
    /// The first item of each production that derives anything.
    first_items: Vec<Option<ItemId>>,
    /// The item `top -> . S` of each start rule, in the grammar's order.
    pub start_items: Vec<ItemId>,
}

impl<'a> IndexedGrammar<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let (analysis, oddness) = (Analysis::new(grammar), super::oddness::of_terminals(grammar));
        let shortest = Shortest::preferring(grammar, |_| false, |terminal| oddness[terminal.index()]);
        let facts = |first, follow, empty_size: Option<usize>| {
            let cost = empty_size.map_or(SYMBOL_COST, |size| size.min(SYMBOL_COST as usize) as u32);
            let summary = Summary { first, is_nullable: empty_size.is_some(), cost };
            SymbolFacts { summary, follow, corner_of: Vec::new(), corners: Vec::new() }
        };
        let mask = |set: &TerminalSet| set.words.chunks(2).fold(0, |mask, pair| mask | join(pair));
        let mut symbols: Vec<_> = grammar.terminals().map(|terminal| facts(mask_of(terminal), 0, None)).collect();
        for rule in grammar.rules() {
            symbols.push(facts(mask(analysis.first(rule)), mask(analysis.follow(rule)), shortest.empty_size(rule)));
        }
        let top = SymbolId::new(symbols.len());
        symbols.push(facts(0, mask_of(TerminalId::END), None));
        let (items, next, first_items, start_items) = Default::default();
        let mut indexed =
            Self { grammar, analysis, shortest, oddness, symbols, items, next, top, first_items, start_items };
        for (production, is_productive) in grammar.productions().zip(grammar.productive_productions()) {
            let rule = indexed.id(Symbol::Rule(grammar.rule_of(production)));
            let item = match indexed.first_items.get(grammar.original_production(production).index()) {
                Some(&of_original) => of_original,
                None => is_productive.then(|| indexed.add(Some(production), rule, grammar.symbols(production))),
            };
            indexed.first_items.push(item);
        }
        for &start in grammar.starts() {
            let item = indexed.add(None, top, &[Symbol::Rule(start)]);
            indexed.start_items.push(item);
        }
        indexed
    }

    fn add(&mut self, production: Option<ProductionId>, rule: SymbolId, symbols: &[Symbol]) -> ItemId {
        let first = self.items.len();
        let mut is_corner = production.is_some();
        for dot in 0..=symbols.len() {
            let next = if dot < symbols.len() { self.id(symbols[dot]) } else { self.top };
            if is_corner && dot < symbols.len() {
                self.symbols[next.index()].corner_of.push(ItemId::new(first + dot));
                self.symbols[rule.index()].corners.push(ItemId::new(first + dot));
                is_corner = self.symbols[next.index()].summary.is_nullable;
            }
            let remaining = (symbols.len() - dot) as u32;
            self.items.push(ItemFacts { production, rule, dot: dot as u32, remaining, rest: Summary::EMPTY });
            self.next.push(next);
        }
        for item in (first..first + symbols.len()).rev() {
            self.items[item].rest =
                self.symbols[self.next[item].index()].summary.followed_by(self.items[item + 1].rest);
        }
        ItemId::new(first)
    }

    pub fn id(&self, symbol: Symbol) -> SymbolId {
        match symbol {
            Symbol::Terminal(terminal) => SymbolId(terminal.0),
            Symbol::Rule(rule) => SymbolId(self.grammar.terminal_count() as u32 + rule.0),
        }
    }

    /// `id` must not be the top.
    pub fn symbol(&self, id: SymbolId) -> Symbol {
        match id.0.checked_sub(self.grammar.terminal_count() as u32) {
            Some(rule) => Symbol::Rule(RuleId(rule)),
            None => Symbol::Terminal(TerminalId(id.0)),
        }
    }

    /// `None` if the production derives nothing, so that the table does not have it.
    pub fn first_item(&self, production: ProductionId) -> Option<ItemId> {
        self.first_items[production.index()]
    }

    /// The id of an item of the table.
    pub fn item(&self, item: Item) -> ItemId {
        ItemId(self.first_item(item.production).expect("the table has only productive items").0 + item.dot as u32)
    }

    /// The cost of the node of a corner item and of its other symbols.
    pub fn corner_cost(&self, item: ItemId) -> u32 {
        let items = self.items.as_slice();
        1 + items[item.0 as usize].dot + items[item.0 as usize + 1].rest.cost
    }

    /// The number of nodes with which a symbol derives the empty string, or `NEVER` if that takes too many.
    pub fn erasing_cost(&self, symbol: SymbolId) -> u32 {
        let Symbol::Rule(rule) = self.symbol(symbol) else { return NEVER };
        self.shortest.empty_size(rule).filter(|&size| size <= MAX_EMPTY_SIZE as usize).map_or(NEVER, |size| size as u32)
    }
}

fn join(words: &[u64]) -> Mask {
    words.iter().rev().fold(0, |mask, &word| mask << 64 | Mask::from(word))
}
