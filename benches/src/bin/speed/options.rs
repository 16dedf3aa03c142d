//! The command line.

use lr_benches::Fallible;
use lr_benches::parser::{Language, Parser};

pub const USAGE: &str = "\
usage: speed [OPTION...]                    check that the trees are equal, then print medians and ratios
       speed --check [OPTION...]            only check
       speed --scaling [OPTION...]          time 1 MB and 10 MB of generated input
       speed --only PARSER WORKLOAD TIMES   run one parser, for a profiler; `parse_file` holds all that is timed

--rounds N                take medians over N rounds (default 31)
--parsers PARSER,...      only these, beside `hand`
--workloads WORKLOAD,...  only these; not with --scaling

PARSER
  hand           recursive descent over logos
  direct, table  our back-ends
  recover        `direct` on JSON and Lua, through `.recover`
  actions        `direct` on Lua, with hand-written actions in place of the generated tree
  logos          the lexer of `hand` alone, which builds nothing
  lalrpop-table, lalrpop-ascent (JSON and Lua); pomelo, winnow, peg, chumsky (JSON)
                 only with the feature `peers`, which is on by default
WORKLOAD is the name of a JSON file without its extension, `lua` or `expression`.

LR_JSON_CORPUS  a folder of .json files (default: ../shared/corpus/json/bench beside the repository)
LR_LUA_CORPUS   a folder whose .lua and .nse files, at any depth, are the workload `lua`
Without a corpus the input is generated, and the workloads are `generated-json` and `generated-lua`.";

const DEFAULT_ROUNDS: usize = 31;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Compare,
    Check,
    Scale,
    /// With exactly one parser and one workload.
    RunOne,
    Help,
}

/// An empty list stands for all.
pub struct Options<'a> {
    pub task: Task,
    pub rounds: usize,
    pub parsers: Vec<&'a str>,
    pub workloads: Vec<&'a str>,
}

impl<'a> Options<'a> {
    pub fn read(arguments: &[&'a str]) -> Fallible<Self> {
        let (task, mut rest) = match arguments {
            ["--only", parser, workload, times] => {
                let (parsers, workloads) = (vec![known_parser(parser)?], vec![*workload]);
                return Ok(Self { task: Task::RunOne, rounds: count(times)?, parsers, workloads });
            }
            ["--help" | "-h", rest @ ..] => (Task::Help, rest),
            ["--check", rest @ ..] => (Task::Check, rest),
            ["--scaling", rest @ ..] => (Task::Scale, rest),
            rest => (Task::Compare, rest),
        };
        let mut options = Self { task, rounds: DEFAULT_ROUNDS, parsers: Vec::new(), workloads: Vec::new() };
        while !rest.is_empty() {
            match *rest {
                ["--rounds", rounds, ..] => options.rounds = count(rounds)?,
                ["--parsers", list, ..] => {
                    options.parsers = list.split(',').map(known_parser).collect::<Fallible<_>>()?
                }
                ["--workloads", list, ..] if task != Task::Scale => options.workloads = list.split(',').collect(),
                _ => return Err(format!("cannot understand `{}`\n\n{USAGE}", rest.join(" ")).into()),
            }
            rest = &rest[2..];
        }
        Ok(options)
    }

    /// The hand-written parser, and after it the chosen ones that know the language.
    pub fn contestants(&self, language: Language) -> Vec<Parser> {
        let (hand, others) = language.parsers().split_at(1);
        let chosen = others.iter().filter(|parser| self.parsers.is_empty() || self.parsers.contains(&parser.name));
        hand.iter().chain(chosen).copied().collect()
    }
}

fn known_parser(name: &str) -> Fallible<&str> {
    let names = Parser::names();
    if names.contains(&name) {
        Ok(name)
    } else {
        Err(format!("this build has no parser called `{name}`; it has: {}", names.join(", ")).into())
    }
}

fn count(word: &str) -> Fallible<usize> {
    word.parse().ok().filter(|&count| count > 0).ok_or_else(|| format!("`{word}` is not a positive number").into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hand_written_parser_always_runs() {
        let options = Options::read(&["--parsers", "actions,table", "--rounds", "3"]).unwrap();
        let names = |language| Vec::from_iter(options.contestants(language).iter().map(|parser| parser.name));
        assert_eq!(names(Language::Json), ["hand", "table"]);
        assert_eq!(names(Language::Lua), ["hand", "table", "actions"]);
    }

    #[test]
    fn the_usage_lists_every_parser() {
        let (_, listing) = USAGE.split_once("\nPARSER\n").unwrap();
        let words: Vec<&str> = listing.split([' ', ',', '\n']).collect();
        for name in Parser::names() {
            assert!(words.contains(&name), "{name}");
        }
    }

    #[test]
    fn mistakes_are_named() {
        let complaint = |arguments| Options::read(arguments).err().unwrap().to_string();
        assert!(complaint(&["--parsers", "table,yacc"]).contains("no parser called `yacc`"));
        assert!(complaint(&["--only", "hand", "lua", "0"]).contains("`0` is not a positive number"));
        assert!(complaint(&["--check", "--rounds"]).contains("cannot understand `--rounds`"));
    }
}
