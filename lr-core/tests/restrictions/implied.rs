//! The tables of implied tokens and of the lexer's context.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::internal::encoding::{Fields, Numbering, context_tables, implied_tables};
use lr_core::internal::guarded_forks_with_effects;
use lr_core::{Algorithm, Grammar, Interpreter, Table, TerminalId};

use crate::support::random::{self, Sketch};
use crate::support::reader::{read, terminals};

fn encode(grammar: &Grammar, encoder: fn(&Grammar, &Table, &Numbering) -> Fields) -> (Table, Numbering, Fields) {
    let table = Table::build(grammar, Algorithm::Ielr).unwrap();
    let numbering = Numbering::new(grammar, &table);
    let fields = encoder(grammar, &table, &numbering);
    (table, numbering, fields)
}

fn field<T: Clone>(fields: &[(&str, T)], name: &str) -> T {
    fields.iter().find(|field| field.0 == name).unwrap().1.clone()
}

fn only_once(grammar: &Grammar) -> u32 {
    field(&encode(grammar, implied_tables).2.numbers, "only_once")
}

#[test]
fn only_tokens_that_could_come_for_ever_are_limited() {
    assert_eq!(only_once(&read("%implied semi %% P: P S | ; S: x semi | semi")), 1);
    assert_eq!(only_once(&read("%implied semi %% P: S P | ; S: x semi | semi")), 1);
    assert_eq!(only_once(&read("%implied semi %% P: P S | ; S: x semi")), 0);
    // Each of these closes a block, so there is an end to them.
    assert_eq!(only_once(&read("%implied close semi %% P: P S | ; S: open P close | semi")), 2);
}

#[test]
fn tokens_without_a_limit_come_to_an_end() {
    let mut limited = 0;
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut builder = Sketch::new(&mut rng).builder();
        let implied = TerminalId::new(1);
        builder.set_implied(implied, &[TerminalId::END], false);
        let grammar = builder.build().unwrap();
        let (table, start) = (Table::build(&grammar, Algorithm::Lalr).unwrap(), grammar.starts()[0]);
        let is_limited = only_once(&grammar) == 1;
        for _ in 0..4 {
            let mut input = random::input(&mut rng, &grammar, start);
            input.truncate(rng.usize(..4));
            input.extend([implied; 200]);
            let stop = Interpreter::new(&grammar, &table).parse(start, &input).err().map(|error| error.position());
            if stop.is_none_or(|position| position == input.len()) {
                assert!(is_limited, "seed {seed}");
                limited += 1;
            }
        }
    }
    assert!(limited > 20, "{limited}");
}

#[test]
fn states_know_whether_an_effect_may_come() {
    let grammar = read("S: D x | y z x ; D: N %effect ; N: n | m | m k");
    let (table, numbering, fields) = encode(&grammar, context_tables);
    let after = |name| {
        let start = table.start_state(grammar.starts()[0]).unwrap();
        let shift = table.shifts(start).iter().find(|shift| shift.0 == terminals(&grammar, name)[0]).unwrap();
        field(&fields.arrays, "reductions")[numbering.state(shift.1) as usize]
    };
    assert_eq!(["n", "m", "y"].map(after), [2, 1, 0]);
}

#[test]
fn a_fork_on_a_guarded_token_must_not_hide_an_effect() {
    let forks = |rules: &str| -> BTreeSet<String> {
        let grammar = read(&format!("%guarded type name %% S: A type x | B type y | A z x | B z y ; {rules}"));
        let table = Table::build(&grammar, Algorithm::Ielr).unwrap();
        let forks = guarded_forks_with_effects(&grammar, &table);
        forks.iter().map(|fork| grammar.terminal_name(fork.terminal).to_owned()).collect()
    };
    assert_eq!(forks("A: C %effect ; C: a %lookahead ; B: a"), BTreeSet::from(["type".to_owned()]));
    assert_eq!(forks("A: C %lookahead ; B: C ; C: a %effect"), BTreeSet::new());
}
