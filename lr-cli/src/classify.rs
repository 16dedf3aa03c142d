//! `lr classify`: which classes a grammar is in, each with its size or the first reason why not.

use clap::{ArgMatches, Command};
use lr_core::internal::workbench::{Ambiguity, Classes, Side, Verdict};
use serde_json::{Value, json};

use crate::load;
use crate::load::loaded::Loaded;
use crate::notation::Names;
use crate::output::{Console, Printer, Style, with_progress};
use crate::status::{Failed, Status};
use crate::text::counted;
use crate::{options, trees, violations};

const AFTER_HELP: &str = "\
Examples:
  lr classify parse.y               LL(1), operator precedence, LR(0), SLR(1), LALR(1), LR(1) and LR(2)
  lr classify src/parser.rs --json  The same, for a script

Precedence declarations and preferences are ignored. A class whose table is too large to build is \"unknown\",
unless another class decides it.

Exit status: 0 whatever the classes are, 2 for a bad call or a grammar that cannot be used.";

/// The length of the longest title, "Operator precedence".
const TITLE_WIDTH: usize = 19;

pub fn command() -> Command {
    Command::new("classify")
        .about("Tell which classes a grammar is in, and why not")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(options::json_flag())
        .args(load::parser_options())
}

/// The verdict on one class, in words.
struct Finding {
    key: &'static str,
    title: &'static str,
    /// What its size counts.
    unit: &'static str,
    verdict: Verdict<String>,
}

impl Finding {
    fn new<Violation>(
        key: &'static str,
        title: &'static str,
        unit: &'static str,
        verdict: &Verdict<Violation>,
        explain: impl Fn(&Violation) -> String,
    ) -> Self {
        let verdict = match verdict {
            Verdict::Yes(size) => Verdict::Yes(*size),
            Verdict::No(violation) => Verdict::No(explain(violation)),
            Verdict::Unknown => Verdict::Unknown,
        };
        Self { key, title, unit, verdict }
    }

    /// `obstacle` is why the class has no table, if it has none.
    fn print(&self, printer: &mut Printer, obstacle: &str) {
        let (answer, detail) = match &self.verdict {
            Verdict::Yes(Some(size)) => (printer.styled(Style::Good, "yes    "), counted(*size, self.unit)),
            Verdict::Yes(None) => (printer.styled(Style::Good, "yes    "), format!("but {obstacle}")),
            Verdict::No(reason) => (printer.styled(Style::Bad, "no     "), reason.clone()),
            Verdict::Unknown => ("unknown".to_owned(), obstacle.to_owned()),
        };
        printer.line(&format!("{:TITLE_WIDTH$}  {answer}  {detail}", self.title));
    }
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let loaded = Loaded::new("`lr classify`", arguments, console)?;
    let written = loaded.written();
    let classes = with_progress("building the table of each class", || Classes::new(written, loaded.error_terminal()));
    let (expanded, names) = (&classes.expanded, &loaded.names.with_copies(&classes.expanded));
    let lr =
        |key, title, verdict| Finding::new(key, title, "state", verdict, |why| violations::lr(why, expanded, names));
    let findings = [
        Finding::new("ll1", "LL(1)", "filled cell", &classes.ll1, |why| violations::ll1(why, written, names)),
        Finding::new("operator_precedence", "Operator precedence", "relation", &classes.operator_precedence, |why| {
            violations::operator(why, expanded, names)
        }),
        lr("lr0", "LR(0)", &classes.lr0),
        lr("slr", "SLR(1)", &classes.slr),
        lr("lalr", "LALR(1)", &classes.lalr),
        lr("lr1", "LR(1)", &classes.lr1),
        lr("lr2", "LR(2)", &classes.lr2),
    ];

    let mut printer = Printer::new();
    if arguments.get_flag("json") {
        printer.line(&format!("{:#}", as_json(&findings, &classes, names)));
    } else {
        for finding in &findings {
            let is_barred = written.has_restrictions() && ["ll1", "operator_precedence", "lr2"].contains(&finding.key);
            let obstacle = if is_barred { "its table cannot honour `!`" } else { "the table is too large to build" };
            finding.print(&mut printer, obstacle);
        }
        if let Some(Ambiguity { sentence, trees }) = &classes.ambiguity {
            let sentence =
                if sentence.is_empty() { "ε".to_owned() } else { names.terminals(sentence.iter().copied()) };
            printer.paragraph(Style::Bad, &format!("Ambiguous: {sentence}"));
            for (tree, title) in trees.iter().zip(["One leftmost derivation", "Another"]) {
                printer.heading(title);
                trees::derive(&mut printer, tree, Side::Leftmost, expanded, names);
            }
        }
    }
    printer.finish(console).map(|()| Status::Success)
}

fn as_json(findings: &[Finding], classes: &Classes, names: &Names) -> Value {
    let ambiguity = classes.ambiguity.as_ref().map(|Ambiguity { sentence, trees }| {
        let derivations = trees.iter().map(|tree| {
            tree.left_parse().iter().map(|&production| names.production(&classes.expanded, production)).collect()
        });
        json!({
            "sentence": sentence.iter().map(|&terminal| names.terminal(terminal)).collect::<Value>(),
            "derivations": derivations.collect::<Vec<Value>>(),
        })
    });
    let mut object = json!({ "ambiguity": ambiguity, "reasons": {}, "sizes": {} });
    for Finding { key, verdict, .. } in findings {
        object[key] = json!(verdict.holds());
        match verdict {
            Verdict::Yes(size) => object["sizes"][key] = json!(size),
            Verdict::No(reason) => object["reasons"][key] = json!(reason),
            Verdict::Unknown => {}
        }
    }
    object
}
