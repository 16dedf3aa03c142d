//! `lr report`: one HTML page that needs no other file and no network.
//!
//! The page holds the grammar and its table as JSON (`data`), and its pictures as inert templates (`railroads`,
//! `automaton`). The script in `assets` draws only the view that is open, so a large grammar opens as quickly as a small.

mod automaton;
mod data;
mod railroads;

use std::fs;
use std::path::PathBuf;

use clap::{Arg, ArgMatches, Command, value_parser};
use lr_core::internal::workbench::{ClassicTable, ConflictCounts, Input, Outcome, parse_lr};
use lr_core::{Algorithm, Interpreter, RuleId};
use railroad::svg::encode_minimal;

use crate::load::input::{self, Tokens};
use crate::load::loaded::{Built, Language, Loaded};
use crate::notation::Names;
use crate::output::{Console, with_progress};
use crate::status::{Failed, Status};
use crate::{algorithms, load};

const STYLE: &str = include_str!("assets/page.css");
const FRAME: &str = include_str!("assets/frame.html");
const SCRIPTS: [&str; 8] = [
    include_str!("assets/model.js"),
    include_str!("assets/forks.js"),
    include_str!("assets/elements.js"),
    include_str!("assets/trees.js"),
    include_str!("assets/symbols.js"),
    include_str!("assets/states.js"),
    include_str!("assets/parse.js"),
    include_str!("assets/navigation.js"),
];

const AFTER_HELP: &str = "\
Examples:
  lr report parse.y -o parse.html                     Rules, sets, states, tables and conflicts
  lr report src/parser.rs --input '1 + 2' > out.html  With a parse to step through
  lr report parse.y --algorithm slr -o slr.html       The automaton of another construction

Exit status:
  0  The page was written
  1  So it was, but the input is rejected, or the conflicts are not those that the grammar declares
  2  A bad call, or a grammar that cannot be read, has mistakes or passes a limit";

/// What a page is about.
struct Subject<'a> {
    loaded: &'a Loaded,
    built: &'a Built<'a>,
    names: Names,
    algorithm: Algorithm,
    start: RuleId,
    input: Option<&'a Tokens>,
}

pub fn command() -> Command {
    Command::new("report")
        .about("Write an HTML page with a grammar's diagrams, states, tables and conflicts")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(
            Arg::new("output")
                .short('o')
                .long("output")
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf))
                .help("Write the page to this file, not to standard output"),
        )
        .arg(
            Arg::new("input")
                .long("input")
                .value_name("INPUT")
                .allow_hyphen_values(true)
                .help("What to step through: text if the grammar has patterns, or else token names"),
        )
        .arg(input::tokens_flag().requires("input"))
        .arg(algorithms::option())
        .arg(load::start_option())
        .args(load::parser_options())
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let loaded = Loaded::new("`lr report`", arguments, console)?;
    let output = arguments.get_one::<PathBuf>("output").filter(|path| path.as_os_str() != "-");
    let real_output = output.and_then(|path| fs::canonicalize(path).ok());
    if real_output.is_some() && real_output == fs::canonicalize(load::path(arguments)).ok() {
        return Err(loaded.fail("the page would overwrite the grammar\nname another file after `-o`", console));
    }
    let start = loaded.start(arguments, console)?;
    let read = |text: &String| input::read(&loaded, start, text, arguments.get_flag("tokens"));
    let tokens = match arguments.get_one("input").map(read).transpose() {
        Ok(tokens) => tokens,
        Err(unreadable) => return unreadable.report(console),
    };
    let algorithm = arguments.get_one("algorithm").copied().unwrap_or(loaded.algorithm());
    let built = loaded.build(algorithm, console)?;
    tokens.iter().for_each(|tokens| tokens.note_guesses(console));
    let names = loaded.names.with_copies(&built.grammar);
    let subject = Subject { loaded: &loaded, built: &built, names, algorithm, start, input: tokens.as_ref() };
    let page = with_progress("making the page", || subject.page());
    match output {
        Some(path) => {
            fs::write(path, page).map_err(|cause| console.fail(format!("cannot write {}: {cause}", path.display())))?;
        }
        None => console.print(&page)?,
    }

    let mut status = Status::Success;
    let conflicts = ConflictCounts::of(&built.table);
    if conflicts != loaded.declared_conflicts() {
        console.note(&format!("the grammar has {conflicts}, which is not what it declares"));
        status = Status::Rejected;
    }
    if loaded.note_ambiguous_fork(console) {
        status = Status::Rejected;
    }
    if let Some(objection) = tokens.as_ref().and_then(|tokens| subject.objection(tokens)) {
        console.note(objection);
        status = Status::Rejected;
    }
    Ok(status)
}

impl Subject<'_> {
    /// Why the parser does not accept the input, if it does not.
    fn objection(&self, tokens: &Tokens) -> Option<&'static str> {
        const REJECTED: &str = "the parser rejects the input; the page steps up to the error";
        let (grammar, table, input) = (&*self.built.grammar, &*self.built.table, tokens.terminals());
        if table.forks().is_empty() && tokens.line_breaks.is_empty() {
            return Interpreter::new(grammar, table).parse(self.start, &input).err().map(|_| REJECTED);
        }
        let input = Input { terminals: &input, line_breaks: &tokens.line_breaks };
        match parse_lr(&ClassicTable { grammar, table, algorithm: self.algorithm }, self.start, input, &mut |_| {}) {
            Outcome::Accepted(_) => None,
            Outcome::Rejected(_) => Some(REJECTED),
            Outcome::Ambiguous(..) => Some("the input is ambiguous; the page steps up to the fork"),
            Outcome::TooLong => Some("the parse takes too many steps to be judged"),
        }
    }

    fn title(&self) -> String {
        match &self.loaded.language {
            Language::Rust(compiled) => compiled.model.header.name.to_string(),
            Language::Yacc(_) => self.loaded.source.name().rsplit(['/', '\\']).next().unwrap_or_default().to_owned(),
        }
    }

    /// Whether the rule stands for a repeat, an option or a group.
    fn is_helper(&self, rule: RuleId) -> bool {
        matches!(&self.loaded.language, Language::Rust(compiled) if compiled.model.rules[rule.index()].is_helper)
    }

    fn page(&self) -> String {
        let title = self.title();
        // Inside a script only `<` can start anything, and in JSON it occurs only in strings.
        let data = data::json(self).to_string().replace('<', "\\u003c");
        let mut templates = String::new();
        let mut add = |id: &str, svg: &str| templates += &format!("<template id=\"{id}\">{svg}</template>\n");
        for rule in self.loaded.written().rules() {
            add(&format!("diagram-{}", rule.index()), &railroads::svg(self, rule));
        }
        if let Some(svg) = automaton::svg(self) {
            add("automaton", &svg);
        }
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" \
             content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
             <title>{} · lr report</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{FRAME}{templates}\
             <script type=\"application/json\" id=\"data\">{data}</script>\n\
             <script>\n\"use strict\";\n{}</script>\n</body>\n</html>\n",
            encode_minimal(&title),
            SCRIPTS.concat()
        )
    }
}
