//! Every verdict and outline here is also that of CPython 3.13.

use std::path::Path;

use super::{check, outline};

fn outline_of(file: impl AsRef<[u8]>) -> Result<String, String> {
    let report = check(Path::new("test.py"), file.as_ref(), outline::outline)?;
    Ok(report.lines().skip(1).collect::<Vec<_>>().join(", "))
}

const VALID: &[&str] = &[
    "",
    "# only a comment",
    "a; b;",
    "if a: b; c;\nelif d: pass\nelse:\n\te\n",
    "if a:\r\n  b\r\n\r\n\x0Cc\rd",
    "a = (1,\n2) + \\\n 3",
    "é = 变量 = _ = case = type = match = 1",
    "match(x)\nmatch[x]: int\nmatch -x\nmatch not in x\nmatch * a, b",
    "match (x):\n case 1: pass",
    "match -x, *y:\n case case: pass\n case [_, *_] | (a, b,) | () if c := d: pass",
    "match x:\n case {'a': -1 + 2j, b.c: None, **rest} | A.B(_=2,) | {} as d: pass",
    "type type[T: int = str, *Ts = *a, **P] = type(x)",
    "with (a, b): pass\nwith (a, b) as c: pass\nwith (a as b, c,): pass\nwith (a).b, (yield), (*c, d), (): pass",
    "async def f[T](a, b=1, /, c=2, *d: *T, e, f=3, **g) -> h:\n async for a, in b: await c",
    "@a := b\n@c[0]\nclass A[T](B, *c, d=e, **f): ...",
    "try: a\nexcept* B as c: d\nelse: e\nfinally: f",
    "from . import (a as b, c,)\nfrom ....a.b import *\nimport a.b as c, d",
    "[a, *b], (c.d, e[0]) = () = yield from x\ndel (a), [b, c.d],\n(a): int = 1",
    "f(a, *b, c, d=1, *e, **f, g=2,)(x for x in y if z async for a in b)",
    "a[*b], a[b:=1], a[::], a[1:2, *b or c, ...]",
    "lambda a, /, *, b=lambda: 1, **c: -a ** -b if not c is not d else {**e, f: g}",
    "0, 00, 0_0, 09.5, 09j, 1_000.e-1_0, .5J, 0x_fF, 0o7, 0b1, 1if 1else 1..real",
    r#"'\q\x41\u0041\N{EM DASH}' u"a" R'\x' '''a''b'\'''', b'\u' Rb"\x""#,
    r#"f"{a!r:>{b}} {{{"c" f"{d = }"}}} {e:=5} {(f:=1)} {g!=h} {(lambda: 1)} \N{EM DASH} \{i} '""#,
    "rf'\\N{a}\\x' f'''{\nb # c\n}''\n{d:'}''' f'{*a, b}{yield}'",
];

/// Each text, with words from its error.
const INVALID: &[(&str, &str)] = &[
    ("a\n b", "found an indented block"),
    ("if a:\nb", "expected an indented block"),
    ("if a:\n    b\n  c", "test.py:3:"),
    ("if a:\n        b\n\tc", "tab"),
    ("a;;", "found `;`"),
    ("a = 1 \\\n", "test.py:1:7"),
    ("f() = 1", "can be assigned to"),
    ("for a, (b, 1) in c: pass", "can be assigned to"),
    ("del (a, *b)", "can be deleted"),
    ("a, b += 1", "one name, attribute or subscript"),
    ("a := 1", "test.py:1:"),
    ("(*a)", "found `)`"),
    ("a + not b", "found `not`"),
    ("f(a=1, b)", "test.py:1:9"),
    ("f(**a, *b)", "found `*`"),
    ("f(a for a in b, c)", "found `,`"),
    ("def f(a=1, b): pass", "without a default"),
    ("def f(*, **a): pass", "bare `*`"),
    ("def f(*a, /): pass", "`/` may come once"),
    ("lambda *a, *b: 1", "only once"),
    ("lambda **a, b: 1", "must be the last"),
    ("try: a\nexcept B: c\nexcept* D: e", "found `*`"),
    ("match x:\n case a as _: pass", "captures nothing"),
    ("match x:\n case 1 + 2: pass", "expected an imaginary number"),
    ("match x:\n case A(b=1, c): pass", "expected `=`"),
    ("017", "cannot start with 0"),
    ("0or 1", "a letter touches"),
    ("'''a'", "never ends"),
    ("'a' b'b'", "found bytes"),
    ("b'é'", "only ASCII"),
    (r"'\x4'", "two hexadecimal digits"),
    (r"f'\U00110000'", "up to 0010FFFF"),
    (r"'\N{}'", "a character's name"),
    ("f'{a!x}'", "test.py:1:"),
    ("f'{lambda a: 1}'", "found `lambda`"),
    ("f'a}'", "test.py:1:4"),
    ("(f'a\nb')", "test.py:1:5"),
    ("f'''{a:'''}'''", "lacks its `}`"),
];

