//! `struct` and `enum` rules. Patterns and constructors without `..` pin each type's exact shape.

use std::collections::HashSet;
use std::convert::identity;

use lr_runtime::Span;

mod reference {
    grammar! {
        pub parser Lang;
        skip r"\s+";
        token Name = r"[a-z]+";
        token Int: i64 = r"[0-9]+";
        left "+" "-";
        left "*";

        struct Program = stmts:Stmt*;
        enum Stmt {
            Let = "let" name:Name "=" value:Expr ";",
            Print = "print" Expr+ % "," ";",
            Quit = "quit" ";",
        }
        enum Expr {
            Binary = lhs:Expr op:Op rhs:Expr,
            Call = callee:Name "(" args:Expr* %% "," ")",
            Var = Name,
            Int = Int,
            _ = "(" Expr ")",
        }
        #[inline]
        enum Op { Add = "+", Sub = "-", Mul = "*" }
    }
}

#[test]
#[allow(clippy::type_complexity, clippy::needless_lifetimes)]
fn the_reference_example_declares_exactly_its_types() {
    use reference::{Expr, Lang, Op, Program, Stmt};

    /// Compiles only if every variant and field is as the reference declares it.
    fn fields<'src>(Program { stmts }: Program<'src>, stmt: Stmt<'src>, expr: Expr<'src>, op: Op) {
        let _: Vec<Stmt<'src>> = stmts;
        match stmt {
            Stmt::Let { name, value } => drop::<(&'src str, Expr<'src>)>((name, value)),
            Stmt::Print(values) => drop::<Vec<Expr<'src>>>(values),
            Stmt::Quit => {}
        }
        match expr {
            Expr::Binary { lhs, op, rhs } => drop::<(Box<Expr<'src>>, Op, Box<Expr<'src>>)>((lhs, op, rhs)),
            Expr::Call { callee, args } => drop::<(&'src str, Vec<Expr<'src>>)>((callee, args)),
            Expr::Var(name) => _ = identity::<&'src str>(name),
            Expr::Int(value) => _ = identity::<i64>(value),
        }
        let (Op::Add | Op::Sub | Op::Mul) = op;
    }

    let binary = |lhs, op, rhs| Expr::Binary { lhs: Box::new(lhs), op, rhs: Box::new(rhs) };
    let sum =
        binary(Expr::Int(1), Op::Add, binary(binary(Expr::Var("a"), Op::Sub, Expr::Int(2)), Op::Mul, Expr::Int(3)));
    let call = Expr::Call { callee: "f", args: vec![Expr::Var("x")] };
    let stmts = vec![Stmt::Let { name: "x", value: sum }, Stmt::Print(vec![call, Expr::Int(4)]), Stmt::Quit];
    let program = Lang::program().parse("let x = 1 + (a - 2) * 3; print f(x,), 4; quit;").unwrap();
    assert_eq!(program.clone(), Program { stmts });
    fields(program, Stmt::Quit, Expr::Int(0), Op::Add);
}

#[test]
fn boxes_stand_exactly_where_recursion_needs_them() {
    grammar! {
        parser Boxes;
        token Int: i64 = "[0-9]+";
        struct Top = Chain Leaf;
        struct Chain = "(" next:(Link Int)? list:("," Chain)* leaf:Leaf ")";
        struct Link = "-" Plain;
        rule Plain -> Option<Chain> { chain:Chain => Some(chain), "!" => None }
        struct Leaf = ".";
    }
    let empty = || Chain { next: None, list: Vec::new(), leaf: Leaf };
    let chain = Chain { next: Some((Box::new(Link(Some(Box::new(empty())))), 7)), list: vec![empty()], leaf: Leaf };
    assert_eq!(Boxes::top().parse("(-(.)7,(.).)."), Ok(Top(chain, Leaf)));
}

