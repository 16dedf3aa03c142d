//! Checks a translation with the macro's front end, and puts the whole module together.

use lr_syntax::Severity;
use proc_macro2::TokenStream;

use super::api::Api;
use super::ast::{File, Rule};
use super::code;
use super::grammar::{self, Grammar, Settings};
use super::names::{self, Names};
use super::normalize;
use super::problem::{Problem, Result};
use super::read;
use super::scan::code_tokens;
use super::text::{Printed, Text};
use super::types;
use super::writer::{Additions, Style};

/// Each doubles the copies of the grammar.
const MAX_FEATURES: usize = 4;

/// Well above the macro's own limit, so that a grammar which passes that gets the macro's message.
const MAX_BRACKETS: usize = 1024;

pub struct Translation {
    pub module: String,
    pub warnings: Vec<Problem>,
    pub notes: Vec<String>,
}

/// `name` is what the parser should be called. With `features`, `#[cfg]` is decided now, and not when the module is built.
pub fn translate(text: &str, name: &str, settings: Settings, features: Option<&[&str]>) -> Result<Translation> {
    let file = read::file(text)?;
    let additions = additions(&file, text, name);
    let open: Vec<&str> = normalize::features(&file).into_iter().filter(|_| features.is_none()).collect();
    if open.len() > MAX_FEATURES {
        let message = format!(
            "the grammar is written once for each choice of features, and this one tests more than {MAX_FEATURES}\n\
             choose them now with `--features`"
        );
        return Err(Problem::new(&file.header.range, message));
    }
    let mut result = Translation { module: String::new(), warnings: Vec::new(), notes: Vec::new() };
    let mut copies: Vec<(String, Vec<String>)> = Vec::new();
    for choice in 0..1 << open.len() {
        let is_on = |index: usize| choice >> index & 1 == 1;
        let chosen: Vec<&str> = (0..open.len()).filter(|&index| is_on(index)).map(|index| open[index]).collect();
        let file = normalize::configured(&file, features.unwrap_or(&chosen))?;
        let (grammar, refusal) = checked(&file, settings, &additions)?;
        refusal.map_or(Ok(()), Err)?;
        let api = Api { file: &file, grammar: &grammar, additions: &additions, settings };
        let mut items = vec![format!("lr_macro::grammar! {{\n{}}}", grammar.body.text)];
        items.extend(api.items());
        copies.push((condition(&open, is_on), items));
        result.notes.extend(notes(&api));
        result.warnings.extend(grammar.warnings);
    }
    result.warnings.sort_by(|a, b| (a.range.start, &a.message).cmp(&(b.range.start, &b.message)));
    result.warnings.dedup();
    result.notes.sort();
    result.notes.dedup();
    if !open.is_empty() {
        result.notes.push("the grammar is written once for each choice of features; `--features` keeps one".to_owned());
    }
    let items = items(&copies);
    result.module = preamble(&file, settings, &items) + &items;
    Ok(result)
}

/// Only the `grammar!`, with all features off. The macro may refuse it.
pub fn grammar_alone(text: &str, name: &str, settings: Settings) -> Result<Printed> {
    let file = normalize::configured(&read::file(text)?, &[])?;
    let mut body = checked(&file, settings, &additions(&file, text, name))?.0.body;
    body.prepend("grammar! {\n");
    body.text.push('}');
    Ok(body)
}

fn tokens(body: &Printed) -> Result<TokenStream> {
    let mut depth = 0usize;
    for token in code_tokens(&body.text) {
        depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
        if depth > MAX_BRACKETS {
            return Err(Problem::new(
                &body.origin(token.start),
                format!("brackets are nested more than {MAX_BRACKETS} levels deep"),
            ));
        }
    }
    let wrong = |error: proc_macro2::LexError| {
        Problem::new(&body.origin(error.span().byte_range().start), "this is not valid Rust")
    };
    body.text.parse().map_err(wrong)
}

fn additions(file: &File, text: &str, name: &str) -> Additions {
    let mut taken = Names::of(code::words(text));
    file.rules.iter().for_each(|rule| taken.reserve(&format!("{}Parser", rule.name)));
    let name = names::camel_case(name);
    let parser = taken.fresh(&if taken.is_free(&name) || name == "Grammar" { name } else { name + "Grammar" });
    let locations = (!matches!(types::location(file), "usize" | "()")).then(|| taken.fresh("locations"));
    Additions { parser, support: taken.fresh("support"), locations }
}

