//! `lr import` and the other commands on LALRPOP files. Each `imports/NAME.rs` is the output for `imports/NAME.lalrpop`.
//!
//! `scripts/check-lalrpop-random` compares such parsers with LALRPOP's own.

use lalrpop_util::ParseError;

use crate::run::{Folder, Run, check};

const CALC: &str = include_str!("imports/calc.lalrpop");

mod calc {
    include!("imports/calc.rs");
}

mod lines {
    include!("imports/lines.rs");
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Column(u8);

#[derive(Clone, Debug, PartialEq)]
pub enum Tok<'a> {
    Word(&'a str),
    Digits { low: u8, high: u8 },
    Plus,
    End,
    Other(char),
}

fn import(content: impl AsRef<[u8]>, options: &[&str]) -> Run {
    Folder::with_file("a.lalrpop", content).run(&[&["import", "a.lalrpop"], options].concat())
}

#[test]
fn the_compiled_samples_are_up_to_date() {
    let windows = format!("\u{feff}{}", CALC.replace('\n', "\r\n"));
    for (name, content, expected) in [
        ("calc.lalrpop", CALC, include_str!("imports/calc.rs")),
        ("calc.lalrpop", &windows, include_str!("imports/calc.rs")),
        ("lines.lalrpop", include_str!("imports/lines.lalrpop"), include_str!("imports/lines.rs")),
    ] {
        let run = Folder::with_file(name, content).run(&["import", name, "--keep-api", "--features", ""]);
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (expected, ""));
    }
}

#[test]
fn a_parser_with_its_own_lexer_keeps_values_positions_and_errors() {
    let sum = |text| calc::SumParser::new().parse(1, text);
    assert_eq!(sum("2 ^ 3 ^ 2 - 2 - max(~1, 5,) - max() # note"), Ok(505));
    assert_eq!(sum(&format!("{}7{}", "(".repeat(20_000), ")".repeat(20_000))), Ok(7));
    let sum = |text| calc::SumParser::new().parse(10, text);
    assert_eq!(sum("3 - 1"), Ok(20));
    assert_eq!(sum("1 $"), Err(ParseError::InvalidToken { location: 2 }));
    assert!(matches!(sum("1 - 99999999999999999999"), Err(ParseError::User { error: (4, _) })));
    let expected = vec!["r#\"[0-9]+\"#".to_owned(), "\"(\"".to_owned(), "MAX".to_owned()];
    assert_eq!(sum("~ "), Err(ParseError::UnrecognizedEof { location: 1, expected }));
    assert!(matches!(sum("1 % 2"), Err(ParseError::UnrecognizedToken { token: (2, calc::Token(_, "%"), 3), .. })));
    // An empty rule lies at the next token.
    assert_eq!(calc::NamesParser::new().parse(1, " a ! ; b  ;"), Ok(vec![(1, "a !", 4), (7, "b  ", 10)]));
}

#[test]
fn a_parser_with_another_lexer_keeps_its_types_and_recovers() {
    let lex = |(at, character): (usize, char)| {
        let token = match character {
            'w' => Tok::Word("w"),
            '1' => Tok::Digits { low: 1, high: 2 },
            '+' => Tok::Plus,
            ';' => Tok::End,
            '-' => Tok::Other('-'),
            _ => return Err(character),
        };
        Ok((Column(10 * at as u8), token, Column(10 * at as u8 + 5)))
    };
    let mut errors = Vec::new();
    let lines = lines::LinesParser::new().parse(&mut errors, "w+1;w1;ww1;w-1;".char_indices().map(lex));
    let line = |start, sign, end| Some((Column(start), "w", sign, 1_u32, Column(end)));
    let expected = [line(0, Some(Tok::Plus), 15), line(40, None, 50), None, line(110, Some(Tok::Other('-')), 125)];
    assert_eq!(lines.unwrap(), expected);
    let token = (Column(80), Tok::Word("w"), Column(85));
    let expected = ["Digits", "\"+\"", "Other"].map(String::from).to_vec();
    assert_eq!((errors.len(), errors[0].dropped_tokens.len(), &errors[0].dropped_tokens[0]), (1, 2, &token));
    assert_eq!(errors[0].error, ParseError::UnrecognizedToken { token, expected });
    let lines = lines::LinesParser::new().parse::<u8, _, _>(&mut errors, "w?".char_indices().map(lex));
    assert_eq!(lines, Err(ParseError::User { error: '?' }));
}

#[test]
fn without_the_api_the_module_needs_no_lalrpop_and_has_a_copy_for_each_feature() {
    let run = import(CALC, &[]);
    run.assert_says(0, &["once for each choice of features"]);
    assert!(!run.stdout.contains("lalrpop") && run.stdout.contains("type Error = (usize, String);"), "{}", run.stdout);
    let (off, on) = run.stdout.split_once("#[cfg(feature = \"absent\")]\nlr_macro::grammar!").unwrap();
    assert!(off.contains("#[cfg(not(feature = \"absent\"))]") && !off.contains("l + r") && on.contains("l + r"));
    assert!(import(CALC, &["--features", "other,absent"]).stdout.contains("l + r"));
}

