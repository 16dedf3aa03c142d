//! Which texts are valid here is the verdict of `luac -p`, version 5.4.

use std::path::Path;

use crate::grammar::{Args, Block, Call, Expr, Head, Local, Lua, Stmt, Suffix};
use crate::tokens::{Attribute, Quoted};
use crate::{MAX_HEIGHT, check, files, parse_tree, recover, syntax_tree};

fn parse(text: &str) -> Block<'_> {
    Lua::block().parse(text.as_bytes()).unwrap_or_else(|error| panic!("{}", error.render(text)))
}

fn verdict(text: &str) -> Result<String, String> {
    check(Path::new("test.lua"), text.as_bytes())
}

fn assert_valid(texts: &[&str]) {
    for text in texts {
        verdict(text).unwrap_or_else(|message| panic!("{text:?} was refused:\n{message}"));
    }
}

fn assert_invalid(texts: &[&str]) {
    for text in texts {
        assert!(verdict(text).is_err_and(|message| message.starts_with("error: ")), "{text:?} was accepted");
    }
}

fn bracketed(expr: &Expr<'_>) -> String {
    match expr {
        Expr::Name(name) => (*name).to_owned(),
        Expr::Unary { op, operand } => format!("({op:?} {})", bracketed(operand)),
        Expr::Binary { lhs, op, rhs } => format!("({} {op:?} {})", bracketed(lhs), bracketed(rhs)),
        _ => panic!("{expr:?} is neither a name nor an operation"),
    }
}

#[test]
fn builds_a_tree() {
    let names = vec![Local { name: "a", attribute: Some(Attribute::Const) }, Local { name: "b", attribute: None }];
    let suffixes = vec![Suffix::Call(Call { method: Some("m"), args: Args::String(Quoted(b"'x'")) })];
    let call = Expr::Chain { head: Box::new(Head::Name("s")), suffixes };
    let stmts = vec![Stmt::Local { names, values: Some(vec![Expr::Number("0x1p4"), call]) }];
    assert_eq!(parse("local a <const>, b = 0x1p4, s:m'x' return"), Block { stmts, ret: Some(vec![]) });
}

#[test]
fn operators_bind_as_the_manual_says() {
    let cases = [
        ("return a or b and c < d | e", "(a Or (b And (c Lt (d BitOr e))))"),
        ("return a | b ~ c & d << e", "(a BitOr (b BitXor (c BitAnd (d Shl e))))"),
        ("return a >> b .. c + d // e", "(a Shr (b Concat (c Add (d FloorDiv e))))"),
        ("return a - b - c", "((a Sub b) Sub c)"),
        ("return a .. b .. c", "(a Concat (b Concat c))"),
        ("return -a ^ -b ^ c * d", "((Neg (a Pow (Neg (b Pow c)))) Mul d)"),
        ("return not a == ~b ~ #c", "((Not a) Eq ((BitNot b) BitXor (Len c)))"),
    ];
    for (text, tree) in cases {
        assert_eq!(bracketed(&parse(text).ret.unwrap()[0]), tree);
    }
}

#[test]
fn a_bracket_on_the_next_line_continues_the_call() {
    assert_eq!(parse("a = f\n(g)()").stmts.len(), 1);
    assert_eq!(parse("f()\n(g)()").stmts.len(), 1);
    assert_eq!(parse("a = 1\n(g)()").stmts.len(), 2);
    assert_invalid(&["a = f\n(g).x = 1"]);
}

#[test]
fn statements() {
    assert_valid(&[
        "",
        ";;; return;",
        "a, b.c, d[1], f().x, (g).y = 1, 2",
        "f() f'' f[[]] f{} a.b:c(1, 2)(3)",
        "if a then elseif b then elseif c then else end",
        "for i = 1, 2 do end for i = 1, 2, 3 do end for k, v in a, b do end",
        "while a do repeat until b end",
        "function a.b.c:d(e, ...) end local function f(...) end g = function() end",
        "t = {1, a = 2; [3] = 4, a == b,}",
        "local const <close>, close <const>, breaks = nil",
    ]);
    assert_invalid(&["a", "a.b", "(f())", "a + b", "f() = 1", "(a) = 1", "a:b = 1", "a, f() = 1", "a = 'x':len()"]);
    assert_invalid(&["return 1 f()", "return;;", "f(a,)", "t = {,}", "t = {1,,}", "local end", "a.break = 1"]);
    assert_invalid(&["function f(..., a) end", "function f(a,) end", "function a:b.c() end", "for i = 1 do end"]);
    assert_invalid(&["local a <static>", "local a <const>= 1", "é = 1", "a = b != c"]);
}

