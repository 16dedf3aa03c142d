use std::path::Path;

use crate::grammar::Templates;
use crate::{expand, files};

const SAMPLE: &str = include_str!("sample.txt");

fn run(text: &str) -> Result<String, String> {
    let variables = |name: &str| if ["NAME", "upper"].contains(&name) { "Ada".to_owned() } else { String::new() };
    expand(Path::new("test"), text, &variables)
}

fn positions(message: &str) -> Vec<&str> {
    message.lines().filter_map(|line| line.trim_start().strip_prefix("--> test:")).collect()
}

#[test]
fn the_sample_is_filled() {
    let filled = "Dear Ada,\n\nyour order of $5 ships to the home of ADA.\nTo write ${NAME} itself, double the sign.";
    assert_eq!(run(SAMPLE).unwrap(), filled);
}

#[test]
fn what_is_special_in_code_is_text_outside_it() {
    assert_eq!(run(r#" } " /* + upper ${ " } /* \" \\ $ " } "#).unwrap(), r#" } " /* + upper  } /* " \ $  "#);
    assert_eq!(run("").unwrap(), "");
}

#[test]
fn a_filter_is_also_a_name() {
    assert_eq!(run(r#"${upper | upper} ${(" a " | trim) + upper | lower}"#).unwrap(), "ADA aada");
}

#[test]
fn interpolation_and_comments_nest_to_any_depth() {
    let nested = |depth| format!("{}${{NAME}}{}", "${\"<".repeat(depth), ">\"}".repeat(depth));
    let filled = files::on_large_stack(|| run(&nested(900))).unwrap();
    assert_eq!(filled.unwrap(), format!("{}Ada{}", "<".repeat(900), ">".repeat(900)));
    assert!(files::on_large_stack(|| run(&nested(100_000))).unwrap().unwrap_err().contains("too deeply"));
    assert_eq!(run(&format!("a${}{}b", "/* ".repeat(100_000), "*/".repeat(100_000))).unwrap(), "ab");
}

#[test]
fn every_mistake_is_reported() {
    let message = run("a ${ + } b\n${ NAME | louder } c\n${ \"${ a b }\" }").unwrap_err();
    assert_eq!(positions(&message), ["1:6", "2:11", "3:10"], "{message}");
    assert_eq!(positions(&run("a $/* /* */").unwrap_err()), ["1:3"]);
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let windows = format!("\u{feff}{}", SAMPLE.trim_end().replace('\n', "\r\n"));
    assert_eq!(Templates::template().parse(&windows).unwrap(), Templates::template().parse(SAMPLE).unwrap());
    assert_eq!(positions(&run("\u{feff}é${}\r\né${}").unwrap_err()), ["1:4", "2:4"]);
}
