//! `.tree`: the lossless parse tree.

use std::fmt::Write;

use lr_runtime::tree::{Node, NodeKind, Tree};
use lr_runtime::{ErrorKind, Span};

use crate::support::{TINY_STACK, on_stack};

grammar! {
    parser Lang;
    skip r"\s+";
    skip "#.*";
    token Int: u8 = "[0-9]+";
    token Name = r"\p{Alphabetic}+";
    left "+";
    start Program, Expr;
    rule Program { Statement* }
    rule Statement { Visibility "let" Name ("=" Expr)? ";" }
    rule Visibility { "pub", () }
    rule Expr { Expr "+" Expr, Int, Name "(" Expr* %% "," ")" }
}

fn spelling(tree: &Tree) -> String {
    tree.leaves().map(Node::text).collect()
}

#[test]
fn a_tree_prints_its_rules_tokens_and_skipped_text() {
    let tree = Lang::program().tree("\u{feff} let é = f(1, 2,); # end\n").unwrap();
    let printed = r#"Program 4..22
  skip 0..3 "\u{feff}"
  skip 3..4 " "
  Statement 4..22
    Visibility 0..0
    "let" 4..7
    skip 7..8 " "
    Name 8..10 "é"
    skip 10..11 " "
    "=" 11..12
    skip 12..13 " "
    Expr 13..21
      Name 13..14 "f"
      "(" 14..15
      Expr 15..16
        Int 15..16 "1"
      "," 16..17
      skip 17..18 " "
      Expr 18..19
        Int 18..19 "2"
      "," 19..20
      ")" 20..21
    ";" 21..22
  skip 22..29 " # end\n""#;
    assert_eq!(tree.to_string(), printed);
}

#[test]
fn nodes_lead_to_their_children_and_parents() {
    let tree = Lang::expr().tree("1 + f()").unwrap();
    let children: Vec<_> = tree.root().children().map(|node| (node.kind(), node.name(), node.text())).collect();
    let space = (NodeKind::Skipped, "skipped text", " ");
    let (one, call) = ((NodeKind::Rule, "Expr", "1"), (NodeKind::Rule, "Expr", "f()"));
    assert_eq!(children, [one, space, (NodeKind::Literal, "+", "+"), space, call]);

    let name = tree.leaves().find(|leaf| leaf.kind() == NodeKind::Token && leaf.name() == "Name").unwrap();
    let ancestors: Vec<_> = std::iter::successors(Some(name), |node| node.parent()).map(Node::text).collect();
    assert_eq!(ancestors, ["f", "f()", "1 + f()"]);
    assert_eq!(name.children().count(), 0);
    assert_eq!(name.parent().unwrap().to_string(), "Expr 4..7\n  Name 4..5 \"f\"\n  \"(\" 5..6\n  \")\" 6..7");
}

#[test]
fn an_empty_rule_sits_at_the_end_of_the_token_before_it() {
    let tree = Lang::program().tree("pub let a;  let b;").unwrap();
    let spans = |name| tree.root().descendants().filter(move |node| node.name() == name).map(|node| node.span());
    assert!(spans("Visibility").eq([Span::new(0, 3), Span::new(10, 10)]));
    assert!(spans("Statement").eq([Span::new(0, 10), Span::new(12, 18)]));
    assert_eq!(Lang::program().tree("").unwrap().to_string(), "Program 0..0");
    assert_eq!(Lang::program().tree(" #").unwrap().to_string(), "Program 0..0\n  skip 0..2 \" #\"");
}

#[test]
fn trees_are_equal_if_their_text_and_nodes_are() {
    let tree = |text| Lang::expr().tree(text).unwrap();
    assert_eq!(tree("1 + 2"), tree("1 + 2"));
    assert_ne!(tree("1 + 2"), tree("1 + 3"));
    assert_ne!(tree("1 + 2"), tree("1 + 2 "));
}

#[test]
fn no_action_or_conversion_runs() {
    grammar! {
        parser Failing;
        type Error = &'static str;
        token Word: u8 = "[a-z]+" => "no word will do".parse().map_err(|_| "token")?;
        rule Start -> u8 { Word => Err("rule")? }
    }
    assert_eq!(Failing::start().parse("a").unwrap_err().kind(), &ErrorKind::Action("token"));
    assert_eq!(spelling(&Failing::start().tree("a").unwrap()), "a");
    assert_eq!(Failing::start().trace("a").error(), None);
    assert_eq!(spelling(&Lang::expr().tree("999").unwrap()), "999");
}

