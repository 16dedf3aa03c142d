//! Gives the runtime the tables of a grammar that was loaded from a file, so that `lr` runs the code of generated parsers.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::marker::PhantomData;

use lr_core::internal::encoding::{self, Fields, Numbering, PatternRole};
use lr_core::lexer::{Dfa, PatternId};
use lr_core::{Grammar, RuleId, Table, TerminalId};
use lr_runtime::__private as runtime;
use lr_syntax::model::Layout;

/// A generated parser has these in constants. So they are leaked here, once for each grammar.
pub struct RuntimeTables {
    numbering: Numbering,
    parser: runtime::Tables,
    lexer: runtime::LexerTables,
    conditions: runtime::ConditionTables,
    look_around: runtime::LookAroundTables,
    /// By `PatternId`.
    has_scanner: Vec<bool>,
    /// The last pattern whose scanner the lexer has asked for.
    pub scanned: Cell<Option<PatternId>>,
    pub guards: Guards,
}

/// Stands in for the guards, which `lr` cannot run. Each entry is the offset of a token and the terminal of a guard.
#[derive(Default)]
pub struct Guards {
    pub asked: RefCell<BTreeSet<(usize, u32)>>,
    pub holding: RefCell<BTreeMap<usize, u32>>,
}

impl RuntimeTables {
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        (error, layout, other_line_breaks): (Option<TerminalId>, Option<&Layout>, &[Vec<u8>]),
        dfa: &Dfa,
        roles: &[PatternRole],
        has_scanner: Vec<bool>,
    ) -> &'static Self {
        let numbering = Numbering::new(grammar, table);
        let names = vec![runtime::TerminalInfo::named(""); grammar.terminal_count()];
        let fields = encoding::parser_tables(grammar, table, &numbering);
        let parser = runtime::Tables {
            vocabulary: Box::leak(runtime::Vocabulary(names.leak()).into()),
            error: error.map(|terminal| runtime::TerminalId(terminal.index() as u32)),
            first_reducing_state: number(&fields, "first_reducing_state"),
            first_reduction: number(&fields, "first_reduction"),
            accept: number(&fields, "accept"),
            action_bases: array(&fields, "action_bases"),
            action_cells: array(&fields, "action_cells"),
            default_actions: array(&fields, "default_actions"),
            goto_bases: array(&fields, "goto_bases"),
            goto_cells: array(&fields, "goto_cells"),
            default_gotos: array(&fields, "default_gotos"),
            productions: array(&fields, "productions"),
            labels: None,
            forks: Some(Box::leak(fork_tables(grammar, table, &numbering).into())),
            layout: layout.map(|layout| &*Box::leak(layout_tables(grammar, layout).into())),
            line_breaks: Some(Box::leak(line_break_tables(grammar, table, &numbering, other_line_breaks).into())),
            implied: Some(Box::leak(implied_tables(grammar, table, &numbering).into())),
            context: (!grammar.guarded().is_empty())
                .then(|| &*Box::leak(context_tables(grammar, table, &numbering).into())),
        };
        let fields = encoding::lexer_tables(dfa, roles);
        let lexer = runtime::LexerTables {
            start: number(&fields, "start"),
            class_count: number(&fields, "class_count"),
            low_classes: array(&fields, "low_classes"),
            range_starts: array(&fields, "range_starts"),
            range_classes: array(&fields, "range_classes"),
            transitions: array(&fields, "transitions"),
            accepts: array(&fields, "accepts"),
            unfinished: array(&fields, "unfinished"),
            unfinished_starts: array(&fields, "unfinished_starts"),
            terminals: array(&fields, "terminals"),
        };
        let fields = encoding::condition_tables(dfa, roles, table, &numbering);
        let conditions = runtime::ConditionTables {
            matches: array(&fields, "matches"),
            match_starts: array(&fields, "match_starts"),
            conditions: array(&fields, "conditions"),
            mode_tokens: array(&fields, "mode_tokens"),
            may_be_in_mode: array(&fields, "may_be_in_mode"),
        };
        let fields = encoding::look_around_tables(dfa, roles);
        let look_around = runtime::LookAroundTables {
            matches: array(&fields, "matches"),
            match_starts: array(&fields, "match_starts"),
            boundaries: array(&fields, "boundaries"),
            set_starts: array(&fields, "set_starts"),
            is_anchored: array(&fields, "is_anchored"),
        };
        Box::leak(
            Self {
                numbering,
                parser,
                lexer,
                conditions,
                look_around,
                has_scanner,
                scanned: Cell::new(None),
                guards: Guards::default(),
            }
            .into(),
        )
    }

    /// `start` must be a start rule of `table`, which these were made from.
    pub fn start_state(&self, table: &Table, start: RuleId) -> runtime::State {
        self.state(table.start_state(start).expect("the caller names a start rule"))
    }

    pub fn has_guards(&self) -> bool {
        self.parser.context.is_some()
    }

    pub fn state(&self, state: lr_core::StateId) -> runtime::State {
        runtime::State(self.numbering.state(state))
    }

    pub fn tokens<'src, S: runtime::Source + ?Sized>(&'static self, text: &'src S) -> Tokens<'src, S> {
        runtime::Stream::new(runtime::Text::new(Lexer(self, PhantomData), text), runtime::Contexts::new(&self.guards))
    }
}

