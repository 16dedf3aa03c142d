//! Every tree of an input that obeys the restrictions, found by a fixed point over its spans and with no automaton.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// Terminals, each with whether a line break stands before it. The last is the end of input.
pub type Input = [(TerminalId, bool)];

/// Each as `(production child…)`.
pub type Trees = BTreeSet<String>;

const MAX_TREES: usize = 12;

/// `None` if some span has too many.
pub fn trees(grammar: &Grammar, start: RuleId, input: &Input) -> Option<Trees> {
    // By rule and start: the end and the tree.
    let mut known: BTreeMap<(RuleId, usize), BTreeSet<(usize, String)>> = BTreeMap::new();
    for from in (0..input.len()).rev() {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for production in grammar.productions() {
                let mut ways = vec![(from, format!("({}", production.index()))];
                for (position, &symbol) in grammar.symbols(production).iter().enumerate() {
                    ways.retain(|way| holds(grammar, production, position, input[way.0]));
                    let step = |(at, tree): (usize, String)| match symbol {
                        Symbol::Terminal(own) => Vec::from_iter((input[at].0 == own).then(|| (at + 1, tree + " t"))),
                        Symbol::Rule(rule) => {
                            let children = known.get(&(rule, at)).into_iter().flatten();
                            children.map(|(end, child)| (*end, format!("{tree} {child}"))).collect()
                        }
                    };
                    ways = ways.into_iter().flat_map(step).collect();
                }
                ways.retain(|way| holds(grammar, production, grammar.symbols(production).len(), input[way.0]));
                let found = known.entry((grammar.rule_of(production), from)).or_default();
                ways.into_iter().for_each(|(end, tree)| has_grown |= found.insert((end, tree + ")")));
                if found.len() > MAX_TREES {
                    return None;
                }
            }
        }
    }
    let whole = known.remove(&(start, 0)).into_iter().flatten().filter(|(end, _)| end + 1 == input.len());
    Some(whole.map(|(_, tree)| tree).collect())
}

pub fn holds(grammar: &Grammar, production: ProductionId, position: usize, next: (TerminalId, bool)) -> bool {
    let mut here = grammar.restrictions(production).iter().filter(|restriction| restriction.position == position);
    !here.any(|restriction| restriction.terminals.contains(&next.0) || (restriction.line_break && next.1))
}
