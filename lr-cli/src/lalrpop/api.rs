//! Writes the items that LALRPOP's output has, and the support module that turns our errors into its own.

use lr_syntax::entry_function;
use proc_macro2::{Ident, Span};

use super::ast::File;
use super::grammar::{Entry, Grammar, Settings, in_lines, source_argument, widest_visibility};
use super::names::Names;
use super::types;
use super::writer::{Additions, Failure};

pub struct Api<'a> {
    pub file: &'a File,
    pub grammar: &'a Grammar,
    pub additions: &'a Additions,
    pub settings: Settings,
}

const LOCATIONS: &str = "
    /// The parser counts in `usize`, so each location gets a number.
    pub struct Locations<L>(::core::cell::RefCell<Vec<L>>);

    impl<L: Clone + Default> Locations<L> {
        pub fn new() -> Self {
            Self(Vec::from([L::default()]).into())
        }

        /// The range that stands for the next token's locations.
        pub fn add(&self, start: L, end: L) -> ::core::ops::Range<usize> {
            let mut all = self.0.borrow_mut();
            all.extend([start, end]);
            all.len() - 2..all.len() - 1
        }

        pub fn at(&self, number: usize) -> L {
            self.0.borrow()[number].clone()
        }
    }
";

impl Api<'_> {
    /// Each is one item.
    pub fn items(&self) -> Vec<String> {
        let mut items = Vec::new();
        if self.settings.keeps_api {
            self.grammar.entries.iter().for_each(|entry| items.extend(self.parser(entry)));
            if self.file.token_type.is_some() {
                items.extend(self.to_triple());
            }
        }
        items.extend(self.support());
        items
    }

    /// Whether the output names a type of `lalrpop_util`.
    pub fn needs_lalrpop_util(&self) -> bool {
        self.settings.keeps_api || self.grammar.reads_recovery || self.grammar.failure == Failure::ParseError
    }

    fn generics(&self) -> Vec<String> {
        let mut generics = self.file.header.generics.clone();
        if self.file.token_type.is_none() {
            generics.insert(0, "'src".to_owned());
        }
        generics
    }

    fn where_clause(&self, margin: usize) -> String {
        self.file
            .header
            .bounds
            .as_ref()
            .map_or(" ".to_owned(), |it| format!("\n{:margin$}where {it}\n{:margin$}", "", ""))
    }

    fn parser(&self, Entry { old_name, name, visibility, ty }: &Entry) -> [String; 3] {
        let (file, parser) = (self.file, format!("{old_name}Parser"));
        let (mut generics, mut parameters) = (self.generics(), vec!["&self".to_owned()]);
        parameters.extend(file.header.parameters.iter().map(|(name, ty)| format!("{name}: {ty}")));
        let tokens = Names::of(file.header.parameters.iter().map(|(name, _)| name.as_str())).fresh("tokens");
        if file.token_type.is_some() {
            let item = format!("__TOKEN: __ToTriple<{}>", generics.join(", "));
            generics.extend([item, "__TOKENS: IntoIterator<Item = __TOKEN>".to_owned()]);
            parameters.push(format!("{tokens}: __TOKENS"));
        } else {
            parameters.push("input: &'src str".to_owned());
        }
        let (generics, parameters) = (generics.join(", "), in_lines(&parameters));
        let (error, bounds, body) =
            (types::of_lalrpop("ParseError", file), self.where_clause(4), self.body(name, &tokens));
        [
            format!(
                "/// Parses a `{old_name}`.\n#[allow(dead_code)]\n{visibility} struct {parser} {{\n    _private: (),\n}}"
            ),
            format!("impl Default for {parser} {{\n    fn default() -> Self {{\n        Self::new()\n    }}\n}}"),
            format!(
                "#[allow(dead_code, clippy::all)]\nimpl {parser} {{\n    \
                 /// A parser, which can be used many times.\n    \
                 {visibility} fn new() -> Self {{\n        Self {{ _private: () }}\n    }}\n\n    \
                 /// Parses the whole input.\n    \
                 {visibility} fn parse<{generics}>{parameters} -> ::core::result::Result<{ty}, {error}>{bounds}{{\n{body}    }}\n}}"
            ),
        ]
    }

    fn body(&self, rule: &str, tokens: &str) -> String {
        let Additions { parser, support, locations } = self.additions;
        let types: Vec<&str> =
            self.file.header.generics.iter().map(String::as_str).filter(|it| !it.starts_with('\'')).collect();
        let types = if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) };
        let function = entry_function(&Ident::new(rule, Span::call_site()));
        let (arguments, source) = (self.grammar.arguments.join(", "), source_argument(self.file, self.additions));
        let mut lines = Vec::new();
        let call = match (&self.file.token_type, self.grammar.has_recovery) {
            (None, false) => "parse(input)".to_owned(),
            (None, true) => "parse_resuming(input)".to_owned(),
            (Some(_), has_recovery) => {
                lines.extend(locations.iter().map(|name| format!("let {name} = &{support}::Locations::new();")));
                lines.push(format!(
                    "let {tokens} = {support}::items({tokens}.into_iter().map(__ToTriple::to_triple){source});"
                ));
                format!("{}({tokens})", if has_recovery { "try_parse_resuming" } else { "try_parse_keeping" })
            }
        };
        lines.push(format!("{parser}{types}::{function}({arguments})"));
        lines.push("    .max_depth(usize::MAX)".to_owned());
        lines.push(format!("    .{call}"));
        lines.push(format!("    .map_err(|__error| {support}::failure(__error{source}))"));
        lines.iter().map(|line| format!("        {line}\n")).collect()
    }

    /// Callers may name this trait in bounds of their own.
    fn to_triple(&self) -> [String; 3] {
        let (location, token, error) = (types::location(self.file), types::token(self.file), types::error(self.file));
        let (generics, bounds) = (self.generics().join(", "), self.where_clause(0));
        let triple = format!("({location}, {token}, {location})");
        let result = format!("::core::result::Result<{triple}, {}>", types::of_lalrpop("ParseError", self.file));
        let (item, wrap) =
            if self.file.location_type.is_some() { (&*triple, "item") } else { (token, "((), item, ())") };
        let implementation = |ty: &str, body: &str| {
            format!(
                "impl<{generics}> __ToTriple<{generics}> for {ty}{bounds}{{\n    \
                 fn to_triple(self) -> {result} {{\n        {body}\n    }}\n}}"
            )
        };
        let mapped = if wrap == "item" { String::new() } else { format!(".map(|item| {wrap})") };
        [
            format!(
                "/// What a lexer may give to the parsers.\n{} trait __ToTriple<{generics}>{bounds}{{\n    \
                 /// The token between its locations.\n    fn to_triple(self) -> {result};\n}}",
                widest_visibility(&self.grammar.entries)
            ),
            implementation(item, &format!("Ok({})", wrap.replace("item", "self"))),
            implementation(
                &format!("::core::result::Result<{item}, {error}>"),
                &format!("self{mapped}.map_err(|error| lalrpop_util::ParseError::User {{ error }})"),
            ),
        ]
    }

    fn support(&self) -> Option<String> {
        let has_errors = self.settings.keeps_api || self.grammar.reads_recovery;
        let has_locations = self.additions.locations.is_some() && (has_errors || self.grammar.has_positions);
        if !has_errors && !has_locations {
            return None;
        }
        let mut text = format!(
            "#[allow(dead_code, unreachable_pub, missing_debug_implementations, clippy::all)]\n{}mod {} {{\n    \
             extern crate alloc;\n    use self::alloc::vec::Vec;\n",
            if self.settings.keeps_api || !has_locations { "" } else { "pub " },
            self.additions.support
        );
        if has_errors {
            text += &self.error_functions();
        }
        Some(text + if has_locations { LOCATIONS } else { "" } + "}")
    }

    /// The texts are written once, with a word in capitals for each part that depends on the kind of lexer.
    fn error_functions(&self) -> String {
        let is_extern = self.file.token_type.is_some();
        let mut text = "    use lalrpop_util::ParseError;\n\n".to_owned();
        text += "    /// The name of each terminal in `grammar!`, and the name and number that LALRPOP has for it.\n";
        text += "    const TERMINALS: &[(&str, &str, usize)] = &[\n";
        let mut terminals: Vec<_> = self.grammar.terminals.iter().collect();
        // This is the order of the expected tokens.
        if self.settings.version < 21 {
            terminals.sort_by_key(|terminal| &terminal.spelling);
        }
        for terminal in terminals {
            text +=
                &format!("        ({:?}, {:?}, {}),\n", terminal.name, terminal.spelling.to_string(), terminal.number);
        }
        text += "    ];\n";
        let mut functions = SYNTAX_ERROR.to_owned();
        functions += if is_extern { EXTERN_TOKEN } else { OWN_TOKEN };
        if self.settings.keeps_api {
            functions += &if is_extern { [ITEMS, EXTERN_FAILURE].concat() } else { OWN_FAILURE.to_owned() };
        }
        if self.grammar.reads_recovery {
            functions += RECOVERY;
        }
        let (location, at, range, source) = match (&self.additions.locations, types::location(self.file)) {
            (Some(_), _) => ("L", "locations.at(offset)", "locations.add(start, end)", ", locations: &'a Locations<L>"),
            (None, "()") => ("()", "{ let _ = offset; }", "{ let _ = (start, end); 0..0 }", ""),
            (None, _) => ("usize", "offset", "start..end", if is_extern { "" } else { ", input: &'a str" }),
        };
        let generics = match (location, is_extern) {
            ("L", _) => "'a, L: Clone + Default, T",
            (_, true) => "T",
            (_, false) => "'a",
        };
        let (action_error, lift) = match self.grammar.failure {
            Failure::Never => ("::core::convert::Infallible", "match error {}"),
            _ => ("ParseError<LOCATION, TOKEN, E>", "error"),
        };
        let parts = [
            ("ACTION_ERROR", action_error),
            ("LIFT", lift),
            ("GENERICS", generics),
            ("CAPTURED", if location == "L" { "'a, L, T" } else { "T" }),
            ("LOCATION", location),
            ("TOKEN", if is_extern { "T" } else { "lalrpop_util::lexer::Token<'a>" }),
            ("FOUND", if is_extern { "T" } else { "::lr_runtime::Terminal" }),
            (", SOURCE", source),
            (", PASSED", source.split(':').next().unwrap_or_default()),
            ("AT_OFFSET", at),
            ("RANGE", range),
            ("END_OF_INPUT", if self.settings.version < 20 { "UnrecognizedEOF" } else { "UnrecognizedEof" }),
        ];
        text + &parts.iter().fold(functions, |functions, (word, part)| functions.replace(word, part))
    }
}

