//! Random lexers, judged by the `regex` crate and a direct reading of the rules for which pattern wins.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::lexer::{ClassId, Dfa, DfaBuilder, DfaStateId, Encoding, Pattern, PatternId, Presence, StartId};
use regex::bytes::{Regex, RegexBuilder};

/// What random patterns and texts are made of.
struct Material {
    encoding: Encoding,
    atoms: &'static [&'static str],
    characters: &'static [&'static str],
}

const TWO_LETTERS: Material =
    Material { encoding: Encoding::Utf8, atoms: &["a", "b", "[ab]"], characters: &["a", "b"] };
const UNICODE: Material = Material {
    encoding: Encoding::Utf8,
    atoms: &["a", "b", "é", "😀", ".", "[^a]", "[b-é]", "(?i:k)", r"\s", "[α-😀]", "(?-u:[a-k])", "(?:a|[a&&b])"],
    characters: &["a", "a", "b", "é", "😀", "k", "\u{212A}", "\n", "β", "\u{D7FF}", "\u{10FFFF}"],
};
const BYTES: Material = Material {
    encoding: Encoding::Bytes,
    atoms: &["a", "b", "é", ".", "[^a]", r"\xFF", r"[\x80-\xC3]", r"\w", "(?u:.)", "(?u:[b-😀])", "(?iu:k)"],
    characters: &["a", "a", "b", "é", "😀", "K", "\u{212A}", "\n"],
};

impl Material {
    fn word(&self, rng: &mut Rng, length: usize) -> String {
        (0..length).map(|_| *rng.choice(self.characters).unwrap()).collect()
    }

    fn text(&self, rng: &mut Rng) -> Vec<u8> {
        let length = rng.usize(..7);
        let mut text = self.word(rng, length).into_bytes();
        if self.encoding != Encoding::Utf8 && rng.bool() {
            text.insert(rng.usize(..=text.len()), rng.choice([0xFF, 0xC3, 0x80]).unwrap());
        }
        text
    }

    fn source(&self, rng: &mut Rng, depth: u32, may_be_lazy: bool) -> String {
        if depth == 0 {
            return rng.choice(self.atoms).unwrap().to_string();
        }
        let [left, right] = [depth - 1, rng.u32(..depth)].map(|depth| self.source(rng, depth, may_be_lazy));
        match rng.u32(..10) {
            0..3 => format!("{left}{right}"),
            3 => format!("{right}{left}"),
            4 | 5 => format!("({left}|{right})"),
            6 => rng.choice([format!("(?:|{left})"), format!("(?:{left}|)"), format!("(?:{left}){{2}}")]).unwrap(),
            _ => {
                let repeat = rng.choice(["*", "*", "+", "?", "{0,2}", "{1,3}", "{2,}"]).unwrap();
                // The flag group does nothing but mark the pattern as lazy for the oracle.
                let laziness = if may_be_lazy && rng.bool() { "?(?-U)" } else { "" };
                format!("(?:{left}){repeat}{laziness}")
            }
        }
    }

    fn oracle(&self, source: &str) -> Regex {
        RegexBuilder::new(source).unicode(self.encoding == Encoding::Utf8).build().unwrap()
    }

    fn token(&self, rng: &mut Rng, depth: u32) -> (Pattern, Token) {
        let (is_literal, has_scanner) = (rng.u32(..5) == 0, rng.u32(..6) == 0);
        let (pattern, source) = loop {
            if is_literal {
                let length = rng.usize(1..3);
                let text = self.word(rng, length);
                break (Pattern::literal(&text, self.encoding, false).unwrap(), regex::escape(&text));
            }
            let (depth, may_be_lazy) = (rng.u32(1..=depth), rng.bool());
            let source = self.source(rng, depth, may_be_lazy);
            match Pattern::regex(&source, self.encoding) {
                Ok(pattern) => break (pattern, source),
                Err(error) => assert!(self.oracle(&source).is_match(b""), "{source}: {error}"),
            }
        };
        let is_lazy = source.contains("(?-U)");
        let regex = self.oracle(&format!(r"\A(?:{source}){}", if is_lazy { "" } else { r"\z" }));
        assert!(!regex.is_match(b""), "{source}");
        (if has_scanner { pattern.with_scanner() } else { pattern }, Token { regex, is_lazy, is_literal, has_scanner })
    }
}

