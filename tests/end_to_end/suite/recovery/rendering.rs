//! Recovered errors, as a user sees them.

use super::Sum;

fn last_lines(text: &str) -> Vec<String> {
    let rendered = Sum::expr().recover(text).errors.into_iter().map(|error| error.render(text).to_string());
    rendered
        .map(|rendered| rendered.lines().take_while(|line| !line.starts_with("note")).last().unwrap().trim().to_owned())
        .collect()
}

#[test]
fn an_error_comes_with_help() {
    let text = "a *\r\n\t(é + 漢 ] + b + c\r\n + (d\r\n";
    let recovered = Sum::expr().recover(text);
    let rendered = Vec::from_iter(recovered.render(text).map(|error| error.path("in.txt").to_string()));
    let first = [
        "error: expected one of `+`, `*`, or `)`, found `]`",
        " --> in.txt:2:9",
        "  |",
        "2 |     (é + 漢 ] + b + c",
        "  |             ^",
        "help: replace `(` with `[` here",
        " --> in.txt:2:2",
        "  |",
        "2 |     (é + 漢 ] + b + c",
        "  |     ^",
    ];
    let second = [
        "error: expected one of `+`, `*`, or `)`, found end of input",
        " --> in.txt:3:6",
        "  |",
        "3 |  + (d",
        "  |      ^",
        "  = help: insert `)`",
        "note: this `(` is never closed",
        " --> in.txt:3:4",
        "  |",
        "3 |  + (d",
        "  |    ^",
    ];
    assert_eq!(rendered, [first.join("\n"), second.join("\n")]);
}

#[test]
fn help_is_worded_for_each_kind_of_repair() {
    assert_eq!(last_lines("(a ]"), ["= help: replace `]` with `)`"]);
    assert_eq!(last_lines("a \u{1b} b"), ["= help: replace this with `+`"]);
    assert_eq!(last_lines("a \u{1b}"), ["|   ^^^^^^"]);
    let long = format!("= help: {}insert `]`, and 3 more", "insert `]`, then ".repeat(5));
    assert_eq!(last_lines("[[[[[[[[[a"), [long]);
}

#[test]
fn known_positions_are_those_that_a_fresh_count_gives() {
    let text = "\u{feff}a $\r\n\t) é ) 漢 \u{202e}\n\n( + € b\r+ + (";
    let recovered = Sum::expr().recover(text);
    assert!(recovered.errors.len() > 3);
    // Over a text of another length, the positions that recovery noted are not trusted.
    let longer = format!("{text}\n");
    for (error, rendered) in recovered.errors.iter().zip(recovered.render(text)) {
        assert_eq!(error.render(text).to_string(), error.render(&longer).to_string());
        assert_eq!(error.render(text).to_string(), rendered.to_string());
    }
}

/// Counting from the start for each error would read five gigabytes.
#[test]
fn ten_thousand_errors_on_a_line_of_a_megabyte_render_in_windows() {
    let text = format!("a{}", format!("{:99}$", "").repeat(10_000));
    let recovered = Sum::expr().recover(&text);
    assert_eq!(recovered.errors.len(), 10_000);
    for (index, error) in recovered.errors.iter().enumerate().step_by(7) {
        let rendered = error.render(&text).to_string();
        assert!(rendered.len() < 400 && rendered.contains(&format!("--> 1:{}\n", 100 * index + 101)), "{rendered}");
    }
}

#[test]
fn a_token_that_stands_in_for_its_own_kind_is_no_advice() {
    grammar! {
        parser Byte;
        #[insert(0)]
        token Number: u8 = "[0-9]+";
        rule Start -> u8 { Number }
    }
    let recovered = Byte::start().recover("300");
    assert_eq!((recovered.value, recovered.errors[0].repairs().len()), (Some(0), 2));
    assert!(recovered.errors[0].render("300").to_string().ends_with("^^^"));
}
