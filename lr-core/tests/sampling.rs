//! Samples and the shortest inputs of states, against a plain parser that is run on all short inputs.

mod support;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::internal::workbench::{Coverage, Sampling, ShortestInput, Speller, TextStyle, shortest_inputs};
use lr_core::lexer::{DfaBuilder, Encoding, Pattern, PatternId, Presence};
use lr_core::{Action, Algorithm, Grammar, ProductionId, RuleId, StateId, Table, TerminalId};
use support::earley;
use support::random::Sketch;
use support::reader::read;

/// All inputs up to this length are tried.
const LENGTH: usize = 5;

/// A parser in the middle of its input.
#[derive(Clone)]
struct Parser {
    stack: Vec<StateId>,
    reduced: BTreeSet<ProductionId>,
}

impl Parser {
    fn new(table: &Table, start: RuleId) -> Self {
        Self { stack: vec![table.start_state(start).unwrap()], reduced: BTreeSet::new() }
    }

    /// Whether the terminal is shifted or accepted. Adds the states on the way that have an action for it.
    fn take(&mut self, grammar: &Grammar, table: &Table, terminal: TerminalId, states: &mut BTreeSet<StateId>) -> bool {
        for _ in 0..200 {
            let top = self.stack[self.stack.len() - 1];
            let Some(action) = table.action(top, terminal) else { return false };
            states.insert(top);
            match action {
                Action::Accept => return true,
                Action::Shift(target) => {
                    self.stack.push(target);
                    return true;
                }
                Action::Reduce(production) => {
                    self.stack.truncate(self.stack.len() - grammar.symbols(production).len());
                    self.stack.push(table.goto(self.stack[self.stack.len() - 1], grammar.rule_of(production)).unwrap());
                    self.reduced.insert(production);
                }
            }
        }
        false
    }

    fn after(grammar: &Grammar, table: &Table, start: RuleId, input: &[TerminalId]) -> Option<Self> {
        let mut parser = Self::new(table, start);
        input.iter().all(|&terminal| parser.take(grammar, table, terminal, &mut BTreeSet::new())).then_some(parser)
    }

    /// The states that it is in before it shifts again, whatever comes next.
    fn states(&self, grammar: &Grammar, table: &Table) -> BTreeSet<StateId> {
        let mut states = BTreeSet::from([self.stack[self.stack.len() - 1]]);
        grammar.terminals().for_each(|next| _ = self.clone().take(grammar, table, next, &mut states));
        states
    }

    fn finish(mut self, grammar: &Grammar, table: &Table) -> Option<BTreeSet<ProductionId>> {
        self.take(grammar, table, TerminalId::END, &mut BTreeSet::new()).then_some(self.reduced)
    }
}

/// A parser for each short input that has no error, shortest first, with its length.
fn short_inputs(grammar: &Grammar, table: &Table, start: RuleId) -> Vec<(usize, Parser)> {
    let mut parsers = vec![(0, Parser::new(table, start))];
    let mut next = 0;
    while let Some((length @ ..LENGTH, parser)) = parsers.get(next).cloned() {
        for terminal in grammar.terminals().skip(1) {
            let mut longer = parser.clone();
            parsers.extend(longer.take(grammar, table, terminal, &mut BTreeSet::new()).then_some((length + 1, longer)));
        }
        next += 1;
    }
    parsers
}

fn annotated(rng: &mut Rng) -> Grammar {
    let mut sketch = if rng.bool() { Sketch::new(rng) } else { Sketch::with_contexts(rng) };
    sketch.annotate(rng);
    sketch.build()
}

fn sample(grammar: &Grammar, table: &Table, seed: u64, count: Option<usize>) -> (Vec<Vec<TerminalId>>, Vec<Coverage>) {
    let (start, usable) = (grammar.starts()[0], &vec![true; grammar.terminal_count()]);
    let samples = Sampling { grammar, table, start, usable, seed, slack: 6, count }.run(|_| Some(()));
    (samples.sentences.into_iter().map(|(sentence, ())| sentence).collect(), samples.coverage)
}

#[test]
fn samples_are_accepted_and_reduce_all_that_any_input_does() {
    let mut rng = Rng::with_seed(11);
    let mut overruled = 0;
    for seed in 0..600 {
        let grammar = &annotated(&mut rng);
        let table = &Table::build(grammar, support::ALGORITHMS[seed as usize % 4]).unwrap();
        let start = grammar.starts()[0];
        let (sentences, coverage) = sample(grammar, table, seed, None);
        let mut reduced = BTreeSet::new();
        for sentence in &sentences {
            assert_eq!(earley::recognise(grammar, start, sentence), Ok(()));
            reduced.extend(Parser::after(grammar, table, start, sentence).unwrap().finish(grammar, table).unwrap());
        }
        let covered = grammar.productions().filter(|production| coverage[production.index()] == Coverage::Covered);
        assert_eq!(reduced, covered.collect(), "{grammar:?}");
        assert!(!coverage.contains(&Coverage::Missed), "{grammar:?}");
        for (_, parser) in short_inputs(grammar, table, start) {
            assert!(parser.finish(grammar, table).is_none_or(|used| used.is_subset(&reduced)), "{grammar:?}");
        }
        overruled += usize::from(coverage.contains(&Coverage::Overruled));
    }
    assert!(overruled > 50, "conflicts took an alternative from only {overruled} grammars");
}

