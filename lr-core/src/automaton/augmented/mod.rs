//! The grammar in the flat form that the constructions read.
//!
//! Each start rule `S` gains a production `-> S END`. Productions that derive no string of terminals are left out, as
//! Bison does. A symbol is a *code*: a terminal's index, or the number of terminals plus a rule's index.
//! Twins (`next_tokens`) count as terminals.

mod next_tokens;

use std::borrow::Cow;
use std::collections::BTreeMap;

use self::next_tokens::NextTokens;
use crate::bits;
use crate::limit::{Budget, LimitError};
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
    /// Whether it does so only before some terminals.
    pub is_masked: bool,
    /// Whether a restriction stands at the dot.
    pub is_restricted: bool,
}

pub(crate) struct Augmented<'g> {
    /// It is owned once copies have been added.
    pub source: Cow<'g, Grammar>,
    /// One more than the greatest code of a terminal or twin.
    pub terminal_count: usize,
    /// The code of the first twin, which is a multiple of 64.
    pub first_twin: Option<u32>,
    pub all_terminals: Vec<u64>,
    /// Disjoint sets of all the terminals. Those of one set pass through the same items.
    pub classes: Vec<Vec<u64>>,
    /// Indexed by `ItemId`. Items of earlier productions come first.
    pub items: Vec<ItemFacts>,
    /// For each symbol code, the first item of each of its productions.
    pub initial_items: Vec<Vec<ItemId>>,
    /// For each symbol code, whether it derives the empty string.
    pub nullable: Vec<bool>,
    /// For each symbol code, the codes of its copies.
    pub copies: Vec<Vec<u32>>,
    /// The item `-> . S END` of each start rule.
    pub start_items: Vec<ItemId>,
    /// Only if there are restrictions to honour.
    pub next_tokens: Option<NextTokens>,
    /// The first item of a production in a copy of its rule, by that of the original and the copy's code.
    copied_items: BTreeMap<(ItemId, u32), ItemId>,
}

impl<'g> Augmented<'g> {
    /// What stands after the dot at the end of a production.
    pub const FINISHED: u32 = u32::MAX;

    /// Takes no notice of restrictions.
    pub fn new(source: &'g Grammar) -> Self {
        Self::with_twins(source, None)
    }

    /// With the restrictions of the grammar, if it has any.
    pub fn restricted(source: &'g Grammar, budget: &Budget) -> Result<Self, LimitError> {
        if !source.has_restrictions() {
            return Ok(Self::new(source));
        }
        let has_twins = source.productions.iter().flat_map(|own| &own.restrictions).any(|own| own.line_break);
        let mut this = Self::with_twins(source, has_twins.then(|| source.terminal_count().next_multiple_of(64) as u32));
        for facts in &mut this.items {
            let restrictions = facts.production.map_or(&[][..], |production| source.restrictions(production));
            facts.is_restricted = restrictions.iter().any(|restriction| restriction.position == facts.dot as usize);
        }
        let tokens = NextTokens::new(&this, budget)?;
        for (item, facts) in this.items.iter_mut().enumerate() {
            facts.is_masked = facts.rest_is_nullable && tokens.passes(ItemId(item as u32)) != this.all_terminals;
        }
        this.classes = tokens.classes(&this);
        this.next_tokens = Some(tokens);
        Ok(this)
    }

    fn with_twins(source: &'g Grammar, first_twin: Option<u32>) -> Self {
        let terminal_count = first_twin.unwrap_or(0) as usize + source.terminal_count();
        let mut nullable = vec![false; terminal_count];
        nullable.extend(source.nullable_rules());
        let mut this = Self {
            source: Cow::Borrowed(source),
            terminal_count,
            first_twin,
            all_terminals: Vec::new(),
            classes: Vec::new(),
            items: Vec::new(),
            initial_items: vec![Vec::new(); nullable.len()],
            copies: vec![Vec::new(); nullable.len()],
            nullable,
            start_items: Vec::new(),
            next_tokens: None,
            copied_items: BTreeMap::new(),
        };
        let mut all = vec![0; this.set_width()];
        source.terminals().for_each(|terminal| this.insert_with_twin(&mut all, terminal.0));
        (this.classes, this.all_terminals) = (vec![all.clone()], all);
        for rule in source.rules().filter(|&rule| source.original_rule(rule) != rule) {
            let [original, copy] = [source.original_rule(rule), rule].map(|rule| this.code(Symbol::Rule(rule)));
            this.copies[original as usize].push(copy);
        }
        let productive = source.productive_productions();
        let mut first_items = vec![ItemId(0); productive.len()];
        for production in source.productions().filter(|production| productive[production.index()]) {
            let item = this.add_items(Some(production), source.symbols(production));
            let (owner, original) = (this.owner(production), source.original_production(production));
            this.initial_items[owner as usize].push(item);
            first_items[production.index()] = item;
            if original != production {
                this.copied_items.insert((first_items[original.index()], owner), item);
            }
        }
        for &start in source.starts() {
            let item = this.add_items(None, &[Symbol::Rule(start), Symbol::Terminal(TerminalId::END)]);
            this.start_items.push(item);
        }
        this
    }

