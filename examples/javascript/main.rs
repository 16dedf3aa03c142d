//! Parses ECMAScript 2023 files into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example javascript -- [--module] [--ast | --outline | --compare] FILE…
//! ```
//!
//! The files are scripts, or with `--module` modules. `--ast` prints the syntax tree of each valid file. `--outline` prints
//! its nodes in the terms of ESTree. `--compare` does so too, but first reads the file with `.parse`, `.tree` and
//! `.recover`, and fails with a message that starts with `bug` unless they agree. `scripts/check-javascript` uses that.
//!
//! Only the grammar is checked. The standard's early errors, which need scopes, strict mode or a second look at a token, are
//! not: `docs/examples.md` lists them.

#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod outline;
#[cfg(test)]
mod tests;

use std::env;
use std::ffi::OsStr;
use std::path::Path;
use std::process::ExitCode;

use grammar::{JavaScript, Program};
use lr_runtime::Bump;

/// For a chain such as `1 + 1 + …` or `else if … else if …`. [`files::on_large_stack`] has room for it.
const MAX_HEIGHT: usize = 20_000;

/// Each `else if` of a chain leaves four symbols unreduced.
const MAX_DEPTH: usize = 4 * MAX_HEIGHT;

/// The time that `{:#?}` takes grows with the square of the height, so higher trees are printed on one line.
const MAX_INDENTED_HEIGHT: usize = 100;

/// Calls a method of the parser for a module or for a script. The two parsers have different types.
macro_rules! read {
    ($arena:expr, $is_module:expr, $($call:tt)*) => {
        if $is_module {
            JavaScript::module($arena, false).max_depth(MAX_DEPTH).max_height(MAX_HEIGHT).$($call)*
        } else {
            JavaScript::script($arena, true).max_depth(MAX_DEPTH).max_height(MAX_HEIGHT).$($call)*
        }
    };
}

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let (mut is_module, mut output) = (false, None);
    let is_output = |word: &OsStr| word == "--ast" || word == "--outline" || word == "--compare";
    while let Some(option) = arguments.next_if(|word| word == "--module" || (output.is_none() && is_output(word))) {
        if option == "--module" { is_module = true } else { output = Some(option) }
    }
    let output = output.as_ref().and_then(|option| option.to_str());
    let report = if is_module { report::<true>(output) } else { report::<false>(output) };
    files::check_all("javascript [--module] [--ast | --outline | --compare]", arguments, report)
}

fn report<const IS_MODULE: bool>(output: Option<&str>) -> files::Check<[u8]> {
    match output {
        Some("--ast") => |path, file| {
            let text = decode(path, file)?;
            check(path, text, IS_MODULE, |program| syntax_tree(program, text, IS_MODULE))
        },
        Some("--outline") => |path, file| check(path, decode(path, file)?, IS_MODULE, outline::outline),
        Some(_) => |path, file| {
            let text = decode(path, file)?;
            compare(text, IS_MODULE).and_then(|()| check(path, text, IS_MODULE, outline::outline))
        },
        None => |path, file| check(path, decode(path, file)?, IS_MODULE, |_| String::new()),
    }
}

/// Unlike the text of the other examples, this may hold NUL, as a string or a comment can.
fn decode<'a>(path: &Path, file: &'a [u8]) -> Result<&'a str, String> {
    str::from_utf8(file).or_else(|_| <str as files::Content>::decode(path, file))
}

/// `details` gives the lines that follow the summary.
fn check(path: &Path, text: &str, is_module: bool, details: impl Fn(&Program<'_>) -> String) -> Result<String, String> {
    let arena = Bump::new();
    let program =
        read!(&arena, is_module, parse(text)).map_err(|error| error.render(text).path(path.display()).to_string())?;
    Ok(format!("ok, top-level statements: {}{}", program.body.len(), details(&program)))
}

fn syntax_tree(program: &Program<'_>, text: &str, is_module: bool) -> String {
    let arena = Bump::new();
    let is_low = read!(&arena, is_module, max_height(MAX_INDENTED_HEIGHT).parse(text)).is_ok();
    if is_low { format!("\n{program:#?}") } else { format!("\n{program:?}") }
}

/// The three methods must find the same first error, or else the same value and a tree that spells the text.
fn compare(text: &str, is_module: bool) -> Result<(), String> {
    let arena = Bump::new();
    let (parsed, tree) = (read!(&arena, is_module, parse(text)), read!(&arena, is_module, tree(text)));
    let recovered = read!(&arena, is_module, recover(text));
    let places = [parsed.as_ref().err(), tree.as_ref().err(), recovered.errors.first()]
        .map(|it| it.map(|error| error.span().start));
    if places.iter().any(|place| *place != places[0]) {
        return Err(format!("bug: `parse`, `tree` and `recover` have their first errors at {places:?}"));
    }
    let (Ok(program), Ok(tree)) = (parsed, tree) else { return Ok(()) };
    if recovered.value != Some(program) {
        return Err("bug: `parse` and `recover` give different values".to_owned());
    }
    let spelling: String = tree.leaves().map(|leaf| leaf.text()).collect();
    if spelling == text { Ok(()) } else { Err("bug: the leaves of the tree do not spell the text".to_owned()) }
}
