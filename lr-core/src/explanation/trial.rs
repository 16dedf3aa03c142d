//! Tries an edit of the grammar, to see what a fix really does.
//!
//! Precedence, preferences and lookahead marks leave the items of the states as they are. So such an edit is tried by
//! settling again only the cells that it touches, however large the table is. Inlining needs a new table.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::Subject;
use super::action_pairs::PairSet;
use super::causes::Cause;
use super::precedence::{self, Line};
use crate::expansion::steps;
use crate::internal::Expansion;
use crate::interpreter::Overrides;
use crate::resolution::Resolution;
use crate::{
    Action, Algorithm, Grammar, Inlining, Interpreter, PrecedenceLevel, Preference, ProductionId, RuleId, Symbol, Table,
};

/// What all new tables may cost, in the units of `steps`: about four of PostgreSQL's size.
const TABLE_BUDGET: usize = 60_000_000;

/// How many cells all trials may settle again: about two seconds unoptimised. A dangling `else` touches one or two.
const CELL_BUDGET: usize = 500_000;

/// The changes that a fix asks for. Each applies to all the copies of what it names.
#[derive(Clone, Copy, Default)]
pub(super) struct Edit<'a> {
    pub inlined: &'a [RuleId],
    pub lines: &'a [Line],
    pub preference: Option<(ProductionId, Preference)>,
    pub lookahead: Option<ProductionId>,
}

impl Edit<'_> {
    /// The edited grammar, and the level that each line has in it. `alternative` maps productions to written ones.
    fn apply(
        self,
        subject: Subject,
        grammar: &Grammar,
        alternative: impl Fn(ProductionId) -> ProductionId,
    ) -> (Grammar, Vec<PrecedenceLevel>) {
        let mut edited = grammar.clone();
        for &inlined in self.inlined {
            for rule in grammar.rules().filter(|&rule| subject.is_instance(Symbol::Rule(rule), inlined)) {
                edited.rules[rule.index()].inlining = Some(Inlining::Always);
            }
        }
        if let Some((marked, preference)) = self.preference {
            for production in grammar.productions().filter(|&production| alternative(production) == marked) {
                edited.productions[production.index()].preference = Some(preference);
            }
        }
        if let Some(marked) = self.lookahead {
            for production in grammar.productions().filter(|&production| alternative(production) == marked) {
                edited.productions[production.index()].has_lookahead = true;
            }
        }
        edited.mark_repeats();
        let levels = precedence::apply(&mut edited, self.lines, alternative);
        (edited, levels)
    }
}

enum Outcome {
    /// The subject's table, with these cells settled in another way.
    Resettled(Overrides),
    Plain(Box<Table>),
    Expanded(Box<Expansion>),
}

/// An edited grammar with its parser.
pub(super) struct Trial {
    edited: Grammar,
    outcome: Outcome,
    /// The conflicts. Where cells were settled again, only those of these cells and of the cause.
    pairs: PairSet,
    /// The level of each line of the edit.
    pub levels: Vec<PrecedenceLevel>,
}

impl Trial {
    /// The edited grammar and its table. Where cells were settled again, the table still has their old actions.
    pub fn subject<'a>(&'a self, original: Subject<'a>) -> Subject<'a> {
        let Subject { algorithm, notation, .. } = original;
        match &self.outcome {
            Outcome::Resettled(_) => Subject { grammar: &self.edited, ..original },
            Outcome::Plain(table) => Subject::plain(&self.edited, table, algorithm, notation),
            Outcome::Expanded(expansion) => Subject::expanded(&self.edited, expansion, algorithm, notation),
        }
    }

    pub fn parser<'a>(&'a self, original: Subject<'a>) -> Interpreter<'a> {
        let Subject { grammar, table, .. } = self.subject(original);
        match &self.outcome {
            Outcome::Resettled(overrides) => Interpreter::new(grammar, table).with_overrides(overrides),
            _ => Interpreter::new(grammar, table),
        }
    }
}

/// Places among the table's resolutions.
struct CellIndex {
    by_production: Vec<Vec<usize>>,
    by_terminal: Vec<Vec<usize>>,
}

impl CellIndex {
    fn new(Subject { grammar, table, .. }: Subject) -> Self {
        let mut by_production = vec![Vec::new(); grammar.production_count()];
        let mut by_terminal = vec![Vec::new(); grammar.terminal_count()];
        for (place, resolution) in table.resolutions.iter().enumerate() {
            by_terminal[resolution.terminal.index()].push(place);
            resolution.reductions.iter().for_each(|production| by_production[production.index()].push(place));
        }
        Self { by_production, by_terminal }
    }
}

pub(super) struct Trials<'a> {
    subject: Subject<'a>,
    before: OnceCell<PairSet>,
    index: OnceCell<CellIndex>,
    /// What the subject's own table cost.
    table_cost: usize,
    spent_on_tables: usize,
    cells_settled: usize,
    has_refused: bool,
}

