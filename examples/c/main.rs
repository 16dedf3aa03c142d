//! Parses preprocessed C11 files into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example c -- [--ast | --recover] FILE…
//! ```
//!
//! `--ast` prints the syntax tree of each valid file. `--recover` reports every syntax error in place of the first.
//! `scripts/preprocess-c` turns a source file into such C. Only the syntax is checked, and no extension is taken.

#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod scopes;
#[cfg(test)]
mod tests;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use grammar::{C, Unit};

/// For a chain such as `1 + 1 + …` or `case 1: case 2: …`. [`files::on_large_stack`] has room for it.
const MAX_HEIGHT: usize = 20_000;

/// Each `else if` of a chain leaves six symbols unreduced.
const MAX_DEPTH: usize = 6 * MAX_HEIGHT;

/// The time that `{:#?}` takes grows with the square of the height, so higher trees are printed on one line.
const MAX_INDENTED_HEIGHT: usize = 100;

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let report = match arguments.next_if(|first| first == "--ast" || first == "--recover") {
        Some(option) if option == "--ast" => syntax_tree,
        Some(_) => recover,
        None => |path: &Path, text: &str| parse(path, text).map(|unit| summary(&unit)),
    };
    files::check_all("c [--ast | --recover]", arguments, report)
}

fn parse<'src>(path: &Path, text: &'src str) -> Result<Unit<'src>, String> {
    let parser = C::unit().max_height(MAX_HEIGHT).max_depth(MAX_DEPTH);
    parser.parse(text).map_err(|error| error.render(text).path(path.display()).to_string())
}

fn summary(unit: &Unit<'_>) -> String {
    format!("ok, external declarations: {}", unit.items.len())
}

fn syntax_tree(path: &Path, text: &str) -> Result<String, String> {
    let unit = parse(path, text)?;
    let is_low = C::unit().max_height(MAX_INDENTED_HEIGHT).parse(text).is_ok();
    Ok(if is_low { format!("{}\n{unit:#?}", summary(&unit)) } else { format!("{}\n{unit:?}", summary(&unit)) })
}

fn recover(path: &Path, text: &str) -> Result<String, String> {
    let recovered = C::unit().max_height(MAX_HEIGHT).max_depth(MAX_DEPTH).recover(text);
    let errors: Vec<String> =
        recovered.errors.iter().map(|it| it.render(text).path(path.display()).to_string()).collect();
    recovered.value.filter(|_| errors.is_empty()).map(|unit| summary(&unit)).ok_or_else(|| errors.join("\n"))
}
