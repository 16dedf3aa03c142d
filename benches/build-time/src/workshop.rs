//! A folder outside the repository, in which Cargo builds as it does for a user who has configured nothing.

use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::{env, fs};

use serde_json::Value;

use crate::Fallible;

/// Variables that start so change what Cargo or rustc does, and are withheld from both.
const BUILD_VARIABLES: [&str; 7] =
    ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_TARGET_", "CARGO_INCREMENTAL", "CARGO_ENCODED_", "RUSTFLAGS", "RUSTC"];

/// The same for a configuration file, which cannot be withheld and so is refused.
const BUILD_SETTINGS: [&str; 6] = ["profile", "rustflags", "rustc", "incremental", "-dir", "include"];

pub struct Workshop {
    folder: PathBuf,
    is_temporary: bool,
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this package is two levels down")
}

/// The lines of a manifest with which a user depends on this checkout.
pub fn own_dependencies() -> String {
    // A JSON string is a TOML string.
    let line = |name| format!("{name}.path = {}\n", Value::from(repository().join(name).to_string_lossy()));
    ["lr-macro", "lr-runtime"].map(line).concat()
}

impl Workshop {
    /// Uses and keeps `kept`, or else a new temporary folder that is removed at the end.
    pub fn new(kept: Option<&Path>) -> Fallible<Self> {
        let folder =
            kept.map_or_else(|| env::temp_dir().join(format!("lr-build-time-{}", process::id())), Path::to_owned);
        let created = if kept.is_some() { fs::create_dir_all(&folder) } else { fs::create_dir(&folder) };
        created.map_err(|cause| format!("cannot create {}: {cause}", folder.display()))?;
        let workshop = Self { folder: folder.canonicalize()?, is_temporary: kept.is_none() };
        workshop.refuse_configuration()?;
        Ok(workshop)
    }

    fn refuse_configuration(&self) -> Fallible<()> {
        let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
        let folders = self.folder.ancestors().map(|folder| folder.join(".cargo")).chain(home);
        for path in folders.flat_map(|folder| [folder.join("config.toml"), folder.join("config")]) {
            let text = fs::read_to_string(&path).unwrap_or_default();
            for key in text.lines().filter_map(|line| line.split(['=', '#']).next()) {
                if BUILD_SETTINGS.iter().any(|setting| key.contains(setting)) {
                    let setting = format!("`{}` in {}", key.trim(), path.display());
                    return Err(format!("{setting} would change the builds; comment it out for this run").into());
                }
            }
        }
        Ok(())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Runs in the folder, since Cargo looks for its configuration from there upwards.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.folder);
        for (name, _) in env::vars_os() {
            if BUILD_VARIABLES.iter().any(|start| name.to_string_lossy().starts_with(start)) {
                command.env_remove(name);
            }
        }
        command
    }

    /// Builds `lr` with the stock release profile.
    pub fn build_lr(&self) -> Fallible<PathBuf> {
        let mut cargo = self.command("cargo");
        cargo.args(["build", "--quiet", "--release", "--locked", "--package=lr-cli", "--target-dir=target"]);
        output(cargo.arg("--manifest-path").arg(repository().join("Cargo.toml")))?;
        Ok(self.path("target/release/lr"))
    }

    /// Makes the folder a package that uses the macro, with an empty `lib.rs`, and checks it, which builds its
    /// dependencies. Returns the arguments with which rustc finds them.
    pub fn build_dependencies(&self) -> Fallible<Vec<String>> {
        let package = "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n";
        fs::write(self.path("Cargo.toml"), format!("{package}[dependencies]\n{}", own_dependencies()))?;
        fs::write(self.path("lib.rs"), "")?;
        fs::copy(repository().join("Cargo.lock"), self.path("Cargo.lock"))?;

        let mut arguments = vec![format!("-Ldependency={}", self.path("target/debug/deps").display())];
        let check = ["check", "--quiet", "--message-format=json-render-diagnostics"];
        for line in output(self.command("cargo").args(check))?.lines() {
            let artifact: Value = serde_json::from_str(line)?;
            let (Some(name), Some(file)) = (artifact["target"]["name"].as_str(), artifact["filenames"][0].as_str())
            else {
                continue;
            };
            if artifact["profile"]["opt_level"] != "0" {
                return Err(format!("Cargo optimised {name}, which it does not do by default").into());
            }
            if matches!(name, "lr_macro" | "lr_runtime") {
                arguments.push(format!("--extern={name}={file}"));
            }
        }
        Ok(arguments)
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        if self.is_temporary {
            let _ = fs::remove_dir_all(&self.folder);
        }
    }
}

/// The standard output of a command, which must succeed.
pub fn output(command: &mut Command) -> Fallible<String> {
    let ran = command.stderr(Stdio::inherit()).output();
    let output = ran.map_err(|cause| format!("cannot run {}: {cause}", command.get_program().display()))?;
    if !output.status.success() {
        return Err(format!("{command:?} ended with {}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
