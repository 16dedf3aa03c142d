//! Turns the `INPUT` of a command into terminals: text where the grammar has patterns, and otherwise token names.

use clap::Arg;
use lr_core::lexer::Dfa;
use lr_core::{RuleId, TerminalId};

use super::lex::{NoToken, lex};
use super::loaded::{Language, Loaded, Macro};
use super::runtime_tables::RuntimeTables;
use crate::options;
use crate::output::Console;
use crate::status::{Failed, Status};
use crate::text::{abridged, printable};

/// How much a message shows of the grammar's tokens, and of the input.
const SHOWN_TOKENS: usize = 30;
const SHOWN_CHARACTERS: usize = 12;

/// A terminal of the input.
pub struct Token {
    pub terminal: TerminalId,
    /// What a pattern matched, [`printable`]. A literal, a token of the layout and one given by name have none.
    pub text: Option<String>,
}

/// The tokens of an input, without the end of input.
#[derive(Default)]
pub struct Tokens {
    pub all: Vec<Token>,
    /// The positions before which a line break stands, if the grammar asks about those.
    pub line_breaks: Vec<usize>,
    /// Whether a guard would have had a say in some of them.
    pub are_guessed: bool,
}

impl Tokens {
    pub fn terminals(&self) -> Vec<TerminalId> {
        self.all.iter().map(|token| token.terminal).collect()
    }

    /// Tells the user what was done in place of running the guards.
    pub fn note_guesses(&self, console: &Console) {
        if self.are_guessed {
            console.note(
                "guards and effects are Rust code that `lr` cannot run, so it takes a guard to hold only where the parse \
                 then gets further; choose the tokens yourself with `--tokens`",
            );
        }
    }
}

/// Why the input has no terminals. Each holds a whole message.
pub enum Unreadable {
    /// The grammar's lexer refuses it.
    Rejected(String),
    /// It names no token, or needs a scanner.
    BadCall(String),
}

impl Unreadable {
    /// Tells the user, and gives the command's outcome.
    pub fn report(self, console: &Console) -> Result<Status, Failed> {
        match self {
            Self::Rejected(message) => {
                console.fail(message);
                Ok(Status::Rejected)
            }
            Self::BadCall(message) => Err(console.fail(message)),
        }
    }
}

/// `--tokens`, whose value is the `as_names` of [`read`].
pub fn tokens_flag() -> Arg {
    options::flag("tokens", "Read the input as token names, even if the grammar has patterns")
}

/// The tokens of a sentence of `start`.
pub fn read(loaded: &Loaded, start: RuleId, input: &str, as_names: bool) -> Result<Tokens, Unreadable> {
    let Language::Rust(compiled) = &loaded.language else { return named(loaded, input) };
    let Some(dfa) = compiled.automata.dfa.as_ref().filter(|_| !as_names) else { return named(loaded, input) };
    let model = &compiled.model;
    let is_literal = |terminal: TerminalId| model.terminals[terminal.index()].is_literal;
    let has_patterns = model.lexemes.iter().any(|lexeme| !lexeme.terminal.is_some_and(is_literal));
    lexed(compiled, dfa, start, input).or_else(|error| if has_patterns { Err(error) } else { named(loaded, input) })
}

