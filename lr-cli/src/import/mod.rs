//! `lr import`: turns a yacc or Bison file into a Rust file that compiles as it is.
//!
//! `plan` adapts the grammar to what `grammar!` accepts, `identifiers` chooses its names, `notes` tells what was lost, and
//! `write` prints it.

mod identifiers;
mod notes;
mod plan;
mod write;

use clap::{ArgMatches, Command};

use crate::load::{self, Grammars};
use crate::output::{Console, Diagnostic};
use crate::status::{Failed, Status};
use identifiers::Identifiers;
use plan::Plan;

const AFTER_HELP: &str = "\
Example:
  lr import parse.y > src/parse.rs

The Rust file goes to standard output. It has a token enum and the grammar without its actions, and needs the crates
lr-macro and lr-runtime. What was dropped or changed goes to standard error, and into a comment at the top.";

pub fn command() -> Command {
    Command::new("import")
        .about("Turn a yacc or Bison file into Rust")
        .after_help(AFTER_HELP)
        .arg(load::file_argument().help("A yacc or Bison file"))
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let (source, grammars) = load::file(arguments, console)?;
    let Grammars::Yacc(file) = grammars else {
        let error = Diagnostic::error("`lr import` takes a yacc or Bison file, and this is a Rust file");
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
