//! Expansions of seeded random grammars against the same grammars fully written out.

mod support;

use fastrand::Rng;
use lr_core::internal::{Expansion, Origin, Part};
use lr_core::{Algorithm, Grammar, Interpreter, ProductionId, RuleId, Symbol, Table, TerminalId};
use support::random::{self, Alternative, Sketch};

/// Every way to write out one alternative, with its origin.
fn expansions(sketch: &Sketch, number: usize) -> Vec<(Alternative, Origin)> {
    let outer = &sketch.alternatives[number];
    let bare = Alternative {
        rule: outer.rule,
        symbols: Vec::new(),
        precedence: None,
        preference: None,
        has_lookahead: outer.has_lookahead,
    };
    let mut all = vec![(bare, Origin { production: ProductionId::new(number), parts: Vec::new() })];
    for &symbol in &outer.symbols {
        let choices: Vec<(Alternative, Part)> = match symbol {
            Symbol::Rule(rule) if sketch.rules[rule.index()].is_some() => (0..sketch.alternatives.len())
                .filter(|&inner| sketch.alternatives[inner].rule == rule)
                .flat_map(|inner| expansions(sketch, inner))
                .map(|(inner, origin)| (inner, Part::Inlined(origin)))
                .collect(),
            _ => vec![(Alternative { symbols: vec![symbol], ..outer.clone() }, Part::Symbol)],
        };
        let extend = |(mut whole, mut origin): (Alternative, Origin), (inner, part): &(Alternative, Part)| {
            whole.symbols.extend(&inner.symbols);
            whole.precedence = inner.precedence.or(whole.precedence);
            whole.preference = inner.preference.or(whole.preference);
            whole.has_lookahead |= inner.has_lookahead;
            origin.parts.push(part.clone());
            (whole, origin)
        };
        all = all.iter().flat_map(|so_far| choices.iter().map(|choice| extend(so_far.clone(), choice))).collect();
    }
    for (whole, _) in &mut all {
        whole.precedence = outer.precedence.or(whole.precedence);
        whole.preference = outer.preference.or(whole.preference);
    }
    all
}

/// The grammar without any helper, and the origin of each of its productions.
fn written_out(sketch: &Sketch) -> (Grammar, Vec<Origin>) {
    let is_plain = |&number: &usize| sketch.rules[sketch.alternatives[number].rule.index()].is_none();
    let (alternatives, origins): (Vec<_>, Vec<_>) =
        (0..sketch.alternatives.len()).filter(is_plain).flat_map(|number| expansions(sketch, number)).unzip();
    (Sketch { alternatives, ..sketch.clone() }.build(), origins)
}

/// How many productions a written one becomes.
fn count(sketch: &Sketch, alternative: &Alternative) -> usize {
    let of_symbol = |symbol: &Symbol| match *symbol {
        Symbol::Rule(rule) if sketch.rules[rule.index()].is_some() => {
            sketch.alternatives.iter().filter(|inner| inner.rule == rule).map(|inner| count(sketch, inner)).sum()
        }
        _ => 1,
    };
    alternative.symbols.iter().map(of_symbol).product()
}

/// The tree of one expanded production in written productions. Takes its children off `stack`, the last first.
fn written_tree(written: &Grammar, origin: &Origin, stack: &mut Vec<String>) -> String {
    let symbols = written.symbols(origin.production);
    assert_eq!(symbols.len(), origin.parts.len());
    let children = symbols.iter().zip(&origin.parts).rev().map(|child| match child {
        (_, Part::Inlined(inner)) => written_tree(written, inner, stack),
        (Symbol::Rule(_), Part::Symbol) => stack.pop().unwrap(),
        (Symbol::Terminal(_), Part::Symbol) => ".".to_owned(),
    });
    format!("({} {})", origin.production.index(), children.collect::<String>())
}

/// The parse tree in written productions, or the position of the error and the terminals expected.
fn outcome<'a>(
    written: &Grammar,
    interpreter: Interpreter,
    origin: impl Fn(ProductionId) -> &'a Origin,
    input: &[TerminalId],
) -> Result<Vec<String>, (usize, Vec<TerminalId>)> {
    let parse = interpreter.parse(RuleId::new(0), input);
    let mut stack = Vec::new();
    for production in parse.map_err(|error| (error.position(), error.expected().iter().collect()))? {
        let tree = written_tree(written, origin(production), &mut stack);
        stack.push(tree);
    }
    Ok(stack)
}

fn check(algorithm: Algorithm, seeds: impl Iterator<Item = u64>) {
    check_grammars(algorithm, Sketch::with_helpers, seeds);
}

