//! Shows the errors of `recover` through the `ariadne` crate, in place of `render`.
//!
//! ```text
//! cargo run --example ariadne -- "max(1 2, [3 4)"
//! ```

use std::io::{self, IsTerminal};
use std::ops::Range;
use std::process::ExitCode;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use lr_macro::grammar;
use lr_runtime::Error;

const SAMPLE: &str = "max(1 2, 3, 4,\n    min([5, 6), 7, 8 €)";

grammar! {
    parser Terms;
    skip r"\s+";
    #[label("a name")]
    #[insert("_")]
    token Name = r"\p{Alphabetic}+";
    #[label("a number")]
    token Number = "[0-9]+";

    rule Term { Number, Name, Name "(" Term* % "," ")", "[" Term* % "," "]" }
}

/// An error has all that a report needs: a span, a message, and repairs with spans of their own.
fn report(error: &Error, has_color: bool) -> Report<'static, Range<usize>> {
    let repairs = error.repairs().iter();
    let labels = repairs.map(|repair| Label::new(repair.span().range()).with_message(repair).with_color(Color::Cyan));
    Report::build(ReportKind::Error, error.span().range())
        // Spans count bytes, and ariadne counts characters unless it is told.
        .with_config(Config::default().with_index_type(IndexType::Byte).with_color(has_color))
        .with_message(error)
        .with_label(Label::new(error.span().range()).with_color(Color::Red))
        .with_labels(labels)
        .finish()
}

fn main() -> io::Result<ExitCode> {
    let text = std::env::args_os().nth(1).map_or(SAMPLE.into(), |text| text.to_string_lossy().into_owned());
    let (errors, source) = (Terms::term().recover(&text).errors, Source::from(&text));
    for error in &errors {
        report(error, io::stderr().is_terminal()).eprint(&source)?;
    }
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn reports_have_the_messages_places_and_repairs_of_render() {
    for (text, place, repair) in [("é(ü 2, 3, 4)", ":1:5", "insert `,`"), ("[\né", ":2:2", "insert `]`")] {
        let (error, mut out) = (&Terms::term().recover(text).errors[0], Vec::new());
        report(error, false).write(Source::from(text), &mut out).unwrap();
        let shown = String::from_utf8(out).unwrap();
        assert!([&error.to_string(), place, repair].iter().all(|part| shown.contains(part)), "{shown}");
    }
}
