//! Parses JSON files (RFC 8259) into trees, and reports those that are not valid.
//!
//! ```text
//! cargo run --example json -- FILE…
//! ```

#[path = "../files/mod.rs"]
mod files;
mod grammar;
mod strings;
#[cfg(test)]
mod tests;
mod tree;

use std::path::Path;
use std::process::ExitCode;

use grammar::Json;
use tree::Value;

fn main() -> ExitCode {
    files::check_all("json", std::env::args_os().skip(1), check)
}

fn check(path: &Path, text: &str) -> Result<String, String> {
    match Json::value().parse(text) {
        Ok(value) => Ok(format!("ok, values: {}", count_values(&value))),
        Err(error) => Err(error.render(text).path(path.display()).to_string()),
    }
}

fn count_values(value: &Value<'_>) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(count_values).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| count_values(value)).sum(),
        _ => 0,
    }
}
