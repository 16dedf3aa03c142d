//! `recover` and its kin. `tests/repairs` shows on random grammars that repairs are the cheapest.

mod bounds;
mod details;
mod foreign_tokens;
mod lexing;
mod methods;
mod rendering;
mod repairs;
mod routine;
mod values;

use lr_runtime::{Error, Recovered, Repair};

/// Each error as its span and its repairs, such as `4..5 +Int@3 -;@4`. A `?` is what is no terminal.
fn told<T, E>(recovered: &Recovered<T, E>) -> Vec<String> {
    let tell_repair = |repair: &Repair| match repair {
        Repair::Insert { terminal, at, .. } => format!(" +{}@{at}", terminal.name()),
        Repair::Delete { terminal, span, .. } => format!(" -{}@{}", terminal.map_or("?", |it| it.name()), span.start),
        _ => unreachable!(),
    };
    let tell = |error: &Error<E>| {
        format!("{:?}{}", error.span().range(), error.repairs().iter().map(tell_repair).collect::<String>())
    };
    recovered.errors.iter().map(tell).collect()
}

#[track_caller]
fn assert_recovers<E>(recovered: Recovered<String, E>, value: &str, errors: &[&str]) {
    let told = told(&recovered);
    assert_eq!(
        (recovered.value.as_deref(), Vec::from_iter(told.iter().map(String::as_str))),
        (Some(value), errors.to_vec())
    );
}

/// Seeded sequences of up to 14 of the words, with spaces between them.
fn jumbles(words: &[&str], count: usize) -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(1963);
    (0..count)
        .map(move |_| Vec::from_iter((0..random.usize(..15)).map(|_| words[random.usize(..words.len())])).join(" "))
}

grammar! {
    parser Sum;
    skip r"\s+";
    #[insert("?")]
    token Id = "[a-zé漢]+";
    left "+";
    left "*";
    rule Expr -> String {
        l:Expr "+" r:Expr => format!("({l}+{r})"),
        l:Expr "*" r:Expr => format!("({l}*{r})"),
        "(" Expr ")",
        "[" e:Expr "]" => format!("[{e}]"),
        id:Id => id.to_owned(),
    }
}

grammar! {
    /// One language: without annotations, with an error production, with panic mode, and with both.
    parser Lines;
    type Error = &'static str;
    start Plain, Productions, Panics, Both;
    skip " +";
    token Int: u8 = "[0-9]+";

    rule Plain -> String { all:Line* => all.join(" ") }
    rule Productions -> String { all:Guarded* => all.join(" ") }
    rule Guarded -> String { Line, error ";" => format!("error<{}>", text!()) }
    rule Panics -> String { all:Recoverable* => all.join(" ") }
    #[recover(format!("panic<{}>", text!()))]
    rule Recoverable -> String { Line }
    rule Both -> String { all:(Recoverable | "{" Productions "}")* => all.join(" ") }
    rule Line -> String { "div" a:Int b:Int ";" => a.checked_div(b).ok_or("zero")?.to_string() }
}
