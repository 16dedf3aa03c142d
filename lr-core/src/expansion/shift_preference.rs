//! Lets helpers give way to shifts on behalf of a production that prefers to shift.
//!
//! In `S -> "do" S a? b?` a clause could belong to an inner or an outer `S`, so every helper is reduced in a contested
//! cell, and writing them all out is exponential. But suppose that, once a helper is reduced, the lookahead can lead
//! only to reducing `S`. Written out, that reduction would stand in the cell in place of the helper's, and lose to the
//! shift. So the helper's may lose instead.

use std::cell::OnceCell;

use super::annotations::Annotations;
use super::helpers::Helpers;
use super::partial::{Occurrence, PartialProduction};
use crate::{Analysis, Grammar, Preference, RuleId, Symbol, TerminalId};

pub(super) struct ShiftPreference<'a> {
    helpers: &'a Helpers,
    /// For each production of the expanded grammar, whether all its expansions prefer to shift.
    prefers_shift: Vec<bool>,
    /// For each rule, whether it is a helper in such a production.
    yields: Vec<bool>,
    analysis: OnceCell<Analysis>,
}

impl<'a> ShiftPreference<'a> {
    /// Makes the helpers of productions that prefer to shift prefer it too, in `grammar`, which is made of `partials`.
    ///
    /// That is wrong for some occurrences, but it shows only in contested cells, and those get them written out.
    pub fn mark(
        written: &Grammar,
        partials: &[&PartialProduction],
        helpers: &'a Helpers,
        annotations: &Annotations,
        grammar: &mut Grammar,
    ) -> Self {
        let mut prefers_shift = vec![false; partials.len()];
        let mut yields = vec![false; grammar.rule_count()];
        for (number, partial) in partials.iter().enumerate() {
            let root = partial.production();
            if written.preference(root) == Some(Preference::Shift)
                && !helpers.contains(written.rule_of(root))
                && !annotations.may_have_lookahead(partial)
            {
                prefers_shift[number] = true;
                for helper in partial.leaves().filter_map(|(_, symbol)| helpers.helper(symbol)) {
                    yields[helper.index()] = true;
                }
            }
        }
        for production in grammar.productions.iter_mut().filter(|production| yields[production.rule.index()]) {
            production.preference = Some(Preference::Shift);
        }
        Self { helpers, prefers_shift, yields, analysis: OnceCell::new() }
    }

    pub fn contains(&self, rule: RuleId) -> bool {
        self.yields[rule.index()]
    }

    /// Whether an occurrence, were it written out, would lose to the shifts of these terminals too.
    pub fn is_right(&self, grammar: &Grammar, occurrence: Occurrence, terminals: &[TerminalId]) -> bool {
        if !self.prefers_shift[occurrence.production.index()] {
            return false;
        }
        let analysis = self.analysis.get_or_init(|| Analysis::new(grammar));
        let rest = &grammar.symbols(occurrence.production)[occurrence.position + 1..];
        // Matching nothing must take no reduction that would still be there when all is written out.
        let vanishes_at_once = |rule: RuleId| {
            let mut alternatives = grammar.productions_of(rule).iter().map(|&production| grammar.symbols(production));
            self.helpers.contains(rule)
                && alternatives.all(|symbols| symbols.is_empty() || !analysis.are_nullable(symbols))
        };
        let corners = analysis.left_corners(rest).iter().filter_map(Symbol::as_rule);
        !terminals.iter().any(|&terminal| analysis.can_begin(rest, terminal))
            && corners.filter(|&rule| analysis.is_nullable(rule)).all(vanishes_at_once)
    }
}
