//! The lexer's index types. Each is dense and counts from zero.

macro_rules! id {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(super) u32);

        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            ///
            /// If the index does not fit in 32 bits.
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an id must fit in 32 bits");
                Self(index as u32)
            }

            /// The index of this id.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A pattern, numbered in the order in which the builder received it.
    PatternId
}

id! {
    /// A state of a [`Dfa`](super::Dfa).
    DfaStateId
}

id! {
    /// A class of characters that the automaton does not tell apart.
    ClassId
}

impl DfaStateId {
    /// The state from which nothing can match.
    pub const DEAD: Self = Self(0);
}
