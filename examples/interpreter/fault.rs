//! Mistakes in a program that parses.

use lr_runtime::Span;

/// What is wrong, and where.
#[derive(Debug)]
pub struct Fault {
    pub span: Span,
    pub message: String,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// The message and its place, in the form that a syntax error starts with.
    pub fn render(&self, path: &str, text: &str) -> String {
        let before = &text[..self.span.start];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| !matches!(character, '\n' | '\u{feff}')).count() + 1;
        format!("error: {}\n --> {path}:{line}:{column}", self.message)
    }
}
