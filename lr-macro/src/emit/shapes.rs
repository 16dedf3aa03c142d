//! Reads off the productions which terminals open and close a construct, and writes the runtime's `ShapeTables`.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Grammar, Item, StateId, Symbol, TerminalId};
use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

use super::Machine;
use super::literals::array_fields;

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The positions of an opener and its closer in a production. The opener is `None` if it lies before the production, as
/// `function` does before `"(" Parameters ")" Block "end"`.
type Pair = (Option<usize>, usize);

pub(super) fn tables(model: &Model, Machine { expansion, numbering, .. }: &Machine) -> TokenStream {
    let (grammar, table) = (expansion.grammar(), expansion.table());
    let closers = Closers::new(model, grammar);
    let by_production: Vec<Vec<Pair>> = grammar.productions().map(|id| closers.pairs(grammar.symbols(id))).collect();
    let mut is_list = vec![false; grammar.rule_count()];
    for production in grammar.productions() {
        let symbols = grammar.symbols(production);
        if let [Symbol::Rule(list), Symbol::Rule(_), ..] = *symbols {
            is_list[list.index()] |= list == grammar.rule_of(production);
        }
    }
    let open_pair = |state: StateId| {
        let of_item = |&Item { production, dot }: &Item| {
            let is_open = |&&(opener, closer): &&Pair| opener.is_none_or(|opener| opener < dot) && dot <= closer;
            let &(opener, closer) = by_production[production.index()].iter().find(is_open)?;
            let closer = terminal(grammar.symbols(production)[closer])?;
            Some([closer.index(), opener.map_or(0, |opener| dot - opener), dot].map(|number| number as u32))
        };
        // Where the items differ, as those of `Term "." "(" …` and `Term "." Name`, it is too early to say.
        table.kernel_items(state).iter().filter_map(of_item).min_by_key(|triple| (triple[1] == 0, triple[1], triple[2]))
    };
    let [mut symbols, mut dots, mut open_pairs] = [0; 3].map(|_| vec![0; numbering.first_reduction() as usize]);
    let mut known = BTreeMap::new();
    let mut pairs = Vec::new();
    for state in table.states() {
        let number = numbering.state(state) as usize;
        symbols[number] = match table.accessing_symbol(state) {
            Some(Symbol::Terminal(terminal)) => 2 + terminal.index() as u32,
            Some(Symbol::Rule(rule)) => is_list[rule.index()].into(),
            None => 0,
        };
        dots[number] = table.kernel_items(state).iter().map(|item| item.dot as u32).min().unwrap_or(0);
        open_pairs[number] = open_pair(state).map_or(0, |triple| {
            *known.entry(triple).or_insert_with(|| {
                pairs.extend(triple);
                pairs.len() as u32 / 3
            })
        });
    }
    let arrays = [("symbols", symbols), ("dots", dots), ("open_pairs", open_pairs), ("pairs", pairs)];
    let fields = array_fields(&arrays);
    quote!(__lr::ShapeTables { #fields })
}

fn terminal(symbol: Symbol) -> Option<TerminalId> {
    if let Symbol::Terminal(terminal) = symbol { Some(terminal) } else { None }
}

struct Closers<'a> {
    model: &'a Model,
    /// Keywords such as `end`: each ends some production, and comes only after a rule and an earlier terminal.
    words: BTreeSet<TerminalId>,
    /// Other terminals that come only together, as `LParen` and `RParen` do.
    partners: BTreeMap<TerminalId, TerminalId>,
}

impl<'a> Closers<'a> {
    fn new(model: &'a Model, grammar: &Grammar) -> Self {
        let mut last = BTreeSet::new();
        // For each terminal, those that come before it in every production, and those that come after it.
        let mut around: BTreeMap<TerminalId, [BTreeSet<TerminalId>; 2]> = BTreeMap::new();
        let mut unopened = BTreeSet::new();
        for symbols in grammar.productions().map(|production| grammar.symbols(production)) {
            if let [.., Symbol::Rule(_), Symbol::Terminal(closer)] = *symbols {
                last.insert(closer);
            }
            for (at, own) in symbols.iter().enumerate().filter_map(|(at, &symbol)| Some((at, terminal(symbol)?))) {
                let sides = [&symbols[..at], &symbols[at + 1..]];
                let [before, after] = sides.map(|side| BTreeSet::from_iter(side.iter().copied().filter_map(terminal)));
                unopened.extend(before.is_empty().then_some(own));
                let known = around.entry(own).or_insert_with(|| [before.clone(), after.clone()]);
                *known = [&known[0] & &before, &known[1] & &after];
            }
        }
        let spelling = |terminal: TerminalId| Some(&model.terminals[terminal.index()]).filter(|it| it.is_literal);
        let is_word = |terminal| spelling(terminal).is_some_and(|it| it.name.chars().all(char::is_alphabetic));
        let is_separator = |terminal| spelling(terminal).is_some_and(|it| matches!(it.name.as_str(), ";" | "," | "."));
        let closers = || last.difference(&unopened).copied().filter(|&it| !is_separator(it) && !model.is_textless(it));
        let partner = |closer| around[&closer][0].iter().copied().find(|opener| around[opener][1].contains(&closer));
        Self {
            model,
            words: closers().filter(|&closer| is_word(closer)).collect(),
            partners: closers().filter_map(|closer| Some((closer, partner(closer)?))).collect(),
        }
    }

    fn match_up(&self, opener: TerminalId, closer: TerminalId) -> bool {
        let [first, last] = [opener, closer].map(|terminal| &self.model.terminals[terminal.index()]);
        let mirror = |&(open, close): &(char, char)| first.name.contains(open) && last.name.contains(close);
        (first.is_literal && last.is_literal && BRACKETS.iter().any(mirror))
            || self.partners.get(&closer) == Some(&opener)
            || self.model.layout.as_ref().is_some_and(|layout| layout.brackets.contains(&(opener, closer)))
    }

    /// In the order of their closers, so the inner ones come first.
    fn pairs(&self, symbols: &[Symbol]) -> Vec<Pair> {
        let (mut pairs, mut unmatched) = (Vec::new(), Vec::<(usize, TerminalId)>::new());
        for (at, own) in symbols.iter().enumerate().filter_map(|(at, &symbol)| Some((at, terminal(symbol)?))) {
            if let Some(index) = unmatched.iter().rposition(|&(_, opener)| self.match_up(opener, own)) {
                pairs.push((Some(unmatched[index].0), at));
                unmatched.truncate(index);
            } else if self.words.contains(&own) {
                let keyword = unmatched.iter().find(|(_, opener)| self.model.terminals[opener.index()].is_literal);
                pairs.push((keyword.map(|&(position, _)| position), at));
                unmatched.clear();
            } else {
                unmatched.push((at, own));
            }
        }
        pairs
    }
}