#[test]
fn the_input_of_a_state_reaches_it_and_no_shorter_one_does() {
    let mut rng = Rng::with_seed(12);
    let mut impossible = 0;
    for _ in 0..400 {
        let grammar = &annotated(&mut rng);
        let table = &Table::build(grammar, Algorithm::Lr1).unwrap();
        let mut least: BTreeMap<StateId, usize> = BTreeMap::new();
        for (length, parser) in grammar.starts().iter().flat_map(|&start| short_inputs(grammar, table, start)) {
            for state in parser.states(grammar, table) {
                least.entry(state).and_modify(|known| *known = length.min(*known)).or_insert(length);
            }
        }
        for (state, found) in table.states().zip(shortest_inputs(grammar, table, None)) {
            let ShortestInput::Found(input) = found else {
                assert_eq!((found, least.get(&state)), (ShortestInput::Impossible, None), "{state:?} of {grammar:?}");
                impossible += 1;
                continue;
            };
            let mut parsers = grammar.starts().iter().filter_map(|&start| Parser::after(grammar, table, start, &input));
            let has_action = grammar.terminals().any(|next| table.action(state, next).is_some());
            assert!(
                !has_action || parsers.any(|it| it.states(grammar, table).contains(&state)),
                "{state:?} of {grammar:?}"
            );
            assert!(least.get(&state).is_none_or(|&length| length >= input.len()), "{state:?} of {grammar:?}");
        }
    }
    assert!(impossible > 20, "only {impossible} states were out of reach");
}

#[test]
fn a_seed_fixes_the_sentences_and_a_count_their_number() {
    let grammar = &read(include_str!("textbook/expr.y"));
    let table = &Table::build(grammar, Algorithm::Lalr).unwrap();
    let (sentences, coverage) = sample(grammar, table, 1, Some(30));
    assert_eq!((sentences.len(), coverage), (30, vec![Coverage::Covered; 6]));
    assert_eq!(sample(grammar, table, 1, Some(30)).0, sentences);
    assert_ne!(sample(grammar, table, 2, Some(30)).0, sentences);
}

#[test]
fn sentences_of_exponential_length_are_given_up() {
    for leaf in ["'a'", "%empty"] {
        let rules: String = (0..70).map(|rule| format!("R{rule}: R{next} R{next} ;\n", next = rule + 1)).collect();
        let grammar = &read(&format!("%%\nS: 'b' | 'c' R0 ;\n{rules}R70: {leaf} ;"));
        let table = &Table::build(grammar, Algorithm::Lalr).unwrap();
        let (sentences, coverage) = sample(grammar, table, 0, None);
        assert_eq!((sentences.len(), &coverage[..2]), (1, &[Coverage::Covered, Coverage::Missed][..]));
        assert!(shortest_inputs(grammar, table, None).contains(&ShortestInput::Unknown));
    }
}

#[test]
fn texts_match_their_patterns_and_keep_apart() {
    let sources = ["a", "[a-c]{1,2}", r"[0-9]+\.[0-9]+", r#""[^"]*""#, r"\p{Greek}+", r"\s+"];
    let mut builder = DfaBuilder::new(Encoding::Utf8);
    let ids = sources.map(|source| builder.pattern(Pattern::regex(source, Encoding::Utf8).unwrap()));
    let start = builder.start(&ids.map(|id| (id, Presence::Firm)));
    let dfa = builder.build().unwrap();
    let terminal = |id: PatternId| (id != ids[5]).then(|| TerminalId::new(id.index() + 1));
    let mut speller =
        Speller::new(&dfa, &ids.map(|id| (id, terminal(id).map_or(TextStyle::Separator, TextStyle::Free))), 0);
    let lex = |mut text: &str| {
        let mut terminals = Vec::new();
        while !text.is_empty() {
            let (id, length) = dfa.longest_match(start, text.as_bytes())?;
            terminals.extend(terminal(id));
            text = &text[length..];
        }
        Some(terminals)
    };

    let oracles = sources.map(|source| regex::Regex::new(&format!("^(?:{source})$")).unwrap());
    let mut rng = Rng::with_seed(13);
    for _ in 0..50 {
        let sentence: Vec<TerminalId> = (0..12).map(|_| TerminalId::new(rng.usize(1..=5))).collect();
        let text = speller.spell(&sentence, lex).unwrap();
        let kinds = text.split(' ').map(|word| oracles.iter().position(|oracle| oracle.is_match(word)).unwrap() + 1);
        assert!(kinds.map(TerminalId::new).eq(sentence), "{text}");
    }
}
