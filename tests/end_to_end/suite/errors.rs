//! Syntax errors: their kinds, spans, expected sets and wording.

use lr_runtime::Error;
use lr_runtime::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};

use crate::support::{END, assert_error};

grammar! {
    parser Lang;
    skip r"\s+";
    skip "#.*";
    #[label("a number")]
    token Int: u32 = "[0-9]+";
    token Name = r"\p{Alphabetic}+";
    rule Statement { "let" Name "=" Sum ";", "if" Sum "then" Statement, Sum }
    rule Sum { Sum "+" Atom, Atom }
    rule Atom { Int, Name, Name "(" Sum* % "," ")", "[" Sum "]" }
}

#[test]
fn a_token_after_a_whole_sentence_is_an_error() {
    assert_error(Lang::statement().parse("let a = 1; let"), UnexpectedToken, 11..14, &[END]);
    assert_error(Lang::statement().parse("1 2"), UnexpectedToken, 2..3, &["+", END]);
}

#[test]
fn the_end_of_input_is_just_after_the_last_token() {
    assert_error(Lang::statement().parse("1 +  # more\n\n"), UnexpectedEnd, 3..3, &["Int", "Name", "["]);
    for blank in ["", " \n # nothing"] {
        assert_error(Lang::statement().parse(blank), UnexpectedEnd, 0..0, &["let", "if", "Int", "Name", "["]);
    }
}

#[test]
fn a_shared_rule_expects_only_what_its_context_allows() {
    for (text, expected) in [
        ("let a = b", &["(", "+", ";"][..]),
        ("if b", &["(", "+", "then"]),
        ("f(b", &["(", "+", ",", ")"]),
        ("[b", &["(", "+", "]"]),
        ("f([1]", &["+", ",", ")"]),
        ("f(", &["Int", "Name", "[", ")"]),
    ] {
        assert_error(Lang::statement().parse(text), UnexpectedEnd, text.len()..text.len(), expected);
    }
}

#[test]
fn reductions_on_a_token_from_another_context_lose_nothing() {
    assert_error(Lang::statement().parse("[a + b)"), UnexpectedToken, 6..7, &["(", "+", "]"]);
    assert_error(Lang::statement().parse("if a then b]"), UnexpectedToken, 11..12, &["(", "+", END]);
}

#[test]
fn an_invalid_character_has_an_exact_expected_set_too() {
    assert_error(Lang::statement().parse("[é €]"), InvalidToken, 4..7, &["(", "+", "]"]);
}

#[test]
fn the_first_error_is_the_one_reported() {
    assert_error(Lang::statement().parse("let = €"), UnexpectedToken, 4..5, &["Name"]);
    assert_error(Lang::statement().parse("let 99999999999"), UnexpectedToken, 4..15, &["Name"]);
}

#[test]
fn terminals_are_displayed_by_label_spelling_or_name() {
    let error = Lang::statement().parse("1 + ;").unwrap_err();
    let mut terminals: Vec<_> = error.expected().map(|terminal| (terminal.name(), terminal.to_string())).collect();
    terminals.sort();
    assert_eq!(terminals, [("Int", "a number".into()), ("Name", "Name".into()), ("[", "`[`".into())]);
}

#[test]
fn an_error_renders_under_its_source_line() {
    let text = "if größe\r\nthen\tf(1 22)\r\n";
    let rendered = Lang::statement().parse(text).unwrap_err().render(text).path("input.txt").to_string();
    let lines = [
        "error: expected one of `+`, `,`, or `)`, found a number",
        " --> input.txt:2:10",
        "  |",
        "2 | then    f(1 22)",
        "  |             ^^",
    ];
    assert_eq!(rendered, lines.join("\n"));
}

#[test]
fn an_error_outlives_its_input_and_crosses_threads() {
    let error: Error = Lang::statement().parse(&String::from("let")).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    let message = std::thread::spawn(move || boxed.to_string()).join().unwrap();
    assert_eq!(message, "expected Name, found end of input");
}