fn check_grammars(algorithm: Algorithm, generate: fn(&mut Rng) -> Sketch, seeds: impl Iterator<Item = u64>) {
    let (mut conflict_free, mut with_helpers_left) = (0, 0);
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = generate(&mut rng);
        if seed % 4 > 0 && sketch.levels.is_empty() {
            sketch.annotate(&mut rng);
        }
        if !(9..=80).contains(&sketch.alternatives.iter().map(|each| count(&sketch, each)).max().unwrap()) {
            continue;
        }
        let (full, origins) = written_out(&sketch);
        let full_table = Table::build(&full, algorithm).unwrap();
        let written = sketch.build();
        let expansion = Expansion::build(&written, algorithm).unwrap();
        assert!(expansion.is_complete(), "seed {seed}");

        let is_conflict_free = full_table.conflicts().is_empty();
        assert!(!is_conflict_free || expansion.table().conflicts().is_empty(), "seed {seed}: a conflict was added");
        conflict_free += usize::from(is_conflict_free);
        with_helpers_left += usize::from(expansion.grammar().production_count() != full.production_count());
        // Weaker constructions invent lookaheads, and may invent fewer where there are helpers.
        if matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1) {
            assert_eq!(expansion.table().conflicts().is_empty(), is_conflict_free, "seed {seed}");
        } else if algorithm != Algorithm::Lalr && seed % 4 > 0 || !is_conflict_free {
            continue;
        }
        let (partly, fully) =
            (Interpreter::new(expansion.grammar(), expansion.table()), Interpreter::new(&full, &full_table));
        for _ in 0..10 {
            let input = random::input(&mut rng, &written, RuleId::new(0));
            assert_eq!(
                outcome(&written, partly, |production| expansion.origin(production), &input),
                outcome(&written, fully, |production| &origins[production.index()], &input),
                "seed {seed}, input {input:?}"
            );
        }
    }
    assert!(conflict_free > 30 && with_helpers_left > 60, "{conflict_free} and {with_helpers_left}");
}

#[test]
fn under_lr0() {
    check(Algorithm::Lr0, 0..500);
}

#[test]
fn under_slr() {
    check(Algorithm::Slr, 0..500);
}

#[test]
fn under_lalr() {
    // In the last two, a helper in a state that precedence drops changes the lookaheads of states that stay.
    check(Algorithm::Lalr, (0..800).chain([5_215, 6_011]));
}

#[test]
fn under_ielr() {
    check(Algorithm::Ielr, 0..500);
}

#[test]
fn under_lr1() {
    check(Algorithm::Lr1, 0..500);
}

#[test]
fn where_helpers_yield_to_shifts() {
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
        check_grammars(algorithm, Sketch::with_trailing_clauses, 0..300);
    }
}

#[test]
fn lookahead_marks_and_their_preferences_survive() {
    let (mut forked, mut with_helpers_left) = (0, 0);
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut sketch =
            if seed % 5 == 0 { Sketch::with_trailing_clauses(&mut rng) } else { Sketch::with_helpers(&mut rng) };
        if seed % 2 == 0 && sketch.levels.is_empty() {
            sketch.annotate(&mut rng);
        }
        sketch.mark(&mut rng, 40);
        if !(9..=40).contains(&sketch.alternatives.iter().map(|each| count(&sketch, each)).max().unwrap()) {
            continue;
        }
        let (full, origins) = written_out(&sketch);
        let (written, full_table) = (sketch.build(), Table::build(&full, Algorithm::Ielr).unwrap());
        let expansion = Expansion::build(&written, Algorithm::Ielr).unwrap();
        assert_eq!(expansion.table().conflicts().is_empty(), full_table.conflicts().is_empty(), "seed {seed}");
        if !full_table.conflicts().is_empty() || full_table.forks().is_empty() {
            continue;
        }
        forked += 1;
        with_helpers_left += usize::from(expansion.grammar().production_count() != full.production_count());
        for _ in 0..8 {
            let input = random::input(&mut rng, &written, RuleId::new(0));
            let trees = |grammar, table, origin: &dyn Fn(ProductionId) -> Origin| {
                let tree = |parse: &Vec<ProductionId>| {
                    let mut stack = Vec::new();
                    for &production in parse {
                        let tree = written_tree(&written, &origin(production), &mut stack);
                        stack.push(tree);
                    }
                    stack
                };
                let parses = support::forking::ranked_parses(grammar, table, RuleId::new(0), &input)?;
                Some(parses.iter().map(tree).collect::<std::collections::BTreeSet<_>>())
            };
            let partly = trees(expansion.grammar(), expansion.table(), &|own| expansion.origin(own).clone());
            let fully = trees(&full, &full_table, &|own| origins[own.index()].clone());
            assert!(partly.is_none() || fully.is_none() || partly == fully, "seed {seed}, input {input:?}");
        }
    }
    assert!(forked > 10 && with_helpers_left > 5, "{forked} and {with_helpers_left}");
}
