//! The four methods of recovery.

use lr_runtime::Recovered;

fn told<T, E: std::fmt::Display>(recovered: &Recovered<T, E>) -> Vec<String> {
    let tell = |error: &lr_runtime::Error<E>| {
        let repairs: Vec<String> = error.repairs().iter().map(ToString::to_string).collect();
        format!("{}: {error} {repairs:?}", error.span().start)
    };
    recovered.errors.iter().map(tell).collect()
}

grammar! {
    parser Sum;
    skip " +";
    #[insert("?")]
    token Id = "[a-z]+";
    left "+";
    left "*";
    rule Expr -> String {
        l:Expr "+" r:Expr => format!("({l}+{r})"),
        l:Expr "*" r:Expr => format!("({l}*{r})"),
        "(" Expr ")",
        id:Id => id.to_owned(),
    }
}

#[test]
fn the_routine_of_the_textbook_deletes_a_bracket_and_supplies_an_operand() {
    let recovered = Sum::expr()
        .on_error(|at| match at.is(")") {
            true => Some(at.delete()?.message("unbalanced right parenthesis")),
            false => Some(at.insert("Id")?.message("missing operand")),
        })
        .recover("id + )");
    assert_eq!(
        told(&recovered),
        [r#"5: unbalanced right parenthesis ["delete `)`"]"#, r#"6: missing operand ["insert Id"]"#]
    );
    assert_eq!(recovered.value.unwrap(), "(id+?)");
}

#[test]
fn repair_inserts_and_deletes() {
    let text = "a + + b * c * d $$ * (e + f";
    let recovered = Sum::expr().recover(text);
    assert_eq!(recovered.value.as_deref(), Some("(a+(((b*c)*d)*(e+f)))"));
    let repairs: Vec<String> = recovered.errors.iter().map(|error| error.repairs()[0].to_string()).collect();
    assert_eq!(repairs, ["delete `+`", "delete this", "insert `)`"]);
    assert!(recovered.errors[2].render(text).to_string().ends_with("^\n  = help: insert `)`"));
}

grammar! {
    parser Lines;
    type Error = &'static str;
    start Productions, Panics;
    skip " +";
    token Int: u8 = "[0-9]+";
    rule Productions -> Vec<String> { Guarded* }
    rule Guarded -> String { Line, error ";" => format!("error<{}>", text!()) }
    rule Panics -> Vec<String> { Recoverable* }
    #[recover(format!("panic<{}>", text!()))]
    rule Recoverable -> String { Line }
    rule Line -> String { "div" a:Int b:Int ";" => a.checked_div(b).ok_or("zero")?.to_string() }
}

#[test]
fn an_error_production_skips_to_its_token() {
    let recovered = Lines::productions().recover("div 4 2; div 1 div; 7; div 9 3;");
    assert_eq!(recovered.errors.len(), 2);
    assert_eq!(recovered.value.unwrap(), ["2", "error<div 1 div;>", "error<7;>", "3"]);
}

#[test]
fn panic_mode_keeps_what_was_complete_and_takes_failed_actions() {
    let recovered = Lines::panics().repair(false).recover("div 4 2; 5 5; div 1 0; div 1; div 9 3;");
    assert_eq!(recovered.errors.len(), 3);
    assert_eq!(recovered.value.unwrap(), ["2", "panic<5 5;>", "panic<div 1 0;>", "panic<div 1;>", "3"]);
}
