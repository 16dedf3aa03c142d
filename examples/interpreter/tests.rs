use crate::grammar::Lang;
use crate::stack::on_large_stack;
use crate::{SAMPLE, interpret, names};

fn run(text: &str) -> Result<String, String> {
    let mut out = Vec::new();
    on_large_stack(|| interpret("test", text, &mut out)).unwrap().map(|()| String::from_utf8(out).unwrap())
}

#[test]
fn the_sample_runs() {
    let primes = "2 is prime\n3 is prime\n5 is prime\n7 is prime\n9 is odd, but not prime\n11 is prime\n13 is prime\n";
    assert_eq!(run(SAMPLE).unwrap(), format!("fib(20) = 6765\ngcd(1071, 462) = 21\n{primes}"));
}

#[test]
fn operators_bind_as_usual_and_stop_early() {
    assert_eq!(run("print 1 + 2 * -3, (1 + 2) * 3, 7 - 2 - 1, 7 / 2 % 2;").unwrap(), "-5 9 4 1\n");
    assert_eq!(run(r#"print true || 1 / 0, false && 1 / 0, !false && "a" < "b";"#).unwrap(), "true false true\n");
}

#[test]
fn variables_last_to_the_end_of_their_block() {
    let text = "let a = 1; fn f(a) { a = 9; } if false {} else { let a = a + 1; print a, f(a), a; } print a;";
    assert_eq!(run(text).unwrap(), "2 nothing 2\n1\n");
    assert_eq!(run("print 1; return; print 2;").unwrap(), "1\n");
}

#[test]
fn every_wrong_name_is_reported_at_its_span() {
    let text = "let a = a; fn f(p, p) { return a + g(b); } if true { let c = 1; } c = f(1); fn f() {}";
    let faults = names::resolve(&Lang::program().parse(text).unwrap()).unwrap_err();
    let found: Vec<_> = faults.iter().map(|fault| (fault.span.range(), fault.message.as_str())).collect();
    let expected = [
        (8..9, "unknown variable `a`"),
        (19..20, "there is already a parameter `p`"),
        (31..32, "unknown variable `a`"),
        (35..36, "unknown function `g`"),
        (37..38, "unknown variable `b`"),
        (66..67, "unknown variable `c`"),
        (70..71, "the number of arguments must be 2, not 1, for `f`"),
        (79..80, "there is already a function `f`"),
    ];
    assert_eq!(found, expected);
    assert_eq!(run("let é = 1;\nprint é, b;").unwrap_err(), "error: unknown variable `b`\n --> test:2:10");
}

#[test]
fn faults_at_run_time_have_a_place() {
    for (text, message, column) in [
        ("print 1 + 4 / 0;", "division by zero", 11),
        ("print 9223372036854775807 + 1;", "the result does not fit in 64 bits", 7),
        ("print 1 == true;", "this operator cannot take a number and a truth value", 7),
        ("while 1 {}", "a condition cannot be a number", 7),
        ("fn f(a) { f(f(a)); } f(1);", "calls are nested too deeply", 11),
    ] {
        assert_eq!(run(text).unwrap_err(), format!("error: {message}\n --> test:1:{column}"));
    }
}

#[test]
fn a_fault_shows_its_place_as_a_syntax_error_does() {
    let place = |last_line| run(&("\n".repeat(11) + last_line)).unwrap_err().lines().nth(1).unwrap().to_owned();
    assert_eq!([place("print a;"), place("print );")], ["  --> test:12:7"; 2]);
}

#[test]
fn syntax_errors_and_tall_trees_are_refused() {
    assert!(run("print 1 < 2 < 3;").unwrap_err().contains("test:1:13"));
    assert_eq!(run(&format!("print 0{};", "+1".repeat(1_900))).unwrap(), "1900\n");
    assert!(run(&format!("print 0{};", "+1".repeat(3_000))).unwrap_err().contains("height"));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    assert_eq!(run(&format!("\u{feff}{}", SAMPLE.trim_end().replace('\n', "\r\n"))).unwrap(), run(SAMPLE).unwrap());
    assert!(run("\u{feff}print a;").unwrap_err().ends_with("test:1:7"));
    assert!(run("\u{feff}// a\r\nprint 1 2;").unwrap_err().contains("test:2:9"));
}
