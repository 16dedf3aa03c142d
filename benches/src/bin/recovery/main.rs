//! Breaks one token in each of many copies of real Lua files, and reports what recovery makes of them.
//!
//! It needs `luac5.4`, and a folder of Lua files in `LR_LUA_CORPUS`. Only the times differ between runs.

#[path = "../../../../examples/lua/grammar.rs"]
mod grammar;
mod judges;
mod mutation;
mod outcome;
#[path = "../../../../examples/lua/scopes.rs"]
#[allow(dead_code, reason = "only the verdict counts here")]
mod scopes;
#[path = "../../../../examples/lua/tokens.rs"]
mod tokens;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use fastrand::Rng;
use lr_benches::table::Table;
use lr_benches::{Fallible, exit_code, workload};

use judges::Verdict;
use mutation::Original;
use outcome::{FIGURES, Outcome};

const SEED: u64 = 2020;
/// How many copies with a syntax error are measured.
const BROKEN_COPIES: usize = 3_000;

fn main() -> ExitCode {
    exit_code(report(&mut io::stdout()))
}

fn report(out: &mut impl Write) -> Fallible<()> {
    env::var_os("LR_LUA_CORPUS").ok_or("set LR_LUA_CORPUS to a folder of Lua files")?;
    let corpus = workload::load(&["lua"])?.remove(0);
    let mut originals = corpus.files.iter().map(Original::new).collect::<Fallible<Vec<_>>>()?;
    originals.retain(Original::has_tokens);

    let mut random = Rng::with_seed(SEED);
    let (mut valid, mut out_of_scope, mut disagreements) = (0, 0, Vec::new());
    let (mut with_repair, mut panic_alone) = (Vec::new(), Vec::new());
    while with_repair.len() < BROKEN_COPIES {
        let original = random.choice(&originals).ok_or("the files have no tokens")?;
        let mutant = original.mutate(&mut random);
        match (judges::example(&mutant.text), judges::luac(&mutant.text)?) {
            (Verdict::Valid, None) => valid += 1,
            (Verdict::BreaksScopes, Some(_)) => out_of_scope += 1,
            (Verdict::BreaksSyntax, Some(_)) => {
                with_repair.push(Outcome::new(original.text, &mutant.text, true));
                panic_alone.push(Outcome::new(original.text, &mutant.text, false));
            }
            (ours, theirs) => disagreements.push(format!("{}: {ours:?}, but luac5.4 says {theirs:?}", mutant.change)),
        }
    }

    let mut table = Table::new(["", "With repair", "Panic mode alone"]);
    for (name, figure) in FIGURES {
        table.push(name, [figure(&with_repair), figure(&panic_alone)]);
    }
    writeln!(out, "{BROKEN_COPIES} copies of {} that both `parse` and `luac5.4 -p` reject:\n\n{table}", corpus.origin)?;
    writeln!(out, "Left out: {valid} that both accept, and {out_of_scope} that break only a rule of scopes.")?;
    writeln!(out, "Disagreements with `luac5.4 -p`: {}", disagreements.len())?;
    if disagreements.is_empty() { Ok(()) } else { Err(disagreements.join("\n").into()) }
}
