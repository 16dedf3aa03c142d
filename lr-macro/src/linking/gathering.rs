//! Fetches the parts of a parser, breadth first. Each round asks for all that the records so far name.

use std::collections::BTreeMap;

use lr_syntax::{Sources, Survey, Unit, is_keyword};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

use super::declaration::{inside, link};
use super::questions::{self, Call, Stage};

/// The answer of a part's `items`.
struct Record {
    identity: String,
    uses: Vec<String>,
    tokens: TokenStream,
}

impl Record {
    fn read(answer: &TokenTree) -> Option<Self> {
        let TokenTree::Group(record) = answer else { return None };
        let [identity, TokenTree::Group(uses), TokenTree::Group(tokens)] = &Vec::from_iter(record.stream())[..] else {
            return None;
        };
        let uses = uses.stream().into_iter().map(|identity| identity.to_string()).collect();
        Some(Self { identity: identity.to_string(), uses, tokens: tokens.stream() })
    }
}

/// A parser with all its parts.
pub struct Gathered {
    pub sources: Sources,
    pub runtime: TokenStream,
    /// Whether the first unit is itself a part, which an editor has found no parser for.
    pub is_alone: bool,
}

/// The parts, or else the call that asks for more.
pub fn gather(call: &Call, Survey { uses, part, .. }: &Survey) -> Result<Gathered, TokenStream> {
    let records: Vec<Record> = call.answers.iter().filter_map(Record::read).collect();
    // The path of each record, and of those yet to come. The first round tells the identities of the parser's own uses.
    let mut paths: Vec<TokenStream> = uses.iter().map(inside).collect();
    let mut indices = BTreeMap::new();
    for (index, record) in records.iter().enumerate().take(uses.len()) {
        indices.entry(&record.identity).or_insert(index);
    }
    for (index, record) in records.iter().enumerate() {
        for (position, identity) in record.uses.iter().enumerate() {
            indices.entry(identity).or_insert_with(|| {
                let (path, link) = (paths.get(index), link(position));
                paths.push(quote!(#path::#link));
                paths.len() - 1
            });
        }
    }
    if paths.len() > records.len() {
        let questions: Vec<_> = paths[records.len()..].iter().map(|path| quote!(#path::items)).collect();
        let next = Call { stage: Stage::Parts, grammar: call.grammar.clone(), answers: call.answers.clone() };
        return Err(next.ask(&questions, &call.runtime()));
    }
    let unit_of = |identity: &String| indices.get(identity).map(|index| index + 1);
    let own = records.iter().take(uses.len()).filter_map(|record| unit_of(&record.identity)).collect();
    let mut units = vec![Unit { tokens: call.grammar.clone(), uses: own }];
    let site = questions::site(&call.grammar);
    for record in &records {
        let tokens = as_if_written_at(site, record.tokens.clone(), lr_syntax::is_public_part(&record.tokens), 0);
        units.push(Unit { tokens, uses: record.uses.iter().filter_map(unit_of).collect() });
    }
    Ok(Gathered { sources: Sources { units }, runtime: call.runtime(), is_alone: part.is_some() })
}

/// Takes off the hygiene that the tokens got from `macro_rules!`, which would hide the parser's parameters and the
/// contexts of other parts from them. The keywords of a `pub` part keep it, because it holds their crate's edition.
pub fn as_if_written_at(site: Span, tokens: TokenStream, is_public: bool, depth: usize) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        let span = tree.span().resolved_at(site);
        match &tree {
            TokenTree::Ident(word) if word == "$crate" || (is_public && is_keyword(&word.to_string())) => return tree,
            TokenTree::Group(group) if depth <= lr_syntax::MAX_BRACKETS => {
                tree =
                    Group::new(group.delimiter(), as_if_written_at(site, group.stream(), is_public, depth + 1)).into();
            }
            _ => {}
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(moved).collect()
}
