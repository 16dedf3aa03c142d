//! Spells sentences as text, with token texts that come from random walks through the lexer's automaton.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::random::Random;
use crate::TerminalId;
use crate::grammar::Implied;
use crate::lexer::{ClassId, Dfa, DfaStateId, PatternId};

/// How many texts are made for each pattern.
const TEXTS: usize = 32;
/// How many of them are tried at one place.
const TRIES: usize = 6;
/// The longest sentence that is spelt token by token, which takes quadratic time.
const MAX_CAREFUL: usize = 500;

/// The most characters of a text that are chosen at random, by its [`TextStyle`].
const FREE_LENGTH: usize = 4;
const PLAIN_LENGTH: usize = 2;

/// One level of indentation.
const INDENT: &str = "    ";

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "123456789";

/// What a pattern's texts are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextStyle {
    /// A terminal that takes any text.
    Free(TerminalId),
    /// A terminal whose text is converted, which may fail. Short texts of digits are the likeliest to pass.
    Plain(TerminalId),
    /// What stands between tokens.
    Separator,
}

/// Texts for terminals.
pub struct Speller {
    texts: BTreeMap<TerminalId, Vec<String>>,
    /// The best first. The last is empty.
    separators: Vec<String>,
    /// The terminals for the end of a line, an indent and a dedent, if the lexer makes them from the layout of the text.
    layout: Option<[TerminalId; 3]>,
    implied: Vec<Implied>,
    random: Random,
}

impl Speller {
    /// Only the patterns that are listed get texts.
    pub fn new(dfa: &Dfa, patterns: &[(PatternId, TextStyle)], seed: u64) -> Self {
        let walks = Walks::new(dfa);
        let mut speller = Self {
            texts: BTreeMap::new(),
            separators: Vec::new(),
            layout: None,
            implied: Vec::new(),
            random: Random::new(!seed),
        };
        for &(pattern, style) in patterns {
            let way = walks.way_to(pattern);
            let Some(start) = dfa.starts().iter().copied().find(|start| way.contains_key(start)) else { continue };
            let (terminal, alphabets, most) = match style {
                TextStyle::Free(terminal) => (terminal, [LETTERS, DIGITS], FREE_LENGTH),
                TextStyle::Plain(terminal) => (terminal, [DIGITS, LETTERS], PLAIN_LENGTH),
                TextStyle::Separator => {
                    speller.separators.push(walks.text(&way, start, ["", ""], 0, &mut speller.random));
                    continue;
                }
            };
            for _ in 0..TEXTS {
                let length = 1 + speller.random.up_to(most - 1);
                let text = walks.text(&way, start, alphabets, length, &mut speller.random);
                speller.texts.entry(terminal).or_default().push(text);
            }
        }
        speller.separators.sort_by_key(|text| text.chars().map(cost).sum::<usize>());
        speller.separators.push(String::new());
        speller
    }

    /// Writes these terminals, if any, as the end of a line, an indent and a dedent.
    pub fn with_layout(self, layout: Option<[TerminalId; 3]>) -> Self {
        Self { layout, ..self }
    }

    /// Writes these tokens as nothing, or as the line break before which the parser supplies them.
    pub fn with_implied(self, implied: &[Implied]) -> Self {
        Self { implied: implied.to_vec(), ..self }
    }

    /// Whether the terminal has any text, or needs none.
    pub fn can_spell(&self, terminal: TerminalId) -> bool {
        self.texts.contains_key(&terminal) || self.is_silent(terminal)
    }

    fn is_silent(&self, terminal: TerminalId) -> bool {
        self.layout.is_some_and(|all| all.contains(&terminal))
            || self.implied.iter().any(|own| own.terminal == terminal)
    }

    /// A text that `lex` reads as exactly this sentence. `lex` is also asked about the texts of its beginnings.
    pub fn spell(&mut self, sentence: &[TerminalId], lex: impl Fn(&str) -> Option<Vec<TerminalId>>) -> Option<String> {
        let is_exact = |text: &String| lex(text).is_some_and(|read| read == sentence);
        self.write(sentence, |_, _| true).filter(is_exact).or_else(|| {
            // A name came out as a keyword, two tokens ran together, or a separator is text in some lexer mode.
            let silent = self.layout.into_iter().flatten().chain(self.implied.iter().map(|own| own.terminal));
            let silent: Vec<TerminalId> = silent.collect();
            let fits = |text: &str, count: usize| {
                let read = lex(text).unwrap_or_default();
                // The end of the text ends the line and closes the blocks.
                read.strip_prefix(&sentence[..count]).is_some_and(|rest| rest.iter().all(|own| silent.contains(own)))
            };
            (sentence.len() <= MAX_CAREFUL).then(|| self.write(sentence, fits))?.filter(is_exact)
        })
    }

