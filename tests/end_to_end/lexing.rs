//! Generated lexers cut random text as the naive one does: in `parse`, `recover`, `tree` and `trace`, and with soft
//! tokens and modes under every algorithm and back-end.

use fastrand::Rng;
use lr_runtime::Error;
use lr_runtime::tree::NodeKind;

use crate::earley::Recogniser;
use crate::naive_lexer::{Lexeme, SKIP, Verdict, verdict};
use crate::support::expected_names;

/// Asserts that all the methods of one parser give this verdict.
type Check = fn(&str, &Verdict);

fn rejection(error: &Error) -> (usize, Vec<&'static str>) {
    (error.span().start, expected_names(error))
}

/// The grammar starts at `S`, and writes each terminal as `T<…>`.
macro_rules! checks {
    ([$($algorithm:ident $backend:ident),+] $rules:tt) => { [$(checks!($algorithm $backend $rules)),+] };
    ($algorithm:ident $backend:ident { $($rules:tt)* }) => {{
        lr_macro::grammar! {
            #![algorithm($algorithm)]
            #![backend($backend, always)]
            parser Parser(log: &mut Vec<std::ops::Range<usize>>);
            $($rules)*
            rule T<X> { X => log.push(span!().range()) }
        }
        (|text, deserved| {
            let case = format!("{text:?} under {}, {}", stringify!($algorithm), stringify!($backend));
            let ranges = deserved.clone().map(|tokens| tokens.into_iter().map(|token| token.1).collect::<Vec<_>>());
            let (mut parsed, mut recovered) = (Vec::new(), Vec::new());
            let outcome = Parser::s(&mut parsed).parse(text);
            assert_eq!(outcome.as_ref().map(|()| parsed).map_err(rejection), ranges, "{case}");
            let errors = Parser::s(&mut recovered).repair(false).recover(text).errors;
            assert_eq!(errors.first().map(rejection).map_or(Ok(recovered), Err), ranges, "{case}");
            assert_eq!(Parser::s(&mut Vec::new()).trace(text).error(), outcome.as_ref().err(), "{case}");
            let tokens = Parser::s(&mut Vec::new()).tree(text).map(|tree| {
                let tokens = tree.leaves().filter(|leaf| leaf.kind() != NodeKind::Skipped);
                tokens.map(|leaf| (leaf.name(), leaf.span().range())).collect()
            });
            assert_eq!(&tokens.map_err(|error| rejection(&error)), deserved, "{case}");
        }) as Check
    }};
}

fn compare(lexemes: &[Lexeme], recogniser: &Recogniser, checks: &[Check], texts: impl Iterator<Item = String>) {
    let (mut accepted, mut all) = (0, 0);
    for text in texts {
        let deserved = verdict(lexemes, recogniser, &text);
        checks.iter().for_each(|check| check(&text, &deserved));
        (accepted, all) = (accepted + usize::from(deserved.is_ok()), all + 1);
    }
    assert!((all / 10..all * 9 / 10).contains(&accepted), "a lopsided sample: {accepted} of {all} accepted");
}

/// Some of the pieces. A few are repeated for so long that the lexer remembers a match that fails there.
fn jumble(pieces: &[&str], most: usize, random: &mut Rng) -> String {
    let count = random.usize(1..=most);
    let piece = |_| pieces[random.usize(..pieces.len())].repeat(if random.usize(..8) == 0 { 35 } else { 1 });
    (0..count).map(piece).collect()
}

