//! Whether a parser could follow a derivation, if it were free to take any action that is still in a conflict or a fork.

use super::derivation::Derivation;
use super::indexed_grammar::IndexedGrammar;
use crate::{Action, ProductionId, StateId, Symbol, Table, TerminalId};

/// Whether the derivation is of a start rule whose state is `origin`, and the parser can follow it and accept.
pub(super) fn permits_sentence(
    indexed: &IndexedGrammar,
    table: &Table,
    origin: StateId,
    derivation: &Derivation,
) -> bool {
    let is_start = indexed.grammar.starts().iter().any(|&start| table.start_state(start) == Some(origin));
    let run = Run::new(indexed, table, origin, derivation).filter(|_| is_start);
    let last = run.and_then(|run| run.finish(TerminalId::END));
    last.is_some_and(|last| table.action(last, TerminalId::END) == Some(Action::Accept))
}

/// Whether the parser can follow both derivations from `origin`, and end them before the same one of `followers`.
pub(super) fn permits_both(
    indexed: &IndexedGrammar,
    table: &Table,
    origin: StateId,
    derivations: &[Derivation; 2],
    followers: &[TerminalId],
) -> bool {
    let runs = derivations.each_ref().map(|derivation| Run::new(indexed, table, origin, derivation));
    let [Some(one), Some(other)] = runs else { return false };
    followers.iter().any(|&follower| one.finish(follower).and(other.finish(follower)).is_some())
}

#[derive(Clone)]
struct Run<'a> {
    indexed: &'a IndexedGrammar<'a>,
    table: &'a Table,
    stack: Vec<StateId>,
    /// Those that wait for their lookahead.
    reductions: Vec<ProductionId>,
}

impl<'a> Run<'a> {
    /// Follows a derivation up to its last leaf.
    fn new(indexed: &'a IndexedGrammar, table: &'a Table, origin: StateId, derivation: &Derivation) -> Option<Self> {
        let mut run = Self { indexed, table, stack: vec![origin], reductions: Vec::new() };
        run.follow(derivation).map(|()| run)
    }

    /// The state after the last reductions, if they can be made before `follower`.
    fn finish(&self, follower: TerminalId) -> Option<StateId> {
        let mut run = self.clone();
        run.reduce_before(Symbol::Terminal(follower))?;
        run.stack.pop()
    }

    fn follow(&mut self, derivation: &Derivation) -> Option<()> {
        match *derivation {
            Derivation::Terminal(terminal) => {
                self.reduce_before(Symbol::Terminal(terminal))?;
                let Action::Shift(target) = self.table.action(*self.stack.last()?, terminal)? else { return None };
                self.stack.push(target);
            }
            Derivation::Rule(rule) => {
                self.reduce_before(Symbol::Rule(rule))?;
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

    fn reduce_before(&mut self, next: Symbol) -> Option<()> {
        let (grammar, analysis) = (self.indexed.grammar, &self.indexed.analysis);
        for production in std::mem::take(&mut self.reductions) {
            let state = *self.stack.last()?;
            let production = match next {
                Symbol::Terminal(terminal) => self.reduction(state, terminal, production)?,
                Symbol::Rule(rule) => {
                    let found = analysis.first(rule).iter().find_map(|first| self.reduction(state, first, production));
                    found.or(analysis.is_nullable(rule).then_some(production))?
                }
            };
            self.stack.truncate(self.stack.len() - grammar.symbols(production).len());
            self.stack.push(self.table.goto(*self.stack.last()?, grammar.rule_of(production))?);
        }
        Some(())
    }

    /// The production or the copy of it that a cell may reduce.
    fn reduction(&self, state: StateId, terminal: TerminalId, production: ProductionId) -> Option<ProductionId> {
        let mut open = self.table.open_reductions(state, terminal).into_iter();
        open.find(|&own| self.indexed.grammar.original_production(own) == production)
    }
}
