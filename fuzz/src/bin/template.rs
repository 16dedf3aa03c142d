//! `parse` and `recover` of the template example: modes, soft tokens, Unicode, and an error production.

#![no_main]

#[path = "../../../examples/template/grammar.rs"]
mod grammar;

use grammar::Templates;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    let recover = |repairs| Templates::template().repair(repairs).recover(text);
    lr_fuzz::check(text.as_bytes(), &Templates::template().parse(text), recover, |range| text.get(range).is_some());
});
