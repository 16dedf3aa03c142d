//! Parses files of SQL queries, and lists the tables that they read. `--postgres` prints the syntax trees of that dialect.
//!
//! ```text
//! cargo run --example sql -- [--ast | --postgres] examples/sql/sample.sql
//! ```

#[path = "../files/mod.rs"]
mod files;
mod grammar;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::env;
use std::path::Path;
use std::process::ExitCode;

use grammar::postgres::Postgres;
use grammar::{Script, Sql, SqlVisit, Table};

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let report = match arguments.next_if(|first| first == "--ast" || first == "--postgres") {
        Some(flag) if flag == "--ast" => syntax_tree,
        Some(_) => postgres_tree,
        None => summary,
    };
    files::check_all("sql [--ast | --postgres]", arguments, report)
}

fn parse<'src>(path: &Path, text: &'src str) -> Result<Script<'src>, String> {
    Sql::script().parse(text).map_err(|error| error.render(text).path(path.display()).to_string())
}

fn summary(path: &Path, text: &str) -> Result<String, String> {
    let script = parse(path, text)?;
    let mut tables = TableNames::default();
    tables.visit_script(&script);
    Ok(format!("ok, queries: {}, tables: {}", script.queries.len(), Vec::from_iter(tables.0).join(" ")))
}

fn syntax_tree(path: &Path, text: &str) -> Result<String, String> {
    let lines: String = parse(path, text)?.queries.iter().map(|query| format!("\n{query:?}")).collect();
    Ok(format!("ok{lines}"))
}

fn postgres_tree(path: &Path, text: &str) -> Result<String, String> {
    let script = Postgres::script().parse(text).map_err(|error| error.render(text).path(path.display()).to_string())?;
    let lines: String = script.queries.iter().map(|query| format!("\n{query:?}")).collect();
    Ok(format!("ok{lines}"))
}

#[derive(Default)]

struct TableNames<'src>(BTreeSet<&'src str>);

impl<'src> SqlVisit<'src> for TableNames<'src> {
    fn visit_table(&mut self, table: &Table<'src>) {
        match table {
            Table::Named { name, .. } => _ = self.0.insert(name),
            Table::Derived { .. } => table.walk(self),
        }
    }
}
