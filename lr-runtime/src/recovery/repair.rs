//! The cheapest insertions and deletions after which parsing goes on: CPCT+, from Diekmann and Tratt, "Don't Panic!
//! Better, Fewer, Syntax Errors for LR Parsers".
//!
//! Each edit costs one, and a shift between edits nothing. Configurations are visited in order of cost, each once. Of
//! the cheapest repairs, that one wins after which parsing gets furthest.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::completion::Completion;
use super::edit::{Edit, Edits};
use super::stack_tree::{Outcome, StackTree, Top, Way};
use crate::ids::{ImpliedSet, TerminalId};
use crate::stack::{ParserView, Slots, Stack};
use crate::tables::{Insertion, RecoveryTables};
use crate::token::{Peek, Place, Token};

/// Parsing goes on if it accepts, or shifts this many tokens in a row. The number is that of the paper, and of yacc.
const SHIFTS_TO_GO_ON: u8 = 3;

/// The `shifts` of a visit that is only a step on the way to another.
const ONLY_A_STEP: u8 = u8::MAX;

/// The most steps spent on choosing among the cheapest repairs: a twentieth of a search, or some thousand tokens.
const STEPS_FOR_RANKING: usize = 50_000;

/// How many of the cheapest ways to the end of input are completed, when the search has run out of steps.
/// Each takes a lower bound to be worked out, and dearer ones seldom win.
const WAYS_TO_THE_END: usize = 256;

/// The most steps that a search goes on for once it knows a way to the end of input. Text that is being typed has few tokens
/// after its error, and a blind search for all that they leave open would use up the whole limit at every key.
const STEPS_AFTER_THE_END: usize = 50_000;

/// The steps that a new configuration counts for, since looking it up in a B-tree takes as long as a few moves.
const STEPS_PER_CONFIGURATION: usize = 4;

/// The lexer reads this many bytes in the time of a step.
const BYTES_PER_STEP: usize = 16;

