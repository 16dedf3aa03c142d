//! `recover_tree` and `expected_at` of the language that `LR_FUZZ_LANGUAGE` names: `lua`, `python` or `javascript`.

#![no_main]
#![allow(dead_code, reason = "no action runs here")]

#[path = "../../../examples/javascript/grammar.rs"]
mod javascript;

#[path = "../../../examples/lua"]
mod lua {
    pub mod grammar;
    pub mod tokens;
}

#[path = "../../../examples/python"]
mod python {
    pub mod checks;
    pub mod grammar;
    pub mod literals;
}

use std::sync::LazyLock;

static LANGUAGE: LazyLock<String> = LazyLock::new(|| std::env::var("LR_FUZZ_LANGUAGE").unwrap_or_default());

macro_rules! check {
    ($parser:expr, $text:expr) => {{
        let recovered = $parser.recover_tree($text);
        let leaves = recovered.tree.leaves().flat_map(|leaf| AsRef::<[u8]>::as_ref(leaf.text()));
        assert!(leaves.eq(AsRef::<[u8]>::as_ref($text)), "{}", recovered.tree);
        assert_eq!($parser.tree($text).ok(), recovered.errors.is_empty().then_some(recovered.tree));
        recovered.errors.iter().for_each(|error| assert!(error.render($text).to_string().starts_with("error: ")));
        let _ = $parser.expected_at($text, $text.len() / 2);
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    let arena = lr_runtime::Bump::new();
    match LANGUAGE.as_str() {
        "python" => check!(python::grammar::Python::module(&arena), text),
        "javascript" => check!(javascript::JavaScript::script(&arena, true), text),
        _ => check!(lua::grammar::Lua::block(), bytes),
    }
});
