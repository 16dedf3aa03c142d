//! Whether a parser could follow a derivation, if it were free to take any action that is still in conflict.

use super::derivation::Derivation;
use super::flat::Flat;
use crate::{Action, ProductionId, StateId, Symbol, Table, TerminalId};

/// `follower` is the terminal after the derivation, if that is known.
pub(super) fn permits(
    flat: &Flat,
    table: &Table,
    origin: StateId,
    derivation: &Derivation,
    follower: Option<TerminalId>,
) -> bool {
    let mut run = Run { flat, table, stack: vec![origin], reductions: Vec::new() };
    run.follow(derivation).and_then(|()| run.reduce_before(follower.map(Symbol::Terminal))).is_some()
}

struct Run<'a> {
    flat: &'a Flat<'a>,
    table: &'a Table,
    stack: Vec<StateId>,
    /// Those that wait for their lookahead.
    reductions: Vec<ProductionId>,
}

impl Run<'_> {
    fn follow(&mut self, derivation: &Derivation) -> Option<()> {
        match *derivation {
            Derivation::Terminal(terminal) => {
                self.reduce_before(Some(Symbol::Terminal(terminal)))?;
                let Action::Shift(target) = self.table.action(*self.stack.last()?, terminal)? else { return None };
                self.stack.push(target);
            }
            Derivation::Rule(rule) => {
                self.reduce_before(Some(Symbol::Rule(rule)))?;
                self.stack.push(self.table.goto(*self.stack.last()?, rule)?);
            }
            Derivation::Node { production, ref children } => {
                children.iter().try_for_each(|child| self.follow(child))?;
                self.reductions.push(production);
            }
            Derivation::Dot => {}
        }
        Some(())
    }

    fn reduce_before(&mut self, next: Option<Symbol>) -> Option<()> {
        let (grammar, analysis) = (self.flat.grammar, &self.flat.analysis);
        for production in std::mem::take(&mut self.reductions) {
            let state = *self.stack.last()?;
            let is_permitted = match next {
                Some(Symbol::Terminal(terminal)) => self.may_reduce(state, terminal, production),
                Some(Symbol::Rule(rule)) if !analysis.is_nullable(rule) => {
                    analysis.first(rule).iter().any(|terminal| self.may_reduce(state, terminal, production))
                }
                _ => true,
            };
            is_permitted.then_some(())?;
            self.stack.truncate(self.stack.len() - grammar.symbols(production).len());
            self.stack.push(self.table.goto(*self.stack.last()?, grammar.rule_of(production))?);
        }
        Some(())
    }

    fn may_reduce(&self, state: StateId, terminal: TerminalId, production: ProductionId) -> bool {
        match self.table.conflict_at(state, terminal) {
            Some(conflict) => conflict.reductions().contains(&production),
            None => self.table.action(state, terminal) == Some(Action::Reduce(production)),
        }
    }
}
