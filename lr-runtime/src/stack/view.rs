//! What a source of tokens may ask the parser.

use super::effects::{EffectVisitor, visit_effects};
use super::frames::{Frames, Slots};
use super::lookahead_correction::can_accept;
use crate::ids::{ContextVersion, Lookahead, State};
use crate::tables::Tables;
use crate::terminal::TerminalSet;

pub trait ParserView {
    /// The top of the stack.
    fn state(&self) -> State;

    /// Whether the terminal can be shifted, with no implied token before it.
    fn can_accept(&self, next: Lookahead) -> bool;

    /// The context that belongs to the stack.
    fn context(&self) -> ContextVersion {
        ContextVersion::REAL
    }

    /// Visits the effects of all that ends before a token at the offset `start`.
    fn visit_effects(&self, _next: Option<Lookahead>, _start: usize, _: EffectVisitor<'_>) {}
}

/// A parser at an error, of which only its expected set is known.
impl ParserView for TerminalSet {
    #[inline]
    fn state(&self) -> State {
        State::default()
    }

    #[inline]
    fn can_accept(&self, next: Lookahead) -> bool {
        self.contains(next.terminal)
    }
}

/// The parser whose top frame is at `depth`.
pub struct Configuration<'a, S: Slots> {
    pub(crate) tables: &'a Tables,
    pub(crate) frames: &'a Frames<S>,
    pub(crate) depth: usize,
}

impl<S: Slots> ParserView for Configuration<'_, S> {
    #[inline(always)]
    fn state(&self) -> State {
        self.frames.state(self.depth)
    }

    #[inline(always)]
    fn can_accept(&self, next: Lookahead) -> bool {
        frames_can_accept(self.tables, self.frames, self.depth, next)
    }

    fn visit_effects(&self, next: Option<Lookahead>, start: usize, visit: EffectVisitor<'_>) {
        visit_effects::<S, _>(self.tables, (self.frames, self.depth), (next, start), visit);
    }
}

impl<S: Slots> Clone for Configuration<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Slots> Copy for Configuration<'_, S> {}

/// The tables are an argument of their own, so that in a program with one grammar the optimiser sees that they are constant.
fn frames_can_accept<S: Slots>(tables: &Tables, frames: &Frames<S>, depth: usize, next: Lookahead) -> bool {
    can_accept::<S, _>(tables, (frames, depth), next, || {})
}
