//! Text with `${…}` in it, where an expression may hold strings with `${…}` in them, and so on to any depth.
//!
//! Text, strings and code each have tokens of their own. Nothing here tells the lexer when to switch: it is in a mode
//! wherever the parser can accept a token of that mode.

use lr_macro::grammar;

grammar! {
    /// Parses a template.
    pub parser Templates;

    // In code.
    skip r"\s+";
    skip r"/\*" with nested_comment;
    #[label("a name")]
    #[insert("")]
    token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";

    mode Document {
        skip r"\$/\*" with nested_comment;
        #[label("text")]
        token Text = r"[^$\r\n]+|\r";
        #[label("a line break")]
        token LineBreak = r"\r?\n";
    }

    mode Quoted {
        #[label("text")]
        token Characters = r#"[^$"\\\r\n]+"#;
        #[label("an escape")]
        token Escape: &'src str = r#"\\["\\]"# => &text!()[1..];
    }

    left "|";
    left "??";
    left "+";

    /// The line break that ends the file is no part of the template.
    rule Template -> Vec<Part<'src>> {
        mut parts:Part* => {
            parts.pop_if(|last| *last == Part::LineBreak);
            parts
        }
    }

    enum Part {
        Text = (Text | Dollar),
        LineBreak = _:LineBreak,
        Value = Interpolation,
    }

    /// A part of a string.
    rule Piece -> Part<'src> {
        text:(Characters | Escape | Dollar) => Part::Text(text),
        value:Interpolation => Part::Value(value),
    }

    rule Dollar -> &'src str { "$", "$$" => "$" }

    rule Interpolation -> Expr<'src> {
        "${" Expr "}",
        "${" error "}" => Expr::String(Vec::new()),
    }

    #[recover(Expr::String(Vec::new()))]
    enum Expr {
        Variable = Name,
        String = "\"" Piece* "\"",
        Join = left:Expr "+" right:Expr,
        /// `fallback` stands in for a `value` that is empty.
        Either = value:Expr "??" fallback:Expr,
        Filtered = value:Expr "|" filter:Filter,
        _ = "(" Expr ")",
    }

    // Soft, so that they are good names for variables too.
    soft "upper" "lower" "trim";
    enum Filter { Upper = "upper", Lower = "lower", Trim = "trim" }
}

/// The scanner of comments: the length of the rest of one, with all the comments inside it.
fn nested_comment(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut taken) = (1_usize, 0);
    while depth > 0 {
        match rest.as_bytes().get(taken..taken + 2)? {
            b"/*" => (depth, taken) = (depth + 1, taken + 2),
            b"*/" => (depth, taken) = (depth - 1, taken + 2),
            _ => taken += 1,
        }
    }
    Some(taken)
}
