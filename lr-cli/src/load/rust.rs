//! Finds the `grammar!` invocations of a Rust file.
//!
//! The file is only split into tokens, so the code around a grammar need not compile. Neither that nor the search
//! recurses, and what is returned has bounded depth.

use std::ops::Range;

use lr_core::Algorithm;
use lr_syntax::{Compilation, MAX_CAUSES, Sources};
use proc_macro2::{Span, TokenStream, TokenTree};

use super::rust_tokens::{MAX_BRACKETS, call_of, part_name, tokens};
use crate::output::Diagnostic;
use crate::source::Source;

/// One `grammar! { … }`.
pub struct Invocation {
    /// The parser's name, unless the grammar lacks one.
    pub name: Option<String>,
    /// The word `grammar`.
    pub range: Range<usize>,
    /// Until its parts are linked, this has only what stands between the braces.
    pub sources: Sources,
    /// For each file with tokens of it, [`Span::file`] and the offset of the file in the [`Source`].
    pub files: Vec<(String, usize)>,
    /// Where the word `grammar` is in its file.
    pub word: Span,
}

impl Invocation {
    /// Does what the macro does before it writes code.
    pub fn compile(&self, algorithm: Option<Algorithm>) -> Compilation {
        lr_syntax::compile_sources(&self.sources, algorithm, MAX_CAUSES)
    }

    /// As [`compile`](Self::compile), under the grammar's own algorithm and without explaining conflicts.
    pub fn compile_unexplained(&self) -> Compilation {
        lr_syntax::compile_sources(&self.sources, None, 0)
    }

    /// One of the compilation's diagnostics, placed in the file.
    pub fn locate(&self, diagnostic: &lr_syntax::Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter();
        Diagnostic {
            severity: diagnostic.severity,
            message: diagnostic.message.clone(),
            range: Some(self.extent(diagnostic.first_span, diagnostic.last_span)),
            related: related
                .map(|other| (self.extent(other.first_span, other.last_span), other.message.clone()))
                .collect(),
        }
    }

    /// The range in the [`Source`] from one token to another.
    pub fn extent(&self, first: Span, last: Span) -> Range<usize> {
        // The call site is in no file.
        let placed = |span: Span| {
            let (_, start) = self.files.iter().find(|(file, _)| *file == span.file())?;
            Some(start + span.byte_range().start..start + span.byte_range().end)
        };
        let end = placed(last).filter(|_| last.file() == first.file()).map_or(0, |last| last.end);
        let first = placed(first).unwrap_or(self.range.clone());
        first.start..end.max(first.end)
    }
}

/// The parsers, in order of appearance. There is at least one.
pub fn invocations(source: &Source) -> Result<Vec<Invocation>, Diagnostic> {
    let mut found = Vec::new();
    let (mut has_template, mut has_part) = (false, false);
    let mut open = vec![Level::new(tokens(source)?, false)];
    while let Some(level) = open.last_mut() {
        let index = level.next;
        level.next += 1;
        let group = match level.trees.get(index) {
            Some(TokenTree::Group(group)) => group.clone(),
            Some(_) => continue,
            None => {
                open.pop();
                continue;
            }
        };
        let before = &level.trees[..index];
        let is_template =
            level.is_template || before.split_last().is_some_and(|(_, rest)| call_of("macro_rules", rest).is_some());
        match call_of("grammar", before) {
            Some(_) if is_template => has_template = true,
            Some(_) if part_name(&group.stream()).is_some() => has_part = true,
            Some(word) => found.push(Invocation {
                name: parser_name(group.stream()),
                range: word.byte_range(),
                sources: Sources::alone(group.stream()),
                files: vec![(word.file(), 0)],
                word,
            }),
            None => {}
        }
        if open.len() > MAX_BRACKETS {
            let message = format!("brackets are nested more than {MAX_BRACKETS} levels deep");
            return Err(Diagnostic::error(message).at(group.span_open().byte_range()));
        }
        open.push(Level::new(group.stream(), is_template));
    }
    match (found.is_empty(), has_template) {
        (false, _) => Ok(found),
        (true, _) if has_part => Err(Diagnostic::error(
            "this Rust file has only parts of a grammar\nname the file of a parser that uses them",
        )),
        (true, false) => Err(Diagnostic::error("this Rust file has no `grammar!`")),
        (true, true) => Err(Diagnostic::error(
            "this Rust file has `grammar!` only inside `macro_rules!`\nonly the compiler can expand that: use `cargo check`",
        )),
    }
}

/// The inside of a pair of brackets.
struct Level {
    trees: Vec<TokenTree>,
    next: usize,
    is_template: bool,
}

impl Level {
    fn new(tokens: TokenStream, is_template: bool) -> Self {
        Self { trees: tokens.into_iter().collect(), next: 0, is_template }
    }
}

/// Read ahead of compiling, so that picking one grammar costs nothing for the others.
fn parser_name(tokens: TokenStream) -> Option<String> {
    let mut rest = tokens.into_iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(word) if word == "parser"));
    match rest.nth(1)? {
        TokenTree::Ident(name) => Some(name.to_string().trim_start_matches("r#").to_owned()),
        _ => None,
    }
}
