//! Index types. Each is dense and counts up in order of creation, so that it can index a flat array.

/// Declares an index type. The field is open to the crate, because unoptimised builds pay for every call.
macro_rules! define_id {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            ///
            /// If `index` does not fit 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an id must fit 32 bits");
                Self(index as u32)
            }

            /// Its position among the ids of its kind, from zero.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.0)
            }
        }
    };
}

pub(crate) use define_id;

define_id! {
    /// A terminal of a grammar.
    TerminalId
}

define_id! {
    /// A rule, or nonterminal, of a grammar.
    RuleId
}

define_id! {
    /// One alternative of a rule.
    ProductionId
}

define_id! {
    /// A state of a parse table.
    StateId
}

define_id! {
    /// A level of precedence. A greater level binds tighter.
    PrecedenceLevel
}

impl TerminalId {
    /// The end of input, which every grammar has and no production may mention.
    pub const END: TerminalId = TerminalId(0);
}