#[test]
fn valid_programs_are_accepted() {
    let errors: Vec<String> = VALID.iter().filter_map(|text| outline_of(text).err()).collect();
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}

#[test]
fn each_mistake_is_named() {
    let outcomes = INVALID.iter().map(|(text, words)| (text, words, outline_of(text)));
    let wrong: Vec<_> =
        outcomes.filter(|(_, words, it)| !it.as_ref().is_err_and(|error| error.contains(*words))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn kinds_nesting_and_ranges_are_those_of_cpython() {
    let cases = [
        (
            "(a) or b or (c, )",
            "0 Expr 1:0-1:17, 1 BoolOp 1:0-1:17, 2 Name 1:1-1:2, 2 Name 1:7-1:8, 2 Tuple 1:12-1:17, 3 Name 1:13-1:14",
        ),
        ("@a\ndef f():\n  é;  # c\n\n", "0 FunctionDef 2:0-3:5, 1 Name 1:1-1:2, 1 Expr 3:2-3:4, 2 Name 3:2-3:4"),
        ("with (a, b): pass", "0 With 1:0-1:17, 1 Name 1:6-1:7, 1 Name 1:9-1:10, 1 Pass 1:13-1:17"),
        (
            "with (a,) as b: pass",
            "0 With 1:0-1:20, 1 Tuple 1:5-1:9, 2 Name 1:6-1:7, 1 Name 1:13-1:14, 1 Pass 1:16-1:20",
        ),
        (
            "'a' f'{b=:c}' ''",
            "0 Expr 1:0-1:16, 1 JoinedStr 1:0-1:16, 2 Constant 1:0-1:9, 2 FormattedValue 1:6-1:12, 3 Name 1:7-1:8, \
             3 JoinedStr 1:9-1:11, 4 Constant 1:10-1:11",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(outline_of(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_file_is_decoded_as_it_declares() {
    assert_eq!(outline_of("\u{feff}é").unwrap(), "0 Expr 1:0-1:2, 1 Name 1:0-1:2");
    assert_eq!(outline_of(b"#!\r\n# -*- coding: Latin_1-dos -*-\r\n\xE9").unwrap(), "0 Expr 3:0-3:2, 1 Name 3:0-3:2");
    let refusals: [(&[u8], &str); 5] = [
        (b"a\n# coding: latin-1\n'\xE9'", "is not UTF-8 text: line 3 has the byte 0xE9"),
        (b"# coding=ascii\n'\xC3\xA9'", "is not ascii text: line 2"),
        (b"# coding: klingon", "declares the encoding `klingon`"),
        (b"\xEF\xBB\xBF# coding: latin-1", "byte-order mark"),
        (b"abc\n# \0", "NUL byte on line 2"),
    ];
    for (file, words) in refusals {
        let error = outline_of(file).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}
