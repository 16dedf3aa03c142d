//! Which pattern wins, case by case, and what is refused.

use lr_core::lexer::Encoding::{Bytes, Utf8};
use lr_core::lexer::Presence::{Conditional, Firm};
use lr_core::lexer::{Dfa, DfaBuilder, DfaError, DfaStateId, Encoding, Pattern, PatternId, StartId};

fn regex(source: &str) -> Pattern {
    Pattern::regex(source, Utf8).unwrap()
}

fn literal(text: &str) -> Pattern {
    Pattern::literal(text, Utf8, false).unwrap()
}

const ONLY_START: StartId = StartId::new(0);

/// A lexer with one start, in which every pattern is firm.
fn try_lexer(encoding: Encoding, patterns: impl IntoIterator<Item = Pattern>) -> Result<Dfa, DfaError> {
    let mut builder = DfaBuilder::new(encoding);
    let members: Vec<_> = patterns.into_iter().map(|pattern| (builder.pattern(pattern), Firm)).collect();
    builder.start(&members);
    builder.build()
}

fn lexer(patterns: impl IntoIterator<Item = Pattern>) -> Dfa {
    try_lexer(Utf8, patterns).unwrap()
}

fn first(dfa: &Dfa, input: impl AsRef<[u8]>) -> Option<(usize, usize)> {
    dfa.longest_match(ONLY_START, input.as_ref()).map(|(pattern, length)| (pattern.index(), length))
}

fn tokens<'a>(dfa: &Dfa, mut input: &'a str) -> Vec<(usize, &'a str)> {
    let mut tokens = Vec::new();
    while let Some((pattern, length)) = first(dfa, input) {
        tokens.push((pattern, &input[..length]));
        input = &input[length..];
    }
    assert_eq!(input, "", "no token matches");
    tokens
}

fn state_after(dfa: &Dfa, start: StartId, text: &str) -> DfaStateId {
    text.chars().fold(dfa.start(start), |state, character| dfa.next(state, dfa.class_of(character.into())))
}

fn hidden(dfa: &Dfa) -> Vec<(usize, usize, String)> {
    dfa.hidden().iter().map(|hidden| (hidden.pattern().index(), hidden.by().index(), hidden.example().into())).collect()
}

#[test]
fn goes_back_to_the_last_accepting_position() {
    let dfa = lexer([literal("p"), literal("q"), regex("[pq]+z")]);
    assert_eq!(tokens(&dfa, "pqp"), [(0, "p"), (1, "q"), (0, "p")]);
    assert_eq!(tokens(&dfa, "pqz"), [(2, "pqz")]);
}

#[test]
fn an_unfinished_exponent_is_given_back() {
    let dfa = lexer([regex("[0-9]+(e[0-9]+)?"), regex("[a-z]+")]);
    assert_eq!(tokens(&dfa, "7ev"), [(0, "7"), (1, "ev")]);
}

#[test]
fn a_dot_takes_a_whole_character() {
    let dfa = lexer([regex(".")]);
    assert_eq!(tokens(&dfa, "é€😀"), [(0, "é"), (0, "€"), (0, "😀")]);
    for invalid in [&b"\xC3"[..], b"\xA9", b"\xC0\x80", b"\xED\xA0\x80", b"\xFF\x80\x80\x80\x80\x80\x80\x80"] {
        assert_eq!(first(&dfa, invalid), None);
    }
}

