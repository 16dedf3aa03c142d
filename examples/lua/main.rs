//! Parses Lua 5.4 files into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example lua -- [--ast | --tree | --recover] FILE…
//! ```
//!
//! `--ast` prints the syntax tree of each valid file, and `--tree` its lossless parse tree. `--recover` reports every
//! syntax error in place of the first, and says `recovered` of a broken file that still gives a tree.
//!
//! The verdict is that of `luac -p`, except that the limits of Lua's own compiler, such as 200 local variables in a
//! function, do not apply. Instead a tree may be 100,000 nodes high.

#[path = "../files/mod.rs"]
mod files;
mod grammar;
#[path = "../files/position.rs"]
mod position;
mod scopes;
#[cfg(test)]
mod tests;
mod tokens;

use std::env;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use grammar::Lua;

/// Lua puts no limit on a chain such as `1 + 1 + …`. [`files::on_large_stack`] has room for this many links.
const MAX_HEIGHT: usize = 100_000;

/// The time that `{:#?}` takes grows with the cube of the height, so higher trees are printed on one line.
const MAX_INDENTED_HEIGHT: usize = 100;

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let report = match arguments.next_if(|first| first == "--ast" || first == "--tree" || first == "--recover") {
        Some(option) if option == "--ast" => syntax_tree,
        Some(option) if option == "--tree" => parse_tree,
        Some(_) => |path: &Path, text: &[u8]| recover(path, text, io::stdout()),
        None => check,
    };
    files::check_all("lua [--ast | --tree | --recover]", arguments, report)
}

fn check(path: &Path, text: &[u8]) -> Result<String, String> {
    let text = tokens::without_shebang(text);
    let chunk = Lua::block().max_height(MAX_HEIGHT).parse(text).map_err(|error| render(&error, path, text))?;
    scopes::check(&chunk)
        .map_err(|violation| position::error_at(&violation, path.display(), text, violation.offset(text)))?;
    Ok(format!("ok, top-level statements: {}", chunk.stmts.len() + usize::from(chunk.ret.is_some())))
}

fn syntax_tree(path: &Path, text: &[u8]) -> Result<String, String> {
    let summary = check(path, text)?;
    let text = tokens::without_shebang(text);
    let parse = |height| Lua::block().max_height(height).parse(text).map_err(|error| render(&error, path, text));
    Ok(match parse(MAX_INDENTED_HEIGHT) {
        Ok(chunk) => format!("{summary}\n{chunk:#?}"),
        Err(_) => format!("{summary}\n{:?}", parse(MAX_HEIGHT)?),
    })
}

fn parse_tree(path: &Path, file: &[u8]) -> Result<String, String> {
    let mut report = check(path, file)?;
    let text = tokens::without_shebang(file);
    let shebang = &file[..file.len() - text.len()];
    let tree = Lua::block().tree(text).map_err(|error| render(&error, path, text))?;
    if [shebang].into_iter().chain(tree.leaves().map(|leaf| leaf.text())).flatten().ne(file) {
        return Err(format!("error: the leaves of the parse tree do not spell {}", path.display()));
    }
    if !shebang.is_empty() {
        report += &format!("\noffsets start after {:?}", tokens::Quoted(shebang));
    }
    Ok(format!("{report}\n{tree}"))
}

fn recover(path: &Path, file: &[u8], out: impl Write) -> Result<String, String> {
    let text = tokens::without_shebang(file);
    let recovered = Lua::block().max_height(MAX_HEIGHT).recover(text);
    if recovered.errors.is_empty() {
        // Scopes are checked only here: in a repaired tree they would be guesses.
        return check(path, file);
    }
    if recovered.value.is_some() {
        files::print_line(out, &format!("{}: recovered", path.display()));
    }
    Err(recovered.errors.iter().map(|error| render(error, path, text)).collect::<Vec<_>>().join("\n"))
}

fn render(error: &lr_runtime::Error<tokens::Malformed>, path: &Path, text: &[u8]) -> String {
    error.render(text).path(path.display()).to_string()
}
