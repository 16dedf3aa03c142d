//! The parsers of other projects, each called as its manual shows and with its default options.

use std::cell::RefCell;
use std::hint::black_box;

use swc_common::BytePos;
use swc_ecma_parser::{StringInput, Syntax};

use crate::contestants::{Contestant, Input};

pub fn of(language: &str) -> Vec<Contestant> {
    let peer = |name, parse| Contestant { name, parse };
    match language {
        "c" => vec![peer("lang-c", lang_c)],
        "javascript" => vec![
            peer("oxc", oxc),
            peer("swc", swc),
            peer("tree-sitter", |input| tree_sitter(&tree_sitter_javascript::LANGUAGE.into(), input)),
        ],
        "lua" => vec![peer("tree-sitter", |input| tree_sitter(&tree_sitter_lua::LANGUAGE.into(), input))],
        "python" => vec![
            peer("ruff", |input| black_box(ruff_python_parser::parse_module(&input.text)).is_ok()),
            peer("rustpython", rustpython),
            peer("tree-sitter", |input| tree_sitter(&tree_sitter_python::LANGUAGE.into(), input)),
        ],
        _ => Vec::new(),
    }
}

/// The crate takes its text by value, and the copy is a thousandth of its time.
fn lang_c(input: &Input) -> bool {
    black_box(lang_c::driver::parse_preprocessed(&lang_c::driver::Config::with_gcc(), input.text.clone())).is_ok()
}

fn oxc(input: &Input) -> bool {
    let arena = oxc_allocator::Allocator::default();
    let kind = if input.is_module { oxc_span::SourceType::mjs() } else { oxc_span::SourceType::cjs() };
    black_box(oxc_parser::Parser::new(&arena, &input.text, kind).parse()).diagnostics.is_empty()
}

fn swc(input: &Input) -> bool {
    let text = StringInput::new(&input.text, BytePos(1), BytePos(1 + input.text.len() as u32));
    let mut parser = swc_ecma_parser::Parser::new(Syntax::default(), text, None);
    if input.is_module { black_box(parser.parse_module()).is_ok() } else { black_box(parser.parse_script()).is_ok() }
}

fn rustpython(input: &Input) -> bool {
    black_box(rustpython_parser::parse(&input.text, rustpython_parser::Mode::Module, "")).is_ok()
}

fn tree_sitter(language: &tree_sitter::Language, input: &Input) -> bool {
    thread_local!(static PARSER: RefCell<tree_sitter::Parser> = RefCell::default());
    PARSER.with_borrow_mut(|parser| {
        parser.set_language(language).is_ok()
            && parser.parse(&input.text, None).is_some_and(|tree| !tree.root_node().has_error())
    })
}
