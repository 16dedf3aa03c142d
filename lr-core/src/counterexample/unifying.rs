//! The search for two readings of the same symbols, after Isradisaikul and Myers, "Finding Counterexamples from Parsing
//! Conflicts" (PLDI 2015).
//!
//! As there, a configuration grows both readings outwards from the dot, and the cheapest goes first. The departures:
//!
//! - Its left end is a set of states, narrowed as items are chosen, so contexts that look alike are searched once.
//! - Gaps replace production steps. A left-recursive rule is unrolled only when the other reading has a use for that.
//! - It keeps only what is still to be matched, so different histories merge, and what that must cost is added as in
//!   A*.

use super::Context;
use super::indexed_grammar::{ItemId, Mask, NEVER, SYMBOL_COST, Summary, SymbolId, mask_of};
use super::left_corners::{FirstPaths, GoalId};
use super::reading::{Edit, Reading};
use super::reverse_automaton::SetId;
use crate::StateId;
use crate::interner::Interner;

/// What it costs to look inside a rule that both readings could pass whole. Doing so mostly lengthens an example.
const INNER_PENALTY: u32 = 2 * SYMBOL_COST;
/// Dearer configurations are dropped, which bounds the queue: it has a bucket for each cost.
const MAX_COST: u32 = 1 << 16;

/// A pending symbol or gap: the symbol or corner in the low half, and for a gap one more than its goal in the high
/// half.
type Part = u64;

fn gap(goal: GoalId, corner: SymbolId) -> Part {
    (goal.0 as u64 + 1) << 32 | corner.0 as u64
}

/// One reading of a configuration. What is pending is the three pieces in order, so that trying an edit copies nothing.
#[derive(Clone, Copy)]
struct Side<'a> {
    /// The root's production, with the dot at the left end of what the readings share.
    root: ItemId,
    front: &'a [SymbolId],
    middle: &'a [Part],
    back: &'a [SymbolId],
}

#[derive(Clone, Copy)]
struct Configuration<'a> {
    sides: [Side<'a>; 2],
    /// The states that may be at the left end.
    states: SetId,
    /// Whether nothing after the dot has been passed, so that the conflict's terminal must come next.
    needs_terminal: bool,
    cost: u32,
}

#[derive(Clone, Copy)]
enum Move {
    /// With this item of the rival.
    Begin(ItemId),
    One(usize, Edit),
    Pass(SymbolId),
}

#[derive(Clone, Copy)]
struct Visit {
    parent: usize,
    by: Move,
    cost: u32,
    /// With what the pending parts must add.
    estimate: u32,
    is_expanded: bool,
}

#[derive(Clone, Copy)]
enum Task {
    Expand(usize),
    /// Goes on from a pair of readings that was returned.
    Resume(usize),
    /// Tries the inner corners, which were put off.
    PassInner(usize),
}

pub(super) struct UnifyingSearch<'s, 'a> {
    context: &'s mut Context<'a>,
    next: &'s [SymbolId],
    firsts: &'s FirstPaths,
    terminal: Mask,
    reduction: ItemId,
    /// For each visit: the states and whether it is open, the roots, the first side's length, then the parts.
    keys: Interner,
    visits: Vec<Visit>,
    /// The tasks of each estimate.
    queue: Vec<Vec<Task>>,
    cheapest: usize,
    current: usize,
    key: Vec<u64>,
}

impl<'s, 'a> UnifyingSearch<'s, 'a> {
    /// `next` is that of the context's indexed grammar.
    pub fn new(
        context: &'s mut Context<'a>,
        next: &'s [SymbolId],
        state: StateId,
        firsts: &'s FirstPaths,
        reduction: ItemId,
        rivals: &[ItemId],
    ) -> Self {
        let (states, terminal) = (context.states.set_of(state), mask_of(firsts.terminal));
        let (keys, visits, queue, key) = (Interner::new(), Vec::new(), Vec::new(), Vec::new());
        let mut search =
            Self { context, next, firsts, terminal, reduction, keys, visits, queue, cheapest: 0, current: 0, key };
        for &rival in rivals {
            let sides =
                [reduction, rival].map(|root| Side { root, front: search.rest(root.0), middle: &[], back: &[] });
            search.offer(&Configuration { sides, states, needs_terminal: true, cost: 0 }, Move::Begin(rival));
        }
        search
    }

