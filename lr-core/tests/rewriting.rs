//! Both rewrites, against the textbook and against the enumerated sentences of random grammars.

mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::internal::workbench::{RewriteTooLarge, Rewriting, Rewritten, Role};
use lr_core::{Grammar, RuleId, Symbol, TerminalId};
use support::random::Sketch;
use support::reader::read;

fn rewritten(grammar: &Grammar, recursion: bool, factor: bool) -> Result<Rewritten, RewriteTooLarge> {
    let mut rewriting = Rewriting::new(grammar, |_| false);
    if recursion {
        rewriting.remove_left_recursion()?;
    }
    if factor {
        rewriting.left_factor()?;
    }
    rewriting.finish()
}

/// One line for each rule. A new rule has `p` after the name of its origin.
fn lines(grammar: &Grammar, is_new: impl Fn(RuleId) -> bool) -> Vec<String> {
    let name = |symbol: Symbol| match symbol {
        Symbol::Rule(rule) if is_new(rule) => format!("{}p", grammar.rule_name(rule)),
        _ => grammar.symbol_name(symbol).trim_matches('\'').to_owned(),
    };
    let body = |&id| grammar.symbols(id).iter().map(|&symbol| name(symbol)).collect::<Vec<_>>().join(" ");
    let bodies = |rule| grammar.productions_of(rule).iter().map(body).collect::<Vec<_>>().join(" | ");
    grammar.rules().map(|rule| format!("{}: {}", name(Symbol::Rule(rule)), bodies(rule)).trim().to_owned()).collect()
}

fn rewritten_lines(text: &str, recursion: bool, factor: bool) -> Vec<String> {
    let result = rewritten(&read(text), recursion, factor).unwrap();
    lines(&result.grammar, |rule| result.origins[rule.index()].1 != Role::Original)
}

#[test]
fn expr_without_left_recursion_is_predictive() {
    let predictive = lines(&read(include_str!("textbook/predictive.y")), |_| false);
    assert_eq!(rewritten_lines(include_str!("textbook/expr.y"), true, false), predictive);
    assert_eq!(rewritten_lines(include_str!("textbook/expr.y"), true, true), predictive);
}

#[test]
fn indirect_left_recursion_goes_as_in_the_textbook() {
    let expected = ["S: A a | b", "A: b d Ap | Ap", "Ap: c Ap | a d Ap |"];
    assert_eq!(rewritten_lines(include_str!("textbook/indirect-left.y"), true, false), expected);
}

#[test]
fn the_common_prefix_is_factored_as_in_the_textbook() {
    let expected = ["S: i E t S Sp | a", "Sp: e S |", "E: b"];
    assert_eq!(rewritten_lines(include_str!("textbook/common-prefix.y"), false, true), expected);
}

type Sentences = BTreeSet<Vec<TerminalId>>;

/// For each rule, all its sentences up to a length: the least solution of the grammar's equations.
fn languages(grammar: &Grammar, length: usize) -> Vec<Sentences> {
    let mut known = vec![Sentences::new(); grammar.rule_count()];
    loop {
        let before: usize = known.iter().map(Sentences::len).sum();
        for production in grammar.productions().rev() {
            let mut fronts = Sentences::from([Vec::new()]);
            for &symbol in grammar.symbols(production) {
                let backs = match symbol {
                    Symbol::Terminal(terminal) => &Sentences::from([vec![terminal]]),
                    Symbol::Rule(rule) => &known[rule.index()],
                };
                let pairs = fronts.iter().flat_map(|front| backs.iter().map(move |back| [&front[..], back]));
                fronts =
                    pairs.filter(|[front, back]| front.len() + back.len() <= length).map(|it| it.concat()).collect();
            }
            known[grammar.rule_of(production).index()].extend(fronts);
        }
        if known.iter().map(Sentences::len).sum::<usize>() == before {
            return known;
        }
    }
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let empty = languages(grammar, 0);
    grammar.rules().any(|rule| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![rule]);
        while let Some(owner) = pending.pop() {
            for &production in grammar.productions_of(owner) {
                for &symbol in grammar.symbols(production) {
                    let Symbol::Rule(corner) = symbol else { break };
                    pending.extend(seen.insert(corner).then_some(corner));
                    if empty[corner.index()].is_empty() {
                        break;
                    }
                }
            }
        }
        seen.contains(&rule)
    })
}

