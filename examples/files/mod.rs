//! The command line that several examples share: `NAME FILE…`.
//!
//! Every file is tried. The exit status is 0 if all are valid, 1 if any is not, and 2 if none is named.

mod content;
mod encoding;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;

use content::{Content, read};

/// Parsing does not recurse, but dropping, printing or walking a tree does. This is ample for the highest trees that the
/// examples accept, in a debug build. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;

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
    match on_large_stack(move || paths.iter().filter(|path| !check_one(path, check)).count()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            print_line(io::stderr(), &format!("error: cannot start a thread: {error}"));
            ExitCode::FAILURE
        }
    }
}

/// Runs `work` where the deepest tree that the parser allows cannot overflow the stack.
pub fn on_large_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<T> {
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(work)?;
    Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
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
