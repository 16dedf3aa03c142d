//! What the stack keeps for one symbol. A grammar takes the smallest kind that serves it.

use crate::Span;
use crate::ids::State;

/// A kind that has no room for a span or a height ignores them.
pub trait Frame: Copy {
    const BLANK: Self;
    /// Whether an empty symbol lies at the next token, as `#![empty_rules(next)]` asks.
    const IS_LATE: bool = false;
    /// Whether the tokens are another lexer's.
    const IS_EXTERNAL: bool = false;
    const HAS_HEIGHT: bool = true;

    fn state(&self) -> State;

    fn set_state(&mut self, state: State);

    #[inline(always)]
    fn span(&self) -> Span {
        Span { start: 0, end: 0 }
    }

    #[inline(always)]
    fn set_span(&mut self, _: Span) {}

    /// The height of the generated nodes in the symbol's value.
    #[inline(always)]
    fn height(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn set_height(&mut self, _: u32) {}
}

impl Frame for State {
    const BLANK: Self = State(0);
    const HAS_HEIGHT: bool = false;

    #[inline(always)]
    fn state(&self) -> State {
        *self
    }

    #[inline(always)]
    fn set_state(&mut self, state: State) {
        *self = state;
    }
}

/// The methods of [`Frame`] that read and write a field.
macro_rules! accessors {
    ($field:ident, $setter:ident, $type:ty) => {
        #[inline(always)]
        fn $field(&self) -> $type {
            self.$field
        }

        #[inline(always)]
        fn $setter(&mut self, value: $type) {
            self.$field = value;
        }
    };
}

/// A state with the extent and the height of its symbol.
///
/// An empty symbol starts at the next token and ends at the last one. That way round, the first start and the last end
/// of any run of symbols are those of its tokens.
#[derive(Clone, Copy)]
pub struct SpanFrame<const IS_LATE: bool = false> {
    state: State,
    /// It fills what would be padding.
    height: u32,
    span: Span,
}

impl<const IS_LATE: bool> Frame for SpanFrame<IS_LATE> {
    const IS_LATE: bool = IS_LATE;
    const BLANK: Self = Self { state: State(0), height: 0, span: Span { start: 0, end: 0 } };

    accessors!(state, set_state, State);
    accessors!(span, set_span, Span);
    accessors!(height, set_height, u32);
}

/// A state with the height of its symbol.
#[derive(Clone, Copy)]
pub struct HeightFrame {
    state: State,
    height: u32,
}

impl Frame for HeightFrame {
    const BLANK: Self = Self { state: State(0), height: 0 };

    accessors!(state, set_state, State);
    accessors!(height, set_height, u32);
}

/// A frame that can go back to an earlier state.
pub trait Rewind: Frame {
    /// Marks the present state as the one to go back to. Returns whether it was set since the last time.
    fn checkpoint(&mut self) -> bool;

    fn rewind(&mut self);
}

/// For `extern` tokens, which cannot be read again after an error.
#[derive(Clone, Copy)]
pub struct Checkpointed<F> {
    frame: F,
    checkpoint: State,
    is_changed: bool,
}

impl<F: Frame> Frame for Checkpointed<F> {
    const IS_LATE: bool = F::IS_LATE;
    const IS_EXTERNAL: bool = true;
    const BLANK: Self = Self { frame: F::BLANK, checkpoint: State(0), is_changed: false };

    #[inline(always)]
    fn state(&self) -> State {
        self.frame.state()
    }

    #[inline(always)]
    fn set_state(&mut self, state: State) {
        self.frame.set_state(state);
        self.is_changed = true;
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.frame.span()
    }

    #[inline(always)]
    fn set_span(&mut self, span: Span) {
        self.frame.set_span(span);
    }

    #[inline(always)]
    fn height(&self) -> u32 {
        self.frame.height()
    }

    #[inline(always)]
    fn set_height(&mut self, height: u32) {
        self.frame.set_height(height);
    }
}

impl<F: Frame> Rewind for Checkpointed<F> {
    #[inline(always)]
    fn checkpoint(&mut self) -> bool {
        self.checkpoint = self.frame.state();
        core::mem::take(&mut self.is_changed)
    }

    fn rewind(&mut self) {
        self.frame.set_state(self.checkpoint);
    }
}
