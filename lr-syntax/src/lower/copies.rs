//! Copies each rule for the values of the flags whose tests it can reach, and leaves a grammar without flags.
//!
//! Names, types and actions are settled before, so the copies share them and no mistake is found twice. Only the copies
//! that an entry point leads to are made. One that derives nothing under its flags is left out, with all that needs it.

use std::collections::BTreeMap;
use std::mem::take;

use lr_core::internal::{MAX_PRODUCTIONS, mark_reachable};
use lr_core::{ProductionId, RuleId, Symbol};

use super::flags::{FlagSet, FlagValues, Test};
use super::{Lowering, WrittenAlternative};
use crate::model::{Production, Rule};

/// A rule under some flags. The rules among its symbols are indices of copies.
struct RuleCopy {
    original: RuleId,
    on: FlagSet,
    productions: Vec<(ProductionId, Vec<Symbol>)>,
}

struct Copier<'l, 'a> {
    lowering: &'l Lowering<'a>,
    /// By `RuleId`: the flags whose tests it can reach.
    relevant: Vec<FlagSet>,
    indices: BTreeMap<(RuleId, FlagSet), RuleId>,
    copies: Vec<RuleCopy>,
}

impl Lowering<'_> {
    pub(super) fn copy_rules(&mut self) {
        if self.flags.is_empty() && self.production_marks.iter().all(|marks| marks.test.is_none()) {
            return;
        }
        let mut copier =
            Copier { relevant: relevant_flags(self), lowering: self, indices: BTreeMap::new(), copies: Vec::new() };
        let entries: Vec<RuleId> =
            self.model.entries.iter().map(|entry| copier.copy(entry.rule, self.initial_flags())).collect();
        let is_complete = copier.complete();
        let Copier { relevant, mut copies, .. } = copier;
        if !is_complete {
            let flag = self.flags.last().map_or(self.model.header.name.span(), |flag| flag.name.span());
            let message = format!(
                "the flags make more than {MAX_PRODUCTIONS} copies of alternatives\n\
                 each flag that a rule can reach may double it; set a flag where it no longer matters, or use fewer"
            );
            self.diagnostics.error(flag, message);
            return;
        }
        // A rule that derives nothing whatever the flags are is a defect, and stays to be reported as one.
        let written = self.model.productions.iter().map(|production| (production.rule, &production.symbols[..]));
        let is_sound = productive(self.model.rules.len(), written.collect(), Vec::new());
        let defective = ids(&copies).filter(|(_, copy)| !is_sound[copy.original.index()]).map(|(id, _)| id).collect();
        let all =
            ids(&copies).flat_map(|(id, copy)| copy.productions.iter().map(move |(_, symbols)| (id, &symbols[..])));
        let is_kept = productive(copies.len(), all.collect(), defective);
        if let Some(entry) = entries.iter().find(|entry| !is_kept[entry.index()]) {
            let rule = &self.model.rules[copies[entry.index()].original.index()];
            let message = format!("`{}` derives nothing with the values that the `flag` lines give", rule.name);
            self.diagnostics.error(rule.span, message);
            return;
        }
        for copy in &mut copies {
            copy.productions.retain(|(_, symbols)| rules_in(symbols).all(|rule| is_kept[rule.index()]));
        }
        self.merge_equal_copies(&mut copies);
        self.replace_rules(&copies, &entries, &relevant);
    }

    /// `X[+A]*` and `X*` are one list wherever `A` is true, and two rules for it would conflict. So uses of helpers and
    /// instances that have come out the same go to the first. This is Moore's refinement of a partition.
    fn merge_equal_copies(&self, copies: &mut [RuleCopy]) {
        let mut first_productions = vec![0; self.model.rules.len()];
        for (index, production) in self.model.productions.iter().enumerate().rev() {
            first_productions[production.rule.index()] = index;
        }
        let may_merge = |rule: &Rule| rule.is_helper || rule.is_instance;
        let candidates: Vec<_> =
            ids(copies).filter(|(_, copy)| may_merge(&self.model.rules[copy.original.index()])).collect();
        let mut leaders: Vec<RuleId> = (0..copies.len()).map(RuleId::new).collect();
        candidates.iter().for_each(|(id, _)| leaders[id.index()] = candidates[0].0);
        loop {
            let (mut classes, mut refined) = (BTreeMap::new(), leaders.clone());
            for &(id, copy) in &candidates {
                let productions = copy.productions.iter().map(|(production, symbols)| {
                    (production.index() - first_productions[copy.original.index()], renamed(symbols, &leaders))
                });
                let key = (self.rule_marks[copy.original.index()].family, productions.collect::<Vec<_>>());
                refined[id.index()] = *classes.entry(key).or_insert(id);
            }
            if refined == leaders {
                break;
            }
            leaders = refined;
        }
        for (_, symbols) in copies.iter_mut().flat_map(|copy| &mut copy.productions) {
            *symbols = renamed(symbols, &leaders);
        }
    }

    /// Keeps the order of the originals, by which reduce/reduce conflicts may be settled.
    fn replace_rules(&mut self, copies: &[RuleCopy], entries: &[RuleId], relevant: &[FlagSet]) {
        let uses = |copy: &RuleCopy| {
            copy.productions.iter().flat_map(|(_, symbols)| rules_in(symbols)).map(RuleId::index).collect()
        };
        let uses: Vec<Vec<usize>> = copies.iter().map(uses).collect();
        let mut is_used = vec![false; copies.len()];
        mark_reachable(&uses, entries.iter().map(|entry| entry.index()).collect(), &mut is_used);
        let mut used: Vec<_> = ids(copies).filter(|(id, _)| is_used[id.index()]).collect();
        used.sort_by_key(|(_, copy)| copy.original);

        let (rules, rule_marks, names) =
            (take(&mut self.model.rules), take(&mut self.rule_marks), take(&mut self.written_names));
        let (mut new_ids, mut productions) = (vec![RuleId::new(0); copies.len()], Vec::new());
        for (id, copy) in used {
            let (original, rule) = (copy.original.index(), RuleId::new(self.model.rules.len()));
            new_ids[id.index()] = rule;
            let flags = self.describe_flags(FlagValues { known: relevant[original], on: copy.on });
            self.model.rules.push(Rule { flags, ..rules[original].clone() });
            self.rule_marks.push(rule_marks[original].clone());
            self.written_names.push(names[original].clone());
            productions.extend(copy.productions.iter().map(|(original, symbols)| (*original, rule, symbols)));
        }
        for (entry, copy) in self.model.entries.iter_mut().zip(entries) {
            entry.rule = new_ids[copy.index()];
        }
        productions.sort_by_key(|&(original, ..)| original);
        let (originals, marks) = (take(&mut self.model.productions), take(&mut self.production_marks));
        let sources: BTreeMap<_, _> = take(&mut self.alternatives).into_iter().map(|it| (it.production, it)).collect();
        for (original, rule, symbols) in productions {
            let production = ProductionId::new(self.model.productions.len());
            let symbols = renamed(symbols, &new_ids);
            self.model.productions.push(Production { rule, symbols, ..originals[original.index()].clone() });
            self.production_marks.push(marks[original.index()].clone());
            self.alternatives.extend(sources.get(&original).map(|source| WrittenAlternative { production, ..*source }));
        }
    }
}