const SYNTAX_ERROR: &str = "
    fn syntax_error<GENERICS, E, A>(
        error: &::lr_runtime::Error<A>,
        found: Option<FOUND>, SOURCE
    ) -> ParseError<LOCATION, TOKEN, E> {
        let at = |offset: usize| AT_OFFSET;
        let names: Vec<&str> = error.expected().filter(|it| !it.is_end()).map(|it| it.name()).collect();
        let expected = TERMINALS.iter().filter(|it| names.contains(&it.0)).map(|it| it.1.into()).collect();
        match (error.kind(), found) {
            (::lr_runtime::ErrorKind::UnexpectedEnd, _) => {
                ParseError::END_OF_INPUT { location: at(error.span().end), expected }
            }
            (_, Some(found)) => ParseError::UnrecognizedToken { token: triple(found, error.span(), PASSED), expected },
            (_, None) => ParseError::InvalidToken { location: at(error.span().start) },
        }
    }
";

const EXTERN_TOKEN: &str = "
    fn triple<GENERICS>(token: T, span: ::lr_runtime::Span, SOURCE) -> (LOCATION, T, LOCATION) {
        let at = |offset: usize| AT_OFFSET;
        (at(span.start), token, at(span.end))
    }
";

const OWN_TOKEN: &str = "
    fn triple<'a>(found: FOUND, span: ::lr_runtime::Span, SOURCE) -> (usize, TOKEN, usize) {
        let number = TERMINALS.iter().find(|it| it.0 == found.name()).map_or(0, |it| it.2);
        (span.start, lalrpop_util::lexer::Token(number, &input[span.range()]), span.end)
    }
