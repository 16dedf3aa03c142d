//! Flags against their plain expansion: a copy of every rule for every combination of values, written out as text.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::Symbol;
use lr_syntax::model::Model;

const FLAGS: usize = 2;
const RULES: usize = 4;
const MAX_LENGTH: usize = 4;

type Values = [bool; FLAGS];

#[derive(Clone, Debug)]
enum Term {
    Literal(char),
    Rule(usize),
    Set(Box<Term>, usize, bool),
    Postfix(Box<Term>, char),
    Pair(Box<Term>, Box<Term>),
    /// An instance of the rule `Both<X> { "(" X, ")" X[+F0] }`.
    Both(Box<Term>),
}

/// Each condition as it is written, and what it means.
type Condition = (&'static str, fn(Values) -> bool);
const CONDITIONS: [Condition; 5] = [
    ("F0", |[a, _]| a),
    ("not(F1)", |[_, b]| !b),
    ("all(F0, F1)", |[a, b]| a && b),
    ("any(not(F0), F1)", |[a, b]| !a || b),
    ("F1", |[_, b]| b),
];

struct Alternative {
    condition: Option<Condition>,
    terms: Vec<Term>,
}

fn random_term(rng: &mut Rng, depth: usize) -> Term {
    let inner = |rng: &mut Rng| Box::new(random_term(rng, depth + 1));
    match rng.usize(..if depth < 3 { 12 } else { 6 }) {
        0..3 => Term::Literal(rng.char('a'..='c')),
        3..6 => Term::Rule(rng.usize(..RULES)),
        6..9 => Term::Set(inner(rng), rng.usize(..FLAGS), rng.bool()),
        9 => Term::Postfix(inner(rng), rng.choice(['?', '+']).unwrap()),
        10 => Term::Pair(inner(rng), inner(rng)),
        _ => Term::Both(inner(rng)),
    }
}

fn random_rule(rng: &mut Rng) -> Vec<Alternative> {
    let alternative = |first: char| {
        let condition = (rng.u8(..3) == 0).then(|| CONDITIONS[rng.usize(..CONDITIONS.len())]);
        let count = if first == 'a' { 0 } else { rng.usize(..3) };
        // A first literal keeps out cycles, and lets many grammars be LR(1).
        let terms = [Term::Literal(first)].into_iter().chain((0..count).map(|_| random_term(rng, 0))).collect();
        Alternative { condition, terms }
    };
    ('a'..='c').map(alternative).collect()
}

fn with_flags(term: &Term) -> String {
    match term {
        Term::Literal(letter) => format!("\"{letter}\""),
        Term::Rule(rule) => format!("R{rule}"),
        Term::Set(inner, flag, value) => format!("({})[{}F{flag}]", with_flags(inner), if *value { '+' } else { '-' }),
        Term::Postfix(inner, '+') => format!("(\"c\" {})+", with_flags(inner)),
        Term::Postfix(inner, operator) => format!("({}){operator}", with_flags(inner)),
        Term::Pair(left, right) => format!("({} {})", with_flags(left), with_flags(right)),
        Term::Both(inner) => format!("Both<{}>", with_flags(inner)),
    }
}

fn without_flags(term: &Term, mut values: Values) -> String {
    match term {
        Term::Literal(_) => with_flags(term),
        Term::Rule(rule) => format!("R{rule}_{}_{}", values[0], values[1]),
        Term::Set(inner, flag, value) => {
            values[*flag] = *value;
            without_flags(inner, values)
        }
        Term::Postfix(inner, '+') => format!("(\"c\" {})+", without_flags(inner, values)),
        Term::Postfix(inner, operator) => format!("({}){operator}", without_flags(inner, values)),
        Term::Pair(left, right) => format!("({} {})", without_flags(left, values), without_flags(right, values)),
        Term::Both(inner) => {
            format!("Both<{}, {}>", without_flags(inner, values), without_flags(inner, [true, values[1]]))
        }
    }
}

fn flagged_grammar(rules: &[Vec<Alternative>], [first, second]: Values) -> String {
    let mut text =
        format!("parser P; flag F0 = {first}; flag F1 = {second}; rule Both<X> {{ \"(\" X, \")\" X[+F0] }}\n");
    for (index, rule) in rules.iter().enumerate() {
        let alternatives = rule.iter().map(|Alternative { condition, terms }| {
            let mark = condition.map_or(String::new(), |(written, _)| format!("#[when({written})] "));
            mark + &terms.iter().map(with_flags).collect::<Vec<_>>().join(" ")
        });
        text += &format!("rule R{index} {{ {} }}\n", alternatives.collect::<Vec<_>>().join(", "));
    }
    text
}

fn plain_grammar(rules: &[Vec<Alternative>], initial: Values) -> String {
    let start = without_flags(&Term::Rule(0), initial);
    let mut text = format!("parser P; start {start}; rule Both<X, Y> {{ \"(\" X, \")\" Y }}\n");
    for (index, rule) in rules.iter().enumerate() {
        for values in [[false, false], [false, true], [true, false], [true, true]] {
            let kept = rule.iter().filter(|alternative| alternative.condition.is_none_or(|(_, holds)| holds(values)));
            let kept =
                kept.map(|it| it.terms.iter().map(|term| without_flags(term, values)).collect::<Vec<_>>().join(" "));
            let name = without_flags(&Term::Rule(index), values);
            text += &format!("rule {name} {{ {} }}\n", kept.collect::<Vec<_>>().join(", "));
        }
    }
    text
}

/// The sentences of up to `MAX_LENGTH` tokens.
fn sentences(model: &Model) -> BTreeSet<String> {
    let mut derived = vec![BTreeSet::new(); model.rules.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for production in model.productions.iter().rev() {
            let mut starts = BTreeSet::from([String::new()]);
            for symbol in &production.symbols {
                let ends: Vec<&String> = match symbol {
                    Symbol::Terminal(terminal) => vec![&model.terminals[terminal.index()].name],
                    Symbol::Rule(rule) => derived[rule.index()].iter().collect(),
                };
                let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
                starts = pairs.filter(|(a, b)| a.len() + b.len() <= MAX_LENGTH).map(|(a, b)| a.clone() + b).collect();
            }
            starts.into_iter().for_each(|text| has_grown |= derived[production.rule.index()].insert(text));
        }
    }
    derived.swap_remove(model.entries[0].rule.index())
}

#[test]
fn flags_equal_their_plain_expansion() {
    let (mut compared, mut deterministic) = (0, 0);
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let rules: Vec<_> = (0..RULES).map(|_| random_rule(&mut rng)).collect();
        let initial = [rng.bool(), rng.bool()];
        let text = flagged_grammar(&rules, initial);
        let [flagged, plain] =
            [&text, &plain_grammar(&rules, initial)].map(|it| lr_syntax::compile_unexplained(it.parse().unwrap()));
        let expected = sentences(plain.model.as_ref().unwrap());
        if flagged.diagnostics.iter().any(|it| it.message.contains("derives nothing")) {
            assert!(expected.is_empty(), "{text}");
            continue;
        }
        assert_eq!(sentences(flagged.model.as_ref().unwrap()), expected, "{text}");
        compared += 1;
        if plain.automata.is_some() {
            assert!(flagged.automata.is_some(), "{text}");
            deterministic += 1;
        }
    }
    assert!(compared > 120 && deterministic > 30, "{compared} {deterministic}");
}

