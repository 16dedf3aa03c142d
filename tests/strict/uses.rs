//! The parsers of the other modules give the right values.

use lr_runtime::tree::NodeKind;
use lr_runtime::{ErrorKind, Span};

use crate::forbidding::binary::{Branches, Command, Device};
use crate::forbidding::foreign::{Adder, AdderTotalPush, Line, Settings, SettingsLinePush, Tok};
use crate::forbidding::text::{Expr, Piece, Script, ScriptVisitMut, Stmt};
use crate::lenient::Wide;

#[test]
fn a_generic_tree_has_spans_and_a_visitor() {
    struct Doubler;
    impl<'src> ScriptVisitMut<'src, f32> for Doubler {
        fn visit_expr(&mut self, node: &mut Expr<'src, f32>) {
            match node {
                Expr::Number(number, _) => *number *= 2.0,
                _ => node.walk_mut(self),
            }
        }
    }
    let mut count = 0;
    let mut text = Script::expr(&mut count, 0.5_f32).parse(r#""a ${ (3) }${NIL}""#).unwrap();
    Doubler.visit_expr(&mut text);
    let pieces = vec![
        Piece::Plain("a ", Span::new(1, 3)),
        Piece::Hole(Expr::Number(6.0, Span::new(7, 8)), Span::new(3, 11)),
        Piece::Hole(Expr::Number(1.0, Span::new(13, 16)), Span::new(11, 17)),
    ];
    assert_eq!((text, count), (Expr::Text(pieces, Span::new(0, 18)), 1));
}

#[test]
fn a_parse_tree_follows_modes_and_soft_tokens() {
    let (mut count, source) = (0, "GET get or \" #${get+1}\"; # note\n");
    let tree = Script::program(&mut count, 0_i8).tree(source).unwrap();
    let texts =
        |kind| tree.leaves().filter(|leaf| leaf.kind() == kind).map(lr_runtime::tree::Node::text).collect::<Vec<_>>();
    assert_eq!(texts(NodeKind::Token), ["get", " #", "get", "1"]);
    assert_eq!(texts(NodeKind::Skipped), [" ", " ", " ", " # note\n"]);
}

#[test]
fn recovery_builds_a_generic_tree() {
    let mut count = 0;
    let recovered = Script::program(&mut count, 0_i8).recover("get ; print(300); lost 1 2; print(1,);");
    let spans: Vec<_> = recovered.errors.iter().map(|error| error.span().range()).collect();
    assert_eq!(spans, [4..5, 12..15, 23..24]);
    let statements = [
        Stmt::Get { name: "_", fallback: None, span: Span::new(0, 5) },
        Stmt::Lost(Span::new(6, 17)),
        Stmt::Lost(Span::new(18, 27)),
        Stmt::Print(vec![Expr::Number(1, Span::new(34, 35))], Span::new(28, 38)),
    ];
    assert_eq!(recovered.value.unwrap().statements, statements);
}

#[test]
fn foreign_tokens_are_recovered_with_parameters_and_spans() {
    let mut ends = Vec::new();
    let tokens = [(Tok::Word("set"), 0..3), (Tok::Word("set"), 4..7), (Tok::End, 8..9)];
    let recovered = Settings::lines('t', &mut ends).recover_tokens(tokens);
    assert_eq!(recovered.value, Some(vec![Line { name: "set", number: -1, tag: 't', span: Span::new(0, 9) }]));
    assert_eq!((recovered.errors.len(), ends), (1, vec![Span::new(8, 9)]));
}

#[test]
fn push_parsers_have_names() {
    let mut ends = Vec::new();
    let mut line: SettingsLinePush<'_, '_, char> = Settings::line('t', &mut ends).push();
    line.feed(Tok::Word("set"), 0..3).unwrap();
    line.feed(Tok::Word("a"), 4..5).unwrap();
    assert_eq!(line.feed(Tok::Int(-2), 6..8).unwrap_err().kind(), &ErrorKind::UnexpectedToken);
    line.feed(Tok::Int(2), 9..10).unwrap();
    line.feed(Tok::End, 10..11).unwrap();
    assert_eq!(line.finish(), Ok(Line { name: "a", number: 2, tag: 't', span: Span::new(0, 11) }));

    let mut total: AdderTotalPush<'_> = Adder::total(1).push();
    total.feed(Tok::Int(i64::MAX), 0..19).unwrap();
    assert_eq!(total.finish().unwrap_err().kind(), &ErrorKind::Action(()));
}

#[test]
fn bytes_on_a_fixed_stack_have_modes_and_recovery() {
    let put = Command::Put { key: b"put", data: Some(b" \xFF") };
    assert_eq!(Device::command().parse(b"put put < \xFF>"), Ok(put.clone()));
    assert_eq!(Device::command().recover(b"put \xFE put < \xFF").value, Some(put));
    assert_eq!(Device::command().recover(b"wait ()").value, Some(Command::Wait(0)));
    assert_eq!(Device::command().repair(false).recover(b"wait ()").value, Some(Command::Wait(-1)));
    assert_eq!(Device::command().parse(b"wait ((((((((1))))))))").unwrap_err().kind(), &ErrorKind::TooDeep);
}

#[test]
fn bytes_keep_their_case_through_settled_conflicts() {
    assert_eq!(Branches::branch().parse(b"IF if stop ELSE Do \xFF"), Ok(&b"Do \xFF"[..]));
    assert_eq!(Branches::branch().recover(b"if else StoP").value, Some(&b"StoP"[..]));
    assert_eq!(Branches::branch().parse(&b"if ".repeat(9)).unwrap_err().kind(), &ErrorKind::TooDeep);
}

#[test]
fn a_rule_may_always_give_some() {
    let recovered = Wide::list(1, 1, 1, 1, 1, 1, 1, 0).repair(false).recover("(01)((02)");
    assert_eq!(recovered.value, Some(vec![Some(8), None, Some(9)]));
}
