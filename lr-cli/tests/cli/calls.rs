//! Help, bad calls, and files that hold no grammar.

use std::io;

use crate::run::{Folder, check};

const GOOD: &str = r#"grammar! { parser P; rule S { "a" } }"#;

#[test]
fn help_has_examples_and_exit_statuses() {
    for call in [&["--help"][..], &["check", "--help"], &["help", "check"]] {
        let run = Folder::with_file("p.rs", GOOD).run(call);
        assert_eq!(run.status, 0);
        assert!(run.stdout.contains("  lr check parse.y") && run.stdout.contains("Exit status"), "{}", run.stdout);
    }
}

#[test]
fn bad_calls_name_their_mistake() {
    let folder = Folder::with_file("p.rs", GOOD);
    folder.run(&[]).assert_says(2, &["Usage"]);
    folder.run(&["chek", "p.rs"]).assert_says(2, &["'check'"]);
    folder.run(&["check"]).assert_says(2, &["<FILE>"]);
    folder.run(&["check", "p.rs", "--algorithm", "glr"]).assert_says(2, &["'glr'", "lr0, slr, lalr, ielr, lr1"]);
    folder.run(&["check", "q\x1b.rs"]).assert_says(2, &["cannot read q␛.rs: there is no such file"]);
    folder.run(&["check", "."]).assert_says(2, &["it is a directory"]);
}

#[test]
fn files_that_are_no_grammar_are_refused() {
    check("p.y", "", &[]).assert_says(2, &["p.y is empty"]);
    check("p.rs", "\u{feff}\r\n", &[]).assert_says(2, &["p.rs is empty"]);
    check("p.txt", "Dear reader,", &[]).assert_says(2, &["neither", "p.txt"]);
    check("p", (0..=255).collect::<Vec<u8>>(), &[]).assert_says(2, &["neither"]);
    check("p.y", vec![b'%'; (32 << 20) + 1], &[]).assert_says(2, &["limit of 32 MB"]);
}

#[test]
fn wide_encodings_are_named() {
    for text in [GOOD.to_owned(), format!("\u{feff}{GOOD}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            check("p.rs", bytes, &[]).assert_says(2, &["UTF-16", "save it as UTF-8"]);
        }
        let bytes: Vec<u8> = text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        check("p.rs", bytes, &[]).assert_says(2, &["UTF-32"]);
    }
}

#[test]
fn closed_pipes_do_not_change_the_status() {
    let folder = Folder::with_file("p.rs", r#"grammar! { parser P; rule S { S S, "a" } }"#);
    for (call, status) in [(&["check", "p.rs"][..], 1), (&["--help"], 0), (&["check"], 2)] {
        let closed = || io::pipe().unwrap().1;
        assert_eq!(folder.command(call).stdout(closed()).stderr(closed()).status().unwrap().code(), Some(status));
    }
}
