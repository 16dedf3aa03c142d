//! `parse` and `recover` of the Lua example: bytes, scanners, actions that fail, and a generated tree.

#![no_main]

#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../examples/lua/tokens.rs"]
mod tokens;

use grammar::Lua;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let text = tokens::without_shebang(file);
    let recover = |repairs| Lua::block().repair(repairs).recover(text);
    lr_fuzz::check(text, &Lua::block().parse(text), recover, |range| text.get(range).is_some());
});
