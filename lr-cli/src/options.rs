//! The kinds of option that several commands have.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction};

/// `--name`, which takes no value.
pub fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

pub fn json_flag() -> Arg {
    flag("json", "Print one JSON object")
}

/// `--name`, which takes one of the keywords in either case, and has the value beside it.
pub fn choice<T: Copy + Send + Sync + 'static>(name: &'static str, choices: Vec<(&'static str, T)>) -> Arg {
    let keywords = PossibleValuesParser::new(choices.iter().map(|&(keyword, _)| keyword));
    let value = move |given: String| {
        let chosen = choices.iter().find(|(keyword, _)| given.eq_ignore_ascii_case(keyword));
        chosen.expect("clap takes only the keywords").1
    };
    Arg::new(name).long(name).ignore_case(true).value_parser(keywords.map(value))
}
