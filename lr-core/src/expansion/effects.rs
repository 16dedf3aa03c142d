//! What each production and annotation of a written grammar came to in its table.
//!
//! A production may be written out many times; it has an effect if any copy has. Where a helper that was not written
//! out hides which annotation decided a cell, all those inside it count. So nothing that matters is said to have no effect.

use super::Expansion;
use super::helpers::Helpers;
use crate::grammar::last_terminal;
use crate::table::outranks;
use crate::{Action, Grammar, ProductionId, RuleId, Symbol, Table, TerminalId};

/// The effects of a grammar's parts, by the ids of the written grammar.
pub struct Effects {
    is_reduced: Vec<bool>,
    precedence_decides: Vec<bool>,
    preference_decides: Vec<bool>,
    lookahead_decides: Vec<bool>,
    terminal_decides: Vec<bool>,
    /// By rule: whether it is a start rule, or stands in a production that is reduced.
    is_awaited: Vec<bool>,
}

impl Effects {
    /// For a table that was built from `grammar` itself.
    pub fn of_table(grammar: &Grammar, table: &Table) -> Self {
        Self::new(grammar, grammar, table, &|production| vec![production])
    }

    /// For an expansion of `written`.
    pub fn of_expansion(written: &Grammar, expansion: &Expansion) -> Self {
        Self::new(written, expansion.grammar(), expansion.table(), &|production| {
            expansion.origin(production).productions()
        })
    }

    /// Whether some state reduces the production.
    pub fn is_reduced(&self, production: ProductionId) -> bool {
        self.is_reduced[production.index()]
    }

    /// Whether the production is never reduced though its rule is awaited, so that no other loss explains its own.
    pub fn is_shut_out(&self, written: &Grammar, production: ProductionId) -> bool {
        !self.is_reduced(production) && self.is_awaited[written.rule_of(production).index()]
    }

    /// Whether the precedence that was given to the production itself settles any cell.
    pub fn precedence_decides(&self, production: ProductionId) -> bool {
        self.precedence_decides[production.index()]
    }

    /// Whether the production's preference settles any cell, or ranks a choice of any fork.
    pub fn preference_decides(&self, production: ProductionId) -> bool {
        self.preference_decides[production.index()]
    }

    /// Whether the production, or a repeat that it holds, is reduced by a choice of some fork.
    pub fn lookahead_decides(&self, production: ProductionId) -> bool {
        self.lookahead_decides[production.index()]
    }

    /// Whether the terminal's precedence settles any cell, as the lookahead or as the last terminal of a production.
    pub fn terminal_decides(&self, terminal: TerminalId) -> bool {
        self.terminal_decides[terminal.index()]
    }

