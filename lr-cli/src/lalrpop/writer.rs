//! What writing the rules of one grammar shares, and what it finds that the grammar needs.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::ast::{File, Spelling, Symbol};
use super::names::Names;
use super::nonterminals::Nonterminals;
use super::parameters::Parameters;
use super::positions::Context;
use super::problem::Problem;
use super::terminals::Terminals;
use super::text::InstanceId;
use super::types::Types;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// With flags, `%%`, and no values that nothing uses. That can make two lists of one, or one of two, and so conflicts.
    Idiomatic,
    /// Each of LALRPOP's lists stays one list.
    Literal,
}

/// How actions may fail.
#[derive(Clone, Copy, PartialEq)]
pub enum Failure {
    Never,
    /// With the user's own error, to which each `ParseError::User` is cut down.
    Own,
    ParseError,
}

/// The names of what an import adds to the module. None is a word of the LALRPOP file.
#[derive(Clone)]
pub struct Additions {
    pub parser: String,
    /// The module of the functions that stand in for LALRPOP's own.
    pub support: String,
    /// The parameter that turns offsets into locations of another type than `usize`.
    pub locations: Option<String>,
}

/// A rule with its arguments, or a group that needs an action and so becomes a rule.
pub struct Instance {
    pub symbol: Symbol,
    pub context: Context,
}

/// What the rules have been found to need.
#[derive(Default)]
pub struct Needs {
    /// The terminals whose value is the `extern` token itself, each with the rule that makes it, if one can.
    pub tokens: BTreeMap<Spelling, Option<String>>,
    /// The rule that gives the value of `!`.
    pub recovery: Option<String>,
    pub has_positions: bool,
    /// Whether a position is the end of a symbol that may end in an empty rule.
    pub has_late_ends: bool,
    pub warnings: BTreeSet<(usize, usize, String)>,
}

pub struct Writer<'a> {
    pub file: &'a File,
    pub grammar: &'a Nonterminals<'a>,
    pub terminals: &'a Terminals,
    pub types: &'a Types<'a>,
    pub parameters: Parameters<'a>,
    pub additions: &'a Additions,
    pub style: Style,
    pub failure: Failure,
    /// The minor version of LALRPOP.
    pub version: u32,
    /// Those of rules, tokens and flags.
    pub names: Names,
    /// By `InstanceId`.
    pub instances: Vec<Instance>,
    pub instance_ids: BTreeMap<(String, Context), InstanceId>,
    pub needs: Needs,
}

impl Writer<'_> {
    /// The symbol must hold no parameter.
    pub fn instance(&mut self, symbol: &Symbol, context: Context) -> InstanceId {
        let id = *self.instance_ids.entry((symbol.to_string(), context)).or_insert(InstanceId(self.instances.len()));
        if id.0 == self.instances.len() {
            self.instances.push(Instance { symbol: symbol.clone(), context });
        }
        id
    }

    pub fn warn(&mut self, range: &Range<usize>, message: impl Into<String>) {
        self.needs.warnings.insert((range.start, range.end, message.into()));
    }
}

impl Needs {
    pub fn warnings(&self) -> Vec<Problem> {
        self.warnings.iter().map(|(start, end, message)| Problem::new(&(*start..*end), message)).collect()
    }
}