impl<'a> Trials<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let table_cost =
            subject.expansion.map_or_else(|| steps(subject.grammar, subject.table), |expansion| expansion.work);
        let (before, index) = Default::default();
        Self { subject, before, index, table_cost, spent_on_tables: 0, cells_settled: 0, has_refused: false }
    }

    /// Whether a limit has kept an edit from being tried since the last call.
    pub fn take_refusal(&mut self) -> bool {
        std::mem::take(&mut self.has_refused)
    }

    /// The conflicts under IELR(1), if they could be fewer. LALR's merging adds conflicts only among reductions.
    pub fn under_ielr(&mut self) -> Option<PairSet> {
        let could_help = match self.subject.algorithm {
            Algorithm::Lr0 | Algorithm::Slr => true,
            Algorithm::Lalr => self.subject.table.reduce_reduce_count() > 0,
            Algorithm::Ielr | Algorithm::Lr1 => false,
        };
        Some(could_help.then(|| self.build(Algorithm::Ielr, Edit::default()))??.pairs)
    }

    /// `None` if a budget is spent or the edited grammar passes a limit.
    pub fn run(&mut self, cause: &Cause, edit: Edit) -> Option<Trial> {
        let trial = self.resettle(cause, edit).or_else(|| self.build(self.subject.algorithm, edit));
        self.has_refused |= trial.is_none();
        trial
    }

    /// The trial of an edit, if that removes the cause and makes no new conflict.
    pub fn confirm(&mut self, cause: &Cause, edit: Edit) -> Option<Trial> {
        self.run(cause, edit).filter(|trial| self.objections(cause, trial).is_empty())
    }

    /// The alternatives whose reductions are still in the cause's conflicts, or in new ones.
    pub fn objections(&self, cause: &Cause, trial: &Trial) -> BTreeSet<ProductionId> {
        let subject = self.subject;
        let left = cause.pairs.iter().filter(|&&pair| trial.pairs.has(subject, pair));
        let added = trial.pairs.added_since(self.before.get_or_init(|| PairSet::of(subject)));
        left.map(|pair| subject.alternative(pair.reduction)).chain(added).collect()
    }

    /// Settles again the cells that an edit touches. `None` if that cannot tell what the edit does.
    fn resettle(&mut self, cause: &Cause, edit: Edit) -> Option<Trial> {
        let subject @ Subject { grammar, table, .. } = self.subject;
        let is_expanded = subject.expansion.is_none_or(Expansion::is_complete);
        if !edit.inlined.is_empty() || !is_expanded || self.cells_settled > CELL_BUDGET {
            return None;
        }
        let (edited, levels) = edit.apply(subject, grammar, |production| subject.alternative(production));
        let cells = self.touched_cells(cause, &edited, &levels);
        self.cells_settled += cells.len();
        // A helper that is not written out may hide the terminal that gives a production its precedence.
        let may_hide_precedence = |&production: &ProductionId| {
            let is_marked = edit.lines.iter().any(|line| line.marked.contains(&subject.alternative(production)));
            let mut rules = grammar.symbols(production).iter().filter_map(Symbol::as_rule);
            !edit.lines.is_empty() && !is_marked && rules.any(|rule| grammar.rules[rule.index()].inlining.is_some())
        };
        let (mut overrides, mut pairs) = (Overrides::new(), PairSet::default());
        for old in cells.into_iter().map(|place| &table.resolutions[place]) {
            let mut new = Resolution::new(old.state, old.terminal, old.has_shift, old.reductions.clone());
            let left = new.settle(&edited);
            // The table lacks the states behind a shift that lost.
            if (left.shift && old.has_lost_shift()) || old.reductions.iter().any(may_hide_precedence) {
                return None;
            }
            if new.is_conflict {
                pairs.add_cell(subject, old.terminal, left.shift, &left.reductions);
            }
            if !left.shift && !old.after_line_break {
                let action = left.reductions.first().filter(|_| !left.error).copied().map(Action::Reduce);
                overrides.insert((old.state, old.terminal), action);
            }
        }
        Some(Trial { edited, outcome: Outcome::Resettled(overrides), pairs, levels })
    }

    /// The resolutions of the cause's reductions, and of whatever has a new preference or mark, or one of the new `levels`.
    fn touched_cells(&self, cause: &Cause, edited: &Grammar, levels: &[PrecedenceLevel]) -> BTreeSet<usize> {
        let (grammar, index) = (self.subject.grammar, self.index.get_or_init(|| CellIndex::new(self.subject)));
        let is_new = |level: Option<PrecedenceLevel>| level.is_some_and(|level| levels.contains(&level));
        let is_changed = |&production: &ProductionId| {
            is_new(edited.production_precedence(production))
                || edited.preference(production) != grammar.preference(production)
                || edited.has_lookahead(production) != grammar.has_lookahead(production)
        };
        let of_cause = cause.pairs.iter().map(|pair| pair.reduction);
        let productions: BTreeSet<_> = grammar.productions().filter(is_changed).chain(of_cause).collect();
        let terminals = grammar.terminals().filter(|&terminal| is_new(edited.terminal_precedence(terminal)));
        let of_productions = productions.iter().flat_map(|production| &index.by_production[production.index()]);
        of_productions.chain(terminals.flat_map(|terminal| &index.by_terminal[terminal.index()])).copied().collect()
    }

    /// Builds the table of the edited grammar. The first is always built, and a later one if half of it fits the budget.
    fn build(&mut self, algorithm: Algorithm, edit: Edit) -> Option<Trial> {
        if self.spent_on_tables > 0 && self.spent_on_tables + self.table_cost / 2 > TABLE_BUDGET {
            return None;
        }
        let subject = self.subject;
        let (edited, levels) =
            edit.apply(subject, subject.written, |production| subject.notation.first_copy(production));
        let outcome = if edited.has_restrictions() || edited.rules.iter().any(|rule| rule.inlining.is_some()) {
            let expansion = Expansion::build(&edited, algorithm).ok();
            self.spent_on_tables += expansion.as_ref().map_or(TABLE_BUDGET, |expansion| expansion.work);
            Outcome::Expanded(expansion.filter(Expansion::is_complete)?.into())
        } else {
            let table = Table::build(&edited, algorithm).ok();
            self.spent_on_tables += table.as_ref().map_or(TABLE_BUDGET, |table| steps(&edited, table));
            Outcome::Plain(table?.into())
        };
        let trial = Trial { edited, outcome, pairs: PairSet::default(), levels };
        Some(Trial { pairs: PairSet::of(trial.subject(subject)), ..trial })
    }
}