impl Copier<'_, '_> {
    /// The index of the copy of a rule that is used where the flags `on` are true.
    fn copy(&mut self, rule: RuleId, on: FlagSet) -> RuleId {
        if let Some((Symbol::Rule(inner), values)) = self.lowering.rule_marks[rule.index()].setting {
            return self.copy(inner, values.over(on));
        }
        let on = on & self.relevant[rule.index()];
        *self.indices.entry((rule, on)).or_insert_with(|| {
            self.copies.push(RuleCopy { original: rule, on, productions: Vec::new() });
            RuleId::new(self.copies.len() - 1)
        })
    }

    /// Gives each copy its productions, which may ask for further copies. Returns `false` if they are too many.
    fn complete(&mut self) -> bool {
        let Lowering { model, production_marks, .. } = self.lowering;
        let mut productions_of = vec![Vec::new(); model.rules.len()];
        for (index, production) in model.productions.iter().enumerate() {
            productions_of[production.rule.index()].push(index);
        }
        let (mut next, mut count) = (0, 0);
        while let Some(&RuleCopy { original, on, .. }) = self.copies.get(next) {
            for &index in &productions_of[original.index()] {
                if production_marks[index].test.as_ref().is_none_or(|test| test.holds(on)) {
                    let symbols = model.productions[index].symbols.iter().map(|&symbol| match symbol {
                        Symbol::Rule(rule) => Symbol::Rule(self.copy(rule, on)),
                        terminal => terminal,
                    });
                    let symbols = symbols.collect();
                    self.copies[next].productions.push((ProductionId::new(index), symbols));
                }
            }
            (next, count) = (next + 1, count + productions_of[original.index()].len());
            if count > MAX_PRODUCTIONS {
                return false;
            }
        }
        true
    }
}

