//! `lr check` on yacc files. The figures are Bison's, less its state after `$end`.

use crate::run::check;

const AMBIGUOUS: &str = "%%\ne: e '+' e\n | 'n'\n ;\n";

/// LR(1), but two reduce/reduce conflicts under LALR.
const MYSTERIOUS: &str = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e';\nx: 'c';\ny: 'c';\n";

#[test]
fn conflicts_are_listed_at_their_productions() {
    for name in ["p.y", "p.yy", "P.YPP", "p.y.in", "p"] {
        let run = check(name, AMBIGUOUS, &[]);
        run.assert_says(1, &["error: shift/reduce conflict on ", &format!("--> {name}:2:"), "2 | e: e '+' e\n"]);
        assert_eq!(run.stdout, format!("{name}: 5 states under LALR(1), 1 shift/reduce conflict\n"));
    }
}

#[test]
fn a_report_reads_as_the_manual_shows() {
    let run = check("sum.y", "%token NUM\n%%\nexpr: expr '+' expr\n    | NUM\n    ;\n", &[]);
    let manual = include_str!("../../../docs/cli.md");
    assert!(manual.contains(&format!("$ lr check sum.y\n{}{}```", run.stderr, run.stdout)), "{}", run.stderr);
}

#[test]
fn the_algorithm_is_the_options_or_the_files_or_lalr() {
    let figures = |prefix: &str, options: &[&str]| {
        let run = check("p.y", format!("{prefix}\n{MYSTERIOUS}"), &[&["--json"], options].concat());
        (run.status, run.figures())
    };
    assert_eq!(figures("", &[]), (1, [13, 0, 2]));
    assert_eq!(figures("", &["--algorithm", "ielr"]), (0, [14, 0, 0]));
    assert_eq!(figures("%define lr.type canonical-lr", &[]), (0, [14, 0, 0]));
    assert_eq!(figures("%define lr.type ielr", &["--algorithm", "lalr"]), (1, [13, 0, 2]));
}

#[test]
fn expected_conflicts_must_be_exact() {
    for (declarations, rules, status) in [
        ("%expect 1", AMBIGUOUS, 0),
        ("%expect 0", AMBIGUOUS, 1),
        ("%expect 2", AMBIGUOUS, 1),
        ("%expect 1 %left '+'", AMBIGUOUS, 1),
        ("%expect 0", MYSTERIOUS, 1),
        ("%glr-parser %expect-rr 2", MYSTERIOUS, 0),
        ("%glr-parser %expect-rr 1", MYSTERIOUS, 1),
        ("%glr-parser %expect-rr 0", AMBIGUOUS, 1),
    ] {
        let run = check("p.y", format!("{declarations}\n{rules}"), &[]);
        assert_eq!((run.status, run.stderr.contains("error")), (status, status != 0), "{declarations}: {}", run.stderr);
    }
    check("p.y", format!("%expect 2\n{AMBIGUOUS}"), &[])
        .assert_says(1, &["expects 2 shift/reduce conflicts, but has 1"]);
}

#[test]
fn useless_rules_are_only_warnings() {
    let run = check("p.y", "%%\ns: 'a' | loop;\nloop: loop 'b';\nlost: 'c';\n", &[]);
    run.assert_says(0, &["warning: dropped ", "`loop`", "`lost`", "p.y:4:"]);
}

#[test]
fn what_has_no_effect_is_a_warning() {
    let file = "%token LOST\n%left '+'\n%left '!'\n%right NEG\n%%\n\
                e: e '+' e | '(' e ')' %prec NEG | '!' | 'n' | 'm' a '+' | 'm' 'm' '+';\n\
                a: 'm' %prec NEG;\n";
    let run = check("p.y", file, &[]);
    let phrases = ["token `LOST` is never used", "of `'!'` settles no", "`%prec NEG` settles no", "never be reduced"];
    run.assert_says(0, &phrases);
    assert_eq!(run.stderr.matches("warning: ").count(), 4, "{}", run.stderr);
}

