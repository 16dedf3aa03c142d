//! Hands diagnostics to rustc.

use lr_syntax::Diagnostic;
use proc_macro_error::{DiagnosticExt, Level, SpanRange};
use proc_macro2::Span;

pub fn emit(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        error(diagnostic.first_span, diagnostic.last_span, &diagnostic.message);
        // Stable Rust gives an error only one span.
        for related in &diagnostic.related {
            error(related.first_span, related.last_span, &related.message);
        }
    }
}

fn error(first: Span, last: Span, message: &str) {
    proc_macro_error::Diagnostic::spanned_range(SpanRange { first, last }, Level::Error, message.to_owned()).emit();
}
