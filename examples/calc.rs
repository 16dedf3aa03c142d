//! A calculator. It evaluates its arguments, or else each line of standard input.
//!
//! ```text
//! cargo run --example calc -- "2 * (3 + 4)"
//! ```

#[path = "files/encoding.rs"]
mod encoding;

use std::env;
use std::io::{self, BufRead, ErrorKind, Write};
use std::process::ExitCode;

use lr_macro::grammar;

grammar! {
    /// Arithmetic on `f64`, computed while parsing.
    parser Calc;

    skip r"\s+";
    #[label("a number")]
    token Num: f64 = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    left "+" "-";
    left "*" "/";
    precedence NEG;
    right "^";

    rule Expr -> f64 {
        l:Expr "+" r:Expr => l + r,
        l:Expr "-" r:Expr => l - r,
        l:Expr "*" r:Expr => l * r,
        l:Expr "/" r:Expr => l / r,
        l:Expr "^" r:Expr => l.powf(r),
        #[prec(NEG)] "-" e:Expr => -e,
        "(" Expr ")",
        Num,
    }
}

fn main() -> ExitCode {
    // Bytes that are not UTF-8 become U+FFFD, which the parser then points at.
    let arguments: Vec<_> = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let (out, err) = (&mut io::stdout(), &mut io::stderr());
    let outcome = if arguments.is_empty() {
        evaluate_lines(io::stdin().lock(), out, err)
    } else {
        evaluate(&arguments.join(" "), 1, out, err)
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            // A reader that has had enough, such as `head`, needs no message.
            if error.kind() != ErrorKind::BrokenPipe {
                let _ = writeln!(err, "error: {error}");
            }
            ExitCode::FAILURE
        }
    }
}

/// Evaluates every line that is not blank, and tells whether all were valid.
fn evaluate_lines(mut input: impl BufRead, out: &mut impl Write, err: &mut impl Write) -> io::Result<bool> {
    if let Err(message) = encoding::refuse_wide("the input", input.fill_buf()?) {
        return writeln!(err, "{message}").map(|()| false);
    }
    let mut all_valid = true;
    for (line, number) in input.split(b'\n').zip(1..) {
        let line = line?;
        let text = String::from_utf8_lossy(&line);
        if !text.trim_start_matches('\u{feff}').trim().is_empty() {
            all_valid &= evaluate(text.trim_end(), number, out, err)?;
        }
    }
    Ok(all_valid)
}

/// Prints the value of `text` or what is wrong with it, and tells whether it was valid.
fn evaluate(text: &str, line: usize, out: &mut impl Write, err: &mut impl Write) -> io::Result<bool> {
    match Calc::expr().parse(text) {
        Ok(value) => writeln!(out, "{value}").map(|()| true),
        Err(error) => writeln!(err, "{}", error.render(text).first_line(line)).map(|()| false),
    }
}

#[cfg(test)]
mod tests {
    use super::{Calc, evaluate_lines};

    #[test]
    fn operators_bind_as_in_mathematics() {
        let cases = [
            ("2 * (3 + 4)", 14.0),
            ("2 + 3 * 4", 14.0),
            ("10 - 3 - 2", 5.0),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2 + 10", 6.0),
            ("2 ^ -1", 0.5),
            ("1.5e2 / 4", 37.5),
        ];
        for (text, value) in cases {
            assert_eq!(Calc::expr().parse(text).unwrap(), value, "{text}");
        }
    }

    #[test]
    fn a_bad_line_does_not_stop_the_next() {
        let (mut out, mut err) = (Vec::new(), Vec::new());
        let all_valid = evaluate_lines(&b"1 + 1\r\n\n2 *\n\xff\n3"[..], &mut out, &mut err).unwrap();
        assert!(!all_valid);
        assert_eq!(out, b"2\n3\n");
        let err = String::from_utf8(err).unwrap();
        assert_eq!(err.lines().filter(|line| line.starts_with("error: ")).count(), 2, "{err}");
    }

    #[test]
    fn the_way_a_file_was_saved_changes_nothing() {
        let run = |input: &[u8]| {
            let (mut out, mut err) = (Vec::new(), Vec::new());
            evaluate_lines(input, &mut out, &mut err).unwrap();
            String::from_utf8([out, err].concat()).unwrap()
        };
        let plain = run(b"\n1 + 1\n2 *\n");
        assert!(plain.starts_with("2\nerror: ") && plain.contains("--> 3:4\n  |\n3 | 2 *\n"), "{plain}");
        assert_eq!(run("\u{feff}\r\n1 + 1\r\n2 *\r".as_bytes()), plain);
        assert!(run(b"1\0\n\0").contains("UTF-16LE"));
    }
}
