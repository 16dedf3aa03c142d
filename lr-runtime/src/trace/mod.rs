//! A parse step by step, from [`Parser::trace`].
//!
//! The steps are those of the grammar's tables, less any reduction on a token that cannot be shifted. So a grammar
//! without conflicts has the same steps under every algorithm and back-end, as long as it has no helper rules.

mod table;

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use crate::ids::{ProductionId, TerminalId};
use crate::semantics::{Moved, TextSemantics};
use crate::source::Source;
use crate::stack::{Frames, Slots};
use crate::stepper::{Observer, Stepper};
use crate::token::Token;
use crate::tokens::text_stream;
use crate::tree::Label;
use crate::tree::forest::Forest;
use crate::unit_chains::ChainId;
use crate::{Error, Parser, Span, Terminal};

/// The moves of a parser on one input, whose type is `S`, up to its end or its first error.
///
/// `Display` prints a table of stack, input and action. A row shows only the top of a long stack and the start of long
/// input, so the table grows in proportion to the number of steps.
pub struct Trace<'src, S: ?Sized = str> {
    source: &'src S,
    steps: Vec<Step>,
    right_parse: Vec<usize>,
    error: Option<Error<Infallible>>,
    /// Where the token of the last step starts.
    stop: usize,
}

/// One move in a [`Trace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The next token goes onto the stack.
    #[non_exhaustive]
    Shift {
        /// What the token is.
        terminal: Terminal,
        /// Where it is.
        span: Span,
    },
    /// The symbols on top of the stack become one.
    #[non_exhaustive]
    Reduce {
        /// The name of the new symbol. A repeat, option or group is named as it is written: `Expr+ % ","`.
        rule: &'static str,
        /// How many symbols it replaces.
        length: usize,
        /// The alternative's number in the [right parse](Trace::right_parse); `None` for a repeat, option or group.
        alternative: Option<usize>,
    },
    /// The whole input has matched.
    Accept,
    /// The parser stops at [`Trace::error`].
    Error,
}

impl<'src, G: TextSemantics<'src>, T, R> Parser<G, T, R> {
    /// Records the shifts and reductions that parse `text`, or that lead to its first error.
    ///
    /// No action runs and no token is converted. Needs the `alloc` feature.
    ///
    /// ```
    /// lr_macro::grammar! {
    ///     parser Sum;
    ///     skip " +";
    ///     token Int = "[0-9]+";
    ///     rule Total { Total "+" Int, Int }
    /// }
    ///
    /// let trace = Sum::total().trace("1 + 2");
    /// assert_eq!(trace.right_parse(), [2, 1]);
    /// println!("{trace}");
    /// ```
    #[must_use]
    pub fn trace(mut self, text: &'src G::Source) -> Trace<'src, G::Source> {
        let mut frames = self.settings.frames::<G::Slots>();
        let recorder =
            Recorder { forest: Forest::new(G::TABLES, G::TREE_TABLES, text.bytes().len()), steps: Vec::new() };
        let tokens = text_stream::<G>(text, self.values.context());
        let mut stepper = Stepper::new(&mut frames, self.settings.start, tokens, recorder);
        let error = stepper.finish().err();
        let Recorder { forest, mut steps } = stepper.observer;
        steps.push(if error.is_some() { Step::Error } else { Step::Accept });
        Trace {
            source: text,
            steps,
            right_parse: right_parse(&forest),
            error,
            stop: stepper.tokens.lexing.cursor.span().start,
        }
    }
}

/// The order of the reductions will not do, because an inline rule is reduced later than the symbols to its right.
#[inline]
fn right_parse(forest: &Forest) -> Vec<usize> {
    let number =
        |label| if let Label::Rule(alternative) = label { forest.tree_tables.number(alternative) } else { None };
    forest.postorder().filter_map(number).collect()
}

struct Recorder {
    forest: Forest,
    steps: Vec<Step>,
}

impl<S: Slots, T> Observer<S, T> for Recorder {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, token: &Token, _: &mut T) -> Moved<Infallible> {
        self.forest.add_leaf(token.terminal, token.span);
        self.steps
            .push(Step::Shift { terminal: self.forest.tables.vocabulary.terminal(token.terminal), span: token.span });
        Ok(())
    }

    #[inline]
    fn reduce(
        &mut self,
        (production, _): (ProductionId, ChainId),
        _: TerminalId,
        _: &mut Frames<S>,
        _: usize,
        _: &T,
    ) -> Moved<Infallible> {
        self.forest.add_nodes(production);
        let (tree_tables, length) = (self.forest.tree_tables, self.forest.tables.length(production));
        let origin = tree_tables.origin(production);
        self.steps.push(Step::Reduce {
            rule: tree_tables.rule_name(origin),
            length,
            alternative: tree_tables.number(origin),
        });
        Ok(())
    }
}

impl<S: ?Sized> Trace<'_, S> {
    /// The rows of the table. The last one, and no other, is [`Step::Accept`] or [`Step::Error`].
    ///
    /// Which repeats, options and groups have reductions of their own may change between releases.
    #[must_use]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The alternatives of the rightmost derivation, last first. After an error, those that were reduced before it.
    ///
    /// The alternatives of all rules are numbered together, from 1, in the order written. Those of `#[inline]` rules
    /// count; repeats, options and groups do not. All instances of a rule with parameters share its numbers.
    #[must_use]
    pub fn right_parse(&self) -> &[usize] {
        &self.right_parse
    }

    /// Why the input was rejected, if it was: the syntax error that [`Parser::parse`] gives.
    #[must_use]
    pub fn error(&self) -> Option<&Error<Infallible>> {
        self.error.as_ref()
    }
}

impl<S: ?Sized> Clone for Trace<'_, S> {
    fn clone(&self) -> Self {
        Self { steps: self.steps.clone(), right_parse: self.right_parse.clone(), error: self.error.clone(), ..*self }
    }
}

impl<S: ?Sized> fmt::Debug for Trace<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trace")
            .field("steps", &self.steps)
            .field("right_parse", &self.right_parse)
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}
