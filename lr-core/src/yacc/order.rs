//! An order of the rules for a language that keeps the alternatives of each together.
//!
//! The earlier of two productions wins their conflict. A yacc file may scatter the alternatives of a rule, and has its
//! mid-rule actions among them, while `grammar!` keeps a rule's alternatives together. So rules keep the file's order,
//! each followed by its mid-rule actions, except that the rule of a winner moves before that of the loser.

use super::YaccFile;
use crate::{Conflict, RuleId, Symbol};

impl YaccFile {
    /// Every rule, with the winners of the reduce/reduce conflicts first wherever some order allows that.
    #[doc(hidden)]
    pub fn rule_order(&self, conflicts: &[Conflict]) -> Vec<RuleId> {
        let grammar = self.grammar();
        let mut winners_over = vec![Vec::new(); grammar.rule_count()];
        for conflict in conflicts.iter().filter(|conflict| !conflict.has_shift()) {
            for &loser in &conflict.reductions()[1..] {
                winners_over[grammar.rule_of(loser).index()].push(grammar.rule_of(conflict.reductions()[0]));
            }
        }
        let mut natural = Vec::new();
        for rule in grammar.rules().filter(|&rule| !self.is_mid_rule_action(rule)) {
            natural.push(rule);
            natural.extend(self.mid_rule_actions(rule));
        }
        // Removing a cycle can leave a mid-rule action that no rule uses.
        natural.extend(grammar.rules());

        let mut order = Vec::new();
        let mut is_visited = vec![false; grammar.rule_count()];
        let mut visit = |rule: RuleId| (!std::mem::replace(&mut is_visited[rule.index()], true)).then_some(rule);
        for root in natural {
            let mut path = Vec::from_iter(visit(root));
            while let Some(&rule) = path.last() {
                match winners_over[rule.index()].pop() {
                    Some(winner) => path.extend(visit(winner)),
                    None => order.extend(path.pop()),
                }
            }
        }
        order
    }

    /// The rules of the mid-rule actions in the alternatives of a rule.
    #[doc(hidden)]
    pub fn mid_rule_actions(&self, rule: RuleId) -> impl Iterator<Item = RuleId> {
        let grammar = self.grammar();
        let symbols = grammar.productions_of(rule).iter().flat_map(|&production| grammar.symbols(production));
        symbols.filter_map(Symbol::as_rule).filter(|&used| self.is_mid_rule_action(used))
    }
}
