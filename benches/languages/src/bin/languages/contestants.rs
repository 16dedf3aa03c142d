//! The languages, each with the parsers that its example's grammar gives.

use std::hint::black_box;

use languages::c::grammar::C;
use languages::javascript::JavaScript;
use languages::lua::grammar::Lua;
use languages::python::grammar::Python;
use lr_runtime::Bump;

pub struct Input {
    pub text: String,
    /// Whether it is a module of JavaScript, and not a script.
    pub is_module: bool,
}

#[derive(Clone, Copy)]
pub struct Contestant {
    pub name: &'static str,
    /// Builds a tree, drops it, and tells whether the input was valid.
    pub parse: fn(&Input) -> bool,
}

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub is_module: fn(&str) -> bool,
    /// `parse` and then `tree`.
    pub contestants: [Contestant; 2],
}

/// A grammar with `#![arena]` gets a new one for each file, as oxc does.
macro_rules! ours {
    (|$input:ident $(, $arena:ident)?| $parser:expr, $text:expr) => {
        [
            Contestant {
                name: "lr",
                parse: |$input| {
                    $(let $arena = &Bump::new();)?
                    black_box($parser.parse($text)).is_ok()
                },
            },
            Contestant {
                name: "lr-tree",
                parse: |$input| {
                    $(let $arena = &Bump::new();)?
                    black_box($parser.tree($text)).is_ok()
                },
            },
        ]
    };
}

pub const LANGUAGES: [Language; 4] = [
    Language { name: "c", extensions: &["c"], is_module: |_| false, contestants: ours!(|it| C::unit(), &it.text) },
    Language {
        name: "javascript",
        extensions: &["js", "cjs", "mjs"],
        is_module: |text| text.lines().any(|line| line.starts_with("import ") || line.starts_with("export ")),
        contestants: ours!(
            |it, arena| if it.is_module { JavaScript::module(arena, false) } else { JavaScript::script(arena, true) },
            &it.text
        ),
    },
    Language {
        name: "lua",
        extensions: &["lua", "nse"],
        is_module: |_| false,
        contestants: ours!(|it| Lua::block(), it.text.as_bytes()),
    },
    Language {
        name: "python",
        extensions: &["py"],
        is_module: |_| false,
        contestants: ours!(|it, arena| Python::module(arena), &it.text),
    },
];
