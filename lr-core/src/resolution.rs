//! Settles one cell that has several actions: first by preferences, then by precedence exactly as Bison does.
//!
//! Several actions that are left are a fork if one of them reduces a production with a lookahead mark, and else a conflict.

use std::cmp::Ordering;

use crate::{Associativity, Grammar, PrecedenceLevel, Preference, ProductionId, StateId, TerminalId};

/// What a production's annotations say about its reduction in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    PreferShift,
    PreferReduce,
    /// By precedence, the shift wins.
    Shift,
    /// By precedence, the reduction wins over the shift.
    Reduce,
    /// By non-associativity, the cell is an error.
    Error,
}

impl Verdict {
    /// The verdict on a reduction with these annotations. `shift` is the terminal, if the cell can shift it.
    pub fn of(
        grammar: &Grammar,
        preference: Option<Preference>,
        precedence: Option<PrecedenceLevel>,
        shift: Option<TerminalId>,
    ) -> Option<Self> {
        match preference {
            Some(Preference::Reduce) => return Some(Self::PreferReduce),
            Some(Preference::Shift) => return shift.map(|_| Self::PreferShift),
            None => {}
        }
        let of_terminal = grammar.terminal_precedence(shift?)?;
        match precedence?.cmp(&of_terminal) {
            Ordering::Less => Some(Self::Shift),
            Ordering::Greater => Some(Self::Reduce),
            Ordering::Equal => match grammar.associativity(of_terminal) {
                Associativity::Left => Some(Self::Reduce),
                Associativity::Right => Some(Self::Shift),
                Associativity::NonAssociative => Some(Self::Error),
                Associativity::Unspecified => None,
            },
        }
    }

    pub fn is_preference(self) -> bool {
        matches!(self, Self::PreferShift | Self::PreferReduce)
    }

    pub fn of_production(grammar: &Grammar, production: ProductionId, shift: Option<TerminalId>) -> Option<Self> {
        Self::of(grammar, grammar.settling_preference(production), grammar.production_precedence(production), shift)
    }
}

/// A cell in which the automaton has several actions, and how it is resolved.
#[derive(Clone, Debug)]
pub(crate) struct Resolution {
    pub state: StateId,
    pub terminal: TerminalId,
    /// Whether shifting or accepting is among them.
    pub has_shift: bool,
    /// In ascending order.
    pub reductions: Vec<ProductionId>,
    /// The verdicts that removed an action.
    pub settled_by: Vec<(ProductionId, Verdict)>,
    /// Whether several actions are left, and no lookahead mark covers them.
    pub is_conflict: bool,
    /// Whether these are the actions after a line break, which are fewer than those without one.
    pub after_line_break: bool,
}

/// The actions of a cell that no verdict removed.
pub(crate) struct Survivors {
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
    /// An error overrides the reductions that are left, though their conflicts with one another still count.
    pub error: bool,
}

impl Survivors {
    pub fn are_several(&self) -> bool {
        self.reductions.len() + usize::from(self.shift) > 1
    }
}

impl Resolution {
    /// A cell before it is settled.
    pub(crate) fn new(state: StateId, terminal: TerminalId, has_shift: bool, reductions: Vec<ProductionId>) -> Self {
        debug_assert!(reductions.is_sorted(), "the earlier production wins, so the order matters");
        Self {
            state,
            terminal,
            has_shift,
            reductions,
            settled_by: Vec::new(),
            is_conflict: false,
            after_line_break: false,
        }
    }

    /// Whether precedence or a preference has let a reduction win, which removes any shift.
    pub(crate) fn has_lost_shift(&self) -> bool {
        self.settled_by.iter().any(|(_, verdict)| !matches!(verdict, Verdict::Shift | Verdict::PreferShift))
    }

    /// Applies the verdicts, and records those that had an effect.
    pub(crate) fn settle(&mut self, grammar: &Grammar) -> Survivors {
        let mut left = Survivors { shift: self.has_shift, reductions: Vec::new(), error: false };
        let prefers = |production: &ProductionId| grammar.settling_preference(*production) == Some(Preference::Reduce);
        left.reductions.extend(self.reductions.iter().copied().filter(prefers));
        if left.reductions.is_empty() {
            self.weigh_against_shift(grammar, &mut left);
        } else if left.shift || left.reductions.len() < self.reductions.len() {
            left.shift = false;
            self.settled_by.extend(left.reductions.iter().map(|&production| (production, Verdict::PreferReduce)));
        }
        self.is_conflict = left.are_several() && !left.reductions.iter().any(|&own| grammar.has_lookahead(own));
        left
    }

    /// As in Bison, once a reduction has removed the shift, the precedence of later ones is not asked.
    fn weigh_against_shift(&mut self, grammar: &Grammar, left: &mut Survivors) {
        for &production in &self.reductions {
            let verdict = Verdict::of_production(grammar, production, self.has_shift.then_some(self.terminal))
                .filter(|&verdict| left.shift || verdict == Verdict::PreferShift);
            if matches!(verdict, None | Some(Verdict::Reduce)) {
                left.reductions.push(production);
            }
            if let Some(verdict) = verdict {
                left.shift &= matches!(verdict, Verdict::Shift | Verdict::PreferShift);
                left.error |= verdict == Verdict::Error;
                self.settled_by.push((production, verdict));
            }
        }
    }
}

/// The action that a cell ends up with, conflict or not.
///
/// If two sets of reductions have one outcome then so has their union, and it is a conflict exactly if either is.
#[derive(PartialEq, Eq)]
pub(crate) enum Outcome {
    Empty,
    Shift,
    Reduce(ProductionId),
    /// With all the cell's reductions, because merging two such cells that differ could leave two of them in conflict.
    Error(Vec<ProductionId>),
    /// Whether the shift is left, and the reductions that are. Where a fork may arise, each of them matters.
    Choices(bool, Vec<ProductionId>),
}

impl Outcome {
    /// The outcome of a cell with these actions. The reductions are in ascending order.
    pub fn of(
        grammar: &Grammar,
        terminal: TerminalId,
        has_shift: bool,
        reductions: Vec<ProductionId>,
        may_fork: bool,
    ) -> Self {
        let mut resolution = Resolution::new(StateId(0), terminal, has_shift, reductions);
        match resolution.settle(grammar) {
            Survivors { error: true, .. } => Self::Error(resolution.reductions),
            Survivors { shift, reductions, .. } if may_fork && !reductions.is_empty() => {
                Self::Choices(shift, reductions)
            }
            Survivors { shift: true, .. } => Self::Shift,
            Survivors { reductions, .. } => reductions.first().map_or(Self::Empty, |&first| Self::Reduce(first)),
        }
    }

    /// Whether two cells may be merged. A reduction in place of an empty cell only delays the error.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self == other || *self == Self::Empty || *other == Self::Empty
    }
}
