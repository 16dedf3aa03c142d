//! The same calculator with pomelo and logos, which share one type of token.

use logos::Logos;

pomelo::pomelo! {
    %token #[derive(logos::Logos)] #[logos(skip r"\s+")] pub enum Token {};

    %type #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())] Num f64;
    %type #[token("+")] Plus;
    %type #[token("-")] Minus;
    %type #[token("*")] Star;
    %type #[token("/")] Slash;
    %type #[token("^")] Caret;
    %type #[token("(")] Open;
    %type #[token(")")] Close;
    %type input f64;
    %type expr f64;

    %left Plus Minus;
    %left Star Slash;
    %nonassoc Neg;
    %right Caret;

    input ::= expr(e) { e }
    expr ::= expr(l) Plus expr(r) { l + r }
    expr ::= expr(l) Minus expr(r) { l - r }
    expr ::= expr(l) Star expr(r) { l * r }
    expr ::= expr(l) Slash expr(r) { l / r }
    expr ::= expr(l) Caret expr(r) { l.powf(r) }
    expr ::= Minus expr(e) [Neg] { -e }
    expr ::= Open expr(e) Close { e }
    expr ::= Num(n) { n }
}

fn evaluate(text: &str) -> Result<f64, ()> {
    let mut parser = parser::Parser::new();
    for token in parser::Token::lexer(text) {
        parser.parse(token?)?;
    }
    parser.end_of_input()
}

fn main() {
    let text = std::env::args().nth(1).expect("an argument");
    println!("{}", evaluate(&text).expect("an expression"));
}
