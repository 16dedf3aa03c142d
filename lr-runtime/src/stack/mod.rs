//! The parser's stacks of states and of values, and what can be asked of them.

mod effects;
mod extended;
mod first_tokens;
mod frame;
mod frames;
mod implied;
mod labels;
mod lookahead_correction;
mod values;
mod view;

pub use self::effects::Symbols;
#[cfg(feature = "alloc")]
pub(crate) use self::effects::{EffectVisitor, visit_effects};
pub(crate) use self::extended::Extended;
pub(crate) use self::first_tokens::FirstTokens;
pub use self::frame::{Checkpointed, HeightFrame, Rewind, SpanFrame};
pub use self::frames::{Frames, Overflow, Slots, TooHigh};
pub(crate) use self::implied::can_accept_after_implied;
pub(crate) use self::lookahead_correction::{Reduction, Scratch, reader, try_terminal, try_terminal_by};
#[cfg(feature = "alloc")]
pub(crate) use self::lookahead_correction::{Stack, can_accept};
pub use self::values::{FixedValues, Values};
#[cfg(feature = "alloc")]
pub use self::values::{append, new_list};
pub(crate) use self::view::Configuration;
pub use self::view::ParserView;