/// What may end a pattern, and the same for the `regex` crate, which can take the next character in place of looking at it.
const SUFFIXES: [(&str, &str); 7] = [
    ("", ""),
    (r"\b", r"\b"),
    ("$", "(?mR:$)"),
    ("(?=a)", "a"),
    ("(?!a)", r"(?:[^a]|\z)"),
    (r"(?=[^b\r])", r"[^b\r]"),
    (r"(?![\w])", r"(?:\W|\z)"),
];

const LINES: Material = Material {
    encoding: Encoding::Utf8,
    atoms: &["a", "b", "(?s:.)", "[^a]", r"\s", r"\w"],
    characters: &["a", "a", "b", "é", " ", "\r", "\n"],
};

#[test]
fn patterns_that_look_ahead_match_as_under_backtracking() {
    let (mut matches, mut refusals) = (0, 0);
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let material = Material { encoding: if seed % 3 == 0 { Encoding::Bytes } else { Encoding::Utf8 }, ..LINES };
        let (mut builder, mut tokens) = (DfaBuilder::new(material.encoding), Vec::new());
        while tokens.len() < 1 + seed as usize % 4 {
            let (depth, may_be_lazy, (suffix, taken)) = (rng.u32(1..=3), rng.bool(), rng.choice(SUFFIXES).unwrap());
            let source = material.source(&mut rng, depth, may_be_lazy);
            if let Ok(pattern) = Pattern::with_look_around(&format!("(?:{source}){suffix}"), material.encoding, &[]) {
                let regexes = [format!(r"\A({source}){taken}"), format!(r"\A(?:{source})\z"), taken.to_owned()];
                tokens.push((builder.pattern(pattern), regexes.map(|source| material.oracle(&source))));
            }
        }
        let start = builder.start(&tokens.iter().map(|token| (token.0, Presence::Firm)).collect::<Vec<_>>());
        let dfa = builder.build().unwrap();
        for _ in 0..60 {
            let text = material.text(&mut rng);
            let length = |[whole, body, suffix]: &[Regex; 3]| {
                if whole.as_str().contains("(?-U)") {
                    return Some(whole.captures(&text)?.get(1)?.end());
                }
                let is_followed = |end| suffix.find_at(&text, end).is_some_and(|found| found.start() == end);
                (1..=text.len()).rev().find(|&end| body.is_match(&text[..end]) && is_followed(end))
            };
            let all = tokens.iter().filter_map(|(id, regexes)| Some((*id, length(regexes)?)));
            let expected = all.min_by_key(|&(_, length)| Reverse(length));
            assert_eq!(dfa.longest_match(start, &text), expected, "seed {seed}, {text:?}, {tokens:?}");
            *if expected.is_some() { &mut matches } else { &mut refusals } += 1;
        }
    }
    assert!(matches > 2_000 && refusals > 2_000, "{matches} matches, {refusals} refusals");
}

#[derive(Debug)]
struct Token {
    regex: Regex,
    is_lazy: bool,
    is_literal: bool,
    has_scanner: bool,
}

impl Token {
    fn match_length(&self, text: &[u8]) -> Option<usize> {
        if self.is_lazy {
            self.regex.find(text).map(|found| found.end())
        } else {
            (1..=text.len()).rev().find(|&length| self.regex.is_match(&text[..length]))
        }
    }
}

#[derive(Debug)]
struct Lexer {
    tokens: Vec<Token>,
    starts: Vec<Vec<(PatternId, Presence)>>,
}

impl Lexer {
    fn random(rng: &mut Rng, material: &Material, token_count: usize, depth: u32) -> (Lexer, Dfa) {
        let mut builder = DfaBuilder::new(material.encoding);
        let (patterns, tokens): (Vec<_>, _) = (0..token_count).map(|_| material.token(rng, depth)).unzip();
        let ids: Vec<_> = patterns.into_iter().map(|pattern| builder.pattern(pattern)).collect();
        let mut starts = vec![Vec::new(); rng.usize(1..3)];
        for start in &mut starts {
            for &id in &ids {
                match rng.u32(..8) {
                    0 => {}
                    1 | 2 => start.push((id, Presence::Conditional)),
                    _ => start.push((id, Presence::Firm)),
                }
            }
            rng.shuffle(start);
            builder.start(start);
        }
        (Lexer { tokens, starts }, builder.build().unwrap())
    }

