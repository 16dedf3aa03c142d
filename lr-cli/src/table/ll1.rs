//! The predictive table.

use std::collections::BTreeMap;

use lr_core::internal::workbench::{Ll1Size, Ll1Table, Prediction};
use lr_core::{ProductionId, RuleId, TerminalId};
use serde_json::json;

use super::{Basics, Format};
use crate::graphviz::Digraph;
use crate::notation::number;
use crate::output::Printer;
use crate::text::counted;
use crate::violations;

/// A table with more terminals is shown as lists.
const MAX_COLUMNS: usize = 10;

/// Returns the number of cells with a conflict.
pub(super) fn print(printer: &mut Printer, format: Format, basics: &Basics, table: &Ll1Table) -> usize {
    let (Basics { grammar, names, .. }, Ll1Size { filled_cells, conflicts }) = (basics, table.size());
    match format {
        Format::Text => {
            basics.print(printer);
            printer.heading("Predictive table");
            printer.grid(&if grammar.terminal_count() <= MAX_COLUMNS {
                grid(basics, table)
            } else {
                lists(basics, table)
            });
            let reason =
                table.violation().map(|violation| format!("; {}", violations::ll1(&violation, grammar, names)));
            let figures = format!("{}, {}", counted(filled_cells, "filled cell"), counted(conflicts, "conflict"));
            basics.conclude(printer, conflicts > 0, &(figures + &reason.unwrap_or_default()));
        }
        Format::Json => {
            let mut fields = basics.json();
            fields["conflicts"] = json!(conflicts);
            let cells = basics.rules().flat_map(|rule| table.row(rule).into_iter().map(move |cell| (rule, cell)));
            let cells = cells.map(|(rule, (terminal, cell))| {
                json!({
                    "rule": names.rule(rule),
                    "on": names.terminal(terminal),
                    "productions": productions(&cell).iter().copied().map(number).collect::<Vec<_>>(),
                    "synch": cell == Prediction::Synchronise,
                })
            });
            printer.json(&fields, "cells", cells);
        }
        Format::Dot => printer.line(&graph(basics, table)),
    }
    conflicts
}

fn productions(cell: &Prediction) -> &[ProductionId] {
    if let Prediction::Expand(productions) = cell { productions } else { &[] }
}

fn written(basics: &Basics, cell: &Prediction) -> String {
    let all = productions(cell).iter().map(|&production| basics.names.production(basics.grammar, production));
    if *cell == Prediction::Synchronise { "synch".to_owned() } else { all.collect::<Vec<_>>().join(" / ") }
}

fn grid(basics: &Basics, table: &Ll1Table) -> Vec<Vec<String>> {
    let row = |rule: RuleId| {
        let cells = basics.terminals().map(|terminal| written(basics, &table.cell(rule, terminal)));
        [basics.names.rule(rule).to_owned()].into_iter().chain(cells).collect()
    };
    [basics.terminal_headings()].into_iter().chain(basics.rules().map(row)).collect()
}

/// The cells of a rule that are alike, with their terminals.
fn grouped(table: &Ll1Table, rule: RuleId) -> BTreeMap<Prediction, Vec<TerminalId>> {
    let mut alike: BTreeMap<Prediction, Vec<TerminalId>> = BTreeMap::new();
    table.row(rule).into_iter().for_each(|(terminal, cell)| alike.entry(cell).or_default().push(terminal));
    alike
}

fn lists(basics: &Basics, table: &Ll1Table) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for rule in basics.rules() {
        for (cell, terminals) in grouped(table, rule) {
            let numbers: Vec<String> = productions(&cell).iter().map(|&one| number(one).to_string()).collect();
            let action = match numbers.len() {
                0 => format!("{}: synch", basics.names.rule(rule)),
                1 => written(basics, &cell),
                _ => format!("{}: conflict of {}", basics.names.rule(rule), numbers.join(", ")),
            };
            rows.push(vec![action, format!("on {}", basics.names.set(terminals).join(" "))]);
        }
    }
    rows
}

/// An edge leads from each rule to each of its cells.
fn graph(basics: &Basics, table: &Ll1Table) -> String {
    let (mut graph, mut nodes) = (Digraph::new(), basics.grammar.rule_count());
    for rule in basics.rules() {
        graph.node(rule.index(), &[basics.names.rule(rule).to_owned()], false);
        for (cell, terminals) in grouped(table, rule) {
            graph.node(nodes, &[written(basics, &cell)], productions(&cell).len() > 1);
            graph.edge(rule.index(), nodes, &basics.names.set(terminals).join(" "));
            nodes += 1;
        }
    }
    graph.finish()
}
