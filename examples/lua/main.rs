//! Parses Lua 5.4 files into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example lua -- FILE…
//! ```
//!
//! The verdict is that of `luac -p`, except that files must be UTF-8 and that the limits of Lua's own compiler, such as
//! 200 local variables in a function, do not apply.

#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod scopes;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

use std::path::Path;
use std::process::ExitCode;

use grammar::Lua;

fn main() -> ExitCode {
    files::check_all("lua", check)
}

fn check(path: &Path, text: &str) -> Result<String, String> {
    let text = tokens::without_shebang(text);
    let chunk = Lua::block().parse(text).map_err(|error| error.render(text).path(path.display()).to_string())?;
    scopes::check(&chunk).map_err(|violation| {
        let (line, column) = violation.position(text);
        let gutter = " ".repeat(line.to_string().len());
        format!("error: {violation}\n{gutter}--> {}:{line}:{column}", path.display())
    })?;
    Ok(format!("ok, top-level statements: {}", chunk.stmts.len() + usize::from(chunk.ret.is_some())))
}
