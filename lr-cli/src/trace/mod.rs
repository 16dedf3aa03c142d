//! `lr trace`: a real parse by one method, step by step, and then its tree and derivations.

mod correction;
mod steps;

use clap::{Arg, ArgMatches, Command};
use lr_core::internal::workbench::{
    Input, Ll1Violation, MAX_PARSE_STEPS, Outcome, ParseTree, Side, other_tree, parse_lr,
};
use lr_core::{Grammar, ProductionId, RuleId, TerminalId};

use crate::load;
use crate::load::input::{self, Token, Tokens};
use crate::load::loaded::Loaded;
use crate::method::{self, Method, Tables};
use crate::notation::{Names, number};
use crate::options::flag;
use crate::output::{Console, Printer, Style};
use crate::status::{Failed, Status};
use crate::{trees, violations};

const AFTER_HELP: &str = "\
Examples:
  lr trace calc.rs '1 + 2 * 3'                  Shifts and reductions under the grammar's own algorithm
  lr trace expr.y 'id * id + id' --method slr   Token names, for a grammar without patterns
  lr trace expr.y ') id' --method ll1           A predictive parse, with panic-mode recovery
  lr trace expr.y 'id + id' --method descent    Recursive descent, as nested calls
  lr trace expr.y '( id + * id' --correct       The fewest edits that make it valid, and the parse of that

Exit status:
  0  The input is accepted as it is
  1  It is rejected, is ambiguous at a fork, or the method cannot run on this grammar
  2  A bad call, a grammar that cannot be used, or a limit is passed";

pub fn command() -> Command {
    let input = Arg::new("INPUT").required(true).allow_hyphen_values(true);
    Command::new("trace")
        .about("Parse an input step by step")
        .after_help(AFTER_HELP)
        .arg(load::file_argument())
        .arg(input.help("Text if the grammar has patterns, and otherwise token names with spaces between"))
        .arg(method::option())
        .arg(flag("correct", "First make the input valid, with the fewest insertions, deletions and replacements"))
        .arg(input::tokens_flag())
        .arg(load::start_option())
        .args(load::parser_options())
}

/// A parser, with what it takes to print its work.
struct Tracer<'a> {
    method: Method,
    tables: Tables<'a>,
    grammar: &'a Grammar,
    names: &'a Names,
    start: RuleId,
}

pub fn run(arguments: &ArgMatches, console: &Console) -> Result<Status, Failed> {
    let loaded = Loaded::new("`lr trace`", arguments, console)?;
    let (method, start) = (Method::chosen(arguments, &loaded), loaded.start(arguments, console)?);
    let text: &String = arguments.get_one("INPUT").expect("clap requires INPUT");
    let mut tokens = match input::read(&loaded, start, text, arguments.get_flag("tokens")) {
        Ok(tokens) => tokens,
        Err(unreadable) => return unreadable.report(console),
    };
    tokens.note_guesses(console);
    method.with_tables(&loaded, console, |grammar, tables| {
        let tracer = Tracer { method, tables, grammar, names: &loaded.names.with_copies(grammar), start };
        if let Tables::TopDown(table) = tables
            && let Some(cycle) = table.left_recursion()
        {
            let reason = violations::ll1(&Ll1Violation::LeftRecursion(cycle), grammar, &loaded.names);
            loaded.fail(
                format!("a top-down parser would never end\n{reason}\n`lr rewrite` removes left recursion"),
                console,
            );
            return Ok(Status::Rejected);
        }
        tracer.caveat().inspect(|caveat| console.note(caveat));
        let (mut printer, mut status) = (Printer::new(), Status::Success);
        if arguments.get_flag("correct") {
            let (terminals, line_breaks) = (tokens.terminals(), &tokens.line_breaks);
            let is_valid = matches!(tracer.outcome(Input { terminals: &terminals, line_breaks }), Outcome::Accepted(_));
            if !is_valid && (!line_breaks.is_empty() || !grammar.implied().is_empty()) {
                console.note("`--correct` puts the input on one line, and counts an implied token like any other");
            }
            let corrected =
                correction::find(&tracer, &terminals, loaded.error_terminal()).map_err(|why| console.fail(why))?;
            status = if is_valid { Status::Success } else { Status::Rejected };
            let all = correction::apply(&mut printer, &tracer, &corrected, &tokens);
            tokens = Tokens { all, ..Tokens::default() };
        }
        let parsed = tracer.print(&mut printer, &tokens).map_err(|why| console.fail(why))?;
        printer.finish(console).map(|()| status.max(parsed))
    })
}