#[test]
fn plain_tokens_match_as_in_the_regex_crate() {
    let checks = checks!([ielr direct, ielr table] {
        skip r"\s+";
        skip r"(?s)/\*.*?\*/";
        token Number = r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?";
        token Kelvin = "(?i)k{2,3}";
        token Name = r"\p{XID_Start}\p{XID_Continue}*";
        token Quoted = r#""([^"\\]|\\.)*""#;
        token Lazy = "<.+?>>?";
        token Far = "[<.*]+!";
        rule S { T<(Number | Kelvin | Name | Quoted | Lazy | Far | "e" | "<" | "." | "..." | "/" | "*" | "-" | "→")>* }
    });
    let mut lexemes = vec![
        Lexeme::pattern(SKIP, "", r"\s+"),
        Lexeme::pattern(SKIP, "", r"(?s)/\*.*?\*/"),
        Lexeme::pattern('a', "Number", r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?"),
        Lexeme::pattern('a', "Kelvin", "(?i)k{2,3}"),
        Lexeme::pattern('a', "Name", r"\p{XID_Start}\p{XID_Continue}*"),
        Lexeme::pattern('a', "Quoted", r#""([^"\\]|\\.)*""#),
        Lexeme::pattern('a', "Lazy", "<.+?>>?"),
        Lexeme::pattern('a', "Far", "[<.*]+!"),
    ];
    lexemes.extend(["e", "<", ".", "...", "/", "*", "-", "→"].map(|spelling| Lexeme::literal('a', spelling)));
    let pieces: Vec<_> = "1|e|k|\u{212a}|é|変|→|.|-|<|>|!|/|*|/*|*/|\"|\\\"|\"a\"| |\n|\u{3000}".split('|').collect();
    let mut random = Rng::with_seed(1975);
    compare(&lexemes, &Recogniser::new(&["S:|Sa"]), &checks, (0..1_000).map(|_| jumble(&pieces, 10, &mut random)));
}

#[test]
fn a_match_that_fails_beyond_a_skip_goes_back_to_its_end() {
    let checks = checks!([ielr direct, ielr table] {
        skip " +";
        skip r" +[a/]*-->";
        skip r"\n[a ]*!";
        skip r"\n";
        token Name = "a+";
        token Arrow = r"\na>";
        token Far = r"\na>[a/]*!";
        rule S { T<(Name | Arrow | Far | "-" | "/" | ">")>* }
    });
    let mut lexemes = vec![
        Lexeme::pattern(SKIP, "", " +"),
        Lexeme::pattern(SKIP, "", r" +[a/]*-->"),
        Lexeme::pattern(SKIP, "", r"\n[a ]*!"),
        Lexeme::pattern(SKIP, "", r"\n"),
        Lexeme::pattern('a', "Name", "a+"),
        Lexeme::pattern('a', "Arrow", r"\na>"),
        Lexeme::pattern('a', "Far", r"\na>[a/]*!"),
    ];
    lexemes.extend(["-", "/", ">"].map(|spelling| Lexeme::literal('a', spelling)));
    let (pieces, mut random) = ([" ", "\n", "a", "\na>", "/", "-", "-->", "!"], Rng::with_seed(1998));
    compare(&lexemes, &Recogniser::new(&["S:|Sa"]), &checks, (0..500).map(|_| jumble(&pieces, 10, &mut random)));
}

/// Mostly follows the grammar, though nothing keeps its tokens from running together.
fn sentence(lexemes: &[Lexeme], recogniser: &Recogniser, random: &mut Rng) -> String {
    let (mut prefix, mut text) = (recogniser.empty_prefix(), String::new());
    while random.usize(..if prefix.is_sentence() { 6 } else { 60 }) > 0 {
        let code = random.choice(prefix.continuations()).unwrap();
        prefix.push(code);
        text += &match code {
            _ if random.usize(..40) == 0 => {
                jumble(&["get", ">", "/", "<", "!", "\"", "'", "$", "~", "/*", "@"], 2, random)
            }
            'n' => jumble(&["a", "get", "é", "end"], 2, random),
            'r' => format!("/{}/", jumble(&["a", " ", ">>", "<", "\""], 3, random)),
            't' => format!("<{}!", jumble(&["a", " ", "<", "/"], 3, random)),
            'c' | 'w' => jumble(&["a", " ", "}", "end", "/*", "~", "get"], 3, random),
            _ => lexemes.iter().find(|lexeme| lexeme.code == code).and_then(Lexeme::spelling).unwrap().to_owned(),
        };
        text += ["", "", " ", " ", "/* \" */"][random.usize(..5)];
    }
    text
}

#[test]
fn soft_tokens_and_modes_follow_the_exact_expected_set() {
    let checks = checks!([slr direct, lalr table, ielr direct, ielr table, lr1 direct] {
        skip " +";
        skip r"(?s)/\*.*?\*/";
        token Name = "[a-zé]+";
        token Regex = "/[^/*]+/";
        token Tag = "<[a-z </]*!";
        soft "get" ">>" Regex Tag;
        mode Text { token Chars = r#"[^"$~]+"#; skip "~+"; }
        mode Raw { token Words = "[^']+"; }

        rule S { I, S T<";"> I }
        rule I { E, T<"get"> T<Name>, T<":"> Y }
        rule Y { T<Name>, T<Name> T<"<"> Y T<">"> }
        rule E { P, E (T<"/"> | T<">>"> | T<"<">) P }
        rule P { T<Name>, T<Regex>, T<Tag>, T<"\""> C T<"\"">, T<"'"> T<Words> T<"'"> }
        rule C { (), C T<Chars>, C T<"$">, C T<"end">, C T<"${"> E T<"}"> }
    });
    let mut lexemes = vec![
        Lexeme::pattern(SKIP, "", " +"),
        Lexeme::pattern(SKIP, "", r"(?s)/\*.*?\*/"),
        Lexeme::pattern('n', "Name", "[a-zé]+"),
        Lexeme::pattern('r', "Regex", "/[^/*]+/").soft(),
        Lexeme::pattern('t', "Tag", "<[a-z </]*!").soft(),
        Lexeme::pattern('c', "Chars", r#"[^"$~]+"#).in_mode(0),
        Lexeme::pattern(SKIP, "", "~+").in_mode(0),
        Lexeme::pattern('w', "Words", "[^']+").in_mode(1),
        Lexeme::literal('g', "get").soft(),
        Lexeme::literal('»', ">>").soft(),
        // These can only come inside a mode, and so they take no text outside it.
        Lexeme::literal('e', "end").soft(),
        Lexeme::literal('{', "${").soft(),
    ];
    let signs = [";", ":", "<", ">", "/", "\"", "'", "$", "}"];
    lexemes.extend(signs.map(|sign| Lexeme::literal(sign.parse().unwrap(), sign)));
    let rules = ["S:I|S;I", "I:E|gn|:Y", "Y:n|n<Y>", "E:P|E/P|E»P|E<P", "P:n|r|t|\"C\"|'w'", "C:|Cc|C$|Ce|C{E}"];
    let (recogniser, mut random) = (Recogniser::new(&rules), Rng::with_seed(2007));
    compare(&lexemes, &recogniser, &checks, (0..500).map(|_| sentence(&lexemes, &recogniser, &mut random)));
}
