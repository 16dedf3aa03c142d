//! The `lr` command. It loads a grammar, has `lr-core` and `lr-syntax` analyse it, and puts the results into words.
//!
//! Each command is a module with a `command` that declares its arguments and a `run`. They share `load`, which reads
//! grammars, `notation`, which writes their parts, and `output`, through which all that they print goes.

mod algorithms;
mod check;
mod classify;
mod graphviz;
mod import;
mod lalrpop;
mod load;
mod method;
mod namespace;
mod notation;
mod options;
mod output;
mod report;
mod rewrite;
mod sample;
mod source;
mod status;
mod table;
mod text;
mod trace;
mod trees;
mod violations;

use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Command};

use output::Console;

const AFTER_HELP: &str = "\
Examples:
  lr check src/parser.rs    Check every grammar! in a Rust file
  lr check parse.y          Check a yacc or Bison file
  lr import parse.y         Print a yacc, Bison or LALRPOP file as Rust
  lr classify parse.y       Is it LL(1), SLR(1), LALR(1)…, and if not, why?
  lr table parse.y          Show its sets, states and tables
  lr trace calc.rs '1 + 2'  Parse an input step by step
  lr rewrite parse.y        Remove left recursion and common prefixes
  lr sample parse.y         Print sentences that use every alternative
  lr report a.y -o a.html   Write a page of diagrams, states and conflicts
  lr help check             Show the options of a command

Exit status: 0 for success, 1 for conflicts or rejected input, 2 for a bad call or a grammar that cannot be used.";

fn command() -> Command {
    Command::new("lr")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Works with LR grammars in grammar! macros, and in yacc, Bison and LALRPOP files")
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(check::command())
        .subcommand(import::command())
        .subcommand(classify::command())
        .subcommand(table::command())
        .subcommand(trace::command())
        .subcommand(rewrite::command())
        .subcommand(sample::command())
        .subcommand(report::command())
}

/// The input of `lr trace` may start with a hyphen, so a mistyped option is taken for it, and the input is then blamed.
fn arguments() -> Result<ArgMatches, clap::Error> {
    command().try_get_matches().map_err(|error| {
        if error.kind() != ErrorKind::UnknownArgument {
            return error;
        }
        let strict = command().mut_subcommand("trace", |trace| trace.mut_args(|it| it.allow_hyphen_values(false)));
        strict.try_get_matches().err().filter(blames_long_option).unwrap_or(error)
    })
}

fn blames_long_option(error: &clap::Error) -> bool {
    matches!(error.get(ContextKind::InvalidArg), Some(ContextValue::String(word)) if word.starts_with("--"))
}

fn main() -> ExitCode {
    let matches = arguments().unwrap_or_else(|error| error.exit());
    let console = Console::new();
    let outcome = match matches.subcommand() {
        Some(("check", arguments)) => check::run(arguments, &console),
        Some(("import", arguments)) => import::run(arguments, &console),
        Some(("classify", arguments)) => classify::run(arguments, &console),
        Some(("table", arguments)) => table::run(arguments, &console),
        Some(("trace", arguments)) => trace::run(arguments, &console),
        Some(("rewrite", arguments)) => rewrite::run(arguments, &console),
        Some(("sample", arguments)) => sample::run(arguments, &console),
        Some(("report", arguments)) => report::run(arguments, &console),
        _ => unreachable!("clap requires a declared command"),
    };
    outcome.unwrap_or(status::Status::Unusable).into()
}
