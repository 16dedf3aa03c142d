//! What the page's script knows, as JSON. It is private to the page; `assets/model.js` reads it.
//!
//! A symbol is a number: the terminals come first, and then the rules. A set of terminals is an index into `sets`.

use std::collections::{BTreeMap, HashMap};

use lr_core::internal::workbench::{
    ConflictExample, LossReason, LostActions, ShortestInput, conflict_examples, lost_actions, shortest_inputs,
};
use lr_core::internal::{Derivation, Rival, Validity};
use lr_core::{
    Action, Analysis, Associativity, Grammar, Preference, ProductionId, RuleId, StateId, Symbol, TerminalId,
};
use serde_json::{Value, json};

use super::Subject;
use crate::algorithms;

/// The most conflicts that get trees.
const MAX_EXAMPLES: usize = 2_000;

struct Writer<'a> {
    subject: &'a Subject<'a>,
    /// Each is the starts and ends of its runs of terminals.
    sets: HashMap<Vec<usize>, usize>,
    /// For each terminal, the target of its first shift. A state lists only the shifts that go elsewhere.
    usual_targets: Vec<Option<StateId>>,
}

pub fn json(subject: &Subject) -> Value {
    let (loaded, grammar, table) = (subject.loaded, &*subject.built.grammar, &*subject.built.table);
    let mut writer = Writer { subject, sets: HashMap::new(), usual_targets: vec![None; grammar.terminal_count()] };
    let analysis = Analysis::new(loaded.written());
    let rules: Vec<Value> = grammar.rules().map(|rule| writer.rule(rule, &analysis)).collect();
    let facts = shortest_inputs(grammar, table, loaded.error_terminal()).into_iter().zip(lost_actions(table));
    let states: Vec<Value> =
        table.states().zip(facts).map(|(state, (input, lost))| writer.state(state, input, lost)).collect();
    let examples = conflict_examples(grammar, table, loaded.error_terminal(), MAX_EXAMPLES);
    let production = |id: ProductionId| {
        let mut parts =
            vec![json!(writer.symbol(Symbol::Rule(grammar.rule_of(id)))), json!(writer.symbols(grammar, id))];
        parts.extend((!grammar.restrictions(id).is_empty()).then(|| writer.body(grammar, id)));
        parts
    };
    let preference = |id: ProductionId| {
        grammar
            .preference(id)
            .map(|own| (id.index().to_string(), if own == Preference::Shift { "shift" } else { "reduce" }))
    };
    let mut sets: Vec<(&Vec<usize>, &usize)> = writer.sets.iter().collect();
    sets.sort_by_key(|(_, index)| *index);
    let mut data = json!({
        "title": subject.title(),
        "algorithm": algorithms::title(subject.algorithm),
        "terminals": grammar.terminals().map(|terminal| writer.terminal(terminal)).collect::<Value>(),
        "productions": grammar.productions().map(production).collect::<Value>(),
        "sets": sets.into_iter().map(|(runs, _)| runs).collect::<Vec<_>>(),
        "shiftReduce": table.shift_reduce_count(),
        "reduceReduce": table.reduce_reduce_count(),
        "forks": table.forks().len(),
        "preferences": grammar.productions().filter_map(preference).collect::<Value>(),
        "conflicts": examples.iter().map(|example| writer.conflict(example)).collect::<Value>(),
        "lineBreaks": subject.input.map_or(&[][..], |tokens| &tokens.line_breaks),
        "hasRestrictions": grammar.has_restrictions(),
        "start": table.start_state(subject.start).map(StateId::index),
        "input": subject.input.map(|tokens| tokens.all.iter().map(|it| json!([it.terminal.index(), it.text])).collect::<Value>()),
    });
    (data["rules"], data["states"]) = (rules.into(), states.into());
    data
}