impl Tracer<'_> {
    /// What the parser does about the table's conflicts, if it has any.
    fn caveat(&self) -> Option<String> {
        let (grammar, names) = (self.grammar, self.names);
        match self.tables {
            Tables::Lr(table) => {
                let (title, counts) = (self.method.title(), Some(table.conflict_counts()).filter(|it| it.any())?);
                Some(format!("the {title} table has {counts}; a shift wins, or else the earlier production"))
            }
            Tables::TopDown(table) => {
                let remedy = if self.method == Method::Descent { "backtracks" } else { "takes the first" };
                Some(format!("{}; the parser {remedy}", violations::ll1(&table.violation()?, grammar, names)))
            }
            Tables::Operator(table) => {
                Some(format!("{}; the parser shifts", violations::operator(&table.conflict()?, grammar, names)))
            }
        }
    }

    /// As in "token 3, ')'".
    fn place(&self, input: &[TerminalId], position: usize) -> String {
        let token = |&terminal| format!("token {}, {}", position + 1, self.names.terminal(terminal));
        input.get(position).map_or("the end".to_owned(), token)
    }

    /// Parses without showing anything.
    fn outcome(&self, lines @ Input { terminals: input, .. }: Input) -> Outcome {
        match self.tables {
            Tables::Lr(table) => parse_lr(table, self.start, lines, &mut |_| {}),
            Tables::TopDown(table) if self.method == Method::Descent => table.descend(self.start, input, &mut |_| {}),
            Tables::TopDown(table) => table.parse(self.start, input, &mut |_| {}),
            Tables::Operator(table) => table.parse(self.start, input, &mut |_| {}),
        }
    }

    /// The error is a whole message.
    fn print(&self, printer: &mut Printer, tokens: &Tokens) -> Result<Status, String> {
        let terminals = tokens.terminals();
        let (input, tokens) = (Input { terminals: &terminals, line_breaks: &tokens.line_breaks }, &tokens.all[..]);
        let tree = match self.outcome(input) {
            Outcome::Accepted(tree) => Some(tree),
            Outcome::Rejected(_) => None,
            Outcome::Ambiguous(position, readings) => {
                printer.heading("Steps");
                steps::print(printer, self, input);
                let place = self.place(&terminals, position);
                printer.paragraph(Style::Bad, &format!("Ambiguous: two choices succeed at the fork before {place}"));
                for (tree, title) in readings.iter().zip(["The tree of these steps", "The tree of the other choice"]) {
                    printer.heading(title);
                    trees::draw(printer, tree, self.grammar, self.names, tokens);
                }
                return Ok(Status::Rejected);
            }
            Outcome::TooLong => {
                let cause =
                    if self.caveat().is_some() { ", or another method: conflicts can make a parser loop" } else { "" };
                return Err(format!("the parse takes more than {MAX_PARSE_STEPS} steps\ngive a shorter input{cause}"));
            }
        };
        printer.heading("Steps");
        steps::print(printer, self, input);
        match &tree {
            Some(tree) => {
                printer.paragraph(Style::Good, "Accepted");
                self.print_tree(printer, tree, tokens);
            }
            None => printer.paragraph(Style::Bad, "Rejected"),
        }
        if let Tables::Lr(table) = self.tables
            && let Some(other) = other_tree(table, self.start, input, tree.as_ref())
        {
            printer.heading(match tree {
                Some(_) => "The input is ambiguous: another choice in a conflict gives this tree",
                None => "The grammar does derive the input: another choice in a conflict gives this tree",
            });
            trees::draw(printer, &other, self.grammar, self.names, tokens);
        }
        Ok(if tree.is_some() { Status::Success } else { Status::Rejected })
    }

    fn print_tree(&self, printer: &mut Printer, tree: &ParseTree, tokens: &[Token]) {
        let numbers = |parse: &[ProductionId]| -> String {
            parse.iter().map(|&production| format!(" {}", number(production))).collect()
        };
        printer.heading("Parse tree");
        trees::draw(printer, tree, self.grammar, self.names, tokens);
        printer.heading("Leftmost derivation");
        trees::derive(printer, tree, Side::Leftmost, self.grammar, self.names);
        printer.line(&format!("  Left parse:{}", numbers(tree.left_parse())));
        printer.heading("Rightmost derivation");
        trees::derive(printer, tree, Side::Rightmost, self.grammar, self.names);
        printer.line(&format!("  Right parse:{}", numbers(&tree.right_parse(self.grammar))));
    }
}
