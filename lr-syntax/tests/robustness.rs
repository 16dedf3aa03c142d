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
fn nesting_within_the_limit_is_read() {
    for rule in nestings(30) {
        let diagnostics = compile(&format!("parser P; {rule}")).diagnostics;
        // Stacked `?` is ambiguous.
        assert!(
            diagnostics.iter().all(|diagnostic| diagnostic.message.contains("conflict")),
            "{rule:.40}: {diagnostics:?}"
        );
    }
}
