use lalrpop_util::ParseError;
#[allow(unused_imports)]
pub(crate) use lalrpop_util::lexer::Token;

// Sums, with a factor for every number.

lr_macro::grammar! {
    #![allow(unused)]
    #![empty_rules(next)]
    parser Calc(scale: i64, input: &'src str);
    start Sum, Names;
    type Error = lalrpop_util::ParseError<usize, Token<'src>, (usize, String)>;
    flag Signed = false;

    token Percent = r"%";
    skip r"\s+";
    skip r"#[^\n]*"; // to the end of the line
    token NameToken = r"[a-z]+";
    token AtomToken = r"[0-9]+";

    // Not a doc comment.
    rule Sum0 -> i64 { Atom[+Signed] }

    rule Sum1 -> i64 {
        sum0:Sum0 "^" sum1:Sum1 => i64::pow(sum0, sum1 as u32),
        Sum0,
    }

    rule Sum -> i64 {
        l:Sum "-" r:Sum1 => l - r, // not a sign
        Sum1,
    }

    rule Atom -> i64 {
        digits:AtomToken => {
            let at = span!().start;
            return digits.parse::<i64>().map(|n| n * scale).map_err(|e| ParseError::User { error: (at, e.to_string()) })
        },
        #[when(Signed)]
        "~" atom:Atom[-Signed] => -atom,
        "max" "(" comma:Comma<Sum> ")" => (|| -> i64 {
            if comma.is_empty() {
                return 0;
            }
            comma.into_iter().fold(i64::MIN, i64::max)
        })(),
        "(" Sum ")",
    }

    rule Comma<T> -> Vec<T> { T* %% "," }

    rule Names -> Vec<(usize, &'src str, usize)> { NamesGroup* }
    #[inline]
    rule NamesGroup -> (usize, &'src str, usize) { name:Name ";" => (span!().start, name, span!(name).end) }

    rule Name -> &'src str {
        NameToken Marks => {
            let (l, r) = (span!().start, span!().end);
            &input[l..r]
        },
    }

    rule Marks { "!"* }
}

/// Parses a `Sum`.
#[allow(dead_code)]
pub struct SumParser {
    _private: (),
}

impl Default for SumParser {
    fn default() -> Self {
        Self::new()
    }
}

#[allow(dead_code, clippy::all)]
impl SumParser {
    /// A parser, which can be used many times.
    pub fn new() -> Self {
        Self { _private: () }
    }

    /// Parses the whole input.
    pub fn parse<'src>(
        &self,
        scale: i64,
        input: &'src str,
    ) -> ::core::result::Result<i64, lalrpop_util::ParseError<usize, Token<'src>, (usize, String)>> {
        Calc::sum(scale, input)
            .max_depth(usize::MAX)
            .parse(input)
            .map_err(|__error| support::failure(__error, input))
    }
}

/// Parses a `Names`.
#[allow(dead_code)]
pub(crate) struct NamesParser {
    _private: (),
}

impl Default for NamesParser {
    fn default() -> Self {
        Self::new()
    }
}

#[allow(dead_code, clippy::all)]
impl NamesParser {
    /// A parser, which can be used many times.
    pub(crate) fn new() -> Self {
        Self { _private: () }
    }

    /// Parses the whole input.
    pub(crate) fn parse<'src>(
        &self,
        scale: i64,
        input: &'src str,
    ) -> ::core::result::Result<Vec<(usize, &'src str, usize)>, lalrpop_util::ParseError<usize, Token<'src>, (usize, String)>> {
        Calc::names(scale, input)
            .max_depth(usize::MAX)
            .parse(input)
            .map_err(|__error| support::failure(__error, input))
    }
}

#[allow(dead_code, unreachable_pub, missing_debug_implementations, clippy::all)]
mod support {
    extern crate alloc;
    use self::alloc::vec::Vec;
    use lalrpop_util::ParseError;

    /// The name of each terminal in `grammar!`, and the name and number that LALRPOP has for it.
    const TERMINALS: &[(&str, &str, usize)] = &[
        ("AtomToken", "r#\"[0-9]+\"#", 0),
        ("NameToken", "\"name\"", 1),
        ("!", "\"!\"", 2),
        ("(", "\"(\"", 3),
        (")", "\")\"", 4),
        (",", "\",\"", 5),
        ("-", "\"-\"", 6),
        (";", "\";\"", 7),
        ("^", "\"^\"", 8),
        ("~", "\"~\"", 9),
        ("Percent", "\"%\"", 12),
        ("max", "MAX", 13),
    ];

    fn syntax_error<'a, E, A>(
        error: &::lr_runtime::Error<A>,
        found: Option<::lr_runtime::Terminal>, input: &'a str
    ) -> ParseError<usize, lalrpop_util::lexer::Token<'a>, E> {
        let at = |offset: usize| offset;
        let names: Vec<&str> = error.expected().filter(|it| !it.is_end()).map(|it| it.name()).collect();
        let expected = TERMINALS.iter().filter(|it| names.contains(&it.0)).map(|it| it.1.into()).collect();
        match (error.kind(), found) {
            (::lr_runtime::ErrorKind::UnexpectedEnd, _) => {
                ParseError::UnrecognizedEof { location: at(error.span().end), expected }
            }
            (_, Some(found)) => ParseError::UnrecognizedToken { token: triple(found, error.span(), input), expected },
            (_, None) => ParseError::InvalidToken { location: at(error.span().start) },
        }
    }

    fn triple<'a>(found: ::lr_runtime::Terminal, span: ::lr_runtime::Span, input: &'a str) -> (usize, lalrpop_util::lexer::Token<'a>, usize) {
        let number = TERMINALS.iter().find(|it| it.0 == found.name()).map_or(0, |it| it.2);
        (span.start, lalrpop_util::lexer::Token(number, &input[span.range()]), span.end)
    }

    pub fn failure<'a, E>(error: ::lr_runtime::Error<ParseError<usize, lalrpop_util::lexer::Token<'a>, E>>, input: &'a str) -> ParseError<usize, lalrpop_util::lexer::Token<'a>, E> {
        let otherwise = syntax_error(&error, error.found(), input);
        match error.into_kind() {
            ::lr_runtime::ErrorKind::Action(error) => error,
            _ => otherwise,
        }
    }
}