    /// `sources` gives the written productions in one of `expanded`, the one whose annotations win first.
    fn new(
        written: &Grammar,
        expanded: &Grammar,
        table: &Table,
        sources: &dyn Fn(ProductionId) -> Vec<ProductionId>,
    ) -> Self {
        table.assert_built_from(expanded);
        let none = vec![false; written.production_count()];
        let mut effects = Self {
            is_reduced: none.clone(),
            precedence_decides: none.clone(),
            preference_decides: none.clone(),
            lookahead_decides: none,
            terminal_decides: vec![false; written.terminal_count()],
            is_awaited: vec![false; written.rule_count()],
        };
        let none = vec![false; expanded.production_count()];
        let (mut is_reduced, mut by_precedence, mut by_preference) = (none.clone(), none.clone(), none);
        for state in table.states() {
            for production in table.all_reductions(state) {
                is_reduced[production.index()] = true;
            }
        }
        let mut is_choice = vec![false; expanded.production_count()];
        for fork in table.forks() {
            for production in fork.choices.iter().filter_map(|choice| choice.reduction()) {
                (is_reduced[production.index()], is_choice[production.index()]) = (true, true);
                let ranks = |other: &Action| {
                    outranks(expanded, Some(production), other.reduction())
                        || outranks(expanded, other.reduction(), Some(production))
                };
                by_preference[production.index()] |=
                    expanded.preference(production).is_some() && fork.choices.iter().any(ranks);
            }
        }
        for resolution in &table.resolutions {
            for &(production, verdict) in &resolution.settled_by {
                if verdict.is_preference() {
                    by_preference[production.index()] = true;
                } else {
                    by_precedence[production.index()] = true;
                    effects.terminal_decides[resolution.terminal.index()] = true;
                }
            }
        }

        let mut has_yielded = vec![false; written.rule_count()];
        let mut hiding_places = Vec::new();
        for production in expanded.productions() {
            let (sources, symbols) = (sources(production), expanded.symbols(production));
            if is_reduced[production.index()] {
                sources.iter().for_each(|source| effects.is_reduced[source.index()] = true);
            }
            if is_choice[production.index()] {
                sources.iter().for_each(|source| effects.lookahead_decides[source.index()] = true);
            }
            if by_precedence[production.index()] {
                match sources.iter().find(|source| written.productions[source.index()].precedence.is_some()) {
                    Some(source) => effects.precedence_decides[source.index()] = true,
                    None => effects.credit_last_terminal(symbols),
                }
            }
            if by_preference[production.index()] {
                match sources.iter().find(|&&source| written.preference(source).is_some()) {
                    Some(source) => effects.preference_decides[source.index()] = true,
                    None => has_yielded[expanded.original_rule_of(production).index()] = true,
                }
            }
            if by_precedence[production.index()] || by_preference[production.index()] {
                hiding_places.extend(rules_in(symbols));
            }
        }
        // A helper yields on behalf of the productions that hold it.
        for production in expanded.productions() {
            if rules_in(expanded.symbols(production)).any(|rule| has_yielded[rule.index()]) {
                effects.preference_decides[sources(production)[0].index()] = true;
            }
        }
        effects.credit_helpers(written, hiding_places);
        for marked in written.productions().filter(|&production| written.has_lookahead(production)) {
            let mut of_repeats = written.repeats_in([marked]).into_iter().flat_map(|rule| written.productions_of(rule));
            effects.lookahead_decides[marked.index()] |= of_repeats.any(|own| effects.lookahead_decides[own.index()]);
        }
        for production in written.productions().filter(|production| effects.is_reduced[production.index()]) {
            for rule in rules_in(written.symbols(production)) {
                effects.is_awaited[rule.index()] |= rule != written.rule_of(production);
            }
        }
        for start in written.starts() {
            effects.is_awaited[start.index()] = true;
        }
        effects
    }

    fn credit_last_terminal(&mut self, symbols: &[Symbol]) {
        if let Some(last) = last_terminal(symbols) {
            self.terminal_decides[last.index()] = true;
        }
    }

    /// Credits all annotations in the marked rules among `pending`, and in those that they hold.
    fn credit_helpers(&mut self, written: &Grammar, mut pending: Vec<RuleId>) {
        let mut is_seen = vec![false; written.rule_count()];
        while let Some(rule) = pending.pop() {
            if written.rules[rule.index()].inlining.is_none() || std::mem::replace(&mut is_seen[rule.index()], true) {
                continue;
            }
            for &production in written.productions_of(rule) {
                self.precedence_decides[production.index()] = true;
                self.preference_decides[production.index()] = true;
                self.credit_last_terminal(written.symbols(production));
                pending.extend(rules_in(written.symbols(production)));
            }
        }
    }
}

/// The marked rules that cannot be written out, because they hold themselves through marked rules alone.
pub fn recursive_marked_rules(written: &Grammar) -> Vec<RuleId> {
    let Ok(helpers) = Helpers::new(written) else { return Vec::new() };
    let is_marked = |rule: &RuleId| written.rules[rule.index()].inlining.is_some() && !written.starts().contains(rule);
    let has_effect = |rule: RuleId| written.productions_of(rule).iter().any(|&own| written.has_effect(own));
    written
        .rules()
        .filter(is_marked)
        .filter(|&rule| !has_effect(rule))
        .filter(|&rule| !helpers.contains(rule))
        .collect()
}

fn rules_in(symbols: &[Symbol]) -> impl Iterator<Item = RuleId> {
    symbols.iter().filter_map(Symbol::as_rule)
}
