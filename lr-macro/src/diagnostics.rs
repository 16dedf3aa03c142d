//! Hands diagnostics to rustc.

use lr_syntax::{Diagnostic, Severity};
use proc_macro_error::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// Must be called inside the macro's entry point.
pub fn emit_errors(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error) {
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

/// Items that make rustc print the warnings.
///
/// Stable Rust lets a macro warn only by using something deprecated. That is a field here, because rustc then underlines
/// both its name and its value, which can stretch from a diagnostic's first token to its last.
pub fn warnings(diagnostics: &[Diagnostic]) -> TokenStream {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Warning).map(warning).collect()
}

fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let (field, value) = (Ident::new("warning", diagnostic.first_span), quote_spanned!(diagnostic.last_span=> ()));
    let message = &diagnostic.message;
    quote! {
        const _: () = {
            struct grammar { #[deprecated = #message] warning: () }
            let _ = grammar { #field: #value };
        };
    }
}

/// An error as items for an editor, each with its place. Warnings reach an editor through `cargo check`.
pub fn as_items(diagnostic: &Diagnostic) -> Vec<(Span, TokenStream)> {
    let error = |first: Span, last: Span, message: &str| {
        let arguments = quote_spanned!(last=> { #message });
        (first, quote_spanned!(first=> ::core::compile_error! #arguments))
    };
    if diagnostic.severity == Severity::Warning {
        return Vec::new();
    }
    let related = diagnostic.related.iter().map(|it| error(it.first_span, it.last_span, &it.message));
    [error(diagnostic.first_span, diagnostic.last_span, &diagnostic.message)].into_iter().chain(related).collect()
}
