//! Writes out the helpers that cost little, before any table is built. Each one gone saves the parser a reduction.
//!
//! Nothing here is needed for meaning, so whatever would pass a budget is simply left.

use super::draft::{Draft, Drafts, Substitution};
use super::helpers::Helpers;
use crate::grammar::MAX_PRODUCTIONS;
use crate::{Grammar, Inlining, RuleId};

/// A production with no more expansions than this is written out in full.
const FEW: usize = 8;

/// The most expansions for a single choice, or for the rules marked `Always` in one production.
const MANY: usize = 256;

/// The most productions, and the most nodes, that may be added to the whole grammar.
const PRODUCTION_BUDGET: usize = 10_000;
const NODE_BUDGET: usize = 500_000;

/// The most nodes that the expansions of one production may have, on average.
const MAX_LENGTH: usize = 1_024;

pub(super) fn write_out(written: &Grammar, helpers: &Helpers) -> Drafts {
    let mut drafts =
        Drafts(written.productions().map(|production| vec![Draft::new(written, production)]).collect::<Vec<_>>());
    if helpers.order.is_empty() {
        return drafts;
    }
    // Half of the room is left for the occurrences that must be written out.
    let mut productions_left = PRODUCTION_BUDGET.min((MAX_PRODUCTIONS - written.production_count()) / 2);
    let mut nodes_left = NODE_BUDGET;
    let mut widths = vec![0; written.rule_count()];
    let others = written.rules().filter(|&rule| !helpers.contains(rule));
    for rule in helpers.order.iter().copied().chain(others) {
        for &production in written.productions_of(rule) {
            let draft = &drafts.of(production)[0];
            let holes = cheap_occurrences(written, helpers, &widths, draft, helpers.expansions(written, production));
            let holes: Vec<_> =
                holes.into_iter().map(|(place, helper)| (place, drafts.of_rule(written, helper))).collect();
            let substitution = Substitution { draft, holes };
            let (count, nodes) = (substitution.count(), substitution.nodes());
            if !substitution.holes.is_empty()
                && count <= productions_left + 1
                && nodes <= nodes_left.min(count * MAX_LENGTH)
            {
                productions_left -= count.saturating_sub(1);
                nodes_left -= nodes;
                drafts.0[production.index()] = substitution.apply().collect::<Vec<_>>();
            }
            widths[rule.index()] += drafts.of(production).len();
        }
    }
    drafts
}

/// The helpers of a draft that are worth writing out. `widths` has the number of drafts of each helper.
fn cheap_occurrences(
    written: &Grammar,
    helpers: &Helpers,
    widths: &[usize],
    draft: &Draft,
    expansions: usize,
) -> Vec<(usize, RuleId)> {
    let mut found: Vec<(usize, RuleId)> =
        draft.leaves().filter_map(|(place, symbol)| Some((place, helpers.helper(symbol)?))).collect();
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