    /// The firm patterns of a start, and the conditional ones that count.
    fn live(&self, start: StartId, mut counts: impl FnMut(PatternId) -> bool) -> Vec<PatternId> {
        let members = self.starts[start.index()].iter();
        members.filter(|&&(id, presence)| presence == Presence::Firm || counts(id)).map(|member| member.0).collect()
    }

    fn winner(&self, live: &[PatternId], text: &[u8]) -> Option<(PatternId, usize)> {
        let matches = live.iter().filter_map(|&id| Some((id, self.tokens[id.index()].match_length(text)?)));
        matches.max_by_key(|&(id, length)| {
            let token = &self.tokens[id.index()];
            (token.has_scanner, length, token.is_literal, Reverse(id))
        })
    }
}

/// Moore's algorithm finds no two states alike, so none but the dead one is hopeless either.
fn assert_minimal(dfa: &Dfa) {
    let states = || (0..dfa.state_count()).map(DfaStateId::new);
    let classes = || (0..dfa.class_count()).map(ClassId::new);
    let mut blocks = vec![0; dfa.state_count()];
    let mut block_count = 0;
    while block_count < dfa.state_count() {
        let mut signatures = BTreeMap::new();
        let refined = states().map(|state| {
            let targets: Vec<usize> = classes().map(|class| blocks[dfa.next(state, class).index()]).collect();
            let fresh = signatures.len();
            *signatures.entry((dfa.accepts(state), targets)).or_insert(fresh)
        });
        blocks = refined.collect();
        assert!(signatures.len() > block_count, "two states are equivalent");
        block_count = signatures.len();
    }
    let columns: BTreeSet<Vec<_>> =
        classes().map(|class| states().map(|state| dfa.next(state, class)).collect()).collect();
    assert_eq!(columns.len(), dfa.class_count(), "two classes are equivalent");

    assert_eq!(dfa.class_ranges()[0].0, 0);
    assert!(dfa.class_ranges().windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 != pair[1].1));
    assert!(dfa.class_ranges().iter().all(|&(first, _)| char::from_u32(first).is_some()));
}

fn check_matches(material: &Material, lexer_count: u64, max_tokens: usize, depth: u32) {
    for seed in 0..lexer_count {
        let rng = &mut Rng::with_seed(seed);
        let token_count = rng.usize(1..=max_tokens);
        let (lexer, dfa) = Lexer::random(rng, material, token_count, depth);
        assert_minimal(&dfa);
        for _ in 0..40 {
            let (start, text) = (StartId::new(rng.usize(..lexer.starts.len())), material.text(rng));
            let (live, found) = if rng.bool() {
                (lexer.live(start, |_| true), dfa.longest_match(start, &text))
            } else {
                let live = lexer.live(start, |_| rng.bool());
                let found = dfa.longest_match_where(start, &text, |id| live.contains(&id));
                (live, found)
            };
            assert_eq!(found, lexer.winner(&live, &text), "seed {seed}: {live:?} on {} {lexer:?}", text.escape_ascii());
        }
    }
}

#[test]
fn deep_patterns_match_as_in_the_regex_crate() {
    check_matches(&TWO_LETTERS, 600, 1, 5);
}

#[test]
fn the_right_pattern_wins_on_unicode_text() {
    check_matches(&UNICODE, 200, 5, 3);
}

#[test]
fn the_right_pattern_wins_on_bytes() {
    check_matches(&BYTES, 200, 5, 3);
}

fn lexer_of(source: &str, encoding: Encoding) -> Dfa {
    let mut builder = DfaBuilder::new(encoding);
    let pattern = builder.pattern(Pattern::regex(source, encoding).unwrap());
    builder.start(&[(pattern, Presence::Firm)]);
    builder.build().unwrap()
}

