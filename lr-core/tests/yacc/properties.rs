//! Seeded tests on damaged files and on random grammars.

use fastrand::Rng;
use lr_core::{Defect, Table, yacc};

use crate::support::{earley, random};
use crate::{STATEMENTS, read};

#[test]
fn damaged_files_give_a_grammar_or_a_place() {
    let pieces: Vec<_> =
        "%% %{ %} { } ' \" \\ /* // < > [ ] : | ; = %prec %empty %?{ _(\" R\"( 0 error END \r \0 é %token"
            .split(' ')
            .collect();
    let mut rng = Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..4_000 {
        let mut source = STATEMENTS.as_bytes().to_vec();
        for _ in 0..rng.usize(1..=3) {
            let start = rng.usize(..=source.len());
            let end = source.len().min(start + rng.usize(..12));
            match rng.u8(..8) {
                0 => source.truncate(start),
                1 => source.insert(start, rng.u8(..)),
                2..=4 => _ = source.drain(start..end),
                _ => _ = source.splice(start..start, pieces[rng.usize(..pieces.len())].bytes()),
            }
        }
        match yacc::read(&source) {
            Ok(file) => {
                accepted += 1;
                let grammar = file.grammar();
                assert!(grammar.defects().iter().all(|defect| matches!(defect, Defect::Cycle(_))));
                assert!(
                    grammar.productions().all(|production| source.get(file.production_range(production)).is_some())
                );
                assert!(Table::build(grammar, file.algorithm()).is_ok());
            }
            Err(error) => assert!(source.get(error.range()).is_some() && !error.to_string().contains(char::is_control)),
        }
    }
    assert!((200..3_800).contains(&accepted), "{accepted}");
}

#[test]
fn deep_nesting_needs_no_stack() {
    let nest = |open: &str, close: &str| open.repeat(200_000) + &close.repeat(200_000);
    let file = read(format!("%token {} A\n%%\ns: A {}", nest("<", ">"), nest("{", "}")));
    assert_eq!(file.grammar().production_count(), 1);
}

#[test]
fn removing_cycles_keeps_the_language() {
    let has_cycle = |file: &yacc::YaccFile| file.grammar().defects().iter().any(|it| matches!(it, Defect::Cycle(_)));
    let mut rng = Rng::with_seed(2);
    let mut rewritten = 0;
    while rewritten < 150 {
        let mut source = "%token a b\n%%\n".to_owned();
        for rule in ["p", "q", "r"] {
            for _ in 0..rng.usize(1..=3) {
                let symbols: Vec<_> = (0..rng.usize(..=3)).map(|_| ["a", "b", "p", "q", "r"][rng.usize(..5)]).collect();
                source += &format!("{rule}: {};\n", symbols.join(" "));
            }
        }
        let Some(before) = yacc::read(source.as_bytes()).ok().filter(has_cycle) else { continue };
        rewritten += 1;
        let after = before.without_cycles().unwrap();
        assert!(after.grammar().defects().iter().all(|it| matches!(it, Defect::Unreachable(_))), "{source}");
        let start = before.grammar().starts()[0];
        for sampled in [&before, &after].repeat(4) {
            let mut input = random::input(&mut rng, sampled.grammar(), start);
            input.truncate(6);
            let verdict = |file: &yacc::YaccFile| earley::recognise(file.grammar(), start, &input);
            assert_eq!(verdict(&before), verdict(&after), "{source}{input:?}");
        }
    }
}
