//! `lr import`: turns a yacc, Bison or LALRPOP file into a Rust file that compiles as it is.
//!
//! The crate's `lalrpop` translates the last. For the others, `plan` adapts the grammar to what `grammar!` accepts, `identifiers` chooses its names, `notes` tells what was lost, and
//! `write` prints it.

mod identifiers;
mod notes;
mod plan;
mod write;

use std::path::Path;

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::lalrpop;
use crate::load::{self, Grammars};
use crate::output::{Console, Diagnostic};
use crate::source::Source;
use crate::status::{Failed, Status};
use identifiers::Identifiers;
use plan::Plan;

const AFTER_HELP: &str = "\
Examples:
  lr import parse.y > src/parse.rs
  lr import --keep-api src/grammar.lalrpop > src/grammar.rs

The Rust file goes to standard output, and needs the crates lr-macro and lr-runtime. From a yacc or Bison file it has a
token enum and the grammar without its actions; what was dropped or changed goes to standard error, and into a comment at
the top. From a LALRPOP file it has the whole grammar, and what cannot be translated is an error.";

pub fn command() -> Command {
    Command::new("import")
        .about("Turn a yacc, Bison or LALRPOP file into Rust")
        .after_help(AFTER_HELP)
        .arg(load::file_argument().help("A yacc or Bison file, or a LALRPOP file whose name ends in .lalrpop"))
        .arg(
            Arg::new("keep-api")
                .long("keep-api")
                .action(ArgAction::SetTrue)
                .help("Add the parsers and error types that LALRPOP generates, so that no caller changes"),
        )
        .arg(
            Arg::new("features")
                .long("features")
                .value_name("LIST")
                .help("Decide the #[cfg]s of a LALRPOP file now, with just these features on"),
        )
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let (keeps_api, features) = (arguments.get_flag("keep-api"), arguments.get_one::<String>("features"));
    if load::lalrpop::is_named_so(load::path(arguments)) {
        let features: Option<Vec<&str>> = features.map(|list| list.split([',', ' ']).collect());
        return from_lalrpop(load::path(arguments), keeps_api, features.as_deref(), console);
    }
    if keeps_api || features.is_some() {
        return Err(console.fail("`--keep-api` and `--features` are for a file whose name ends in .lalrpop"));
    }
    let (source, grammars) = load::file(arguments, console)?;
    let Grammars::Yacc(file) = grammars else {
        let error = Diagnostic::error("`lr import` takes a yacc, Bison or LALRPOP file, and this is a Rust file");
        return Err(console.fail_in(&source, &error));
    };
    let file_name = load::path(arguments).to_string_lossy();
    let mut notes = notes::dropped(&file);
    let plan = Plan::new(&file, &mut notes);
    let names = Identifiers::new(&plan.file, &file_name, &mut notes);
    let notes: Vec<_> = notes.iter().map(|note| notes::escaped(note)).collect();
    notes.iter().for_each(|note| console.note(note));
    console.print(&write::source(&plan, &names, &file_name, &notes))?;
    Ok(Status::Success)
}

fn from_lalrpop(path: &Path, keeps_api: bool, features: Option<&[&str]>, console: &Console) -> Result<Status, Failed> {
    let source = Source::read(path).map_err(|message| console.fail(message))?;
    let translation = load::lalrpop::translated(path, &source, console, |text, name, version| {
        lalrpop::translate(text, name, lalrpop::Settings { keeps_api, version }, features)
    })?;
    for warning in translation.warnings {
        console.report(&source, &Diagnostic::warning(warning.message).at(warning.range));
    }
    translation.notes.iter().for_each(|note| console.note(note));
    console.print(&translation.module)?;
    Ok(Status::Success)
}