pub type Tokens<'src, S> = runtime::Stream<'src, runtime::Text<'src, Lexer<S>>, Lexer<S>>;

/// `lr` names the readings of an ambiguity by itself, so these have no names.
fn fork_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> runtime::ForkTables {
    let fields = encoding::fork_tables(grammar, table, numbering, |_| 0);
    runtime::ForkTables {
        choices: array(&fields, "choices"),
        choice_starts: array(&fields, "choice_starts"),
        preferences: array(&fields, "preferences"),
        readings: array(&fields, "readings"),
        alternatives: &[""],
        can_accept: runtime::can_accept_at_fork,
    }
}

fn layout_tables(grammar: &Grammar, layout: &Layout) -> runtime::LayoutTables {
    let fields = encoding::layout_tables(grammar, [layout.newline, layout.indent, layout.dedent], &layout.brackets);
    runtime::LayoutTables {
        newline: number(&fields, "newline"),
        indent: number(&fields, "indent"),
        dedent: number(&fields, "dedent"),
        brackets: array(&fields, "brackets"),
    }
}

fn line_break_tables(
    grammar: &Grammar,
    table: &Table,
    numbering: &Numbering,
    others: &[Vec<u8>],
) -> runtime::LineBreakTables {
    let fields = encoding::line_break_tables(grammar, table, numbering);
    let others: Vec<&[u8]> = others.iter().map(|text| &*text.clone().leak()).collect();
    runtime::LineBreakTables {
        first_cell: number(&fields, "first_cell"),
        cells: array(&fields, "cells"),
        others: others.leak(),
    }
}

fn implied_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> runtime::ImpliedTables {
    let fields = encoding::implied_tables(grammar, table, numbering);
    runtime::ImpliedTables {
        terminals: array(&fields, "terminals"),
        before_terminal: array(&fields, "before_terminal"),
        before_line_break: number(&fields, "before_line_break"),
        only_once: number(&fields, "only_once"),
        in_state: array(&fields, "in_state"),
    }
}

/// No effect runs, so none is listed.
fn context_tables(grammar: &Grammar, table: &Table, numbering: &Numbering) -> runtime::ContextTables {
    let fields = encoding::context_tables(grammar, table, numbering);
    runtime::ContextTables {
        effects: runtime::Numbers::EMPTY,
        reductions: runtime::Numbers::EMPTY,
        guarded: array(&fields, "guarded"),
        guarded_starts: array(&fields, "guarded_starts"),
        bases: array(&fields, "bases"),
    }
}

fn number(fields: &Fields, name: &str) -> u32 {
    fields.numbers.iter().find(|field| field.0 == name).expect("the encoder writes each field").1
}

fn array(fields: &Fields, name: &str) -> runtime::Numbers {
    let (_, values) = fields.arrays.iter().find(|field| field.0 == name).expect("the encoder writes each field");
    let (bytes, width) = encoding::to_bytes(values);
    runtime::Numbers::new(bytes.leak(), width)
}

/// A lexer for input of the type `S`. Each of its scanners refuses, since `lr` cannot run Rust code.
pub struct Lexer<S: ?Sized>(&'static RuntimeTables, PhantomData<S>);

impl<S: ?Sized> Clone for Lexer<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Lexer<S> {}

impl<S: runtime::Source + ?Sized> runtime::Patterns for Lexer<S> {
    type Source = S;
    const IS_CONTEXT_AWARE: bool = true;

    fn parser_tables(self) -> &'static runtime::Tables {
        &self.0.parser
    }

    fn lexer_tables(self) -> &'static runtime::LexerTables {
        &self.0.lexer
    }

    fn condition_tables(self) -> Option<&'static runtime::ConditionTables> {
        Some(&self.0.conditions)
    }

    fn look_around_tables(self) -> Option<&'static runtime::LookAroundTables> {
        Some(&self.0.look_around)
    }

    fn scanner(self, lexeme: runtime::LexemeId) -> Option<runtime::Scanner<S>> {
        let pattern = Some(PatternId::new(lexeme.0 as usize)).filter(|pattern| self.0.has_scanner[pattern.index()])?;
        self.0.scanned.set(Some(pattern));
        Some(|_, _| None)
    }
}