fn has_common_prefix(grammar: &Grammar) -> bool {
    grammar.rules().any(|rule| {
        let mut firsts = BTreeSet::new();
        !grammar.productions_of(rule).iter().all(|&production| firsts.insert(grammar.symbols(production).first()))
    })
}

#[track_caller]
fn assert_sound(grammar: &Grammar, length: usize) {
    let expected = languages(grammar, length);
    for (recursion, factor) in [(true, false), (false, true), (true, true)] {
        let result = rewritten(grammar, recursion, factor).unwrap();
        let context = || format!("{:#?} became {:#?}", lines(grammar, |_| false), lines(&result.grammar, |_| false));
        for (sentences, &(origin, role)) in languages(&result.grammar, length).iter().zip(&result.origins) {
            assert!(role != Role::Original || *sentences == expected[origin.index()], "{}", context());
        }
        let starts: Vec<RuleId> = result.grammar.starts().iter().map(|start| result.origins[start.index()].0).collect();
        assert_eq!(starts, grammar.starts());
        assert!(!recursion || !is_left_recursive(&result.grammar), "{}", context());
        assert!(!factor || !has_common_prefix(&result.grammar), "{}", context());
    }
}

/// Rules over two terminals, mostly of one another, so that most grammars have hidden recursion and cycles.
fn tangled(rng: &mut Rng, rules: usize, alternatives: usize) -> Grammar {
    let mut text = "%%\n".to_owned();
    for rule in 0..rules {
        for _ in 0..rng.usize(1..=alternatives) {
            let symbols = (0..rng.usize(0..=3)).map(|_| match rng.usize(..rules + 2).checked_sub(2) {
                Some(other) => format!("R{other} "),
                None => format!("'{}' ", rng.char('a'..='b')),
            });
            let body: String = symbols.collect();
            text += &format!("R{rule}: {} ;\n", if body.is_empty() { "%empty" } else { &body });
        }
    }
    read(&text)
}

#[test]
fn both_rewrites_keep_the_sentences_of_random_grammars() {
    let mut rng = Rng::with_seed(9);
    let mut recursive = 0;
    for round in 0..400 {
        let grammar = if round % 2 == 0 { Sketch::new(&mut rng).build() } else { tangled(&mut rng, 3, 3) };
        recursive += usize::from(is_left_recursive(&grammar));
        assert_sound(&grammar, 4);
    }
    assert!(recursive > 200, "only {recursive} grammars were left-recursive");
}

#[test]
fn rules_that_grow_large_keep_their_sentences() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..12 {
        assert_sound(&tangled(&mut rng, 6, 7), 2);
    }
}

#[test]
fn rules_that_all_begin_with_one_another_do_not_explode() {
    let rule = |owner: usize| {
        let alternatives: String =
            (0..14).map(|other| format!("R{other} '{}' | ", ['a', 'b'][(owner * other) % 2])).collect();
        format!("R{owner}: {alternatives} 'c' ;\n")
    };
    let grammar = read(&format!("%%\n{}", (0..14).map(rule).collect::<String>()));
    let result = rewritten(&grammar, true, true).unwrap();
    assert!(!is_left_recursive(&result.grammar));
    assert_eq!(languages(&result.grammar, 3)[0], languages(&grammar, 3)[0]);
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let grammar = read(&format!("%%\nS: {} S 'a' | 'b' ;\nN: 'n' | %empty ;", "N ".repeat(6_000)));
    assert_eq!(rewritten(&grammar, true, false).unwrap_err(), RewriteTooLarge);
}
