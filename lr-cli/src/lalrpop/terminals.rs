//! The terminals: their names in `grammar!`, their declarations, and the order in which the lexer prefers them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::ast::{Comments, Conversion, File, MatchEntry, Spelling, SymbolKind};
use super::names::{self, Names};
use super::nonterminals::Nonterminals;
use super::patterns::{self, Regex};
use super::problem::{Problem, Result};
use super::scan::code_tokens;
use super::text::Text;

pub struct Terminal {
    /// What stands for it in the LALRPOP file.
    pub spelling: Spelling,
    /// Its text, if it is a literal in `grammar!`, and else its name.
    pub name: String,
    pub is_literal: bool,
    /// Whether it has a value in `grammar!`, beyond a literal's spelling.
    pub has_value: bool,
    /// `None` where the value is the `extern` token itself.
    pub ty: Option<String>,
    /// An expression for that token.
    pub constructor: Option<String>,
    /// The number in LALRPOP's `Token`.
    pub number: usize,
}

pub struct Terminals {
    /// In LALRPOP's order.
    pub all: Vec<Terminal>,
    by_spelling: BTreeMap<Spelling, usize>,
    pub declarations: Text,
}

/// A pattern of LALRPOP's own lexer. The greater of two wins a tie.
struct Lexeme {
    rank: (Reverse<usize>, bool),
    pattern: Spelling,
    terminal: Option<Spelling>,
    comments: Comments,
    range: Range<usize>,
}

impl Terminal {
    pub fn symbol(&self) -> String {
        if self.is_literal { format!("{:?}", self.name) } else { self.name.clone() }
    }
}

impl Terminals {
    /// `kept` has the `extern` terminals whose own token is used as a value.
    pub fn new(file: &File, grammar: &Nonterminals<'_>, kept: &BTreeSet<Spelling>, names: &mut Names) -> Result<Self> {
        let mut this = Self { all: Vec::new(), by_spelling: BTreeMap::new(), declarations: Text::default() };
        // A message could not tell a token from a literal of the same name.
        let literals = file.conversions.iter().filter(|it| it.value_types.is_empty()).map(|it| &it.terminal);
        let literals = literals.chain(file.match_groups.iter().flatten().filter_map(|entry| entry.pattern.as_ref()));
        for spelling in literals.chain(grammar.terminals.keys().filter(|_| file.token_type.is_none())) {
            if let Spelling::Quoted(text) = spelling {
                names.reserve(text);
            }
        }
        match &file.token_type {
            Some(_) if !file.match_groups.is_empty() => {
                return Err(Problem::new(
                    &file.header.range,
                    "a grammar cannot have both `match` and an `extern` enum",
                ));
            }
            Some(ty) => this.declare_extern(file, ty, kept, names)?,
            None => this.declare_lexer(file, grammar, names)?,
        }
        match grammar.terminals.iter().find(|(spelling, _)| this.get(spelling).is_none()) {
            Some((spelling, range)) => Err(Problem::new(range, format!("the terminal `{spelling}` is not declared"))),
            None => Ok(this),
        }
    }

    pub fn get(&self, spelling: &Spelling) -> Option<&Terminal> {
        self.by_spelling.get(spelling).map(|&index| &self.all[index])
    }

    fn add(&mut self, terminal: Terminal, range: &Range<usize>) -> Result<()> {
        if self.by_spelling.insert(terminal.spelling.clone(), self.all.len()).is_some() {
            return Err(Problem::new(range, format!("the terminal `{}` is declared twice", terminal.spelling)));
        }
        self.all.push(terminal);
        Ok(())
    }

