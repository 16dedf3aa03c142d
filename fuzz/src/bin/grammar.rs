//! `grammar!`, from the text between its braces to the generated code.

#![no_main]

// The crate of a procedural macro can export no function.
#[path = "../../../lr-macro/src/emit/mod.rs"]
mod emit;
#[path = "../../../lr-macro/src/plan/mod.rs"]
mod plan;

use libfuzzer_sys::Corpus;
use lr_syntax::Severity;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    // The compiler gives a macro nothing but tokens.
    let Some(tokens) = str::from_utf8(bytes).ok().and_then(|text| text.parse().ok()) else { return Corpus::Reject };
    let compilation = lr_syntax::compile(tokens);
    let has_error = compilation.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    assert_eq!(compilation.automata.is_none(), has_error, "{:?}", compilation.diagnostics);
    if let Some(model) = &compilation.model {
        assert!(!emit::parser(model, compilation.automata.as_ref()).is_empty());
    }
    Corpus::Keep
});
