//! `max_height`: no generated tree is too high for what recurses over it.

use std::fmt::{self, Debug, Write};

use lr_runtime::ErrorKind::TooDeep;

use crate::support::{assert_error, nested, on_stack};

grammar! {
    #![spanned]
    #![visit]
    parser Tall;
    start Block, Expr;
    token Name = "[a-z]";
    left "+";
    right "-";

    struct Block = stmts:Stmt*;
    // Many wide variants, because a debug build gives each its own part of a stack frame.
    enum Stmt {
        Do = "{" Block "}",
        Many = "<" Stmt* ">",
        Expr = Expr ";",
        Wide = "W" a:Expr "," b:Expr "," c:Expr ":" body:Stmt,
        Optional = "O" a:Expr "," b:Expr "," c:Expr "{" body:Stmt? "}",
        A = "A" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        B = "B" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        C = "C" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        D = "D" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        E = "E" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        F = "F" a:Expr b:Name "," c:Expr "," d:Expr? ";",
        G = "G" a:Expr b:Name "," c:Expr "," d:Expr? ";",
    }
    enum Expr {
        Add = lhs:Expr "+" rhs:Expr,
        Negate = "-" Expr,
        Call = callee:Name "(" args:(Name "=" Expr?)* % "," ")",
        Index = "g" "<" items:Expr* % "," ">" label:"!"?,
        Name = Name,
        _ = "[" inner:Expr "]" => inner,
    }
}

#[test]
fn the_height_is_the_number_of_nodes_and_tuples_on_the_longest_path() {
    let cases = [("a", 1), ("a+b+c", 3), ("[[a+b]+c]+d", 4), ("a+--b", 4), ("f(a=b,c=-d,e=)", 4), ("f()", 1)];
    for (text, height) in cases {
        assert!(Tall::expr().max_height(height).parse(text).is_ok(), "{text}");
        assert_eq!(Tall::expr().max_height(height - 1).parse(text).unwrap_err().kind(), &TooDeep, "{text}");
    }
}

#[test]
fn a_chain_of_two_million_additions_is_too_deep() {
    assert_error(Tall::expr().parse(&nested("", "a", "+a", 2_000_000)), TooDeep, 4_001..4_002, &[]);
}

#[test]
fn a_list_of_a_million_statements_parses() {
    assert_eq!(Tall::block().parse(&"a;".repeat(1_000_000)).unwrap().stmts.len(), 1_000_000);
}

/// Three quarters of the 2 MB that the manual promises.
const SMALL_STACK: usize = 3 << 19;

/// The length of what `{:#?}` prints, which is too much to keep.
fn indented_length(tree: &dyn Debug) -> usize {
    struct Length(usize);
    impl Write for Length {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }
    let mut length = Length(0);
    write!(length, "{tree:#?}").unwrap();
    length.0
}

#[test]
fn the_highest_trees_fit_a_small_stack() {
    struct Counter(usize);
    impl<'src> TallVisit<'src> for Counter {
        fn visit_expr(&mut self, node: &Expr<'src>) {
            self.0 += 1;
            node.walk(self);
        }
    }
    let shapes = [
        ("", "a", "+a", ";"),
        ("-", "a", "", ";"),
        ("f(a=", "a", ")", ";"),
        ("{", "a;", "}", ""),
        ("<", "a;", ">", ""),
        ("g<", "a", ">", ";"),
        ("Wa,a,a:", "a;", "", ""),
        ("Oa,a,a{", "a;", "}", ""),
    ];
    // Only the height is to limit the tree.
    fn parse(text: &str) -> Option<Block<'_>> {
        Tall::block().max_depth(100_000).parse(text).ok()
    }
    on_stack(SMALL_STACK, move || {
        for (open, middle, close, end) in shapes {
            let text = |levels| nested(open, middle, close, levels) + end;
            let levels: Vec<usize> = (0..3_000).collect();
            let highest = text(levels.partition_point(|&levels| parse(&text(levels)).is_some()) - 1);
            let tree = parse(&highest).unwrap();
            let mut counter = Counter(0);
            counter.visit_block(&tree);
            assert!(highest.len() > 1_900 && counter.0 > 0 && format!("{tree:?}").len() > highest.len());
            assert!(tree.clone() == tree && indented_length(&tree) > 1_000_000);
        }
    });
}

#[test]
fn the_highest_trees_fit_a_small_stack_however_their_fields_are_wrapped() {
    grammar! {
        parser Wrapped;
        rule O<X> -> Option<X> { "(" X? ")" }
        rule V<X> -> Vec<X> { "(" X* ")" }
        enum Node {
            Leaf = "x",
            O = "o" x:O<Node>,
            V = "v" x:V<Node>,
            Oo = "oo" x:O<O<Node>>,
            Ov = "ov" x:O<V<Node>>,
            Vo = "vo" x:V<O<Node>>,
            Vv = "vv" x:V<V<Node>>,
            Ooo = "ooo" x:O<O<O<Node>>>,
            Ovo = "ovo" x:O<V<O<Node>>>,
            Vov = "vov" x:V<O<V<Node>>>,
            Vovo = "vovo" x:V<O<V<O<Node>>>>,
            Ooooo = "ooooo" x:O<O<O<O<O<Node>>>>>,
        }
    }
    on_stack(SMALL_STACK, || {
        for shape in ["o", "v", "oo", "ov", "vo", "vv", "ooo", "ovo", "vov", "vovo", "ooooo"] {
            let (open, close) = (shape.to_owned() + &"(".repeat(shape.len()), ")".repeat(shape.len()));
            let parse = |levels| Wrapped::node().parse(&nested(&open, "x", &close, levels));
            let levels = Vec::from_iter(0..2_000).partition_point(|&levels| parse(levels).is_ok()) - 1;
            let tree = parse(levels).unwrap();
            assert!(levels > 600 && format!("{tree:?}").len() > levels && tree.clone() == tree, "{shape}");
            assert!(indented_length(&tree) > levels * levels, "{shape}");
        }
    });
}

grammar! {
    parser Mixed;
    rule Items -> Vec<Nest> { Item* }
    rule Item -> Nest { "!" "!" Nest, "=" Nest }
    enum Nest { Leaf = "x", Round = "(" Nest ")", Square = "<" Either ">" }
    rule Either -> Nest { Nest, Made }
    rule Made -> Nest { "y" => Nest::Leaf }
}

#[test]
fn a_value_that_an_action_made_takes_no_height_from_an_earlier_symbol() {
    // The `y` comes to lie at the depth where the three levels of the second item lay.
    assert_eq!(Mixed::items().max_height(3).parse("=x!!((x))=<y>").map(|items| items.len()), Ok(3));
    assert!(Mixed::items().max_height(3).parse("=<((x))>").is_err());
}
