//! Reads the explanations of conflicts as their reader would, and checks each claim on random grammars.

mod oracle;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;

use fastrand::Rng;
use lr_core::internal::{Explanation, Notation, RuleKind, Subject};
use lr_core::{Algorithm, Associativity, Defect, Grammar, Preference, ProductionId, RuleId, Table, TerminalId};
use oracle::{Choice, Glr, has_hidden_left_recursion, lr2_cells};
use support::random::{Sketch, input};
use support::reader::{read, rule, terminals};

struct Plain<'a>(&'a Grammar);

impl Notation for Plain<'_> {
    fn terminal(&self, terminal: TerminalId) -> String {
        self.0.terminal_name(terminal).to_owned()
    }

    fn rule(&self, rule: RuleId) -> String {
        self.0.rule_name(rule).to_owned()
    }

    fn kind(&self, _: RuleId) -> RuleKind {
        RuleKind::Named
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        None
    }

    fn precedence_line(&self, associativity: Associativity, members: &str) -> String {
        format!("{associativity:?} {members}")
    }

    fn precedence_mark(&self, name: &str) -> String {
        format!("%prec {name}")
    }

    fn preference_mark(&self, preference: Preference) -> Option<String> {
        Some(format!("%{preference:?}"))
    }

    fn inline(&self, rules: &str) -> String {
        format!("inline {rules}")
    }

    fn use_ielr(&self) -> String {
        "use IELR".to_owned()
    }

    fn accept_conflicts(&self) -> Option<String> {
        None
    }
}

/// One explanation, with what it is about.
struct Case<'a> {
    sketch: &'a Sketch,
    algorithm: Algorithm,
    parser: Glr<'a>,
    explanation: Explanation,
    lines: Vec<&'a str>,
    token: TerminalId,
}

impl Case<'_> {
    fn says(&self, phrase: &str) -> bool {
        self.explanation.message.contains(phrase)
    }

    /// The terminals before the dot of a drawing and those after it, unless it is abridged.
    fn sentence(&self, drawing: &str) -> Option<[Vec<TerminalId>; 2]> {
        let words = drawing.split(' ').map(|word| word.rsplit('[').next().unwrap().trim_end_matches(']'));
        let text = Some(words.collect::<Vec<_>>().join(" ")).filter(|text| !text.contains(['…', 'R']))?;
        let (before, after) = text.split_once('•').unwrap();
        Some([before, after].map(|names| terminals(self.parser.grammar, names)))
    }

    /// Whether a line such as "or end `R1: t2` (reduce)" names this choice.
    fn names(&self, line: &str, choice: Choice) -> bool {
        let Some(production) = choice else { return !line.contains("(reduce)") };
        let grammar = self.parser.grammar;
        let words: Vec<_> = grammar.symbols(production).iter().map(|&symbol| grammar.symbol_name(symbol)).collect();
        let rule = grammar.rule_name(grammar.rule_of(production));
        let text =
            if words.is_empty() { format!("an empty `{rule}`") } else { format!("`{rule}: {}`", words.join(" ")) };
        line.contains(&format!("end {text}"))
    }

    /// The lines that describe the two actions, by their places.
    fn action_places(&self) -> [usize; 2] {
        let first = self.lines.iter().position(|line| line.contains("the parser could")).unwrap();
        [first, first + if self.lines[first].ends_with(':') { 2 } else { 1 }]
    }

    fn preference(&self) -> Option<Preference> {
        [Preference::Shift, Preference::Reduce].into_iter().find(|preference| self.says(&format!("`%{preference:?}`")))
    }

    /// The grammar with the advised preference, and its table.
    fn fixed(&self) -> (Grammar, Table) {
        let mut sketch = self.sketch.clone();
        sketch.alternatives[self.explanation.production.index()].preference = self.preference();
        let grammar = sketch.build();
        let table = Table::build(&grammar, self.algorithm).unwrap();
        (grammar, table)
    }
}

/// Calls `check` on the explanations of random grammars, and counts the kinds of claim that it says it has checked.
fn for_each_case(
    seeds: std::ops::Range<u64>,
    check: impl Fn(&Case) -> Vec<&'static str>,
) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let mut sketch = [Sketch::new, Sketch::with_contexts, Sketch::with_optional_endings][seed as usize % 3](rng);
        if rng.bool() {
            sketch.annotate(rng);
        }
        let grammar = &sketch.build();
        // Cycles and repeated alternatives are errors of their own, and the text of a repeated one is not unique.
        let text = |production: ProductionId| (grammar.rule_of(production), grammar.symbols(production));
        let repeats =
            grammar.productions().any(|one| grammar.productions().any(|other| one < other && text(one) == text(other)));
        if repeats || grammar.defects().iter().any(|defect| matches!(defect, Defect::Cycle(_))) {
            continue;
        }
        let algorithm = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1][seed as usize % 4];
        let table = &Table::build(grammar, algorithm).unwrap();
        if has_hidden_left_recursion(grammar, table) {
            continue;
        }
        for explanation in Subject::plain(grammar, table, algorithm, &Plain(grammar)).explain(3).explanations {
            let message = explanation.message.clone();
            let lines: Vec<_> = message.lines().collect();
            let token = terminals(grammar, lines[0].split('`').nth(1).unwrap_or("$"))[0];
            println!("seed {seed}: {message}");
            let case = Case { sketch: &sketch, algorithm, parser: Glr { grammar, table }, explanation, lines, token };
            check(&case).into_iter().for_each(|claim| *counts.entry(claim).or_default() += 1);
        }
    }
    counts
}

