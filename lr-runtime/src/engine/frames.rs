//! The stack of states, with one frame for each unreduced symbol and one below them for the start state.
//!
//! The depth is not kept here but in a local of the parser, so that it stays in a register. The first frames are in an
//! array, so that a small parse allocates nothing.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::tables::State;
use crate::Span;

/// What the stack keeps for a symbol: a bare [`State`], or a [`Located`] one where actions need spans.
pub trait Frame: Copy {
    const BLANK: Self;
    fn new(state: State, span: Span) -> Self;
    fn state(self) -> State;
    fn span(self) -> Span;
}

impl Frame for State {
    const BLANK: Self = State(0);

    #[inline(always)]
    fn new(state: State, _: Span) -> Self {
        state
    }

    #[inline(always)]
    fn state(self) -> State {
        self
    }

    #[inline(always)]
    fn span(self) -> Span {
        Span { start: 0, end: 0 }
    }
}

/// A state with the extent of its symbol.
///
/// An empty symbol starts at the next token and ends at the last one. That way round, the first start and the last end
/// of any run of symbols are those of its tokens.
#[derive(Clone, Copy)]
pub struct Located {
    state: State,
    span: Span,
}

impl Frame for Located {
    const BLANK: Self = Self { state: State(0), span: Span { start: 0, end: 0 } };

    #[inline(always)]
    fn new(state: State, span: Span) -> Self {
        Self { state, span }
    }

    #[inline(always)]
    fn state(self) -> State {
        self.state
    }

    #[inline(always)]
    fn span(self) -> Span {
        self.span
    }
}

/// An array of frames.
pub trait Slots: AsRef<[Self::Frame]> + AsMut<[Self::Frame]> {
    type Frame: Frame;
    const LEN: usize;
    fn blank() -> Self;
}

impl<F: Frame, const N: usize> Slots for [F; N] {
    type Frame = F;
    const LEN: usize = N;

    #[inline(always)]
    fn blank() -> Self {
        [F::BLANK; N]
    }
}

/// One symbol more than the limit allows.
#[derive(Debug)]
pub struct Overflow;

/// The stack. A "depth" is the index of a frame, and starts at [`Frames::floor`].
pub struct Frames<S: Slots> {
    slots: S,
    #[cfg(feature = "alloc")]
    spill: Vec<S::Frame>,
    limit: usize,
}

impl<S: Slots> Frames<S> {
    #[inline(always)]
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            slots: S::blank(),
            #[cfg(feature = "alloc")]
            spill: Vec::new(),
            limit: if cfg!(feature = "alloc") { limit } else { limit.min(S::LEN - 1) },
        }
    }

    /// The greatest number of symbols.
    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    /// Under a small limit the stack starts part of the way up, so that the array's bounds check tests the limit too.
    #[inline(always)]
    pub(crate) fn floor(&self) -> usize {
        (S::LEN - 1).saturating_sub(self.limit)
    }

    /// Starts a parse, and returns the depth.
    #[inline(always)]
    pub fn begin(&mut self, start: State) -> usize {
        let floor = self.floor();
        self.set(floor, S::Frame::new(start, Span { start: 0, end: 0 }));
        floor
    }

    /// Writes the frame of a new symbol.
    #[inline(always)]
    pub fn push(&mut self, depth: usize, state: State, span: Span) -> Result<(), Overflow> {
        let frame = S::Frame::new(state, span);
        match self.slots.as_mut().get_mut(depth) {
            Some(slot) => *slot = frame,
            None => self.push_spilled(depth, frame)?,
        }
        Ok(())
    }

    /// Counts a new symbol whose frame nothing will read.
    #[inline(always)]
    pub fn count(&mut self, depth: usize) -> Result<(), Overflow> {
        if depth < S::LEN { Ok(()) } else { self.push_spilled(depth, S::Frame::BLANK) }
    }

    /// Writes the frame of a symbol that matched nothing before the token at `next`.
    #[inline(always)]
    pub fn push_empty(&mut self, depth: usize, state: State, next: Span) -> Result<(), Overflow> {
        let end = self.get(depth - 1).span().end;
        self.push(depth, state, Span { start: next.start, end })
    }

    /// Makes the symbol at `depth` cover those up to `top`, which have been reduced into it.
    #[inline(always)]
    pub fn join(&mut self, depth: usize, top: usize) {
        let (first, last) = (self.get(depth), self.get(top));
        self.set(depth, S::Frame::new(first.state(), Span { start: first.span().start, end: last.span().end }));
    }

    #[inline(always)]
    pub fn set_state(&mut self, depth: usize, state: State) {
        self.set(depth, S::Frame::new(state, self.get(depth).span()));
    }

    #[inline(always)]
    pub fn state(&self, depth: usize) -> State {
        self.get(depth).state()
    }

    /// The span of the `count` symbols that end at `depth`.
    #[inline(always)]
    pub fn span(&self, depth: usize, count: usize) -> Span {
        let end = self.get(depth).span().end;
        let start = if count == 0 { end } else { self.get(depth + 1 - count).span().start.min(end) };
        Span { start, end }
    }

    #[inline(always)]
    fn get(&self, depth: usize) -> S::Frame {
        match self.slots.as_ref().get(depth) {
            Some(&frame) => frame,
            None => {
                core::hint::cold_path();
                self.spilled().get(depth - S::LEN).copied().unwrap_or(S::Frame::BLANK)
            }
        }
    }

    #[inline(always)]
    fn set(&mut self, depth: usize, frame: S::Frame) {
        match self.slots.as_mut().get_mut(depth) {
            Some(slot) => *slot = frame,
            // A frame that exists is within the limit.
            None => _ = self.push_spilled(depth, frame),
        }
    }

    #[inline(always)]
    fn spilled(&self) -> &[S::Frame] {
        #[cfg(feature = "alloc")]
        return &self.spill;
        #[cfg(not(feature = "alloc"))]
        &[]
    }

    #[cfg(feature = "alloc")]
    #[cold]
    #[inline(never)]
    fn push_spilled(&mut self, depth: usize, frame: S::Frame) -> Result<(), Overflow> {
        if depth - self.floor() > self.limit {
            return Err(Overflow);
        }
        match self.spill.get_mut(depth - S::LEN) {
            Some(slot) => *slot = frame,
            None => self.spill.push(frame),
        }
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    fn push_spilled(&mut self, _: usize, _: S::Frame) -> Result<(), Overflow> {
        Err(Overflow)
    }
}
