//! The command line that several examples share: `NAME FILE…`.
//!
//! Every file is tried. The exit status is 0 if all are valid, 1 if any is not, and 2 if none is named.

mod content;
mod encoding;
mod stack;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub use content::Content;
use content::read;
pub use stack::on_large_stack;

/// Gives a summary of the text, or an error that is ready to print.
pub type Check<T> = fn(path: &Path, text: &T) -> Result<String, String>;

/// Checks each file that the arguments name.
pub fn check_all<T: Content + ?Sized>(
    program: &str,
    arguments: impl Iterator<Item = OsString>,
    check: Check<T>,
) -> ExitCode {
    let paths: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    if paths.is_empty() {
        print_line(io::stderr(), &format!("error: no file to read\nusage: {program} FILE..."));
        return ExitCode::from(2);
    }
    match on_large_stack(|| paths.iter().filter(|path| !check_one(path, check)).count()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(message) => {
            print_line(io::stderr(), &message);
            ExitCode::FAILURE
        }
    }
}

fn check_one<T: Content + ?Sized>(path: &Path, check: Check<T>) -> bool {
    let outcome = read(path).and_then(|bytes| check(path, T::decode(path, &bytes)?));
    match &outcome {
        Ok(summary) => print_line(io::stdout(), &format!("{}: {summary}", path.display())),
        Err(message) => print_line(io::stderr(), message),
    }
    outcome.is_ok()
}

/// Unlike `println!`, survives a closed pipe: the exit status still carries the verdict.
pub fn print_line(mut stream: impl Write, line: &str) {
    let _ = writeln!(stream, "{line}");
}
