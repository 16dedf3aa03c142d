//! The reader of LALRPOP files, and the translation of whatever it reads.

#![no_main]

// The crate of the command can export no function.
#[path = "../../../lr-cli/src/lalrpop/mod.rs"]
mod translation;

use translation::{Problem, Settings};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let settings = Settings { keeps_api: text.len().is_multiple_of(2), version: 23 };
    let is_in_file = |problem: &Problem| text.get(problem.range.clone()).is_some();
    match translation::translate(text, "fuzz", settings, None) {
        Ok(translated) => {
            assert!(translated.warnings.iter().all(is_in_file), "{:?}", translated.warnings);
            assert!(translated.module.contains("lr_macro::grammar! {"));
        }
        Err(problem) => {
            assert!(is_in_file(&problem), "{problem:?}");
            // The other commands go on where the macro has an error.
            drop(translation::grammar_alone(text, "fuzz", settings));
        }
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