    /// The code of a production's rule.
    pub fn owner(&self, production: ProductionId) -> u32 {
        self.code(Symbol::Rule(self.source.rule_of(production)))
    }

    pub fn next_tokens(&self) -> &NextTokens {
        self.next_tokens.as_ref().expect("only restrictions lead here")
    }

    /// Whether the rest of an item can derive nothing before the terminals of one of the `classes`.
    #[inline(always)]
    pub fn passes(&self, item: ItemId, class: usize) -> bool {
        let facts = &self.items.as_slice()[item.0 as usize];
        facts.rest_is_nullable
            && (!facts.is_masked || bits::intersects(self.next_tokens().passes(item), &self.classes[class]))
    }

    pub fn twin(&self, terminal: u32) -> Option<u32> {
        self.first_twin.map(|first| first + terminal)
    }

    /// The terminal that has this code, or whose twin has.
    pub fn terminal(&self, code: usize) -> TerminalId {
        TerminalId(self.first_twin.map_or(code as u32, |first| code as u32 % first))
    }

    pub fn insert_with_twin(&self, set: &mut [u64], terminal: u32) {
        bits::insert(set, terminal as usize);
        bits::insert(set, self.twin(terminal).unwrap_or(terminal) as usize);
    }

    /// Adds the twin of each terminal to a set.
    pub fn add_twins(&self, set: &mut [u64]) {
        if self.first_twin.is_some() {
            let (terminals, twins) = set.split_at_mut(set.len() / 2);
            twins.copy_from_slice(terminals);
        }
    }

    /// The code of the copy of a rule for a state's class of first tokens. That of the first class is the rule itself.
    pub fn rule_for_class(&mut self, rule: u32, class: usize) -> u32 {
        while self.copies[rule as usize].len() < class {
            let copy = self.source.to_mut().copy_rule(RuleId(rule - self.terminal_count as u32));
            self.copies[rule as usize].push(self.terminal_count as u32 + copy.0);
            self.nullable.push(self.nullable[rule as usize]);
            self.initial_items.push(Vec::new());
            self.copies.push(Vec::new());
        }
        class.checked_sub(1).map_or(rule, |place| self.copies[rule as usize][place])
    }

    /// The first item of a production in `rule`, which is its own or a copy of that.
    pub fn item_for_copy(&mut self, initial: ItemId, rule: u32) -> ItemId {
        let production = self.item(initial).production.expect("a closure has no start item");
        if self.owner(production) == rule {
            return initial;
        } else if let Some(&known) = self.copied_items.get(&(initial, rule)) {
            return known;
        }
        let copy = self.source.to_mut().copy_production(production, RuleId(rule - self.terminal_count as u32));
        let first = ItemId(self.items.len() as u32);
        for item in (initial.0..=initial.0 + self.source.symbols(copy).len() as u32).map(ItemId) {
            self.items.push(ItemFacts { production: Some(copy), ..self.item(item) });
            self.next_tokens.iter_mut().for_each(|tokens| tokens.copy(item));
        }
        self.initial_items[rule as usize].push(first);
        self.copied_items.insert((initial, rule), first);
        first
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
            self.items.push(ItemFacts {
                next,
                production,
                dot: dot as u32,
                rest_is_nullable: dot >= nullable_from,
                is_masked: false,
                is_restricted: false,
            });
        }
        first
    }
}
