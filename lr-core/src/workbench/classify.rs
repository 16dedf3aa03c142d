//! Which classes a grammar is in, judged without precedence, preferences and lookahead marks. Restrictions count, since
//! they change its language, and so the classes whose tables cannot honour them are unknown.
//!
//! The LR classes are nested, so a table that is too large to build is often not needed: a class holds if a smaller one
//! does, and none holds if the grammar is ambiguous.

use super::ambiguity::{self, Ambiguity};
use super::{CanonicalTable, Ll1Table, Ll1Violation, LrCell, LrTable, OperatorTable, OperatorViolation};
use crate::expansion::Expansion;
use crate::{Action, Algorithm, Conflict, Grammar, Item, ProductionId, StateId, Table, TerminalId};

/// The steps for the canonical LR(1) table. IELR(1) gives the same verdict, so these buy only the size.
const CANONICAL_STEPS: usize = 30_000_000;

/// Whether a grammar is in a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<Violation> {
    /// With the size of the table, unless that is too large to build: its states, entries or related pairs.
    Yes(Option<usize>),
    No(Violation),
    Unknown,
}

/// Why a grammar is not in an LR class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LrViolation {
    /// The first conflict. Its productions are those of [`Classes::expanded`].
    Conflict {
        /// With the end of input, if that comes within the lookahead.
        lookahead: Vec<TerminalId>,
        reduction: ProductionId,
        /// The item that would be shifted or reduced instead. Accepting has none.
        rival: Option<Item>,
    },
    /// See [`Classes::ambiguity`].
    Ambiguous,
}

pub struct Classes {
    /// The grammar of the LALR(1) table, with options and groups written out. All but `ll1` speak of its productions.
    pub expanded: Grammar,
    pub ll1: Verdict<Ll1Violation>,
    pub operator_precedence: Verdict<OperatorViolation>,
    pub lr0: Verdict<LrViolation>,
    pub slr: Verdict<LrViolation>,
    pub lalr: Verdict<LrViolation>,
    pub lr1: Verdict<LrViolation>,
    pub lr2: Verdict<LrViolation>,
    pub ambiguity: Option<Ambiguity>,
}

impl<Violation> Verdict<Violation> {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Yes(_) => Some(true),
            Self::No(_) => Some(false),
            Self::Unknown => None,
        }
    }
}

impl Classes {
    /// Sentences avoid the terminal `avoided` where they can.
    pub fn new(written: &Grammar, avoided: Option<TerminalId>) -> Self {
        let written = written.unsettled();
        let expansion = Expansion::build(&written, Algorithm::Lalr).ok();
        let expanded = expansion.as_ref().map_or(&written, Expansion::grammar).clone();
        let ambiguity = expansion.as_ref().and_then(|built| ambiguity::find(&expanded, built.table(), avoided));
        let mut lr = [const { Verdict::Unknown }; 5];
        if let Some(expansion) = &expansion {
            let lalr = of_table(&expanded, expansion.table());
            let [lr0, slr] = [Algorithm::Lr0, Algorithm::Slr].map(|algorithm| weaker(&written, &expanded, algorithm));
            let lr1 = lr1(&expanded, expansion.table(), ambiguity.is_some());
            let lr2 = match ambiguity {
                Some(_) => Verdict::No(LrViolation::Ambiguous),
                None if written.has_restrictions() => Verdict::Unknown,
                None => lr2(&expanded),
            };
            lr = [lr0, slr, lalr, lr1, lr2];
        }
        for smaller in 0..lr.len() - 1 {
            if lr[smaller].holds() == Some(true) && lr[smaller + 1] == Verdict::Unknown {
                lr[smaller + 1] = Verdict::Yes(None);
            }
        }
        for smaller in (0..lr.len() - 1).rev() {
            if lr[smaller + 1].holds() == Some(false) && lr[smaller] == Verdict::Unknown {
                lr[smaller] = lr[smaller + 1].clone();
            }
        }
        let (mut ll1, mut operator) = (Verdict::Unknown, Verdict::Unknown);
        if !written.has_restrictions() {
            let predictive = Ll1Table::new(&written);
            ll1 =
                predictive.violation().map_or_else(|| Verdict::Yes(Some(predictive.size().filled_cells)), Verdict::No);
            operator = operator_precedence(&expanded);
        }
        let [lr0, slr, lalr, lr1, lr2] = lr;
        Self { ll1, operator_precedence: operator, lr0, slr, lalr, lr1, lr2, ambiguity, expanded }
    }
}

