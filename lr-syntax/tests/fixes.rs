//! Pastes the fix that a conflict's error gives, as its reader would, and compiles the grammar again.

use lr_syntax::Diagnostic;

/// Grammars are on one line, and keep `/*@*/` where new precedence lines go.
fn errors(source: &str) -> Vec<Diagnostic> {
    let diagnostics = lr_syntax::compile(source.parse().unwrap()).diagnostics;
    diagnostics.into_iter().filter(|diagnostic| diagnostic.severity == lr_syntax::Severity::Error).collect()
}

/// The grammar with the fix in it, unless the error has none to paste.
fn paste(source: &str, error: &Diagnostic) -> Option<String> {
    let (_, fix) = error.message.split_once("\nfix: ").unwrap_or_else(|| panic!("{}", error.message));
    let fix = fix.split("\nor, ").next().unwrap();
    let (order, lines) = fix.split_once('\n').unwrap_or((fix, ""));
    let quoted: Vec<&str> = order.split('`').skip(1).step_by(2).collect();
    let mut insertions = Vec::new();
    let mut mark = "";
    for &piece in &quoted {
        if piece.starts_with("#![") {
            return Some(format!("{piece} {}", source.split_once(']').unwrap().1));
        } else if piece.starts_with("#[") {
            mark = piece;
            if order.contains(&format!("`{piece}` on this")) || order.contains(&format!("alternative `{piece}`")) {
                insertions.push((error.first_span.start().column, mark));
            }
        } else if mark == "#[inline]" && !["left", "right"].contains(&piece) {
            let heads = [" ", "<"].map(|next| source.find(&format!("rule {piece}{next}")));
            insertions.push((heads[0].or(heads[1]).unwrap(), mark));
        } else if !["left", "right"].contains(&piece) {
            insertions.push((source.find(&format!(", {piece},")).unwrap() + 2, mark));
        }
    }
    let mut fixed = source.to_owned();
    insertions.sort();
    for (place, mark) in insertions.into_iter().rev() {
        fixed.insert_str(place, &format!("{mark} "));
    }
    for line in lines.lines().map(str::trim) {
        let (code, comment) = line.split_once("  // ").unwrap_or((line, "below"));
        let range = match comment.split_once(" the line of ") {
            Some((verb, member)) => {
                let at = fixed.find(member).unwrap();
                let start = fixed[..at].rfind(';').unwrap() + 1;
                start..if verb == "replaces" { at + fixed[at..].find(';').unwrap() + 1 } else { start }
            }
            None if comment.starts_with("above") => fixed.find(';').map(|at| at + 1..at + 1).unwrap(),
            None => fixed.find("/*@*/").map(|at| at..at).unwrap(),
        };
        fixed.replace_range(range, &format!(" {code} "));
    }
    (fixed != source).then_some(fixed)
}

/// Expects one error that has these phrases in this order, and whose fix leaves none. Returns the fixed grammar.
#[track_caller]
fn fixed(source: &str, phrases: &[&str]) -> String {
    let found = errors(source);
    let [error] = &found[..] else { panic!("{found:#?}") };
    let mut rest = error.message.as_str();
    for phrase in phrases {
        rest = rest.split_once(phrase).unwrap_or_else(|| panic!("no {phrase:?} in:\n{}", error.message)).1;
    }
    assert_eq!(error.message.contains("ambiguous"), phrases.contains(&"ambiguous"), "{}", error.message);
    let fixed = paste(source, error).unwrap_or_else(|| panic!("{}", error.message));
    assert!(errors(&fixed).is_empty(), "{fixed}\n{:#?}", errors(&fixed));
    fixed
}

