//! The result of reading: a grammar, and where each part of it stands in the file.

use std::fmt;
use std::ops::Range;

use crate::{Algorithm, Associativity, Grammar, ProductionId, RuleId, TerminalId};

/// A yacc or Bison file that was [`read`](super::read).
///
/// Ranges are byte offsets into the file. Methods panic on an id that is not from its grammar.
#[derive(Clone, Debug)]
pub struct YaccFile {
    pub(super) grammar: Grammar,
    pub(super) algorithm: Algorithm,
    pub(super) expected_shift_reduce: Option<usize>,
    pub(super) expected_reduce_reduce: Option<usize>,
    pub(super) error_terminal: Option<TerminalId>,
    pub(super) terminals: Vec<TerminalFacts>,
    pub(super) rules: Vec<RuleFacts>,
    pub(super) productions: Vec<ProductionFacts>,
    pub(super) precedence_lines: Vec<PrecedenceLine>,
    pub(super) dropped: Vec<Dropped>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct TerminalFacts {
    pub name: String,
    pub identifier: Option<String>,
    pub literal: Option<String>,
    pub range: Option<Range<usize>>,
    pub stands_for_end: bool,
}

#[derive(Clone, Debug)]
pub(super) struct RuleFacts {
    pub name: String,
    pub range: Range<usize>,
    pub is_mid_rule_action: bool,
}

#[derive(Clone, Debug)]
pub(super) struct ProductionFacts {
    pub range: Range<usize>,
    pub precedence: Option<TerminalId>,
}

impl YaccFile {
    /// The grammar, without its useless rules but with every token, used or not.
    ///
    /// A terminal is named by its identifier, or else by its literal with the quotes. The rules of mid-rule actions are
    /// named `$@1`, `$@2` and so on. Its tables honour `%define lr.keep-unreachable-state`.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The algorithm of `%define lr.type`, or else LALR.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number after `%expect`. Bison takes it to be 0 in a file that has only `%expect-rr`.
    pub fn expected_shift_reduce(&self) -> Option<usize> {
        self.expected_shift_reduce
    }

    /// The number after `%expect-rr`. Bison takes it to be 0 in a file that has only `%expect`.
    pub fn expected_reduce_reduce(&self) -> Option<usize> {
        self.expected_reduce_reduce
    }

    /// The token `error`, if the file mentions it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.error_terminal
    }

    /// The identifier of a terminal, unless it is only ever a literal.
    pub fn terminal_identifier(&self, terminal: TerminalId) -> Option<&str> {
        self.terminals[terminal.index()].identifier.as_deref()
    }

    /// The text of a terminal's literal or alias, without quotes and escapes. Two terminals may have the same.
    pub fn terminal_literal(&self, terminal: TerminalId) -> Option<&str> {
        self.terminals[terminal.index()].literal.as_deref()
    }

    /// Where a terminal is declared, or else first used. Only the end of input may have no place.
    pub fn terminal_range(&self, terminal: TerminalId) -> Option<Range<usize>> {
        self.terminals[terminal.index()].range.clone()
    }

    /// The name of a rule where it is first defined, or the code of a mid-rule action.
    pub fn rule_range(&self, rule: RuleId) -> Range<usize> {
        self.rules[rule.index()].range.clone()
    }

    /// The symbols of a production. For an empty one, its `%empty`, its mid-rule action, or the `:` or `|` before it.
    pub fn production_range(&self, production: ProductionId) -> Range<usize> {
        self.productions[production.index()].range.clone()
    }

    /// Whether a rule is the empty one that stands for a mid-rule action.
    pub fn is_mid_rule_action(&self, rule: RuleId) -> bool {
        self.rules[rule.index()].is_mid_rule_action
    }

    /// The token after a production's `%prec`.
    #[doc(hidden)]
    pub fn precedence_terminal(&self, production: ProductionId) -> Option<TerminalId> {
        self.productions[production.index()].precedence
    }

    /// The precedence lines, one for each level of the grammar, loosest first.
    #[doc(hidden)]
    pub fn precedence_lines(&self) -> &[PrecedenceLine] {
        &self.precedence_lines
    }

    /// Whether the file has `%define lr.keep-unreachable-state`.
    #[doc(hidden)]
    pub fn keeps_unreachable_states(&self) -> bool {
        self.grammar.keeps_unreachable_states
    }

    /// What the file has and the grammar lacks, in the file's order. Comments and the epilogue are not listed.
    pub fn dropped(&self) -> &[Dropped] {
        &self.dropped
    }
}

/// A `%left`, `%right`, `%nonassoc` or `%precedence` line.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct PrecedenceLine {
    pub associativity: Associativity,
    pub terminals: Vec<TerminalId>,
}

/// A part of a file that its grammar lacks. It displays as a phrase that can follow "dropped".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dropped {
    pub(super) kind: DroppedKind,
    pub(super) range: Range<usize>,
    pub(super) line: usize,
    pub(super) what: String,
}

impl Dropped {
    /// What sort of thing it is.
    pub fn kind(&self) -> DroppedKind {
        self.kind
    }

    /// Its bytes in the file.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for Dropped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.what)
    }
}

/// The sorts of [`Dropped`] things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DroppedKind {
    /// The code of an action.
    Action,
    /// Other code, or types: a prologue, `%code`, `%union`, `%type`, `%destructor` and the like.
    Code,
    /// A directive about the generated parser, such as `%locations` and most of `%define`.
    Setting,
    /// `%glr-parser`, `%dprec`, `%merge` or a predicate. Conflicts are settled as in a deterministic parser.
    Glr,
    /// `%expect` or `%expect-rr` on one alternative.
    Expectation,
    /// A rule or an alternative that takes part in no sentence.
    Useless,
    /// That the token with number 0 is the end of input, in a file whose rules use that token.
    ///
    /// It becomes an ordinary terminal, which a lexer must give before the input ends. A conflict that Bison finds
    /// between shifting it and stopping at the end of input does not arise.
    EndOfInput,
    /// A `%define` that repeats an earlier one with the same value.
    Repeated,
}
