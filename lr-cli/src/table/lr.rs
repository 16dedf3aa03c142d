//! Item sets, ACTION and GOTO.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::internal::workbench::{Lookahead, LrCell, LrTable, StateItems};
use lr_core::{Action, Item, ProductionId, RuleId, StateId, TerminalId};
use serde_json::{Value, json};

use super::{Basics, Format};
use crate::graphviz::Digraph;
use crate::notation::{number, spelled};
use crate::output::Printer;
use crate::text::{and_forks, counted};

/// A table with more columns is shown as lists.
const MAX_COLUMNS: usize = 30;

/// Longer lookaheads are not repeated for the next item, and are left out of a graph.
const SHORT_LOOKAHEADS: usize = 60;

/// A graph with more states shows only their kernels.
const MAX_STATES_WITH_CLOSURE: usize = 40;

pub(super) struct View<'a> {
    pub basics: &'a Basics<'a>,
    pub table: &'a dyn LrTable,
    pub states: Vec<StateItems>,
}

/// An item as it is printed.
struct Line {
    is_kernel: bool,
    item: String,
    lookaheads: String,
}

impl View<'_> {
    pub fn print(&self, printer: &mut Printer, format: Format) {
        let (conflicts, forks) = (self.table.conflict_counts(), self.table.fork_count());
        match format {
            Format::Text => {
                self.text(printer);
                let figures = format!("{}, {conflicts}{}", counted(self.states.len(), "state"), and_forks(forks));
                self.basics.conclude(printer, conflicts.any(), &figures);
            }
            Format::Json => {
                let mut fields = self.basics.json();
                fields["shift_reduce"] = json!(conflicts.shift_reduce);
                fields["reduce_reduce"] = json!(conflicts.reduce_reduce);
                fields["forks"] = json!(forks);
                printer.json(&fields, "states", self.ids().map(|state| self.state_json(state)));
            }
            Format::Dot => printer.line(&self.graph()),
        }
    }

    fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    fn terminals(&self, lookahead: Lookahead) -> impl Iterator<Item = &str> {
        lookahead.terminals(self.table.lookahead_length()).map(|terminal| self.basics.names.terminal(terminal))
    }

    fn string(&self, lookahead: Lookahead) -> String {
        self.terminals(lookahead).collect::<Vec<_>>().join(" ")
    }

    fn strings(&self, lookaheads: &[Lookahead]) -> String {
        let strings: Vec<String> = with_end_last(lookaheads).map(|lookahead| self.string(lookahead)).collect();
        strings.join(if self.table.lookahead_length() == 1 { " " } else { " / " })
    }

    /// The productions of a rule that a state's closure has.
    fn closure(&self, state: StateId, rule: RuleId) -> impl Iterator<Item = ProductionId> {
        let kept = self.states[state.index()].kept.as_ref();
        let all = self.basics.useful[rule.index()].iter().copied();
        all.filter(move |production| kept.is_none_or(|kept| kept.binary_search(production).is_ok()))
    }

    fn lines(&self, state: StateId, has_closure: bool) -> Vec<Line> {
        let (Basics { grammar, names, .. }, items) = (self.basics, &self.states[state.index()]);
        let mut lines = Vec::new();
        let mut add =
            |is_kernel: bool, item: String, lookaheads: String| lines.push(Line { is_kernel, item, lookaheads });
        if let Some((start, is_complete)) = items.start {
            let has_lookaheads = self.states[0].closure.iter().any(|(_, lookaheads)| !lookaheads.is_empty());
            add(true, names.start_item(start, is_complete), if has_lookaheads { "$" } else { "" }.to_owned());
        }
        for (item, lookaheads) in &items.kernel {
            add(true, names.item(grammar, *item), self.strings(lookaheads));
        }
        for (rule, lookaheads) in items.closure.iter().filter(|_| has_closure) {
            let mut text = self.strings(lookaheads);
            for production in self.closure(state, *rule) {
                add(false, names.item(grammar, Item { production, dot: 0 }), text.clone());
                if text.len() > SHORT_LOOKAHEADS {
                    text = "(the same)".to_owned();
                }
            }
        }
        lines
    }

    fn text(&self, printer: &mut Printer) {
        self.basics.print(printer);
        let columns = self.grid_columns();
        printer.heading("Item sets: the kernel, then with + the closure; any lookaheads are on the right");
        for state in self.ids() {
            if !printer.is_open() {
                return;
            }
            printer.heading(&format!("State {}", state.index()));
            let rows = self.lines(state, true).into_iter().map(|Line { is_kernel, item, lookaheads }| {
                vec![format!("{} {item}", if is_kernel { ' ' } else { '+' }), lookaheads]
            });
            printer.grid(&rows.collect::<Vec<_>>());
            if columns.is_none() {
                printer.line("");
                printer.grid(&self.list(state));
            }
        }
        if let Some(columns) = columns {
            printer.heading("ACTION and GOTO");
            printer.grid(&self.grid(&columns));
            if self.table.fork_count() > 0 {
                printer.line("  | stands between the choices of a fork, where the parser reads further ahead");
            }
            if self.ids().any(|state| !self.table.cells_after_line_break(state).is_empty()) {
                printer.line("  ⏎ stands before what a cell does after a line break, and - is an error");
            }
        }
    }

    /// The lookaheads that have a column, unless there are too many.
    fn grid_columns(&self) -> Option<Vec<Lookahead>> {
        let room = MAX_COLUMNS.checked_sub(self.basics.rules().count())?;
        let mut columns = BTreeSet::new();
        for state in self.ids() {
            let cells = [self.table.cells(state), self.table.cells_after_line_break(state)].concat();
            columns.extend(cells.iter().map(|cell| cell.lookahead));
            if columns.len() > room {
                return None;
            }
        }
        Some(with_end_last(&Vec::from_iter(columns)).collect())
    }

    fn grid(&self, columns: &[Lookahead]) -> Vec<Vec<String>> {
        let (rules, bar) = (|| self.basics.rules(), || ["│".to_owned()]);
        let headings =
            [String::new()].into_iter().chain(columns.iter().map(|&column| self.string(column))).chain(bar());
        let mut rows = vec![headings.chain(rules().map(|rule| self.basics.names.rule(rule).to_owned())).collect()];
        for state in self.ids() {
            let (cells, others) = (self.table.cells(state), self.table.cells_after_line_break(state));
            let actions = columns.iter().map(|&column| {
                let text = |cells: &[LrCell]| {
                    let cell = cells.iter().find(|cell| cell.lookahead == column)?;
                    let words: Vec<String> = cell.actions.iter().copied().map(abbreviated).collect();
                    Some(if words.is_empty() {
                        "-".to_owned()
                    } else {
                        words.join(if cell.is_fork { "|" } else { "/" })
                    })
                };
                text(&cells).unwrap_or_default() + &text(&others).map_or(String::new(), |other| format!("⏎{other}"))
            });
            let gotos = rules().map(|rule| {
                let goto = self.table.gotos(state).iter().find(|goto| goto.0 == rule);
                goto.map_or(String::new(), |goto| goto.1.index().to_string())
            });
            rows.push([state.index().to_string()].into_iter().chain(actions).chain(bar()).chain(gotos).collect());
        }
        rows
    }

    /// A state's row, with the cells that are alike on one line.
    fn list(&self, state: StateId) -> Vec<Vec<String>> {
        let mut alike: BTreeMap<String, Vec<Lookahead>> = BTreeMap::new();
        let others = self.table.cells_after_line_break(state).into_iter().map(|cell| ("with a line break: ", cell));
        for (condition, LrCell { lookahead, actions, is_fork }) in
            self.table.cells(state).into_iter().map(|cell| ("", cell)).chain(others)
        {
            let words: Vec<String> = actions.iter().copied().map(spelled).collect();
            let warning = if is_fork {
                "fork: "
            } else if words.len() > 1 {
                "conflict: "
            } else if words.is_empty() {
                "error"
            } else {
                ""
            };
            alike.entry([condition, warning, &words.join(" or ")].concat()).or_default().push(lookahead);
        }
        let actions = alike.into_iter().map(|(action, lookaheads)| (action, self.strings(&lookaheads)));
        let gotos = self.table.gotos(state).iter();
        let gotos = gotos.map(|(rule, to)| (format!("goto {}", to.index()), self.basics.names.rule(*rule).to_owned()));
        actions.chain(gotos).map(|(action, symbols)| vec![format!("  {action}"), format!("on {symbols}")]).collect()
    }

    fn state_json(&self, state: StateId) -> Value {
        let (Basics { names, .. }, items) = (self.basics, &self.states[state.index()]);
        let string = |lookahead: Lookahead| -> Value { self.terminals(lookahead).collect() };
        let strings = |lookaheads: &[Lookahead]| -> Value { with_end_last(lookaheads).map(string).collect() };
        let kernel = items.kernel.iter().map(|(item, lookaheads)| {
            object([
                ("production", json!(number(item.production))),
                ("dot", json!(item.dot)),
                ("lookaheads", strings(lookaheads)),
            ])
        });
        let closure = items.closure.iter().map(|(rule, lookaheads)| {
            let productions = self.closure(state, *rule).map(number).collect();
            object([("productions", productions), ("lookaheads", strings(lookaheads))])
        });
        let cell = |LrCell { lookahead, actions, is_fork }| {
            let fields = [("on", string(lookahead)), ("actions", actions.into_iter().map(abbreviated).collect())];
            fields.into_iter().chain(is_fork.then_some(("fork", Value::Bool(true)))).collect::<Value>()
        };
        let gotos = self.table.gotos(state).iter().map(|(rule, target)| (names.rule(*rule), target.index()));
        let start =
            items.start.map(|(rule, is_complete)| json!({ "rule": names.rule(rule), "dot": u8::from(is_complete) }));
        let mut fields = object([
            ("start", start.into()),
            ("kernel", kernel.collect()),
            ("closure", closure.collect()),
            ("action", self.table.cells(state).into_iter().map(cell).collect()),
            ("goto", gotos.collect()),
        ]);
        let others = self.table.cells_after_line_break(state);
        if !others.is_empty() {
            fields["action_after_line_break"] = others.into_iter().map(cell).collect();
        }
        fields
    }

    fn graph(&self) -> String {
        let (names, mut graph) = (self.basics.names, Digraph::new());
        for state in self.ids() {
            let mut label = vec![format!("State {}", state.index())];
            for Line { is_kernel, item, lookaheads } in self.lines(state, self.states.len() <= MAX_STATES_WITH_CLOSURE)
            {
                let is_shown = (1..=SHORT_LOOKAHEADS).contains(&lookaheads.len());
                let suffix = if is_shown { format!("  [{lookaheads}]") } else { String::new() };
                label.push(format!("{}{item}{suffix}", if is_kernel { "" } else { "+ " }));
            }
            let cells = self.table.cells(state);
            graph.node(state.index(), &label, cells.iter().any(LrCell::is_conflict));
            let shifts = cells.iter().filter_map(|cell| match cell.actions[0] {
                Action::Shift(target) => Some((cell.lookahead.first(), target)),
                Action::Reduce(_) | Action::Accept => None,
            });
            for (terminal, target) in shifts.collect::<BTreeSet<_>>() {
                graph.edge(state.index(), target.index(), names.terminal(terminal));
            }
            for cell in self.table.cells_after_line_break(state) {
                if let Some(Action::Shift(target)) = cell.actions.first() {
                    graph.edge(state.index(), target.index(), &format!("⏎ {}", names.terminal(cell.lookahead.first())));
                }
            }
            for &(rule, target) in self.table.gotos(state) {
                graph.edge(state.index(), target.index(), names.rule(rule));
            }
        }
        graph.finish()
    }
}

/// Unlike `json!`, it does not copy the values.
fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fields.into_iter().collect()
}

fn with_end_last(ascending: &[Lookahead]) -> impl Iterator<Item = Lookahead> {
    let (end, others) = ascending.split_at(ascending.partition_point(|one| one.first() == TerminalId::END));
    others.iter().chain(end).copied()
}

fn abbreviated(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Reduce(production) => format!("r{}", number(production)),
        Action::Accept => "acc".to_owned(),
    }
}
