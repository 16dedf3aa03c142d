//! Measures what the macro and `lr check` cost in CPU time and memory, each beside a peer in the same run.

mod cost;
mod first_build;
mod rows;
mod workshop;

use std::env;
use std::io::{self, Write};
use std::path::{self, PathBuf};
use std::process::ExitCode;

use rows::{BISON, Bench, Comparison, ROWS, Row};
use workshop::{Workshop, output, repository};

const USAGE: &str = "\
usage: build-time [--rows ROW,...] [--runs N] [--work DIR] [CORPUS]

CORPUS  a folder with postgres.y, php.y and bash.y (default: target/corpus/yacc, which .ci/run fills)
--runs  report the median of N runs (default 5); Bison's LR(1) runs once
--work  build in DIR and keep it for the next time (default: a new temporary folder)
--rows  some of these (default: all):

ROW          lr                                                   the peer, Bison but for the last
cargo-check  cargo check of PostgreSQL, imported, under IELR      a full run under IELR
expand-lua   rustc --emit=dep-info on the Lua example's grammar,  a full run on bash.y
             less the same without the invocation
lalr, ielr   an optimised lr check on PostgreSQL                  -fsyntax-only, same algorithm
lr1          an optimised lr check --algorithm lr1 on PHP         -fsyntax-only, same algorithm
first-build  cargo build of a calculator, in an empty target      the same with pomelo and logos
             folder; the calculator counts among the crates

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
    let needs_bison = options.rows.iter().any(|row| row.peer == BISON);
    let corpus = if needs_bison { options.corpus.canonicalize() } else { path::absolute(&options.corpus) };
    let corpus = corpus.map_err(|cause| format!("cannot open the corpus {}: {cause}", options.corpus.display()))?;
    let workshop = Workshop::new(options.work.as_deref())?;
    for tool in ["rustc"].into_iter().chain(needs_bison.then_some(BISON)) {
        writeln!(out, "{}", output(workshop.command(tool).arg("--version"))?.lines().next().unwrap_or(tool))?;
    }
    writeln!(out, "Medians of {}, in CPU seconds and peak MB. Building beforehand takes a while.\n", options.runs)?;
    writeln!(out, "row             lr s   lr MB  peer     peer s  peer MB   ratio  target")?;
    let bench = Bench { workshop: &workshop, corpus: &corpus, runs: options.runs };
    options.rows.iter().try_for_each(|row| print_row(row, (row.measure)(&bench)?, out))
}

fn print_row(row: &Row, Comparison { ours, peer, crates }: Comparison, out: &mut impl Write) -> Fallible<()> {
    let ratio = ours.seconds / peer.seconds;
    write!(out, "{:<12} {:>7.3} {:>7.0}  {:<6}", row.name, ours.seconds, ours.megabytes, row.peer)?;
    write!(out, " {:>8.3} {:>8.0} {ratio:>7.3}  at most {}", peer.seconds, peer.megabytes, row.max_ratio)?;
    let mut is_met = ratio <= row.max_ratio;
    if let Some(most) = row.max_megabytes {
        write!(out, ", under {most} MB")?;
        is_met &= ours.megabytes < most;
    }
    if let Some((most, (ours, theirs))) = row.max_crates.zip(crates) {
        write!(out, ", at most {most} crates (lr {ours}, {} {theirs})", row.peer)?;
        is_met &= ours <= most;
    }
    Ok(writeln!(out, ": {}", if is_met { "met" } else { "MISSED" })?)
}
