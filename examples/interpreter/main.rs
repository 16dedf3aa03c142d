//! An interpreter for a small language with functions, loops and variables.
//!
//! ```text
//! cargo run --example interpreter [FILE]
//! ```
//!
//! Without a file it runs `sample.txt`. The exit status is 0 for success, 1 for a wrong program and 2 for a bad call.

#[path = "../files/content.rs"]
mod content;
#[path = "../files/encoding.rs"]
mod encoding;
mod fault;
mod grammar;
mod machine;
mod names;
#[cfg(test)]
mod tests;
mod value;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, thread};

use content::Content;
use grammar::Lang;
use machine::Exit;

const SAMPLE: &str = include_str!("sample.txt");

/// Room for the deepest calls that the machine allows, in a debug build.
const STACK_BYTES: usize = 128 << 20;

fn main() -> ExitCode {
    let (path, text) = match env::args_os().skip(1).collect::<Vec<_>>().as_slice() {
        [] => ("sample.txt".to_owned(), SAMPLE.to_owned()),
        [path] => match read_text(Path::new(path)) {
            Ok(text) => (path.display().to_string(), text),
            Err(message) => return fail(2, &message),
        },
        _ => return fail(2, "error: more than one file\nusage: interpreter [FILE]"),
    };
    match interpret_on_large_stack(&path, &text, &mut io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => fail(1, &message),
    }
}

fn read_text(path: &Path) -> Result<String, String> {
    str::decode(path, &content::read(path)?).map(str::to_owned)
}

fn fail(status: u8, message: &str) -> ExitCode {
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}

fn interpret_on_large_stack(path: &str, text: &str, out: &mut (impl Write + Send)) -> Result<(), String> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || interpret(path, text, out));
        let worker = worker.map_err(|cause| format!("error: cannot start a thread: {cause}"))?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn interpret(path: &str, text: &str, out: &mut dyn Write) -> Result<(), String> {
    let program = Lang::program().parse(text).map_err(|error| error.render(text).path(path).to_string())?;
    let functions = names::resolve(&program)
        .map_err(|faults| faults.iter().map(|fault| fault.render(path, text)).collect::<Vec<_>>().join("\n"))?;
    match machine::run(&program, &functions, out) {
        Ok(()) | Err(Exit::Return(_)) => Ok(()),
        Err(Exit::Fault(fault)) => Err(fault.render(path, text)),
        Err(Exit::Output(cause)) => Err(format!("error: cannot print: {cause}")),
    }
}
