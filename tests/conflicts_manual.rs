//! The errors that docs/conflicts.md shows are the snapshots of `compile_fail`, and its grammars are their sources.

use std::fs;
use std::path::Path;

#[test]
fn the_manual_shows_real_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap().replace("\r\n", "\n");
    let manual = read("docs/conflicts.md");
    for name in ["operators", "dangling_else", "early_decision", "reduce_reduce", "not_lalr"] {
        let source = read(&format!("tests/ui/{name}.rs"));
        let grammar = &source[source.find("grammar! {").unwrap()..source.find("\nfn main").unwrap()];
        let blocks = format!("```rust\n{grammar}```\n\n```text\n{}```", read(&format!("tests/ui/{name}.stderr")));
        assert!(manual.contains(&blocks), "docs/conflicts.md lacks:\n{blocks}");
    }
}