    fn declare_extern(&mut self, file: &File, ty: &str, kept: &BTreeSet<Spelling>, names: &mut Names) -> Result<()> {
        self.declarations.push(&format!("    extern {ty} {{\n"));
        for (number, conversion) in file.conversions.iter().enumerate() {
            let Conversion { terminal: spelling, pattern, value_types, range, .. } = conversion;
            let values: Vec<_> = match value_types.len() {
                1 => vec!["v".to_owned()],
                count => (0..count).map(|at| format!("v{at}")).collect(),
            };
            let filled = values.iter().zip(&pattern[1..]).fold(pattern[0].clone(), |all, (it, rest)| all + it + rest);
            let own_type = (!values.is_empty()).then(|| tuple(value_types));
            let constructor = Some(filled.clone()).filter(|pattern| is_expression(pattern));
            let has_value = own_type.is_some() || (kept.contains(spelling) && constructor.is_none());
            let (name, is_literal) = match spelling {
                Spelling::Quoted(text) if !has_value => (text.clone(), true),
                _ => (token_name(spelling, None, names), false),
            };
            let terminal =
                Terminal { spelling: spelling.clone(), name, is_literal, has_value, ty: own_type, constructor, number };
            let mut entry = Text::from(range);
            entry.push(&match &terminal.ty {
                Some(own) => format!("{}: {own} = {filled} => {},", terminal.name, tuple(&values)),
                None if has_value => format!("{}: {ty} = token @ {filled} => token,", terminal.name),
                None => format!("{} = {filled},", terminal.symbol()),
            });
            self.declarations.push_item(8, &conversion.comments, entry);
            self.add(terminal, range)?;
        }
        self.declarations.push("    }\n");
        Ok(())
    }

    fn declare_lexer(&mut self, file: &File, grammar: &Nonterminals<'_>, names: &mut Names) -> Result<()> {
        let lexemes = lexemes(file, grammar)?;
        check_literals(&lexemes, grammar)?;
        let mut sorted: Vec<&Lexeme> = lexemes.iter().collect();
        sorted.sort_by_key(|lexeme| (lexeme.rank, &lexeme.pattern));
        let numbers: BTreeMap<&Spelling, usize> = sorted.iter().map(|lexeme| &lexeme.pattern).zip(0..).collect();
        let mut homes = BTreeMap::new();
        for rule in file.rules.iter().rev() {
            for symbol in rule.symbols() {
                if let SymbolKind::Terminal(spelling) = &symbol.kind {
                    homes.insert(spelling, rule.name.as_str());
                }
            }
        }
        let mut declarations: Vec<(_, Text)> = Vec::new();
        for lexeme in &lexemes {
            let Lexeme { pattern, terminal, range, .. } = lexeme;
            let (mut item, mut lines) = (Text::from(range), Text::default());
            let (regex, literal) = match pattern {
                Spelling::Regex(text) => (patterns::without_empty(text, range)?, None),
                Spelling::Quoted(text) | Spelling::Bare(text) => (regex_syntax::escape(text), Some(text)),
            };
            // A literal that no rule holds must still be a token, and so needs a declaration.
            let literal = literal.filter(|_| terminal.as_ref().is_some_and(|it| grammar.terminals.contains_key(it)));
            if let Some(spelling) = terminal.clone() {
                let name =
                    literal.cloned().unwrap_or_else(|| token_name(&spelling, homes.get(&spelling).copied(), names));
                item.push(&format!("token {name} = {};", patterns::literal(&regex)));
                let (is_literal, ty, number) = (literal.is_some(), Some("&'src str".to_owned()), numbers[pattern]);
                self.add(
                    Terminal { spelling, name, is_literal, has_value: !is_literal, ty, constructor: None, number },
                    range,
                )?;
            } else {
                item.push(&format!("skip {};", patterns::literal(&regex)));
            }
            if literal.is_none() {
                lines.push_item(4, &lexeme.comments, item);
            } else {
                let above = lexeme.comments.above.iter().chain(&lexeme.comments.beside).cloned().collect();
                lines.push_comments(4, &Comments { above, beside: None });
            }
            declarations.push((Reverse(lexeme.rank), lines));
        }
        declarations.sort_by_key(|(rank, _)| *rank);
        declarations.into_iter().for_each(|(_, lines)| self.declarations.append(lines));
        self.all.sort_by_key(|terminal| terminal.number);
        self.by_spelling = self.all.iter().map(|terminal| terminal.spelling.clone()).zip(0..).collect();
        Ok(())
    }
}

