//! What generated code needs. Nothing here is covered by the promise of compatibility.

#[cfg(feature = "alloc")]
pub use alloc::{boxed::Box, vec::Vec};
pub use core::cmp::max;
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::ops::Fn;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::str::FromStr;

#[cfg(feature = "arena")]
pub use bumpalo::Bump as Arena;

pub use crate::Span;
#[cfg(feature = "arena")]
pub use crate::arena::{SpareLists, store, store_all};
#[cfg(feature = "alloc")]
pub use crate::forks::{Forks, can_accept_at_fork};
pub use crate::ids::{Lookahead, ProductionId, RuleId, State, TerminalId};
pub use crate::layout::Levels;
pub use crate::lexer::loops::{
    ByteTable, first_below, first_equal, peek, skip_blanks, skip_lone_blank, skip_name, skip_set, skip_words, within,
};
pub use crate::lexer::{Cursor, Lexer, Patterns, Scanner};
#[cfg(feature = "alloc")]
pub use crate::node_debug::{DebugNode, DebugShape, debug_node};
#[cfg(feature = "alloc")]
pub use crate::nodes::{clone_box, clone_list};
pub use crate::nodes::{never_taken, other_variant, raised};
pub use crate::numbers::Numbers;
pub use crate::optional::Present;
pub use crate::parser::{entry, lexer_steps};
pub use crate::semantics::calls::{attempt, infallible, parameter, perform, refuse, unmatched};
pub use crate::semantics::conversion::{Explain, Reason, Utf8Window, utf8};
pub use crate::semantics::{
    Backlog, ContextScanner, Current, Input, Moved, ReductionSite, Semantics, Stop, TextSemantics, TokenRules,
    TokenSemantics,
};
#[cfg(feature = "alloc")]
pub use crate::skipped::Gathered;
pub use crate::source::Source;
pub use crate::stack::{Checkpointed, FixedValues, Frames, HeightFrame, ParserView, SpanFrame, Symbols, Values};
#[cfg(feature = "alloc")]
pub use crate::stack::{append, new_list};
pub use crate::stepper::{Halt, Stepper};
pub use crate::table_loop::run_tables;
pub use crate::tables::{
    ConditionTables, ContextTables, ForkTables, ImpliedTables, LayoutTables, LexState, LexemeId, LexerTables,
    LineBreakTables, LookAroundTables, RecoveryTables, ShapeTables, StackId, Tables, TreeTables,
};
pub use crate::terminal::{LabelTables, TerminalInfo, Vocabulary};
pub use crate::token::Token;
pub use crate::tokens::{Contexts, Stream, Text};

/// Fails the build unless the macro has the version of this crate.
pub const fn require_version(of_macro: &str) {
    let (mut theirs, mut ours) = (of_macro.as_bytes(), env!("CARGO_PKG_VERSION").as_bytes());
    while let ([their_byte, their_rest @ ..], [our_byte, our_rest @ ..]) = (theirs, ours)
        && *their_byte == *our_byte
    {
        (theirs, ours) = (their_rest, our_rest);
    }
    assert!(
        theirs.is_empty() && ours.is_empty(),
        concat!(
            "lr-macro and lr-runtime must have the same version, and lr-runtime is ",
            env!("CARGO_PKG_VERSION"),
            ": run `cargo update lr-macro lr-runtime`"
        )
    );
}

/// Fails the build if errors have no room for the expected set of so many terminals.
pub const fn require_room(terminals: usize) {
    assert!(
        crate::terminal::MAX_TERMINALS.checked_sub(terminals).is_some(),
        "without the `alloc` feature of lr-runtime, a grammar has at most 1,023 tokens and literals"
    );
}

/// Fails the build without an allocator.
#[cfg(feature = "alloc")]
#[macro_export]
#[doc(hidden)]
macro_rules! __require_allocator {
    ($($reason:ident)?) => {};
}

/// Fails the build without an allocator.
#[cfg(not(feature = "alloc"))]
#[macro_export]
#[doc(hidden)]
macro_rules! __require_allocator {
    (lookahead) => {
        ::core::compile_error!("`#[lookahead]` needs an allocator: turn on the `alloc` feature of lr-runtime");
    };
    () => {
        ::core::compile_error!(
            "this parser's stacks need an allocator: give them a fixed size with `#![stack(64)]`, \
             or turn on the `alloc` feature of lr-runtime"
        );
    };
}

/// Fails the build without the feature `arena`.
#[cfg(feature = "arena")]
#[macro_export]
#[doc(hidden)]
macro_rules! __require_arena {
    () => {};
}

/// Fails the build without the feature `arena`.
#[cfg(not(feature = "arena"))]
#[macro_export]
#[doc(hidden)]
macro_rules! __require_arena {
    () => {
        ::core::compile_error!("`#![arena]` needs the `arena` feature of lr-runtime");
    };
}

/// The way back to `grammar!`, for a grammar with parts or conditions. A macro cannot know its own path.
#[cfg(not(feature = "macro"))]
#[macro_export]
#[doc(hidden)]
macro_rules! __grammar {
    ($($input:tt)*) => { ::lr_macro::grammar! { $($input)* } };
}
