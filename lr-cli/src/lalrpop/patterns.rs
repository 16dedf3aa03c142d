//! The regular expressions of tokens and conditions.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind, RepetitionRange};

use super::problem::{Problem, Result};

/// The most bytes of one pattern's automaton, as in the `regex` crate.
const MAX_SIZE: usize = 10 << 20;

pub struct Regex(PikeVM);

impl Regex {
    pub fn new(pattern: &str, at: &Range<usize>) -> Result<Self> {
        let wrong = |cause: &dyn ToString| Problem::new(at, format!("this pattern is wrong: {}", cause.to_string()));
        if let Err(error) = regex_syntax::parse(pattern) {
            return Err(match &error {
                regex_syntax::Error::Parse(error) => wrong(error.kind()),
                regex_syntax::Error::Translate(error) => wrong(error.kind()),
                _ => wrong(&error),
            });
        }
        let limits = thompson::Config::new().nfa_size_limit(Some(MAX_SIZE)).which_captures(WhichCaptures::Implicit);
        let longest = PikeVM::config().match_kind(MatchKind::All);
        PikeVM::builder().configure(longest).thompson(limits).build(pattern).map(Self).map_err(|error| wrong(&error))
    }

    /// A bound on the steps for one byte.
    pub fn size(&self) -> usize {
        self.0.get_nfa().states().len()
    }

    pub fn is_found_in(&self, text: &str) -> bool {
        self.0.is_match(&mut self.0.create_cache(), text)
    }

    pub fn matches_all_of(&self, text: &str) -> bool {
        let found = self.0.find(&mut self.0.create_cache(), Input::new(text).anchored(Anchored::Yes));
        found.is_some_and(|found| found.end() == text.len())
    }
}

/// A pattern for the same texts but the empty one. LALRPOP allows an empty match, and can never get past it.
pub fn without_empty(pattern: &str, at: &Range<usize>) -> Result<String> {
    if !Regex::new(pattern, at)?.matches_all_of("") {
        return Ok(pattern.to_owned());
    }
    let rewritten = ast::parse::Parser::new().parse(pattern).ok().and_then(|ast| nonempty(pattern, &ast));
    rewritten.ok_or_else(|| Problem::new(at, "this pattern matches the empty text; rewrite it so that it does not"))
}

fn is_nullable(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => true,
        Ast::Group(group) => is_nullable(&group.ast),
        Ast::Alternation(choice) => choice.asts.iter().any(is_nullable),
        Ast::Concat(sequence) => sequence.asts.iter().all(is_nullable),
        Ast::Repetition(repeat) => bounds(&repeat.op.kind).0 == 0 || is_nullable(&repeat.ast),
        _ => false,
    }
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}

/// `None` if the pattern has a form that is not worth rewriting, such as a part that is always empty.
fn nonempty(pattern: &str, ast: &Ast) -> Option<String> {
    /// A sequence grows with the square of its length.
    const MAX_LENGTH: usize = 10_000;
    let text = |ast: &Ast| &pattern[ast.span().start.offset..ast.span().end.offset];
    let rewritten = match ast {
        // A flag would no longer reach as far as it did.
        Ast::Alternation(_) | Ast::Concat(_) if has_flags(ast) => return None,
        _ if !is_nullable(ast) => text(ast).to_owned(),
        Ast::Group(group) if matches!(group.kind, GroupKind::CaptureName { .. }) => return None,
        Ast::Group(group) => {
            let opener = &pattern[group.span.start.offset..group.ast.span().start.offset];
            format!("{opener}{})", nonempty(pattern, &group.ast)?)
        }
        Ast::Alternation(choice) => {
            let parts = choice.asts.iter().filter(|part| !matches!(part, Ast::Empty(_)));
            let parts = parts.map(|part| nonempty(pattern, part)).collect::<Option<Vec<_>>>()?;
            Some(parts.join("|")).filter(|it| !it.is_empty())?
        }
        Ast::Concat(sequence) if sequence.asts.len() * text(ast).len() <= MAX_LENGTH => {
            let from = |part| Some(nonempty(pattern, part)? + &pattern[part.span().end.offset..ast.span().end.offset]);
            sequence.asts.iter().map(from).collect::<Option<Vec<_>>>()?.join("|")
        }
        Ast::Repetition(repeat) if repeat.greedy && !matches!(*repeat.ast, Ast::Repetition(_)) => {
            let inner = nonempty(pattern, &repeat.ast)?;
            match bounds(&repeat.op.kind).1 {
                None => inner + "+",
                Some(0) => return None,
                Some(1) => inner,
                Some(most) => format!("{inner}{{1,{most}}}"),
            }
        }
        _ => return None,
    };
    Some(rewritten).filter(|it| it.len() <= MAX_LENGTH.max(pattern.len()))
}

fn has_flags(ast: &Ast) -> bool {
    match ast {
        Ast::Alternation(choice) => choice.asts.iter().any(has_flags),
        Ast::Concat(sequence) => sequence.asts.iter().any(has_flags),
        _ => matches!(ast, Ast::Flags(_)),
    }
}

/// A string literal that shows the pattern as it was typed, if Rust allows that.
pub fn literal(pattern: &str) -> String {
    if pattern.chars().any(|it| it.escape_debug().len() > 1 && !"\\\"'".contains(it)) {
        return format!("{pattern:?}");
    }
    let hashes = pattern.split('"').skip(1).map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(hashes.unwrap_or(0));
    format!("r{hashes}\"{pattern}\"{hashes}")
}
