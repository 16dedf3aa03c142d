//! The cheapest insertions and deletions after which parsing goes on: CPCT+, from Diekmann and Tratt, "Don't Panic!
//! Better, Fewer, Syntax Errors for LR Parsers".
//!
//! Each edit costs one, and a shift between edits nothing. Configurations are visited in order of cost, each once. Of
//! the cheapest repairs, that one wins after which parsing gets furthest.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::completion::Completion;
use super::stack_tree::{Outcome, StackTree, Top};
use crate::ids::TerminalId;
use crate::stack::Slots;
use crate::tables::{Insertion, RecoveryTables};
use crate::tokens::{Peek, Place, Token};

/// Parsing goes on if it accepts, or shifts this many tokens in a row. The number is that of the paper, and of yacc.
const SHIFTS_TO_GO_ON: u8 = 3;

/// The most steps spent on choosing among the cheapest repairs: a twentieth of a search, or some thousand tokens.
const STEPS_FOR_RANKING: usize = 50_000;

/// How many of the cheapest ways to the end of input are completed, when the search has run out of steps.
/// Each takes a lower bound to be worked out, and dearer ones seldom win.
const WAYS_TO_THE_END: usize = 256;

/// The steps that a new configuration counts for, since looking it up in a B-tree takes as long as a few moves.
const STEPS_PER_CONFIGURATION: usize = 4;

/// The lexer reads this many bytes in the time of a step.
const BYTES_PER_STEP: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(TerminalId),
    Delete,
    Keep,
}

/// An index into `RepairSearch::visits`.
#[derive(Clone, Copy)]
struct VisitId(usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Configuration {
    place: Place,
    stack: Top,
    /// Since the last edit.
    shifts: u8,
    /// No insertion follows a deletion, since the other order gives the same.
    has_just_deleted: bool,
}

#[derive(Clone, Copy)]
struct Visit {
    configuration: Configuration,
    /// `None` at the error.
    reached_by: Option<(VisitId, Edit)>,
}

/// A parse that goes on from one of the cheapest repairs. Contenders are sorted by these fields, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Contender {
    place: Place,
    stack: Top,
    /// The repair's position in order of severity, which settles a tie.
    rank: usize,
}

pub(super) struct RepairSearch<'a, 's, S: Slots> {
    stacks: &'a mut StackTree<'s, S>,
    input: &'a mut dyn Peek,
    recovery_tables: &'a RecoveryTables,
    /// In order of cost.
    visits: Vec<Visit>,
    seen: BTreeSet<Configuration>,
    /// Those that have come to the end of input too early.
    unfinished: Vec<VisitId>,
}

impl<'a, 's, S: Slots> RepairSearch<'a, 's, S> {
    pub(super) fn new(
        stacks: &'a mut StackTree<'s, S>,
        input: &'a mut dyn Peek,
        recovery_tables: &'a RecoveryTables,
    ) -> Self {
        Self { stacks, input, recovery_tables, visits: Vec::new(), seen: BTreeSet::new(), unfinished: Vec::new() }
    }

    /// The edits from `place` on, up to the last that changes anything. `None` if there are none, or `limit` is passed.
    ///
    /// Just before the end of input, a search that passes `limit` gets as much again to settle for a completion.
    pub(super) fn run(mut self, place: Place, limit: usize) -> Option<Vec<Edit>> {
        let is_insertable = |terminal: &TerminalId| {
            matches!(self.recovery_tables.insertion(*terminal), Insertion::Literal | Insertion::Valued)
        };
        let insertable: Vec<TerminalId> = self.stacks.tables.terminals().filter(is_insertable).collect();
        let stack = self.stacks.real;
        let error = self.visit(Configuration { place, stack, shifts: 0, has_just_deleted: false }, None)?;
        if self.token(place, stack, limit)?.terminal == TerminalId::END {
            self.unfinished.push(error);
            return self.complete(&insertable, limit);
        }
        let mut level = 0..1;
        while !level.is_empty() {
            let mut repairs = Vec::new();
            for id in level.clone().map(VisitId) {
                let first_new = self.visits.len();
                self.edit(id, &insertable, limit);
                repairs.extend((first_new..self.visits.len()).filter_map(|new| self.go_on(VisitId(new), limit)));
                if self.stacks.steps() > limit {
                    break;
                }
            }
            // Even if this level was cut short, no repair is cheaper than those that it has.
            if !repairs.is_empty() {
                let best = self.best(repairs, limit.min(STEPS_FOR_RANKING));
                return Some(self.edits(best));
            }
            if self.stacks.steps() > limit {
                return self.complete(&insertable, 2 * limit);
            }
            level = level.end..self.visits.len();
        }
        None
    }

    /// The cheapest repair that has only insertions after one of the unfinished visits.
    fn complete(&mut self, insertable: &[TerminalId], limit: usize) -> Option<Vec<Edit>> {
        let cost = |id: VisitId| self.path(id).filter(|&edit| edit != Edit::Keep).count();
        let starts: Vec<(VisitId, Top, usize)> =
            self.unfinished.iter().map(|&id| (id, self.visits[id.0].configuration.stack, cost(id))).collect();
        let (start, insertions) = Completion::new(self.stacks, self.recovery_tables, limit).run(&starts, insertable)?;
        let mut edits: Vec<Edit> = self.path(start).collect();
        edits.reverse();
        edits.extend(insertions.into_iter().map(Edit::Insert));
        Some(edits)
    }

