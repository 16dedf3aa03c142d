//! `#![arena]`: generated trees that borrow their children.

use lr_runtime::ErrorKind::TooDeep;
use lr_runtime::{Bump, Span};

grammar! {
    #![arena]
    #![visit]
    parser Lang(offset: u32);
    start Block, Expr;
    skip " +";
    token Name = "[a-z]+";
    token Int: u32 = "[0-9]+";
    left "+";

    struct Block = stmts:Stmt*;
    #[recover(Stmt::Table(&[]))]
    enum Stmt {
        Let = "let" name:Name value:("=" Expr)? ";",
        Table = "table" ("[" Expr* % "," "]")* ";",
        Pairs = "pairs" (Name Expr? ("," Int)*)* % "|" ";",
        Words = "words" Words ";",
        Nested = "{" Block "}",
    }
    rule Words -> Vec<&'src str> { names:Name* => names.into_iter().rev().collect() }
    #[spanned]
    enum Expr { Add = lhs:Expr "+" rhs:Expr, Int = Shifted, Label = "#" Label, _ = "(" Expr ")" }
    rule Shifted -> u32 { value:Int => value + offset }
    rule Label -> &'src str { name:Name => arena.alloc_str(&name.to_uppercase()) }
}

fn int(value: u32, at: usize) -> Expr<'static> {
    Expr::Int(value, Span::new(at, at + 1))
}

#[test]
fn children_are_references_and_lists_are_slices() {
    let arena = Bump::new();
    let block =
        Lang::block(&arena, 10).parse("let a = 1+#b; { let c; } table [2,3] [] [4]; pairs d 5, 6, 7 | e; words f g;");
    let label = Expr::Label("B", Span::new(10, 12));
    let sum = Expr::Add { lhs: &int(11, 8), rhs: &label, span: Span::new(8, 12) };
    let expected = [
        Stmt::Let { name: "a", value: Some(&sum) },
        Stmt::Nested(&Block { stmts: &[Stmt::Let { name: "c", value: None }] }),
        Stmt::Table(&[&[int(12, 32), int(13, 34)], &[], &[int(14, 41)]]),
        Stmt::Pairs(&[("d", Some(int(15, 53)), &[6, 7]), ("e", None, &[])]),
        Stmt::Words(&["g", "f"]),
    ];
    assert_eq!(block.unwrap().stmts, expected);
}

#[test]
fn a_list_keeps_nothing_of_the_one_before_it() {
    let (arena, lengths) = (Bump::new(), [3, 0, 1, 40, 2]);
    let text = lengths.map(|length| format!("{{ {} }}", "let a;".repeat(length))).concat().repeat(20);
    let block = Lang::block(&arena, 0).parse(&text).unwrap();
    let length = |stmt: &Stmt<'_>| if let Stmt::Nested(inner) = stmt { inner.stmts.len() } else { usize::MAX };
    assert_eq!(Vec::from_iter(block.stmts.iter().map(length)), lengths.repeat(20));
}

#[test]
fn trees_are_copied_printed_and_visited() {
    struct Sum(u32);
    impl<'src> LangVisit<'src> for Sum {
        fn visit_expr(&mut self, node: &Expr<'src>) {
            self.0 += if let Expr::Int(value, _) = node { *value } else { 0 };
            node.walk(self);
        }
    }
    let arena = Bump::new();
    let block = Lang::block(&arena, 0).parse("{ let a = 1 + 2; } table [4] [8]; pairs b 16, 32;").unwrap();
    let (copy, mut sum) = (block, Sum(0));
    sum.visit_block(&block);
    assert_eq!((sum.0, copy), (31, block));
    let printed = format!("{:?}", Lang::block(&arena, 0).parse("table [1]; let a = 2;").unwrap());
    assert_eq!(
        printed,
        r#"Block { stmts: [Table([[Int(1, 7..8)]]), Let { name: "a", value: Some(Int(2, 19..20)) }] }"#
    );
}

#[test]
fn recovery_and_the_limit_on_height_hold() {
    let arena = Bump::new();
    let recovered = Lang::block(&arena, 0).repair(false).recover("let ) ) let a;");
    assert_eq!(recovered.value.unwrap().stmts, [Stmt::Table(&[]), Stmt::Let { name: "a", value: None }]);
    assert!(Lang::expr(&arena, 0).max_height(3).parse("1 + 2 + 3").is_ok());
    assert_eq!(Lang::expr(&arena, 0).max_height(3).parse("1 + 2 + 3 + 4").unwrap_err().kind(), &TooDeep);
}

#[derive(Clone, Copy)]
enum Mark<T> {
    Item(T),
    Open,
    Close,
}

grammar! {
    #![arena]
    #![derive(Debug, PartialEq, Clone)]
    parser Generic<T: Copy>;
    extern Mark<T> { Item: T = Mark::Item(item) => item, "(" = Mark::Open, ")" = Mark::Close }
    enum Tree { Leaf = Item, Branch = "(" Tree* ")" }
}

#[test]
fn a_generic_parser_of_foreign_tokens_has_an_arena_too() {
    let (arena, marks) = (Bump::new(), [Mark::Open, Mark::Item('a'), Mark::Open, Mark::Close, Mark::Close]);
    let tree = Generic::tree(&arena).parse_tokens(marks.into_iter().zip(0..).map(|(mark, at)| (mark, at..at + 1)));
    assert_eq!(tree, Ok(Tree::Branch(&[Tree::Leaf('a'), Tree::Branch(&[])])));
}
