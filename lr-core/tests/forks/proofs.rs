//! A fork is called ambiguous only beside an input that has two parses.

use fastrand::Rng;
use lr_core::internal::{Explanation, Notation, RuleKind, Subject};
use lr_core::{Algorithm, Associativity, Grammar, Preference, RuleId, Table, TerminalId};

use crate::marked_grammar;
use crate::support::forking::all_parses;
use crate::support::reader::{read, terminals};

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

    fn precedence_line(&self, _: Associativity, members: &str) -> String {
        members.to_owned()
    }

    fn precedence_mark(&self, name: &str) -> String {
        name.to_owned()
    }

    fn preference_mark(&self, preference: Preference) -> Option<String> {
        Some(format!("%{preference:?}").to_lowercase())
    }

    fn lookahead_mark(&self) -> Option<String> {
        Some("%lookahead".to_owned())
    }

    fn inline(&self, rules: &str) -> String {
        rules.to_owned()
    }

    fn use_ielr(&self) -> String {
        String::new()
    }

    fn accept_conflicts(&self) -> Option<String> {
        None
    }
}

fn ambiguities(grammar: &Grammar) -> (Vec<Explanation>, Table) {
    let table = Table::build(grammar, Algorithm::Ielr).unwrap();
    (Subject::plain(grammar, &table, Algorithm::Ielr, &Plain(grammar)).ambiguous_forks(), table)
}

#[test]
fn a_claimed_ambiguity_has_two_parses() {
    let mut checked = 0;
    for seed in 0..250 {
        let grammar = marked_grammar(&mut Rng::with_seed(seed), 100, seed % 2 == 0);
        for Explanation { message, .. } in ambiguities(&grammar).0 {
            // Other examples are only phrases, or need a certain terminal after them.
            let Some((_, rest)) = message.split_once("this `R0` can be read in two ways:\n") else { continue };
            let input = terminals(&grammar, &rest.lines().next().unwrap().replace('•', ""));
            let table = Table::build(&grammar, Algorithm::Lr1).unwrap();
            if let Some(parses) = all_parses(&grammar, &table, RuleId::new(0), &input) {
                assert!(parses.len() > 1, "seed {seed}: {message}");
                checked += 1;
            }
        }
    }
    assert!(checked > 40, "{checked}");
}

#[test]
fn plain_ambiguities_are_found_until_a_preference_ranks_them() {
    let cases = [
        ("E: E + E %lookahead @ | n ;", "%shift"),
        ("S: if S %lookahead @ | if S else S | x ;", "%shift"),
        ("S: A | B | C ; A: x ; B: x %lookahead @ ; C: x ;", "%reduce"),
    ];
    for (text, fix) in cases {
        let found = ambiguities(&read(&text.replace('@', ""))).0;
        assert!(found.iter().any(|one| one.message.ends_with(&format!("alternative `{fix}`"))), "{found:#?}");
        assert!(ambiguities(&read(&text.replace('@', fix))).0.is_empty(), "{text}");
    }
    // A shift that is not there wins nothing.
    assert_eq!(ambiguities(&read("S: A | B ; A: x %lookahead %shift ; B: x ;")).0.len(), 1);
}

#[test]
fn an_ambiguity_is_found_among_many_forks_that_have_none() {
    let each = |text: &str| (0..60).map(|number| text.replace('@', &number.to_string())).collect::<String>();
    let uses = each("k@ A@ P a | k@ B@ P b | ");
    let rules = each("A@: n %lookahead ; B@: n ; ");
    let grammar = read(&format!("S: {uses} I ; {rules} P: ( P ) | ( P , P ) | n ; I: if S %lookahead | if S else S ;"));
    let (found, table) = ambiguities(&grammar);
    assert!(table.forks().len() > 120 && table.conflicts().is_empty());
    assert!(found.len() == 1 && found[0].message.contains("`else`"), "{found:#?}");
}
