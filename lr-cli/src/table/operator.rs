//! LEADING and TRAILING, the operator-precedence relations, and the precedence functions.

use lr_core::TerminalId;
use lr_core::internal::workbench::{FunctionNode, Functions, Link, OperatorTable, Relation};
use serde_json::{Value, json};

use super::{Basics, Format};
use crate::graphviz::Digraph;
use crate::notation::{Names, sign};
use crate::output::Printer;
use crate::text::counted;

/// Relations between more terminals are shown as lists.
const MAX_COLUMNS: usize = 30;

/// Returns the number of pairs with several relations.
pub(super) fn print(printer: &mut Printer, format: Format, basics: &Basics, table: &OperatorTable) -> usize {
    let conflicts = table.pairs().filter(|(_, relations)| relations.len() > 1).count();
    match format {
        Format::Text => {
            text(printer, basics, table);
            let figures =
                format!("{}, {}", counted(table.pairs().count(), "related pair"), counted(conflicts, "conflict"));
            basics.conclude(printer, conflicts > 0, &figures);
        }
        Format::Json => as_json(printer, basics, table, conflicts),
        Format::Dot => printer.line(&graph(basics, table)),
    }
    conflicts
}

fn text(printer: &mut Printer, basics: &Basics, table: &OperatorTable) {
    let names = basics.names;
    basics.print(printer);
    printer.heading("Outermost terminals");
    let mut rows = vec![["", "LEADING", "TRAILING"].map(str::to_owned).to_vec()];
    rows.extend(basics.rules().map(|rule| {
        let [leading, trailing] =
            [table.leading(rule), table.trailing(rule)].map(|set| names.set(set.iter()).join(" "));
        vec![names.rule(rule).to_owned(), leading, trailing]
    }));
    printer.grid(&rows);

    printer.heading("Relations");
    printer.grid(&if basics.grammar.terminal_count() <= MAX_COLUMNS {
        grid(basics, table)
    } else {
        lists(basics, table)
    });

    printer.heading("Precedence functions");
    match table.functions() {
        Ok(Functions { f, g }) => {
            let mut rows = vec![["", "f", "g"].map(str::to_owned).to_vec()];
            rows.extend(basics.terminals().map(|one| {
                vec![names.terminal(one).to_owned(), f[one.index()].to_string(), g[one.index()].to_string()]
            }));
            printer.grid(&rows);
        }
        Err(cycle) => {
            let steps = cycle.iter().map(|link| format!(" {} {}", comparison(link), value(names, link.to)));
            printer.line(&format!(
                "  There are none, since {}{}",
                value(names, cycle[0].from),
                steps.collect::<String>()
            ));
        }
    }
}

fn grid(basics: &Basics, table: &OperatorTable) -> Vec<Vec<String>> {
    let row = |left: TerminalId| {
        let cells = basics.terminals().map(|right| table.relations(left, right).into_iter().map(sign).collect());
        [basics.names.terminal(left).to_owned()].into_iter().chain(cells).collect()
    };
    [basics.terminal_headings()].into_iter().chain(basics.terminals().map(row)).collect()
}

fn lists(basics: &Basics, table: &OperatorTable) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for left in basics.terminals() {
        for relation in Relation::ALL {
            let rights = basics
                .names
                .terminals(basics.terminals().filter(|&right| table.relations(left, right).contains(&relation)));
            if !rights.is_empty() {
                rows.push(vec![basics.names.terminal(left).to_owned(), sign(relation).to_owned(), rights]);
            }
        }
    }
    rows
}

fn as_json(printer: &mut Printer, basics: &Basics, table: &OperatorTable, conflicts: usize) {
    let (names, mut fields) = (basics.names, basics.json());
    for (place, rule) in basics.rules().enumerate() {
        fields["rules"][place]["leading"] = json!(names.set(table.leading(rule).iter()));
        fields["rules"][place]["trailing"] = json!(names.set(table.trailing(rule).iter()));
    }
    let by_name = |values: &[usize]| -> Value {
        basics.terminals().map(|terminal| (names.terminal(terminal), values[terminal.index()])).collect()
    };
    let functions = table.functions();
    fields["conflicts"] = json!(conflicts);
    fields["functions"] =
        functions.as_ref().ok().map(|found| json!({ "f": by_name(&found.f), "g": by_name(&found.g) })).into();
    fields["cycle"] =
        functions.err().map(|cycle| cycle.iter().map(|link| value(names, link.from)).collect::<Value>()).into();
    let pairs = table.pairs().map(|([left, right], relations)| {
        let signs = relations.iter().map(|relation| match relation {
            Relation::Yields => "<",
            Relation::Equals => "=",
            Relation::Takes => ">",
        });
        json!({ "left": names.terminal(left), "right": names.terminal(right), "relations": signs.collect::<Value>() })
    });
    printer.json(&fields, "pairs", pairs);
}

/// The graph whose longest paths are the functions. A cycle that rules them out is red.
fn graph(basics: &Basics, table: &OperatorTable) -> String {
    let (mut graph, functions) = (Digraph::new(), table.functions());
    for node in basics.terminals().flat_map(|terminal| [FunctionNode::F(terminal), FunctionNode::G(terminal)]) {
        let name = value(basics.names, node);
        let (label, is_marked) = match (&functions, node) {
            (Ok(found), FunctionNode::F(terminal)) => (format!("{name} = {}", found.f[terminal.index()]), false),
            (Ok(found), FunctionNode::G(terminal)) => (format!("{name} = {}", found.g[terminal.index()]), false),
            (Err(cycle), _) => (name, cycle.iter().any(|link| link.from == node)),
        };
        graph.node(node.index(), &[label], is_marked);
    }
    table.links().iter().for_each(|link| graph.edge(link.from.index(), link.to.index(), comparison(link)));
    graph.finish()
}

fn value(names: &Names, node: FunctionNode) -> String {
    match node {
        FunctionNode::F(terminal) => format!("f({})", names.terminal(terminal)),
        FunctionNode::G(terminal) => format!("g({})", names.terminal(terminal)),
    }
}

fn comparison(link: &Link) -> &'static str {
    if link.is_greater { ">" } else { "=" }
}