#[test]
fn random_input_gives_the_error_of_parse_or_a_tree_that_spells_it() {
    const PIECES: [&str; 14] = ["1", "1", "f(", "f(", ")", ")", "+", ",", " ", "\n", "#é\n", "f()", "?", "let"];
    let mut random = fastrand::Rng::with_seed(5);
    let (mut accepted, mut too_deep) = (0, 0);
    for _ in 0..5_000 {
        let text: Vec<_> = (0..random.usize(..8)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let (text, limit) = (text.join(" "), random.usize(..10));
        let parser = || Lang::expr().max_depth(limit);
        let (error, tree) = (parser().parse(&text).err(), parser().tree(&text));
        assert_eq!(tree.as_ref().err(), error.as_ref(), "{text:?}");
        assert_eq!(parser().trace(&text).error(), error.as_ref(), "{text:?}");
        too_deep += usize::from(error.is_some_and(|error| error.kind() == &ErrorKind::TooDeep));
        let Ok(tree) = tree else { continue };
        accepted += 1;
        assert_eq!(spelling(&tree), text);
        for node in tree.root().descendants().filter(|node| node.kind() == NodeKind::Rule) {
            let mut tokens = node.leaves().filter(|leaf| leaf.kind() != NodeKind::Skipped).map(Node::span);
            let first = tokens.next().unwrap();
            assert_eq!(node.span(), Span::new(first.start, tokens.next_back().unwrap_or(first).end));
            assert!(node.children().all(|child| child.parent() == Some(node)));
        }
    }
    assert!(accepted > 100 && too_deep > 100, "{accepted} accepted, {too_deep} too deep");
}

#[test]
fn a_chain_a_million_deep_needs_no_stack_and_prints_in_linear_space() {
    grammar! {
        parser Chain;
        rule Links { Links "x", () }
    }
    struct Length(usize);
    impl Write for Length {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }
    const LINKS: usize = 1_000_000;
    on_stack(TINY_STACK, || {
        let text = "x".repeat(LINKS);
        let tree = Chain::links().tree(&text).unwrap();
        assert_eq!(std::iter::successors(tree.leaves().next(), |node| node.parent()).count(), LINKS + 1);
        assert!(tree == tree.clone());
        let mut length = Length(0);
        write!(length, "{tree}").unwrap();
        assert!(length.0 < 200 * LINKS);
    });

    let printed = Chain::links().tree(&"x".repeat(40)).unwrap().to_string();
    assert_eq!(printed.lines().nth(40), Some(format!("{:64}[40] Links 0..0", "").as_str()));
}

#[test]
fn a_long_list_is_flat() {
    let text = "let a;".repeat(20_000);
    assert_eq!(Lang::program().max_depth(8).tree(&text).unwrap().root().children().count(), 20_000);
}

#[test]
fn inline_rules_and_instances_have_nodes() {
    grammar! {
        parser Signs;
        skip " ";
        rule Line { Parens<Signed+> }
        rule Parens<X> { "(" X ")" }
        #[inline]
        rule Signed { Sign "1" Mark }
        #[inline]
        rule Sign { "-", () }
        #[inline]
        rule Mark { "!", () }
    }
    let printed = r#"Line 0..8
  Parens<Signed+> 0..8
    "(" 0..1
    skip 1..2 " "
    Signed 2..4
      Sign 1..1
      "1" 2..3
      Mark 3..4
        "!" 3..4
    Signed 4..6
      Sign 4..5
        "-" 4..5
      "1" 5..6
      Mark 6..6
    skip 6..7 " "
    ")" 7..8"#;
    assert_eq!(Signs::line().tree("( 1!-1 )").unwrap().to_string(), printed);
}

#[test]
fn kinds_name_the_rules_and_tokens_of_their_own_grammar() {
    grammar! {
        #![kinds]
        parser Kinds;
        skip " +";
        token Word = "[a-z]+";
        flag Bare = true;
        rule Self { Pair<type> Pair<type[-Bare]>* "Word" }
        rule Pair<X> { X X }
        #[inline]
        rule type { #[when(Bare)] Word, "!" }
    }
    grammar! {
        parser Other;
        token Word = "[a-z]+";
        rule Line { Word }
    }
    let tree = Kinds::self_().tree("a!!! Word").unwrap();
    let kinds: Vec<_> = tree.root().descendants().map(|node| (node.name(), KindsKind::of(node))).collect();
    let (pair, ty, bang) = (("Pair<type>", Some(KindsKind::Pair)), ("type", Some(KindsKind::r#type)), ("!", None));
    let (root, word) = (("Self", Some(KindsKind::Self_)), ("Word", Some(KindsKind::Word)));
    assert_eq!(
        kinds,
        [root, pair, ty, word, ty, bang, pair, ty, bang, ty, bang, ("skipped text", None), ("Word", None)]
    );
    assert!(Other::line().tree("a").unwrap().root().descendants().all(|node| KindsKind::of(node).is_none()));
}
