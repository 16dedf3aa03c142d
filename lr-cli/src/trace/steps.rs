//! The steps of each method. A row shows the top of the stack and the start of the input, so its size is bounded.

use lr_core::internal::workbench::{
    Call, DescentStep, Input, Ll1Table, LrStep, LrTable, OperatorAction, OperatorStep, Prediction, PredictiveAction,
    PredictiveStep, Stacked, parse_lr,
};
use lr_core::{Action, ProductionId, Symbol, TerminalId};

use super::Tracer;
use crate::method::{Method, Tables};
use crate::notation::{number, sign, spelled};
use crate::output::Printer;
use crate::text::{abridged, counted};
use crate::trees;

/// The most entries that a row shows of the stack, of the input, and of what was expected.
const WINDOW: usize = 12;

pub(super) fn print(printer: &mut Printer, tracer: &Tracer, lines @ Input { terminals: input, .. }: Input) {
    let (rows, start) = (Rows { tracer, input: lines }, tracer.start);
    let mut cells: Vec<Vec<String>> = Vec::new();
    let headings: &[&str] = match tracer.tables {
        Tables::TopDown(table) if tracer.method == Method::Descent => {
            table.descend(start, input, &mut |step| printer.line(&rows.call(table, step)));
            return;
        }
        Tables::TopDown(table) => {
            table.parse(start, input, &mut |step| cells.push(rows.predictive(step)));
            &["Stack", "Input", "Action"]
        }
        Tables::Lr(table) => {
            parse_lr(table, start, lines, &mut |step| cells.push(rows.shift_reduce(table, step)));
            &["States", "Viable prefix [handle]", "Input", "Action"]
        }
        Tables::Operator(table) => {
            table.parse(start, input, &mut |step| cells.push(rows.operator(step)));
            &["Stack [handle]", "", "Input", "Action"]
        }
    };
    cells.iter_mut().zip(1..).for_each(|(row, step): (_, usize)| row.insert(0, step.to_string()));
    cells.insert(0, [""].iter().chain(headings).map(|&heading| heading.to_owned()).collect());
    printer.grid_with_right(&cells, Some(headings.len() - 1));
}

struct Rows<'a> {
    tracer: &'a Tracer<'a>,
    input: Input<'a>,
}

