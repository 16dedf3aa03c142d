//! What rustc prints for a bad grammar. After a deliberate change, renew the snapshots with
//! `LR_REGENERATE=1 cargo test --test compile_fail` and read their diff.

#[path = "support/rustc.rs"]
mod rustc;

use std::path::Path;
use std::{env, fs};

/// How the lines begin with which rustc sums up.
const SUMMARIES: [&str; 3] =
    ["error: aborting due to", "Some errors have detailed explanations", "For more information about"];

/// Leaves out the summary, and the quoted lines of the runtime, whose numbers change with every edit there.
fn normalised(printed: &str) -> String {
    let (mut kept, mut is_in_runtime) = (String::new(), false);
    for line in printed.lines().take_while(|line| !SUMMARIES.iter().any(|summary| line.starts_with(summary))) {
        let after_gutter = line.trim_start_matches(|it: char| it == ' ' || it.is_ascii_digit());
        is_in_runtime = after_gutter.starts_with("--> lr-runtime") || is_in_runtime && after_gutter.starts_with('|');
        if !is_in_runtime {
            kept += &format!("{line}\n");
        }
    }
    kept.trim_end().to_owned() + "\n"
}

#[test]
fn diagnostics_match_their_snapshots() {
    let (rustc, mut checked, mut failures) = (rustc::Rustc::new(), 0, String::new());
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ui")).unwrap();
    for path in files.map(|file| file.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "rs")) {
        let name = format!("tests/ui/{}", path.file_name().unwrap().display());
        let Err(printed) = rustc.check(name.as_ref(), &["--allow=dead_code"]) else { panic!("{name} compiles") };
        let printed = normalised(&printed);
        let snapshot = path.with_extension("stderr");
        if env::var_os("LR_REGENERATE").is_some() {
            fs::write(&snapshot, &printed).unwrap();
        }
        if fs::read_to_string(snapshot).unwrap_or_default().replace("\r\n", "\n") != printed {
            failures += &format!("{name} differs from its snapshot. It now gives:\n{printed}\n");
        }
        checked += 1;
    }
    assert!(checked > 0 && failures.is_empty(), "{failures}");
}
