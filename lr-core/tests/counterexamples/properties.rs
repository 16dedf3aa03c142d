//! Examples for the conflicts of random grammars, which have empty rules, cycles and several start rules.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::internal::Counterexamples;
use lr_core::{Algorithm, Symbol, Table};

use crate::oracle::{check, count_trees, leaves, valid_root};
use crate::support::ALL_ALGORITHMS;
use crate::support::random::Sketch;
use crate::{cases, find};

fn sketch(seed: u64, rng: &mut Rng) -> Sketch {
    [Sketch::new, Sketch::new, Sketch::with_contexts, Sketch::with_helpers][seed as usize % 4](rng)
}

#[test]
fn what_is_called_ambiguous_has_two_trees() {
    let (mut real, mut ambiguous) = (0, 0);
    for seed in 0..1_200 {
        let rng = &mut Rng::with_seed(seed);
        let mut sketch = sketch(seed, rng);
        if rng.u8(..3) == 0 {
            sketch.annotate(rng);
        }
        let grammar = sketch.build();
        let table = Table::build(&grammar, ALL_ALGORITHMS[seed as usize % 5]).unwrap();
        let (mut examples, mut counted) = (Counterexamples::new(&grammar, &table), BTreeSet::new());
        let mut cases = cases(&table);
        rng.shuffle(&mut cases);
        for case in cases.into_iter().take(12) {
            let mut example = find(&mut examples, case, &mut 2_000);
            check(&grammar, &table, case, &example);
            let unspelled = leaves(&example.rival);
            example.reduction = examples.spell_out(&example.reduction);
            example.rival = examples.spell_out(&example.rival);
            check(&grammar, &table, case, &example);
            real += usize::from(example.shares_prefix);
            if example.is_ambiguous {
                ambiguous += 1;
                let Some(Symbol::Rule(root)) = valid_root(&grammar, &example.rival) else { unreachable!() };
                let spelled = leaves(&example.rival);
                assert!(!spelled.iter().any(|leaf| matches!(leaf, Some(Symbol::Rule(_)))), "seed {seed}");
                // Counting takes cubic time, and two trees for some symbols are two for whatever those derive.
                let input: Vec<Symbol> =
                    if spelled.len() < 14 { spelled } else { unspelled }.into_iter().flatten().collect();
                if counted.insert((root, input.clone())) {
                    assert_eq!(count_trees(&grammar, root, &input), 2, "seed {seed}: {example:?}");
                }
            }
        }
    }
    assert!(real > 1_500 && ambiguous * 100 > real * 70, "{ambiguous} of {real}");
}

#[test]
fn examples_share_a_prefix_exactly_where_canonical_lr_has_the_conflict() {
    let mut verdicts = [0, 0];
    for seed in 2_000..2_600 {
        let grammar = sketch(seed, &mut Rng::with_seed(seed)).build();
        let core = |table: &Table, state| {
            let items = table.items(&grammar, state);
            (items.kernel().to_vec(), items.starts(), items.accepts())
        };
        let canonical = Table::build(&grammar, Algorithm::Lr1).unwrap();
        let real: BTreeSet<_> = cases(&canonical)
            .into_iter()
            .map(|(conflict, reduction, rival)| {
                (core(&canonical, conflict.state()), conflict.terminal(), reduction, rival)
            })
            .collect();
        let table = Table::build(&grammar, ALL_ALGORITHMS[seed as usize % 3]).unwrap();
        let mut examples = Counterexamples::new(&grammar, &table);
        for case @ (conflict, reduction, rival) in cases(&table).into_iter().take(30) {
            let example = examples.find(conflict, reduction, rival, &mut 0);
            check(&grammar, &table, case, &example);
            let is_real = real.contains(&(core(&table, conflict.state()), conflict.terminal(), reduction, rival));
            assert_eq!((example.is_ambiguous, example.shares_prefix), (false, is_real), "seed {seed}");
            verdicts[usize::from(is_real)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
