//! The compressed LR tables: row displacement with default reductions and default gotos (Tarjan and Yao, "Storing a
//! Sparse Table").

use super::tokens::{ContextTables, ImpliedTables, LayoutTables, LineBreakTables};
use crate::Span;
use crate::ids::{Choice, ForkId, ImpliedSet, Lookahead, ProductionId, RuleId, State, TerminalId};
use crate::numbers::Numbers;
use crate::terminal::LabelTables;
use crate::terminal::{TerminalSet, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Shift(State),
    Reduce(ProductionId),
    Accept,
    Error,
    Fork(ForkId),
}

/// An action as the tables hold it, once the line break before the token is known.
#[derive(Clone, Copy)]
pub(crate) struct ActionCode(pub(crate) u32);

/// The tables of one grammar.
///
/// An action is 0 for an error, a state for a shift, `first_reduction` plus a production, or `accept`. The numbers
/// after that are the forks, and then the cells that depend on a line break. Cells are pairs of a key, which is a terminal
/// or rule plus one, and a value.
#[derive(Clone, Copy)]
pub struct Tables {
    pub vocabulary: &'static Vocabulary,
    /// The symbol `error`, which no token is.
    pub error: Option<TerminalId>,
    pub first_reducing_state: u32,
    pub first_reduction: u32,
    pub accept: u32,
    pub action_bases: Numbers,
    pub action_cells: Numbers,
    pub default_actions: Numbers,
    pub goto_bases: Numbers,
    pub goto_cells: Numbers,
    pub default_gotos: Numbers,
    /// Pairs of a length and a rule.
    pub productions: Numbers,
    pub forks: Option<&'static ForkTables>,
    pub layout: Option<&'static LayoutTables>,
    pub line_breaks: Option<&'static LineBreakTables>,
    pub implied: Option<&'static ImpliedTables>,
    pub context: Option<&'static ContextTables>,
    pub labels: Option<&'static LabelTables>,
}

/// The conflicts that `#[lookahead]` keeps.
pub struct ForkTables {
    /// The actions of all forks, end to end.
    pub choices: Numbers,
    /// For each fork and one more, where its actions start.
    pub choice_starts: Numbers,
    /// For each of `choices`: 1 for `#[prefer(shift)]`, 2 for `#[prefer(reduce)]`, or else 0.
    pub preferences: Numbers,
    /// For each of `choices`, an index into `alternatives`.
    pub readings: Numbers,
    /// As the user wrote them, for the message of an ambiguity.
    pub alternatives: &'static [&'static str],
    /// Whether a stack can accept a terminal by any choices, perhaps after implied tokens. This is a pointer so that only
    /// a grammar with forks links the function.
    pub can_accept: fn(&Tables, StackReader<'_>, usize, Lookahead, ImpliedSet) -> bool,
}

/// Reads the symbols of some stack, each by a number.
pub type StackReader<'a> = &'a dyn Fn(usize) -> StackEntry;

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
pub struct StackEntry {
    pub(crate) state: State,
    pub(crate) span: Span,
    /// The number of the next symbol down, if there is one.
    pub(crate) below: usize,
}

impl ForkTables {
    /// The place of a choice in the arrays.
    #[inline]
    pub(crate) fn index(&self, fork: ForkId, choice: Choice) -> Option<usize> {
        self.choice_starts.range(fork.0 as usize).nth(choice.0 as usize)
    }
}

