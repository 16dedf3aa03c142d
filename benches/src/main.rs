//! Times the `json` and `lua` examples' grammars against recursive descent over logos, written by hand.
//!
//! All parsers of a language build the same tree with the same helper functions, and nothing is timed until their trees
//! have been found equal.

mod contest;
mod generate;
mod json;
mod lua;
mod workload;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use contest::Parser;
use workload::Workload;

const USAGE: &str = "\
usage: speed [--rounds N]                   median times over N rounds (default 31)
       speed --check                        only check that all parsers build equal trees
       speed --only PARSER WORKLOAD TIMES   run one parser, for a profiler

PARSER is hand, direct, table or actions. WORKLOAD is a name from the table's first column.
LR_JSON_CORPUS  a folder of .json files, each a workload (default: ../shared/corpus/json/bench beside the repository)
LR_LUA_CORPUS   a folder whose .lua and .nse files, at any depth, are the workload `lua`
Without a corpus the input is generated.";

const DEFAULT_ROUNDS: usize = 31;

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match run(&arguments, &mut io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str], out: &mut impl Write) -> Fallible<()> {
    match *arguments {
        [] => compare(DEFAULT_ROUNDS, out),
        ["--rounds", rounds] => compare(count(rounds)?, out),
        ["--check"] => checked_workloads(out).map(drop),
        ["--only", parser, workload, times] => run_one(parser.parse()?, workload, count(times)?, out),
        ["--help" | "-h"] => Ok(writeln!(out, "{USAGE}")?),
        _ => Err(format!("cannot understand `{}`\n\n{USAGE}", arguments.join(" ")).into()),
    }
}

fn count(word: &str) -> Fallible<usize> {
    word.parse().ok().filter(|&count| count > 0).ok_or_else(|| format!("`{word}` is not a positive number").into())
}

fn checked_workloads(out: &mut impl Write) -> Fallible<Vec<Workload>> {
    let workloads = workload::load_all()?;
    for workload in &workloads {
        contest::check_trees(workload)?;
        writeln!(out, "{}: equal trees on {}", workload.name, workload.origin)?;
    }
    Ok(workloads)
}

fn compare(rounds: usize, out: &mut impl Write) -> Fallible<()> {
    if cfg!(debug_assertions) {
        return Err("times from a debug build mean nothing: run with `cargo run --release`".into());
    }
    let workloads = checked_workloads(out)?;
    writeln!(out, "\nMedians of {rounds} rounds. Ratios are to the hand-written parser; lower is better.")?;
    writeln!(out, "Where the tree is generated, `actions` builds it with hand-written actions instead.\n")?;
    write!(out, "| Workload       |    MB |  hand ms | direct ms | table ms | direct ratio | table ratio ")?;
    writeln!(out, "| actions ms | direct / actions |")?;
    write!(out, "|----------------|------:|---------:|----------:|---------:|-------------:|------------:")?;
    writeln!(out, "|-----------:|-----------------:|")?;
    for workload in &workloads {
        let times: Vec<f64> = contest::median_times(workload, rounds)?.into_iter().map(milliseconds).collect();
        let [hand, direct, table] = [Parser::Hand, Parser::Direct, Parser::Table].map(|parser| times[parser as usize]);
        let (name, megabytes) = (&workload.name, workload.bytes() as f64 / 1e6);
        write!(out, "| {name:14} | {megabytes:5.2} | {hand:8.2} | {direct:9.2} | {table:8.2} ")?;
        write!(out, "| {:12.2} | {:11.2} ", direct / hand, table / hand)?;
        match times.get(Parser::Actions as usize) {
            Some(actions) => writeln!(out, "| {actions:10.2} | {:16.2} |", direct / actions)?,
            None => writeln!(out, "| {:10} | {:16} |", "", "")?,
        }
    }
    Ok(())
}

fn run_one(parser: Parser, name: &str, times: usize, out: &mut impl Write) -> Fallible<()> {
    let workloads = workload::load_all()?;
    let Some(workload) = workloads.iter().find(|workload| workload.name == name) else {
        let names: Vec<&str> = workloads.iter().map(|workload| workload.name.as_str()).collect();
        return Err(format!("no workload is called `{name}`; there are: {}", names.join(", ")).into());
    };
    let total: Duration = (0..times).map(|_| contest::time(workload, parser)).sum::<Fallible<_>>()?;
    let mean = milliseconds(total) / times as f64;
    Ok(writeln!(out, "{parser} on {}: a mean of {mean:.2} ms over {times} runs", workload.origin)?)
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}
