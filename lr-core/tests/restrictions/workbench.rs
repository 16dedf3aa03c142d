//! What the `lr` command shows of a table that honours restrictions.

use fastrand::Rng;
use lr_core::internal::Expansion;
use lr_core::internal::workbench::{
    Classes, ClassicTable, Coverage, Input, LrTable, Outcome, Sampling, ShortestInput, parse_lr, shortest_inputs,
};
use lr_core::{Action, Algorithm, TerminalId};

use crate::{input, oracle, restricted};

fn on_one_line(terminals: &[TerminalId]) -> Vec<(TerminalId, bool)> {
    terminals.iter().chain([&TerminalId::END]).map(|&terminal| (terminal, false)).collect()
}

#[test]
fn parses_samples_and_inputs_obey_the_restrictions() {
    let (mut accepted, mut entered) = (0, 0);
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let written = restricted(&mut rng, |sketch, _| sketch.starts.truncate(1));
        let expansion = Expansion::build(&written, Algorithm::Ielr).unwrap();
        let (grammar, table, start) = (expansion.grammar(), expansion.table(), written.starts()[0]);
        let view = ClassicTable { grammar, table, algorithm: Algorithm::Ielr };
        for (state, items) in table.states().zip(view.item_sets().unwrap()) {
            for cell in view.cells(state) {
                let Action::Reduce(production) = cell.actions[0] else { continue };
                let item = items
                    .kernel
                    .iter()
                    .find(|(item, _)| item.production == production && item.dot == grammar.symbols(production).len());
                assert!(item.is_none_or(|(_, lookaheads)| lookaheads.contains(&cell.lookahead)), "seed {seed}");
            }
        }
        if !table.conflicts().is_empty() {
            continue;
        }
        let usable = vec![true; grammar.terminal_count()];
        let samples =
            Sampling { grammar, table, start, usable: &usable, seed, slack: 3, count: None }.run(|_| Some(()));
        for (sentence, ()) in &samples.sentences {
            assert!(
                oracle::trees(&written, start, &on_one_line(sentence)).is_none_or(|trees| trees.len() == 1),
                "seed {seed}"
            );
        }
        let shortest = shortest_inputs(grammar, table, None);
        for _ in 0..8 {
            let input = input(&mut rng, &written);
            let terminals: Vec<TerminalId> = input[..input.len() - 1].iter().map(|token| token.0).collect();
            let line_breaks: Vec<usize> = (0..input.len()).filter(|&position| input[position].1).collect();
            let outcome =
                parse_lr(&view, start, Input { terminals: &terminals, line_breaks: &line_breaks }, &mut |_| {});
            let is_accepted = matches!(outcome, Outcome::Accepted(_));
            assert!(
                oracle::trees(&written, start, &input).is_none_or(|trees| trees.is_empty() != is_accepted),
                "seed {seed}"
            );
            accepted += usize::from(is_accepted);

            // No state that a parse enters has a longer input, and nothing that a sentence reduces is called overruled.
            let outcome = parse_lr(&view, start, Input::on_one_line(&terminals), &mut |step| {
                let known = &shortest[step.states[step.states.len() - 1].index()];
                let is_shortest = matches!(known, ShortestInput::Found(found) if found.len() <= step.position);
                assert!(is_shortest || step.action.is_none(), "seed {seed}");
                entered += 1;
            });
            if let Outcome::Accepted(tree) = outcome {
                assert!(
                    tree.left_parse().iter().all(|own| samples.coverage[own.index()] != Coverage::Overruled),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(accepted > 300 && entered > 3_000, "{accepted}, {entered}");
}

#[test]
fn a_sentence_that_is_called_ambiguous_has_two_trees() {
    let mut found = 0;
    for seed in 0..120 {
        let written = restricted(&mut Rng::with_seed(seed), |sketch, _| sketch.starts.truncate(1));
        let Some(ambiguity) = Classes::new(&written, None).ambiguity else { continue };
        let trees = oracle::trees(&written, written.starts()[0], &on_one_line(&ambiguity.sentence));
        assert!(trees.is_none_or(|trees| trees.len() > 1), "seed {seed}");
        found += 1;
    }
    assert!(found > 15, "{found}");
}
