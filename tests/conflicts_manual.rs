//! The errors that the README and docs/conflicts.md show are the snapshots of `compile_fail`, and the grammars beside
//! them are their sources.

use std::fs;
use std::path::Path;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_readme_shows_real_output() {
    let block = format!("```text\n{}```", read("tests/ui/dangling_else.stderr"));
    assert!(read("README.md").contains(&block), "README.md lacks:\n{block}");
}

#[test]
fn the_manual_shows_real_output() {
    let manual = read("docs/conflicts.md");
    for name in
        ["operators", "dangling_else", "early_decision", "reduce_reduce", "not_lalr", "reading_ahead", "ambiguous_fork"]
    {
        let source = read(&format!("tests/ui/{name}.rs"));
        let grammar = &source[source.find("grammar! {").unwrap()..source.find("\nfn main").unwrap()];
        let blocks = format!("```rust\n{grammar}```\n\n```text\n{}```", read(&format!("tests/ui/{name}.stderr")));
        assert!(manual.contains(&blocks), "docs/conflicts.md lacks:\n{blocks}");
    }
}
