//! Prints an example for each conflict of a yacc file, and how many are ambiguous. `scripts/counterexamples` runs it.

use lr_core::internal::{Counterexamples, Derivation, Rival};
use lr_core::{Grammar, Table};

/// The steps for all the conflicts of a grammar.
const STEPS: usize = 1_200_000;

fn bracketed(grammar: &Grammar, derivation: &Derivation) -> String {
    match derivation {
        Derivation::Terminal(terminal) => grammar.terminal_name(*terminal).to_owned(),
        Derivation::Rule(rule) => grammar.rule_name(*rule).to_owned(),
        Derivation::Dot => "•".to_owned(),
        Derivation::Node { production, children } => {
            let children: Vec<String> = children.iter().map(|child| bracketed(grammar, child)).collect();
            format!("{}[{}]", grammar.rule_name(grammar.rule_of(*production)), children.join(" "))
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: counterexamples FILE.y")?;
    let file = lr_core::yacc::read(&std::fs::read(path)?)?;
    let grammar = file.grammar();
    let table = Table::build(grammar, file.algorithm())?;
    let mut examples = Counterexamples::new(grammar, &table);
    let (mut steps, mut pairs, mut ambiguous) = (STEPS, 0, 0);
    for conflict in table.conflicts() {
        for (place, &reduction) in conflict.reductions().iter().enumerate() {
            let later = conflict.reductions()[place + 1..].iter().map(|&other| Rival::Reduce(other));
            for rival in conflict.has_shift().then_some(Rival::Shift).into_iter().chain(later) {
                let before = steps;
                let example = examples.find(conflict, reduction, rival, &mut steps);
                pairs += 1;
                ambiguous += usize::from(example.is_ambiguous);
                println!(
                    "state {} on {}: {}, {} steps\n  {}\n  {}",
                    conflict.state().index(),
                    grammar.terminal_name(conflict.terminal()),
                    if example.is_ambiguous { "ambiguous" } else { "separate" },
                    before - steps,
                    bracketed(grammar, &example.reduction),
                    bracketed(grammar, &example.rival),
                );
            }
        }
    }
    println!("{ambiguous} of {pairs} ambiguous, {} steps", STEPS - steps);
    Ok(())
}
