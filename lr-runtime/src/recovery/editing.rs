//! The methods for an editor, whose text is nearly always broken. They run no actions, and have an answer for any text.

use alloc::vec::Vec;
use core::fmt;

use super::driver::{Driver, Ending};
use super::positions::locate;
use super::routine::Routine;
use crate::ids::TerminalId;
use crate::semantics::TextSemantics;
use crate::source::Source;
use crate::stepper::Stepper;
use crate::terminal::TerminalSet;
use crate::tokens::text_stream;
use crate::tree::Tree;
use crate::tree::forest::Forest;
use crate::{Error, Expected, Parser, Span};

/// What [`Parser::recover_tree`] made of a text, whose type is `S`.
#[non_exhaustive]
#[must_use = "the errors are in here"]
pub struct RecoveredTree<'src, S: ?Sized = str> {
    /// Its leaves spell the text.
    pub tree: Tree<'src, S>,
    /// As those of [`Recovered`](crate::Recovered). There are none exactly if the text is valid.
    pub errors: Vec<Error>,
}

impl<'src, G: TextSemantics<'src>, T, R: Routine> Parser<G, T, R> {
    /// As [`tree`](Self::tree), but for any text at all. Needs the `alloc` feature.
    ///
    /// It recovers as [`recover`](Self::recover) does, and where that would stop, it passes over text until it can go on.
    /// What was passed over is under a node of the kind [`Error`](crate::tree::NodeKind::Error), and what was inserted is an
    /// empty leaf of the kind [`Missing`](crate::tree::NodeKind::Missing).
    ///
    /// ```
    /// use lr_runtime::tree::NodeKind;
    ///
    /// lr_macro::grammar! {
    ///     parser Lists;
    ///     rule List { "(" List* ")", "x" }
    /// }
    ///
    /// let recovered = Lists::list().recover_tree("(x(x)");
    /// let last = recovered.tree.leaves().last().unwrap();
    /// assert_eq!((last.kind(), last.name(), recovered.errors.len()), (NodeKind::Missing, ")", 1));
    /// ```
    pub fn recover_tree(mut self, text: &'src G::Source) -> RecoveredTree<'src, G::Source> {
        let (mut frames, forest) =
            (self.settings.frames::<G::Slots>(), Forest::new(G::TABLES, G::TREE_TABLES, text.bytes().len()));
        let stepper =
            Stepper::new(&mut frames, self.settings.start, text_stream::<G>(text, self.values.context()), forest);
        let (ending, mut errors, mut forest) =
            Driver::<G, _, _>::new(stepper, &mut self.routine, self.settings.may_repair).run();
        if !matches!(ending, Ending::Accepted) {
            forest.abandon(self.settings.start, Span::new(text.preamble(), text.bytes().len()));
        }
        locate(&mut errors, text.bytes());
        RecoveredTree { tree: Tree::new(forest, text), errors }
    }

    /// The terminals that may come at an offset of `text`, as [`Error::expected`] gives them. Needs the `alloc` feature.
    ///
    /// Inside or just after a word, they are those that may stand in its place. Mistakes before the offset are recovered
    /// from, and the text after it is not read.
    ///
    /// ```
    /// lr_macro::grammar! {
    ///     parser Query;
    ///     skip " +";
    ///     token Name = "[a-z]+";
    ///     rule Select { "select" Name "from" Name ("where" Name)? }
    /// }
    ///
    /// let names = |text: &str| Vec::from_iter(Query::select().expected_at(text, text.len()).map(|it| it.name()));
    /// assert_eq!(names("select a fr"), ["from"]);
    /// assert_eq!(names("select a b "), ["where", "end of input"]);
    /// ```
    pub fn expected_at(mut self, text: &'src G::Source, offset: usize) -> Expected {
        let end = start_of_word(text, offset);
        let (mut frames, mut tokens) =
            (self.settings.frames::<G::Slots>(), text_stream::<G>(text.cut(Span::new(0, end)), self.values.context()));
        tokens.end = Some((end, TerminalId::AWAITED));
        let stepper = Stepper::new(&mut frames, self.settings.start, tokens, ());
        match Driver::<G, _, _>::new(stepper, &mut self.routine, self.settings.may_repair).run().0 {
            Ending::Waiting(expected) => expected.iter(),
            Ending::Accepted | Ending::Stopped => TerminalSet::none().iter(),
        }
    }
}

/// The start of the letters, digits and underscores before an offset, which may be any number.
fn start_of_word<S: Source + ?Sized>(text: &S, offset: usize) -> usize {
    let mut boundaries = (0..=offset.min(text.bytes().len())).rev().filter(|&at| text.is_boundary(at));
    let end = boundaries.next().unwrap_or(0);
    let is_in_word = |&at: &usize| {
        let character = text.character(at).and_then(|(code_point, _)| char::from_u32(code_point));
        character.is_some_and(|it| it.is_alphanumeric() || it == '_' || !S::IS_UNICODE && !it.is_ascii())
    };
    boundaries.take_while(is_in_word).last().unwrap_or(end)
}

impl<S: ?Sized> Clone for RecoveredTree<'_, S> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), errors: self.errors.clone() }
    }
}

impl<S: Source + ?Sized> fmt::Debug for RecoveredTree<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RecoveredTree").field("tree", &self.tree).field("errors", &self.errors).finish()
    }
}
