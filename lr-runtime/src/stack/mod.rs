//! The parser's stacks of states and of values, and what can be asked of them.

mod frame;
mod frames;
mod lookahead_correction;
mod values;

pub use self::frame::{Checkpointed, HeightFrame, Rewind, SpanFrame};
pub use self::frames::{Frames, Overflow, Slots, TooHigh};
pub use self::lookahead_correction::ParserView;
#[cfg(feature = "alloc")]
pub(crate) use self::lookahead_correction::Stack;
pub(crate) use self::lookahead_correction::{Configuration, Reduction, Scratch, try_terminal};
pub use self::values::{FixedValues, Values};
#[cfg(feature = "alloc")]
pub use self::values::{append, new_list};