    /// Adds token after token, each in the first spelling that `fits` the text so far and the number of its terminals.
    fn write(&mut self, sentence: &[TerminalId], fits: impl Fn(&str, usize) -> bool) -> Option<String> {
        let (mut text, mut depth, mut starts_line) = (String::new(), 0usize, true);
        for (place, &terminal) in sentence.iter().enumerate() {
            if let Some(implied) = self.implied.iter().find(|implied| implied.terminal == terminal) {
                let next = sentence[place..].iter().find(|&&next| self.texts.contains_key(&next));
                if implied.before_line_break && !implied.before.contains(next.unwrap_or(&TerminalId::END)) {
                    text.push('\n');
                    starts_line = true;
                }
                continue;
            }
            match self.layout {
                Some([newline, _, _]) if terminal == newline => {
                    text.push('\n');
                    starts_line = true;
                }
                Some([_, indent, _]) if terminal == indent => depth += 1,
                Some([_, _, dedent]) if terminal == dedent => depth = depth.checked_sub(1)?,
                _ => {
                    let (indentation, length) = ([INDENT.repeat(depth)], text.len());
                    let separators = if std::mem::take(&mut starts_line) { &indentation[..] } else { &self.separators };
                    separators.iter().flat_map(|separator| [separator; TRIES]).find_map(|separator| {
                        text.truncate(length);
                        text.extend([separator, pick(&self.texts, terminal, &mut self.random)?]);
                        fits(&text, place + 1).then_some(())
                    })?;
                }
            }
        }
        Some(text)
    }
}

fn pick<'a>(
    texts: &'a BTreeMap<TerminalId, Vec<String>>,
    terminal: TerminalId,
    random: &mut Random,
) -> Option<&'a str> {
    texts.get(&terminal).map(|texts| texts[random.up_to(texts.len() - 1)].as_str())
}

/// Of the texts that would do, the cheapest is the easiest to read.
fn cost(character: char) -> usize {
    match character {
        'a'..='z' => 10,
        '0'..='9' => 11,
        'A'..='Z' | ' ' | '"' => 12,
        '!'..='~' => 13,
        '\n' | '\t' => 60,
        _ if character.is_alphanumeric() => 30,
        _ if character.is_control() => 200,
        _ => 100,
    }
}

/// For each state from which a pattern can still match, the cheapest character to go on with, or `None` if it has.
type Way = BTreeMap<DfaStateId, Option<char>>;

struct Walks<'a> {
    dfa: &'a Dfa,
    /// For each state, those that lead to it, each with its cheapest character.
    sources: Vec<Vec<(DfaStateId, char)>>,
    accepting: BTreeMap<PatternId, Vec<DfaStateId>>,
}

impl<'a> Walks<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let firsts = dfa.class_ranges().iter().filter_map(|&(first, _)| char::from_u32(first));
        let mut characters: Vec<char> = ('\0'..='\u{ff}').chain(firsts).collect();
        characters.sort_by_key(|&character| cost(character));
        let mut is_seen = vec![false; dfa.class_count()];
        let classes = characters.into_iter().map(|character| (dfa.class_of(character.into()), character));
        let classes: Vec<(ClassId, char)> =
            classes.filter(|(class, _)| !std::mem::replace(&mut is_seen[class.index()], true)).collect();

        let mut walks = Self { dfa, sources: vec![Vec::new(); dfa.state_count()], accepting: BTreeMap::new() };
        for state in (1..dfa.state_count()).map(DfaStateId::new) {
            for &(class, character) in &classes {
                let sources = &mut walks.sources[dfa.next(state, class).index()];
                if sources.last().is_none_or(|&(source, _)| source != state) {
                    sources.push((state, character));
                }
            }
            dfa.accepts(state).iter().for_each(|&pattern| walks.accepting.entry(pattern).or_default().push(state));
        }
        walks
    }

    /// Dijkstra's algorithm, backwards from the states that accept.
    fn way_to(&self, pattern: PatternId) -> Way {
        let goals = self.accepting.get(&pattern).into_iter().flatten();
        let mut queue: BinaryHeap<_> = goals.map(|&state| Reverse((0, state, None))).collect();
        let mut way = Way::new();
        while let Some(Reverse((distance, state, step))) = queue.pop() {
            if way.contains_key(&state) {
                continue;
            }
            way.insert(state, step);
            for &(source, character) in &self.sources[state.index()] {
                queue.push(Reverse((distance + cost(character), source, Some(character))));
            }
        }
        way
    }

    /// Takes up to `free` characters at random, from the first alphabet that has any that fit, and else follows the way.
    fn text(
        &self,
        way: &Way,
        mut state: DfaStateId,
        alphabets: [&str; 2],
        mut free: usize,
        random: &mut Random,
    ) -> String {
        let mut text = String::new();
        loop {
            let after = |character: char| self.dfa.next(state, self.dfa.class_of(character.into()));
            let chosen = alphabets.iter().filter(|_| free > 0).find_map(|alphabet| {
                random.pick(&alphabet.chars().filter(|&next| way.contains_key(&after(next))).collect::<Vec<_>>())
            });
            free -= usize::from(chosen.is_some());
            let Some(character) = chosen.or(way[&state]) else { return text };
            text.push(character);
            state = after(character);
        }
    }
}
