//! Earley's recogniser ("An efficient context-free parsing algorithm", 1970), written for clarity.

use std::collections::BTreeSet;

use lr_core::{Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// A production, its dot, and the position at which it began.
type Item = (ProductionId, usize, usize);

/// The productions that derive some string of terminals.
pub fn productive(grammar: &Grammar) -> BTreeSet<ProductionId> {
    let mut found = BTreeSet::new();
    loop {
        let derives = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(_) => true,
            Symbol::Rule(rule) => grammar.productions_of(rule).iter().any(|production| found.contains(production)),
        };
        let next =
            grammar.productions().filter(|&production| grammar.symbols(production).iter().all(derives)).collect();
        if next == found {
            return found;
        }
        found = next;
    }
}

/// Accepts, or gives the position at which the input stops being the start of a sentence, and what could be there.
pub fn recognise(grammar: &Grammar, start: RuleId, input: &[TerminalId]) -> Result<(), (usize, Vec<TerminalId>)> {
    let productive = productive(grammar);
    let predict = |rule: RuleId, position: usize| -> Vec<Item> {
        let usable = grammar.productions_of(rule).iter().filter(|production| productive.contains(production));
        usable.map(|&production| (production, 0, position)).collect()
    };
    let next = |&(production, dot, _): &Item| grammar.symbols(production).get(dot).copied();
    let advance = |set: &[Item], symbol: Symbol| -> Vec<Item> {
        set.iter().filter(|item| next(item) == Some(symbol)).map(|item| (item.0, item.1 + 1, item.2)).collect()
    };

    let mut sets: Vec<Vec<Item>> = Vec::new();
    let mut pending = predict(start, 0);
    for position in 0..=input.len() {
        sets.push(Vec::new());
        let mut matched_nothing = BTreeSet::new();
        let mut expected = BTreeSet::new();
        while let Some(item @ (production, dot, origin)) = pending.pop() {
            if sets[position].contains(&item) {
                continue;
            }
            sets[position].push(item);
            match next(&item) {
                Some(Symbol::Terminal(terminal)) => _ = expected.insert(terminal),
                Some(Symbol::Rule(rule)) => {
                    pending.extend(predict(rule, position));
                    pending.extend(matched_nothing.contains(&rule).then_some((production, dot + 1, origin)));
                }
                None => {
                    let rule = grammar.rule_of(production);
                    pending.extend(advance(&sets[origin], Symbol::Rule(rule)));
                    matched_nothing.extend((origin == position).then_some(rule));
                    expected.extend((rule == start && origin == 0).then_some(TerminalId::END));
                }
            }
        }
        let terminal = *input.get(position).unwrap_or(&TerminalId::END);
        if !expected.contains(&terminal) {
            return Err((position, expected.into_iter().collect()));
        }
        pending = advance(&sets[position], Symbol::Terminal(terminal));
    }
    Ok(())
}
