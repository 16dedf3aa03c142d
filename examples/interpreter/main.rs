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
#[path = "../files/position.rs"]
mod position;
#[path = "../files/stack.rs"]
mod stack;
#[cfg(test)]
mod tests;
mod value;

use std::env;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use content::Content;
use fault::Fault;
use grammar::Lang;
use machine::Exit;

const SAMPLE: &str = include_str!("sample.txt");

fn main() -> ExitCode {
    let (path, text) = match env::args_os().skip(1).collect::<Vec<_>>().as_slice() {
        [] => ("sample.txt".to_owned(), SAMPLE.to_owned()),
        [path] => match read_text(Path::new(path)) {
            Ok(text) => (path.display().to_string(), text),
            Err(message) => return fail(2, &message),
        },
        _ => return fail(2, "error: more than one file\nusage: interpreter [FILE]"),
    };
    match stack::on_large_stack(|| interpret(&path, &text, &mut io::stdout())).and_then(|outcome| outcome) {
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

fn interpret(path: &str, text: &str, out: &mut dyn Write) -> Result<(), String> {
    let program = Lang::program().parse(text).map_err(|error| error.render(text).path(path).to_string())?;
    let render = |fault: &Fault| position::error_at(&fault.message, path, text.as_bytes(), fault.span.start);
    let render_all = |faults: Vec<Fault>| faults.iter().map(render).collect::<Vec<_>>().join("\n");
    let functions = names::resolve(&program).map_err(render_all)?;
    match machine::run(&program, &functions, out) {
        Ok(()) | Err(Exit::Return(_)) => Ok(()),
        Err(Exit::Fault(fault)) => Err(render(&fault)),
        Err(Exit::Output(cause)) => Err(format!("error: cannot print: {cause}")),
    }
}
