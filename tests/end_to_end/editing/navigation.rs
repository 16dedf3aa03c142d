//! The ways through a tree agree with one another, and with a trace. A tree keeps a chain of unit rules in one entry, and
//! moves the nodes of inline rules into place, while a trace does neither.

use fastrand::Rng;
use lr_runtime::tree::{Node, NodeKind};

lr_macro::grammar! {
    parser Tiers;
    skip r"\s+";
    token Name = "[a-z]+";
    rule File { Stmt* }
    rule Stmt { Mark Target "=" Sum ";", "{" Stmt* "}" }
    #[inline]
    rule Mark { Nothing "!"? }
    #[inline]
    rule Nothing { => () }
    #[inline]
    rule Target { Name, Name "." Name }
    rule Sum { Sum Plus Product, Product }
    #[inline]
    rule Plus { "+" }
    rule Product { Product "*" Factor, Factor }
    rule Factor { Atom, "-" Factor }
    rule Atom { Variable, "(" Sum ")", "[" Sum* % "," "]" }
    rule Variable { Name }
}

fn sum(random: &mut Rng, depth: usize) -> String {
    let mut inner = || if depth == 0 { "x".to_owned() } else { sum(random, depth - 1) };
    let (left, right) = (inner(), inner());
    let all = [
        format!("{left} + {right}"),
        format!("{left}*-{right}"),
        format!("({left})"),
        format!("[{left}, {right}]"),
        left,
    ];
    random.choice(all).unwrap()
}

fn file(random: &mut Rng, blocks: usize) -> String {
    let statement =
        |random: &mut Rng| format!("  {} = {};\n", random.choice(["a", "!a.b", "a.b"]).unwrap(), sum(random, 2));
    (0..blocks).map(|_| format!("{{\n{}{}}}\n", statement(random), statement(random))).collect()
}

/// Adds the node and all below it to both lists, by way of `children` alone.
fn walk<'t, 's>(node: Node<'t, 's>, preorder: &mut Vec<Node<'t, 's>>, postorder: &mut Vec<Node<'t, 's>>) {
    let first = preorder.len();
    preorder.push(node);
    for child in node.children() {
        assert_eq!(child.parent(), Some(node));
        walk(child, preorder, postorder);
    }
    postorder.push(node);
    let below = preorder[first..].iter().copied();
    assert_eq!(node.descendants().len(), below.len());
    assert!(node.descendants().eq(below.clone()) && node.descendants().rev().eq(below.clone().rev()));
    assert!(node.leaves().eq(below.filter(|node| !matches!(node.kind(), NodeKind::Rule | NodeKind::Error))));
}

#[test]
fn a_tree_has_the_rules_of_the_right_parse_in_postorder() {
    // The rule of each alternative, which a right parse counts from 1.
    let rules =
        "File Stmt Stmt Mark Nothing Target Target Sum Sum Plus Product Product Factor Factor Atom Atom Atom Variable";
    let (rules, mut random) = (Vec::from_iter(rules.split(' ')), Rng::with_seed(1965));
    for blocks in 0..12 {
        let text = file(&mut random, blocks);
        let (tree, trace, mut postorder) = (Tiers::file().tree(&text).unwrap(), Tiers::file().trace(&text), Vec::new());
        walk(tree.root(), &mut Vec::new(), &mut postorder);
        let names = postorder.iter().filter(|node| node.kind() == NodeKind::Rule).map(|node| node.name());
        assert_eq!(Vec::from_iter(names), Vec::from_iter(trace.right_parse().iter().map(|number| rules[number - 1])));
        assert_eq!((tree.root().parent(), &Tiers::file().recover_tree(&text).tree), (None, &tree));
    }
}

/// `recover` sends a scout ahead, and `recover_tree` goes back to one of its checkpoints.
#[test]
fn a_long_broken_text_gets_the_repairs_of_recover() {
    let mut random = Rng::with_seed(1977);
    for _ in 0..4 {
        let mut text = file(&mut random, 300);
        for wrong in ["", ")", "?"] {
            let places = Vec::from_iter(text.match_indices(['=', ';', '(', ']']).map(|(at, _)| at));
            let at = random.choice(places).unwrap();
            text.replace_range(at..=at, wrong);
        }
        let recovered = Tiers::file().recover_tree(&text);
        assert_eq!(recovered.errors, Tiers::file().recover(&text).errors);
        assert_eq!(recovered.tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text);
        let mut nodes = Vec::new();
        walk(recovered.tree.root(), &mut nodes, &mut Vec::new());
        let is_sound = |node: &&Node<'_, '_>| {
            node.descendants().all(|it| !matches!(it.kind(), NodeKind::Error | NodeKind::Missing))
        };
        for statement in nodes.iter().filter(|node| node.name() == "Stmt").filter(is_sound) {
            let alone = Tiers::file().tree(statement.text()).unwrap();
            assert!(alone.root().descendants().skip(1).map(Node::name).eq(statement.descendants().map(Node::name)));
        }
    }
}
