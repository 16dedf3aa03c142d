use std::path::Path;

use crate::grammar::{Expr, Indented, Stmt};
use crate::lexer::Layout;
use crate::syntax_tree;

const SAMPLE: &str = include_str!("sample.txt");

fn parse(text: &str) -> Vec<Stmt<'_>> {
    Indented::program().try_parse_tokens(Layout::new(text)).unwrap_or_else(|error| panic!("{}", error.render(text)))
}

#[test]
fn indentation_decides_whose_else_it_is() {
    let print = |value| vec![Stmt::Print(vec![Expr::Int(value)])];
    let choice = |name, then, otherwise| vec![Stmt::If { condition: Expr::Variable(name), then, otherwise }];
    let outer = choice("a", choice("b", print(1), None), Some(print(2)));
    assert_eq!(parse("if a:\n if b:\n  print 1\nelse:\n   print 2"), outer);
    let inner = choice("a", choice("b", print(1), Some(print(2))), None);
    assert_eq!(parse("if a:\n if b:\n  print 1\n else:\n   print 2"), inner);
}

#[test]
fn blank_lines_comments_and_lines_in_parentheses_have_no_indentation() {
    assert_eq!(
        parse("\n  \n # a\nif a: # b\n\n  b = (1 +\n2\n    )\n#\n  c = 3\n "),
        parse("if a:\n b = 1 + 2\n c = 3")
    );
    assert_eq!(parse(" "), []);
}

#[test]
fn a_soft_keyword_is_a_name_too() {
    let name = || Expr::Variable("print");
    assert_eq!(parse("print = print\nprint print"), [Stmt::Assign("print", name()), Stmt::Print(vec![name()])]);
}

#[test]
fn errors_of_the_layout_the_lexer_and_the_parser_have_their_place() {
    for (text, words, position) in [
        ("if a:\n    b = 1\n  c = 2", "matches no enclosing block", "3:3"),
        ("if a:\n\tb = 1\n    c = 2", "matches no enclosing block", "3:5"),
        ("a = 1\r\n  b = 2", "found an indented line", "2:3"),
        ("if a:\r\nb = 1", "expected an indented line, found a name", "2:1"),
        ("\u{feff}a = # b\r\n", "found the end of the line", "1:4"),
        ("a = 99999999999999999999", "does not fit in 64 bits", "1:5"),
        ("\u{feff}a = é", "no token starts with this character", "1:5"),
    ] {
        let message = syntax_tree(Path::new("test"), text).unwrap_err();
        assert!(message.contains(words) && message.contains(&format!("test:{position}\n")), "{message}");
    }
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    assert_eq!(parse(SAMPLE).len(), 3);
    assert_eq!(parse(&format!("\u{feff}{}", SAMPLE.trim_end().replace('\n', "\r\n"))), parse(SAMPLE));
}
