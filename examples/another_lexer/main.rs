//! Takes its tokens from logos, through an `extern` block, and prints the tree of each statement.
//!
//! A pass over those tokens adds others for indentation. With the grammar's own lexer, `layout` would do that.
//!
//! ```text
//! cargo run --example another_lexer -- examples/another_lexer/sample.txt
//! ```

#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod lexer;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::process::ExitCode;

use grammar::Indented;
use lexer::Layout;

fn main() -> ExitCode {
    files::check_all("another_lexer", std::env::args_os().skip(1), syntax_tree)
}

fn syntax_tree(path: &Path, text: &str) -> Result<String, String> {
    match Indented::program().try_parse_tokens(Layout::new(text)) {
        Ok(program) => Ok(format!("ok{}", program.iter().map(|stmt| format!("\n{stmt:?}")).collect::<String>())),
        Err(error) => Err(error.render(text).path(path.display()).to_string()),
    }
}