impl Writer<'_> {
    fn symbol(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Rule(rule) => self.subject.built.grammar.terminal_count() + rule.index(),
        }
    }

    fn symbols(&self, grammar: &Grammar, production: ProductionId) -> Vec<usize> {
        grammar.symbols(production).iter().map(|&symbol| self.symbol(symbol)).collect()
    }

    /// The symbols, with the text of each restriction among them.
    fn body(&self, grammar: &Grammar, production: ProductionId) -> Value {
        let mut parts: Vec<Value> = self.symbols(grammar, production).into_iter().map(Value::from).collect();
        for restriction in grammar.restrictions(production).iter().rev() {
            parts.insert(restriction.position, self.subject.names.restriction(restriction).into());
        }
        parts.into()
    }

    /// The terminals are in ascending order.
    fn set(&mut self, terminals: impl Iterator<Item = TerminalId>) -> usize {
        let mut runs: Vec<usize> = Vec::new();
        for terminal in terminals.map(TerminalId::index) {
            match runs.last_mut() {
                Some(end) if *end == terminal => *end += 1,
                _ => runs.extend([terminal, terminal + 1]),
            }
        }
        let next = self.sets.len();
        *self.sets.entry(runs).or_insert(next)
    }

    fn terminal(&self, terminal: TerminalId) -> Value {
        let grammar = self.subject.loaded.written();
        let precedence = grammar.terminal_precedence(terminal).map(|level| {
            let associativity = match grammar.associativity(level) {
                Associativity::Left => "left-associative",
                Associativity::Right => "right-associative",
                Associativity::NonAssociative => "non-associative",
                Associativity::Unspecified => "no associativity",
            };
            format!("level {}, {associativity}", level.index() + 1)
        });
        json!({
            "name": self.subject.loaded.names.terminal(terminal),
            "precedence": precedence,
            "target": self.usual_targets[terminal.index()].map(StateId::index),
        })
    }

    fn rule(&mut self, rule: RuleId, analysis: &Analysis) -> Value {
        let (written, name) = (self.subject.loaded.written(), self.subject.names.rule(rule));
        let original = self.subject.built.grammar.original_rule(rule);
        if original != rule {
            return json!({ "name": name, "original": self.symbol(Symbol::Rule(original)) });
        }
        json!({
            "name": name,
            "isHelper": self.subject.is_helper(rule),
            "alternatives": written.productions_of(rule).iter().map(|&id| self.body(written, id)).collect::<Value>(),
            "nullable": analysis.is_nullable(rule),
            "first": self.set(analysis.first(rule).iter()),
            "follow": self.set(analysis.follow(rule).iter()),
        })
    }

    fn state(&mut self, state: StateId, input: ShortestInput, lost: LostActions) -> Value {
        let (grammar, table) = (&*self.subject.built.grammar, &*self.subject.built.table);
        let (items, shifts) = (table.items(grammar, state), table.shifts(state));
        let mut unusual: Vec<usize> = Vec::new();
        for &(terminal, target) in shifts {
            if *self.usual_targets[terminal.index()].get_or_insert(target) != target {
                unusual.extend([terminal.index(), target.index()]);
            }
        }
        let gotos = table.gotos(state).iter().flat_map(|&(rule, to)| [self.symbol(Symbol::Rule(rule)), to.index()]);
        let gotos: Vec<usize> = gotos.collect();
        let reductions: Value =
            table.reductions(state).iter().map(|(id, set)| json!([id.index(), self.set(set.iter())])).collect();
        let lost = lost.into_iter().map(|((action, reason), terminals)| {
            let reason = match reason {
                LossReason::Precedence => "precedence",
                LossReason::NonAssociativity => "non-associativity",
                LossReason::Preference => "preference",
                LossReason::Conflict => "conflict",
            };
            json!([reduced(action), reason, self.set(terminals.into_iter())])
        });
        let lost: Value = lost.collect();
        // A choice is a production, or none for the shift.
        let mut forks: BTreeMap<Vec<Option<usize>>, Vec<TerminalId>> = BTreeMap::new();
        for fork in table.forks_in(state) {
            let choice = |action: &Action| if let Action::Reduce(own) = action { Some(own.index()) } else { None };
            forks.entry(fork.choices.iter().map(choice).collect()).or_default().push(fork.terminal);
        }
        let forks: Vec<Value> = forks.into_iter().map(|(all, on)| json!([all, self.set(on.into_iter())])).collect();
        let after_line_break = table.line_break_cells(state).iter().map(|cell| {
            let action = |action: &Action| match *action {
                Action::Shift(target) => json!({ "kind": "shift", "target": target.index() }),
                Action::Reduce(production) => json!({ "kind": "reduce", "production": production.index() }),
                Action::Accept => json!({ "kind": "accept" }),
            };
            (cell.terminal.index().to_string(), cell.choices.iter().map(action).collect::<Value>())
        });
        let whole: usize = table.gotos(state).iter().map(|goto| grammar.productions_of(goto.0).len()).sum();
        let closure = items.closure().iter().map(|item| item.production.index());
        let mut object = json!({
            "afterLineBreak": (after_line_break.len() > 0).then(|| after_line_break.collect::<Value>()),
            "closure": (closure.len() < whole).then(|| closure.collect::<Value>()),
            "symbol": table.accessing_symbol(state).map(|symbol| self.symbol(symbol)),
            "starts": items.starts().map(|rule| self.symbol(Symbol::Rule(rule))),
            "ends": items.accepts().map(|rule| self.symbol(Symbol::Rule(rule))),
            "accepts": (table.action(state, TerminalId::END) == Some(Action::Accept)).then_some(true),
            "kernel": items.kernel().iter().map(|item| json!([item.production.index(), item.dot])).collect::<Value>(),
            "shifts": self.set(shifts.iter().map(|shift| shift.0)),
            "unusual": unusual,
            "gotos": gotos,
            "reductions": reductions,
            "lost": lost,
            "forks": (!forks.is_empty()).then_some(forks),
            "input": match input {
                ShortestInput::Found(terminals) => terminals.into_iter().map(TerminalId::index).collect(),
                ShortestInput::Impossible => json!("impossible"),
                ShortestInput::Unknown => json!("unknown"),
            },
        });
        if let Value::Object(fields) = &mut object {
            fields.retain(|_, value| !value.is_null());
        }
        object
    }

    fn conflict(&self, conflict: &ConflictExample) -> Value {
        let ConflictExample { state, terminal, reduction, rival, example, spelt } = conflict;
        let nodes = |derivation: &Derivation| {
            let mut nodes = Vec::new();
            self.push_nodes(derivation, &mut nodes);
            nodes
        };
        let leaves = |derivation: &Derivation| -> Vec<Option<usize>> {
            nodes(derivation).into_iter().filter(|node| node.1.is_none()).map(|node| node.0).collect()
        };
        json!({
            "state": state.index(),
            "terminal": terminal.index(),
            "actions": [Some(reduction.index()), reduced(*rival)],
            "isAmbiguous": example.is_ambiguous,
            "sharesPrefix": example.shares_prefix,
            "areValid": example.validity.map(|validity| validity == Validity::Valid),
            "trees": [nodes(&example.reduction), nodes(&example.rival)],
            "inputs": spelt.each_ref().map(leaves),
        })
    }

    /// In postorder: a symbol, or none for the dot; and unless it is a leaf, how many children it has.
    fn push_nodes(&self, derivation: &Derivation, nodes: &mut Vec<(Option<usize>, Option<usize>)>) {
        let node = match derivation {
            Derivation::Dot => (None, None),
            &Derivation::Terminal(terminal) => (Some(terminal.index()), None),
            &Derivation::Rule(rule) => (Some(self.symbol(Symbol::Rule(rule))), None),
            Derivation::Node { production, children } => {
                children.iter().for_each(|child| self.push_nodes(child, nodes));
                let rule = self.subject.built.grammar.rule_of(*production);
                (Some(self.symbol(Symbol::Rule(rule))), Some(children.len()))
            }
        };
        nodes.push(node);
    }
}

/// The production of an action, or none for a shift.
fn reduced(action: Rival) -> Option<usize> {
    match action {
        Rival::Shift => None,
        Rival::Reduce(production) => Some(production.index()),
    }
}
