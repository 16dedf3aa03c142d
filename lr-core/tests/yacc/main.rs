//! The reader of yacc and Bison files. Where Bison 3.8 takes a file, the figures for it are Bison's.

mod mistakes;
mod properties;
#[path = "../support/mod.rs"]
mod support;

use lr_core::yacc::{self, DroppedKind, YaccFile};
use lr_core::{Algorithm, Table, TerminalId};

const STATEMENTS: &str = include_str!("statements.y");

fn read(source: impl AsRef<[u8]>) -> YaccFile {
    yacc::read(source.as_ref()).unwrap_or_else(|error| panic!("{}:{}: {error}", error.line(), error.column()))
}

fn figures(source: &str) -> [usize; 3] {
    let file = read(source);
    support::figures(&Table::build(file.grammar(), file.algorithm()).unwrap())
}

fn productions(source: impl AsRef<[u8]>) -> String {
    let file = read(source);
    let grammar = file.grammar();
    let text = |production| {
        let symbols = grammar.symbols(production).iter().map(|&symbol| format!(" {}", grammar.symbol_name(symbol)));
        format!("{}:{}", grammar.rule_name(grammar.rule_of(production)), symbols.collect::<String>())
    };
    grammar.productions().map(text).collect::<Vec<_>>().join("; ")
}

fn dropped(source: &str, kind: DroppedKind) -> Vec<String> {
    read(source).dropped().iter().filter(|dropped| dropped.kind() == kind).map(ToString::to_string).collect()
}

#[test]
fn reads_a_file_with_most_of_the_syntax() {
    assert_eq!(
        productions(STATEMENTS),
        "program: block-body; block-body:; block-body: block-body statement; statement: NAME ARROW sum.expr ';'; \
         statement: IF sum.expr ':' statement; statement: IF sum.expr ':' statement ELSE statement; $@1:; \
         statement: '{' $@1 block-body '}'; statement: error '\\n'; sum.expr: sum.expr '+' sum.expr; \
         sum.expr: sum.expr '-' sum.expr; sum.expr: '-' sum.expr; sum.expr: NUMBER"
    );
    assert_eq!(figures(STATEMENTS), [27, 0, 0]);
}

#[test]
fn tells_where_things_are_and_what_they_are_called() {
    let file = read(STATEMENTS);
    let grammar = file.grammar();
    let terminal = |name| grammar.terminals().find(|&terminal| grammar.terminal_name(terminal) == name).unwrap();
    let names = |terminal| (file.terminal_identifier(terminal), file.terminal_literal(terminal));
    assert_eq!(names(terminal("NAME")), (Some("NAME"), Some("name")));
    assert_eq!(names(terminal("'\\n'")), (None, Some("\n")));
    assert_eq!(names(TerminalId::END), (Some("END"), Some("end of file")));
    assert_eq!(file.error_terminal(), Some(terminal("error")));
    assert_eq!(file.terminal_range(terminal("NUMBER")).unwrap().start, STATEMENTS.find("NUMBER").unwrap());
    let action = grammar.rules().find(|&rule| file.is_mid_rule_action(rule)).unwrap();
    assert_eq!(&STATEMENTS[file.rule_range(action)], "{ $$ = ++*depth; }");
    let texts: Vec<_> =
        grammar.productions().map(|production| &STATEMENTS[file.production_range(production)]).collect();
    assert_eq!(texts[1..4], ["%empty", "block-body statement", "NAME[target] \"->\" sum.expr ';'"]);
    assert_eq!((file.expected_shift_reduce(), file.expected_reduce_reduce()), (Some(0), None));
    assert_eq!(dropped(STATEMENTS, DroppedKind::Action).len(), 4);
}

#[test]
fn line_endings_and_encodings_change_nothing() {
    let expected = productions(STATEMENTS);
    assert_eq!(productions(STATEMENTS.replace('\n', "\r\n")), expected);
    assert_eq!(productions(STATEMENTS.replace('\n', "\r")), expected);
    assert_eq!(productions(format!("\u{feff}{STATEMENTS}")), expected);
    assert_eq!(productions([b"/* Jos\xE9 */ %{ char c = '\xE9'; %}", STATEMENTS.as_bytes()].concat()), expected);
    assert_eq!(productions("%%\n#line 7 \"a.y\"\ns: 'a'\n\x1A"), "s: 'a'");
}

#[test]
fn braces_count_only_in_plain_code() {
    let bodies = [
        r#""}" '}' '\'' "\\" '"'"#,
        "/* } ' */ // } \\\n } '\n",
        "\"a\\\n}\"",
        "/* *\\\n/",
        "<% } { %> a <<% b",
        r#"u8R"(")}")" LR"a()"})a" R"}" FOOR"(""#,
        "1'0 + 0xF'F; u8'}'; L'{'",
    ];
    for body in bodies {
        assert_eq!(productions(format!("%%\ns: 'a' {{ {body} }} | 'b';")), "s: 'a'; s: 'b'", "{body}");
    }
}

