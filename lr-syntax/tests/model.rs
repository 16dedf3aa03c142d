//! What grammars mean: types, default values, helper rules, and what is left after an error.

mod support;

use lr_core::{Algorithm, Symbol};
use lr_syntax::model::{Backend, Model, Recipe, TokenValue, ValueType};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use support::{model, tokens};

const PRELUDE: &str = r#"parser P; start S; token N = "n"; token I: i64 = "i"; rule Quiet { "q" }"#;

fn show(ty: &ValueType) -> String {
    match ty {
        ValueType::Unit => "()".into(),
        ValueType::Spelling => "Spelling".into(),
        ValueType::Text => "Text".into(),
        ValueType::Written(written) => written.to_token_stream().to_string(),
        ValueType::Option(inner) => format!("Option<{}>", show(inner)),
        ValueType::List(inner) => format!("Vec<{}>", show(inner)),
        ValueType::Tuple(parts) => format!("({})", parts.iter().map(show).collect::<Vec<_>>().join(", ")),
        other => other.spelling(),
    }
}

fn helper_productions(model: &Model) -> Vec<String> {
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) => model.terminals[id.index()].name.as_str(),
        Symbol::Rule(id) => model.rules[id.index()].name.as_str(),
    };
    let helpers = model.productions.iter().filter(|production| model.rules[production.rule.index()].is_helper);
    helpers
        .map(|production| {
            let symbols: Vec<_> = production.symbols.iter().map(name).collect();
            format!("{} = [{}] {:?}", name(&Symbol::Rule(production.rule)), symbols.join("; "), production.recipe)
        })
        .collect()
}

