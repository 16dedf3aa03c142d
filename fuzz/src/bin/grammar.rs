//! `grammar!`, from the text between its braces to the generated code.

#![no_main]

// The crate of a procedural macro can export no function.
#[path = "../../../lr-macro/src/emit/mod.rs"]
#[allow(dead_code, reason = "what only an editor gets is not made here")]
mod emit;
#[path = "../../../lr-macro/src/host.rs"]
mod host;
#[path = "../../../lr-macro/src/plan/mod.rs"]
mod plan;

use libfuzzer_sys::Corpus;
use lr_syntax::Severity;
use lr_syntax::model::{Model, TokenPattern};
use quote::quote;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    // Each text that is parsed is kept for the sake of its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    // The compiler gives a macro nothing but tokens.
    let Some(tokens) = str::from_utf8(bytes).ok().and_then(|text| text.parse().ok()) else { return Corpus::Reject };
    let compilation = lr_syntax::compile(tokens);
    let has_error = compilation.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    assert_eq!(compilation.automata.is_none(), has_error, "{:?}", compilation.diagnostics);
    if let Some(mut model) = compilation.model {
        replace_unchecked_code(&mut model);
        let items = emit::parser(&model, compilation.automata.as_ref(), &Default::default());
        if let Err(error) = syn::parse2::<syn::File>(items.clone()) {
            panic!("the output is not Rust: {error}\n{items}");
        }
    }
    Corpus::Keep
});

/// The macro leaves the syntax of actions, scanners and the patterns of `extern` tokens to rustc.
fn replace_unchecked_code(model: &mut Model) {
    let mut patterns = Vec::new();
    for action in &mut model.actions {
        action.body = quote!(action());
        patterns.extend(&mut action.token_pattern);
    }
    for code in model.effects.iter_mut().chain(model.guards.iter_mut().map(|guard| &mut guard.condition)) {
        code.body = quote!(code());
    }
    model.contexts.iter_mut().for_each(|context| context.value = quote!(value()));
    patterns.extend(model.extern_tokens.iter_mut().flat_map(|tokens| &mut tokens.patterns).map(|entry| &mut entry.1));
    for TokenPattern { pattern, guard, .. } in patterns {
        *pattern = quote!(Token(name));
        guard.iter_mut().for_each(|guard| *guard = quote!(guard()));
    }
    model.lexemes.iter_mut().flat_map(|lexeme| &mut lexeme.scanner).for_each(|scanner| *scanner = quote!(scanner));
}
