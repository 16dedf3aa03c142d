//! Runs the parsers of a workload under equal conditions.

use std::fmt;
use std::hint::black_box;
use std::str::FromStr;
use std::time::{Duration, Instant};

use crate::workload::{File, Language, Workload};
use crate::{Fallible, json, lua};

/// A contestant.
#[derive(Clone, Copy)]
pub enum Parser {
    Hand,
    Direct,
    Table,
    /// The direct back-end, with hand-written actions where the example has generated types.
    Actions,
}

impl Parser {
    pub const ALL: [Self; 4] = [Self::Hand, Self::Direct, Self::Table, Self::Actions];

    /// Those that differ for this language: the first of [`Self::ALL`].
    fn contesting(language: Language) -> &'static [Self] {
        match language {
            Language::Json => &[Self::Hand, Self::Direct, Self::Table],
            Language::Lua => &Self::ALL,
        }
    }
}

impl fmt::Display for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Hand => "hand",
            Self::Direct => "direct",
            Self::Table => "table",
            Self::Actions => "actions",
        })
    }
}

impl FromStr for Parser {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let parser = Self::ALL.into_iter().find(|parser| parser.to_string() == name);
        parser.ok_or_else(|| format!("no parser is called `{name}`; there are: hand, direct, table, actions"))
    }
}

/// The byte offset at which a parser refused its input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Refusal(pub usize);

type Parse<'src, Tree> = fn(Parser, &'src str) -> Result<Tree, Refusal>;

/// Fails unless every parser accepts every file and builds the same tree from it.
pub fn check_trees(workload: &Workload) -> Fallible<()> {
    let parsers = Parser::contesting(workload.language);
    workload.files.iter().try_for_each(|file| match workload.language {
        Language::Json => check_file(json::parse, parsers, file),
        Language::Lua => check_file(lua::parse, parsers, file),
    })
}

fn check_file<'src, Tree: PartialEq>(parse: Parse<'src, Tree>, parsers: &[Parser], file: &'src File) -> Fallible<()> {
    let reference = parse_file(parse, Parser::Hand, file)?;
    for &parser in &parsers[1..] {
        if parse_file(parse, parser, file)? != reference {
            return Err(format!("{}: the trees of `hand` and `{parser}` differ", file.name).into());
        }
    }
    Ok(())
}

/// The median time of each of [`Parser::ALL`] that contests this workload.
///
/// The parsers take turns, and the first turn rotates, so that noise and the allocator's state fall on all alike.
pub fn median_times(workload: &Workload, rounds: usize) -> Fallible<Vec<Duration>> {
    let parsers = Parser::contesting(workload.language);
    let mut samples = vec![Vec::new(); parsers.len()];
    for round in 0..rounds {
        for turn in 0..parsers.len() {
            let index = (round + turn) % parsers.len();
            samples[index].push(time(workload, parsers[index])?);
        }
    }
    Ok(samples.iter_mut().map(|times| *times.select_nth_unstable(rounds / 2).1).collect())
}

/// The time to build the tree of every file. Each is dropped before the next, off the clock.
pub fn time(workload: &Workload, parser: Parser) -> Fallible<Duration> {
    let time_one = |file| match workload.language {
        Language::Json => time_file(json::parse, parser, file),
        Language::Lua => time_file(lua::parse, parser, file),
    };
    workload.files.iter().map(time_one).sum()
}

fn time_file<'src, Tree>(parse: Parse<'src, Tree>, parser: Parser, file: &'src File) -> Fallible<Duration> {
    let start = Instant::now();
    let tree = black_box(parse_file(parse, parser, black_box(file))?);
    let elapsed = start.elapsed();
    drop(tree);
    Ok(elapsed)
}

fn parse_file<'src, Tree>(parse: Parse<'src, Tree>, parser: Parser, file: &'src File) -> Fallible<Tree> {
    parse(parser, &file.text)
        .map_err(|Refusal(offset)| format!("{}: `{parser}` refuses it at byte {offset}", file.name).into())
}
