//! Turns the `FILE` of a command into grammars, or reports why it cannot.

mod cargo;
mod configuration;
pub mod input;
pub mod lalrpop;
mod lex;
pub mod loaded;
mod modules;
mod parts;
mod runtime_tables;
mod rust;
mod rust_tokens;
pub mod yacc;

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, value_parser};
use lr_core::yacc::YaccFile;

use configuration::Configuration;
use parts::Linker;
pub use rust::Invocation;

use crate::output::{Console, Diagnostic};
use crate::source::Source;
use crate::status::Failed;

const YACC_EXTENSIONS: [&str; 8] = ["y", "yy", "ypp", "yxx", "y++", "ym", "yacc", "bison"];

/// What a file holds.
pub enum Grammars {
    /// At least one.
    Rust(Vec<Invocation>),
    Yacc(Box<YaccFile>),
}

/// The positional argument that [`file()`] reads.
pub fn file_argument() -> Arg {
    Arg::new("FILE")
        .required(true)
        .value_parser(value_parser!(PathBuf))
        .help("A Rust file that holds a grammar!, or a yacc, Bison or LALRPOP file")
}

/// `--parser` and the options of `cfg`, whose values are for [`selected`].
pub fn parser_options() -> impl Iterator<Item = Arg> {
    let parser = Arg::new("parser").long("parser").value_name("NAME");
    [parser.help("Take only this parser of a Rust file that has several")].into_iter().chain(configuration::options())
}

/// `--start`, whose value is for [`Loaded::start`](loaded::Loaded::start).
pub fn start_option() -> Arg {
    Arg::new("start").long("start").value_name("RULE").help("Begin at this entry point, not at the first")
}

/// Reads the file that the arguments name. Its language is judged by its extension, or else by its content.
pub fn file(arguments: &ArgMatches, console: &Console) -> Result<(Source, Grammars), Failed> {
    let path = path(arguments);
    let mut source = Source::read(path).map_err(|message| console.fail(message))?;
    if lalrpop::is_named_so(path) {
        source = lalrpop::as_rust(path, source, console)?;
    }
    let grammars = grammars(path, &source).map_err(|diagnostic| console.fail_in(&source, &diagnostic))?;
    Ok((source, grammars))
}

/// Reads the file, and keeps the grammars that `--parser` names. `needs_one` is whatever can take only one, if anything.
pub fn selected(
    arguments: &ArgMatches,
    needs_one: Option<&str>,
    console: &Console,
) -> Result<(Source, Grammars), Failed> {
    let (mut source, grammars) = file(arguments, console)?;
    let fail = |error: Diagnostic| console.fail_in(&source, &error);
    let mut grammars = grammars.select(arguments.get_one("parser").map(String::as_str), &source).map_err(fail)?;
    if let Some(needer) = needs_one {
        grammars.require_one(needer, &source).map_err(fail)?;
    }
    if let Grammars::Rust(invocations) = &mut grammars {
        let mut linker = Linker::new(path(arguments), Configuration::new(arguments));
        for invocation in invocations {
            linker.link(invocation, &mut source).map_err(|error| console.fail_in(&source, &error))?;
        }
    }
    Ok((source, grammars))
}

/// The path of [`file_argument`].
pub fn path(arguments: &ArgMatches) -> &Path {
    arguments.get_one::<PathBuf>("FILE").expect("clap requires FILE")
}

fn grammars(path: &Path, source: &Source) -> Result<Grammars, Diagnostic> {
    let as_rust = || rust::invocations(source).map(Grammars::Rust);
    let as_yacc = || match lr_core::yacc::read(source.bytes()) {
        Ok(file) => Ok(Grammars::Yacc(Box::new(file))),
        Err(error) => Err(Diagnostic::error(error.to_string()).at(error.range())),
    };
    let extension = path.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("rs") || lalrpop::is_named_so(path) {
        return as_rust();
    }
    if YACC_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) {
        return as_yacc();
    }
    let text = String::from_utf8_lossy(source.bytes());
    let has_macro = text.split("grammar").skip(1).any(|rest| rest.trim_start().starts_with('!'));
    let has_directive = text.contains("%%") || text.lines().any(|line| line.starts_with('%'));
    match (has_macro, has_directive) {
        (true, false) => as_rust(),
        // Either sign may be in a comment or a string of the other language.
        (true, true) => as_rust().or_else(|_| as_yacc()),
        (false, true) => as_yacc(),
        (false, false) => Err(Diagnostic::error("this file has neither a `grammar!` nor the `%%` of a yacc grammar")),
    }
}

impl Grammars {
    /// Keeps the grammars that `--parser` names, by `NAME` or, to tell namesakes apart, by `NAME:LINE`.
    fn select(self, parser: Option<&str>, source: &Source) -> Result<Self, Diagnostic> {
        match (self, parser) {
            (all, None) => Ok(all),
            (Self::Yacc(_), Some(_)) => Err(Diagnostic::error("`--parser` is for Rust files, and this is a yacc file")),
            (Self::Rust(all), Some(wanted)) => {
                let bare = wanted.trim_start_matches("r#");
                let (chosen, others): (Vec<_>, Vec<_>) = all
                    .into_iter()
                    .partition(|one| one.name.as_deref() == Some(bare) || with_line(one, source) == bare);
                if chosen.is_empty() {
                    let known = labels(&others, source).join(", ");
                    return Err(Diagnostic::error(format!("there is no parser `{wanted}`\nthe file has: {known}")));
                }
                Ok(Self::Rust(chosen))
            }
        }
    }

    /// Refuses several grammars, for the sake of `needer`, which can show only one.
    fn require_one(&self, needer: &str, source: &Source) -> Result<(), Diagnostic> {
        match self {
            Self::Rust(all) if all.len() > 1 => Err(Diagnostic::error(format!(
                "{needer} takes one grammar, but there are {}\npick one with `--parser`: {}",
                all.len(),
                labels(all, source).join(", ")
            ))),
            _ => Ok(()),
        }
    }
}

/// For each grammar, the shortest value of `--parser` that picks it out of these.
pub fn labels(all: &[Invocation], source: &Source) -> Vec<String> {
    let mut names: Vec<_> = all.iter().filter_map(|one| one.name.as_ref()).collect();
    names.sort_unstable();
    let is_unique = |name: &&String| names.get(names.partition_point(|other| other < name) + 1) != Some(name);
    all.iter()
        .map(|one| one.name.as_ref().filter(is_unique).cloned().unwrap_or_else(|| with_line(one, source)))
        .collect()
}

fn with_line(invocation: &Invocation, source: &Source) -> String {
    format!("{}:{}", invocation.name.as_deref().unwrap_or("grammar"), source.line_at(invocation.range.start).0)
}
