//! Every verdict and outline here is also that of acorn.

use std::path::Path;

use super::{check, compare, outline};

/// A text that starts with `/*module*/` is one.
fn outline_of(text: &str) -> Result<String, String> {
    let is_module = text.starts_with("/*module*/");
    compare(text, is_module).unwrap_or_else(|bug| panic!("{text}: {bug}"));
    let report = check(Path::new("test.js"), text, is_module, outline::outline)?;
    Ok(report.lines().skip(1).collect::<Vec<_>>().join(", "))
}

const VALID: &[&str] = &[
    "",
    "#!/bin/node\n<!-- a\n /* */ --> b\nc --> d /*\n*/ --> e",
    "a\u{2028}b /*\n*/ c; { d } do ; while (e) f",
    "var a\n/b/.test(c)\nd\n/ e / f",
    "a?.5:b; a?.b?.[c]?.(d).e; a ?? b ?? c; (-a) ** b ** -c",
    "0, 1., .5e-3, 08.5, 017, 0b1n, 0xF_F, 1..a, '\\u{10FFFF}\\x41\\\r\n', /[/]\\//gu, \\u0061, é",
    "`a${b}$ ${`c${{ d }}`}\\``, e`f`",
    "(a, [b], { c = 1 }, ...d) => {}; (a, [b], { c }); [a.b, { c = 1 }, ...(d)] = e; () => ({})",
    "async (a) => await a; async (a); async a => a; async\nfunction f() {}",
    "var async, await, yield, let, of, get, set, static, as, from; let\n[a] = b; if (a) let\nc",
    "for (var a = b in c); for (let in a); for (let of of of); for (async.a of b); for (a = (b in c);;);",
    "function* f() { yield\n/a/; yield* b; function g() { yield = 1 } }",
    "async function f() { for await (async of b) await c; () => await }",
    "({ get, set: 1, async, get a() {}, set a(b) {}, async *b() {}, [c]() {}, if: 1, ...d })",
    "class A extends B { static; static a = 1\n #b\n get\n*c() { #b in super.d }; static { } 'e'() {} }",
    "new a; new a.b(); new new a()(); new a().b; import(a); a: function f() {} if (a) function g() {}",
    "switch (a) { case 1: default: case 2: } try {} catch {} finally {} if (a) if (b); else; else;",
    "/*module*/ import a, * as b from 'c'; import { as as as, 'd' as from } from 'e'; await import.meta",
    "/*module*/ export * as default from 'a'; export { if } from 'c'; export let d; export default async function () {}",
];

const INVALID: &[&str] = &[
    "a b",
    "if (a) else b",
    "for (a\nb\n);",
    "throw\na",
    "a\n=> b",
    "return",
    "function f() { yield a }",
    "function* f() { yield\n* a }",
    "async function f() { () => await a }",
    "for (a in b;;);",
    "for (let.a of b);",
    "for (async of b);",
    "if (a) let [b] = c",
    "if (a) async function f() {}",
    "function () {}",
    "({ a = 1 })",
    "([a]) = b",
    "(a.b) => c",
    "a + b = c",
    "a?.b = c",
    "new a?.b()",
    "a ?? b || c",
    "-a ** b",
    "const a;",
    "let [a];",
    "3in a",
    "1.a",
    "'\\x4'",
    "a; --> b",
    "\n#!/bin/node",
    "/*module*/ <!-- a",
    "import a from 'b'",
];

#[test]
fn valid_programs_are_accepted() {
    let errors: Vec<String> = VALID.iter().filter_map(|text| outline_of(text).err()).collect();
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}

#[test]
fn invalid_programs_are_refused() {
    let accepted: Vec<_> = INVALID.iter().filter(|text| outline_of(text).is_ok()).collect();
    assert!(accepted.is_empty(), "{accepted:#?}");
}

#[test]
fn kinds_nesting_and_ranges_are_those_of_estree() {
    let cases = [
        (
            "a\n++b",
            "0 ExpressionStatement 0-1, 1 Identifier 0-1, 0 ExpressionStatement 2-5, 1 UpdateExpression 2-5, 2 Identifier 4-5",
        ),
        (
            "a\n/b/c",
            "0 ExpressionStatement 0-6, 1 BinaryExpression 0-6, 2 BinaryExpression 0-4, 3 Identifier 0-1, 3 Identifier 3-4, \
             2 Identifier 5-6",
        ),
        (
            "()=>{return\na}",
            "0 ExpressionStatement 0-14, 1 ArrowFunctionExpression 0-14, 2 BlockStatement 4-14, 3 ReturnStatement 5-11, \
             3 ExpressionStatement 12-13, 4 Identifier 12-13",
        ),
        (
            "[a]=[b]",
            "0 ExpressionStatement 0-7, 1 AssignmentExpression 0-7, 2 ArrayPattern 0-3, 3 Identifier 1-2, \
             2 ArrayExpression 4-7, 3 Identifier 5-6",
        ),
        ("(a)?.b;", "0 ExpressionStatement 0-7, 1 ChainExpression 0-6, 2 MemberExpression 0-6, 3 Identifier 1-2"),
    ];
    for (text, expected) in cases {
        assert_eq!(outline_of(text).as_deref(), Ok(expected), "{text}");
    }
}