    fn visit(&mut self, configuration: Configuration, reached_by: Option<(VisitId, Edit)>) -> Option<VisitId> {
        self.stacks.count(STEPS_PER_CONFIGURATION);
        self.seen.insert(configuration).then(|| {
            self.visits.push(Visit { configuration, reached_by });
            VisitId(self.visits.len() - 1)
        })
    }

    /// Visits all that one edit leads to.
    fn edit(&mut self, id: VisitId, insertable: &[TerminalId], limit: usize) {
        let Configuration { place, stack, has_just_deleted, .. } = self.visits[id.0].configuration;
        for &terminal in insertable.iter().filter(|_| !has_just_deleted) {
            if let Outcome::Shifted(stack) = self.stacks.feed(stack, terminal) {
                let next = Configuration { place, stack, shifts: 0, has_just_deleted: false };
                self.visit(next, Some((id, Edit::Insert(terminal))));
            }
        }
        if let Some(token) = self.token(place, stack, limit).filter(|token| token.terminal != TerminalId::END) {
            self.visit(
                Configuration { place: token.after, stack, shifts: 0, has_just_deleted: true },
                Some((id, Edit::Delete)),
            );
        }
    }

    /// Visits all that shifts lead to, and returns the last if parsing goes on.
    fn go_on(&mut self, mut id: VisitId, limit: usize) -> Option<VisitId> {
        loop {
            let Configuration { place, stack, shifts, .. } = self.visits[id.0].configuration;
            if shifts == SHIFTS_TO_GO_ON {
                return Some(id);
            }
            let token = self.token(place, stack, limit)?;
            match self.stacks.feed(stack, token.terminal) {
                Outcome::Shifted(stack) => {
                    let next = Configuration { place: token.after, stack, shifts: shifts + 1, has_just_deleted: false };
                    id = self.visit(next, Some((id, Edit::Keep)))?;
                }
                Outcome::Accepted => return Some(id),
                Outcome::Refused => {
                    if token.terminal == TerminalId::END && self.unfinished.len() < WAYS_TO_THE_END {
                        self.unfinished.push(id);
                    }
                    return None;
                }
            }
        }
    }

    /// The next valid token. Invalid ones are errors of their own, which cost a repair nothing.
    fn token(&mut self, mut place: Place, stack: Top, limit: usize) -> Option<Token> {
        loop {
            let read_before = self.input.peeked().steps;
            let token = self.input.peek(place, &self.stacks.at(stack));
            self.stacks.count(1 + (self.input.peeked().steps - read_before) / BYTES_PER_STEP);
            if !token.is_invalid {
                return Some(token);
            }
            if self.stacks.steps() > limit {
                return None;
            }
            place = token.after;
        }
    }

    /// Parses on from all the repairs side by side, until one is left.
    fn best(&mut self, mut repairs: Vec<VisitId>, steps: usize) -> VisitId {
        repairs.sort_by_cached_key(|&repair| self.severity(repair));
        let limit = self.stacks.steps() + steps;
        let contender = |(rank, repair): (usize, &VisitId)| {
            let Configuration { place, stack, .. } = self.visits[repair.0].configuration;
            Contender { place, stack, rank }
        };
        let mut contenders: Vec<Contender> = repairs.iter().enumerate().map(contender).collect();
        let mut first_to_accept: Option<usize> = None;
        loop {
            contenders.sort_unstable();
            contenders.dedup_by_key(|contender| (contender.place, contender.stack));
            let leader = contenders.iter().map(|contender| contender.rank).min().unwrap_or(0);
            if let Some(rank) = first_to_accept.filter(|&rank| contenders.is_empty() || rank < leader) {
                return repairs[rank];
            }
            if (contenders.len() == 1 && first_to_accept.is_none()) || self.stacks.steps() > limit {
                return repairs[first_to_accept.unwrap_or(leader)];
            }
            self.stacks.count(contenders.len());
            let hindmost = contenders[0].place;
            contenders.retain_mut(|Contender { place, stack, rank }| {
                if *place != hindmost {
                    return true;
                }
                let Some(token) = self.token(*place, *stack, limit) else { return false };
                match self.stacks.feed(*stack, token.terminal) {
                    Outcome::Shifted(next) => {
                        (*place, *stack) = (token.after, next);
                        return true;
                    }
                    Outcome::Accepted => first_to_accept = Some(first_to_accept.unwrap_or(*rank).min(*rank)),
                    Outcome::Refused => {}
                }
                false
            });
            if contenders.is_empty() {
                return repairs[first_to_accept.unwrap_or(leader)];
            }
        }
    }

    /// Making up a value is worse than dropping a token, and that is worse than supplying a literal.
    fn severity(&self, repair: VisitId) -> (usize, usize) {
        let is_made_up = |edit: &Edit| match *edit {
            Edit::Insert(terminal) => self.recovery_tables.insertion(terminal) == Insertion::Valued,
            Edit::Delete | Edit::Keep => false,
        };
        (self.path(repair).filter(is_made_up).count(), self.path(repair).filter(|&edit| edit == Edit::Delete).count())
    }

    fn edits(&self, repair: VisitId) -> Vec<Edit> {
        let mut edits: Vec<Edit> = self.path(repair).skip_while(|&edit| edit == Edit::Keep).collect();
        edits.reverse();
        edits
    }

    /// Last edit first.
    fn path(&self, repair: VisitId) -> impl Iterator<Item = Edit> {
        let steps =
            core::iter::successors(self.visits[repair.0].reached_by, |(before, _)| self.visits[before.0].reached_by);
        steps.map(|(_, edit)| edit)
    }
}
