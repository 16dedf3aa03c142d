//! What rustc prints for a bad grammar. After a deliberate change, renew the snapshots with
//! `TRYBUILD=overwrite cargo test --test compile_fail` and read their diff.

#[test]
fn diagnostics_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
