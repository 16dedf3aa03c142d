//! Builds the tables of an edited grammar, to see what a fix really does. All trials share one budget.
//!
//! States and expanded productions differ from table to table, so conflicts are compared by their terminals and their
//! written productions.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::Subject;
use super::causes::{Cause, Clash};
use crate::expansion::steps;
use crate::internal::Expansion;
use crate::{Algorithm, Grammar, ProductionId, Table, TerminalId};

/// What all trials may build, in the units of `steps`: about four tables of PostgreSQL's size.
const BUDGET: usize = 60_000_000;

/// The conflicts of a table.
pub(super) struct Residue {
    /// For each written production, the distinct cells in which its reduction is in conflict.
    cells: Vec<BTreeSet<Cell>>,
}

/// The terminal, and the written production of a rival reduction or `None` for the shift.
type Cell = (TerminalId, Option<ProductionId>);

impl Residue {
    fn of(subject: Subject) -> Self {
        let mut cells = vec![BTreeSet::new(); subject.written.production_count()];
        let mut seen = BTreeSet::new();
        for conflict in subject.table.conflicts() {
            let (terminal, reductions) = (conflict.terminal(), conflict.reductions());
            if !seen.insert((terminal, conflict.has_shift(), reductions)) {
                continue;
            }
            for (index, &reduction) in reductions.iter().enumerate() {
                let own = &mut cells[subject.written_production(reduction).index()];
                own.extend(conflict.has_shift().then_some((terminal, None)));
                // Pairs with the first few keep a cell of a thousand reductions linear, and show any that survives.
                let later = if index < 8 { &reductions[index + 1..] } else { &reductions[..1] };
                own.extend(later.iter().map(|&other| (terminal, Some(subject.written_production(other)))));
            }
        }
        Self { cells }
    }

    /// Whether it has a clash like this one of `subject`.
    pub fn has(&self, subject: Subject, clash: Clash) -> bool {
        let cells = &self.cells[subject.written_production(clash.reduction).index()];
        let other = clash.other.map(|other| subject.written_production(other));
        !cells.is_empty() && cells.contains(&(clash.conflict.terminal(), other))
    }
}

enum Built {
    Plain(Table),
    Expanded(Expansion),
}

/// An edited grammar with its table.
pub(super) struct Trial {
    written: Grammar,
    built: Built,
}

impl Trial {
    pub fn subject<'a>(&'a self, original: Subject<'a>) -> Subject<'a> {
        let Subject { algorithm, notation, .. } = original;
        match &self.built {
            Built::Plain(table) => Subject::plain(&self.written, table, algorithm, notation),
            Built::Expanded(expansion) => Subject::expanded(&self.written, expansion, algorithm, notation),
        }
    }
}

pub(super) struct Trials<'a> {
    subject: Subject<'a>,
    before: OnceCell<Residue>,
    cost: usize,
    spent: usize,
    /// Whether the budget has refused a trial.
    pub is_exhausted: bool,
}

impl<'a> Trials<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let cost = subject.expansion.map_or_else(|| steps(subject.grammar, subject.table), |expansion| expansion.work);
        Self { subject, before: OnceCell::new(), cost, spent: 0, is_exhausted: false }
    }

    /// The conflicts under IELR(1), if they could be fewer. LALR's merging adds conflicts only among reductions.
    pub fn under_ielr(&mut self) -> Option<Residue> {
        let could_help = match self.subject.algorithm {
            Algorithm::Lr0 | Algorithm::Slr => true,
            Algorithm::Lalr => self.subject.table.reduce_reduce_count() > 0,
            Algorithm::Ielr | Algorithm::Lr1 => false,
        };
        let trial = could_help.then(|| self.build(Algorithm::Ielr, |_| ()))??;
        Some(Residue::of(trial.subject(self.subject)))
    }

    /// `None` if the budget is spent or the edited grammar passes a limit.
    pub fn run(&mut self, edit: impl FnOnce(&mut Grammar)) -> Option<Trial> {
        self.build(self.subject.algorithm, edit)
    }

    /// The trial of an edit, if that removes the cause and makes no new conflict.
    pub fn confirm(&mut self, cause: &Cause, edit: impl FnOnce(&mut Grammar)) -> Option<Trial> {
        self.run(edit).filter(|trial| self.objections(cause, trial).is_empty())
    }

    /// The written productions whose reductions are still in the cause's conflicts, or in new ones.
    pub fn objections(&self, cause: &Cause, trial: &Trial) -> BTreeSet<ProductionId> {
        let subject = self.subject;
        let before = self.before.get_or_init(|| Residue::of(subject));
        let after = Residue::of(trial.subject(subject));
        let mut found = BTreeSet::new();
        for clash in cause.clashes.iter().filter(|&&clash| after.has(subject, clash)) {
            found.insert(subject.written_production(clash.reduction));
        }
        for (index, (before, after)) in before.cells.iter().zip(&after.cells).enumerate() {
            if !after.is_empty() {
                for &(_, other) in after.iter().filter(|cell| !before.contains(cell)) {
                    found.extend(other.into_iter().chain([ProductionId::new(index)]));
                }
            }
        }
        found
    }

    fn build(&mut self, algorithm: Algorithm, edit: impl FnOnce(&mut Grammar)) -> Option<Trial> {
        if self.spent > 0 && self.spent + self.cost / 2 > BUDGET {
            self.is_exhausted = true;
            return None;
        }
        let mut written = self.subject.written.clone();
        edit(&mut written);
        let built = if written.rules.iter().any(|rule| rule.inlining.is_some()) {
            let expansion = Expansion::build(&written, algorithm).ok();
            self.spent += expansion.as_ref().map_or(BUDGET, |expansion| expansion.work);
            Built::Expanded(expansion.filter(Expansion::is_complete)?)
        } else {
            let table = Table::build(&written, algorithm).ok();
            self.spent += table.as_ref().map_or(BUDGET, |table| steps(&written, table));
            Built::Plain(table?)
        };
        Some(Trial { written, built })
    }
}
