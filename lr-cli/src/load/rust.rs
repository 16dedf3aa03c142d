//! Finds the `grammar!` invocations of a Rust file.
//!
//! The file is only split into tokens, so the code around a grammar need not compile. Neither that nor the search
//! recurses, and what is returned has bounded depth.

use std::ops::Range;

use lr_core::Algorithm;
use lr_syntax::Compilation;
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::output::Diagnostic;
use crate::source::Source;

/// Well above the macro's own limit, so that a grammar which passes that gets the macro's message.
const MAX_BRACKETS: usize = 1024;

/// One `grammar! { … }`.
pub struct Invocation {
    /// The parser's name, unless the grammar lacks one.
    pub name: Option<String>,
    /// The word `grammar`.
    pub range: Range<usize>,
    tokens: TokenStream,
}

impl Invocation {
    /// Does what the macro does before it writes code.
    pub fn compile(&self, algorithm: Option<Algorithm>) -> Compilation {
        lr_syntax::compile_with(self.tokens.clone(), algorithm)
    }

    /// As [`compile`](Self::compile), under the grammar's own algorithm and without explaining conflicts.
    pub fn compile_unexplained(&self) -> Compilation {
        lr_syntax::compile_unexplained(self.tokens.clone())
    }

    /// What stands between the braces.
    pub fn trees(&self) -> Vec<TokenTree> {
        self.tokens.clone().into_iter().collect()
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

    fn extent(&self, first: Span, last: Span) -> Range<usize> {
        // Outside a macro, the call site is an empty span at the start of the file.
        let placed = |span: Span| Some(span.byte_range()).filter(|range| range.start >= self.range.start);
        let first = placed(first).unwrap_or(self.range.clone());
        first.start..placed(last).map_or(first.end, |last| last.end.max(first.end))
    }
}

/// In order of appearance. There is at least one.
pub fn invocations(source: &Source) -> Result<Vec<Invocation>, Diagnostic> {
    let mut found = Vec::new();
    let mut has_template = false;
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
            Some(word) => found.push(Invocation {
                name: parser_name(group.stream()),
                range: word.byte_range(),
                tokens: group.stream(),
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

/// The span of `name`, if the tokens end in `name!`.
fn call_of(name: &str, trees: &[TokenTree]) -> Option<Span> {
    match trees {
        [.., TokenTree::Ident(word), TokenTree::Punct(bang)] if word == name && bang.as_char() == '!' => {
            Some(word.span())
        }
        _ => None,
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

fn tokens(source: &Source) -> Result<TokenStream, Diagnostic> {
    let text = str::from_utf8(source.bytes()).map_err(|cause| {
        let offset = cause.valid_up_to();
        Diagnostic::error("this byte is not UTF-8, which a Rust file must be\nsave the file as UTF-8")
            .at(offset..offset + 1)
    })?;
    // Spaces keep the offsets of the rest.
    let shebang = shebang_length(text);
    (" ".repeat(shebang) + &text[shebang..]).parse().map_err(|cause: proc_macro2::LexError| {
        let offset = cause.span().byte_range().start;
        let rest = text.get(offset..).unwrap_or_default();
        let first = rest.chars().next().unwrap_or(' ');
        let is_string = rest.trim_start_matches(['b', 'c', 'r']).trim_start_matches('#').starts_with('"');
        let message = match first {
            '(' | '[' | '{' => format!("this `{first}` is never closed"),
            ')' | ']' | '}' => format!("this `{first}` does not match the last open bracket"),
            _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
            _ if is_string => {
                "this string is never closed, or holds an escape or character that Rust forbids".to_owned()
            }
            _ if first.is_ascii_graphic() => "this is not a Rust token".to_owned(),
            _ => format!("the character U+{:04X} cannot start a Rust token", u32::from(first)),
        };
        Diagnostic::error(message).at(offset..offset + first.len_utf8())
    })
}

/// `#!` starts an attribute instead if `[` follows, which a comment may precede.
fn shebang_length(text: &str) -> usize {
    match text.strip_prefix("#!").map(str::trim_start) {
        Some(rest) if !["[", "/*", "//"].iter().any(|start| rest.starts_with(start)) => {
            text.find('\n').unwrap_or(text.len())
        }
        _ => 0,
    }
}