#[test]
fn a_large_class_is_exact_at_every_boundary() {
    let oracle = Regex::new(r"\A\w").unwrap();
    let dfas = [Encoding::Utf8, Encoding::Bytes].map(|encoding| lexer_of(r"(?u)\w", encoding));
    let boundaries = dfas[0].class_ranges().iter().flat_map(|&(first, _)| [first.saturating_sub(1), first]);
    for character in boundaries.chain((0..0x11_0000).step_by(61)).filter_map(char::from_u32) {
        let text = character.to_string().into_bytes();
        let expected = oracle.find(&text).map(|found| (PatternId::new(0), found.end()));
        assert!(dfas.iter().all(|dfa| dfa.longest_match(StartId::new(0), &text) == expected), "{character:?}");
    }
}

/// Every text of one to five letters `a` and `b`.
fn short_texts() -> Vec<Vec<u8>> {
    let spell = |length, bits: u8| (0..length).map(|bit| b'a' + (bits >> bit & 1)).collect();
    (1..=5).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

/// Random patterns seldom depend on the order in which a loop's empty turn is tried.
#[test]
fn loops_that_can_be_empty_match_as_in_the_regex_crate() {
    let texts = short_texts();
    for body in ["|a", "a|", "a*?", "a??", "a*?|b", "a*?b?", "b?a*?", "a*|b", "(?:|a)*|b", "(?:a|b)*?"] {
        for repeat in ["*", "*?", "+", "+?", "{2,}", "{0,2}"] {
            for tail in ["", "a", "b"] {
                let source = format!("(?:c+?|a)(?:{body}){repeat}{tail}");
                let oracle = TWO_LETTERS.oracle(&format!(r"\A{source}"));
                let dfa = lexer_of(&source, Encoding::Utf8);
                for text in &texts {
                    let (found, expected) = (dfa.longest_match(StartId::new(0), text), oracle.find(text));
                    assert_eq!(
                        found.map(|it| it.1),
                        expected.map(|it| it.end()),
                        "{source} on {}",
                        text.escape_ascii()
                    );
                }
            }
        }
    }
}

/// A shortest text that leads from `start` to each state.
fn texts_to_every_state(dfa: &Dfa, start: StartId) -> Vec<Vec<u8>> {
    let mut reached = vec![(dfa.start(start), Vec::new())];
    let mut done = 0;
    while let Some((state, text)) = reached.get(done).cloned() {
        for letter in [b'a', b'b'] {
            let target = dfa.next(state, dfa.class_of(letter.into()));
            if reached.iter().all(|(other, _)| *other != target) {
                reached.push((target, [&text[..], &[letter]].concat()));
            }
        }
        done += 1;
    }
    reached.into_iter().map(|(_, text)| text).collect()
}

#[test]
fn a_pattern_is_hidden_exactly_when_it_never_wins() {
    let short_texts = short_texts();
    let mut hidden_count = 0;
    for seed in 0..150 {
        let (lexer, dfa) = Lexer::random(&mut Rng::with_seed(seed), &TWO_LETTERS, 5, 3);
        let hidden = dfa.hidden();
        for id in (0..lexer.tokens.len()).map(PatternId::new) {
            let holders: Vec<_> = (0..lexer.starts.len())
                .map(StartId::new)
                .filter(|&it| lexer.live(it, |_| true).contains(&id))
                .collect();
            // The automaton only suggests texts beyond the short ones. The oracle judges them all.
            let wins = holders.iter().any(|&start| {
                let live = lexer.live(start, |other| other == id);
                let suggested = texts_to_every_state(&dfa, start);
                short_texts.iter().chain(&suggested).any(|text| lexer.winner(&live, text).is_some_and(|it| it.0 == id))
            });
            let report = hidden.iter().find(|hidden| hidden.pattern() == id);
            assert_eq!(report.is_some(), !wins && !holders.is_empty(), "seed {seed}: {id:?} in {lexer:?}");
            if let Some(report) = report {
                let example = report.example().as_bytes();
                assert_eq!(lexer.tokens[id.index()].match_length(example), Some(example.len()), "seed {seed}");
                let winner = lexer.winner(&lexer.live(holders[0], |other| other == id), example);
                assert_eq!(winner.map(|it| it.0), Some(report.by()), "seed {seed}");
                hidden_count += 1;
            }
        }
    }
    assert!(hidden_count > 50, "only {hidden_count} hidden patterns were generated");
}
