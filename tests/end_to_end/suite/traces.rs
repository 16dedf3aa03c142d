//! `.trace`: the table of moves, and the right parse.

use lr_runtime::trace::Step;

// Aho, Lam, Sethi and Ullman, "Compilers", grammar 4.1.
grammar! {
    parser Dragon;
    skip r"\s+";
    rule E { E "+" T, T }
    rule T { T "*" F, F }
    rule F { "(" E ")", "id" }
}

#[test]
fn the_textbook_expression_takes_fourteen_steps() {
    let trace = Dragon::e().trace("id * id + id");
    let table = r#"Stack                  Input  Action
$             id * id + id $  shift "id"
$ "id"           * id + id $  reduce F -> "id"  (6)
$ F              * id + id $  reduce T -> F  (4)
$ T              * id + id $  shift "*"
$ T "*"            id + id $  shift "id"
$ T "*" "id"          + id $  reduce F -> "id"  (6)
$ T "*" F             + id $  reduce T -> T "*" F  (3)
$ T                   + id $  reduce E -> T  (2)
$ E                   + id $  shift "+"
$ E "+"                 id $  shift "id"
$ E "+" "id"               $  reduce F -> "id"  (6)
$ E "+" F                  $  reduce T -> F  (4)
$ E "+" T                  $  reduce E -> E "+" T  (1)
$ E                        $  accept"#;
    assert_eq!(trace.to_string(), table);
    let shifts = trace.steps().iter().filter(|step| matches!(step, Step::Shift { .. })).count();
    assert_eq!((trace.steps().len(), shifts, trace.steps().last()), (14, 5, Some(&Step::Accept)));
    assert_eq!((trace.right_parse(), trace.error()), (&[6, 4, 6, 3, 2, 6, 4, 1][..], None));
}

#[test]
fn the_right_parse_of_one_plus_one() {
    grammar! {
        #![algorithm(lr0)]
        parser Bits;
        skip " ";
        rule E { E "*" B, E "+" B, B }
        rule B { "0", "1" }
    }
    assert_eq!(Bits::e().trace("1 + 1").right_parse(), [5, 3, 5, 2]);
}

#[test]
fn rejected_input_has_the_steps_before_its_error() {
    let trace = Dragon::e().trace("id *\nid )");
    let error = Dragon::e().parse("id *\nid )").unwrap_err();
    let table = r#"Stack                Input  Action
$             id *\nid ) $  shift "id"
$ "id"           *\nid ) $  reduce F -> "id"  (6)
$ F              *\nid ) $  reduce T -> F  (4)
$ T              *\nid ) $  shift "*"
$ T "*"             id ) $  shift "id"
$ T "*" "id"           ) $  error: "#;
    assert_eq!(trace.to_string(), format!("{table}{error}"));
    assert_eq!((trace.right_parse(), trace.error()), (&[6, 4][..], Some(&error)));
    assert_eq!(Dragon::e().trace(" ").steps(), [Step::Error]);
}

#[test]
fn helpers_are_on_the_stack_but_not_in_the_right_parse() {
    grammar! {
        parser List;
        rule Items { "[" Item* % "," "]" End }
        rule Item { "a" "!"?, ("b" | "c") }
        rule End { () }
    }
    let trace = List::items().trace("[a!,c,a]");
    assert_eq!(trace.right_parse(), [2, 3, 2, 4, 1]);
    let table = trace.to_string();
    assert!(table.contains("reduce Item+ % \",\" -> Item\n") && table.contains("reduce End -> ()  (4)\n"), "{table}");
}

#[test]
fn rows_show_only_the_near_ends_of_a_long_stack_and_input() {
    let text = format!("{}id{}", "(".repeat(2_000), ")".repeat(2_000));
    let trace = Dragon::e().trace(&text);
    let table = trace.to_string();
    assert_eq!(table.lines().count(), trace.steps().len() + 1);
    assert!(table.lines().all(|line| line.len() < 120));
    let row: Vec<_> = table.lines().nth(100).unwrap().split_whitespace().collect();
    assert_eq!(row.join(" "), format!("…{} {}… shift \"(\"", " \"(\"".repeat(10), "(".repeat(32)));
}

#[test]
fn inline_rules_and_instances_are_numbered_and_ordered_as_written() {
    grammar! {
        parser Sums;
        left "+" "-";
        start Sum;
        rule Parens<X> { "(" X ")" }
        rule Sum { Sum Op Sum, Parens<Sum>, Parens<"?">, "1" }
        #[inline]
        rule Op { "+", "-" }
    }
    assert_eq!(Sums::sum().trace("1-(1)+(?)").right_parse(), [5, 7, 5, 1, 3, 2, 6, 1, 4, 2]);
}
