//! What a grammar says of its tokens beyond their patterns.

use crate::Span;
use crate::forks::Decisions;
use crate::ids::{ProductionId, TerminalId};
use crate::layout::Levels;
use crate::optional::Optional;
use crate::source::Source;
use crate::stack::Symbols;
use crate::tables::{LexemeId, ShapeTables};

/// A scanner that also takes the context `C`.
pub type ContextScanner<S, C> = fn(&S, &S, &C) -> Option<usize>;

/// The constants keep the code of each feature out of the grammars that lack it, in a debug build too.
pub trait TokenRules<'src> {
    /// The input that `text!` cuts from.
    type Source: Source + ?Sized;
    /// All the grammar's `context`s.
    type Context;
    type Levels: Optional<Levels> + Clone;
    type Decisions: Decisions;

    const SHAPES: &'static ShapeTables = &ShapeTables::NONE;
    const HAS_LAYOUT: bool = false;
    /// Whether it matters that a token follows a line break.
    const HAS_LINE_BREAKS: bool = false;
    const HAS_IMPLIED: bool = false;
    const HAS_CONTEXT: bool = false;
    /// Whether the parser takes the lexer's tokens as they come.
    const IS_PLAIN: bool = !(Self::HAS_LAYOUT
        || Self::HAS_LINE_BREAKS
        || Self::HAS_IMPLIED
        || Self::HAS_CONTEXT
        || <Self::Decisions as Decisions>::ARE_NEEDED);

    fn copy_context(context: &Self::Context) -> Self::Context;

    fn effect(_: ProductionId, _: &mut Self::Context, _: Symbols<'_>, _: &'src Self::Source) {}

    /// Whether the guard of `token B = A if …` holds, for the terminal `B`.
    fn guard(_: TerminalId, _: &Self::Context, _: Span, _: &'src Self::Source) -> bool {
        false
    }

    fn context_scanner(_: LexemeId) -> Option<ContextScanner<Self::Source, Self::Context>> {
        None
    }
}
