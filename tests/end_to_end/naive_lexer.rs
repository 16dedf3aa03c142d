//! A direct reading of the rules for which token wins, over the `regex` crate and Earley's recogniser.

use std::ops::Range;

use regex::Regex;

use crate::earley::Recogniser;
use crate::support::END;

/// The `code` of a skip.
pub const SKIP: char = ' ';

pub struct Lexeme {
    /// Its terminal in the recogniser's grammar.
    pub code: char,
    name: &'static str,
    pattern: Regex,
    is_literal: bool,
    is_soft: bool,
    mode: Option<usize>,
}

impl Lexeme {
    /// The first match that the `regex` crate finds must be the longest, unless a repeat is lazy.
    pub fn pattern(code: char, name: &'static str, pattern: &str) -> Self {
        let pattern = Regex::new(&format!("^(?:{pattern})")).unwrap();
        Self { code, name, pattern, is_literal: false, is_soft: false, mode: None }
    }

    pub fn literal(code: char, spelling: &'static str) -> Self {
        Self { is_literal: true, ..Self::pattern(code, spelling, &regex::escape(spelling)) }
    }

    pub fn soft(self) -> Self {
        Self { is_soft: true, ..self }
    }

    pub fn in_mode(self, mode: usize) -> Self {
        Self { mode: Some(mode), ..self }
    }

    pub fn spelling(&self) -> Option<&'static str> {
        self.is_literal.then_some(self.name)
    }
}

/// The name and range of each token; or where the first error starts, and the sorted names of what was expected there.
pub type Verdict = Result<Vec<(&'static str, Range<usize>)>, (usize, Vec<&'static str>)>;

pub fn verdict(lexemes: &[Lexeme], recogniser: &Recogniser, text: &str) -> Verdict {
    let (mut prefix, mut tokens, mut at) = (recogniser.empty_prefix(), Vec::<(_, Range<usize>)>::new(), 0);
    loop {
        let acceptable = prefix.continuations();
        let fits = |lexeme: &Lexeme| acceptable.contains(&lexeme.code);
        let mode = lexemes.iter().filter(|lexeme| fits(lexeme)).filter_map(|lexeme| lexeme.mode).min();
        let takes_part = |lexeme: &&Lexeme| match mode {
            Some(_) if lexeme.is_literal => fits(lexeme),
            _ => lexeme.mode == mode && (!lexeme.is_soft || fits(lexeme)),
        };
        let matches =
            lexemes.iter().filter(takes_part).filter_map(|it| Some((it, at + it.pattern.find(&text[at..])?.end())));
        // Of equal ones `max_by_key` takes the last.
        match matches.rev().max_by_key(|&(lexeme, end)| (end, lexeme.is_literal)) {
            Some((lexeme, end)) if lexeme.code == SKIP => at = end,
            Some((lexeme, end)) if fits(lexeme) => {
                tokens.push((lexeme.name, at..end));
                prefix.push(lexeme.code);
                at = end;
            }
            _ if at == text.len() && prefix.is_sentence() => return Ok(tokens),
            _ => {
                let names = lexemes.iter().filter(|lexeme| fits(lexeme)).map(|lexeme| lexeme.name);
                let mut expected: Vec<_> = names.chain(prefix.is_sentence().then_some(END)).collect();
                expected.sort_unstable();
                let start = if at == text.len() { tokens.last().map_or(0, |last| last.1.end) } else { at };
                return Err((start, expected));
            }
        }
    }
}
