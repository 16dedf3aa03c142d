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

pub fn terminals(tokens: &[Token]) -> Vec<TerminalId> {
    tokens.iter().map(|token| token.terminal).collect()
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

/// The tokens of a sentence of `start`, without the end of input.
pub fn read(loaded: &Loaded, start: RuleId, input: &str, as_names: bool) -> Result<Vec<Token>, Unreadable> {
    let Language::Rust(compiled) = &loaded.language else { return named(loaded, input) };
    let Some(dfa) = compiled.automata.dfa.as_ref().filter(|_| !as_names) else { return named(loaded, input) };
    let model = &compiled.model;
    let is_literal = |terminal: TerminalId| model.terminals[terminal.index()].is_literal;
    let has_patterns = model.lexemes.iter().any(|lexeme| !lexeme.terminal.is_some_and(is_literal));
    lexed(compiled, dfa, start, input).or_else(|error| if has_patterns { Err(error) } else { named(loaded, input) })
}

fn lexed(compiled: &Macro, dfa: &Dfa, start: RuleId, text: &str) -> Result<Vec<Token>, Unreadable> {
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
    let tokens = lexed.map_err(|NoToken { offset, scanned }| {
        match scanned.and_then(|pattern| model.lexemes[pattern.index()].scanner.as_ref()) {
            Some(scanner) => Unreadable::BadCall(format!(
                "the input {} needs the scanner `{scanner}`, which is Rust code that `lr` cannot run\n\
                 leave that part out, or give token names with `--tokens`",
                place(text, offset)
            )),
            None => Unreadable::Rejected(format!("no token matches the input {}", place(text, offset))),
        }
    })?;
    let token = |(terminal, span): (TerminalId, lr_runtime::Span)| {
        let matched = || printable(&String::from_utf8_lossy(&text.as_bytes()[span.range()]));
        Token {
            terminal,
            text: (!model.terminals[terminal.index()].is_literal && !model.is_textless(terminal)).then(matched),
        }
    };
    Ok(tokens.into_iter().map(token).collect())
}

/// As in ``at 1:5 (`? + 2`)``.
fn place(text: &str, offset: usize) -> String {
    let (before, rest) = text.split_at((0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
    let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
    let excerpt: String = rest.chars().take(SHOWN_CHARACTERS).collect();
    format!("at {}:{column} (`{}`)", before.matches('\n').count() + 1, printable(&excerpt))
}

/// A token goes by its name, or by its literal or alias with or without quotes.
fn named(loaded: &Loaded, input: &str) -> Result<Vec<Token>, Unreadable> {
    let terminals = || loaded.written().terminals().skip(1);
    let written = terminals().map(|terminal| (loaded.names.terminal(terminal).to_owned(), terminal));
    let literals = terminals().filter_map(|terminal| Some((literal(loaded, terminal)?, terminal)));
    let others = literals.flat_map(|(text, terminal)| [(text.to_owned(), terminal), (format!("{text:?}"), terminal)]);
    let spellings: Vec<_> = written.chain(others).filter(|(name, _)| !name.trim().is_empty()).collect();
    let mut tokens = Vec::new();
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
        tokens.push(Token { terminal: *terminal, text: None });
        rest = rest[name.len()..].trim_start();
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
