//! Flags, and what must not come next: Rust's ban on struct literals in conditions, and on blocks as operands.

grammar! {
    parser Lang;
    skip " +";
    token Name = "[a-z]+";
    flag Literals = true;

    enum Stmt {
        If = "if" test:Expr[-Literals] body:Block,
        Block = Block,
        Expr = !"{" Expr ";",
    }
    rule Block -> Vec<Stmt<'src>> { "{" Stmt* "}" }

    #[recover(Expr::Name("?"))]
    enum Expr { Sum = lhs:Expr "+" rhs:Atom, _ = Atom }
    enum Atom -> Expr {
        Name = Name,
        #[when(Literals)]
        Literal = name:Name "{" fields:Expr* % "," "}",
        Block = Block[+Literals],
        _ = "(" Expr[+Literals] ")",
    }
}

#[test]
fn a_flag_holds_until_it_is_set_again() {
    let literal = || Expr::Literal { name: "a", fields: Vec::new() };
    let parse = |text| Lang::stmt().parse(text).unwrap();
    assert_eq!(parse("a {};"), Stmt::Expr(literal()));
    assert_eq!(parse("if a {}"), Stmt::If { test: Expr::Name("a"), body: Vec::new() });
    assert_eq!(parse("if (a {}) {}"), Stmt::If { test: literal(), body: Vec::new() });
    assert!(Lang::stmt().parse("if b + a {} {}").is_err());
}

#[test]
fn a_statement_that_starts_with_a_brace_is_a_block() {
    assert_eq!(Lang::stmt().parse("{} + a;").unwrap_err().span().range(), 3..4);
    assert!(Lang::stmt().parse("a + {};").is_ok() && Lang::stmt().parse("if {} + a {}").is_ok());
}

#[test]
fn copies_have_one_name_in_a_tree() {
    let names = |text| {
        let tree = Lang::stmt().tree(text).unwrap().to_string();
        ["Expr", "Atom", "Literals"].map(|name| tree.matches(name).count())
    };
    assert_eq!(names("if (a) {}"), [2, 2, 0]);
}

#[test]
fn each_copy_has_the_value_for_recovery() {
    for text in ["{ if , {} }", "{ (); }"] {
        let recovered = Lang::stmt().repair(false).recover(text);
        assert!(format!("{:?}", recovered.value.unwrap()).contains("Name(\"?\")"), "{text}");
    }
}
