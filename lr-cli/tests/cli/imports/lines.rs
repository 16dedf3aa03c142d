use lalrpop_util::ErrorRecovery;
use super::{Column, Tok};

lr_macro::grammar! {
    #![empty_rules(next)]
    #![error_details]
    parser LinesGrammar<'e, N>(
        errors: &'e mut Vec<ErrorRecovery<Column, Tok<'src>, char>>,
        locations: &support::Locations<Column>,
    )
    where N: From<u8>;
    start Lines;

    rule Lines -> Vec<Option<(Column, &'src str, Option<Tok<'src>>, N, Column)>> { Line* }

    rule Line -> Option<(Column, &'src str, Option<Tok<'src>>, N, Column)> {
        word:Word sign:Sign? (n, _):Pair ";" => {
            let l = locations.at(span!().start);
            let r = locations.at(if sign.is_none() { span!(n).start } else { span!(sign).end });
            Some((l, word, sign, n.into(), r))
        },
        recovery:Recovery ";" => {
            errors.push(recovery);
            None
        },
    }

    rule Sign -> Tok<'src> {
        PlusToken,
        Other,
    }

    rule Pair -> (u8, u8) { Digits }

    extern Tok<'src> {
        // With values
        Word: &'src str = Tok::Word(v) => v,
        Digits: (u8, u8) = Tok::Digits { low: v0, high: v1 } => (v0, v1),

        "+" = Tok::Plus,
        ";" = Tok::End,
        Other: Tok<'src> = token @ Tok::Other(_) => token,
    }

    #[inline]
    rule PlusToken -> Tok<'src> { "+" => Tok::Plus }
    #[inline]
    rule Recovery -> lalrpop_util::ErrorRecovery<Column, Tok<'src>, char> {
        skipped:error => support::recovery(skipped, locations),
    }
}

/// Parses a `Lines`.
#[allow(dead_code)]
pub struct LinesParser {
    _private: (),
}

impl Default for LinesParser {
    fn default() -> Self {
        Self::new()
    }
}

#[allow(dead_code, clippy::all)]
impl LinesParser {
    /// A parser, which can be used many times.
    pub fn new() -> Self {
        Self { _private: () }
    }

    /// Parses the whole input.
    pub fn parse<'src, 'e, N, __TOKEN: __ToTriple<'src, 'e, N>, __TOKENS: IntoIterator<Item = __TOKEN>>(
        &self,
        errors: &'e mut Vec<ErrorRecovery<Column, Tok<'src>, char>>,
        tokens: __TOKENS,
    ) -> ::core::result::Result<Vec<Option<(Column, &'src str, Option<Tok<'src>>, N, Column)>>, lalrpop_util::ParseError<Column, Tok<'src>, char>>
    where N: From<u8>
    {
        let locations = &support::Locations::new();
        let tokens = support::items(tokens.into_iter().map(__ToTriple::to_triple), locations);
        LinesGrammar::<N>::lines(errors, locations)
            .max_depth(usize::MAX)
            .try_parse_resuming(tokens)
            .map_err(|__error| support::failure(__error, locations))
    }
}

/// What a lexer may give to the parsers.
pub trait __ToTriple<'src, 'e, N>
where N: From<u8>
{
    /// The token between its locations.
    fn to_triple(self) -> ::core::result::Result<(Column, Tok<'src>, Column), lalrpop_util::ParseError<Column, Tok<'src>, char>>;
}

impl<'src, 'e, N> __ToTriple<'src, 'e, N> for (Column, Tok<'src>, Column)
where N: From<u8>
{
    fn to_triple(self) -> ::core::result::Result<(Column, Tok<'src>, Column), lalrpop_util::ParseError<Column, Tok<'src>, char>> {
        Ok(self)
    }
}

impl<'src, 'e, N> __ToTriple<'src, 'e, N> for ::core::result::Result<(Column, Tok<'src>, Column), char>
where N: From<u8>
{
    fn to_triple(self) -> ::core::result::Result<(Column, Tok<'src>, Column), lalrpop_util::ParseError<Column, Tok<'src>, char>> {
        self.map_err(|error| lalrpop_util::ParseError::User { error })
    }
}

#[allow(dead_code, unreachable_pub, missing_debug_implementations, clippy::all)]
mod support {
    extern crate alloc;
    use self::alloc::vec::Vec;
    use lalrpop_util::ParseError;

    /// The name of each terminal in `grammar!`, and the name and number that LALRPOP has for it.
    const TERMINALS: &[(&str, &str, usize)] = &[
        ("Word", "\"word\"", 0),
        ("Digits", "Digits", 1),
        ("+", "\"+\"", 2),
        (";", "\";\"", 3),
        ("Other", "Other", 4),
    ];

    fn syntax_error<'a, L: Clone + Default, T, E, A>(
        error: &::lr_runtime::Error<A>,
        found: Option<T>, locations: &'a Locations<L>
    ) -> ParseError<L, T, E> {
        let at = |offset: usize| locations.at(offset);
        let names: Vec<&str> = error.expected().filter(|it| !it.is_end()).map(|it| it.name()).collect();
        let expected = TERMINALS.iter().filter(|it| names.contains(&it.0)).map(|it| it.1.into()).collect();
        match (error.kind(), found) {
            (::lr_runtime::ErrorKind::UnexpectedEnd, _) => {
                ParseError::UnrecognizedEof { location: at(error.span().end), expected }
            }
            (_, Some(found)) => ParseError::UnrecognizedToken { token: triple(found, error.span(), locations), expected },
            (_, None) => ParseError::InvalidToken { location: at(error.span().start) },
        }
    }

    fn triple<'a, L: Clone + Default, T>(token: T, span: ::lr_runtime::Span, locations: &'a Locations<L>) -> (L, T, L) {
        let at = |offset: usize| locations.at(offset);
        (at(span.start), token, at(span.end))
    }

    pub fn items<'a, L: Clone + Default, T, X, I: Iterator<Item = Result<(L, T, L), X>>>(
        triples: I, locations: &'a Locations<L>
    ) -> impl Iterator<Item = (Result<T, X>, ::core::ops::Range<usize>)> + use<'a, L, T, X, I> {
        let mut last = 0;
        triples.map(move |triple| match triple {
            Ok((start, token, end)) => {
                let range = locations.add(start, end);
                last = range.end;
                (Ok(token), range)
            }
            Err(error) => (Err(error), last..last),
        })
    }

    pub fn failure<'a, L: Clone + Default, T, E>(
        refusal: ::lr_runtime::Refusal<T, ParseError<L, T, E>, ::core::convert::Infallible>, locations: &'a Locations<L>
    ) -> ParseError<L, T, E> {
        let found = match refusal.item.transpose() {
            Ok(found) => found,
            Err(error) => return error,
        };
        let otherwise = syntax_error(&refusal.error, found, locations);
        match refusal.error.into_kind() {
            ::lr_runtime::ErrorKind::Action(error) => match error {},
            _ => otherwise,
        }
    }

    pub fn recovery<'a, L: Clone + Default, T, E>(
        skipped: ::lr_runtime::Skipped<T>, locations: &'a Locations<L>
    ) -> lalrpop_util::ErrorRecovery<L, T, E> {
        lalrpop_util::ErrorRecovery {
            error: syntax_error(&skipped.error, skipped.found, locations),
            dropped_tokens: skipped.tokens.into_iter().map(|(token, span)| triple(token, span, locations)).collect(),
        }
    }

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
}