fn model(source: &str) -> Model {
    let compilation = lr_syntax::compile(source.parse().unwrap());
    assert!(compilation.diagnostics.is_empty(), "{:#?}", compilation.diagnostics);
    compilation.model.unwrap()
}

#[test]
fn only_rules_that_reach_a_test_are_copied_and_copies_share_their_actions() {
    let model = model(
        r#"parser P; flag In = true; token Name = "[a-z]";
        rule Stmt -> u8 { "for" e:Expr[-In] "in" Expr => e, Expr }
        rule Expr -> u8 { #[when(In)] a:Expr "in" b:Atom => a + b, a:Atom => a }
        rule Atom -> u8 { Name => 1, "(" Expr[+In] ")" }"#,
    );
    let mut copies: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    model.rules.iter().for_each(|rule| copies.entry(&rule.name).or_default().push(&rule.flags));
    assert_eq!(copies, [("Stmt", vec!["[+In]"]), ("Expr", vec!["[-In]", "[+In]"]), ("Atom", vec![""])].into());
    assert_eq!(model.actions.len(), 4);
}

#[test]
fn lists_and_instances_that_come_out_the_same_are_one_rule() {
    model(
        r#"parser P; flag A = true;
        rule S { X* "1", X[+A]* "2", (X "!")+[+A] "3", (X[+A] "!")+ "4", Boxed<X> "5", Boxed<X[+A]> "6" }
        rule Boxed<Y> { "[" Y "]" }
        rule X { #[when(A)] "a", "b" }"#,
    );
}
