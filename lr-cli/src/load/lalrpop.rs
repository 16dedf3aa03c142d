//! Reads a LALRPOP file by way of its translation.

use std::fs;
use std::path::Path;

use crate::lalrpop::{self, Problem, Settings};
use crate::output::{Console, Diagnostic};
use crate::source::Source;
use crate::status::Failed;

/// The minor version that a file is taken to be for, if no manifest says.
const NEWEST_VERSION: u32 = 23;

pub fn is_named_so(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lalrpop"))
}

/// A Rust file with the grammar, as it is with all features off.
pub fn as_rust(path: &Path, source: Source, console: &Console) -> Result<Source, Failed> {
    let printed = translated(path, &source, console, |text, name, version| {
        lalrpop::grammar_alone(text, name, Settings { keeps_api: false, version })
    })?;
    Ok(source.translated(printed.text, printed.origins))
}

/// Calls `translate` with the text, a name for the parser, and the minor version of LALRPOP.
pub fn translated<T>(
    path: &Path,
    source: &Source,
    console: &Console,
    translate: impl FnOnce(&str, &str, u32) -> Result<T, Problem>,
) -> Result<T, Failed> {
    let text = str::from_utf8(source.bytes()).map_err(|cause| {
        let offset = cause.valid_up_to();
        Problem::new(
            &(offset..offset + 1),
            "this byte is not UTF-8, which a LALRPOP file must be\nsave the file as UTF-8",
        )
    });
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    text.and_then(|text| translate(text, &name, version(path).unwrap_or(NEWEST_VERSION)))
        .map_err(|problem| console.fail_in(source, &Diagnostic::error(problem.message).at(problem.range)))
}

/// From the nearest manifest above the file that has one.
fn version(path: &Path) -> Option<u32> {
    let path = fs::canonicalize(path).ok()?;
    let manifests = path.ancestors().skip(1).map(|folder| folder.join("Cargo.toml")).filter(|path| path.is_file());
    manifests
        .filter_map(|path| Source::read(&path).ok())
        .find_map(|it| version_in(&String::from_utf8_lossy(it.bytes())))
}

/// The dependency is a line of its own, or a table.
fn version_in(manifest: &str) -> Option<u32> {
    let mut is_in_table = false;
    manifest.lines().map(str::trim).find_map(|line| {
        if line.starts_with('[') {
            is_in_table = line.contains("dependencies.lalrpop");
        }
        let is_about_it = line.starts_with("lalrpop") || (is_in_table && line.starts_with("version"));
        let minor = line.split_once("0.").filter(|_| is_about_it)?.1;
        minor.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
    })
}
