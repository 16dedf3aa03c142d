//! A grammar in one piece. Each name stands only where it means one thing.

lr_macro::grammar! {
    parser Plain(scale: i64);
    start Sum, Nodes, Length;
    /// A whole number.
    token Int: i64 = "[0-9]+" => text!().parse::<i64>().unwrap_or(scale);
    token Name = "[a-z]+";
    context seen: Vec<&'src str> = Vec::new();
    token Known = Name if seen.contains(&text!());
    /// Whether leaves may be bare.
    flag Loose = true;
    left "+";
    precedence NEG;

    /// Adds numbers.
    rule Sum -> i64 {
        Int,
        a:Sum "+" b:Int => a + b * scale,
        #[prec(NEG)] "-" n:Sum => -n,
    }
    rule Length -> usize { #[effect(seen.push(text!(word)))] word:Name => text!(word).len() + span!(word).range().end }
    rule Parens<Inner> -> Vec<Inner> { "(" Inner ")" => Vec::<Inner>::new() }
    rule Nodes -> Vec<Node<'src>> { Parens<Node>, only:Strict[-Loose] "." => vec![only] }
    rule Strict -> Node<'src> { Node }

    /// A tree.
    enum Node {
        Pair = "<" left_side:Node "," other:Node ">",
        Pair = "[" other:Node "," left_side:Node "]",
        #[when(Loose)] Leaf = Known,
        _ = Quoted,
    }
    enum Quoted -> Node { Leaf = "'" Name }
}

fn is_deep(node: &Node<'_>) -> bool {
    matches!(node, Node::Pair { left_side: _, .. })
}

pub fn run() -> Option<i64> {
    Plain::sum(10).parse("1+2").ok()
}
