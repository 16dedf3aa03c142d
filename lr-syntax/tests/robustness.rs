//! Any tokens at all get an answer, on a small stack.

use lr_syntax::Compilation;

fn compile(source: &str) -> Compilation {
    lr_syntax::compile(source.parse().unwrap())
}

fn nestings(depth: usize) -> Vec<String> {
    let nest = |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
    vec![
        format!("rule A {{ {} }}", nest("(\"a\" ", "\"b\"", ")")),
        format!("rule A {{ {} }}", nest("", "\"b\"", "?")),
        format!("rule A {{ {} }}", nest("", "\"b\"", "*")),
        format!("flag F = true; rule A {{ \"a\", \"b\" {} }}", nest("", "A", "[+F]?")),
        format!("flag F = true; rule A {{ #[when({})] \"a\" }}", nest("not(", "F", ")")),
        format!("rule A {{ {} }}", nest("\"a\"+ % ", "\"b\"", "")),
        format!("rule A {{ {} }} rule T<X> {{ \"t\" X }}", nest("T<", "\"b\"", ">")),
        format!("rule A {{ {}:\"a\" => () }}", nest("(", "a", ",)")),
        format!("rule A -> {} {{ \"a\" => value() }}", nest("Vec<", "u8", ">")),
        format!("rule A -> {} {{ \"a\" => value() }}", nest("Map<K, ", "u8", ">")),
        format!("rule A -> {} {{ \"a\" => value() }}", nest("&", "u8", "")),
        format!("rule A -> {} {{ \"a\" => value() }}", nest("[", "u8", "]")),
        format!("rule A -> {} {{ \"a\" => value() }}", nest("fn() -> ", "u8", "")),
        format!("rule A -> [u8; {}] {{ \"a\" }}", nest("-", "1", "")),
        format!("rule A {{ \"a\" => {} }}", nest("((((", "1", "))))")),
    ]
}

#[test]
fn deep_nesting_is_refused_with_one_error() {
    for depth in [70, 20_000] {
        for rule in nestings(depth) {
            let compilation = compile(&format!("parser P; {rule}"));
            let messages: Vec<_> = compilation.diagnostics.iter().map(|diagnostic| &diagnostic.message).collect();
            assert!(matches!(messages[..], [only] if only.contains("levels deep")), "{rule:.40}: {messages:?}");
            assert!(compilation.model.is_some());
        }
    }
}

#[test]
fn a_long_chain_in_a_type_is_refused_with_one_error() {
    for link in ["()", "[0]", " as T<A, B>", " << 1 >> 1"] {
        let errors = |links| {
            compile(&format!("parser P; rule A -> [u8; f{}] {{ \"a\" => g() }}", link.repeat(links))).diagnostics
        };
        assert!(errors(200).is_empty(), "{link}");
        assert!(matches!(&errors(30_000)[..], [only] if only.message.contains("2000 tokens long")), "{link}");
    }
}

#[test]
fn a_type_that_doubles_with_each_instance_is_refused_with_one_error() {
    for ty in ["(X, X)", "Pair<X, X>"] {
        let errors = |depth| {
            let instance = format!("{}N{}", "Twice<".repeat(depth), ">".repeat(depth));
            let rules = format!("rule A {{ x:{instance} => f(x) }} rule Twice<X> -> {ty} {{ a:X b:X => g(a, b) }}");
            compile(&format!("parser P; token N = \"n\"; {rules}")).diagnostics
        };
        assert!(errors(8).is_empty(), "{ty}");
        let refusal = errors(60);
        assert!(matches!(&refusal[..], [only] if only.message.contains("more than 1000 types")), "{refusal:?}");
    }
}

#[test]
fn nesting_within_the_limit_is_read() {
    for rule in nestings(30) {
        let diagnostics = compile(&format!("parser P; {rule}")).diagnostics;
        // Stacked `?` is ambiguous, and stacked `*` is a cycle.
        assert!(
            diagnostics.iter().all(|diagnostic| !diagnostic.message.contains("deep")),
            "{rule:.40}: {diagnostics:?}"
        );
    }
}