#[test]
fn seven_operators_are_one_error() {
    let infixes = ["*", "+", "==", "^", "-", "/", "->"].map(|operator| format!("E {operator:?} E, ")).concat();
    let source = format!(r#"parser P; /*@*/ rule E {{ {infixes} "n" }}"#);
    let lines = [r#"right "->";"#, r#"left "==";"#, r#"left "+" "-";"#, r#"left "*" "/";"#, r#"right "^";"#];
    fixed(&source, &[&["ambiguous", "49 conflicts", "later lines bind tighter"], &lines[..]].concat());
    assert!(errors(&source)[0].related.is_empty());
}

#[test]
fn prefix_postfix_and_mixfix_operators_join_the_group() {
    fixed(
        r#"parser P; /*@*/ rule E { E "-" E, "-" E, "!" E, E "[" E "]", E "?" E ":" E, "fn" "n" "=>" E, "n" }"#,
        &[
            "ambiguous",
            "#[prec(PREFIX)]",
            r#"right "=>";"#,
            r#"right "?" ":";"#,
            r#"right "!" PREFIX;"#,
            r#"left "[";"#,
        ],
    );
}

#[test]
fn an_alternative_without_a_terminal_gets_a_name() {
    fixed(r#"parser P; /*@*/ rule E { E E, "(" E ")", "n" }"#, &["ambiguous", "#[prec(ADJACENT)]", "left"]);
}

#[test]
fn new_operators_find_their_places_among_the_old() {
    let source = r#"parser P; left "+"; left "*"; /*@*/ rule E { E ("+" | "*" | "-" | "<" | "^") E, "n" }"#;
    let words: Vec<_> = fixed(source, &["ambiguous"]).split_whitespace().map(str::to_owned).collect();
    assert!(words.join(" ").contains(r#"left "<"; left "+" "-"; left "*"; right "^";"#), "{words:?}");
    fixed(r#"parser P; precedence "+"; rule E { E "+" E, "n" }"#, &["ambiguous", r#"left "+";  // replaces"#]);
}

#[test]
fn precedence_that_may_lose_input_says_so() {
    fixed(r#"parser P; /*@*/ rule E { E "|" E, "|" E "|" "!", "n" }"#, &["ambiguous", "may reject", r#"left "|";"#]);
}

#[test]
fn a_rule_of_operators_is_inlined() {
    let rules = r#"rule E { E Op E, "n" } rule Op { "+", "*" }"#;
    fixed(&format!("parser P; /*@*/ {rules}"), &["ambiguous", "`#[inline]` on `Op`", r#"left "+";"#, r#"left "*";"#]);
    fixed(&format!(r#"parser P; left "+" "*"; {rules}"#), &["ambiguous", "`#[inline]` on `Op`"]);
}

#[test]
fn the_dangling_else_prefers_to_shift_at_no_cost() {
    for rule in [r#""if" S, "if" S "else" S"#, r#""if" S ("else" S)?"#] {
        let source = format!(r#"parser P; rule S {{ {rule}, "x" }}"#);
        fixed(&source, &["ambiguous", r#""if" "if" "x" • "else" "x""#, "#[prefer(shift)]"]);
        assert!(!errors(&source)[0].message.contains("rejects"));
    }
}

#[test]
fn other_uses_of_else_bring_a_caution_only_if_they_need_it() {
    let cases = [
        (r#""let" "n" "else" "n""#, false),
        (r#""while" S, "while" S "else" S"#, false),
        (r#""try" S "else" S"#, true),
        (r#""for" S, "for" S "else" "n""#, true),
    ];
    for (other, loses_input) in cases {
        let found = errors(&format!(r#"parser P; rule S {{ "if" S ("else" S)?, "x", {other} }}"#));
        assert_eq!(found[0].message.contains("caution"), loses_input, "{}", found[0].message);
    }
    for rules in
        [r#"("elif" S)* ("else" S)? }"#, r#"Else? } rule Else { "else" S }"#, r#"Else } rule Else { (), "else" S }"#]
    {
        let found = errors(&format!(r#"parser P; rule S {{ "x", "if" S {rules}"#));
        assert!(
            found[0].message.ends_with("`#[prefer(shift)]`") && !found[0].message.contains("caution"),
            "{found:#?}"
        );
    }
}

#[test]
fn a_mark_is_offered_however_many_trials_need_new_tables() {
    // Each of these conflicts asks for new tables, until the budget for those is spent.
    let early: String = (0..150).map(|n| format!(r#""k{n}" A{n} "x" "y", "k{n}" "a" "x" "z", "#)).collect();
    let rules: String = (0..150).map(|n| format!(r#"rule A{n} {{ "a" }} "#)).collect();
    let source = format!(r#"parser P; rule S {{ {early} If }} {rules} rule If {{ "if" S, "if" S "else" S }}"#);
    let compiled = lr_syntax::compile_with(source.parse().unwrap(), None);
    assert!(compiled.figures.unwrap().states > 1_000);
    let messages: Vec<_> = compiled.diagnostics.iter().map(|diagnostic| diagnostic.message.as_str()).collect();
    let [dangling, first, .., starved] = messages[..] else { panic!("{messages:#?}") };
    assert!(first.contains("`#[inline]` on `A0`\n") && !first.contains("not tried"), "{first}");
    assert!(starved.contains("was not tried") && starved.contains("`#[lookahead]`"), "{starved}");
    assert!(
        dangling.ends_with("`#[prefer(shift)]`") && !dangling.contains("caution") && !dangling.contains("not tried"),
        "{dangling}"
    );
}

#[test]
fn a_prefix_operator_among_existing_levels_is_told_what_it_will_mean() {
    let rules = r#"/*@*/ rule E { E "+" E, E "*" E, E "^" E, "!" E, "n" }"#;
    let power =
        [r#"`"!" a "^" b` means `"!" (a "^" b)`"#, r#"`"!" a "+" b` means `("!" a) "+" b`, and likewise with `"*"`"#];
    let source =
        fixed(&format!(r#"parser P; left "+"; left "*"; right "^"; {rules}"#), &[&["ambiguous"], &power[..]].concat());
    assert!(
        source.find(r#"left "*""#) < source.find(r#"right "!""#)
            && source.find(r#"right "!""#) < source.find(r#"right "^""#)
    );
    let exclusive_or = r#"means `("!" a) "+" b`, and likewise with `"*"` and `"^"`"#;
    fixed(
        &format!(r#"parser P; left "^"; left "+"; left "*"; {rules}"#),
        &["ambiguous", exclusive_or, "below the other"],
    );
}

#[test]
fn one_mistake_in_a_rule_with_parameters_is_one_error() {
    let uses = |rule: &str| (0..12).map(|n| format!(r#""k{n}" {rule}<"t{n}">, "#)).collect::<String>();
    let source = |name: &str, rules: &str| format!("parser P; /*@*/ rule S {{ {} }} {rules}", uses(name));
    let dangling = source("If", r#"rule If<X> { "if" If<X>, "if" If<X> "else" If<X>, X }"#);
    fixed(&dangling, &["ambiguous", "covers 12 conflicts", "#[prefer(shift)]"]);
    assert!(!errors(&dangling)[0].message.contains("caution"));
    fixed(&source("E", r#"rule E<X> { X, E<X> "+" E<X>, E<X> "*" E<X> }"#), &["ambiguous"]);
    fixed(&source("T", r#"rule T<X> { A<X> "x" "y", X "x" "z" } rule A<X> { X }"#), &["`#[inline]` on `A`"]);
    fixed(
        &source("T", r#"rule T<X> { A<X>, B<X> } rule A<X> { X } rule B<X> { X }"#),
        &["ambiguous", "#[prefer(reduce)]"],
    );
    assert_eq!(errors(&source("T", "rule T<X> { X+ X+ }")).len(), 1);
}

#[test]
fn a_preference_never_overturns_precedence() {
    let source =
        r#"parser P; left "+"; left "if"; /*@*/ rule E { "if" E, #[prec("if")] "if" E "else" E, E "+" E, "n" }"#;
    fixed(source, &["ambiguous", r#"precedence "else";"#]);
}

#[test]
fn an_early_decision_is_put_off_by_inlining() {
    let second = "a second token of lookahead";
    fixed(r#"parser P; rule S { A "x" "y", "a" "x" "z" } rule A { "a" }"#, &[second, "`#[inline]` on `A`"]);
    fixed(r#"parser P; rule S { A "x" "y", B "x" "z" } rule A { "a" } rule B { "a" }"#, &[second, "`A` and `B`"]);
    fixed(r#"parser P; rule S { Opt<"a"> "x" "y", "x" "z" } rule Opt<X> { X, () }"#, &[second, "on `Opt`"]);

    let three_tokens = r#"parser P; rule S { A "x" "x" "y", "a" "x" "x" "z" } rule A { "a" }"#;
    fixed(three_tokens, &["`#[inline]` on `A`"]);
    assert!(!errors(three_tokens)[0].message.contains(second));
}

#[test]
fn a_preference_that_loses_input_says_so_or_gives_way_to_reading_ahead() {
    let source = r#"parser P; rule S { A "x" "y", B "x" "z" } rule A { "a", "(" A } rule B { "a", "[" B }"#;
    assert!(!fixed(source, &["fix: to read ahead", "#[lookahead]", "for a faster parser"]).contains("prefer"));
    fixed(r#"parser P; rule S { A, B } rule A { "x" } rule B { "x" }"#, &["ambiguous", "rejects", "#[prefer(reduce)]"]);
}

#[test]
fn reading_ahead_is_offered_wherever_no_ambiguity_is_known() {
    let early = r#"parser P; rule S { A "x" "y", "a" "x" "z" } rule A { "a" }"#;
    fixed(early, &["fix: to put off", "or, to read ahead", "#[lookahead]"]);
    assert!(errors(&early.replace(r#"{ "a" }"#, r#"{ #[lookahead] "a" }"#)).is_empty());
    // The conflict is in a repeat, which has no place for a mark of its own.
    let repeat = r#"parser P; rule S { "(" "n"+ % "," ")" "=>", "(" "n" "," "m" ")", "(" "n" ")" }"#;
    assert!(fixed(repeat, &["fix: to read ahead"]).contains(r#"{ #[lookahead] "(" "n"+"#));
    let instances =
        r#"parser P; rule S { T<"a">, T<"b"> } rule T<X> { A<X> "x" "y", X "x" "z" } rule A<X> { X, "(" A<X> ")" }"#;
    fixed(instances, &["covers 2 conflicts", "fix: to read ahead"]);
}

#[test]
fn a_mark_does_not_hide_a_plain_ambiguity() {
    let cases = [
        (r#"rule E { #[lookahead] E "+" E, "n" }"#, "#[prefer(shift)]"),
        (r#"rule S { #[lookahead] "if" S ("else" S)?, "x" }"#, "#[prefer(shift)]"),
        (r#"rule S { A, B } rule A { "x" } rule B { #[lookahead] "x", "y" }"#, "#[prefer(reduce)]"),
    ];
    for (rules, preference) in cases {
        let source = fixed(&format!("parser P; {rules}"), &["ambiguous", "`#[lookahead]` cannot decide", preference]);
        let compiled = lr_syntax::compile(source.parse().unwrap());
        assert!(compiled.diagnostics.is_empty() && compiled.figures.unwrap().forks > 0, "{:#?}", compiled.diagnostics);
    }
    let found = errors(r#"parser P; rule S { #[lookahead] "x"+ "x"+ }"#);
    assert!(found.len() == 1 && found[0].message.ends_with("so that only one reading is left"), "{found:#?}");
}

#[test]
fn declared_conflicts_leave_out_forks_and_a_needless_mark_is_a_warning() {
    let rules =
        r#"rule S { "if" S, "if" S "else" S, A "x" "y", "a" "x" "z", #[lookahead] "b" } rule A { #[lookahead] "a" }"#;
    let source = format!("#![algorithm(lalr)] #![conflicts(shift_reduce = 1)] parser P; {rules}");
    let found = lr_syntax::compile(source.parse().unwrap()).diagnostics;
    let [warning] = &found[..] else { panic!("{found:#?}") };
    assert!(warning.message.starts_with("`#[lookahead]` settles no conflict"), "{warning:#?}");
    assert!(source[warning.first_span.start().column..].starts_with(r#"lookahead] "b""#));
}

#[test]
fn a_weak_algorithm_is_one_cause() {
    for algorithm in ["lr0", "slr", "lalr"] {
        let rules = r#"rule S { "a" A "d", "b" B "d", "a" B "e", "b" A "e" } rule A { "c" } rule B { "c" }"#;
        fixed(&format!("#![algorithm({algorithm})] parser P; {rules}"), &["too weak", "#![algorithm(ielr)]"]);
    }
}

#[test]
fn the_macro_counts_the_causes_beyond_ten() {
    let alternatives: String = (0..13).map(|number| format!(r#""k{number}" "x"+, "#)).collect();
    let found = errors(&format!(r#"parser P; rule S {{ {alternatives} "(" S "x" "z" }}"#));
    assert_eq!(found.len(), 11);
    assert!(found[10].message.starts_with("3 more conflicts, with 3 causes"), "{}", found[10].message);
}

#[test]
fn random_conflicts_are_all_covered_and_their_fixes_remove_them() {
    const SYMBOLS: [&str; 9] = ["S", "S", "A", "B", r#""+""#, r#""*""#, r#""x""#, r#""y""#, r#""x"+"#];
    let mut random = fastrand::Rng::with_seed(4);
    let mut pasted = 0;
    for _ in 0..120 {
        let mut rule = |name: &str| {
            let mut alternatives = std::collections::BTreeSet::new();
            for _ in 0..random.usize(1..3) {
                let symbols: Vec<_> = (0..random.usize(2..4)).map(|_| SYMBOLS[random.usize(..SYMBOLS.len())]).collect();
                alternatives.insert(symbols.join(" ") + ", ");
            }
            format!(r#"rule {name} {{ "{name}0", {} }}"#, alternatives.into_iter().collect::<String>())
        };
        let source = format!("parser P; /*@*/ {}", ["S", "A", "B"].map(&mut rule).join(" "));
        let count = |source: &str| {
            let figures = lr_syntax::compile(source.parse().unwrap()).figures.unwrap_or_else(|| panic!("{source}"));
            figures.shift_reduce + figures.reduce_reduce
        };
        let covered = |error: &Diagnostic| {
            let counted = error.message.split_once("covers ").map_or("1 ", |(_, rest)| rest);
            counted.split_once(' ').unwrap().0.parse::<usize>().unwrap()
        };
        let (found, before) = (errors(&source), count(&source));
        if found.len() <= 10 {
            assert_eq!(found.iter().map(covered).sum::<usize>(), before, "{source}");
        }
        if let Some(error) = found.first()
            && let Some(fixed) = paste(&source, error)
        {
            let place = |error: &Diagnostic| error.message.lines().take(6).collect::<String>();
            assert!(errors(&fixed).iter().all(|left| place(left) != place(error)), "{fixed}\n{}", error.message);
            pasted += 1;
        }
    }
    assert!(pasted > 30, "{pasted}");
}

#[test]
fn no_mark_is_advised_that_would_give_several_operators_one_level() {
    for lines in ["", r#"left "+"; left "*";"#] {
        let source = |gap: &str| {
            format!(r#"parser P; {lines} /*@*/ rule E {{ "n", E ("+" | "*") {gap} E }} rule Gap {{ ";"? }}"#)
        };
        let found = errors(&source(r#"";"?"#));
        assert!(found[0].message.ends_with("fix: move the terminals after the operator into a rule of their own"));
        let moved = source("Gap");
        if lines.is_empty() {
            fixed(&moved, &["ambiguous", r#"left "+";"#, r#"left "*";"#]);
        } else {
            assert!(errors(&moved).is_empty());
        }
    }
}