fn lexed(compiled: &Macro, dfa: &Dfa, start: RuleId, text: &str) -> Result<Tokens, Unreadable> {
    let (model, expansion) = (&compiled.model, &compiled.automata.expansion);
    let (grammar, table) = (expansion.grammar(), expansion.table());
    let tables = compiled.runtime_tables.get_or_init(|| {
        let has_scanner = model.lexemes.iter().map(|lexeme| lexeme.scanner.is_some()).collect();
        RuntimeTables::new(
            grammar,
            table,
            (model.error_terminal, model.layout.as_ref(), &model.other_line_breaks),
            dfa,
            &model.pattern_roles(),
            has_scanner,
        )
    });
    let lexed = match model.options.reads_bytes {
        Some(_) => lex(tables, model, table, start, text.as_bytes()),
        None => lex(tables, model, table, start, text),
    };
    let lexed = lexed.map_err(|NoToken { offset, scanned }| {
        match scanned.and_then(|pattern| model.lexemes[pattern.index()].scanner.as_ref()) {
            Some(scanner) => Unreadable::BadCall(format!(
                "the input {} needs the scanner `{scanner}`, which is Rust code that `lr` cannot run\n\
                 leave that part out, or give token names with `--tokens`",
                place(text, offset)
            )),
            None => Unreadable::Rejected(format!("no token matches the input {}", place(text, offset))),
        }
    })?;
    let token = |token: &lr_runtime::__private::Token| {
        let (terminal, span) = (TerminalId::new(token.terminal.0 as usize), token.span);
        let matched = || printable(&String::from_utf8_lossy(&text.as_bytes()[span.range()]));
        Token {
            terminal,
            text: (!model.terminals[terminal.index()].is_literal && !model.is_textless(terminal)).then(matched),
        }
    };
    let line_breaks = (0..lexed.len()).filter(|&position| model.sees_line_breaks && lexed[position].follows_line_break);
    let all = lexed[..lexed.len() - 1].iter().map(token).collect();
    Ok(Tokens { all, line_breaks: line_breaks.collect(), are_guessed: !tables.guards.asked.borrow().is_empty() })
}

/// As in ``at 1:5 (`? + 2`)``.
fn place(text: &str, offset: usize) -> String {
    let (before, rest) = text.split_at((0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
    let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
    let excerpt: String = rest.chars().take(SHOWN_CHARACTERS).collect();
    format!("at {}:{column} (`{}`)", before.matches('\n').count() + 1, printable(&excerpt))
}

/// A token goes by its name, or by its literal or alias with or without quotes. A line break between names counts.
fn named(loaded: &Loaded, input: &str) -> Result<Tokens, Unreadable> {
    let terminals = || loaded.written().terminals().skip(1);
    let written = terminals().map(|terminal| (loaded.names.terminal(terminal).to_owned(), terminal));
    let literals = terminals().filter_map(|terminal| Some((literal(loaded, terminal)?, terminal)));
    let others = literals.flat_map(|(text, terminal)| [(text.to_owned(), terminal), (format!("{text:?}"), terminal)]);
    let spellings: Vec<_> = written.chain(others).filter(|(name, _)| !name.trim().is_empty()).collect();
    let sees_line_breaks = matches!(&loaded.language, Language::Rust(compiled) if compiled.model.sees_line_breaks);
    let mut tokens = Tokens::default();
    let mut rest = input.trim_start();
    while !rest.is_empty() {
        // A literal may hold spaces, so the input cannot be split first.
        let fits = |name: &str| {
            rest.strip_prefix(name).is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace))
        };
        let longest = spellings.iter().rev().filter(|(name, _)| fits(name)).max_by_key(|(name, _)| name.len());
        let Some((name, terminal)) = longest else {
            return Err(Unreadable::BadCall(format!(
                "the grammar has no token `{}`\nthe input is token names with spaces between: {}",
                rest.split_whitespace().next().unwrap_or_default(),
                abridged(terminals().map(|terminal| loaded.names.terminal(terminal)), SHOWN_TOKENS, " ")
            )));
        };
        tokens.all.push(Token { terminal: *terminal, text: None });
        let after = &rest[name.len()..];
        rest = after.trim_start();
        if sees_line_breaks && after[..after.len() - rest.len()].contains(['\r', '\n']) {
            tokens.line_breaks.push(tokens.all.len());
        }
    }
    Ok(tokens)
}

fn literal(loaded: &Loaded, terminal: TerminalId) -> Option<&str> {
    match &loaded.language {
        Language::Yacc(file) => file.terminal_literal(terminal),
        Language::Rust(compiled) => {
            Some(&compiled.model.terminals[terminal.index()]).filter(|it| it.is_literal).map(|it| it.name.as_str())
        }
    }
}