#[test]
fn a_bad_file_gets_a_line_and_column() {
    check("p.y", "%%\r\ns: 'a'\r\n  | missing;\r\n", &[]).assert_says(2, &["missing", "--> p.y:3:5"]);
    check("p.y", "%%\ns: 'a' { if (x) {\n\n", &[]).assert_says(2, &["--> p.y:2:"]);
    check("p.y", AMBIGUOUS, &["--parser", "P"]).assert_says(2, &["`--parser` is for Rust files"]);
}

#[test]
fn any_bytes_around_a_mistake_render_safely() {
    let run = check("p.y", b"%%\ns: /* caf\xe9 \x1b[2J\x9b\x07 \xe2\x80\xae */ missing;\n", &[]);
    run.assert_says(2, &["/* café ␛[2J�␇ � */ missing", "p.y:2:24"]);

    let comment = format!("/* {} */", "語".repeat(100_000));
    let run = check("p.y", format!("%%\ns: {comment} missing {comment};\n"), &[]);
    run.assert_says(2, &["missing", "p.y:2:100011"]);
    assert!(run.stderr.len() < 1500, "{}", run.stderr);
}

#[test]
fn every_prefix_of_a_file_gets_a_verdict() {
    let file = "%token A \"é\"\r\n%%\r\ns: s A s { '}' }\t| /* 語 */ ;".as_bytes();
    for length in 0..=file.len() {
        let run = check("p.y", &file[..length], &[]);
        assert_eq!(run.stdout.is_empty(), run.status == 2, "{run:?}");
    }
}

#[test]
fn a_long_list_of_causes_is_cut() {
    let rules: String = (0..210).map(|number| format!("| \"k{number}\" e 'a' | \"k{number}\" e 'a' ")).collect();
    let run = check("p.y", format!("%%\ne: 'n' {rules};"), &[]);
    run.assert_says(1, &["20 more conflicts, with 10 causes, are not shown"]);
}

#[test]
fn fixes_are_in_bisons_syntax_and_work() {
    const DANGLING: &str = "%%\ns: IF s @ | IF s ELSE s | 'x';\n";
    for (rules, declarations, mark) in [
        (
            "%%\ne: e '+' e | e '*' e | '+' e @ | 'n';\n",
            &["%left '+'", "%left '*'", "%right PREFIX"][..],
            "%prec PREFIX",
        ),
        (DANGLING, &["%precedence LOWER_THAN_ELSE", "%precedence ELSE"], "%prec LOWER_THAN_ELSE"),
        (MYSTERIOUS, &["%define lr.type ielr"], ""),
        ("%%\ns: a | b;\na: 'x';\nb: 'x';\n", &["%expect-rr 1"], ""),
    ] {
        let run = check("p.y", format!("%token IF ELSE\n{}", rules.replace('@', "")), &[]);
        run.assert_says(1, &[declarations, &[mark]].concat());
        let fixed = format!("%token IF ELSE\n{}\n{}", declarations.join("\n"), rules.replace('@', mark));
        check("p.y", fixed, &[]).assert_says(0, &[]);
    }
}

#[test]
fn an_early_action_or_rule_is_named_without_a_number() {
    let run = check("p.y", "%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd';\n", &[]);
    run.assert_says(1, &["run the mid-rule action", "a second token", "move `{…}` to the end"]);
    assert!(!run.stderr.contains("$@") && !run.stderr.contains("ambiguous"), "{}", run.stderr);
    check("p.y", "%%\ns: 'a' 'b' 'c' { f(); } | 'a' 'b' 'd';\n", &[]).assert_says(0, &[]);

    let run = check("p.y", "%%\ne: e op e | 'n';\nop: '+' | '-';\n", &[]);
    run.assert_says(1, &["replace each use of `op` by its alternatives", "%left '+' '-'"]);
    check("p.y", "%left '+' '-'\n%%\ne: e '+' e | e '-' e | 'n';\n", &[]).assert_says(0, &[]);
}
