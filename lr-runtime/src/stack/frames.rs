//! The stack of states, with one frame for each unreduced symbol and one below them for the start state.
//!
//! The depth is not kept here but in a local of the parser, so that it stays in a register. The first frames are in an
//! array, so that a small parse allocates nothing.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::frame::{Frame, Rewind};
use crate::Span;
use crate::cold::cold_path;
use crate::ids::{State, TerminalId};

/// An array of frames.
pub trait Slots: AsRef<[Self::Frame]> + AsMut<[Self::Frame]> {
    type Frame: Frame;
    /// Holds the states that lookahead correction pushes.
    type Scratch: Slots;
    const LEN: usize;
    fn blank() -> Self;
}

impl<F: Frame, const N: usize> Slots for [F; N] {
    type Frame = F;
    /// Few productions are empty, so a short array nearly always spares an allocation.
    #[cfg(feature = "alloc")]
    type Scratch = [State; 16];
    #[cfg(not(feature = "alloc"))]
    type Scratch = [State; N];
    const LEN: usize = N;

    #[inline(always)]
    fn blank() -> Self {
        [F::BLANK; N]
    }
}

/// One symbol more than the limit allows.
#[derive(Debug)]
pub struct Overflow;

/// A generated node that would be higher than the limit allows.
#[derive(Debug)]
pub struct TooHigh;

/// The stack. A "depth" is the index of a frame, and starts at `floor()`.
pub struct Frames<S: Slots> {
    slots: S,
    #[cfg(feature = "alloc")]
    spill: Vec<S::Frame>,
    limit: usize,
    max_height: u32,
}

impl<S: Slots> Frames<S> {
    #[inline(always)]
    pub fn new(limit: usize) -> Self {
        Self {
            slots: S::blank(),
            #[cfg(feature = "alloc")]
            spill: Vec::new(),
            limit: if cfg!(feature = "alloc") { limit } else { limit.min(S::LEN - 1) },
            max_height: u32::MAX,
        }
    }

    #[inline(always)]
    pub(crate) fn with_max_height(mut self, levels: usize) -> Self {
        self.max_height = levels.try_into().unwrap_or(u32::MAX);
        self
    }

    /// Whether a tree can be too high at all. Other grammars are spared the code for that.
    pub(crate) const HAS_HEIGHTS: bool = S::Frame::HAS_HEIGHT;