";

const ITEMS: &str = "
    pub fn items<GENERICS, X, I: Iterator<Item = Result<(LOCATION, T, LOCATION), X>>>(
        triples: I, SOURCE
    ) -> impl Iterator<Item = (Result<T, X>, ::core::ops::Range<usize>)> + use<CAPTURED, X, I> {
        let mut last = 0;
        triples.map(move |triple| match triple {
            Ok((start, token, end)) => {
                let range = RANGE;
                last = range.end;
                (Ok(token), range)
            }
            Err(error) => (Err(error), last..last),
        })
    }
";

const EXTERN_FAILURE: &str = "
    pub fn failure<GENERICS, E>(
        refusal: ::lr_runtime::Refusal<T, ParseError<LOCATION, T, E>, ACTION_ERROR>, SOURCE
    ) -> ParseError<LOCATION, T, E> {
        let found = match refusal.item.transpose() {
            Ok(found) => found,
            Err(error) => return error,
        };
        let otherwise = syntax_error(&refusal.error, found, PASSED);
        match refusal.error.into_kind() {
            ::lr_runtime::ErrorKind::Action(error) => LIFT,
            _ => otherwise,
        }
    }
";

const OWN_FAILURE: &str = "
    pub fn failure<'a, E>(error: ::lr_runtime::Error<ACTION_ERROR>, SOURCE) -> ParseError<usize, TOKEN, E> {
        let otherwise = syntax_error(&error, error.found(), input);
        match error.into_kind() {
            ::lr_runtime::ErrorKind::Action(error) => LIFT,
            _ => otherwise,
        }
    }
";

const RECOVERY: &str = "
    pub fn recovery<GENERICS, E>(
        skipped: ::lr_runtime::Skipped<FOUND>, SOURCE
    ) -> lalrpop_util::ErrorRecovery<LOCATION, TOKEN, E> {
        lalrpop_util::ErrorRecovery {
            error: syntax_error(&skipped.error, skipped.found, PASSED),
            dropped_tokens: skipped.tokens.into_iter().map(|(token, span)| triple(token, span, PASSED)).collect(),
        }
    }
";
