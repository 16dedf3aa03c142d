//! The index types of the model's own vectors.

use lr_core::lexer::StartId;

macro_rules! define_ids {
    ($($(#[$attribute:meta])* $name:ident,)*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(usize);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index)
            }

            pub fn index(self) -> usize {
                self.0
            }
        }
    )*};
}

define_ids! {
    /// The index of an [`Action`](super::Action).
    ActionId,
    /// The index of a [`Context`](super::Context).
    ContextId,
    /// The index of an `#[effect(…)]`.
    EffectId,
    /// The index of a `mode` block.
    ModeId,
    /// The index of a [`NodeType`](super::NodeType).
    NodeTypeId,
}

/// Where the lexer's automaton starts outside all modes.
pub const MAIN_START: StartId = StartId::new(0);

impl ModeId {
    /// Where the lexer's automaton starts in this mode.
    pub fn start(self) -> StartId {
        StartId::new(1 + self.0)
    }
}
