//! Times the examples' parsers beside the tuned parsers of the same languages. Dropping the tree counts.

mod contestants;
#[cfg(feature = "peers")]
mod peers;

use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use languages::table::Table;
use languages::times::{median, milliseconds};
use languages::{Fallible, corpus};

use self::contestants::{Contestant, Input, LANGUAGES, Language};

const USAGE: &str = "\
usage: languages [--rounds N] [--only PARSER] [--scaling] LANGUAGE FOLDER

LANGUAGE is c, javascript, lua or python. C must have been through scripts/preprocess-c.

  --rounds N     how often each parser reads the folder (default 5)
  --only PARSER  runs that parser alone, and checks nothing first, as a profiler needs it
  --scaling      compares the time for the largest file with that for ten copies of it in one text

Build with `--features peers` for the parsers of other projects.";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn run() -> Fallible<()> {
    let (mut rounds, mut only, mut is_scaling, mut operands) = (5, None, false, Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--rounds" => rounds = arguments.next().and_then(|n| n.parse().ok()).filter(|&n| n > 0).ok_or(USAGE)?,
            "--only" => only = Some(arguments.next().ok_or(USAGE)?),
            "--scaling" => is_scaling = true,
            _ => operands.push(argument),
        }
    }
    let [name, folder] = &operands[..] else { return Err(USAGE.into()) };
    let language = LANGUAGES.iter().find(|language| language.name == name).ok_or(USAGE)?;
    let mut contestants = language.contestants.to_vec();
    #[cfg(feature = "peers")]
    contestants.extend(peers::of(language.name));
    if let Some(only) = &only {
        let names = contestants.iter().map(|contestant| contestant.name).collect::<Vec<_>>().join(", ");
        contestants.retain(|contestant| contestant.name == only);
        if contestants.is_empty() {
            return Err(format!("there is no parser `{only}` for {name}, only {names}").into());
        }
    }

    let mut inputs = read(language, Path::new(folder))?;
    let count = inputs.len();
    if only.is_none() {
        inputs.retain(|input| contestants.iter().all(|contestant| (contestant.parse)(input)));
    }
    let largest = inputs.iter().max_by_key(|input| input.text.len()).ok_or("no file is valid for all parsers")?;
    if is_scaling {
        return report_scaling(&contestants, largest, rounds);
    }
    let megabytes = inputs.iter().map(|input| input.text.len()).sum::<usize>() as f64 / 1e6;
    println!("{name}: {} of {count} files, {megabytes:.1} MB, medians of {rounds} rounds\n", inputs.len());
    let times = measure(&contestants, &inputs, rounds);
    let mut table = Table::new(["Parser", "ms", "MB/s", "lr's time over this", "lr-tree's"]);
    for (contestant, &time) in contestants.iter().zip(&times) {
        let ratio = |ours: usize| match times.get(ours) {
            Some(ours) => format!("{:.3}", ours.div_duration_f64(time)),
            None => String::new(),
        };
        let speed = megabytes / time.as_secs_f64();
        table.push(contestant.name, [format!("{:.1}", milliseconds(time)), format!("{speed:.1}"), ratio(0), ratio(1)]);
    }
    println!("{table}");
    Ok(())
}

fn read(language: &Language, folder: &Path) -> Fallible<Vec<Input>> {
    let files = corpus::read(folder, language.extensions)?.into_iter();
    Ok(files.map(|file| Input { is_module: (language.is_module)(&file.text), text: file.text }).collect())
}

/// The median time of each contestant. They take turns, so that a busy machine slows all alike.
///
/// Among several, each turn starts with a pass that is not timed. The allocator puts off some of the work of freeing, and a parser would
/// otherwise pay for the one before it.
fn measure(contestants: &[Contestant], inputs: &[Input], rounds: usize) -> Vec<Duration> {
    let mut times = vec![Vec::new(); contestants.len()];
    for _ in 0..rounds {
        for (contestant, times) in contestants.iter().zip(&mut times) {
            let pass = || inputs.iter().for_each(|input| _ = (contestant.parse)(input));
            if contestants.len() > 1 {
                pass();
            }
            let start = Instant::now();
            pass();
            times.push(start.elapsed());
        }
    }
    times.iter_mut().map(|times| median(times)).collect()
}

fn report_scaling(contestants: &[Contestant], once: &Input, rounds: usize) -> Fallible<()> {
    let copies = |count| Input { text: format!("{}\n", once.text).repeat(count), is_module: once.is_module };
    let (once, tenfold) = ([copies(1)], [copies(10)]);
    if !(contestants[0].parse)(&tenfold[0]) {
        return Err("ten copies of the largest file are not one valid text".into());
    }
    println!("{:.2} MB and ten times that, medians of {rounds} rounds\n", once[0].text.len() as f64 / 1e6);
    let mut table = Table::new(["Parser", "Once, ms", "Tenfold, ms", "Ratio"]);
    let (short, long) = (measure(contestants, &once, rounds), measure(contestants, &tenfold, rounds));
    for (contestant, (short, long)) in contestants.iter().zip(short.into_iter().zip(long)) {
        let figures = [milliseconds(short), milliseconds(long), long.div_duration_f64(short)];
        table.push(contestant.name, figures.map(|figure| format!("{figure:.1}")));
    }
    println!("{table}");
    Ok(())
}