#[test]
fn the_nearest_manifest_tells_the_version() {
    let folder = Folder::with_file("a.lalrpop", "grammar; pub A: u8 = \"a\" \"b\" => f(<>) + f(<>);");
    for (manifest, spelling, action) in [
        ("[dependencies]\nlalrpop-util = { version = \"0.19.7\" }", "UnrecognizedEOF", "f(a, b) + f(a, b)"),
        ("[build-dependencies.lalrpop]\nversion = \"0.22\"", "UnrecognizedEof", "f(a, b) + f(a, b)"),
        ("[dependencies]\nlalrpop-util = \"0.23\"", "UnrecognizedEof", "f(a) + f(b)"),
    ] {
        folder.write("Cargo.toml", manifest);
        let module = folder.run(&["import", "--keep-api", "a.lalrpop"]).stdout;
        assert!(module.contains(spelling) && module.contains(action), "{module}");
    }
}

#[test]
fn what_cannot_be_translated_is_an_error_at_its_line() {
    let deep = format!("pub A = {}\"a\"{};", "(".repeat(100_000), ")".repeat(100_000));
    let wide = format!(
        "pub A = M0<\"a\">; M40<X> = X; {}",
        String::from_iter((0..40).map(|at| format!("M{at}<X> = M{0}<(X \"l\")> M{0}<(X \"r\")>; ", at + 1)))
    );
    for (line, words) in [
        ("pub A = B;", "there is no rule or terminal `B`"),
        ("pub A = \"a\" => 1;", "the type of `A` cannot be inferred"),
        ("pub A: #B# = \"a\";", "write the type out"),
        ("pub A: u8 = \"a\" => { (1 };", "does not match"),
        ("pub A = \"a;", "this string is never closed"),
        ("pub A = r\"(\";", "this pattern is wrong"),
        ("pub A: () = { A A, \"a\" };", "conflict"),
        ("pub A = \"\\n\";", "LALRPOP never finds \"\\n\""),
        ("match { r\"[a-z]+\" } else { \"if\" } pub A = \"if\";", "LALRPOP never finds \"if\""),
        ("pub A: u8 = \"a\" => span!();", "call yours by a path"),
        ("pub A = \"a\"? (@L \"b\"?);", "this position cannot be translated"),
        ("pub A = M<<\"a\">>; M<X> = X \"b\";", "select the parameter inside the macro"),
        ("pub A = M<\"a\">; M<X>: () = { X, M<(X X)> };", "growing arguments"),
        ("pub A = B; #[inline] B: () = { \"a\", \"b\" B };", "inlined into itself"),
        (&deep, "nested more than 64 levels"),
        (&wide, "passes its limit"),
    ] {
        let run = import(format!("grammar;\n\n{line}\n"), &[]);
        run.assert_says(2, &[words, "a.lalrpop:3:"]);
        assert_eq!(run.stdout, "");
    }
    import(b"grammar;\n// \xff", &[]).assert_says(2, &["not UTF-8", "a.lalrpop:2:"]);
}

#[test]
fn an_order_of_actions_that_may_matter_is_a_warning() {
    let grammar = |first: &str| {
        format!(
            "grammar(log: &mut u8); pub S = {first} M; #[inline] {first}: () = \"a\" => *log += 1; #[inline] M: () = \"b\" => *log *= 2;"
        )
    };
    import(grammar("A"), &[]).assert_says(0, &["runs them from left to right"]);
    assert_eq!(import(grammar("Z"), &[]).stderr, "");
}

#[test]
fn a_list_stays_one_list_where_an_idiom_would_split_it() {
    let rules = "pub S: usize = { <(<\"a\"> \",\")+> \"x\" => <>.len(), (<\"a\"> \",\")+ \"y\" => 0 };";
    let run = import(format!("grammar; {rules}"), &[]);
    assert_eq!((run.status, check("a.rs", &run.stdout, &[]).status), (0, 0), "{run:?}");
}

#[test]
fn the_other_commands_read_the_file_and_point_into_it() {
    let folder = Folder::with_file("calc.lalrpop", CALC);
    for command in ["check", "classify", "table", "sample", "rewrite"] {
        let run = folder.run(&[command, "calc.lalrpop"]);
        assert!(run.status == 0 && !run.stdout.is_empty(), "{command}: {run:?}");
    }
    assert_eq!(folder.run(&["report", "calc.lalrpop", "-o", "calc.html"]).status, 0);
    assert_eq!(["1 - 2", "~~1"].map(|input| folder.run(&["trace", "calc.lalrpop", input]).status), [0, 1]);
    let run = check("a.lalrpop", "grammar;\npub E: () = {\n    \"n\",\n    E \"+\" E,\n};", &[]);
    run.assert_says(1, &["a.lalrpop:4:5", "the grammar is ambiguous"]);
}
