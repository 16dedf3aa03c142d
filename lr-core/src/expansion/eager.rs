//! Writes out the helpers that cost little, before any table is built. Each one gone saves the parser a reduction.
//!
//! Nothing here is needed for meaning, so whatever would pass a budget is simply left.

use super::helpers::Helpers;
use super::partial::{PartialGrammar, PartialProduction, Substitution};
use crate::grammar::MAX_PRODUCTIONS;
use crate::{Grammar, Inlining, RuleId};

/// A production with no more expansions than this is written out in full: three options, which add few states.
const FEW: usize = 8;

/// The most expansions for a single choice, or for the rules marked `Always` in one production. A single
/// choice grows the grammar only linearly, and the others were asked for.
const MANY: usize = 256;

/// The most productions, and the most nodes, that may be added to the whole grammar: a fifth and an eighth of the
/// hard limits, so that what is optional never causes an error.
const PRODUCTION_BUDGET: usize = 10_000;
const NODE_BUDGET: usize = 500_000;

/// The most nodes that the expansions of one production may have, on average. Nested helpers can double it at each level.
const MAX_LENGTH: usize = 1_024;

pub(super) fn write_out(written: &Grammar, helpers: &Helpers) -> PartialGrammar {
    let mut partials = PartialGrammar(
        written.productions().map(|production| vec![PartialProduction::new(written, production)]).collect(),
    );
    if helpers.order.is_empty() {
        return partials;
    }
    // Half of the room is left for the occurrences that must be written out.
    let mut productions_left = PRODUCTION_BUDGET.min((MAX_PRODUCTIONS - written.production_count()) / 2);
    let mut nodes_left = NODE_BUDGET;
    let mut widths = vec![0; written.rule_count()];
    let others = written.rules().filter(|&rule| !helpers.contains(rule));
    for rule in helpers.order.iter().copied().chain(others) {
        for &production in written.productions_of(rule) {
            let partial = &partials.of(production)[0];
            let holes = cheap_occurrences(written, helpers, &widths, partial, helpers.expansions(written, production));
            let holes: Vec<_> =
                holes.into_iter().map(|(place, helper)| (place, partials.of_rule(written, helper))).collect();
            let substitution = Substitution { partial, holes };
            let (count, nodes) = (substitution.count(), substitution.nodes());
            if !substitution.holes.is_empty()
                && count <= productions_left + 1
                && nodes <= nodes_left.min(count * MAX_LENGTH)
            {
                productions_left -= count.saturating_sub(1);
                nodes_left -= nodes;
                partials.0[production.index()] = substitution.apply().collect();
            }
            widths[rule.index()] += partials.of(production).len();
        }
    }
    partials
}

/// The helpers in `partial` that are worth writing out. `widths` has the number of partial productions of each.
fn cheap_occurrences(
    written: &Grammar,
    helpers: &Helpers,
    widths: &[usize],
    partial: &PartialProduction,
    expansions: usize,
) -> Vec<(usize, RuleId)> {
    let mut found: Vec<(usize, RuleId)> =
        partial.leaves().filter_map(|(place, symbol)| Some((place, helpers.helper(symbol)?))).collect();
    let count = |found: &[(usize, RuleId)]| {
        found.iter().fold(1usize, |product, (_, helper)| product.saturating_mul(widths[helper.index()]))
    };
    let choices = found.iter().filter(|&&(_, helper)| helpers.alternatives(helper) > 1).count();
    if expansions > FEW && choices > 1 {
        let is_always = |helper: RuleId| written.rules[helper.index()].inlining == Some(Inlining::Always);
        found.retain(|&(_, helper)| is_always(helper) || widths[helper.index()] == 1);
    }
    if count(&found) > MANY {
        found.retain(|&(_, helper)| widths[helper.index()] == 1);
    }
    found
}