#[test]
fn an_example_has_the_token_and_precedence_allows_it() {
    let counts = for_each_case(0..1_000, |case| {
        let Glr { grammar, table } = case.parser;
        let places = case.action_places();
        if case.says("is ambiguous") {
            let Some(sentence) = case.sentence(case.lines[2]) else { return Vec::new() };
            let root = rule(grammar, case.lines[1].split('`').nth(1).unwrap());
            assert_eq!(*sentence[1].first().unwrap_or(&case.token), case.token);
            let followers = grammar.terminals().filter(|&follower| !sentence[1].is_empty() || follower == case.token);
            let contexts = followers.flat_map(|follower| table.states().map(move |origin| (origin, root, follower)));
            let mut forks = contexts.flat_map(|context| case.parser.choices_at_dot(context, &sentence));
            assert!(forks.any(|choices| {
                places.iter().all(|&place| choices.iter().any(|&choice| case.names(case.lines[place], choice)))
            }));
            return vec!["ambiguous"];
        }
        let check = |place: usize| {
            if !case.lines[place].ends_with("as in:") {
                return Some("left out");
            }
            let sentence = case.sentence(case.lines[place + 1])?;
            assert_eq!(*sentence[1].first().unwrap_or(&TerminalId::END), case.token);
            let contexts =
                grammar.starts().iter().map(|&start| (table.start_state(start).unwrap(), start, TerminalId::END));
            let mut choices = contexts.flat_map(|context| case.parser.choices_at_dot(context, &sentence)).flatten();
            assert!(choices.any(|choice| case.names(case.lines[place], choice)));
            Some("separate")
        };
        places.into_iter().filter_map(check).collect()
    });
    assert!(
        counts["ambiguous"] > 100 && counts["separate"] > 100 && counts["left out"] * 8 < counts["separate"],
        "{counts:?}"
    );
}

#[test]
fn a_second_token_settles_only_what_the_lr2_table_settles() {
    let counts = for_each_case(1_000..1_600, |case| {
        if !case.says("a second token") {
            return Vec::new();
        }
        let (Glr { grammar, table }, cells) = (&case.parser, lr2_cells(case.parser.grammar));
        let mut claims = Vec::new();
        for conflict in table.conflicts().iter().filter(|conflict| conflict.terminal() == case.token) {
            let choices: Vec<_> =
                conflict.reductions().iter().copied().map(Some).chain(conflict.has_shift().then_some(None)).collect();
            let is_shown = |place: usize| choices.iter().any(|&choice| case.names(case.lines[place], choice));
            if conflict.reductions()[0] == case.explanation.production && case.action_places().into_iter().all(is_shown)
            {
                let items = table.items(grammar, conflict.state());
                for (_, _, actions) in cells.iter().filter(|cell| cell.0 == items.kernel() && cell.1 == case.token) {
                    assert!(choices.iter().filter(|choice| actions.contains(choice)).count() <= 1);
                    claims = vec!["settled"];
                }
            }
        }
        claims
    });
    assert!(counts["settled"] > 20, "{counts:?}");
}

#[test]
fn a_preference_removes_its_conflicts_and_costs_what_it_is_said_to() {
    let counts = for_each_case(2_000..2_500, |case| {
        let Some(preference) = case.preference() else { return Vec::new() };
        let (grammar, table) = &case.fixed();
        let places = case.action_places();
        for conflict in table.conflicts().iter().filter(|conflict| conflict.terminal() == case.token) {
            let others = conflict.reductions().iter().copied().filter(|&other| other != case.explanation.production);
            let mut rivals = others.map(Some).chain(conflict.has_shift().then_some(None));
            let has_rival = rivals.any(|rival| case.names(case.lines[places[1]], rival));
            assert!(!(has_rival && conflict.reductions().contains(&case.explanation.production)));
        }
        if case.says("a syntax error") {
            let loser = places[usize::from(preference == Preference::Reduce)];
            let Some(sentence) = case.sentence(case.lines[loser + 1]) else { return Vec::new() };
            let parser = lr_core::Interpreter::new(grammar, table);
            assert!(grammar.starts().iter().any(|&start| parser.parse(start, &sentence.concat()).is_err()));
            return vec!["loses the example"];
        } else if case.says("caution") {
            return vec!["may lose"];
        }
        let (rng, start) = (&mut Rng::with_seed(1), grammar.starts()[0]);
        for sentence in (0..100).map(|_| input(rng, grammar, start)).filter(|sentence| sentence.len() <= 10) {
            assert!(
                !case.parser.accepts(start, &sentence) || Glr { grammar, table }.accepts(start, &sentence),
                "{sentence:?}"
            );
        }
        vec!["loses nothing"]
    });
    assert!(counts.len() == 3 && counts.values().all(|&count| count > 15), "{counts:?}");
}

#[test]
fn a_reduction_that_precedence_keeps_from_its_token_has_no_example() {
    let grammar = read("%left 'd' %% s: 'd' | 'd' s s | 'n' 'n' ;");
    let table = Table::build(&grammar, Algorithm::Lalr).unwrap();
    let report = Subject::plain(&grammar, &table, Algorithm::Lalr, &Plain(&grammar)).explain(1);
    let message = &report.explanations[0].message;
    assert!(message.contains("end `s: d` (reduce), although `n` never follows it here\nor go on"), "{message}");
    assert!(message.contains("d • n n") || message.contains("d s[• n n]"), "{message}");
    assert!(!message.contains("second token") && !message.contains("caution"), "{message}");
}
