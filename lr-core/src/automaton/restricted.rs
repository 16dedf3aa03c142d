//! Closes a kernel where restrictions apply.
//!
//! Each rule of the closure is *allowed* the next tokens that some item which awaits it allows. An item that can go on
//! before none of those is dropped. That is exact unless a rule is *mixed*: it can begin with a token that one of the
//! items which await it allows and another does not. The tokens are then sorted into classes on which all those items
//! agree, and the mixed rules with their left corners are closed once for each class, as copies (`grammar::copies`).

use std::collections::BTreeSet;

use super::augmented::{Augmented, ItemId};
use crate::ProductionId;
use crate::bits::{self, BitMatrix};
use crate::limit::{Budget, LimitError, Work};

/// What a state does.
#[derive(Default)]
pub(super) struct Closed {
    /// The code of each transition's symbol, and an item that has its dot before the symbol's original.
    pub moves: Vec<(u32, ItemId)>,
    /// Each with the terminals that its restrictions allow, if that is not all.
    pub reductions: Vec<(ProductionId, Option<Vec<u64>>)>,
    /// The productions whose first items are in the state.
    pub closure: Vec<ProductionId>,
}

/// An item of the state, and the next tokens that it is there for.
struct Member {
    item: ItemId,
    allowed: Vec<u64>,
}

pub(super) fn close(grammar: &mut Augmented, kernel: &[ItemId], budget: &Budget) -> Result<Closed, LimitError> {
    let allowed = allowed_by_rule(grammar, kernel, budget)?;
    let member = |grammar: &Augmented, item, within: &[u64]| {
        let mut allowed = grammar.next_tokens().allowed(item).to_vec();
        bits::intersect(&mut allowed, within);
        Member { item, allowed }
    };
    let (is_split, classes) = split(grammar, kernel, &allowed, budget)?;

    let mut closed = Closed::default();
    let mut seen = vec![false; allowed.row_count() * classes.len()];
    // Each with its class, if its rule is split.
    let mut pending: Vec<(Member, Option<usize>)> =
        kernel.iter().map(|&item| (member(grammar, item, &grammar.all_terminals), None)).collect();
    while let Some((Member { item, allowed: own }, own_class)) = pending.pop() {
        let facts = grammar.item(item);
        if facts.next == Augmented::FINISHED {
            let mask = (own != grammar.all_terminals).then_some(own);
            closed.reductions.extend(facts.production.map(|production| (production, mask)));
            continue;
        } else if !grammar.is_rule(facts.next) {
            let codes = [Some(facts.next), grammar.twin(facts.next)].into_iter().flatten();
            closed.moves.extend(codes.filter(|&code| bits::contains(&own, code as usize)).map(|code| (code, item)));
            continue;
        }
        let rule = facts.next as usize;
        for class in own_class.map_or(0..if is_split[rule] { classes.len() } else { 1 }, |class| class..class + 1) {
            budget.spend(Work::Items, 48 + 4 * own.len())?;
            let terminals = if is_split[rule] { &classes[class] } else { &grammar.all_terminals };
            if !grammar.next_tokens().is_live(item, &bits::intersection(&own, terminals)) {
                continue;
            }
            let within = bits::intersection(allowed.row(rule), terminals);
            let copy = grammar.rule_for_class(facts.next, class);
            closed.moves.push((copy, item));
            if std::mem::replace(&mut seen[rule * classes.len() + class], true) {
                continue;
            }
            for place in 0..grammar.initial_items[rule].len() {
                let initial = grammar.initial_items[rule][place];
                if grammar.next_tokens().is_live(initial, &within) {
                    let initial = grammar.item_for_copy(initial, copy);
                    closed.closure.extend(grammar.item(initial).production);
                    pending.push((member(grammar, initial, &within), is_split[rule].then_some(class)));
                }
            }
        }
    }
    closed.reductions.sort_unstable();
    closed.closure.sort_unstable();
    Ok(closed)
}

/// For each symbol code, the next tokens for which it is in the closure.
fn allowed_by_rule(grammar: &Augmented, kernel: &[ItemId], budget: &Budget) -> Result<BitMatrix, LimitError> {
    budget.spend(Work::Lookaheads, grammar.symbol_count() * (1 + grammar.set_width() / 4))?;
    let (tokens, mut allowed) = (grammar.next_tokens(), BitMatrix::new(grammar.symbol_count(), grammar.terminal_count));
    let mut pending = vec![(kernel, grammar.all_terminals.clone())];
    while let Some((items, within)) = pending.pop() {
        budget.spend(Work::Items, items.len() * (16 + 2 * within.len()))?;
        for &item in items {
            let rule = grammar.item(item).next;
            if grammar.is_rule(rule) && tokens.is_live(item, &within) {
                let own = bits::intersection(tokens.allowed(item), &within);
                if !bits::is_subset(&own, allowed.row(rule as usize)) {
                    bits::union(allowed.row_mut(rule as usize), &own);
                    pending.push((&grammar.initial_items[rule as usize], allowed.row(rule as usize).to_vec()));
                }
            }
        }
    }
    Ok(allowed)
}

/// For each symbol code whether it is closed once for each class, and the classes.
///
/// The first class is what the most items allow. It keeps the original rules, so the others need few productions.
fn split(
    grammar: &Augmented,
    kernel: &[ItemId],
    allowed: &BitMatrix,
    budget: &Budget,
) -> Result<(Vec<bool>, Vec<Vec<u64>>), LimitError> {
    let tokens = grammar.next_tokens();
    let awaiting = |items: &[ItemId], within: &[u64]| -> Vec<ItemId> {
        let awaits = |item: &ItemId| grammar.is_rule(grammar.item(*item).next) && tokens.is_live(*item, within);
        items.iter().copied().filter(awaits).collect()
    };
    let (mut mixed, mut disputed) = (Vec::new(), BTreeSet::new());
    let mut is_seen = vec![false; grammar.symbol_count()];
    let mut pending = vec![(kernel, &grammar.all_terminals[..])];
    while let Some((items, within)) = pending.pop() {
        for item in awaiting(items, within) {
            let rule = grammar.item(item).next;
            let of_rule = allowed.row(rule as usize);
            if !bits::is_subset(of_rule, within) || !bits::is_subset(of_rule, tokens.allowed(item)) {
                let mut refused = bits::intersection(&tokens.at_start_of(rule), of_rule);
                bits::subtract(&mut refused, &bits::intersection(tokens.allowed(item), within));
                if bits::ones(&refused).next().is_some() {
                    mixed.push(rule as usize);
                    disputed.insert(refused);
                }
            }
            if !std::mem::replace(&mut is_seen[rule as usize], true) {
                pending.push((&grammar.initial_items[rule as usize], of_rule));
            }
        }
    }

    let mut classes = vec![grammar.all_terminals.clone()];
    for terminals in &disputed {
        budget.spend(Work::Lookaheads, classes.len() * (8 + terminals.len()))?;
        bits::refine(&mut classes, terminals);
    }
    let mut is_split = vec![false; grammar.symbol_count()];
    while let Some(rule) = mixed.pop() {
        if !std::mem::replace(&mut is_split[rule], true) {
            let corners = awaiting(&grammar.initial_items[rule], allowed.row(rule));
            mixed.extend(corners.into_iter().map(|item| grammar.item(item).next as usize));
        }
    }
    Ok((is_split, classes))
}
