//! Runs the parsers of a workload under equal conditions.

use std::hint::black_box;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::Fallible;
use crate::parser::{Output, Parser, Refusal};
use crate::times::median;
use crate::workload::{File, Workload};

/// Fails unless every parser accepts every file and builds the same tree from it as the hand-written one.
pub fn check_trees(workload: &Workload, parsers: &[Parser]) -> Fallible<()> {
    let hand = workload.language.parsers()[0];
    for file in &workload.files {
        let reference = parse_file(hand, file, 1)?;
        for &parser in parsers.iter().filter(|parser| parser.name != hand.name) {
            let output = parse_file(parser, file, 1)?;
            if !matches!(output, Output::TokenCount(_)) && output != reference {
                return Err(format!("{}: the trees of `{}` and `{}` differ", file.name, hand.name, parser.name).into());
            }
        }
    }
    Ok(())
}

/// The median time of each parser.
///
/// The parsers take turns, in a new order each round, so that noise and the allocator's state fall on all alike.
pub fn median_times(workload: &Workload, parsers: &[Parser], rounds: usize) -> Fallible<Vec<Duration>> {
    let mut samples = vec![Vec::new(); parsers.len()];
    let (mut order, mut rng) = (Vec::from_iter(0..parsers.len()), Rng::with_seed(1));
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &index in &order {
            samples[index].push(time(workload, parsers[index])?);
        }
    }
    Ok(samples.iter_mut().map(|times| median(times)).collect())
}

/// The time to build the tree of every file. Each is dropped before the next, off the clock.
pub fn time(workload: &Workload, parser: Parser) -> Fallible<Duration> {
    let time_file = |file| {
        let start = Instant::now();
        let tree = black_box(parse_file(parser, file, workload.repeats)?);
        let elapsed = start.elapsed();
        drop(tree);
        Ok(elapsed)
    };
    workload.files.iter().map(time_file).sum()
}

/// All that is on the clock. It is never inlined, so that a profiler can be told to count only this.
#[inline(never)]
pub fn parse_file(parser: Parser, file: &File, repeats: usize) -> Fallible<Output<'_>> {
    for _ in 1..repeats {
        black_box(&(parser.parse)(black_box(&file.text)));
    }
    (parser.parse)(black_box(&file.text)).map_err(|Refusal(offset)| {
        let place = offset.map(|offset| format!(" at byte {offset}")).unwrap_or_default();
        format!("{}: `{}` refuses it{place}", file.name, parser.name).into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parser::Language;

    #[test]
    fn a_wrong_tree_or_a_refusal_stops_the_contest() {
        let workload = Workload::of_text("sum", Language::Expression, "1 + 2".to_owned());
        let check = |parse| check_trees(&workload, &[Parser { name: "other", parse }]).map_err(|e| e.to_string());
        assert_eq!(check(|_| Ok(Output::Number(3.0))), Ok(()));
        assert_eq!(check(|_| Ok(Output::Number(4.0))).unwrap_err(), "sum: the trees of `hand` and `other` differ");
        assert_eq!(check(|_| Err(Refusal::at(2))).unwrap_err(), "sum: `other` refuses it at byte 2");
    }
}
