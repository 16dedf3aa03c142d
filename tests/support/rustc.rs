//! Calls rustc with the macro and the runtime that `cargo test --workspace` has built, so that neither is built again.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

pub struct Rustc {
    libraries: [(&'static str, PathBuf); 3],
}

impl Rustc {
    /// The target folder may hold several builds of a library, and only Cargo knows which is today's.
    pub fn new() -> Self {
        let output = Command::new(env!("CARGO"))
            .args(["test", "--workspace", "--no-run", "--locked", "--message-format=json"])
            .args(["--test", env!("CARGO_CRATE_NAME"), "--target-dir"])
            .arg(Path::new(SCRATCH).parent().unwrap())
            .current_dir(ROOT)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let lines = String::from_utf8(output.stdout).unwrap();
        let messages = Vec::from_iter(lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
        let libraries = ["lr_macro", "lr_runtime", "serde"].map(|name| {
            let built = messages.iter().find(|it| it["reason"] == "compiler-artifact" && it["target"]["name"] == name);
            (name, PathBuf::from(built.unwrap()["filenames"][0].as_str().unwrap()))
        });
        Self { libraries }
    }

    /// Checks a crate of one file, and gives rustc's messages if it fails. A relative path starts at the repository.
    pub fn check(&self, file: &Path, options: &[&str]) -> Result<(), String> {
        let mut command = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        command.args([
            "--edition=2024",
            "--emit=metadata",
            "--color=never",
            "--diagnostic-width=140",
            "--out-dir",
            SCRATCH,
        ]);
        for (name, path) in &self.libraries {
            command.arg(format!("--extern={name}={}", path.display()));
            command.arg(format!("-Ldependency={}", path.parent().unwrap().display()));
        }
        let output = command.args(options).arg(file).current_dir(ROOT).output().unwrap();
        if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
    }
}
