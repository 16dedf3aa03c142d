//! Finds the implied tokens that a parser could take for ever, with no other token between them.
//!
//! Call a symbol *silent* if it can derive nothing but implied tokens. A parser that never again takes another token
//! either opens phrases for ever, by a recursion with a silent start, or extends one for ever, by a left recursion with
//! a silent rest. Closing phrases must come to an end, since the stack is finite.

use super::{Grammar, Symbol};
use crate::graph::Components;

impl Grammar {
    /// As bits, by their places in [`implied`](Self::implied). Precedence and restrictions may rule out some more.
    pub(crate) fn endless_implied(&self) -> u32 {
        let tokens = self.silent_symbols();
        let of_all = |symbols: &[Symbol]| symbols.iter().try_fold(0, |all, &symbol| Some(all | tokens.of(symbol)?));
        let nullable = self.nullable_rules();
        // Edges from a rule to one in its production, with the implied tokens that are passed on the way.
        let (mut opening, mut extending) = (Vec::new(), Vec::new());
        for production in &self.productions {
            let (mut before, mut is_corner) = (0, true);
            for (place, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(inner) = symbol {
                    let edge = (production.rule.index(), inner.index());
                    opening.push((edge, before));
                    let after = is_corner.then(|| of_all(&production.symbols[place + 1..])).flatten();
                    extending.extend(after.map(|after| (edge, after)));
                }
                let Some(own) = tokens.of(symbol) else { break };
                (before, is_corner) = (before | own, is_corner && symbol.is_among(&nullable));
            }
        }
        let in_cycles = |edges: Vec<((usize, usize), u32)>| {
            let component = Components::of_edges(self.rules.len(), edges.iter().map(|edge| edge.0)).of_node;
            edges.iter().filter(|((from, to), _)| component[*from] == component[*to]).fold(0, |all, edge| all | edge.1)
        };
        in_cycles(opening) | in_cycles(extending)
    }

    fn silent_symbols(&self) -> Silent {
        let mut silent = Silent { terminals: vec![None; self.terminals.len()], rules: vec![None; self.rules.len()] };
        for (place, implied) in self.implied.iter().enumerate() {
            silent.terminals[implied.terminal.index()] = Some(1 << place);
        }
        let mut users = vec![Vec::new(); self.rules.len()];
        for production in &self.productions {
            production.symbols.iter().filter_map(Symbol::as_rule).for_each(|rule| users[rule.index()].push(production));
        }
        let mut pending: Vec<_> = self.productions.iter().collect();
        while let Some(production) = pending.pop() {
            let known = silent.rules[production.rule.index()];
            let tokens =
                production.symbols.iter().try_fold(known.unwrap_or(0), |all, &own| Some(all | silent.of(own)?));
            if tokens.is_some() && tokens != known {
                silent.rules[production.rule.index()] = tokens;
                pending.extend(&users[production.rule.index()]);
            }
        }
        silent
    }
}

/// For each silent symbol, the implied tokens in its silent derivations.
struct Silent {
    terminals: Vec<Option<u32>>,
    rules: Vec<Option<u32>>,
}

impl Silent {
    fn of(&self, symbol: Symbol) -> Option<u32> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal.index()],
            Symbol::Rule(rule) => self.rules[rule.index()],
        }
    }
}
