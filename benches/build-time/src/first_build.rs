//! A user's first debug build of a calculator, dependencies and all: with lr, and with pomelo and logos.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::Fallible;
use crate::cost::Cost;
use crate::rows::{Bench, Comparison};
use crate::workshop::{Workshop, output, own_dependencies, repository};

/// An expression and its value, which tell that what was built is a calculator.
const SAMPLE: (&str, &str) = ("-2 ^ 2 + 3 * (10 - 4)", "14");

/// Cargo builds a dependency incrementally only if it has a path, as ours do here and a user's do not.
const AS_IF_FETCHED: &str = "[profile.dev.package.\"*\"]\nincremental = false\n";

pub fn measure(bench: &Bench<'_>) -> Fallible<Comparison> {
    let ours = Calculator::new(bench.workshop, "lr", &own_dependencies())?;
    let peer = Calculator::new(bench.workshop, "pomelo", "logos = \"*\"\npomelo = \"*\"\n")?;
    let costs = bench.compare(|| ours.build_from_nothing(), || peer.build_from_nothing(), bench.runs)?;
    Ok(Comparison { crates: Some((ours.count_crates()?, peer.count_crates()?)), ..costs })
}

struct Calculator<'a> {
    workshop: &'a Workshop,
    folder: PathBuf,
}

impl<'a> Calculator<'a> {
    /// Writes the package and fetches its dependencies, in the versions that the benchmarks have locked.
    fn new(workshop: &'a Workshop, name: &str, dependencies: &str) -> Fallible<Self> {
        let (benches, folder) = (repository().join("benches"), workshop.path(&format!("calculator-{name}")));
        let package = "[workspace]\n[package]\nname = \"calculator\"\nedition = \"2024\"\n";
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), format!("{package}[dependencies]\n{dependencies}{AS_IF_FETCHED}"))?;
        fs::copy(benches.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::copy(benches.join(format!("build-time/calculators/{name}.rs")), folder.join("src/main.rs"))?;
        let calculator = Self { workshop, folder };
        output(&mut calculator.cargo("fetch"))?;
        Ok(calculator)
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = self.workshop.command("cargo");
        cargo.args([subcommand, "--quiet", "--manifest-path"]).arg(self.folder.join("Cargo.toml"));
        cargo
    }

    fn build_from_nothing(&self) -> Fallible<Cost> {
        let target = self.folder.join("target");
        if target.exists() {
            fs::remove_dir_all(&target)?;
        }
        let cost = Cost::of(self.cargo("build").arg("--frozen"))?;
        let (expression, value) = SAMPLE;
        let printed = output(self.workshop.command(target.join("debug/calculator")).arg(expression))?;
        if printed.trim() != value {
            return Err(format!("{} takes `{expression}` for {}", self.folder.display(), printed.trim()).into());
        }
        Ok(cost)
    }

    /// The packages that a build compiles, the calculator included.
    fn count_crates(&self) -> Fallible<usize> {
        let tree =
            output(self.cargo("tree").args(["--frozen", "--edges=normal,build", "--prefix=none", "--no-dedupe"]))?;
        Ok(tree.lines().collect::<BTreeSet<_>>().len())
    }
}
