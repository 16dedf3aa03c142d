//! The loop of the table back-end, and of lossless trees. It is one of the two fast paths, and says only that it stopped, not
//! why.

use crate::Span;
use crate::ids::{Lookahead, ProductionId, State, TerminalId};
use crate::semantics::{Input, Moved, ReductionSite, Semantics, Stop};
use crate::stack::Frames;
use crate::tables::{Action, ActionCode};
use crate::unit_chains::UnitChains;

/// What the loop builds: values or a tree.
pub(crate) trait Output<'src, G: Semantics<'src>> {
    fn shift(&mut self, terminal: TerminalId, span: Span, input: &mut impl Input<'src, G>) -> Moved<G::Error>;

    /// Makes a reduction that exposes a state, and any unit reductions after it. Returns the new state and its action.
    fn reduce(
        &mut self,
        reduction: (State, ProductionId, Lookahead),
        site: &mut ReductionSite<'_, 'src, G>,
    ) -> Result<(State, ActionCode), Stop<G::Error>>;
}

impl<'src, G: Semantics<'src>, const CHAINS: usize> Output<'src, G> for (&mut G, &mut UnitChains<CHAINS>) {
    #[inline(always)]
    fn shift(&mut self, terminal: TerminalId, _: Span, input: &mut impl Input<'src, G>) -> Moved<G::Error> {
        self.0.shift(terminal, input)
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        (exposed, production, next): (State, ProductionId, Lookahead),
        site: &mut ReductionSite<'_, 'src, G>,
    ) -> Result<(State, ActionCode), Stop<G::Error>> {
        // The lookup comes first, so that a wrong guess of the action's address does not delay it.
        let after = self.1.cross((G::TABLES, &G::IS_IDLE), exposed, production, next);
        self.0.reduce(production, site)?;
        Ok(after)
    }
}

/// `Semantics::run` on the tables. It remembers up to `CHAINS` chains of unit reductions.
pub fn run_tables<'src, G: Semantics<'src>, I: Input<'src, G>, const CHAINS: usize>(
    values: &mut G,
    start: State,
    input: &mut I,
    frames: &mut Frames<G::Slots>,
) -> Moved<G::Error> {
    run(&mut (values, &mut UnitChains::<CHAINS>::new()), start, input, frames)
}

#[inline(always)]
pub(crate) fn run<'src, G: Semantics<'src>>(
    output: &mut impl Output<'src, G>,
    mut state: State,
    input: &mut impl Input<'src, G>,
    frames: &mut Frames<G::Slots>,
) -> Moved<G::Error> {
    let source = input.source();
    let mut depth = frames.begin(state);
    loop {
        let (terminal, next_span) = input.advance_inlined(frames, depth, state);
        let next = Lookahead { terminal, follows_line_break: input.follows_line_break() };
        let mut code = G::TABLES.action_code(state, next);
        state = loop {
            let mut action = G::TABLES.decode(code);
            if let Action::Fork(fork) = action {
                action = G::TABLES.choice(fork, input.choose(frames, depth)?);
            }
            let production = match action {
                Action::Reduce(production) => production,
                Action::Shift(state) => break state,
                Action::Accept => return Ok(()),
                Action::Error | Action::Fork(_) => return Err(Stop::Refused),
            };
            let (top, below) = (depth, depth - G::TABLES.length(production));
            input.reduced(production, frames, top);
            let reduction = (frames.state(below), production, next);
            (state, code) =
                output.reduce(reduction, &mut ReductionSite { next: terminal, next_span, frames, depth, source })?;
            depth = below + 1;
            frames.reduce(depth, top, state, next_span)?;
        };
        output.shift(terminal, next_span, input)?;
        depth += 1;
        frames.push(depth, state, next_span)?;
    }
}