impl<S: runtime::Source + ?Sized> runtime::Lexer for Lexer<S> {}

/// Each feature is compiled in, and the tables say whether the grammar uses it.
impl<S: runtime::Source + ?Sized> runtime::TokenRules<'_> for Lexer<S> {
    type Source = S;
    type Context = &'static Guards;
    type Levels = runtime::Present<runtime::Levels>;
    type Decisions = runtime::Forks;
    const HAS_LAYOUT: bool = true;
    const HAS_LINE_BREAKS: bool = true;
    const HAS_IMPLIED: bool = true;
    const HAS_CONTEXT: bool = true;

    fn copy_context(guards: &&'static Guards) -> &'static Guards {
        guards
    }

    fn guard(terminal: runtime::TerminalId, guards: &&'static Guards, span: lr_runtime::Span, _: &S) -> bool {
        guards.asked.borrow_mut().insert((span.start, terminal.0));
        guards.holding.borrow().get(&span.start) == Some(&terminal.0)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use lr_core::lexer::{DfaBuilder, Encoding, Pattern, Presence};
    use lr_core::{Algorithm, GrammarBuilder, Interpreter, Symbol};
    use runtime::ParserView;

    use super::*;

    const LETTERS: [&str; 4] = ["a", "b", "é", "😀"];

    fn random_grammar(random: &mut fastrand::Rng) -> Option<Grammar> {
        let mut builder = GrammarBuilder::new();
        let terminals = LETTERS.map(|letter| Symbol::Terminal(builder.terminal(letter)));
        // The larger grammars have numbers of two bytes.
        let rules: Vec<RuleId> = (0..random.usize(2..40)).map(|index| builder.rule(&format!("R{index}"))).collect();
        for &rule in rules.iter().cycle().take(3 * rules.len()) {
            let symbol = |random: &mut fastrand::Rng| match random.u8(..3) {
                0 => Symbol::Rule(rules[random.usize(..rules.len())]),
                _ => terminals[random.usize(..terminals.len())],
            };
            let symbols: Vec<Symbol> = (0..random.usize(1..5)).map(|_| symbol(random)).chain([terminals[0]]).collect();
            builder.production(rule, &symbols[usize::from(random.bool())..]);
        }
        builder.start(rules[0]);
        builder.build().ok()
    }

    fn encode(grammar: &Grammar, table: &Table) -> &'static RuntimeTables {
        let mut patterns = DfaBuilder::new(Encoding::Utf8);
        let ids = LETTERS.map(|letter| patterns.pattern(Pattern::literal(letter, Encoding::Utf8, false).unwrap()));
        patterns.start(&ids.map(|id| (id, Presence::Firm)));
        let role = |index| PatternRole {
            terminal: Some(TerminalId::new(index)),
            mode_start: None,
            is_soft: false,
            is_literal: true,
        };
        RuntimeTables::new(
            grammar,
            table,
            (None, None, &[]),
            &patterns.build().unwrap(),
            &[1, 2, 3, 4].map(role),
            vec![false; 4],
        )
    }

    /// In how many ways, up to two, the symbols derive a stretch of the input, given that of each rule for its parts.
    fn ways(
        counts: &HashMap<(RuleId, usize, usize), u8>,
        symbols: &[Symbol],
        input: &[TerminalId],
        start: usize,
        end: usize,
    ) -> u8 {
        let Some((first, rest)) = symbols.split_first() else { return (start == end).into() };
        let split_at = |middle: usize| {
            let head = match *first {
                Symbol::Terminal(terminal) => (input[start..middle] == [terminal]).into(),
                Symbol::Rule(rule) => counts.get(&(rule, start, middle)).copied().unwrap_or(0),
            };
            if head == 0 { 0 } else { head * ways(counts, rest, input, middle, end) }
        };
        (start..=end).map(split_at).sum::<u8>().min(2)
    }

    fn trees(grammar: &Grammar, input: &[TerminalId]) -> u8 {
        let mut counts = HashMap::new();
        for (start, end) in (0..=input.len()).flat_map(|end| (0..=end).rev().map(move |start| (start, end))) {
            // A rule can derive a whole stretch through others, but not through itself.
            for rule in grammar.rules().flat_map(|_| grammar.rules()) {
                let all = grammar
                    .productions_of(rule)
                    .iter()
                    .map(|&it| ways(&counts, grammar.symbols(it), input, start, end));
                counts.insert((rule, start, end), all.sum::<u8>().min(2));
            }
        }
        counts[&(grammar.starts()[0], 0, input.len())]
    }

    /// The macro refuses nearly all small grammars that are ambiguous, so only here can the runtime be given many.
    #[test]
    fn input_is_ambiguous_exactly_where_it_has_two_trees() {
        let (mut random, mut seen) = (fastrand::Rng::with_seed(16), [0; 3]);
        for round in 0..400 {
            let mut builder = GrammarBuilder::new();
            let terminals = LETTERS.map(|letter| builder.terminal(letter));
            let rules = ["S", "A", "B"].map(|name| builder.rule(name));
            let symbols = [&terminals.map(Symbol::Terminal)[..2], &rules.map(Symbol::Rule)].concat();
            for rule in rules.into_iter().cycle().take(random.usize(5..9)) {
                let chosen = Vec::from_iter((0..random.usize(..4)).map(|_| symbols[random.usize(..symbols.len())]));
                let production = builder.production(rule, &chosen);
                builder.set_lookahead(production);
            }
            builder.start(rules[0]);
            let Some(grammar) = builder.build().ok().filter(|grammar| grammar.defects().is_empty()) else { continue };
            let table = Table::build(&grammar, [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr][round % 3]).unwrap();
            let tables = encode(&grammar, &table);
            for _ in 0..12 {
                let input = Vec::from_iter((0..random.usize(..7)).map(|_| terminals[random.usize(..2)]));
                let text: String = input.iter().map(|terminal| LETTERS[terminal.index() - 1]).collect();
                let (mut frames, start) =
                    (runtime::Frames::<[runtime::State; 8]>::new(usize::MAX), tables.start_state(&table, rules[0]));
                let found =
                    match runtime::Stepper::new(&mut frames, start, tables.tokens(text.as_str()), ()).finish::<()>() {
                        Ok(()) => 1,
                        Err(error) => 2 * u8::from(*error.kind() == lr_runtime::ErrorKind::Ambiguous),
                    };
                assert_eq!(found, trees(&grammar, &input), "{text:?} in round {round}");
                seen[usize::from(found)] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
    }

    /// The interpreter reads the tables as `lr-core` has built them, and the stepper as they were encoded.
    #[test]
    fn encoded_tables_make_the_round_trip() {
        let (mut random, mut shifts) = (fastrand::Rng::with_seed(15), 0);
        for _ in 0..60 {
            let Some(grammar) = random_grammar(&mut random) else { continue };
            let (table, start) = (Table::build(&grammar, Algorithm::Lalr).unwrap(), grammar.starts()[0]);
            let tables = encode(&grammar, &table);
            let expected_after = |input: &[TerminalId]| -> Vec<TerminalId> {
                let stopped = Interpreter::new(&grammar, &table).parse(start, &[input, &[TerminalId::END]].concat());
                stopped.unwrap_err().expected().iter().collect()
            };
            let mut input = Vec::new();
            while input.len() < 30
                && let Some(next) = random.choice(expected_after(&input)).filter(|&next| next != TerminalId::END)
            {
                input.push(next);
            }
            let text: String = input.iter().map(|terminal| LETTERS[terminal.index() - 1]).collect();
            let mut frames = runtime::Frames::<[runtime::State; 8]>::new(usize::MAX);
            let tokens = tables.tokens(text.as_str());
            let mut stepper = runtime::Stepper::new(&mut frames, tables.start_state(&table, start), tokens, ());
            for (taken, terminal) in input.iter().enumerate() {
                let fits = |next: &TerminalId| {
                    stepper.configuration().can_accept(runtime::TerminalId(next.index() as u32).into())
                };
                assert_eq!(
                    grammar.terminals().filter(fits).collect::<Vec<_>>(),
                    expected_after(&input[..taken]),
                    "{text}"
                );
                let token = stepper.read();
                assert!(token.terminal.0 as usize == terminal.index() && stepper.take(token).is_ok(), "{text}");
                shifts += 1;
            }
        }
        assert!(shifts > 300, "only {shifts} shifts were compared");
    }
}
