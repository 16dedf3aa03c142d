//! Reads ahead at the conflicts that `#[lookahead]` keeps.
//!
//! At a fork an `episode` follows every choice on states alone, in a `graph` of stacks that the `frontier` extends by one
//! token at a time. Each edge has a `log` of the choices that made it. Once one stack is left, the parser replays its
//! log and runs the actions. A parser of text first tries a `race`, which settles most choices for less.

#[cfg(feature = "alloc")]
mod episode;
#[cfg(feature = "alloc")]
mod frontier;
#[cfg(feature = "alloc")]
mod graph;
#[cfg(feature = "alloc")]
mod index;
#[cfg(feature = "alloc")]
mod log;
#[cfg(feature = "alloc")]
mod queries;
#[cfg(feature = "alloc")]
mod race;
#[cfg(feature = "alloc")]
mod replay;

#[cfg(feature = "alloc")]
pub use self::queries::can_accept_at_fork;
#[cfg(feature = "alloc")]
pub use self::race::Reading;
#[cfg(feature = "alloc")]
pub(crate) use self::race::race;
#[cfg(feature = "alloc")]
pub use self::replay::Forks;
use crate::error::Ambiguity;
use crate::ids::Choice;
use crate::tables::{StackReader, Tables};
use crate::terminal::TerminalSet;
use crate::token::{Peek, Place, Token};

/// The real parser, which stands still while it reads ahead.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
pub struct Origin<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) frames: StackReader<'a>,
    pub(crate) depth: usize,
    pub(crate) place: Place,
}

/// Why reading ahead has made no choice, with the token at which it stopped.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
pub enum Undecided {
    /// No reading can take the token, or it is the one that a push parser awaits.
    Refused(Token),
    TooComplex(Token),
}

/// The choices that the parser is to make. The defaults serve a grammar without forks.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "forks need an allocator"))]
pub trait Decisions: Default {
    const ARE_NEEDED: bool = false;

    /// Those that have been decided and not made, in order.
    #[inline(always)]
    fn upcoming(&self) -> &[Choice] {
        &[]
    }

    #[inline(always)]
    fn consume(&mut self, _count: usize) {}

    /// Forgets all that was decided, because the parser is leaving that way, and takes these choices instead.
    #[inline(always)]
    fn replace(&mut self, _: &[Choice]) {}

    /// Decides at least the forks of the current token. If every reading fails, it decides for one that gets furthest.
    ///
    /// # Errors
    ///
    /// If it decides nothing.
    fn read_ahead(&mut self, _: Origin<'_>, token: Token, _: &mut dyn Peek) -> Result<(), Undecided> {
        Err(Undecided::Refused(token))
    }

    /// What any reading could take next, if that is more than the real stack tells.
    #[inline(always)]
    fn expected(&self, _: Origin<'_>) -> Option<TerminalSet> {
        None
    }

    /// How many were met and not taken yet.
    #[inline(always)]
    fn ambiguity_count(&self) -> usize {
        0
    }

    /// Forgets all that was decided, and all but the first ambiguities, because the parser is to read some input again.
    #[inline(always)]
    fn go_back(&mut self, _ambiguities: usize) {}

    /// The first of those that were met and not taken yet. The parser follows one of its readings.
    #[inline(always)]
    fn take_ambiguity(&mut self) -> Option<Ambiguity> {
        None
    }
}

impl Decisions for () {}