#[test]
fn symbols_have_their_types() {
    let cases = [
        (r#""a""#, "Spelling"),
        ("Quiet", "()"),
        ("()", "()"),
        ("I?", "Option<i64>"),
        ("N*%I", "Vec<Text>"),
        (r#"N+%%","?"#, "Option<Vec<Text>>"),
        (r#"("a" | "b")"#, "Spelling"),
        (r#"("a" | N)"#, "Text"),
        (r#"("a" "b")"#, "()"),
        (r#"("a" I Quiet N)"#, "(i64, Text)"),
        (r#"(a:"a" I b:N)+"#, "Vec<(Spelling, Text)>"),
        (r#"("a" I | "b" N n:I)"#, "i64"),
        (r#"(I "a"+ | "b" ("c" | Quiet) I)"#, "i64"),
    ];
    for (symbol, expected) in cases {
        let model = model(tokens(&format!("{PRELUDE} rule S {{ v:{symbol}=> () }}")));
        assert_eq!(show(&model.actions[0].bindings[0].ty), expected, "{symbol}");
    }
}

#[test]
fn alternatives_have_default_values() {
    let cases: [(&str, &[usize]); 9] = [
        (r#""a""#, &[0]),
        ("Quiet", &[0]),
        ("()", &[]),
        (r#""a" Quiet"#, &[]),
        (r#""(" N ","? ")""#, &[1]),
        (r#"N ("a" | Quiet)* I"#, &[0, 2]),
        (r#"N ("a" I)?"#, &[0, 1]),
        (r#"N a:"a" mut b:I"#, &[1, 2]),
        ("_:N I", &[1]),
    ];
    for (symbols, picks) in cases {
        let typed = model(tokens(&format!("{PRELUDE} rule S -> T {{ {symbols} }}")));
        assert_eq!(typed.productions[1].recipe, Recipe::Pick(picks.to_vec()), "{symbols}");
        let untyped = model(tokens(&format!("{PRELUDE} rule S {{ {symbols} }}")));
        assert_eq!(untyped.productions[1].recipe, Recipe::Pick(Vec::new()), "{symbols}");
    }
}

#[test]
fn helpers_are_shared_by_structure() {
    let rule = r#"rule S { "1" v:N* %% I => (), "2" (N)+ % I, "3" v:(a:N I)+ w:(I b:N) => (), "4" (N | I I)? }"#;
    let model = model(tokens(&format!("{PRELUDE} {rule}")));
    let expected = [
        "N+ % I = [N] NewList",
        "N+ % I = [N+ % I; I; N] Append",
        "I? = [I] Some",
        "I? = [] None",
        "N+ %% I = [N+ % I; I?] Pick([0])",
        "N* %% I = [N+ %% I] Pick([0])",
        "N* %% I = [] EmptyList",
        "(N I) = [N; I] Pick([0])",
        "(N I)+ = [(N I)] NewList",
        "(N I)+ = [(N I)+; (N I)] Append",
        "(I N) = [I; N] Pick([1])",
        "(N | I I) = [N] Pick([])",
        "(N | I I) = [I; I] Pick([])",
        "(N | I I)? = [(N | I I)] Some",
        "(N | I I)? = [] None",
    ];
    assert_eq!(helper_productions(&model), expected);
    assert_eq!(show(&model.rules.last().unwrap().ty), "Option<()>");
}

#[test]
fn a_group_keeps_its_value_if_any_place_uses_it() {
    let model = model(tokens(&format!(r#"{PRELUDE} rule S {{ (N ",")+ "a", v:(n:N ",")+ "b" => () }}"#)));
    let types: Vec<_> = model.rules.iter().filter(|rule| rule.is_helper).map(|rule| show(&rule.ty)).collect();
    assert_eq!(types, ["Text", "Vec<Text>"]);
}

#[test]
fn tokens_have_their_values() {
    let model = model(tokens(
        r#"parser P; left "never"; skip " " with spaces::<A, B>;
        #[label("an a")] token A = "a"; token B: &'src str = "b"; token C: &str = "c"; token D: () = "d";
        token E: Map<K, V>= "e"; token F = "f" with more => trim(text!()); rule S { "g" }"#,
    ));
    let found: Vec<_> =
        model.terminals[1..].iter().map(|terminal| format!("{} {:?}", show(&terminal.ty), terminal.value)).collect();
    let expected = [
        "Text Text",
        "Text Text",
        "Text Text",
        "() Unit",
        "Map < K , V > FromStr",
        "Text Action(ActionId(0))",
        "Spelling Spelling",
    ];
    assert_eq!(found, expected);
    assert_eq!(model.terminals[1].label.as_deref(), Some("an a"));
    let lexemes: Vec<_> =
        model.lexemes.iter().map(|it| (it.terminal.map_or(0, |id| id.index()), it.scanner.is_some())).collect();
    assert_eq!(lexemes, [(7, false), (0, true), (1, false), (2, false), (3, false), (4, false), (5, false), (6, true)]);
}

#[test]
fn the_header_is_kept() {
    let model = model(tokens(
        r#"#![algorithm(lr1)] #![backend(table)] /** Doc. */
        pub(crate) parser P<'e, F: Fn(u8) -> u8>(env: &'e mut Map<A, B>, r#fn: F,) where F: Copy;
        type Error = String; start Type, Self, HTTPRequest2Go; start r#Loop;
        #[allow(a)] rule Type { #[allow(b)] "a" => () } rule Self { "b" } rule HTTPRequest2Go { "c" } rule Loop { "d" }"#,
    ));
    assert_eq!((model.options.algorithm, model.options.backend), (Algorithm::Lr1, Some(Backend::Table)));
    let header = &model.header;
    assert_eq!((header.attributes.len(), header.generics.parameters.len(), header.parameters.len()), (1, 2, 2));
    assert!(header.generics.bounds.len() == 3 && header.error_type.is_some());
    let functions: Vec<_> = model.entries.iter().map(|entry| entry.function.to_string()).collect();
    assert_eq!(functions, ["r#type", "self_", "http_request2_go", "r#loop"]);
    assert_eq!(model.actions[0].attributes.len(), 2);
}

#[test]
fn fragments_of_macro_rules_are_seen_through() {
    let wrap = |stream: TokenStream| Group::new(Delimiter::None, stream);
    let [hidden, name, ty, text, pattern, literal, sum, block, meta, doc, binder, lifetime] = [
        "",
        "A",
        "Map<K, V>",
        "&'src str",
        "\"x\"",
        "\"y\"",
        "a | b",
        "{ 1 }",
        "label(\"an x\")",
        "doc = \"Doc.\"",
        "mut a",
        "'e",
    ]
    .map(|source| wrap(tokens(source)));
    let twice = wrap(literal.to_token_stream());
    let model = model(quote! {
        #[#doc] #hidden parser P<#lifetime>(env: &#lifetime #ty);
        start #name;
        left #literal;
        #[#meta] token X: #text = #pattern;
        rule #name -> #ty { #binder:X #twice => #sum, #literal #name => #block X X => span!() }
    });
    assert_eq!((model.terminals[1].value, model.terminals[1].label.as_deref()), (TokenValue::Text, Some("an x")));
    assert_eq!(model.actions.len(), 3);
    assert_eq!(model.actions[0].body.clone().into_iter().count(), 1, "the group keeps its precedence");
    let public = wrap(quote!(pub(crate)));
    let model = support::model(quote!(#public parser P; rule A { "a" }));
    assert_eq!(model.header.visibility.to_string(), "pub (crate)");
}

#[test]
fn an_error_leaves_what_stubs_need() {
    let source =
        r#"parser P; rule A -> u8 { x:Nope => x, x:Nope* "a" => 1, Nope "b" => 2, "c" @ => 3, "d" => span!(y) }"#;
    let model = lr_syntax::compile(tokens(source)).model.unwrap();
    assert_eq!(model.entries[0].function, "a");
    assert_eq!(show(&model.rules[0].ty), "u8");
    assert_eq!(model.actions.iter().map(|action| action.body.to_string()).collect::<Vec<_>>(), ["2"]);
}

#[test]
fn a_layout_declares_silent_tokens_and_a_last_lexeme() {
    let model = model(tokens(
        r#"parser P; layout { newline N; #[label("a step in")] indent I; dedent D; brackets "(" ")", Open ")"; }
        token Open = "<"; rule S -> &'src str { "(" N I Open D ")" }"#,
    ));
    let layout = model.layout.as_ref().unwrap();
    let terminal = |id: lr_core::TerminalId| &model.terminals[id.index()];
    let labels = [layout.newline, layout.indent, layout.dedent].map(|id| terminal(id).label.as_deref().unwrap());
    assert_eq!(labels, ["end of line", "a step in", "end of block"]);
    let pairs = layout.brackets.iter().map(|&(open, close)| [terminal(open).name.as_str(), &terminal(close).name]);
    assert_eq!(Vec::from_iter(pairs), [["(", ")"], ["Open", ")"]]);
    let last = model.pattern_roles().pop().unwrap();
    assert_eq!((last.terminal, last.is_literal, last.is_soft), (Some(layout.newline), true, false));
    assert_eq!(model.productions[0].recipe, Recipe::Pick(vec![3]));
}
