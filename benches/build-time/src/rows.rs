//! The pieces of work, each with its peer and its target.

use std::fs;
use std::path::{Path, PathBuf};

use crate::cost::Cost;
use crate::workshop::{Workshop, output, repository};
use crate::{Fallible, first_build};

pub struct Bench<'a> {
    pub workshop: &'a Workshop,
    /// An absolute path.
    pub corpus: &'a Path,
    pub runs: usize,
}

pub struct Row {
    pub name: &'static str,
    pub peer: &'static str,
    /// The most CPU time allowed, as a multiple of the peer's.
    pub max_ratio: f64,
    pub max_megabytes: Option<f64>,
    pub max_crates: Option<usize>,
    pub measure: fn(&Bench<'_>) -> Fallible<Comparison>,
}

/// Median costs.
pub struct Comparison {
    pub ours: Cost,
    pub peer: Cost,
    /// How many crates we compile, and how many the peer does.
    pub crates: Option<(usize, usize)>,
}

pub const BISON: &str = "bison";

pub const ROWS: [Row; 6] = [
    Row { max_megabytes: Some(1000.0), ..Row::new("cargo-check", BISON, 4.0, cargo_check) },
    Row::new("expand-lua", BISON, 2.0, expand_lua),
    Row::new("lalr", BISON, 0.5, |bench| lr_check(bench, "postgres.y", "lalr", bench.runs)),
    Row::new("ielr", BISON, 0.5, |bench| lr_check(bench, "postgres.y", "ielr", bench.runs)),
    // Bison takes over half a minute.
    Row::new("lr1", BISON, 0.1, |bench| lr_check(bench, "php.y", "lr1", 1)),
    Row { max_crates: Some(12), ..Row::new("first-build", "pomelo", 1.15, first_build::measure) },
];

impl Row {
    const fn new(
        name: &'static str,
        peer: &'static str,
        max_ratio: f64,
        measure: fn(&Bench<'_>) -> Fallible<Comparison>,
    ) -> Self {
        Self { name, peer, max_ratio, max_megabytes: None, max_crates: None, measure }
    }
}

impl Bench<'_> {
    fn grammar(&self, name: &str) -> Fallible<PathBuf> {
        let path = self.corpus.join(name);
        if path.is_file() { Ok(path) } else { Err(format!("there is no {}", path.display()).into()) }
    }

    /// The two take turns, so that a change of load hits both. The peer stops after `peer_runs`.
    pub fn compare(
        &self,
        ours: impl Fn() -> Fallible<Cost>,
        peer: impl Fn() -> Fallible<Cost>,
        peer_runs: usize,
    ) -> Fallible<Comparison> {
        let (mut our_costs, mut peer_costs) = (Vec::new(), Vec::new());
        for run in 0..self.runs {
            our_costs.push(ours()?);
            if run < peer_runs {
                peer_costs.push(peer()?);
            }
        }
        Ok(Comparison { ours: Cost::median(&our_costs), peer: Cost::median(&peer_costs), crates: None })
    }

    fn bison(&self, options: &[&str], grammar: &Path) -> Fallible<Cost> {
        Cost::of(self.workshop.command(BISON).args(options).args(["-o", "parser.c"]).arg(grammar))
    }
}

/// `cargo check` of the imported PostgreSQL grammar under the default algorithm, against a full Bison run under IELR.
fn cargo_check(bench: &Bench<'_>) -> Fallible<Comparison> {
    let (workshop, grammar) = (bench.workshop, bench.grammar("postgres.y")?);
    let imported = output(workshop.command(workshop.build_lr()?).arg("import").arg(&grammar))?;
    let source = with_default_algorithm(&imported)?;
    workshop.build_dependencies()?;
    let check = || {
        // Incremental compilation stays on, as by default, but finds nothing of an earlier run.
        fs::remove_dir_all(workshop.path("target/debug/incremental"))?;
        fs::write(workshop.path("lib.rs"), &source)?;
        let cost = Cost::of(workshop.command("cargo").args(["check", "--quiet"]))?;
        if !workshop.path("target/debug/incremental").read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
            return Err("Cargo took the source for unchanged, and checked nothing".into());
        }
        Ok(cost)
    };
    bench.compare(check, || bench.bison(&["-Flr.type=ielr"], &grammar), bench.runs)
}

/// `#![conflicts]` goes too, since it needs an algorithm.
fn with_default_algorithm(imported: &str) -> Fallible<String> {
    let is_option =
        |line: &str| ["#![algorithm(", "#![conflicts("].iter().any(|start| line.trim_start().starts_with(start));
    if !imported.lines().any(is_option) {
        return Err("the imported grammar has no line with `#![algorithm(…)]`".into());
    }
    Ok(imported.split_inclusive('\n').filter(|line| !is_option(line)).collect())
}

/// Expanding the Lua example's grammar, against a full Bison run on Bash's.
///
/// Asked only for `--emit=dep-info`, rustc stops once it has expanded macros and resolved names. The time is that of
/// such a run on the example's modules, less that of one without the invocation. So it errs on the high side, by the
/// time to parse and resolve the macro's output. The memory is all of rustc's.
fn expand_lua(bench: &Bench<'_>) -> Fallible<Comparison> {
    let (workshop, grammar) = (bench.workshop, bench.grammar("bash.y")?);
    let dependencies = workshop.build_dependencies()?;
    let example = repository().join("examples/lua");
    fs::copy(example.join("tokens.rs"), workshop.path("tokens.rs"))?;
    fs::write(workshop.path("lua.rs"), "mod grammar;\nmod tokens;\n")?;
    let whole = fs::read_to_string(example.join("grammar.rs"))?;
    let (imports, _) = whole.split_once("\ngrammar! {\n").ok_or("the Lua example has no `grammar!`")?;
    let expand = |module: &str| {
        fs::write(workshop.path("grammar.rs"), module)?;
        let mut rustc = workshop.command("rustc");
        Cost::of(rustc.args(["--edition=2024", "--crate-type=lib", "--emit=dep-info", "lua.rs"]).args(&dependencies))
    };
    let difference = || {
        let (with, without) = (expand(&whole)?, expand(imports)?);
        Ok(Cost { seconds: with.seconds - without.seconds, ..with })
    };
    bench.compare(difference, || bench.bison(&[], &grammar), bench.runs)
}

/// An optimised `lr check`, against a Bison run that builds the same automaton and writes nothing.
fn lr_check(bench: &Bench<'_>, name: &str, algorithm: &str, bison_runs: usize) -> Fallible<Comparison> {
    let grammar = bench.grammar(name)?;
    let lr = bench.workshop.build_lr()?;
    let check = || Cost::of(bench.workshop.command(&lr).args(["check", "--algorithm", algorithm]).arg(&grammar));
    let lr_type = format!("-Flr.type={}", algorithm.replace("lr1", "canonical-lr"));
    bench.compare(check, || bench.bison(&["-fsyntax-only", &lr_type], &grammar), bison_runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_algorithm_and_its_conflicts_are_removed() {
        let imported = "grammar! {\n    #![algorithm(lalr)]\n    #![conflicts(shift_reduce = 1)]\n    parser P;\n}\n";
        let switched = with_default_algorithm(imported).unwrap();
        assert_eq!(switched, "grammar! {\n    parser P;\n}\n");
        assert!(with_default_algorithm(&switched).is_err());
    }
}
