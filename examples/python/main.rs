//! Parses Python 3.13 files into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example python -- [--ast | --outline] FILE…
//! ```
//!
//! `--ast` prints the syntax tree of each valid file. `--outline` prints its statements and expressions in the terms of
//! CPython's `ast`, which `scripts/check-python` compares. `docs/examples.md` says where the verdict is not CPython's.

mod checks;
#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod literals;
mod outline;
mod source;
#[cfg(test)]
mod tests;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use grammar::{Module, Python};
use lr_runtime::Bump;

/// For a chain such as `1 + 1 + …` or `elif … elif …`. CPython gives up earlier, and [`files::on_large_stack`] has room.
const MAX_HEIGHT: usize = 20_000;

/// Each `elif` of a chain leaves three symbols unreduced.
const MAX_DEPTH: usize = 3 * MAX_HEIGHT;

/// The time that `{:#?}` takes grows with the square of the height, so higher trees are printed on one line.
const MAX_INDENTED_HEIGHT: usize = 100;

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let report = match arguments.next_if(|first| first == "--ast" || first == "--outline") {
        Some(option) if option == "--ast" => |path: &Path, file: &[u8]| check(path, file, syntax_tree),
        Some(_) => |path: &Path, file: &[u8]| check(path, file, outline::outline),
        None => |path: &Path, file: &[u8]| check(path, file, |_, _| String::new()),
    };
    files::check_all("python [--ast | --outline]", arguments, report)
}

/// `details` gives the lines that follow the summary.
fn check(path: &Path, file: &[u8], details: fn(&Module<'_>, &str) -> String) -> Result<String, String> {
    let text = source::decode(file).map_err(|problem| format!("error: {} {problem}", path.display()))?;
    let arena = Bump::new();
    let parser = Python::module(&arena).max_height(MAX_HEIGHT).max_depth(MAX_DEPTH);
    let module = parser.parse(&text).map_err(|error| error.render(&*text).path(path.display()).to_string())?;
    Ok(format!("ok, top-level statements: {}{}", module.body.len(), details(&module, &text)))
}

fn syntax_tree(module: &Module<'_>, text: &str) -> String {
    let arena = Bump::new();
    let is_low = Python::module(&arena).max_height(MAX_INDENTED_HEIGHT).parse(text).is_ok();
    if is_low { format!("\n{module:#?}") } else { format!("\n{module:?}") }
}