/// The first style that the macro takes. If it takes none, the last, with the macro's first error.
fn checked(file: &File, settings: Settings, additions: &Additions) -> Result<(Grammar, Option<Problem>)> {
    let attempt = |style| {
        let mut grammar = grammar::write(file, settings, style, additions)?;
        let diagnostics = lr_syntax::compile(tokens(&grammar.body)?).diagnostics;
        let error = diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
        let error = error.map(|it| Problem::new(&grammar.body.origin(it.first_span.byte_range().start), &it.message));
        if settings.keeps_api && !diagnostics.is_empty() {
            // LALRPOP warns of nothing unused, and the crate may deny warnings.
            grammar.body.prepend("    #![allow(unused)]\n");
        }
        Ok((grammar, error))
    };
    let idiomatic = attempt(Style::Idiomatic)?;
    Ok(if idiomatic.1.is_none() {
        idiomatic
    } else {
        attempt(Style::Literal).ok().filter(|it| it.1.is_none()).unwrap_or(idiomatic)
    })
}

fn condition(features: &[&str], is_on: impl Fn(usize) -> bool) -> String {
    let test =
        |(index, name)| if is_on(index) { format!("feature = {name:?}") } else { format!("not(feature = {name:?})") };
    let tests: Vec<String> = features.iter().enumerate().map(test).collect();
    if let [only] = &tests[..] { only.clone() } else { format!("all({})", tests.join(", ")) }
}

/// Each distinct item once, under the conditions of the copies that have it.
fn items(copies: &[(String, Vec<String>)]) -> String {
    let mut text = String::new();
    for (index, (_, items)) in copies.iter().enumerate() {
        for item in items.iter().filter(|item| copies[..index].iter().all(|(_, earlier)| !earlier.contains(item))) {
            let having = copies.iter().filter(|(_, items)| copies.len() == 1 || items.contains(item));
            text += &match &having.map(|(condition, _)| condition.as_str()).collect::<Vec<_>>()[..] {
                all if all.len() == copies.len() => format!("\n{item}\n"),
                [only] => format!("\n#[cfg({only})]\n{item}\n"),
                some => format!("\n#[cfg(any({}))]\n{item}\n", some.join(", ")),
            };
        }
    }
    text
}

fn preamble(file: &File, settings: Settings, items: &str) -> String {
    let mut text = Text::default();
    for (comments, line) in &file.preamble {
        if line == "use lalrpop_util::ParseError;" && !code::mentions(items, "ParseError") {
            text.push_comments(0, comments);
        } else {
            text.push_item(0, comments, Text::plain(line));
        }
    }
    // LALRPOP's output has these in scope.
    let is_named = |name| file.preamble.iter().any(|(_, line)| code::words(line).any(|word| word == name));
    if file.token_type.is_none()
        && !is_named("Token")
        && (settings.keeps_api || items.contains("Token<'src>") || items.contains("Token("))
    {
        text.push("#[allow(unused_imports)]\npub(crate) use lalrpop_util::lexer::Token;\n");
    }
    let code = file.rules.iter().flat_map(Rule::actions).map(|action| &action.code);
    if code.chain(file.rules.iter().flat_map(|rule| &rule.ty)).chain(file.preamble.iter().map(|it| &it.1)).any(|code| {
        let tokens = code_tokens(code);
        (0..tokens.len()).any(|at| code::starts_with(&tokens[at..], &["alloc", ":", ":"]))
    }) {
        text.push("#[allow(unused_extern_crates)]\nextern crate alloc;\n");
    }
    text.push_comments(0, &file.header.comments);
    text.print(&|_| String::new()).text.trim_end().to_owned() + "\n"
}

/// What the user has to know to call the parser.
fn notes(api: &Api<'_>) -> Vec<String> {
    let Api { grammar, additions, settings, .. } = api;
    let locations = additions.locations.as_ref().filter(|name| grammar.arguments.contains(name));
    let notes = [
        api.needs_lalrpop_util()
            .then(|| "actions use the error types of lalrpop-util, so that crate is still needed".to_owned()),
        grammar
            .has_recovery
            .then(|| "to recover at `!` as LALRPOP does, call `parse_resuming` or `try_parse_resuming`".to_owned()),
        locations.map(|name| {
            format!(
                "pass a `{}::Locations` as `{name}`, and take the range of each token from its `add`",
                additions.support
            )
        }),
    ];
    notes.into_iter().flatten().filter(|_| !settings.keeps_api).collect()
}