impl Rows<'_> {
    fn rest(&self, position: usize) -> String {
        let terminals = self.input.terminals[position..].iter().chain([&TerminalId::END]);
        let rest = terminals.zip(position..).map(|(&terminal, position)| {
            [if self.input.follows_line_break(position) { "⏎" } else { "" }, self.tracer.names.terminal(terminal)]
                .concat()
        });
        abridged(rest, WINDOW, " ")
    }

    fn production(&self, production: ProductionId) -> String {
        format!("{}: {}", number(production), self.tracer.names.production(self.tracer.grammar, production))
    }

    fn symbols(&self, bottom: &str, stack: &[Symbol], handle: Option<usize>) -> String {
        top(bottom, stack, handle, |&symbol| self.tracer.names.symbol(symbol).to_owned())
    }

    fn shift_reduce(&self, table: &dyn LrTable, step: LrStep) -> Vec<String> {
        let state = step.states[step.states.len() - 1];
        let (mut action, handle) = match step.action {
            Some(Action::Reduce(production)) => {
                (format!("reduce {}", self.production(production)), Some(self.tracer.grammar.symbols(production).len()))
            }
            Some(action) => (spelled(action), None),
            None if step.fork.is_some() => ("error: every choice fails".to_owned(), None),
            None if !table.actions_at(state, Input::on_one_line(self.input.terminals), step.position).is_empty() => {
                ("error: no line break may stand here".to_owned(), None)
            }
            None => {
                let cells = table.cells(state).into_iter();
                let strings =
                    cells.map(|cell| self.tracer.names.terminals(cell.lookahead.terminals(table.lookahead_length())));
                (format!("error: the state has actions only on {}", abridged(strings, WINDOW, ", ")), None)
            }
        };
        if let Some((choices, reach)) = step.fork {
            let choices = abridged(choices.iter().copied().map(spelled), WINDOW, " or ");
            action += &format!(" (fork: {choices}; read ahead to {})", self.tracer.place(self.input.terminals, reach));
        }
        let states = top("", step.states, None, |state| state.index().to_string());
        vec![states, self.symbols("", step.viable_prefix, handle), self.rest(step.position), action]
    }

    fn predictive(&self, step: PredictiveStep) -> Vec<String> {
        let (names, errors) = (self.tracer.names, step.errors);
        let action = match step.action {
            PredictiveAction::Expand(production) => format!("expand {}", self.production(production)),
            PredictiveAction::Match(terminal) => format!("match {}", names.terminal(terminal)),
            PredictiveAction::Skip(terminal) => format!("error {errors}: skip {}", names.terminal(terminal)),
            PredictiveAction::Pop(missing) => format!("error {errors}: {} is missing, pop it", names.symbol(missing)),
            PredictiveAction::Finish if errors == 0 => "accept".to_owned(),
            PredictiveAction::Finish => format!("end, after {}", counted(errors, "error")),
        };
        vec![self.symbols("$", step.stack, None), self.rest(step.position), action]
    }

    fn call(&self, table: &Ll1Table, step: DescentStep) -> String {
        let (names, rest) = (self.tracer.names, || self.rest(step.position));
        let procedure = |production: ProductionId| names.rule(self.tracer.grammar.rule_of(production));
        let event = match step.call {
            Call::Enter(chosen) => format!("{}() takes {}", procedure(chosen), self.production(chosen)),
            Call::Retry(next) => format!("back at {}: {}() takes {}", rest(), procedure(next), self.production(next)),
            Call::Match(terminal) => format!("match {}", names.terminal(terminal)),
            Call::Return(rule) => format!("{}() returns", names.rule(rule)),
            Call::Fail(Symbol::Terminal(wanted)) => format!("no {} at {}", names.terminal(wanted), rest()),
            Call::Fail(Symbol::Rule(rule)) => {
                let filled = table.row(rule).into_iter().filter(|(_, cell)| *cell != Prediction::Synchronise);
                let wanted = names.set(filled.map(|(terminal, _)| terminal));
                format!("{}() fails at {}: it needs {}", names.rule(rule), rest(), abridged(wanted, WINDOW, ", "))
            }
        };
        trees::indent(step.depth) + &event
    }

    fn operator(&self, step: OperatorStep) -> Vec<String> {
        let names = self.tracer.names;
        let (action, handle) = match step.action {
            OperatorAction::Shift => ("shift".to_owned(), None),
            OperatorAction::Reduce(length, production) => {
                (format!("reduce {}", self.production(production)), Some(length))
            }
            OperatorAction::Accept => ("accept".to_owned(), None),
            OperatorAction::Unrelated => ("error: the terminals have no relation".to_owned(), None),
            OperatorAction::NoProduction(length) => ("error: no production fits the handle".to_owned(), Some(length)),
            OperatorAction::NotASentence => {
                (format!("error: {} does not derive this", names.rule(self.tracer.start)), None)
            }
        };
        let stack = top("$", step.stack, handle, |entry| match *entry {
            Stacked::Terminal(relation, terminal) => format!("{} {}", sign(relation), names.terminal(terminal)),
            Stacked::Phrase(rule, _) => names.rule(rule).to_owned(),
        });
        vec![stack, step.relation.map_or("", sign).to_owned(), self.rest(step.position), action]
    }
}

/// The top of a stack that stands on `bottom`, with brackets around a handle of the length given.
fn top<T>(bottom: &str, stack: &[T], handle: Option<usize>, name: impl Fn(&T) -> String) -> String {
    let (below, marked) = stack.split_at(stack.len() - handle.unwrap_or(0));
    let hidden = below.len().saturating_sub(WINDOW.saturating_sub(marked.len()));
    let mut words = vec![if hidden > 0 { "…" } else { bottom }.to_owned()];
    words.extend(below[hidden..].iter().map(&name));
    words.extend(handle.map(|_| format!("[{}]", marked.iter().map(&name).collect::<Vec<_>>().join(" "))));
    words.join(" ").trim_start().to_owned()
}