#[test]
fn numerals() {
    assert_valid(&["a = 0, 007, 3., .5, 3.e2, 0e+1, 314.16E-2, 0xfF, 0X.1, 0xA., 0x1.8p+1, 0xep-1, 1 .. 2, a..5"]);
    assert!(matches!(parse("return 0xe+1").ret.unwrap()[0], Expr::Binary { .. }));
    assert_invalid(&["a = 3x = 1", "a = 0y = 1", "a = 1or 2", "a = 1..2", "a = 1.2.3", "a = 1_0", "a = 1f"]);
    assert_invalid(&["a = 1e", "a = 1e+", "a = 1e1.5", "a = 0x", "a = 0x.", "a = 0xp1", "a = 0x1p", "a = 0x1pA"]);
}

#[test]
fn quoted_strings() {
    assert_valid(&[r#"a = "\a\b\f\n\r\t\v\\\"\'", '"é'"#, r"a = '\0\99\255\2550\x7f\u{0}\u{007FFFFFFF}\\q'"]);
    assert_valid(&["a = 'x\\\ny\\\r\nz\\\n\r'", "a = 'x\\z \n\n\t y'"]);
    assert_invalid(&[r"a = '\q'", r"a = '\é'", r"a = '\256'", r"a = '\x7'", r"a = '\u1'", r"a = '\u{}'"]);
    assert_invalid(&[r"a = '\u{80000000}'", r"a = '\u{1'", r"a = '\'", "a = 'x\ny'", "a = 'x\\\n\ny'", "a = 'x\""]);
}

#[test]
fn long_brackets() {
    assert_eq!(
        parse("return [==[\n]] ]=] ]===] ]]==]").ret.unwrap(),
        [Expr::String(Quoted(b"[==[\n]] ]=] ]===] ]]==]"))]
    );
    assert_eq!(parse("--[==[\n]] ]==] f() --[[]] g()").stmts.len(), 2);
    assert_eq!(parse("--[== f()\ng() ---[[\nh() --").stmts.len(), 2);
    assert_invalid(&["a = [[", "a = [=[ ]]", "a = [=", "--[[ f()", "--[=[ ]]", "a = b[[[c]]]"]);
}

#[test]
fn only_the_first_line_may_start_with_a_hash() {
    assert_valid(&["#!/usr/bin/lua\nf()", "\u{feff}# text\nf()", "#"]);
    assert_invalid(&["\n#!/usr/bin/lua", " # text"]);
    assert!(verdict("#!/usr/bin/lua\na = = 1").unwrap_err().contains("test.lua:2:5"));
}

#[test]
fn strings_and_comments_need_not_be_utf8() {
    let path = Path::new("test.lua");
    let ast = syntax_tree(path, b"#\xFF\n-- caf\xE9\nreturn '\xE9\0', [[\xFF]] --[[\x80]]").unwrap();
    assert!(ast.contains(r#""\'\xe9\x00\'""#) && ast.contains(r#""[[\xff]]""#), "{ast}");
    let message = check(path, b"a = '\xE9' \xE9 = 1").unwrap_err();
    assert!(message.contains(r"unexpected byte `\xE9`") && message.contains("test.lua:1:9"), "{message}");
    assert!(check(path, b"a = '\xE9' break").unwrap_err().ends_with("test.lua:1:9"));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let ast = |text: &str| syntax_tree(Path::new("test.lua"), text.as_bytes()).unwrap();
    assert_eq!(ast("\u{feff}a = 1 -- b\r\nf(a) -- c"), ast("a = 1 -- b\nf(a) -- c\n"));
    assert!(verdict("\u{feff}a = = 1").unwrap_err().contains("test.lua:1:5"));
    assert!(verdict("\u{feff}f()\r\nf'é' break").unwrap_err().contains("test.lua:2:6"));
}

#[test]
fn jumps() {
    assert_valid(&[
        "while a do if b then break end f() end",
        "::top:: local a do goto top end",
        "while a do goto next local b ::next:: ; end",
        "do ::a:: end ::a:: function f() ::a:: end",
    ]);
    assert_invalid(&["break", "while a do function f() break end end", "goto a", "goto a do ::a:: end"]);
    assert_invalid(&["::a:: function f() goto a end", "::a:: do ::a:: end", "do local b goto a end local c ::a:: f()"]);
    assert_invalid(&["goto a local b ::a:: return", "repeat goto a local b ::a:: until b"]);
    assert_eq!(verdict("f()\n  break").unwrap_err(), "error: `break` is outside a loop\n --> test.lua:2:3");
}

#[test]
fn constants_and_varargs() {
    assert_valid(&["local a <const> = {} a.b = 1 local a a = 2", "do local a <const> = 1 end a = 2", "return ..."]);
    assert_valid(&["local self <const> = 1 function a:b() self = 2 end"]);
    assert_invalid(&["local a <const> = 1 a = 2", "local a <close> = nil function f() a = 2 end"]);
    assert_invalid(&["local a <close>, b <close>", "function f(...) return function() return {...} end end"]);
}

#[test]
fn tall_trees_do_not_overflow_the_stack() {
    for link in [" + 1", ".b", "[1]", "()", ":m()"] {
        let chain = format!("return a{}", link.repeat(40_000));
        let verdicts = || (verdict(&chain).is_ok(), verdict(&format!("{chain} end")).is_ok());
        assert_eq!(files::on_large_stack(verdicts).unwrap(), (true, false), "{link}");
    }
    for (open, close) in [("(", ")"), ("{", "}"), ("- ", ""), ("a .. ", ""), ("function() return ", " end")] {
        for (depth, valid) in [(1_000, true), (20_000, false)] {
            let text = format!("return {}1{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(files::on_large_stack(|| verdict(&text).is_ok()).unwrap(), valid, "{depth} of {open}");
        }
    }
}

#[test]
fn the_highest_tree_can_be_printed_and_a_higher_one_is_refused() {
    let print = |links| {
        let text = format!("return 1{}", "+1".repeat(links));
        files::on_large_stack(|| syntax_tree(Path::new("test.lua"), text.as_bytes())).unwrap()
    };
    assert_eq!(print(MAX_HEIGHT - 3).unwrap().matches("Add").count(), MAX_HEIGHT - 3);
    assert!(print(MAX_HEIGHT).unwrap_err().contains("height"));
}

#[test]
fn both_trees_are_printed() {
    let path = Path::new("test.lua");
    let ast = "Block {\n    stmts: [\n        Empty,\n    ],\n    ret: None,\n}";
    assert_eq!(syntax_tree(path, b";").unwrap(), format!("ok, top-level statements: 1\n{ast}"));
    let tree = r##"ok, top-level statements: 1
offsets start after "#!lua"
Block 1..10
  skip 0..1 "\n"
  "return" 1..7
  skip 7..8 " "
  Expr 8..10
    UnaryOp 8..9
      "-" 8..9
    Expr 9..10
      Name 9..10 "a"
  skip 10..15 " -- b""##;
    assert_eq!(parse_tree(path, b"#!lua\nreturn -a -- b").unwrap(), tree);
}

/// What `--recover` says of a broken file, and the lines of its errors that start with `start`.
fn recovery(text: &str, start: &str) -> (String, Vec<String>) {
    let mut out = Vec::new();
    let errors = recover(Path::new("test.lua"), text.as_bytes(), &mut out).unwrap_err();
    let lines = errors.lines().filter_map(|line| Some(line.trim().strip_prefix(start)?.to_owned()));
    (String::from_utf8(out).unwrap(), lines.collect())
}

#[test]
fn recovery_reports_every_error() {
    let text = "#!lua\nlocal = 1\nprint(a)\nif a b = 2 end\nprint(3x)\nprint(a)\n";
    assert_eq!(
        recovery(text, "--> test.lua:"),
        ("test.lua: recovered\n".into(), vec!["2:7".into(), "4:6".into(), "5:7".into()])
    );
    assert_eq!(recovery(text, "= help: ").1, ["insert a name", "insert `then`"]);
    assert_eq!(recovery("break", "error: ").0, "");
    assert_eq!(recover(Path::new("test.lua"), b"f()", Vec::new()), verdict("f()"));
}

#[test]
fn a_file_that_is_cut_off_is_one_error_and_keeps_its_tree() {
    let open = "x = function() for i = 1, 2 do repeat if a then t = {g(b[function() ".repeat(20);
    let recovered = Lua::block().recover(open.as_bytes());
    assert_eq!(Vec::from_iter(recovered.errors.iter().map(|error| error.repairs().len())), [20 * 9]);
    assert!(matches!(recovered.value.unwrap().stmts[..], [Stmt::Assign { .. }]));
}
