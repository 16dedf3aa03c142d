//! Asks what the parser would do with a terminal, without changing its stack.
//!
//! Default reductions and merged states reduce on terminals that cannot follow, so a row of the table is not the set
//! that can come next. Trying the reductions first is exact: lookahead correction, from Denny's thesis "PSLR(1)".

use super::frames::{Frames, Slots};
use crate::Span;
use crate::ids::{Choice, ImpliedSet, Lookahead, ProductionId, State};
use crate::tables::{Action, StackEntry, Tables};

/// Stacks of states that can be read.
pub(crate) trait Stack {
    /// Names one stack by its top.
    type Top: Copy;

    fn state(&self, top: Self::Top) -> State;

    fn below(&self, top: Self::Top, count: usize) -> Self::Top;

    /// Of the top symbol. Only effects ask for it.
    fn span(&self, _: Self::Top) -> Span {
        Span::default()
    }
}

impl<S: Slots> Stack for Frames<S> {
    type Top = usize;

    #[inline(always)]
    fn state(&self, depth: usize) -> State {
        self.state(depth)
    }

    #[inline(always)]
    fn below(&self, depth: usize, count: usize) -> usize {
        depth.wrapping_sub(count)
    }

    fn span(&self, depth: usize) -> Span {
        self.own_span(depth)
    }
}

/// A stack in the form that code for forks reads, which is not generic.
pub(crate) fn reader<K: Stack<Top: From<usize> + Into<usize>>>(stack: &K) -> impl Fn(usize) -> StackEntry {
    |top| {
        let top = top.into();
        StackEntry { state: stack.state(top), span: stack.span(top), below: stack.below(top, 1).into() }
    }
}

/// A reduction, with the state that it leads to.
#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub(crate) production: ProductionId,
    pub(crate) state: State,
}

impl Reduction {
    /// Fills a place that is not used yet.
    pub(crate) const NONE: Self = Self { production: ProductionId(0), state: State(0) };
}

/// The states that a trial has put on the stack, but for the newest.
///
/// Only empty reductions need these frames. They are made at the first use, since that takes longer than most trials.
pub(crate) struct Scratch<S: Slots>(Option<Frames<S::Scratch>>);

impl<S: Slots> Scratch<S> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    /// `index` is at most one past the last. Returns whether there was room.
    pub(super) fn set(&mut self, index: usize, state: State) -> bool {
        self.0.get_or_insert_with(|| Frames::new(usize::MAX)).push(index, state, Span::default()).is_ok()
    }

    pub(super) fn get(&self, index: usize) -> State {
        self.0.as_ref().map_or_else(State::default, |frames| frames.state(index))
    }
}

/// Where the reductions for a terminal lead.
pub(crate) struct Trial<Top> {
    /// Never a reduction, and a fork only if the trial had no choice for it.
    pub(crate) action: Action,
    /// What is left of the stack.
    pub(crate) kept: Top,
    /// How many states are above that: those that are pending, and then `state`.
    added: usize,
    state: State,
    /// Whether the trial was cut short, and counts as a shift, because the real stack has no room for its states either.
    pub(crate) is_out_of_room: bool,
}

impl<Top> Trial<Top> {
    /// The states above `kept`, from the bottom up.
    pub(crate) fn added<S: Slots>(&self, pending: &Scratch<S>) -> impl Iterator<Item = State> {
        (1..self.added).map(|index| pending.get(index - 1)).chain((self.added > 0).then_some(self.state))
    }
}

/// Follows the reductions for `next`, and reports each. It asks `choose` at each fork.
#[inline(always)]
pub(crate) fn try_terminal<K: Stack + ?Sized>(
    tables: &Tables,
    stack: (&K, K::Top),
    next: Lookahead,
    pending: &mut Scratch<impl Slots>,
    choose: impl FnMut() -> Option<Choice>,
    mut reduced: impl FnMut(Reduction),
) -> Trial<K::Top> {
    try_terminal_by(
        tables,
        stack,
        next,
        pending,
        choose,
        #[inline(always)]
        |exposed, production| {
            let state = tables.goto(exposed, production);
            reduced(Reduction { production, state });
            (state, tables.action(state, next))
        },
    )
}

/// As [`try_terminal`]. `goto` ends each reduction, from the state that it exposes, and gives the new state and its action.
#[inline(always)]
pub(crate) fn try_terminal_by<K: Stack + ?Sized>(
    tables: &Tables,
    (stack, mut kept): (&K, K::Top),
    next: Lookahead,
    pending: &mut Scratch<impl Slots>,
    mut choose: impl FnMut() -> Option<Choice>,
    mut goto: impl FnMut(State, ProductionId) -> (State, Action),
) -> Trial<K::Top> {
    let (mut state, mut added, mut added_by_choice) = (stack.state(kept), 0, 0);
    let mut action = tables.action(state, next);
    loop {
        if let Action::Fork(fork) = action
            && let Some(choice) = choose()
        {
            (action, added_by_choice) = (tables.choice(fork, choice), added);
        }
        let Action::Reduce(production) = action else {
            return Trial { action, kept, added, state, is_out_of_room: false };
        };
        let length = tables.length(production);
        if length >= added {
            kept = stack.below(kept, length - added);
            (state, added) = (stack.state(kept), 0);
        } else if length > 0 {
            added -= length;
            state = pending.get(added - 1);
        } else if added > added_by_choice + tables.first_reduction as usize {
            // More new states than there are states means a loop of empty reductions, which `prefer` can cause.
            return Trial { action: Action::Error, kept, added, state, is_out_of_room: false };
        } else if !pending.set(added - 1, state) {
            return Trial { action: Action::Shift(state), kept, added, state, is_out_of_room: true };
        }
        (state, action) = goto(state, production);
        added += 1;
    }
}

/// Whether any choices lead to the shift of `next`. It calls `count` for each reduction up to the first fork.
#[inline(always)]
pub(crate) fn can_accept<S: Slots, K: Stack<Top: From<usize> + Into<usize>>>(
    tables: &Tables,
    (stack, top): (&K, K::Top),
    next: Lookahead,
    count: impl Fn(),
) -> bool {
    match try_terminal(tables, (stack, top), next, &mut Scratch::<S>::new(), || None, |_| count()).action {
        Action::Error => false,
        Action::Fork(fork) if matches!(tables.choice(fork, Choice(0)), Action::Reduce(_)) => {
            can_accept_at_fork(tables, (stack, top), next, ImpliedSet::NONE)
        }
        _ => true,
    }
}

#[inline(always)]
pub(super) fn can_accept_at_fork<K: Stack<Top: From<usize> + Into<usize>>>(
    tables: &Tables,
    (stack, top): (&K, K::Top),
    next: Lookahead,
    implied: ImpliedSet,
) -> bool {
    tables.forks.is_some_and(|forks| (forks.can_accept)(tables, &reader(stack), top.into(), next, implied))
}
