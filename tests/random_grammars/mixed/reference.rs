//! A plain parser on the tables of `lr-core`, which copies its stack and its context at each step and tries every choice.

use std::collections::BTreeSet;

use lr_core::internal::Expansion;
use lr_core::{Action, ProductionId, StateId, TerminalId};
use lr_runtime::Span;
use lr_syntax::model::Model;

use super::mix;
use crate::verdict::{Verdict, node};

pub struct Reference {
    model: Model,
    expansion: Expansion,
}

#[derive(Clone)]
struct Entry {
    state: StateId,
    tree: String,
    /// The start of its first token, if it has any.
    start: Option<usize>,
}

#[derive(Clone)]
struct Parser {
    stack: Vec<Entry>,
    context: u32,
    /// Of the last token.
    end: usize,
}

/// A terminal, and whether a line break stands before it.
type Lookahead = (TerminalId, bool);

impl Reference {
    pub fn new(compiled: lr_syntax::Compilation) -> Self {
        Self { model: compiled.model.unwrap(), expansion: compiled.automata.unwrap().expansion }
    }

    pub fn verdict(&self, text: &str) -> Verdict {
        let start = self.expansion.table().start_state(self.model.entries[0].rule).unwrap();
        let stack = vec![Entry { state: start, tree: String::new(), start: None }];
        let (mut parsers, mut end) = (vec![Parser { stack, context: 0, end: 0 }], 0);
        loop {
            let at = text.len() - text[end..].trim_start().len();
            let (letter, has_break) = (text[at..].chars().next(), text[end..at].contains('\n'));
            let next: Vec<Parser> =
                parsers.iter().flat_map(|parser| self.take(parser, letter, has_break, at)).collect();
            match (&next[..], letter) {
                ([], _) => return Verdict::Rejected((letter.map_or(end, |_| at), self.expected(&parsers, has_break))),
                ([only], None) => return Verdict::Tree(only.stack[1].tree.clone()),
                (_, None) => return Verdict::Ambiguous,
                _ => (parsers, end) = (next, at + 1),
            }
        }
    }

    fn named(&self, name: &str) -> Option<TerminalId> {
        self.model.terminals.iter().position(|terminal| terminal.name == name).map(TerminalId::new)
    }

    /// The parsers after the letter at an offset, or after accepting.
    fn take(&self, parser: &Parser, letter: Option<char>, has_break: bool, at: usize) -> Vec<Parser> {
        let mut terminal = letter.map_or(TerminalId::END, |it| self.named(&it.to_string().replace('x', "X")).unwrap());
        if let (Some('x'), Some(guarded)) = (letter, self.named("Y")) {
            let ended = [guarded, terminal].into_iter().flat_map(|own| self.reduce(parser, (own, has_break))).next();
            terminal = if ended.is_some_and(|(ended, _)| ended.context % 2 == 1) { guarded } else { terminal };
        }
        let taken = self.shift(parser, (terminal, has_break), Span::new(at, at + 1));
        let supplied = if taken.is_empty() { self.supply(parser, (terminal, has_break)) } else { Vec::new() };
        taken.into_iter().chain(supplied.iter().flat_map(|parser| self.take(parser, letter, has_break, at))).collect()
    }

    /// The parsers after the implied token, if that may come before a terminal.
    fn supply(&self, parser: &Parser, (terminal, has_break): Lookahead) -> Vec<Parser> {
        let listed =
            self.model.implied.iter().find(|it| it.before.contains(&terminal) || has_break && it.before_line_break);
        listed.map_or(Vec::new(), |it| self.shift(parser, (it.terminal, false), Span::new(parser.end, parser.end)))
    }

    fn expected(&self, parsers: &[Parser], has_break: bool) -> Vec<String> {
        let written = self.expansion.grammar().terminals().filter(|&terminal| !self.model.is_implied(terminal));
        let fitting = written.filter(|&terminal| parsers.iter().any(|parser| self.fits(parser, (terminal, has_break))));
        Vec::from_iter(BTreeSet::from_iter(fitting.map(|terminal| self.model.terminals[terminal.index()].name.clone())))
    }

    fn fits(&self, parser: &Parser, next: Lookahead) -> bool {
        !self.reduce(parser, next).is_empty() || self.supply(parser, next).iter().any(|parser| self.fits(parser, next))
    }

    fn shift(&self, parser: &Parser, next: Lookahead, span: Span) -> Vec<Parser> {
        let shifted = self.reduce(parser, next).into_iter().map(|(mut parser, state)| {
            parser.stack.extend(state.map(|state| Entry { state, tree: String::new(), start: Some(span.start) }));
            Parser { end: span.end, ..parser }
        });
        shifted.collect()
    }

    /// Each way to a shift, with its target, or to accepting.
    fn reduce(&self, parser: &Parser, next: Lookahead) -> Vec<(Parser, Option<StateId>)> {
        let top = parser.stack.last().unwrap().state;
        let ways = self.expansion.table().choices(top, next.0, next.1).into_iter().flat_map(|action| match action {
            Action::Shift(state) => vec![(parser.clone(), Some(state))],
            Action::Accept => vec![(parser.clone(), None)],
            // Hidden left recursion can push empty symbols for ever, but no text here can use so many.
            Action::Reduce(_) if parser.stack.iter().rev().take_while(|it| it.start.is_none()).count() > 10 => {
                Vec::new()
            }
            Action::Reduce(production) => self.reduce(&self.reduced(parser.clone(), production), next),
        });
        ways.collect()
    }

    fn reduced(&self, mut parser: Parser, production: ProductionId) -> Parser {
        let (grammar, table) = (self.expansion.grammar(), self.expansion.table());
        let written = &self.model.productions[self.expansion.origin(production).production.index()];
        let children = parser.stack.split_off(parser.stack.len() - written.symbols.len());
        let start = children.iter().find_map(|child| child.start);
        if written.effect.is_some() {
            parser.context = mix(parser.context, Span::new(start.unwrap_or(parser.end), parser.end));
        }
        let symbols = written.symbols.iter().map(|&symbol| match symbol {
            lr_core::Symbol::Terminal(terminal) => self.model.terminals[terminal.index()].name.as_str(),
            lr_core::Symbol::Rule(rule) => &self.model.rules[rule.index()].name,
        });
        let label = format!("{}:{}", self.model.rules[written.rule.index()].name, symbols.collect::<String>());
        let tree = node(&label, &Vec::from_iter(children.into_iter().map(|child| child.tree)));
        let state = table.goto(parser.stack.last().unwrap().state, grammar.rule_of(production)).unwrap();
        parser.stack.push(Entry { state, tree, start });
        parser
    }
}
