//! `lr table`: a grammar's sets, and the tables of one method, as text, JSON or Graphviz.

mod ll1;
mod lr;
mod operator;

use clap::{ArgMatches, Command};
use lr_core::internal::workbench::useful_productions;
use lr_core::{Analysis, Grammar, ProductionId, RuleId, TerminalId};
use serde_json::{Value, json};

use crate::load;
use crate::load::loaded::Loaded;
use crate::method::{self, Method, Tables};
use crate::notation::{Names, number};
use crate::options::{flag, json_flag};
use crate::output::{Console, Printer, Style, with_progress};
use crate::status::{Failed, Status};

const AFTER_HELP: &str = "\
Examples:
  lr table parse.y                     FIRST, FOLLOW, item sets, ACTION and GOTO under the grammar's own algorithm
  lr table parse.y --method lr2        The same for canonical LR(2)
  lr table parse.y --method ll1        The predictive table, with its synchronising entries
  lr table parse.y --method operator   LEADING, TRAILING, the relations, and the functions f and g
  lr table parse.y --dot | dot -Tsvg   The automaton as a picture

Exit status:
  0  The table has no conflicts, or exactly those that the grammar declares
  1  It has others, or the method needs an operator grammar and this is none
  2  A bad call, a grammar that cannot be used, or a table that is too large";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Text,
    Json,
    Dot,
}

pub fn command() -> Command {
    Command::new("table")
        .about("Show a grammar's sets, states and tables")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(method::option())
        .arg(json_flag())
        .arg(flag("dot", "Print a graph for Graphviz").conflicts_with("json"))
        .args(load::parser_options())
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let format = match (arguments.get_flag("json"), arguments.get_flag("dot")) {
        (true, _) => Format::Json,
        (_, true) => Format::Dot,
        _ => Format::Text,
    };
    let loaded = Loaded::new("`lr table`", arguments, console)?;
    let method = Method::chosen(arguments, &loaded);
    method.with_tables(&loaded, console, |grammar, tables| {
        let names = loaded.names.with_copies(grammar);
        let (basics, mut printer) = (Basics::new(grammar, &names, method), Printer::new());
        let is_as_declared = match tables {
            Tables::Lr(table) => {
                let states = with_progress("listing the items", || table.item_sets()).map_err(|_| {
                    let (title, count) = (method.title(), table.state_count());
                    loaded.fail(
                        format!("the {count} states of {title} are too large to show\nuse `ielr` or `lalr`"),
                        console,
                    )
                })?;
                lr::View { basics: &basics, table, states }.print(&mut printer, format);
                table.conflict_counts() == loaded.declared_conflicts() && !loaded.note_ambiguous_fork(console)
            }
            Tables::TopDown(table) => ll1::print(&mut printer, format, &basics, table) == 0,
            Tables::Operator(table) => operator::print(&mut printer, format, &basics, table) == 0,
        };
        printer.finish(console).map(|()| if is_as_declared { Status::Success } else { Status::Rejected })
    })
}

/// What is shown for every method.
struct Basics<'a> {
    grammar: &'a Grammar,
    names: &'a Names,
    method: Method,
    analysis: Analysis,
    /// By rule.
    useful: Vec<Vec<ProductionId>>,
}

impl<'a> Basics<'a> {
    fn new(grammar: &'a Grammar, names: &'a Names, method: Method) -> Self {
        Self { grammar, names, method, analysis: Analysis::new(grammar), useful: useful_productions(grammar) }
    }

    /// Those that take part in some sentence.
    fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.grammar.rules().filter(|rule| !self.useful[rule.index()].is_empty())
    }

    /// Those, but for the copies that restrictions need.
    fn original_rules(&self) -> impl Iterator<Item = RuleId> {
        self.rules().filter(|&rule| self.grammar.original_rule(rule) == rule)
    }

    /// With the end of input last.
    fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        self.grammar.terminals().skip(1).chain([TerminalId::END])
    }

    /// The heading of a grid with a column for each terminal.
    fn terminal_headings(&self) -> Vec<String> {
        [""].into_iter().chain(self.names.set(self.terminals())).map(str::to_owned).collect()
    }

    fn print(&self, printer: &mut Printer) {
        let (grammar, names) = (self.grammar, self.names);
        printer.heading("Productions");
        let productions =
            grammar.productions().map(|one| vec![number(one).to_string(), names.production(grammar, one)]);
        printer.grid_with_right(&productions.collect::<Vec<_>>(), Some(0));
        if self.rules().count() > self.original_rules().count() {
            printer.line("  A rule with # is a copy, by which the parser remembers that a phrase began with a token that `!` names");
        }
        printer.heading(if grammar.has_restrictions() { "Sets, without regard to `!`" } else { "Sets" });
        let mut rows = vec![["", "Nullable", "FIRST", "FOLLOW"].map(str::to_owned).to_vec()];
        rows.extend(self.original_rules().map(|rule| {
            let nullable = if self.analysis.is_nullable(rule) { "yes" } else { "no" };
            let [first, follow] =
                [self.analysis.first(rule), self.analysis.follow(rule)].map(|set| names.set(set.iter()));
            vec![names.rule(rule).to_owned(), nullable.to_owned(), first.join(" "), follow.join(" ")]
        }));
        printer.grid(&rows);
    }

    /// The last line of the text.
    fn conclude(&self, printer: &mut Printer, has_conflicts: bool, figures: &str) {
        let style = if has_conflicts { Style::Bad } else { Style::Good };
        printer.paragraph(style, &format!("Under {}: {figures}", self.method.title()));
    }

    fn json(&self) -> Value {
        let (grammar, names) = (self.grammar, self.names);
        let productions = grammar.productions().map(|production| {
            let symbols: Value = grammar.symbols(production).iter().map(|&symbol| names.symbol(symbol)).collect();
            let mut object = json!({ "number": number(production), "rule": names.rule(grammar.rule_of(production)), "symbols": symbols });
            let restrictions = grammar.restrictions(production).iter().map(|own| {
                json!({ "position": own.position, "terminals": names.set(own.terminals.iter().copied()), "line_break": own.line_break })
            });
            if restrictions.len() > 0 {
                object["restrictions"] = restrictions.collect();
            }
            object
        });
        let rules = self.original_rules().map(|rule| {
            json!({
                "name": names.rule(rule),
                "nullable": self.analysis.is_nullable(rule),
                "first": names.set(self.analysis.first(rule).iter()),
                "follow": names.set(self.analysis.follow(rule).iter()),
            })
        });
        json!({
            "method": self.method.keyword(),
            "terminals": names.set(self.terminals()),
            "productions": productions.collect::<Value>(),
            "rules": rules.collect::<Value>(),
        })
    }
}