#[test]
fn any_text_gets_a_value_or_an_error_on_character_boundaries() {
    let pieces =
        ["let", "if", "then", "é", "1", "99999999999", "=", "+", "(", ")", "[", ",", " ", "\n", "#", "€", "\0"];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..2000 {
        let text: String = (0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Err(error) = Lang::statement().parse(&text) {
            assert!(text.get(error.span().range()).is_some(), "{text:?}: {error:?}");
            assert_ne!(error.expected().len(), 0, "{text:?}: {error:?}");
            assert!(error.render(&text).to_string().starts_with("error: "));
        }
    }
}

#[test]
fn more_terminals_and_states_than_a_byte_can_number() {
    macro_rules! keywords {
        ($($word:literal)*) => {
            grammar! {
                parser Wide;
                skip " ";
                rule Start -> Vec<&'static str> { Word+ "." }
                rule Word -> &'static str { $($word,)* }
            }
            const WORDS: &[&str] = &[$($word),*];
        };
    }
    keywords! {
        "aa" "ab" "ac" "ad" "ae" "af" "ag" "ah" "ai" "aj" "ak" "al" "am" "an" "ao" "ap" "aq" "ar" "as" "at"
        "ba" "bb" "bc" "bd" "be" "bf" "bg" "bh" "bi" "bj" "bk" "bl" "bm" "bn" "bo" "bp" "bq" "br" "bs" "bt"
        "ca" "cb" "cc" "cd" "ce" "cf" "cg" "ch" "ci" "cj" "ck" "cl" "cm" "cn" "co" "cp" "cq" "cr" "cs" "ct"
        "da" "db" "dc" "dd" "de" "df" "dg" "dh" "di" "dj" "dk" "dl" "dm" "dn" "do" "dp" "dq" "dr" "ds" "dt"
        "ea" "eb" "ec" "ed" "ee" "ef" "eg" "eh" "ei" "ej" "ek" "el" "em" "en" "eo" "ep" "eq" "er" "es" "et"
        "fa" "fb" "fc" "fd" "fe" "ff" "fg" "fh" "fi" "fj" "fk" "fl" "fm" "fn" "fo" "fp" "fq" "fr" "fs" "ft"
        "ga" "gb" "gc" "gd" "ge" "gf" "gg" "gh" "gi" "gj" "gk" "gl" "gm" "gn" "go" "gp" "gq" "gr" "gs" "gt"
        "ha" "hb" "hc" "hd" "he" "hf" "hg" "hh" "hi" "hj" "hk" "hl" "hm" "hn" "ho" "hp" "hq" "hr" "hs" "ht"
        "ia" "ib" "ic" "id" "ie" "if" "ig" "ih" "ii" "ij" "ik" "il" "im" "in" "io" "ip" "iq" "ir" "is" "it"
        "ja" "jb" "jc" "jd" "je" "jf" "jg" "jh" "ji" "jj" "jk" "jl" "jm" "jn" "jo" "jp" "jq" "jr" "js" "jt"
        "ka" "kb" "kc" "kd" "ke" "kf" "kg" "kh" "ki" "kj" "kk" "kl" "km" "kn" "ko" "kp" "kq" "kr" "ks" "kt"
        "la" "lb" "lc" "ld" "le" "lf" "lg" "lh" "li" "lj" "lk" "ll" "lm" "ln" "lo" "lp" "lq" "lr" "ls" "lt"
        "ma" "mb" "mc" "md" "me" "mf" "mg" "mh" "mi" "mj" "mk" "ml" "mm" "mn" "mo" "mp" "mq" "mr" "ms" "mt"
    }
    assert_eq!(Wide::start().parse(&(WORDS.join(" ") + ".")).as_deref(), Ok(WORDS));
    assert_error(Wide::start().parse("."), UnexpectedToken, 0..1, WORDS);
    assert_error(Wide::start().parse("mt"), UnexpectedEnd, 2..2, &[WORDS, &["."]].concat());
}

grammar! {
    parser Quotes;
    skip "<!--[a-z ]*-->";
    #[label("a string")]
    token Str = r#""[a-z ]*""#;
    token Tag = "<![a-z]+>";
    rule Items { (Str | Tag)* }
}

#[test]
fn an_unfinished_token_is_named_once_it_can_be_no_other() {
    let message = |text| Quotes::items().parse(text).unwrap_err().to_string();
    assert_eq!(message("\"never closed"), "a string starts here but is unfinished or malformed");
    assert_eq!(message("<!doc"), "Tag starts here but is unfinished or malformed");
    assert_eq!(message("<!"), "what starts here is unfinished or malformed");
    assert_eq!(message("<!-- a"), "what starts here is unfinished or malformed");
}
