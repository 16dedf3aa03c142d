//! The parsers of one random grammar, behind function pointers.

use lr_runtime::{Error, Span};

use super::features::Feature;
use super::readings::Recovery;
use crate::verdict::Parse;

pub struct Case {
    pub features: &'static [Feature],
    /// The others pass a value on.
    pub alternatives_with_nodes: &'static [usize],
    pub direct: Backend,
    pub table: (Backend, WithoutActions),
    /// Either none, or one for each back-end.
    pub foreign: &'static [Foreign],
}

pub struct Backend {
    pub parse: Parse,
    pub parse_prefix: Parse,
    pub parse_within: fn(&str, usize) -> Result<String, Error>,
    /// With or without repairs.
    pub recover: fn(&str, bool) -> Recovery,
}

pub struct WithoutActions {
    /// The spans of the rules.
    pub tree: fn(&str) -> Result<Vec<Span>, Error>,
    pub right_parse: fn(&str) -> Result<Vec<usize>, Error>,
    pub recover_tree: fn(&str) -> RecoveredSpans,
    pub expected_at: fn(&str, usize) -> Vec<&'static str>,
}

pub struct RecoveredSpans {
    pub leaves: Vec<Span>,
    pub rules: Vec<Span>,
    pub errors: Vec<Error>,
}

/// A parser for the tokens of another lexer.
pub struct Foreign {
    pub parse: Parse,
    pub push: Parse,
    pub recover: fn(&str) -> Recovery,
}

macro_rules! backend {
    ($input:path, $arguments:tt) => {
        Backend {
            parse: |text| printed(Parser::s $arguments.parse($input(text))),
            parse_prefix: |text| printed(Parser::s $arguments.parse_prefix($input(text))),
            parse_within: |text, depth| printed(Parser::s $arguments.max_depth(depth).parse($input(text))),
            recover: |text, repairs| recovery(Parser::s $arguments.repair(repairs).recover($input(text))),
        }
    };
}

macro_rules! without_actions {
    ($input:path, $arguments:tt) => {
        WithoutActions {
            tree: |text| Parser::s $arguments.tree($input(text)).map(|tree| rule_spans(tree.root())),
            right_parse: |text| {
                let trace = Parser::s $arguments.trace($input(text));
                trace.error().cloned().map_or_else(|| Ok(trace.right_parse().to_vec()), Err)
            },
            recover_tree: |text| {
                let recovered = Parser::s $arguments.recover_tree($input(text));
                let leaves = recovered.tree.leaves().map(|leaf| leaf.span()).collect();
                RecoveredSpans { leaves, rules: rule_spans(recovered.tree.root()), errors: recovered.errors }
            },
            expected_at: |text, at| Parser::s $arguments.expected_at($input(text), at).map(|it| it.name()).collect(),
        }
    };
}

macro_rules! foreign {
    ($backend:ident $arguments:tt { $($options:tt)* } $tokens:tt { $($items:tt)* }) => {{
        lr_macro::grammar! { #![backend($backend, always)] $($options)* parser Parser; extern char $tokens $($items)* }
        Foreign {
            parse: |text| printed(Parser::s $arguments.parse_tokens(characters(text))),
            push: |text| {
                let mut parser = Parser::s $arguments.push();
                characters(text).try_for_each(|(token, range)| parser.feed(token, range))?;
                printed(parser.finish())
            },
            recover: |text| recovery(Parser::s $arguments.repair(false).recover_tokens(characters(text))),
        }
    }};
}

macro_rules! case {
    (text $features:tt $numbers:tt $arguments:tt $options:tt $lexer:tt {} $items:tt) => {
        case!(std::convert::identity, $features $numbers $arguments $options $lexer $items [])
    };
    (bytes $features:tt $numbers:tt $arguments:tt $options:tt $lexer:tt {} $items:tt) => {
        case!(str::as_bytes, $features $numbers $arguments $options $lexer $items [])
    };
    (tokens $features:tt $numbers:tt $arguments:tt $options:tt $lexer:tt $tokens:tt $items:tt) => {
        case!(std::convert::identity, $features $numbers $arguments $options $lexer $items [
            foreign!(direct $arguments $options $tokens $items),
            foreign!(table $arguments $options $tokens $items),
        ])
    };
    ($input:path, $features:tt $numbers:tt $arguments:tt { $($options:tt)* } { $($lexer:tt)* } { $($items:tt)* } $foreign:tt) => {
        Case {
            features: &$features,
            alternatives_with_nodes: &$numbers,
            direct: {
                lr_macro::grammar! { #![backend(direct, always)] $($options)* parser Parser; $($lexer)* $($items)* }
                backend!($input, $arguments)
            },
            table: {
                lr_macro::grammar! { #![backend(table, always)] $($options)* parser Parser; $($lexer)* $($items)* }
                (backend!($input, $arguments), without_actions!($input, $arguments))
            },
            foreign: &$foreign,
        }
    };
}