/// An index into `RepairSearch::visits`.
#[derive(Clone, Copy)]
struct VisitId(usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Configuration {
    stack: Top,
    place: Place,
    /// Since the last edit.
    shifts: u8,
    /// No insertion follows a deletion, since the other order gives the same.
    has_just_deleted: bool,
}

#[derive(Clone, Copy)]
struct Visit {
    configuration: Configuration,
    /// `None` at the error.
    reached_by: Option<(VisitId, Edit, Way)>,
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
    pub(super) fn run(mut self, place: Place, limit: usize) -> Option<Edits> {
        let insertable: Vec<TerminalId> = self.recovery_tables.insertable(self.stacks.tables).collect();
        let stack = self.stacks.real;
        let error = self.visit(Configuration { place, stack, shifts: 0, has_just_deleted: false }, None)?;
        if self.written_token(place, stack, limit)?.terminal == TerminalId::END {
            self.unfinished.push(error);
            return self.complete(limit);
        }
        let (mut level, mut blind_limit) = (0..1, limit);
        while !level.is_empty() {
            let mut repairs = Vec::new();
            for id in level.clone().map(VisitId) {
                let first_new = self.visits.len();
                self.edit(id, &insertable, limit);
                // Shifts add to the visits, and are followed in turn.
                let mut new = first_new;
                while new < self.visits.len() {
                    repairs.extend(self.go_on(VisitId(new), limit));
                    new += 1;
                }
                if !self.unfinished.is_empty() {
                    blind_limit = blind_limit.min(self.stacks.steps() + STEPS_AFTER_THE_END);
                }
                if self.stacks.steps() > blind_limit {
                    break;
                }
            }
            // Even if this level was cut short, no repair is cheaper than those that it has.
            if !repairs.is_empty() {
                let best = self.best(repairs, limit.min(STEPS_FOR_RANKING));
                return Some(self.edits(best));
            }
            if self.stacks.steps() > blind_limit {
                return self.complete(2 * limit);
            }
            level = level.end..self.visits.len();
        }
        None
    }

    /// The cheapest repair that has only insertions after one of the unfinished visits.
    fn complete(&mut self, limit: usize) -> Option<Edits> {
        let cost = |id: VisitId| self.path(id).filter(|&(edit, _)| self.is_change(edit)).count();
        let starts: Vec<(VisitId, Top, usize)> =
            self.unfinished.iter().map(|&id| (id, self.visits[id.0].configuration.stack, cost(id))).collect();
        let (start, insertions) = Completion::new(self.stacks, self.recovery_tables, limit).run(&starts)?;
        let insertions = insertions.into_iter().rev().map(|(terminal, way)| (Edit::Insert(terminal), way));
        Some(self.stacks.in_order(insertions.chain(self.path(start))))
    }

    /// An implied token is no edit of the text.
    fn is_change(&self, edit: Edit) -> bool {
        match edit {
            Edit::Insert(terminal) => !self.stacks.tables.implied.is_some_and(|implied| implied.contains(terminal)),
            Edit::Lead(_) | Edit::Delete => true,
            Edit::Outdent(_) | Edit::Keep => false,
        }
    }

    fn visit(&mut self, configuration: Configuration, reached_by: Option<(VisitId, Edit, Way)>) -> Option<VisitId> {
        self.stacks.count(STEPS_PER_CONFIGURATION);
        self.seen.insert(configuration).then(|| {
            self.visits.push(Visit { configuration, reached_by });
            VisitId(self.visits.len() - 1)
        })
    }

    /// Visits all that one edit leads to.
    fn edit(&mut self, id: VisitId, insertable: &[TerminalId], limit: usize) {
        let Configuration { place, stack, shifts, has_just_deleted } = self.visits[id.0].configuration;
        if shifts == ONLY_A_STEP {
            return;
        }
        for &terminal in insertable.iter().filter(|_| !has_just_deleted) {
            if !self.insert(id, terminal) && self.stacks.tables.implied.is_some() {
                self.insert_after_implied(id, terminal);
            }
        }
        if let Some(token) = self
            .written_token(place, stack, limit)
            .filter(|token| token.terminal != TerminalId::END && !token.is_awaited())
            && let Some(place) = self.input.after_deletion(place, &token)
        {
            let next = Configuration { place, stack, shifts: 0, has_just_deleted: true };
            self.visit(next, Some((id, Edit::Delete, Way::default())));
        }
    }

    /// Returns whether the terminal fits.
    fn insert(&mut self, id: VisitId, terminal: TerminalId) -> bool {
        let (Configuration { place, stack, .. }, mut fits) = (self.visits[id.0].configuration, false);
        for (outcome, way) in self.stacks.feed(stack, terminal.into()) {
            fits = true;
            if let (Outcome::Shifted(stack), Some(place)) = (outcome, self.input.after_insertion(place, terminal)) {
                let next = Configuration { place, stack, shifts: 0, has_just_deleted: false };
                self.visit(next, Some((id, Edit::Insert(terminal), way)));
            }
        }
        fits
    }

    /// Inserts a terminal after the implied token that it would bring about.
    fn insert_after_implied(&mut self, id: VisitId, terminal: TerminalId) {
        let (from, tables) = (self.visits[id.0].configuration, self.stacks.tables);
        let (listed, state) = (tables.implied_before(terminal.into()), self.stacks.state(from.stack));
        for (_, implied) in tables.implied.into_iter().flat_map(|it| it.candidates(listed, ImpliedSet::NONE, state)) {
            if let Some((Outcome::Shifted(stack), way)) = self.stacks.feed(from.stack, implied.into()).next() {
                // Nothing else may go on from here, since nothing else would have the implied token before it.
                let configuration = Configuration { stack, shifts: ONLY_A_STEP, ..from };
                self.visits.push(Visit { configuration, reached_by: Some((id, Edit::Insert(implied), way)) });
                self.insert(VisitId(self.visits.len() - 1), terminal);
                return;
            }
        }
    }

    /// Visits what the shift of the next token leads to. Returns the visit if parsing goes on from it.
    fn go_on(&mut self, id: VisitId, limit: usize) -> Option<VisitId> {
        let Configuration { place, stack, shifts, .. } = self.visits[id.0].configuration;
        if shifts >= SHIFTS_TO_GO_ON {
            return (shifts != ONLY_A_STEP).then_some(id);
        }
        let (token, mut fits) = (self.token(place, stack, limit)?, false);
        if token.is_awaited() {
            return Some(id);
        }
        // A bracket that a repair left open here would swallow the lines after it.
        if self.input.outside_brackets(place, &token).is_some() {
            return None;
        }
        for (outcome, way) in self.stacks.feed(stack, token.lookahead()) {
            let Outcome::Shifted(stack) = outcome else { return Some(id) };
            let shifts = shifts + u8::from(!token.is_implied());
            self.visit(
                Configuration { place: token.after, stack, shifts, has_just_deleted: false },
                Some((id, Edit::Keep, way)),
            );
            fits = true;
        }
        if !fits && token.terminal == TerminalId::END && self.unfinished.len() < WAYS_TO_THE_END {
            self.unfinished.push(id);
        }
        None
    }

    fn token(&mut self, place: Place, stack: Top, limit: usize) -> Option<Token> {
        self.valid_token(place, stack, limit, |input, place, parser| input.peek(place, parser))
    }

    fn written_token(&mut self, place: Place, stack: Top, limit: usize) -> Option<Token> {
        self.valid_token(place, stack, limit, |input, place, parser| input.peek_written(place, parser))
    }

    /// Invalid tokens are errors of their own, which cost a repair nothing.
    fn valid_token(
        &mut self,
        mut place: Place,
        stack: Top,
        limit: usize,
        peek: fn(&mut dyn Peek, Place, &dyn ParserView) -> Token,
    ) -> Option<Token> {
        loop {
            let read_before = self.input.peeked().steps;
            let token = peek(self.input, place, &self.stacks.at(stack));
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
            let is_alone = contenders.iter().all(|contender| contender.rank == leader);
            if (is_alone && first_to_accept.is_none()) || self.stacks.steps() > limit {
                return repairs[first_to_accept.unwrap_or(leader)];
            }
            self.stacks.count(contenders.len());
            let hindmost = contenders.partition_point(|contender| contender.place == contenders[0].place);
            for index in 0..hindmost {
                let Contender { place, stack, rank } = contenders[index];
                let Some(token) = self.token(place, stack, limit) else { continue };
                let awaited = token.is_awaited().then_some((Outcome::Accepted, Way::default()));
                for (outcome, _) in self.stacks.feed(stack, self.stacks.leniently(stack, &token)).chain(awaited) {
                    match outcome {
                        Outcome::Shifted(stack) => contenders.push(Contender { place: token.after, stack, rank }),
                        Outcome::Accepted => first_to_accept = Some(first_to_accept.unwrap_or(rank).min(rank)),
                    }
                }
            }
            contenders.drain(..hindmost);
            if contenders.is_empty() {
                return repairs[first_to_accept.unwrap_or(leader)];
            }
        }
    }

    /// Making up a value is worse than dropping a token, and that is worse than supplying a literal.
    fn severity(&self, repair: VisitId) -> (usize, usize) {
        let count = |is_counted: &dyn Fn(Edit) -> bool| self.path(repair).filter(|&(edit, _)| is_counted(edit)).count();
        let is_made_up = |edit| matches!(edit, Edit::Insert(terminal) if self.recovery_tables.insertion(terminal) == Insertion::Valued);
        (count(&is_made_up), count(&|edit| edit == Edit::Delete))
    }

    fn edits(&self, repair: VisitId) -> Edits {
        self.stacks.in_order(self.path(repair).skip_while(|&(edit, _)| edit == Edit::Keep))
    }

    /// Last edit first.
    fn path(&self, repair: VisitId) -> impl Iterator<Item = (Edit, Way)> {
        let steps = core::iter::successors(self.visits[repair.0].reached_by, |step| self.visits[step.0.0].reached_by);
        steps.map(|(_, edit, way)| (edit, way))
    }
}