impl Tables {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        vocabulary: &Vocabulary(&[]),
        error: None,
        first_reducing_state: 0,
        first_reduction: 0,
        accept: 0,
        action_bases: Numbers::EMPTY,
        action_cells: Numbers::EMPTY,
        default_actions: Numbers::EMPTY,
        goto_bases: Numbers::EMPTY,
        goto_cells: Numbers::EMPTY,
        default_gotos: Numbers::EMPTY,
        productions: Numbers::EMPTY,
        forks: None,
        layout: None,
        line_breaks: None,
        implied: None,
        context: None,
        labels: None,
    };

    #[inline(always)]
    pub(crate) fn action(&self, state: State, next: Lookahead) -> Action {
        if state.0 >= self.first_reducing_state {
            return Action::Reduce(ProductionId(state.0 - self.first_reducing_state));
        }
        self.decode(self.code_in_row(state, next))
    }

    #[inline(always)]
    pub(crate) fn action_code(&self, state: State, next: Lookahead) -> ActionCode {
        match state.0.checked_sub(self.first_reducing_state) {
            Some(production) => ActionCode(self.first_reduction + production),
            None => self.code_in_row(state, next),
        }
    }

    #[inline(always)]
    fn code_in_row(&self, state: State, next: Lookahead) -> ActionCode {
        let row = state.0 as usize;
        let code = cell(&self.action_cells, self.action_bases.get(row), next.terminal.index())
            .unwrap_or_else(|| self.default_actions.get(row)) as u32;
        match self.line_breaks {
            Some(line_breaks) if code >= line_breaks.first_cell => ActionCode(line_breaks.action(code, next)),
            _ => ActionCode(code),
        }
    }

    #[inline(always)]
    pub(crate) fn decode(&self, ActionCode(code): ActionCode) -> Action {
        if code >= self.first_reduction {
            if code < self.accept {
                Action::Reduce(ProductionId(code - self.first_reduction))
            } else if code > self.accept && self.forks.is_some() {
                Action::Fork(ForkId(code - self.accept - 1))
            } else {
                Action::Accept
            }
        } else if code == 0 {
            Action::Error
        } else {
            Action::Shift(State(code))
        }
    }

    /// One of the actions of a fork, or an error past the last. A shift is always the first.
    #[inline]
    pub(crate) fn choice(&self, fork: ForkId, choice: Choice) -> Action {
        let code = self.forks.and_then(|forks| Some(forks.choices.get(forks.index(fork, choice)?)));
        self.decode(ActionCode(code.unwrap_or(0) as u32))
    }

    /// The action of a cell, or the first of its fork. If any of those shifts or accepts, that one does.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn first_action(&self, state: State, terminal: TerminalId) -> Action {
        match self.action(state, terminal.into()) {
            Action::Fork(fork) => self.choice(fork, Choice(0)),
            action => action,
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn choices(&self, fork: ForkId) -> impl Iterator<Item = (Choice, Action)> {
        let all = (0..).map(move |index| (Choice(index), self.choice(fork, Choice(index))));
        all.take_while(|&(_, action)| action != Action::Error)
    }

    /// The implied tokens that are declared to come before `next`.
    #[inline(always)]
    pub(crate) fn implied_before(&self, next: Lookahead) -> ImpliedSet {
        self.implied.map_or(ImpliedSet::NONE, |implied| implied.before(next))
    }

    /// Whether an implied token may come before `next`, as far as the top of the stack tells.
    #[inline(always)]
    pub(crate) fn may_be_implied(&self, next: Lookahead, top: State) -> bool {
        let listed = self.implied_before(next);
        self.implied.is_some_and(|implied| implied.candidates(listed, ImpliedSet::NONE, top).next().is_some())
    }

    /// Whether a guard may make another terminal of this one.
    #[inline(always)]
    pub(crate) fn is_guarded(&self, base: TerminalId) -> bool {
        self.context.is_some_and(|context| context.guarded.len() > 0 && context.guarded(base).next().is_some())
    }

    /// The state after `production` is reduced and `exposed` has come to the top.
    #[inline(always)]
    pub(crate) fn goto(&self, exposed: State, production: ProductionId) -> State {
        let (_, rule) = self.productions.pair(production.0 as usize);
        let target = cell(&self.goto_cells, self.goto_bases.get(exposed.0 as usize), rule);
        State(target.unwrap_or_else(|| self.default_gotos.get(rule)) as u32)
    }

    #[inline(always)]
    pub(crate) fn length(&self, production: ProductionId) -> usize {
        self.productions.pair(production.0 as usize).0
    }

    #[inline(always)]
    pub(crate) fn rule(&self, production: ProductionId) -> RuleId {
        RuleId(self.productions.pair(production.0 as usize).1 as u32)
    }

    /// Stands for input that is no terminal.
    #[inline(always)]
    pub(crate) const fn invalid(&self) -> TerminalId {
        TerminalId(self.vocabulary.0.len() as u32)
    }

    /// Those that input can hold.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        (0..self.invalid().0).map(TerminalId).filter(|&terminal| self.is_written(terminal))
    }

    /// The terminals of input that pass a test.
    #[inline(always)]
    pub(crate) fn terminals_where(&self, mut is_member: impl FnMut(TerminalId) -> bool) -> TerminalSet {
        let mut set = TerminalSet::new(self.vocabulary);
        for terminal in (0..self.invalid().0).map(TerminalId) {
            if self.is_written(terminal) && is_member(terminal) {
                set.insert(terminal);
            }
        }
        set
    }

    #[inline(always)]
    fn is_written(&self, terminal: TerminalId) -> bool {
        Some(terminal) != self.error && !self.implied.is_some_and(|implied| implied.contains(terminal))
    }
}

#[inline(always)]
fn cell(cells: &Numbers, base: usize, key: usize) -> Option<usize> {
    let (owner, value) = cells.pair(base + key);
    (owner == key + 1).then_some(value)
}
