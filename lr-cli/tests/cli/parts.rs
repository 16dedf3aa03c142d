//! Grammars in several files, and with conditions.

use crate::run::{Folder, assert_prints, run};

fn package() -> Folder {
    let manifest = "[package]\nname = 'app'\nedition = '2024'\n[workspace]\n\
                    [dependencies]\nwords = { package = 'other', path = 'other' }\n\
                    [features]\ndefault = ['all']\nall = ['bang']\nbang = []\ncapitals = ['words/capitals']\n";
    let folder = Folder::with_file("Cargo.toml", manifest);
    folder.write(
        "other/Cargo.toml",
        "[package]\nname = 'other'\nedition = '2021'\n[features]\ncapitals = []\nbang = []\n",
    );
    folder.write(
        "other/src/lib.rs",
        r#"pub use inner::*; mod inner { grammar! { pub part Words; skip " +";
            #[cfg(feature = "capitals")] token Word = "[A-Z]+";
            #[cfg(not(any(feature = "capitals", feature = "bang")))] token Word = "[a-z]+";
        } }"#,
    );
    folder.write("src/lib.rs", "#[cfg(windows)] mod absent; mod syntax; use syntax::{sums::{self as renamed}};");
    folder.write("src/syntax.rs", "#[path = \"elsewhere.rs\"] pub mod sums; mod line;");
    folder.write(
        "src/elsewhere.rs",
        "grammar! { pub(crate) part Sums; use words::Words;\n rule Sum { Word, Sum \"+\" Word } }",
    );
    folder.write(
        "src/syntax/line.rs",
        r#"grammar! { parser Lang; use crate::renamed::Sums; use super::sums::Sums; use ::words::Words;
            rule Line { Sum ";", #[cfg(feature = "bang")] Sum "!" }
            #[cfg(dialect = "loose")] extend rule Sum { Sum "+" Sum }
        }"#,
    );
    folder
}

#[test]
fn parts_are_found_through_modules_imports_and_crates_with_their_own_features() {
    let folder = package();
    let status = |input: &str, options: &[&str]| {
        let run = folder.run(&[&["trace", "src/syntax/line.rs", input], options].concat());
        assert_ne!(run.status, 2, "{}", run.stderr);
        run.status
    };
    assert_eq!(status("a + b!", &[]), 0);
    assert_eq!(status("a + b!", &["--no-default-features"]), 1);
    assert_eq!(status("A!", &["--no-default-features", "--features", "capitals,bang"]), 0);
    assert_eq!(status("A!", &[]), 1);
}

#[test]
fn mistakes_are_shown_in_the_files_that_have_them() {
    let folder = package();
    let check = |options: &[&str]| folder.run(&[&["check", "src/syntax/line.rs"], options].concat());
    check(&["--cfg", "dialect=\"loose\""]).assert_says(1, &["line.rs:3:", "elsewhere.rs:2:"]);
    folder.run(&["check", "src/elsewhere.rs"]).assert_says(2, &["only parts"]);
    folder.write("src/elsewhere.rs", "grammar! { part Sums;\n\n rule Sum { Wrod } }");
    check(&[]).assert_says(2, &["elsewhere.rs:3:13", "did you mean `Word`?"]);
    folder.write("src/elsewhere.rs", "grammar! { part Sums;\n use super::nothing::Part; }");
    check(&[]).assert_says(2, &["elsewhere.rs:2:6", "cannot find `nothing`"]);
    folder.write("src/elsewhere.rs", "\ngrammar! { part Sums;");
    check(&[]).assert_says(2, &["elsewhere.rs:2: this `{` is never closed"]);
}

#[test]
fn circles_of_parts_and_imports_end() {
    let parts = r#"mod a { grammar! { part A; use super::b::B; } } mod b { grammar! { part B; use super::a::A; } }
        grammar! { parser P; use a::A; rule S { "s" } }"#;
    run(parts, "check", &[]).assert_says(2, &["circle: A -> B -> A"]);
    let imports = r#"mod a { pub use super::b::*; } mod b { pub use super::a::*; pub use self::X as Y; pub use self::Y as X; }
        grammar! { parser P; use a::X; rule S { "s" } }"#;
    run(imports, "check", &[]).assert_says(2, &["cannot find `X`"]);
}

#[test]
fn a_rewritten_grammar_stands_alone() {
    let folder = package();
    let rewritten = folder.run(&["rewrite", "src/syntax/line.rs"]);
    assert_prints(&run(&rewritten.stdout, "trace", &["a + b!"]), 0, &["accept"]);
}
