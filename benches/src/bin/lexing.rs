//! Prints how lexing scales on input where every few bytes start a match that fails far away.

use std::hint::black_box;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lr_benches::table::Table;
use lr_benches::times::{median, milliseconds};
use lr_benches::{Fallible, exit_code};
use lr_runtime::__private::lexer_steps;

lr_macro::grammar! {
    parser Script;
    skip " +";
    skip r"(?s)/\*.*?\*/";
    token Name = "[a-z]+";
    token Tag = "<[^>]*>";
    soft Tag;
    rule Items { (Name | "/" | "*" | "<" | ">" | "=" Tag)* }
}

const ROUNDS: usize = 11;

/// A name, the text to repeat, and the text to end with.
const INPUTS: [(&str, &str, &str); 3] = [
    ("Comment openers that never close", "/* ", ""),
    ("A soft token that never ends", "a < ", ""),
    ("A soft token that ends but does not fit", "a < ", ">"),
];

fn main() -> ExitCode {
    exit_code(report(&mut io::stdout()))
}

fn report(out: &mut impl Write) -> Fallible<()> {
    let mut table = Table::new(["Input", "100 KB", "1 MB", "ratio", "ratio of steps"]);
    for (name, unit, end) in INPUTS {
        let [short, long] = [100_000, 1_000_000].map(|bytes| unit.repeat(bytes / unit.len()) + end);
        let steps = |text: &str| lexer_steps(&Script::items(), text) as f64;
        let (short_time, long_time) = (median_milliseconds(&short)?, median_milliseconds(&long)?);
        let figures = [short_time, long_time, long_time / short_time, steps(&long) / steps(&short)];
        table.push(name, figures.map(|figure| format!("{figure:.2}")));
    }
    Ok(write!(out, "False starts of the lexer. Medians of {ROUNDS} rounds, in milliseconds:\n\n{table}")?)
}

fn median_milliseconds(text: &str) -> Fallible<f64> {
    let time = |_| {
        let start = Instant::now();
        Script::items().parse(black_box(text)).map(|()| start.elapsed())
    };
    let mut times = (0..ROUNDS).map(time).collect::<Result<Vec<Duration>, _>>()?;
    Ok(milliseconds(median(&mut times)))
}
