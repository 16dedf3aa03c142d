use std::collections::BTreeSet;
use std::path::Path;

use super::grammar::C;
use super::parse;
use super::scopes::Scopes;

/// In each text, `@` stands for a place where `N` is a type, and `~` for one where it is not.
const PLACES: &[&str] = &[
    "void f(void) { @ { int N; ~ } @ }",
    "void f(void) { { unsigned N; ~ } { const N; @ } { N N; ~ } }",
    "void f(int N) { ~ } void g(void) { @ }",
    "void f(int N); void g(void) { @ }",
    "void f(int (N)) { @ }",
    "void f(int (*N)) { ~ }",
    "void (*f(int N))(N) { ~ } void (*g(void))(int N) { @ }",
    "int f(a, b) N a; char *b; { @ }",
    "void f(void) { int a[sizeof(struct { int N; })]; @ }",
    "void f(void) { struct N { N N; } s; s.N = 1; N: goto N; @ }",
    "void f(void) { enum { M = sizeof(N *), N = sizeof(N *) }; ~ }",
    "void f(void) { int N[sizeof(N *)]; ~ }",
    "void f(void) { for (int N;;) { ~ } @ }",
    "void f(void) { for (int N;;) if (1) ; @ }",
    "void f(void) { for (int N;;) if (1) ; else { ~ } @ }",
    "void f(void) { if (1) (enum { N }) 0; else { @ } }",
    "void f(void) { while ((enum { N }) 0) { ~ } @ }",
    "void f(void) { int N; { typedef int (*a)(int b), N; @ } ~ }",
    "void f(void) { typedef int a; int N; ~ }",
];

#[test]
fn a_name_is_a_type_exactly_in_its_scope() {
    for place in PLACES {
        let text = |when_type, when_value| {
            format!("typedef int N; {}", place.replace('@', when_type).replace('~', when_value))
        };
        let (declaration, assignment) = ("N x;", "N = 1;");
        let right = text(declaration, assignment);
        let unit = parse(Path::new("test.c"), &right).unwrap_or_else(|error| panic!("{error}"));
        assert!(C::unit().tree(&right).is_ok(), "{right}");
        let recovered = C::unit().recover(&right);
        assert!(recovered.errors.is_empty() && recovered.value == Some(unit), "{right}");
        for wrong in [text(declaration, declaration), text(assignment, assignment)].iter().filter(|&it| *it != right) {
            assert!(C::unit().parse(wrong).is_err() && C::unit().tree(wrong).is_err(), "{wrong}");
        }
    }
}

#[test]
fn the_rest_of_the_language() {
    let valid = [
        "# 1 \"a.c\"\n#pragma once\n_Static_assert(1, \"a\" u8\"b\"); _Noreturn void f(int a[static 1], int b[*], ...);",
        "_Alignas(8) _Thread_local static _Atomic(int) a; int *_Atomic b, c<:2:> = <% [0] = 0x1p-2f, 'a', %>;",
        "struct s { int a : 1, : 0; union { long b; }; } v = { .a = _Generic(1, int *: 2, default: 3ull) };",
        "int f(void) { switch (1) case 1: default: do ; while (0); return sizeof (int){ 1 } + (int) -1 ? 1, 2 : 3; }",
    ];
    for text in valid {
        parse(Path::new("test.c"), text).unwrap_or_else(|error| panic!("{error}"));
    }
    for text in
        ["int a = 0xe+1;", "int a = 08;", "a;", "int a = '';", "#include <a.h>\n", "void f(void) { a + b = c; }"]
    {
        assert!(C::unit().parse(text).is_err(), "{text}");
    }
}

#[test]
fn recovery_still_knows_the_types() {
    let recovered = C::unit().recover("typedef int N; void f(int N) { N = (1; N = 2; N = 3; } N a b; N c;");
    assert_eq!((recovered.errors.len(), recovered.value.map(|unit| unit.items.len())), (2, Some(4)));
}

#[test]
fn scopes_equal_a_stack_of_copied_sets() {
    let names: Vec<String> = (0..300).map(|number| format!("n{number}")).collect();
    let (mut scopes, mut set, mut outer) = (Scopes::default(), BTreeSet::new(), Vec::new());
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let name = &names[rng.usize(..names.len())];
        match rng.u8(..10) {
            0 => {
                scopes.enter();
                outer.push(set.clone());
            }
            1 => {
                scopes.leave();
                set = outer.pop().unwrap_or(set);
            }
            2..5 => {
                scopes.declare_constant(name);
                set.remove(name);
            }
            _ => {
                scopes.start_typedef();
                scopes.start_declarator(name);
                scopes.end_declarator();
                scopes.end_declaration();
                set.insert(name);
            }
        }
        assert!(names.iter().step_by(7).all(|name| scopes.is_type(name) == set.contains(name)));
    }
}
