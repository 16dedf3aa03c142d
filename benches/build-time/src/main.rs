//! Measures what the macro and `lr check` cost in CPU time and memory, each beside Bison in the same run.

mod cost;
mod rows;
mod workshop;

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use rows::{Bench, ROWS, Row};
use workshop::{Workshop, output, repository};

const USAGE: &str = "\
usage: build-time [--rows ROW,...] [--runs N] [--work DIR] [CORPUS]

CORPUS  a folder with postgres.y, php.y and bash.y (default: target/corpus/yacc, which .ci/run fills)
--runs  report the median of N runs (default 5); Bison's LR(1) runs once
--work  build in DIR and keep it for the next time (default: a new temporary folder)
--rows  some of these (default: all):

ROW          lr                                                   Bison
cargo-check  cargo check of PostgreSQL, imported, under IELR      a full run under IELR
expand-lua   rustc --emit=dep-info on the Lua example's grammar,  a full run on bash.y
             less the same without the invocation
lalr, ielr   an optimised lr check on PostgreSQL                  -fsyntax-only, same algorithm
lr1          an optimised lr check --algorithm lr1 on PHP         -fsyntax-only, same algorithm

CPU time is user and system time, with that of child processes. Memory is the peak of the largest process.";

const DEFAULT_RUNS: usize = 5;

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

struct Options {
    rows: Vec<&'static Row>,
    runs: usize,
    work: Option<PathBuf>,
    corpus: PathBuf,
}

fn main() -> ExitCode {
    let out = &mut io::stdout();
    let outcome = options().and_then(|options| match options {
        Some(options) => run(&options, out),
        None => Ok(writeln!(out, "{USAGE}")?),
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// `None` if the call asks for help.
fn options() -> Fallible<Option<Options>> {
    let corpus = repository().join("target/corpus/yacc");
    let mut options = Options { rows: ROWS.iter().collect(), runs: DEFAULT_RUNS, work: None, corpus };
    let mut arguments = env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or_else(|| format!("`{}` needs a value", argument.display()));
        match &*argument.to_string_lossy() {
            "--help" | "-h" => return Ok(None),
            "--rows" => options.rows = value()?.to_string_lossy().split(',').map(row_named).collect::<Fallible<_>>()?,
            "--runs" => {
                let count = value()?.to_string_lossy().parse().ok();
                options.runs = count.filter(|&count| count > 0).ok_or("`--runs` needs a positive number")?;
            }
            "--work" => options.work = Some(value()?.into()),
            option if option.starts_with('-') => return Err(format!("there is no option `{option}`\n\n{USAGE}").into()),
            _ => options.corpus = PathBuf::from(&argument),
        }
    }
    Ok(Some(options))
}

fn row_named(name: &str) -> Fallible<&'static Row> {
    ROWS.iter().find(|row| row.name == name).ok_or_else(|| format!("there is no row `{name}`\n\n{USAGE}").into())
}

fn run(options: &Options, out: &mut impl Write) -> Fallible<()> {
    let corpus = options.corpus.canonicalize();
    let corpus = corpus.map_err(|cause| format!("cannot open the corpus {}: {cause}", options.corpus.display()))?;
    let workshop = Workshop::new(options.work.as_deref())?;
    for tool in ["rustc", "bison"] {
        writeln!(out, "{}", output(workshop.command(tool).arg("--version"))?.lines().next().unwrap_or(tool))?;
    }
    writeln!(out, "Medians of {}, in CPU seconds and peak MB. Building beforehand takes a while.\n", options.runs)?;
    writeln!(out, "row             lr s   lr MB  Bison s  Bison MB   ratio  target")?;
    let bench = Bench { workshop: &workshop, corpus: &corpus, runs: options.runs };
    for row in &options.rows {
        let (ours, bison) = (row.measure)(&bench)?;
        let ratio = ours.seconds / bison.seconds;
        let is_met = ratio <= row.max_ratio && row.max_megabytes.is_none_or(|most| ours.megabytes < most);
        let memory = row.max_megabytes.map(|most| format!(", under {most} MB")).unwrap_or_default();
        write!(out, "{:<12} {:>7.3} {:>7.0}", row.name, ours.seconds, ours.megabytes)?;
        write!(out, " {:>8.3} {:>9.0} {ratio:>7.3}", bison.seconds, bison.megabytes)?;
        writeln!(out, "  at most {}{memory}: {}", row.max_ratio, if is_met { "met" } else { "MISSED" })?;
    }
    Ok(())
}
