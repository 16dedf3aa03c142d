//! Reports each alternative whose reduction is in conflict, once, with the first token and rival that show it.

use std::collections::{BTreeSet, VecDeque};

use lr_core::internal::Expansion;
use lr_core::{Conflict, Item, ProductionId, StateId, Symbol, TerminalId};

use super::{extent_of, terminal_text};
use crate::diagnostic::Diagnostics;
use crate::model::Model;

pub fn report(expansion: &Expansion, model: &Model, diagnostics: &mut Diagnostics) {
    let table = expansion.table();
    if table.conflicts().is_empty() {
        return;
    }
    let mut predecessors = vec![Vec::new(); table.state_count()];
    for state in table.states() {
        let shifted = table.shifts(state).iter().map(|&(_, target)| target);
        for target in shifted.chain(table.gotos(state).iter().map(|&(_, target)| target)) {
            predecessors[target.index()].push(state);
        }
    }
    let reporter = Reporter { expansion, model, predecessors };
    let mut examined = BTreeSet::new();
    let mut blamed = BTreeSet::new();
    for conflict in table.conflicts() {
        // Among reductions only, the first is the rival of the others.
        for &reduction in &conflict.reductions()[usize::from(!conflict.has_shift())..] {
            if examined.insert((conflict.state(), reduction)) {
                let alternative = reporter.owner(conflict, reporter.complete(reduction));
                if blamed.insert(alternative) {
                    reporter.report(conflict, reduction, alternative, diagnostics);
                }
            }
        }
    }
}

struct Reporter<'a> {
    expansion: &'a Expansion,
    model: &'a Model,
    predecessors: Vec<Vec<StateId>>,
}

impl Reporter<'_> {
    fn report(&self, conflict: &Conflict, reduction: ProductionId, alternative: ProductionId, out: &mut Diagnostics) {
        const SETTLE: &str = "declare precedences, or mark this alternative `#[prefer(shift)]` or `#[prefer(reduce)]`";
        const MERGE: &str = "make the two differ by this point, or mark one `#[prefer(reduce)]`";
        let (kind, verb, rival, advice) = match conflict.shifts().first() {
            Some(&item) => ("shift", "shift it in", Some(item), SETTLE),
            None if conflict.has_shift() => ("shift", "accept the input", None, SETTLE),
            None => ("reduce", "reduce", Some(self.complete(conflict.reductions()[0])), MERGE),
        };
        let token = match conflict.terminal() {
            TerminalId::END => "the end of input".to_owned(),
            terminal => format!("`{}`", terminal_text(self.model, terminal)),
        };
        let reduced = self.describe(self.complete(reduction));
        let other = rival.map_or_else(String::new, |item| self.describe(item));
        let is_ambiguous_alone =
            rival.is_some_and(|item| other == reduced && self.owner(conflict, item) == alternative);
        let choice = if is_ambiguous_alone {
            " in two ways\nchange the optional parts or groups that can match the same input".to_owned()
        } else {
            format!("\nor {}\n{advice}", format!("{verb} {other}").trim_end())
        };
        let message = format!("{kind}/reduce conflict on {token}\nthe parser could reduce {reduced}{choice}");
        let diagnostic = out.error(extent_of(&self.model.productions[alternative.index()]), message);
        // A state inside helpers alone is shared by all their uses, so it tells nothing of the rival's place.
        let rival = rival.filter(|item| !(self.is_in_helper(reduction) && self.is_in_helper(item.production)));
        if let Some(other) = rival.map(|item| self.owner(conflict, item)).filter(|&other| other != alternative) {
            let message = format!("the conflict on {token} is with a {kind} in this alternative");
            diagnostic.relate(extent_of(&self.model.productions[other.index()]), message);
        }
    }

    fn is_in_helper(&self, production: ProductionId) -> bool {
        self.model.rules[self.expansion.grammar().rule_of(production).index()].is_helper
    }

    fn complete(&self, production: ProductionId) -> Item {
        Item { production, dot: self.expansion.grammar().symbols(production).len() }
    }

    /// The user's alternative that an item of the conflict's state is part of. A helper may serve many, so this walks
    /// back through the automaton to a use after which the token is possible.
    fn owner(&self, conflict: &Conflict, item: Item) -> ProductionId {
        let (grammar, table) = (self.expansion.grammar(), self.expansion.table());
        let is_reduction = item == self.complete(item.production);
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([(conflict.state(), item)]);
        while let Some((state, Item { production, dot })) = pending.pop_front() {
            let rule = grammar.rule_of(production);
            if !self.is_in_helper(production) {
                return self.expansion.origin(production).production;
            }
            let mut steps = Vec::new();
            if dot > 0 {
                let earlier = Item { production, dot: dot - 1 };
                steps.extend(self.predecessors[state.index()].iter().map(|&before| (before, earlier)));
            } else if !is_reduction
                || table.goto(state, rule).is_some_and(|next| table.action(next, conflict.terminal()).is_some())
            {
                let items = table.items(grammar, state);
                let uses_rule =
                    |user: &&Item| grammar.symbols(user.production).get(user.dot) == Some(&Symbol::Rule(rule));
                steps.extend(items.kernel().iter().chain(items.closure()).filter(uses_rule).map(|&user| (state, user)));
            }
            pending.extend(steps.into_iter().filter(|&step| seen.insert(step)));
        }
        // The helper's spans are those of its first use.
        self.expansion.origin(item.production).production
    }

    fn describe(&self, Item { production, dot }: Item) -> String {
        let grammar = self.expansion.grammar();
        let text = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => terminal_text(self.model, terminal),
            Symbol::Rule(rule) => self.model.rules[rule.index()].name.clone(),
        };
        let mut words: Vec<String> = grammar.symbols(production).iter().map(text).collect();
        words.insert(dot, "•".to_owned());
        format!("`{}: {}`", text(&Symbol::Rule(grammar.rule_of(production))), words.join(" "))
    }
}