#[test]
fn a_ten_megabyte_token_needs_no_stack() {
    let dfa = lexer([regex(r#""([^"\\]|\\.)*""#)]);
    let text = format!("\"{}\"", "x".repeat(10_000_000));
    assert_eq!(first(&dfa, &text), Some((0, text.len())));
}

#[test]
fn a_block_comment_ends_at_its_first_closer() {
    for comment in [r"(?s)/\*.*?\*/", r"/\*([^*]|\*+[^*/])*\*+/"] {
        let dfa = lexer([regex(comment)]);
        assert_eq!(tokens(&dfa, "/* a\n**//***/"), [(0, "/* a\n**/"), (0, "/***/")]);
        assert_eq!(first(&dfa, "/*/"), None);
    }
}

#[test]
fn laziness_stays_within_its_pattern() {
    assert_eq!(first(&lexer([regex("a|ab")]), "ab"), Some((0, 2)));
    assert_eq!(first(&lexer([regex("a|ab|c+?")]), "ab"), Some((0, 1)));
    assert_eq!(first(&lexer([regex("a+?"), regex("a+")]), "aaa"), Some((1, 3)));
    assert_eq!(first(&lexer([regex("(?U)a+")]), "aaa"), Some((0, 1)));
}

#[test]
fn ties_go_to_literals_then_to_the_earlier_pattern() {
    let dfa = lexer([regex("[a-f]+"), regex("[a-z]+"), literal("face"), regex(" ")]);
    assert_eq!(tokens(&dfa, "face fade faces"), [(2, "face"), (3, " "), (0, "fade"), (3, " "), (1, "faces")]);
}

#[test]
fn literals_ignore_only_ascii_case() {
    let dfa = lexer([Pattern::literal("ké.", Utf8, true).unwrap()]);
    assert_eq!(first(&dfa, "Ké."), Some((0, 4)));
    for other in ["kÉ.", "\u{212A}é.", "kéx"] {
        assert_eq!(first(&dfa, other), None);
    }
}

#[test]
fn a_scanner_beats_longer_patterns_without_reading_them() {
    let dfa = lexer([regex("--.*"), literal("--["), regex(r"--\[").with_scanner(), regex(r"--\[=+").with_scanner()]);
    assert_eq!(first(&dfa, "-- text"), Some((0, 7)));
    assert_eq!(first(&dfa, "--[ text"), Some((2, 3)));
    assert_eq!(first(&dfa, "--[== text"), Some((3, 5)));
    assert_eq!(state_after(&dfa, ONLY_START, "--[ "), DfaStateId::DEAD);
}

#[test]
fn conditional_patterns_hide_nothing() {
    let mut builder = DfaBuilder::new(Utf8);
    let [name, get, slash, operator] =
        [regex("[a-z]+"), literal("get"), literal("/").with_scanner(), regex("/=?")].map(|it| builder.pattern(it));
    let soft = builder.start(&[(name, Firm), (get, Conditional), (slash, Conditional), (operator, Firm)]);
    let hard = builder.start(&[(get, Conditional), (get, Firm), (name, Firm)]);
    let empty = builder.start(&[]);
    let dfa = builder.build().unwrap();

    assert_eq!(dfa.accepts(state_after(&dfa, soft, "get")), [get, name]);
    assert_eq!(dfa.accepts(state_after(&dfa, hard, "get")), [get]);
    assert_eq!(dfa.longest_match(soft, b"/="), Some((slash, 1)));
    assert_eq!(dfa.longest_match_where(soft, b"/=", |pattern| pattern != slash), Some((operator, 2)));
    assert_eq!(dfa.start(empty), DfaStateId::DEAD);
    assert_eq!(dfa.hidden(), []);
}

#[test]
fn a_lexer_may_be_empty() {
    let dfa = DfaBuilder::new(Utf8).build().unwrap();
    assert_eq!((dfa.state_count(), dfa.class_count(), dfa.class_ranges().len()), (1, 1, 1));
}

#[test]
fn bytes_are_characters_unless_unicode_is_asked_for() {
    let patterns = [r"(?u)\p{Greek}+", r"\w+", r"(?s)."].map(|source| Pattern::regex(source, Bytes).unwrap());
    let dfa = try_lexer(Bytes, patterns.into_iter().chain(Pattern::literal("€", Bytes, false))).unwrap();
    assert_eq!(first(&dfa, "αβa"), Some((0, 4)));
    assert_eq!(first(&dfa, "aé"), Some((1, 1)));
    assert_eq!(first(&dfa, "é"), Some((2, 1)));
    assert_eq!(first(&dfa, b"\xFF"), Some((2, 1)));
    assert_eq!(first(&dfa, "€"), Some((3, 3)));
}

#[test]
fn a_large_class_costs_no_more_states_than_a_small_one() {
    for (large, small) in [(r"\w+", "[a-z]+"), (r"\p{XID_Start}\p{XID_Continue}*", "[a-z][a-z0-9]*")] {
        let size = |source| {
            let dfa = lexer([regex(source)]);
            (dfa.state_count(), dfa.class_count())
        };
        assert_eq!(size(large), size(small), "{large}");
    }
}

#[test]
fn unicode_names_beside_many_keywords_stay_small() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut keywords: Vec<String> =
        (0..500).map(|_| (0..rng.usize(4..11)).map(|_| rng.lowercase()).collect()).collect();
    keywords.sort();
    keywords.dedup();
    for encoding in [Utf8, Bytes] {
        let names = [r"(?u)\p{XID_Start}\p{XID_Continue}*", r"(?u)\w+"].map(|it| Pattern::regex(it, encoding).unwrap());
        let literals = keywords.iter().map(|keyword| Pattern::literal(keyword, encoding, true).unwrap());
        let dfa = try_lexer(encoding, names.into_iter().chain(literals)).unwrap();
        assert!(dfa.state_count() < 5_000);
        assert!(encoding == Bytes || dfa.class_count() < 40);
        assert_eq!(first(&dfa, "größe "), Some((0, 7)));
        assert_eq!(first(&dfa, "1größe "), Some((1, 8)));
        for (index, keyword) in keywords.iter().enumerate() {
            assert_eq!(first(&dfa, keyword.to_uppercase()), Some((index + 2, keyword.len())));
        }
    }
}

#[test]
fn hidden_patterns_come_with_a_readable_example() {
    assert_eq!(hidden(&lexer([regex(r"\w+"), regex("[0-9]{2,}")])), [(1, 0, "00".into())]);
    assert_eq!(hidden(&lexer([regex("[^ ]+"), regex(r"<[^> ]+>")])), [(1, 0, "<a>".into())]);
    assert_eq!(hidden(&lexer([regex("[+-]"), literal("+"), literal("-")])), [(0, 1, "+".into())]);
    assert_eq!(hidden(&lexer([literal("/**"), regex(r"/\*").with_scanner()])), [(0, 1, "/**".into())]);
    // No text holds the surrogates between these two characters.
    let around_surrogates = lexer([literal("\u{D7FF}"), literal("\u{E000}"), regex(r"[\x{D7FF}-\x{E000}]")]);
    assert_eq!(hidden(&around_surrogates), [(2, 0, "\u{D7FF}".into())]);
    let bytes = try_lexer(Bytes, [".+", r"a\xFF"].map(|source| Pattern::regex(source, Bytes).unwrap())).unwrap();
    assert_eq!(hidden(&bytes), [(1, 0, r"a\xFF".into())]);
}

#[test]
fn bad_patterns_are_explained_in_one_line() {
    let cases = [
        ("a(b", Utf8, "unclosed group: `(` at character 2"),
        ("é[z-a]", Utf8, "`z-a` at character 3"),
        ("[z-\n]", Utf8, r"`z-\n` at character 2"),
        ("*a", Utf8, "repetition operator missing expression: `*a` at character 1"),
        ("(?i", Utf8, "at the end of the pattern"),
        (r"\p{Klingon}", Utf8, r"Unicode property not found: `\p{Klingon}`"),
        ("a(?=b)", Utf8, "look-around"),
        (r"(a)\1", Utf8, "backreferences are not supported"),
        ("a*", Utf8, "can match the empty string"),
        ("", Bytes, "can match the empty string"),
        (r"a[^\s\S]|[a&&b]", Utf8, "matches nothing"),
        ("^a", Utf8, r"assertion: `^` at character 1; remove it, or write `\^`"),
        (r"if\b", Bytes, r"assertion: `\b` at character 3"),
        (r"a(?-u:\xFF)", Utf8, r"can match invalid UTF-8: `\xFF` at character 7"),
        (r"\p{Greek}", Bytes, "turn it on with `(?u)`"),
    ];
    for (source, encoding, expected) in cases {
        let message = Pattern::regex(source, encoding).unwrap_err().to_string();
        assert!(message.contains(expected) && !message.contains('\n'), "{source}: {message}");
    }
    assert_eq!(Pattern::literal("", Utf8, false).unwrap_err().to_string(), "a literal cannot be empty");
}

#[test]
fn nesting_works_up_to_its_limit() {
    for (open, close) in [("(", ")"), ("(b|c", ")+"), ("", "{1,}")] {
        let nested = |depth: usize| Pattern::regex(&format!("{}a{}", open.repeat(depth), close.repeat(depth)), Utf8);
        let deepest = (1..).map_while(|depth| nested(depth).ok()).last().unwrap();
        assert_eq!(lexer([deepest.clone(), deepest]).hidden().len(), 1);
        assert!(nested(20_000).unwrap_err().to_string().contains("limit of 250 levels of nesting"));
    }
}

fn assert_refused(source: &str, limit: &str) {
    let error = try_lexer(Utf8, [regex(r"\w+"), literal("abba"), regex(source), regex("[ab]+c")]).unwrap_err();
    let message = error.to_string();
    assert!(message.contains(limit) && message.contains("; use a simpler pattern"), "{message}");
    assert_eq!(error.pattern(), Some(PatternId::new(2)));
}

#[test]
fn too_many_nfa_nodes_are_refused() {
    assert_refused("(a{1000}){1000}", "limit of 250000 NFA nodes");
    assert_refused("((a{4000000000}){4000000000}){4000000000}", "limit of 250000 NFA nodes");
}

#[test]
fn too_many_states_are_refused() {
    assert_refused("(a|b)*a(a|b){30}", "limit of 65000 DFA states");
}

#[test]
fn too_much_work_is_refused() {
    assert_refused("(a?){20000}b", "steps");
}

#[test]
fn patterns_of_another_builder_are_refused() {
    let error = try_lexer(Bytes, [regex("a")]).unwrap_err();
    assert!(error.to_string().contains("another encoding"));
    assert_eq!(error.pattern(), Some(PatternId::new(0)));

    let mut builder = DfaBuilder::new(Utf8);
    builder.start(&[(PatternId::new(0), Firm)]);
    assert!(builder.build().unwrap_err().to_string().contains("does not have"));
}