fn operator_precedence(grammar: &Grammar) -> Verdict<OperatorViolation> {
    match OperatorTable::new(grammar) {
        Ok(table) => table.conflict().map_or_else(|| Verdict::Yes(Some(table.pairs().count())), Verdict::No),
        Err(OperatorViolation::TooManyTerminals(_)) => Verdict::Unknown,
        Err(violation) => Verdict::No(violation),
    }
}

/// LR(0) or SLR(1). A conflict may be due to a helper that LALR(1) had no need to write out.
fn weaker(written: &Grammar, expanded: &Grammar, algorithm: Algorithm) -> Verdict<LrViolation> {
    let Ok(table) = Table::build(expanded, algorithm) else { return Verdict::Unknown };
    let verdict = of_table(expanded, &table);
    let has_helpers =
        expanded.productions.iter().any(|production| expanded.rules[production.rule.index()].inlining.is_some());
    if verdict.holds() == Some(true) || !has_helpers {
        return verdict;
    }
    match Expansion::build(written, algorithm) {
        Ok(own) if own.table().conflicts().is_empty() => Verdict::Yes(Some(own.table().state_count())),
        Ok(_) => verdict,
        Err(_) => Verdict::Unknown,
    }
}

fn lr1(grammar: &Grammar, lalr: &Table, is_ambiguous: bool) -> Verdict<LrViolation> {
    // Merging states makes no shift/reduce conflict, so canonical LR(1) has each of those too.
    if let Some(conflict) = lalr.conflicts().iter().find(|conflict| conflict.has_shift()) {
        return Verdict::No(violation(grammar, conflict));
    }
    if let Ok(table) = Table::build_within(grammar, Algorithm::Lr1, CANONICAL_STEPS) {
        return of_table(grammar, &table);
    }
    if is_ambiguous {
        return Verdict::No(LrViolation::Ambiguous);
    }
    match Table::build(grammar, Algorithm::Ielr) {
        Ok(table) => {
            table.conflicts().first().map_or(Verdict::Yes(None), |first| Verdict::No(violation(grammar, first)))
        }
        Err(_) => Verdict::Unknown,
    }
}

fn of_table(grammar: &Grammar, table: &Table) -> Verdict<LrViolation> {
    let first = table.conflicts().first();
    first.map_or(Verdict::Yes(Some(table.state_count())), |conflict| Verdict::No(violation(grammar, conflict)))
}

fn violation(grammar: &Grammar, conflict: &Conflict) -> LrViolation {
    let rival = match conflict.has_shift() {
        true => conflict.shifts().first().copied(),
        false => Some(Item::completed(grammar, conflict.reductions()[1])),
    };
    LrViolation::Conflict { lookahead: vec![conflict.terminal()], reduction: conflict.reductions()[0], rival }
}

fn lr2(grammar: &Grammar) -> Verdict<LrViolation> {
    let Ok(table) = CanonicalTable::build_until(grammar, 2, |cells| cells.iter().any(LrCell::is_conflict)) else {
        return Verdict::Unknown;
    };
    let last = StateId::new(table.state_count() - 1);
    let Some(LrCell { lookahead, actions, .. }) = table.cells(last).into_iter().find(LrCell::is_conflict) else {
        return Verdict::Yes(Some(table.state_count()));
    };
    let (reduction, rival) = match actions[..] {
        [Action::Reduce(reduction), Action::Reduce(other), ..] => (reduction, Some(Item::completed(grammar, other))),
        [_, Action::Reduce(reduction), ..] => (reduction, table.shifting_item(last, lookahead)),
        _ => unreachable!("only the first action of a cell can be other than a reduction"),
    };
    Verdict::No(LrViolation::Conflict { lookahead: lookahead.terminals(2).collect(), reduction, rival })
}
