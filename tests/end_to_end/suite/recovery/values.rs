//! The stacks of values stay in step with the states, whatever is popped, made up or lost.

use std::ops::Range;

use lr_runtime::ErrorKind::TooDeep;
use lr_runtime::Span;

use super::{jumbles, told};
use crate::support::{Census, Counted};

/// A value with the letter of the symbol that made it. All share one stack, so one that is left behind would be
/// mistaken for another.
type Tagged<'c> = (char, Counted<'c>);

/// Consumes groups of values, each with the tag that its values must have.
fn combine<'c, const N: usize>(census: &'c Census, tag: char, groups: [(Vec<Tagged<'c>>, char); N]) -> Tagged<'c> {
    for (values, wanted) in groups {
        values.iter().for_each(|(found, _)| assert_eq!(*found, wanted));
    }
    (tag, census.value())
}

grammar! {
    parser Counting<'c>(census: &'c Census);
    type Error = ();
    skip " +";
    #[insert(('n', census.value()))]
    token N: Tagged<'c> = "n" => ('n', census.value());
    token Bad: Tagged<'c> = "bad" => Err(())?;

    rule All -> Vec<Tagged<'c>> { Stmt* }
    #[recover(('s', census.value()))]
    rule Stmt -> Tagged<'c> {
        n:N "=" terms:Term+ % "," ";" => combine(census, 's', [(vec![n], 'n'), (terms, 't')]),
        "{" n:N all:All "}" => combine(census, 's', [(vec![n], 'n'), (all, 's')]),
        "{" N "=" error "}" => ('s', census.value()),
    }
    rule Term -> Tagged<'c> {
        l:N op:Op r:(N | Bad)? => combine(census, 't', [(vec![l], 'n'), (vec![op], 'o'), (Vec::from_iter(r), 'n')]),
        N "!" N => Err(())?,
    }
    #[inline]
    rule Op -> Tagged<'c> { "+" => ('o', census.value()), "/" N => Err(())? }
}

#[test]
fn every_value_is_dropped_once_and_none_is_mistaken_for_another() {
    let words = ["n = n + n", "n =", "n + n ,", "n ! n", "n / n n", "n + bad", "{ n", "{ n =", "}", ";", ";", "n", "$"];
    let (census, mut trees) = (Census::default(), 0);
    for (index, text) in jumbles(&words, 300).enumerate() {
        let parser = Counting::all(&census).repair(text.len() < 20).max_depth(if index % 5 == 0 { 6 } else { 100 });
        let recovered = parser.on_error(|at| at.insert("N").filter(|_| index % 3 == 0)).recover(&text);
        assert_eq!(census.alive(), recovered.value.as_ref().map_or(0, Vec::len), "{text}");
        assert!(recovered.value.iter().flatten().all(|(tag, _)| *tag == 's'), "{text}");
        trees += usize::from(recovered.value.is_some());
    }
    assert_eq!(census.alive(), 0);
    assert!((200..300).contains(&trees), "{trees}");
}

#[test]
fn a_failure_in_a_list_or_an_inline_rule_loses_only_its_statement() {
    let census = Census::default();
    for (term, error) in [("n ! n", "18..23"), ("n / n", "20..23"), ("n+bad", "20..23")] {
        let recovered = Counting::all(&census).recover(&format!("n = n +; n = n +, {term}; n = n +;"));
        assert_eq!((told(&recovered), census.alive()), (vec![error.to_owned()], 3), "{term}");
    }
}

grammar! {
    #![spanned]
    parser Trees;
    skip " +";
    #[insert("_")]
    token Name = "[a-z]+";
    left "+";

    struct Program = stmts:Stmt*;
    #[recover(Stmt::Invalid(span!()))]
    enum Stmt { Print = "print" value:Expr ";", Invalid = "{" error "}" }
    enum Expr { Add = lhs:Expr "+" rhs:Expr, Var = Name, _ = "(" Expr ")" }
}

fn spans(program: &Program<'_>) -> Vec<(bool, Range<usize>)> {
    program.stmts.iter().map(|stmt| (matches!(stmt, Stmt::Invalid(_)), stmt.span().range())).collect()
}

#[test]
fn generated_nodes_cover_what_they_stand_for() {
    let program = Trees::program().recover("print a +  ; print b; { a ; } print b ").value.unwrap();
    assert_eq!(spans(&program), [(false, 0..12), (false, 13..21), (true, 22..29), (false, 30..37)]);
    let Stmt::Print { value: Expr::Add { rhs, span, .. }, .. } = &program.stmts[0] else { panic!("{program:?}") };
    assert_eq!((&**rhs, *span), (&Expr::Var("_", Span::new(9, 9)), Span::new(6, 9)));

    let program = Trees::program().repair(false).recover(" print a + + b; print c;").value.unwrap();
    assert_eq!(spans(&program), [(true, 1..15), (false, 16..24)]);
    assert_eq!(program.span, Span::new(1, 24));
}

#[test]
fn repairs_count_towards_the_height_and_what_was_popped_does_not() {
    let recovered = Trees::program().max_height(5).recover("print a + b + c + ;");
    assert_eq!((&recovered.value, recovered.errors[1].kind()), (&None, &TooDeep));
    assert!(Trees::program().max_height(6).recover("print a + b + c + ;").value.is_some());
    assert!(Trees::program().max_height(3).repair(false).recover("print a + b + c ) print a;").value.is_some());
}
