//! `implied` tokens, `!line_break` and `!X`.

use lr_runtime::{ErrorKind, Span};

use crate::support::{END, assert_error};

grammar! {
    #![line_break("\u{2028}")]
    parser Script;
    skip "[ \r\n\u{2028}]+";
    skip r"/\*[^*]*\*/";
    token Name = "[a-z]+";
    implied Semi before line_break "}" end;
    left "+";
    precedence "++" "(";
    rule File -> String { all:Stmt* => all.concat() }
    rule Stmt -> String {
        "{" all:Stmt* "}" => format!("{{{}}}", all.concat()),
        "if" test:Name then:Stmt !"else" => format!("if[{test} {then}]"),
        "if" test:Name then:Stmt "else" other:Stmt => format!("if[{test} {then} {other}]"),
        "return" value:(!line_break Expr)? End => format!("return[{}]", value.unwrap_or_default()),
        !"{" value:Expr End => value + ";",
    }
    rule End { ";", Semi }
    rule Expr -> String {
        name:Name => name.to_owned(),
        "{" "}" => "object".to_owned(),
        a:Expr "+" b:Expr => format!("{a}+{b}"),
        a:Expr !line_break "++" => a + "++",
        "++" a:Name => format!("++{a}"),
        a:Expr "(" ")" => a + "()",
    }
}

#[track_caller]
fn assert_reads(text: &str, value: &str) {
    assert_eq!(Script::file().parse(text).as_deref(), Ok(value));
    let recovered = Script::file().recover(text);
    assert_eq!((recovered.value.as_deref(), recovered.errors), (Some(value), vec![]));
    assert_eq!(Script::file().tree(text).unwrap().leaves().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!(Script::file().trace(text).error(), None);
}

#[test]
fn a_token_is_supplied_only_where_the_next_does_not_fit() {
    assert_reads("a\nb; { c } d", "a;b;{c;}d;");
    assert_reads("a\n+ b\n()", "a+b();");
    assert_error(Script::file().parse("a b"), ErrorKind::UnexpectedToken, 2..3, &["+", "++", "(", ";", END]);
}

#[test]
fn a_line_break_counts_wherever_it_stands_between_two_tokens() {
    for line_break in ["\n", "\r", "\r\n", "\u{2028}", " /* \n */ "] {
        assert_reads(&format!("return{line_break}a{line_break}++ b"), "return[]a;++b;");
    }
    assert_reads("return /* */ a /* */ ++", "return[a++]");
}

#[test]
fn a_restriction_settles_a_conflict() {
    assert_reads("{} a + {}", "{}a+object;");
    assert_reads("if a if b c\nelse d", "if[a if[b c; d;]]");
}

#[test]
fn an_implied_token_lies_at_the_end_of_the_one_before() {
    let tree = Script::file().tree("ab  \n c").unwrap();
    let implied = tree.leaves().filter(|leaf| leaf.name() == "Semi").map(|leaf| leaf.span());
    assert!(implied.eq([Span::new(2, 2), Span::new(7, 7)]));
}

#[test]
fn an_implied_token_is_no_repair() {
    let recovered = Script::file().recover("{ a\nb");
    let repairs: Vec<String> = recovered.errors.iter().flat_map(|it| it.repairs()).map(|it| it.to_string()).collect();
    assert_eq!((recovered.value.unwrap().as_str(), repairs), ("{a;b;}", vec!["insert `}`".to_owned()]));
}

#[test]
fn an_error_says_when_the_line_break_is_to_blame() {
    grammar! {
        parser Throw;
        skip "[ \n]+";
        rule Stmt { "throw" !line_break "x" }
    }
    let error = Throw::stmt().parse("throw\nx").unwrap_err();
    assert!(error.to_string().contains("line break"), "{error}");
}

#[test]
fn no_input_makes_a_token_repeat_for_ever() {
    grammar! {
        parser Endless;
        implied Gap before "x" end;
        rule Start -> usize { all:Item* "y" => all.len() }
        rule Item { Gap, "z", "w" Gap Gap "x" }
    }
    assert_error(Endless::start().parse("z"), ErrorKind::UnexpectedEnd, 1..1, &["y", "z", "w"]);
    assert!(Endless::start().recover("zxx").value.is_some());
}

#[test]
fn several_are_supplied_in_a_row() {
    grammar! {
        parser Lists;
        implied Close before "]" end;
        rule List -> usize { "(" inner:List (")" | Close) => inner + 1, "[" List "]", "x" => 0 }
    }
    assert_eq!(Lists::list().parse("(([((x]"), Ok(4));
    assert_eq!(Lists::list().parse_prefix("((x, and more"), Ok((2, 3)));
}

#[test]
fn another_lexer_gets_them_too() {
    grammar! {
        parser Foreign;
        extern char { "x" = 'x', ";" = ';', "{" = '{', "}" = '}' }
        implied Semi before "}" end;
        rule Block -> usize { all:Stmt* => all.iter().sum() }
        rule Stmt -> usize { "x" (";" | Semi) => 1, "{" Block "}" }
    }
    let tokens = |text: &'static str| text.char_indices().map(|(at, token)| (token, at..at + 1));
    assert_eq!(Foreign::block().parse_tokens(tokens("{x;x}x")), Ok(3));
    assert_error(Foreign::block().parse_tokens(tokens("{xx")), ErrorKind::UnexpectedToken, 2..3, &[";", "}"]);
    assert_eq!(Foreign::block().recover_tokens(tokens("{x")).value, Some(1));
}
