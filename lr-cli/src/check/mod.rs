//! `lr check`: builds a grammar's table, and reports its mistakes, its size and its conflicts.

mod conflicts;
mod summary;
mod unused;
mod yacc;

use clap::{ArgMatches, Command};
use lr_core::Algorithm;
use lr_core::internal::workbench::ConflictCounts;

use crate::load::{self, Grammars, Invocation};
use crate::output::Console;
use crate::source::Source;
use crate::status::{Failed, Status};
use crate::{algorithms, options};
use summary::Summary;

const AFTER_HELP: &str = "\
Examples:
  lr check src/parser.rs                 Every grammar! in the file, with the macro's diagnostics
  lr check src/parser.rs --parser Calc   Only the one that declares `parser Calc`
  lr check parse.y --algorithm ielr      Which conflicts are only LALR's doing?
  lr check parse.y --json                States and conflicts, for a script

Diagnostics go to standard error, and the summary to standard output.

Exit status:
  0  No conflicts, or exactly those that %expect or #![conflicts] declares
  1  Other conflicts, or an ambiguity that #[lookahead] cannot decide
  2  A bad call, or a grammar that cannot be read, has mistakes or passes a limit";

pub fn command() -> Command {
    Command::new("check")
        .about("Report a grammar's mistakes, states and conflicts")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(algorithms::option())
        .arg(options::flag("json", "Print the summary as one JSON object"))
        .args(load::parser_options())
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let algorithm = arguments.get_one("algorithm").copied();
    let as_json = arguments.get_flag("json");
    let (source, grammars) = load::selected(arguments, as_json.then_some("`--json`"), console)?;
    let print =
        |summary: &Summary, label: &str| console.print(&if as_json { summary.json() } else { summary.line(label) });
    match grammars {
        Grammars::Yacc(file) => {
            let (status, summary) = yacc::check(&file, algorithm, &source, console)?;
            print(&summary, source.name())?;
            Ok(status)
        }
        Grammars::Rust(invocations) => {
            let mut worst = Status::Success;
            for (invocation, label) in invocations.iter().zip(load::labels(&invocations, &source)) {
                let (status, summary) = check_macro(invocation, algorithm, &source, console);
                if let Some(summary) = summary {
                    print(&summary, &label)?;
                }
                worst = worst.max(status);
            }
            Ok(worst)
        }
    }
}

/// There is a summary whenever a table could be built.
fn check_macro(
    invocation: &Invocation,
    algorithm: Option<Algorithm>,
    source: &Source,
    console: &Console,
) -> (Status, Option<Summary>) {
    let compilation = invocation.compile(algorithm);
    for diagnostic in &compilation.diagnostics {
        console.report(source, &invocation.locate(diagnostic));
    }
    let summary = compilation.figures.map(|figures| Summary {
        parser: invocation.name.clone(),
        algorithm: figures.algorithm,
        states: figures.states,
        conflicts: ConflictCounts { shift_reduce: figures.shift_reduce, reduce_reduce: figures.reduce_reduce },
        forks: figures.forks,
    });
    let status = match compilation.figures {
        Some(figures) if figures.has_unexpected_conflicts && !figures.has_other_errors => Status::Rejected,
        _ if compilation.automata.is_none() => Status::Unusable,
        _ => Status::Success,
    };
    (status, summary)
}
