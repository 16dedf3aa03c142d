//! `recover_tree`.

use fastrand::Rng;
use lr_runtime::tree::{NodeKind, Tree};
use lr_runtime::{ErrorKind, Span};

use super::{Indented, PROGRAM, Script};
use crate::support::{TINY_STACK, nested, on_stack};

#[track_caller]
fn assert_sound(tree: &Tree<'_>, text: &str) {
    assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text, "{tree}");
    for node in tree.root().descendants().skip(1) {
        let (span, parent) = (node.span(), node.parent().unwrap());
        let is_inside = parent.span().start <= span.start && span.end <= parent.span().end;
        assert!(is_inside || span.is_empty() || parent == tree.root(), "{node:?} in {text:?}\n{tree}");
        assert!(node.kind() != NodeKind::Missing || span.is_empty());
    }
}

fn statements(tree: &Tree<'_>) -> Vec<(Span, String)> {
    let all = tree.root().descendants().filter(|node| node.name() == "Stmt");
    all.map(|node| (node.span(), node.to_string())).collect()
}

#[test]
fn valid_text_gives_the_plain_tree() {
    let recovered = Script::block().recover_tree(PROGRAM);
    assert_eq!((recovered.tree, recovered.errors), (Script::block().tree(PROGRAM).unwrap(), vec![]));
}

#[test]
fn what_was_passed_over_and_inserted_has_nodes() {
    let text = "f(a ?= ";
    let printed = r#"Block 0..5
  Stmt 0..5
    Path 0..1
      Name 0..1 "f"
    "(" 1..2
    Expr 2..3
      Path 2..3
        Name 2..3 "a"
    skip 3..4 " "
    error 4..5
      skip 4..5 "?"
    missing ")" 5..5
  error 5..6
    "=" 5..6
  skip 6..7 " ""#;
    let recovered = Script::block().recover_tree(text);
    assert_eq!(recovered.tree.to_string(), printed);
    assert_eq!(recovered.errors, Script::block().recover(text).errors);
}

#[test]
fn a_rule_with_a_placeholder_holds_what_it_stands_for() {
    let tree = Indented::file().repair(false).recover_tree("a = b c\nd = e\n").tree;
    let error = tree.root().descendants().find(|node| node.kind() == NodeKind::Error).unwrap();
    assert_eq!((error.parent().unwrap().name(), error.text()), ("Stmt", "a = b"));
}

#[test]
fn while_typing_complete_statements_keep_their_nodes() {
    let whole = statements(&Script::block().tree(PROGRAM).unwrap());
    for end in 0..PROGRAM.len() {
        let tree = Script::block().recover_tree(&PROGRAM[..end]).tree;
        assert_sound(&tree, &PROGRAM[..end]);
        let known = statements(&tree);
        assert!(whole.iter().all(|it| it.0.end > end || known.contains(it)), "{:?}\n{tree}", &PROGRAM[..end]);
    }
}

#[test]
fn the_leaves_spell_any_text() {
    let pieces =
        ["a", "=", "(", ")", "[", "]", ",", ":", ".", "if", "do", "end", "function", "\n", "\n  ", "\"", "é", "#"];
    let mut random = Rng::with_seed(2009);
    for round in 0..300 {
        let words = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]);
        let text = words.collect::<Vec<_>>().join(" ");
        let repairs = round % 5 == 0;
        assert_sound(&Script::block().repair(repairs).recover_tree(&text).tree, &text);
        assert_sound(&Indented::file().repair(repairs).recover_tree(&text).tree, &text);
    }
}

#[test]
fn past_a_limit_the_rest_is_one_error() {
    on_stack(TINY_STACK, || {
        let deep = format!("a = b\nc = {}", nested("[", "d", "]", 20_000));
        let recovered = Script::block().recover_tree(&deep);
        assert_sound(&recovered.tree, &deep);
        assert_eq!((recovered.tree.root().name(), recovered.errors[0].kind()), ("Block", &ErrorKind::TooDeep));
        assert_eq!(statements(&recovered.tree)[0].0, Span::new(0, 5));

        let faulty = "? ".repeat(100_100);
        let recovered = Script::block().recover_tree(&faulty);
        assert_sound(&recovered.tree, &faulty);
        assert_eq!(recovered.errors.last().unwrap().kind(), &ErrorKind::TooComplex);
    });
}

#[test]
fn a_token_that_is_inserted_at_the_start_of_a_line_may_open_a_mode() {
    lr_macro::grammar! {
        parser Quotes;
        skip r"\s+";
        token Word = "[a-z]+";
        mode Quoted { token Text = "[^>]+"; }
        rule Lines { ("<" Text ">" ";")* Word? }
    }
    let text = "<a b>;\n".repeat(20) + "a b>;\n" + &"<a b>;\n".repeat(20);
    let recovered = Quotes::lines().recover_tree(&text);
    assert_sound(&recovered.tree, &text);
    assert_eq!(recovered.errors[0].repairs()[0].span(), Span::new(140, 140));
    assert_sound(&Quotes::lines().recover_tree("  >;").tree, "  >;");
}