    pub fn context(&mut self) -> &mut Context<'a> {
        self.context
    }

    /// The next pair of readings, unless there is none or the context's work reaches `limit`. If nothing follows their
    /// dots, it remains to be seen whether the terminal can.
    pub fn next_pair(&mut self, limit: usize) -> Option<[Reading; 2]> {
        let mut key = Vec::new();
        while self.context.work < limit {
            let Some(task) = self.queue.get_mut(self.cheapest)?.pop() else {
                self.cheapest += 1;
                continue;
            };
            let (Task::Expand(current) | Task::Resume(current) | Task::PassInner(current)) = task;
            let was_expanded = std::mem::replace(&mut self.visits[current].is_expanded, true);
            self.current = current;
            self.context.work += 2;
            key.clear();
            key.extend_from_slice(self.keys.get(current));
            let (one, other) = key[3..].split_at(key[2] as usize);
            let side = |root, middle| Side { root: ItemId(root), front: &[], middle, back: &[] };
            let here = Configuration {
                sides: [side((key[1] >> 32) as u32, one), side(key[1] as u32, other)],
                states: SetId((key[0] >> 1) as u32),
                needs_terminal: key[0] & 1 == 1,
                cost: self.visits[current].cost,
            };
            match task {
                Task::PassInner(_) => self.pass(&here, true),
                Task::Expand(_) if was_expanded => {}
                Task::Resume(_) => self.expand(&here),
                Task::Expand(_) => {
                    let [one, other] = here.sides.map(|side| &self.context.indexed.items[side.root.index()]);
                    if key.len() == 3 && one.rule == other.rule && one.dot + other.dot == 0 {
                        self.enqueue(self.visits[current].estimate, Task::Resume(current));
                        return Some(self.replay());
                    }
                    self.expand(&here);
                }
            }
        }
        None
    }

    fn expand(&mut self, here: &Configuration) {
        let pending = [here.sides[0].middle, here.sides[1].middle];
        let items = self.context.indexed.items.as_slice();
        let dots = [items[here.sides[0].root.index()].dot, items[here.sides[1].root.index()].dot];
        match pending {
            [[], []] if dots[0] + dots[1] == 0 => {
                self.climb(here, 0);
                self.climb(here, 1);
            }
            [[], []] => self.jump(here, usize::from(dots[1] == 0)),
            [[], _] | [_, []] => {
                let done = usize::from(pending[1].is_empty());
                if dots[done] == 0 {
                    self.climb(here, done)
                } else {
                    self.jump(here, 1 - done)
                }
                if self.summary(&here.sides[1 - done]).is_nullable {
                    self.rewrite(here, 1 - done, true);
                }
            }
            [[one, ..], _] if one >> 32 != 0 => self.rewrite(here, 0, false),
            [_, [other, ..]] if other >> 32 != 0 => self.rewrite(here, 1, false),
            _ => {
                self.rewrite(here, 0, false);
                self.rewrite(here, 1, false);
                self.pass(here, false);
            }
        }
    }

    /// Gives a side that has nothing pending each parent that its states allow.
    fn climb(&mut self, here: &Configuration, side: usize) {
        let Context { indexed, states, work, .. } = &mut *self.context;
        let rule = indexed.items[here.sides[side].root.index()].rule;
        if rule == indexed.top {
            return;
        }
        let (item_states, wanted) = (states.item_states(indexed, here.states, rule, work), self.wanted(here, 1 - side));
        self.context.work += 1 + item_states.len() / 8;
        let mut there = Configuration { cost: here.cost + 1, ..*here };
        for &(parent, states) in &*item_states {
            let rest = &self.context.indexed.items.as_slice()[parent.0 as usize + 1].rest;
            if rest.is_nullable || rest.first & wanted != 0 {
                (there.sides[side].root, there.sides[side].back, there.states) =
                    (parent, self.rest(parent.0 + 1), states);
                self.offer(&there, Move::One(side, Edit::Climb(parent)));
            }
        }
    }

    /// Takes a side to each kernel item above it, because the other side has symbols further to the left.
    fn jump(&mut self, here: &Configuration, side: usize) {
        let Context { indexed, states, work, .. } = &mut *self.context;
        let rule = indexed.items[here.sides[side].root.index()].rule;
        let mut middle = here.sides[side].middle.to_vec();
        for &(root, states) in &*states.item_states(indexed, here.states, indexed.top, work) {
            let Context { indexed, corners, work, .. } = &mut *self.context;
            let goal = corners.goal(indexed, self.next[root.index()], false, work);
            *work += 1;
            if corners.goals[goal.index()].has_corner(rule) {
                middle.push(gap(goal, rule));
                let mut there = Configuration { states, cost: here.cost + 1, ..*here };
                there.sides[side] = Side { root, front: &[], middle: &middle, back: self.rest(root.0 + 1) };
                self.offer(&there, Move::One(side, Edit::Jump(root)));
                middle.pop();
            }
        }
    }

    /// Erases a side's first pending symbol, or closes or grows its first pending gap.
    fn rewrite(&mut self, here: &Configuration, side: usize, must_vanish: bool) {
        let pending = here.sides[side].middle;
        let (symbol, mut there) = (SymbolId(pending[0] as u32), *here);
        there.sides[side].middle = &pending[1..];
        let Some(id) = ((pending[0] >> 32) as u32).checked_sub(1) else {
            if self.context.indexed.symbols[symbol.index()].summary.is_nullable {
                there.cost += self.context.indexed.erasing_cost(symbol);
                self.offer(&there, Move::One(side, Edit::Erase));
            }
            return;
        };
        let goal = self.context.corners.goals[id as usize].clone();
        if goal.symbol == symbol {
            self.offer(&there, Move::One(side, Edit::Close));
        }
        let wanted = if must_vanish { 0 } else { self.wanted(here, 1 - side) };
        let (mut middle, count) = (pending.to_vec(), self.context.indexed.symbols[symbol.index()].corner_of.len());
        self.context.work += 1 + count / 8;
        for place in 0..count {
            let indexed = &self.context.indexed;
            let item = indexed.symbols[symbol.index()].corner_of[place];
            let after = &indexed.items[item.index() + 1];
            if (after.rest.is_nullable || after.rest.first & wanted != 0)
                && (goal.skips_nullable || after.dot == 1)
                && goal.has_corner(after.rule)
            {
                let mut there = Configuration { cost: here.cost + 1, ..*here };
                for &skipped in &self.next[(item.0 + 1 - after.dot) as usize..item.index()] {
                    there.cost = (there.cost + indexed.erasing_cost(skipped)).min(NEVER);
                }
                middle[0] = gap(GoalId(id), after.rule);
                (there.sides[side].front, there.sides[side].middle) = (self.rest(item.0 + 1), &middle);
                self.offer(&there, Move::One(side, Edit::Grow(item)));
            }
        }
    }

    /// Passes each corner that the first pending symbols of the two sides share.
    fn pass(&mut self, here: &Configuration, inner: bool) {
        let Context { indexed, corners, work, .. } = &mut *self.context;
        let goals = here.sides.map(|side| corners.goal(indexed, SymbolId(side.middle[0] as u32), true, work));
        let shared = corners.shared(indexed, goals, work);
        *work += 3;
        if !inner && !shared.inner.is_empty() {
            self.enqueue(self.visits[self.current].estimate + INNER_PENALTY, Task::PassInner(self.current));
        }
        let (mut one, mut other) = (here.sides[0].middle.to_vec(), here.sides[1].middle.to_vec());
        for &corner in if inner { &shared.inner } else { &shared.outer } {
            let lead = if here.needs_terminal { self.firsts.costs[corner.index()] } else { 0 };
            if lead < NEVER {
                (one[0], other[0]) = (gap(goals[0], corner), gap(goals[1], corner));
                let cost = here.cost + SYMBOL_COST + lead + if inner { INNER_PENALTY } else { 0 };
                let mut there = Configuration { needs_terminal: false, cost, ..*here };
                (there.sides[0].middle, there.sides[1].middle) = (&one, &other);
                self.offer(&there, Move::Pass(corner));
            }
        }
    }

    /// Queues a configuration, unless its sides cannot go on alike or it is known at no greater cost.
    fn offer(&mut self, there: &Configuration, by: Move) {
        let [one, other] = &there.sides;
        let summaries = [self.summary(one), self.summary(other)];
        self.context.work += 1 + (one.middle.len() + other.middle.len()) / 8;
        let shared = summaries[0].first & summaries[1].first;
        if if there.needs_terminal { shared & self.terminal == 0 } else { shared == 0 } {
            return;
        }
        let Context { indexed, states, work, .. } = &mut *self.context;
        let dots = [indexed.items[one.root.index()].dot, indexed.items[other.root.index()].dot];
        // Items of one state agree on the symbols before their dots, as far as both have any.
        let (retreat, mut set) = (dots[0].min(dots[1]), there.states);
        for _ in 0..retreat {
            set = states.before(set, work);
        }
        let cost = there.cost + retreat * SYMBOL_COST;
        let estimate = cost + dots[0].abs_diff(dots[1]) * SYMBOL_COST + summaries[0].cost.max(summaries[1].cost);
        if estimate > MAX_COST {
            return;
        }
        let key = &mut self.key;
        key.clear();
        key.push((set.0 as u64) << 1 | there.needs_terminal as u64);
        key.push(((one.root.0 - retreat) as u64) << 32 | (other.root.0 - retreat) as u64);
        key.push((one.front.len() + one.middle.len() + one.back.len()) as u64);
        one.write(key);
        other.write(key);
        *work += 2 + key.len() / 8;
        let (number, visit) =
            (self.keys.intern(key), Visit { parent: self.current, by, cost, estimate, is_expanded: false });
        if number == self.visits.len() {
            self.visits.push(visit);
        } else if cost < self.visits[number].cost && !self.visits[number].is_expanded {
            self.visits[number] = visit;
        } else {
            return;
        }
        self.enqueue(estimate, Task::Expand(number));
    }

    fn enqueue(&mut self, estimate: u32, task: Task) {
        let estimate = estimate as usize;
        if estimate >= self.queue.len() {
            self.context.work += (estimate - self.queue.len()) / 8;
            self.queue.resize(estimate + 1, Vec::new());
        }
        self.queue[estimate].push(task);
        self.cheapest = self.cheapest.min(estimate);
    }

    /// Of what a side has pending. If that can vanish, `first` includes what may follow the root.
    fn summary(&self, side: &Side) -> Summary {
        let (indexed, goals) = (&self.context.indexed, self.context.corners.goals.as_slice());
        let (symbols, mut whole, mut place) = (indexed.symbols.as_slice(), Summary::EMPTY, 0);
        let (front, before_back) = (side.front.len(), side.front.len() + side.middle.len());
        let length = before_back + side.back.len();
        while place < length {
            let part = if place < front {
                &symbols[side.front[place].0 as usize].summary
            } else if place >= before_back {
                &symbols[side.back[place - before_back].0 as usize].summary
            } else {
                let part = side.middle[place - front];
                match (part >> 32) as usize {
                    0 => &symbols[part as usize].summary,
                    goal => &goals[goal - 1].gaps.as_slice()[part as u32 as usize],
                }
            };
            if whole.is_nullable {
                whole.first |= part.first;
                whole.is_nullable = part.is_nullable;
            }
            if whole.cost < NEVER {
                whole.cost += part.cost;
            }
            place += 1;
        }
        if whole.is_nullable {
            whole.first |= symbols[indexed.items.as_slice()[side.root.0 as usize].rule.0 as usize].follow;
        }
        whole
    }

    /// The terminals with which a side can go on.
    fn wanted(&self, here: &Configuration, side: usize) -> Mask {
        if here.needs_terminal { self.terminal } else { self.summary(&here.sides[side]).first }
    }

    /// The symbols after the dot of the item with this number.
    fn rest(&self, item: u32) -> &'s [SymbolId] {
        &self.next[item as usize..(item + self.context.indexed.items.as_slice()[item as usize].remaining) as usize]
    }

    fn replay(&mut self) -> [Reading; 2] {
        let (mut moves, mut visit) = (Vec::new(), self.visits[self.current]);
        let rival = loop {
            match visit.by {
                Move::Begin(rival) => break rival,
                by => moves.push(by),
            }
            visit = self.visits[visit.parent];
        };
        self.context.work += 20 + 8 * moves.len();
        let (indexed, mut needs_terminal) = (&self.context.indexed, true);
        let mut readings = [Reading::new(indexed, self.reduction), Reading::new(indexed, rival)];
        for &by in moves.iter().rev() {
            if let Move::One(side, edit) = by {
                readings[side].apply(indexed, edit);
            } else if let Move::Pass(corner) = by {
                readings.iter_mut().for_each(|reading| reading.apply(indexed, Edit::Pass(corner)));
                if std::mem::take(&mut needs_terminal) {
                    readings.iter_mut().for_each(|reading| reading.lead_corner(indexed, self.firsts));
                }
            }
        }
        readings
    }
}

impl Side<'_> {
    fn write(&self, key: &mut Vec<u64>) {
        key.extend(self.front.iter().map(|symbol| Part::from(symbol.0)));
        key.extend_from_slice(self.middle);
        key.extend(self.back.iter().map(|symbol| Part::from(symbol.0)));
    }
}
