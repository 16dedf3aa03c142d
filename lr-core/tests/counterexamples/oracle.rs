//! Judges examples without the search's help.

use lr_core::internal::{Counterexample, Derivation, Rival};
use lr_core::{Action, Conflict, Grammar, ProductionId, RuleId, StateId, Symbol, Table, TerminalId};

/// A conflict, one of its reductions, and another of its actions.
pub type Case<'t> = (&'t Conflict, ProductionId, Rival);

/// Checks that each node has the symbols of its production, and returns the root's symbol.
pub fn valid_root(grammar: &Grammar, derivation: &Derivation) -> Option<Symbol> {
    match derivation {
        Derivation::Terminal(terminal) => Some(Symbol::Terminal(*terminal)),
        Derivation::Rule(rule) => Some(Symbol::Rule(*rule)),
        Derivation::Dot => None,
        Derivation::Node { production, children } => {
            let symbols: Vec<Symbol> = children.iter().filter_map(|child| valid_root(grammar, child)).collect();
            assert_eq!(symbols, grammar.symbols(*production));
            Some(Symbol::Rule(grammar.rule_of(*production)))
        }
    }
}

/// The dot is `None`.
pub fn leaves(derivation: &Derivation) -> Vec<Option<Symbol>> {
    match derivation {
        Derivation::Terminal(terminal) => vec![Some(Symbol::Terminal(*terminal))],
        Derivation::Rule(rule) => vec![Some(Symbol::Rule(*rule))],
        Derivation::Dot => vec![None],
        Derivation::Node { children, .. } => children.iter().flat_map(leaves).collect(),
    }
}

pub fn depth(derivation: &Derivation) -> usize {
    let Derivation::Node { children, .. } = derivation else { return 0 };
    1 + children.iter().map(depth).max().unwrap_or(0)
}

fn without_dot(derivation: &Derivation) -> Derivation {
    let Derivation::Node { production, children } = derivation else { return derivation.clone() };
    let children = children.iter().filter(|child| **child != Derivation::Dot).map(without_dot).collect();
    Derivation::Node { production: *production, children }
}

/// What a parser has on its stack at the dot, with the node that has the dot and whether that is its last child.
fn at_dot(grammar: &Grammar, derivation: &Derivation) -> (Vec<Symbol>, ProductionId, bool) {
    let Derivation::Node { production, children } = derivation else { panic!("no node has the dot") };
    let place = children.iter().position(|child| leaves(child).contains(&None)).expect("there is a dot");
    let stack: Vec<Symbol> = children[..place].iter().filter_map(|child| valid_root(grammar, child)).collect();
    if children[place] == Derivation::Dot {
        return (stack, *production, place + 1 == children.len());
    }
    let (inner, production, is_last) = at_dot(grammar, &children[place]);
    ([stack, inner].concat(), production, is_last)
}

fn walk(table: &Table, from: StateId, symbols: &[Symbol]) -> Option<StateId> {
    symbols.iter().try_fold(from, |state, &symbol| match symbol {
        Symbol::Rule(rule) => table.goto(state, rule),
        Symbol::Terminal(terminal) => match table.action(state, terminal)? {
            Action::Shift(target) => Some(target),
            _ => None,
        },
    })
}

/// Checks everything that `Counterexample` promises, for examples that are not cut short.
pub fn check(grammar: &Grammar, table: &Table, case: Case<'_>, example: &Counterexample) {
    let (conflict, reduction, rival) = case;
    let mut seen = Vec::new();
    for (derivation, action) in [(&example.reduction, Rival::Reduce(reduction)), (&example.rival, rival)] {
        let Some(Symbol::Rule(root)) = valid_root(grammar, derivation) else { panic!("the root is no rule") };
        let leaves = leaves(derivation);
        let [before, after] = leaves.split(Option::is_none).collect::<Vec<_>>()[..] else { panic!("not one dot") };
        let (mut stack, production, is_last) = at_dot(grammar, derivation);
        match action {
            Rival::Reduce(reduced) => assert_eq!((production, is_last), (reduced, true)),
            Rival::Shift if conflict.terminal() == TerminalId::END => stack = vec![Symbol::Rule(root)],
            Rival::Shift => assert!(!is_last),
        }
        let origins: Vec<StateId> = match example.is_ambiguous {
            true => table.states().filter(|&state| table.goto(state, root).is_some()).collect(),
            false => vec![table.start_state(root).expect("it is a start rule")],
        };
        assert!(origins.iter().any(|&origin| walk(table, origin, &stack) == Some(conflict.state())));
        if (example.shares_prefix || action == Rival::Shift) && !(example.is_ambiguous && after.is_empty()) {
            let next = after.first().map_or(Symbol::Terminal(TerminalId::END), |next| next.unwrap());
            assert_eq!(next, Symbol::Terminal(conflict.terminal()));
        }
        seen.push(((root, stack, before.to_vec()), after.to_vec()));
    }
    if example.shares_prefix {
        assert_eq!(seen[0].0, seen[1].0);
    }
    if example.is_ambiguous {
        assert!(example.shares_prefix);
        assert_eq!(seen[0].1, seen[1].1);
        assert_ne!(without_dot(&example.reduction), without_dot(&example.rival));
    }
}

/// The number of trees by which a rule derives these symbols, or 2 if there are more.
///
/// This is CYK on the productions as they are. Each span is iterated to its fixed point, for empty rules and cycles.
pub fn count_trees(grammar: &Grammar, root: RuleId, input: &[Symbol]) -> u8 {
    let size = input.len() + 1;
    let mut counts = vec![vec![0u8; grammar.rule_count()]; size * size];
    for length in 0..size {
        for start in 0..size - length {
            let span = start * size + start + length;
            loop {
                let mut found = vec![0u8; grammar.rule_count()];
                for production in grammar.productions() {
                    let count = &mut found[grammar.rule_of(production).index()];
                    *count = 2.min(*count + count_splits(&counts, input, grammar.symbols(production), start, length));
                }
                if let [Symbol::Rule(leaf)] = input[start..start + length] {
                    found[leaf.index()] = 2.min(found[leaf.index()] + 1);
                }
                if found == counts[span] {
                    break;
                }
                counts[span] = found;
            }
        }
    }
    counts[input.len()][root.index()]
}

fn count_splits(counts: &[Vec<u8>], input: &[Symbol], symbols: &[Symbol], start: usize, length: usize) -> u8 {
    let Some((&first, rest)) = symbols.split_first() else { return u8::from(length == 0) };
    let mut total = 0;
    for taken in 0..=length {
        let ways = match first {
            Symbol::Terminal(_) => u8::from(taken == 1 && input[start] == first),
            Symbol::Rule(rule) => counts[start * (input.len() + 1) + start + taken][rule.index()],
        };
        if ways > 0 {
            total = 2.min(total + ways * count_splits(counts, input, rest, start + taken, length - taken));
        }
    }
    total
}