#[test]
fn alternatives_share_variants_and_mix_with_actions() {
    grammar! {
        #![derive(Debug, PartialEq, Eq)]
        parser Shared;
        token Name = "[a-z]+";
        /// Documented.
        #[derive(Hash, Debug, Default)]
        enum Item {
            Pair = key:Name ":" value:Name,
            Pair = value:"?" "=" key:Name,
            Pair = (key, .., value):Triple,
            #[default]
            Nothing = (),
            _ = "!" name:Name => Item::Pair { key: name, value: name },
            r#Type = r#type:"%",
        }
        rule Triple -> (&'src str, u8, &'src str) { "#" name:Name => (name, 0, "#") }
    }
    let parse = |text| Shared::item().parse(text).unwrap();
    for (text, key, value) in [("a:b", "a", "b"), ("?=a", "a", "?"), ("#a", "a", "#"), ("!a", "a", "a")] {
        assert_eq!(parse(text), Item::Pair { key, value });
    }
    assert_eq!(HashSet::from([parse(""), parse("%")]), HashSet::from([Item::default(), Item::Type { r#type: "%" }]));
}

#[test]
fn types_take_only_the_generics_that_they_need() {
    grammar! {
        #![visit]
        parser Generic<'e, T: std::str::FromStr + Copy, const N: usize>(units: &'e [T; N]) where T: 'e;
        token Number: T = "[0-9]+";
        token Name = "[a-z]+";
        struct Whole = Amount Unit Named Mark;
        struct Amount = Number;
        struct Unit = Units;
        struct Named = Name;
        struct Mark = "!";
        rule Units -> &'e [T; N] { "*" => units }
    }
    struct Sum(u8);
    impl GenericVisit<'_, '_, u8, 1> for Sum {
        fn visit_amount(&mut self, node: &Amount<u8>) {
            self.0 += node.0;
        }
    }
    let whole: Whole<'_, '_, u8, 1> = Generic::whole(&[5]).parse("12*ab!").unwrap();
    let mut sum = Sum(0);
    sum.visit_whole(&whole);
    let Whole(_, unit, named, Mark) = whole;
    assert_eq!((sum.0, unit, named), (12, Unit::<'_, u8, 1>(&[5]), Named::<'_>("ab")));
}

grammar! {
    #![spanned]
    #![visit]
    parser Located;
    skip " +";
    token Name = "[a-z]+";
    struct List = "[" items:Item* "]" tail:("." Name Item)?;
    enum Item { Name = Name, List = List, Hole = "_", Wrapped = Wrapped }
    rule Wrapped -> Box<Item<'src>> { "<" item:Item ">" => Box::new(item) }
}

#[test]
fn spanned_types_end_with_their_span() {
    let list = Located::list().parse(" [ab _]  ").unwrap();
    let items = vec![Item::Name("ab", Span::new(2, 4)), Item::Hole(Span::new(5, 6))];
    assert_eq!(list, List { items, tail: None, span: Span::new(1, 7) });
    assert_eq!((list.span(), list.items[1].span()), (Span::new(1, 7), Span::new(5, 6)));
}

#[test]
fn recursive_enums_print_and_compare_as_derived_ones_do() {
    mod derived {
        #[derive(Debug)]
        #[expect(dead_code)]
        pub enum Tree {
            Pair { r#in: Box<Tree>, all: Vec<Tree> },
            Wrap(Box<Tree>),
            Leaf,
        }
    }
    grammar! {
        parser Printed;
        enum Tree { Pair = "(" r#in:Tree all:Tree* ")", Wrap = "-" Tree, Leaf = "." }
    }
    use derived::Tree::{Leaf, Pair, Wrap};
    let parse = |text| Printed::tree().parse(text).unwrap();
    let twin = Pair { r#in: Box::new(Wrap(Box::new(Leaf))), all: vec![Leaf] };
    assert_eq!(format!("{0:?} {0:#?}", parse("(-..)").clone()), format!("{twin:?} {twin:#?}"));
    assert!(parse("(..)") == parse("(..)") && parse("(..)") != parse("(.)") && parse("-.") != parse("."));
    assert_eq!(format!("{:?}", Located::list().parse("[_]").unwrap().items), "[Hole(1..2)]");
}

#[test]
fn visitors_reach_every_child_in_order() {
    struct Names<'src>(Vec<&'src str>);
    impl<'src> LocatedVisit<'src> for Names<'src> {
        fn visit_item(&mut self, node: &Item<'src>) {
            self.0.extend(if let Item::Name(name, _) = node { Some(name) } else { None });
            node.walk(self);
        }
    }
    struct Filler;
    impl<'src> LocatedVisitMut<'src> for Filler {
        fn visit_item(&mut self, node: &mut Item<'src>) {
            if let Item::Hole(span) = *node {
                *node = Item::Name("hole", span);
            }
            node.walk_mut(self);
        }
    }
    let mut list = Located::list().parse("[a [b <_>] c].x [d]").unwrap();
    Filler.visit_list(&mut list);
    let mut names = Names(Vec::new());
    names.visit_list(&list);
    assert_eq!(names.0, ["a", "b", "hole", "c", "d"]);
}

mod tiers {
    grammar! {
        #![spanned]
        #![visit]
        pub parser Tiers;
        start Expr, Atom;
        skip " +";
        token Int: i64 = "[0-9]+";
        token Name = "[a-z]+";

        #[derive(serde::Serialize)]
        enum Expr { _ = Tier<("+" | "-"), Tier<"*", Unary>>, Let = "let" name:Name "=" value:Expr }
        enum Tier<Op, Next> -> Expr {
            /// Every instance names this variant, and its attributes must come only once.
            #[serde(rename = "binary")]
            Binary = lhs:Tier<Op, Next> op:Op rhs:Next,
            _ = Next,
        }
        #[inline]
        enum Unary -> Atom { Negated = "-" Atom, _ = Atom }
        /// An entry point.
        #[recover(Expr::Int(0, span!()))]
        enum Atom -> Expr<'src> {
            Int = Int,
            Binary = "{" op:"*" rhs:Atom lhs:Atom "}",
            _ = "(" Expr ")",
            _ = "nil" => Expr::Int(0, span!()),
        }
    }
}

#[test]
fn several_rules_give_their_variants_to_one_type() {
    use tiers::{Expr, Tiers, TiersVisit};

    fn show(expr: &Expr<'_>) -> String {
        match expr {
            Expr::Let { name, value, span: _ } => format!("(let {name} {})", show(value)),
            Expr::Binary { lhs, op, rhs, span } => format!("({op}@{:?} {} {})", span.range(), show(lhs), show(rhs)),
            Expr::Negated(operand, _) => format!("(- {})", show(identity::<&Box<_>>(operand))),
            Expr::Int(value, _) => value.to_string(),
        }
    }
    let tree = Tiers::expr().parse("let a = (1 - 2) * -3 + {* 4 nil}").unwrap();
    assert_eq!(show(&tree), "(let a (+@8..32 (*@8..20 (-@9..14 1 2) (- 3)) (*@23..32 0 4)))");
    assert_eq!(show(&Tiers::atom().parse("(7)").unwrap()), "7");
    assert_eq!(Tiers::expr().recover("(7").value.map(|tree| show(&tree)).unwrap(), "7");

    struct Count(usize);
    impl<'src> TiersVisit<'src> for Count {
        fn visit_expr(&mut self, node: &Expr<'src>) {
            self.0 += 1;
            node.walk(self);
        }
    }
    let mut count = Count(0);
    count.visit_expr(&tree);
    assert_eq!(count.0, 11);
}

#[test]
fn added_variants_stand_in_the_order_written_and_count_for_the_height() {
    let parse = |text| tiers::Tiers::expr().parse(text).unwrap();
    let places = ["let a = 1", "1 + 1", "-1", "1"].map(|text| format!("{:?}", std::mem::discriminant(&parse(text))));
    assert_eq!(places, [0, 1, 2, 3].map(|place| format!("Discriminant({place})")));
    assert!(tiers::Tiers::expr().max_height(4).parse("((-1)) * 2 + 3").is_ok());
    assert!(tiers::Tiers::expr().max_height(3).parse("((-1)) * 2 + 3").is_err());
}

#[test]
fn a_lossless_tree_names_the_rule_and_not_its_type() {
    let tree = tiers::Tiers::atom().tree("(1)").unwrap().to_string();
    let names: Vec<&str> = tree.lines().filter_map(|line| line.trim().split([' ', '<', '@']).next()).collect();
    assert_eq!(names, ["Atom", "\"(\"", "Expr", "Tier", "Tier", "Unary", "Atom", "Int", "\")\""], "{tree}");
}