    pub(crate) fn max_height(&self) -> usize {
        self.max_height as usize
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

    /// Whether the limit allows a frame at `depth`.
    #[inline(always)]
    pub(crate) fn has_room_at(&self, depth: usize) -> bool {
        depth - self.floor() <= self.limit
    }

    /// Starts a parse, and returns the depth.
    #[inline(always)]
    pub fn begin(&mut self, start: State) -> usize {
        let floor = self.floor();
        // The floor is within the array.
        _ = self.push(floor, start, Span { start: 0, end: 0 });
        floor
    }

    /// Writes the frame of a new symbol.
    #[inline(always)]
    pub fn push(&mut self, depth: usize, state: State, span: Span) -> Result<(), Overflow> {
        let frame = self.slot(depth)?;
        frame.set_state(state);
        frame.set_span(span);
        Ok(())
    }

    /// As [`push`](Self::push), for a symbol whose span nothing reads.
    #[inline(always)]
    pub fn push_state(&mut self, depth: usize, state: State) -> Result<(), Overflow> {
        self.slot(depth).map(|frame| frame.set_state(state))
    }

    /// Counts a new symbol without writing its frame.
    #[inline(always)]
    pub fn count(&mut self, depth: usize) -> Result<(), Overflow> {
        if depth < S::LEN { Ok(()) } else { self.spilled_slot(depth).map(drop) }
    }

    /// Writes the frame of a symbol that matched nothing before the token at `next`.
    #[inline(always)]
    pub fn push_empty(&mut self, depth: usize, state: State, next: Span) -> Result<(), Overflow> {
        let end = self.get(depth - 1).span().end;
        let span = match (S::Frame::IS_LATE, S::Frame::IS_EXTERNAL) {
            (false, _) => Span { start: next.start, end },
            // What has no text lies at the end of the last token, even if the lexer has skipped on to the end of input.
            (true, false) if next.is_empty() => Span::empty(end),
            (true, _) => Span::empty(next.start),
        };
        self.push(depth, state, span)
    }

    /// The value of `@next` with `above` symbols after it, up to `depth`. The `terminal` at `next` follows those.
    #[inline(always)]
    pub fn next_start(&self, depth: usize, above: usize, terminal: TerminalId, next: Span) -> usize {
        let start = (above > 0).then(|| self.get(depth + 1 - above).span().start);
        if terminal == TerminalId::END {
            let end = self.get(depth).span().end;
            return start.map_or(end, |start| start.min(end));
        }
        start.unwrap_or(next.start)
    }

    /// Makes the symbol at `depth` cover those up to `top`, which have been reduced into it.
    #[inline(always)]
    pub fn join(&mut self, depth: usize, top: usize) {
        let span = Span { start: self.get(depth).span().start, end: self.get(top).span().end };
        if let Ok(frame) = self.slot(depth) {
            frame.set_span(span);
        }
    }

    /// Puts a rule's frame at `depth`, for its symbols from there up to `top`. They end before the token at `next`.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, depth: usize, top: usize, state: State, next: Span) -> Result<(), Overflow> {
        debug_assert!(self.floor() < depth && depth <= top + 1, "a reduction never pops the start state");
        if depth > top {
            self.push_empty(depth, state, next)?;
        } else if top < S::LEN {
            let slots = self.slots.as_mut();
            let span = Span { start: slots[depth].span().start, end: slots[top].span().end };
            slots[depth].set_span(span);
            slots[depth].set_state(state);
        } else {
            cold_path();
            self.join(depth, top);
            self.set_state(depth, state);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn set_state(&mut self, depth: usize, state: State) {
        if let Ok(frame) = self.slot(depth) {
            frame.set_state(state);
        }
    }

    #[inline(always)]
    pub fn state(&self, depth: usize) -> State {
        self.get(depth).state()
    }

    #[inline(always)]
    fn height(&self, depth: usize) -> u32 {
        self.get(depth).height()
    }

    /// Past the limit on depth this does nothing, and the push that follows fails.
    #[inline(always)]
    pub fn set_height(&mut self, depth: usize, height: u32) {
        if let Ok(frame) = self.slot(depth) {
            frame.set_height(height);
        }
    }

    /// The heights of the `N` symbols that end at `depth`, with one test of the bounds.
    #[inline(always)]
    pub fn heights<const N: usize>(&self, depth: usize) -> [u32; N] {
        let (first, mut heights) = (depth + 1 - N, [0; N]);
        let mut index = 0;
        if first < S::LEN.saturating_sub(N) {
            while index < N {
                heights[index] = self.slots.as_ref()[first + index].height();
                index += 1;
            }
        } else {
            cold_path();
            while index < N {
                heights[index] = self.height(first + index);
                index += 1;
            }
        }
        heights
    }

    /// As [`set_height`](Self::set_height), for a frame that is there already. That needs no call, and so no spills.
    #[inline(always)]
    pub fn replace_height(&mut self, depth: usize, height: u32) {
        if let Some(frame) = self.slots.as_mut().get_mut(depth) {
            return frame.set_height(height);
        }
        cold_path();
        #[cfg(feature = "alloc")]
        if let Some(frame) = self.spill.get_mut(depth - S::LEN) {
            frame.set_height(height);
        }
    }

    /// The height of a node whose highest child has the height `below`.
    #[inline(always)]
    pub fn height_above(&self, below: u32) -> Result<u32, TooHigh> {
        if below >= self.max_height {
            cold_path();
            return Err(TooHigh);
        }
        Ok(below + 1)
    }

    /// The span of the `count` symbols that end at `depth`.
    #[inline(always)]
    pub fn span(&self, depth: usize, count: usize) -> Span {
        let end = self.get(depth).span().end;
        let start = if count == 0 { end } else { self.get(depth + 1 - count).span().start.min(end) };
        Span { start, end }
    }

    /// The span of one symbol, which runs backwards if that is empty.
    #[inline(always)]
    pub(crate) fn own_span(&self, depth: usize) -> Span {
        self.get(depth).span()
    }

    #[inline(always)]
    fn get(&self, depth: usize) -> S::Frame {
        match self.slots.as_ref().get(depth) {
            Some(&frame) => frame,
            None => {
                cold_path();
                self.spilled().get(depth - S::LEN).copied().unwrap_or(S::Frame::BLANK)
            }
        }
    }

    #[inline(always)]
    fn slot(&mut self, depth: usize) -> Result<&mut S::Frame, Overflow> {
        if depth < S::LEN { Ok(&mut self.slots.as_mut()[depth]) } else { self.spilled_slot(depth) }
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
    fn spilled_slot(&mut self, depth: usize) -> Result<&mut S::Frame, Overflow> {
        if !self.has_room_at(depth) {
            return Err(Overflow);
        }
        if depth - S::LEN == self.spill.len() {
            self.spill.push(S::Frame::BLANK);
        }
        self.spill.get_mut(depth - S::LEN).ok_or(Overflow)
    }

    #[cfg(not(feature = "alloc"))]
    fn spilled_slot(&mut self, _: usize) -> Result<&mut S::Frame, Overflow> {
        Err(Overflow)
    }
}

impl<S: Slots<Frame: Rewind>> Frames<S> {
    /// Marks the stack up to `depth` as the one to go back to. The frames that have changed since are all at its top.
    #[inline(always)]
    pub(crate) fn checkpoint(&mut self, mut depth: usize) {
        while self.slot(depth).is_ok_and(Rewind::checkpoint) && depth > 0 {
            depth -= 1;
        }
    }

    pub(crate) fn rewind(&mut self, depth: usize) {
        for depth in self.floor()..=depth {
            _ = self.slot(depth).map(Rewind::rewind);
        }
    }
}
