//! The options of `cfg` that the command line sets.

use std::collections::BTreeSet;

use clap::{Arg, ArgAction, ArgMatches};

/// What `cfg` sees in one crate.
#[derive(Clone, Default)]
pub struct Configuration {
    pub features: BTreeSet<String>,
    pub has_default_features: bool,
    /// Each option with its value, if it has one.
    pub options: BTreeSet<(String, Option<String>)>,
}

/// The arguments that [`Configuration::new`] reads.
pub fn options() -> [Arg; 3] {
    let repeated =
        |name: &'static str, value: &'static str| Arg::new(name).long(name).value_name(value).action(ArgAction::Append);
    [
        repeated("features", "LIST").help("Turn on these Cargo features, for a grammar with #[cfg]"),
        Arg::new("no-default-features")
            .long("no-default-features")
            .action(ArgAction::SetTrue)
            .help("Leave off the default features of the file's package"),
        repeated("cfg", "OPTION").value_parser(option).help("Set an option of #[cfg]: NAME or NAME=VALUE"),
    ]
}

fn option(text: &str) -> Result<(String, Option<String>), &'static str> {
    let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value.trim())));
    let name = name.trim();
    if name.is_empty() || !name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
        return Err("write one option, as in `unix` or `dialect=old`");
    }
    let unquoted = |value| str::strip_prefix(value, '"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value);
    Ok((name.to_owned(), value.map(|value| unquoted(value).to_owned())))
}

impl Configuration {
    pub fn new(arguments: &ArgMatches) -> Self {
        let lists = arguments.get_many::<String>("features").into_iter().flatten();
        let features = lists.flat_map(|list| list.split([',', ' '])).filter(|name| !name.is_empty());
        Self {
            features: features.map(str::to_owned).collect(),
            has_default_features: !arguments.get_flag("no-default-features"),
            options: arguments.get_many("cfg").into_iter().flatten().cloned().collect(),
        }
    }

    pub fn is_set(&self, name: &str, value: Option<&str>) -> bool {
        (name == "feature" && value.is_some_and(|value| self.features.contains(value)))
            || self.options.contains(&(name.to_owned(), value.map(str::to_owned)))
    }
}
