//! The index types of the model's own vectors.

macro_rules! define_id {
    ($(#[$attribute:meta])* $name:ident) => {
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
    };
}

define_id! {
    /// The index of an [`Action`](super::Action).
    ActionId
}

define_id! {
    /// The index of a `mode` block.
    ModeId
}

define_id! {
    /// The index of a [`NodeType`](super::NodeType).
    NodeTypeId
}