/// By `RuleId`: the flags whose tests it can reach without setting them on the way.
fn relevant_flags(lowering: &Lowering<'_>) -> Vec<FlagSet> {
    let count = lowering.model.rules.len();
    let (mut relevant, mut users) = (vec![0; count], vec![Vec::new(); count]);
    for (production, marks) in lowering.model.productions.iter().zip(&lowering.production_marks) {
        relevant[production.rule.index()] |= marks.test.as_ref().map_or(0, Test::flags);
        rules_in(&production.symbols).for_each(|rule| users[rule.index()].push(production.rule.index()));
    }
    let mut pending: Vec<usize> = (0..count).filter(|&rule| relevant[rule] != 0).collect();
    while let Some(rule) = pending.pop() {
        for &user in &users[rule] {
            let set_there = lowering.rule_marks[user].setting.map_or(0, |(_, values)| values.known);
            let added = relevant[rule] & !set_there & !relevant[user];
            relevant[user] |= added;
            pending.extend((added != 0).then_some(user));
        }
    }
    relevant
}

/// For each of `count` rules, whether it derives anything if the `assumed` ones do.
fn productive(count: usize, productions: Vec<(RuleId, &[Symbol])>, assumed: Vec<RuleId>) -> Vec<bool> {
    let (mut missing, mut uses, mut pending) = (Vec::new(), vec![Vec::new(); count], assumed);
    for (index, &(rule, symbols)) in productions.iter().enumerate() {
        rules_in(symbols).for_each(|used| uses[used.index()].push(index));
        missing.push(rules_in(symbols).count());
        pending.extend((missing[index] == 0).then_some(rule));
    }
    let mut is_productive = vec![false; count];
    while let Some(rule) = pending.pop() {
        is_productive[rule.index()] = true;
        for index in take(&mut uses[rule.index()]) {
            missing[index] -= 1;
            pending.extend((missing[index] == 0).then_some(productions[index].0));
        }
    }
    is_productive
}

fn ids(copies: &[RuleCopy]) -> impl Iterator<Item = (RuleId, &RuleCopy)> {
    (0..).map(RuleId::new).zip(copies)
}

fn rules_in(symbols: &[Symbol]) -> impl Iterator<Item = RuleId> {
    symbols.iter().filter_map(|symbol| if let Symbol::Rule(rule) = symbol { Some(*rule) } else { None })
}

fn renamed(symbols: &[Symbol], new_ids: &[RuleId]) -> Vec<Symbol> {
    let rename =
        |&symbol: &Symbol| if let Symbol::Rule(rule) = symbol { Symbol::Rule(new_ids[rule.index()]) } else { symbol };
    symbols.iter().map(rename).collect()
}
