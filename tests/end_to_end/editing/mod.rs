//! What an editor needs of broken text. It all runs on the tables, so one back-end will do.

mod completions;
mod looking_back;
mod messages;
mod navigation;
mod trees;

lr_macro::grammar! {
    parser Script;
    skip r"\s+";
    skip "#[^\n]*";
    #[label("a name")]
    token Name = "[a-z]+";
    token Text = r#""[^"\n]*""#;
    left "+";
    rule Block -> String { all:Stmt* => all.concat() }
    #[label("a statement")]
    rule Stmt -> String {
        name:Name "=" value:Expr => format!("{name}={value};"),
        callee:Path "(" all:Expr* % "," ")" => format!("{callee}({});", all.join(",")),
        "while" test:Expr "do" body:Block "end" => format!("while {test}{{{body}}}"),
        "function" name:Name body:Body => format!("fn {name}{{{body}}}"),
        "do" body:Block "end" => format!("{{{body}}}"),
    }
    rule Body -> String { "(" _:Name* % "," ")" Block "end" }
    rule Path -> String { all:Name+ % "." => all.join(".") }
    #[label("an expression")]
    rule Expr -> String {
        Path,
        text:Text => text.to_owned(),
        "nil" => "nil".to_owned(),
        "[" all:Expr* % "," "]" => format!("[{}]", all.join(",")),
        a:Expr "+" b:Expr => format!("{a}+{b}"),
    }
}

lr_macro::grammar! {
    parser Indented;
    skip " +";
    token Name = "[a-z]+";
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")", "[" "]"; }
    rule File -> String { all:Stmt* => all.concat() }
    #[recover("?;".to_owned())]
    rule Stmt -> String {
        "if" test:Expr ":" Newline Indent body:Stmt+ Dedent => format!("{test}{{{}}}", body.concat()),
        name:Name "=" value:Expr Newline => format!("{name}={value};"),
    }
    rule Expr -> String {
        name:Name => name.to_owned(),
        "(" all:Expr* % "," ")" => format!("({})", all.join(",")),
        "[" all:Expr* % "," "]" => format!("[{}]", all.join(",")),
    }
}

const PROGRAM: &str = "\
function greet(who, how)
  while who do
    while how do
      io.write(who, [how, nil])
    end
    # once more
    io.write(\"again\")
  end
  who = how + who
end

function leave(who)
  io.close(who)
end
greet(io.name, nil)
";
