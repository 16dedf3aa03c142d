//! Fills templates with the variables of the environment. One that is not set is empty.
//!
//! ```text
//! NAME=Ada cargo run --example template -- examples/template/sample.txt
//! ```
//!
//! A faulty template gets all its errors at once.

#[path = "../files/mod.rs"]
mod files;
mod grammar;
#[cfg(test)]
mod tests;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use grammar::{Expr, Filter, Part, Templates};

type Variables<'a> = &'a dyn Fn(&str) -> String;

fn main() -> ExitCode {
    files::check_all("template", env::args_os().skip(1), |path, text| {
        let from_environment = |name: &str| env::var_os(name).unwrap_or_default().to_string_lossy().into_owned();
        expand(path, text, &from_environment).map(|filled| format!("ok\n{filled}"))
    })
}

fn expand(path: &Path, text: &str, variables: Variables<'_>) -> Result<String, String> {
    let recovered = Templates::template().recover(text);
    let errors: Vec<String> = recovered.render(text).map(|error| error.path(path.display()).to_string()).collect();
    match &recovered.value {
        Some(parts) if errors.is_empty() => Ok(fill(parts, variables)),
        _ => Err(errors.join("\n")),
    }
}

fn fill(parts: &[Part<'_>], variables: Variables<'_>) -> String {
    let mut filled = String::new();
    for part in parts {
        match part {
            Part::Text(text) => filled += text,
            Part::LineBreak => filled.push('\n'),
            Part::Value(expr) => filled += &evaluate(expr, variables),
        }
    }
    filled
}

fn evaluate(expr: &Expr<'_>, variables: Variables<'_>) -> String {
    let value_of = |expr| evaluate(expr, variables);
    match expr {
        Expr::Variable(name) => variables(name),
        Expr::String(parts) => fill(parts, variables),
        Expr::Join { left, right } => value_of(left) + &value_of(right),
        Expr::Either { value, fallback } => {
            let text = value_of(value);
            if text.is_empty() { value_of(fallback) } else { text }
        }
        Expr::Filtered { value, filter: Filter::Upper } => value_of(value).to_uppercase(),
        Expr::Filtered { value, filter: Filter::Lower } => value_of(value).to_lowercase(),
        Expr::Filtered { value, filter: Filter::Trim } => value_of(value).trim().to_owned(),
    }
}
