//! Times the parsers.

mod options;
mod results;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use lr_benches::generate::{GENERATORS, Generator};
use lr_benches::table::Table;
use lr_benches::times::milliseconds;
use lr_benches::workload::{self, Workload};
use lr_benches::{Fallible, contest, exit_code};

use options::{Options, Task, USAGE};
use results::Column;

const SCALING_BYTES: usize = 1_000_000;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    exit_code(Options::read(&arguments).and_then(|options| run(&options, &mut io::stdout())))
}

fn run(options: &Options<'_>, out: &mut impl Write) -> Fallible<()> {
    match options.task {
        Task::Compare | Task::Scale if cfg!(debug_assertions) => {
            Err("times from a debug build mean nothing: run with `cargo run --release`".into())
        }
        Task::Compare => compare(options, out),
        Task::Scale => scale(options, out),
        Task::Check => checked_workloads(options, out).map(drop),
        Task::RunOne => run_one(options, out),
        Task::Help => Ok(writeln!(out, "{USAGE}")?),
    }
}

fn checked_workloads(options: &Options<'_>, out: &mut impl Write) -> Fallible<Vec<Workload>> {
    let workloads = workload::load(&options.workloads)?;
    for workload in &workloads {
        contest::check_trees(workload, &options.contestants(workload.language))?;
        let megabytes = workload.bytes() as f64 / 1e6;
        writeln!(out, "{}: equal trees on {} ({megabytes:.2} MB)", workload.name, workload.origin)?;
    }
    Ok(workloads)
}

fn measure(workload: &Workload, options: &Options<'_>) -> Fallible<Column> {
    let parsers = options.contestants(workload.language);
    let times = contest::median_times(workload, &parsers, options.rounds)?;
    let medians = parsers.iter().map(|parser| parser.name).zip(times.into_iter().map(milliseconds)).collect();
    Ok(Column { workload: workload.name.clone(), language: workload.language, medians })
}

fn compare(options: &Options<'_>, out: &mut impl Write) -> Fallible<()> {
    let workloads = checked_workloads(options, out)?;
    let columns = workloads.iter().map(|workload| measure(workload, options)).collect::<Fallible<Vec<_>>>()?;
    writeln!(out, "\nMedians of {} rounds, in milliseconds:\n\n{}", options.rounds, results::medians(&columns))?;
    writeln!(out, "As multiples of the hand-written time, with geometric means; lower is better:\n")?;
    Ok(write!(out, "{}", results::ratios(&columns))?)
}

fn scale(options: &Options<'_>, out: &mut impl Write) -> Fallible<()> {
    let mut table = Table::new(["Generated input, parser", "1 MB", "10 MB", "ratio"]);
    for Generator { name, language, long: generate, .. } in GENERATORS {
        let measure_size = |bytes| {
            let workload = Workload::of_text(name, language, generate(bytes));
            contest::check_trees(&workload, &options.contestants(language))?;
            measure(&workload, options)
        };
        let (short, long) = (measure_size(SCALING_BYTES)?, measure_size(10 * SCALING_BYTES)?);
        for (&(parser, short), &(_, long)) in short.medians.iter().zip(&long.medians) {
            table.push(&format!("{name}, {parser}"), [short, long, long / short].map(|figure| format!("{figure:.2}")));
        }
    }
    Ok(write!(out, "Ten times the input. Medians of {} rounds, in milliseconds:\n\n{table}", options.rounds)?)
}

fn run_one(options: &Options<'_>, out: &mut impl Write) -> Fallible<()> {
    let (name, times) = (options.parsers[0], options.rounds);
    for workload in workload::load(&options.workloads)? {
        let parser = workload.language.parsers().iter().find(|parser| parser.name == name);
        let &parser = parser.ok_or_else(|| format!("`{name}` has no grammar for `{}`", workload.name))?;
        let total: Duration = (0..times).map(|_| contest::time(&workload, parser)).sum::<Fallible<_>>()?;
        let mean = milliseconds(total) / times as f64;
        writeln!(out, "{name} on {}: a mean of {mean:.2} ms over {times} runs", workload.origin)?;
    }
    Ok(())
}