#[test]
fn a_line_splice_may_stand_anywhere_in_code() {
    let bodies = [
        "/* } ' */",
        "/*/ } */",
        "// } '\n",
        "<% } { %> a <<% b",
        r#""}\"" '\'' '}'"#,
        "1'0 + 0xF'F; u8'}'",
        r#"FOOR"(""#,
    ];
    let raw_prefixes = (0..=3).map(|place| (r#"u8R"(")}")""#, place));
    let places = bodies.iter().flat_map(|&body| (0..=body.len()).map(move |place| (body, place)));
    for (body, place) in places.chain(raw_prefixes) {
        for splice in ["\\\n", "\\\r\n", "\\ \n\\\n"] {
            let code = [&body[..place], splice, &body[place..]].concat();
            assert_eq!(productions(format!("%%\ns: 'a' {{ {code} }} | 'b';")), "s: 'a'; s: 'b'", "{code}");
        }
    }
    assert_eq!(productions("%{ /\\\n* %} */ %}\n%%\ns: 'a';"), "s: 'a'");
}

#[test]
fn a_definition_may_be_repeated_with_the_same_value() {
    let source = "%define lr.type ielr\n%define lr.type \"ielr\"\n%%\ns: 'a';";
    assert_eq!(read(source).algorithm(), Algorithm::Ielr);
    assert_eq!(dropped(source, DroppedKind::Repeated), ["the repeated `%define lr.type`"]);
}

#[test]
fn takes_old_spellings() {
    let source = "%term A, B\n%binary C\n%< D\n%token_table\n%%\n%{ int x; %}\ns: A = { f(); } | s C s | s D s %= D";
    assert_eq!(productions(source), "s: A; s: s C s; s: s D s");
    assert_eq!(figures(source), [7, 0, 0]);
}

#[test]
fn an_action_is_a_rule_if_anything_follows_it() {
    let source = "%%\ns: %?{x} 'a' {a} {b} %prec 'a' | {x} %?{y};";
    assert_eq!(productions(source), "$@1:; $@2:; s: $@1 'a' $@2; $@3:; s: $@3");
}

#[test]
fn aliases_join_symbols_wherever_they_are_declared() {
    assert_eq!(figures("%left \"b\"\n%%\ns: s B s | ;\n%token B \"b\";"), [4, 0, 0]);
    assert_eq!(productions("%token A \"a\" B \"a\" A \"b\"\n%%\ns: \"a\" B \"b\""), "s: A B \"b\"");
    assert_eq!(productions("%left A \"b\"\n%%\ns: A \"b\""), "s: A \"b\"");
    assert_eq!(productions(r#"%% s: 'A' '\x41' '\101' '\u0041' "A" "\x41""#), r#"s: 'A' 'A' 'A' 'A' "A" "\x41""#);
    assert_eq!(productions("%%\ns: error YYerror YYUNDEF"), "s: error error YYUNDEF");
}

#[test]
fn a_production_may_have_no_precedence() {
    assert_eq!(figures("%left A\n%%\ns: s A s | 'b';"), [5, 0, 0]);
    assert_eq!(figures("%left A\n%%\ns: s A s %prec UNDECLARED | 'b';"), [5, 1, 0]);
    assert_eq!(figures("%left A\n%%\ns: s A s | 'b';\n%no-default-prec;"), [5, 1, 0]);
    assert_eq!(figures("%left A\n%no-default-prec\n%%\ns: s A s %prec A | 'b';"), [5, 0, 0]);
}

#[test]
fn honours_the_settings_of_the_tables() {
    let algorithm = |setting| read(format!("{setting}\n%%\ns: ;")).algorithm();
    assert_eq!(algorithm(""), Algorithm::Lalr);
    assert_eq!(algorithm("%define lr.type {ielr}"), Algorithm::Ielr);
    assert_eq!(algorithm("%define lr.type canonical-lr"), Algorithm::Lr1);
    let cut_off = "%left 'a'\n%%\ns: e 'a' | 'a' 'b' 'c'; e: %prec 'a';";
    assert_eq!(figures(cut_off), [4, 0, 0]);
    assert_eq!(figures(&format!("%define lr.keep-unreachable-state\n{cut_off}")), [7, 0, 0]);
}

#[test]
fn the_end_of_input_may_stand_in_a_rule() {
    let source = "%token END 0 \"eof\"\n%%\ns: 'a' END | 'b' \"eof\" | 'c' YYEOF;";
    assert_eq!(productions(source), "s: 'a' END; s: 'b' END; s: 'c' END");
    assert_eq!(figures(source), [8, 0, 0]);
    assert_eq!(dropped(source, DroppedKind::EndOfInput).len(), 1);
}

#[test]
fn leaves_out_useless_rules() {
    let source = "%nterm none\n%start s t\n%%\nlost: {a} s; s: 'a' | only loop | none; only: 'b'; loop: loop; t: s;";
    assert_eq!(productions(source), "s: 'a'; t: s");
    assert_eq!(read(source).grammar().starts().len(), 2);
    assert_eq!(
        dropped(source, DroppedKind::Useless),
        [
            "the rule `none`, which derives no sentence",
            "the rule `lost`, which no start rule leads to",
            "an alternative of `s`, which derives no sentence",
            "an alternative of `s`, which derives no sentence",
            "the rule `only`, which no start rule leads to",
            "the rule `loop`, which derives no sentence",
        ]
    );
}

#[test]
fn notes_what_only_glr_parsers_use() {
    let source = "%glr-parser\n%expect-rr 2\n%%\ns: 'a' %dprec 1 %merge <f> %expect-rr 1 | %?{ p } 'a';";
    assert_eq!(dropped(source, DroppedKind::Glr), ["`%glr-parser`", "`%dprec`", "`%merge`", "the predicate `%?{…}`"]);
    assert_eq!(dropped(source, DroppedKind::Expectation), ["`%expect-rr` on an alternative"]);
    assert_eq!(read(source).expected_reduce_reduce(), Some(2));
}