/// The entries of `match`, those that its `_` stands for, and the skip of white space if there is no other.
fn lexemes(file: &File, grammar: &Nonterminals<'_>) -> Result<Vec<Lexeme>> {
    let lexeme = |group: usize, pattern: &Spelling, terminal: Option<&Spelling>, range: &Range<usize>| Lexeme {
        rank: (Reverse(group), matches!(pattern, Spelling::Quoted(_))),
        pattern: pattern.clone(),
        terminal: terminal.cloned(),
        comments: Comments::default(),
        range: range.clone(),
    };
    let (mut lexemes, mut rest) = (Vec::new(), file.match_groups.is_empty().then_some(1));
    let mut patterns = BTreeSet::new();
    for (group, entries) in (1..).zip(&file.match_groups) {
        for MatchEntry { comments, pattern, terminal, range } in entries {
            match pattern {
                Some(pattern) if !patterns.insert(pattern) => {
                    return Err(Problem::new(range, format!("`match` has `{pattern}` twice")));
                }
                Some(pattern) => lexemes
                    .push(Lexeme { comments: comments.clone(), ..lexeme(group, pattern, terminal.as_ref(), range) }),
                None => rest = Some(group),
            }
        }
    }
    let declared: BTreeSet<_> = lexemes.iter().filter_map(|lexeme| lexeme.terminal.clone()).collect();
    let mut others: Vec<_> = grammar.terminals.iter().filter(|(spelling, _)| !declared.contains(spelling)).collect();
    others.sort_by_key(|(_, range)| range.start);
    for (spelling, range) in others {
        if patterns.contains(spelling) {
            return Err(Problem::new(range, format!("`match` skips or renames `{spelling}`, so no rule can use it")));
        }
        lexemes.extend(rest.map(|group| lexeme(group, spelling, Some(spelling), range)));
    }
    if lexemes.iter().all(|lexeme| lexeme.terminal.is_some()) {
        lexemes.push(lexeme(0, &Spelling::Regex(r"\s+".to_owned()), None, &file.header.range));
    }
    Ok(lexemes)
}

/// In `grammar!` a literal beats every pattern, so one that always loses in LALRPOP would come to life.
fn check_literals(lexemes: &[Lexeme], grammar: &Nonterminals<'_>) -> Result<()> {
    for winner in lexemes {
        let Spelling::Regex(pattern) = &winner.pattern else { continue };
        let regex = Regex::new(pattern, &winner.range)?;
        grammar.steps.spend(lexemes.len() + 20 * regex.size(), &winner.range)?;
        for loser in lexemes.iter().filter(|loser| loser.rank < winner.rank) {
            let Spelling::Quoted(text) = &loser.pattern else { continue };
            grammar.steps.spend(regex.size() + text.len(), &loser.range)?;
            if regex.matches_all_of(text) {
                let message = format!(
                    "LALRPOP never finds {text:?}, because {} takes that text first\n\
                     remove it, or move it to an earlier group of `match`",
                    patterns::literal(pattern)
                );
                return Err(Problem::new(&loser.range, message));
            }
        }
    }
    Ok(())
}

/// A pattern is named after its `home`, the first rule that holds it.
fn token_name(spelling: &Spelling, home: Option<&str>, names: &mut Names) -> String {
    let name = match spelling {
        Spelling::Bare(name) => names::identifier(name),
        Spelling::Quoted(text) => names::camel_case(text),
        Spelling::Regex(_) => names::camel_case(home.unwrap_or("Other")) + "Token",
    };
    names.fresh(&if names.is_free(&name) || name.ends_with("Token") { name } else { name + "Token" })
}

/// Whether a pattern matches one value, and so can also make it.
fn is_expression(pattern: &str) -> bool {
    let tokens = code_tokens(pattern);
    tokens.iter().enumerate().all(|(at, token)| {
        let is_variable = token.text.starts_with(|it: char| it.is_lowercase() || it == '_')
            && !matches!(token.text, "true" | "false")
            && tokens.get(at + 1).is_none_or(|next| next.text != ":");
        !is_variable && token.text != "."
    })
}

/// One part stands for itself.
pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}
