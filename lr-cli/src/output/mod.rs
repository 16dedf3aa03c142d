//! All output: results on standard output, and diagnostics with source excerpts on standard error.
//!
//! No control character of a file or its name reaches a diagnostic, and a reader that has gone away is no error.

mod excerpt;
mod printer;
mod progress;

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use lr_syntax::Severity;

use crate::source::Source;
use crate::status::Failed;
use crate::text::printable;
use excerpt::Excerpt;
pub use printer::{Printer, Style};
pub use progress::with_progress;

/// A message for the user. Ranges are of the bytes of a [`Source`].
pub struct Diagnostic {
    pub severity: Severity,
    /// The first line is the title. Any others come below the excerpt.
    pub message: String,
    pub range: Option<Range<usize>>,
    /// Further places that it speaks of.
    pub related: Vec<(Range<usize>, String)>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), range: None, related: Vec::new() }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn at(self, range: Range<usize>) -> Self {
        Self { range: Some(range), ..self }
    }
}

/// Standard output and standard error.
pub struct Console {
    renderer: Renderer,
}

impl Console {
    pub fn new() -> Self {
        Self { renderer: if has_colour(&io::stderr()) { Renderer::styled() } else { Renderer::plain() } }
    }

    /// Writes a result to standard output as it is. What comes from a file must be [`printable`] already.
    pub fn print(&self, text: &str) -> Result<(), Failed> {
        self.judge_write(write_out(text))
    }

    fn judge_write(&self, result: io::Result<()>) -> Result<(), Failed> {
        match result {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
                Err(self.fail(format!("cannot write to standard output: {cause}")))
            }
            _ => Ok(()),
        }
    }

    /// Tells of something that is no mistake, in one line of standard error.
    pub fn note(&self, message: &str) {
        let _ = writeln!(io::stderr(), "note: {}", printable(message));
    }

    /// Reports an error that has no place in a file.
    pub fn fail(&self, message: impl Into<String>) -> Failed {
        self.write(&[group(Level::ERROR, &message.into(), None)]);
        Failed
    }

    /// Reports an error after which nothing can be done with the file.
    pub fn fail_in(&self, source: &Source, diagnostic: &Diagnostic) -> Failed {
        self.report(source, diagnostic);
        Failed
    }

    pub fn report(&self, source: &Source, diagnostic: &Diagnostic) {
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let mut groups = vec![group(level, &diagnostic.message, Some((source, diagnostic.range.as_ref())))];
        for (range, message) in &diagnostic.related {
            groups.push(group(Level::NOTE, message, Some((source, Some(range)))));
        }
        self.write(&groups);
    }

    fn write(&self, groups: &[Group<'_>]) {
        let text = self.renderer.render(groups) + "\n\n";
        // A failure of standard error has nowhere to be reported.
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

fn write_out(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())
}

fn obeys_escapes(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn has_colour(stream: &impl IsTerminal) -> bool {
    obeys_escapes(stream) && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

fn group<'a>(level: Level<'a>, message: &str, place: Option<(&'a Source, Option<&Range<usize>>)>) -> Group<'a> {
    let mut lines = message.lines().map(printable);
    let mut group = Group::with_title(level.primary_title(lines.next().unwrap_or_default()));
    match place {
        Some((source, Some(range))) => {
            let (source, range) = source.resolve(range);
            let (source, range) = source.origin(&range);
            let Excerpt { text, marked, line, column_if_cut } = Excerpt::new(source, &range);
            let snippet = Snippet::source(text).line_start(line).annotation(AnnotationKind::Primary.span(marked));
            group = match column_if_cut {
                // The renderer would count the column from the start of the excerpt.
                Some(column) => {
                    group.element(Origin::path(source.name()).line(line).char_column(column)).element(snippet)
                }
                None => group.element(snippet.path(source.name())),
            };
        }
        Some((source, None)) => group = group.element(Origin::path(source.name())),
        None => {}
    }
    let rest: Vec<String> = lines.collect();
    if rest.is_empty() { group } else { group.element(Level::NOTE.no_name().message(rest.join("\n"))) }
}
