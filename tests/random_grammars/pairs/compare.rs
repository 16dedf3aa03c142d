//! Holds every method against `parse` under the direct back-end, on one text.

use std::fmt::Debug;

use lr_runtime::{Error, ErrorKind};

use super::case::{Case, Foreign, RecoveredSpans, WithoutActions};
use super::features::Feature::Spans;
use super::readings::{Recovery, alternatives, gist, outline};

/// The methods that disagree, and how.
pub fn compare(
    case: &Case,
    text: &str,
    parsed: &Result<String, Error>,
    depth: usize,
    needs_repairs: bool,
) -> Vec<(&'static str, String)> {
    let mut comparison = Comparison { case, text, parsed, faults: Vec::new() };
    comparison.with_actions(depth);
    comparison.without_actions();
    comparison.with_another_lexer();
    if needs_repairs {
        comparison.with_repairs();
    }
    comparison.faults
}

struct Comparison<'a> {
    case: &'a Case,
    text: &'a str,
    parsed: &'a Result<String, Error>,
    faults: Vec<(&'static str, String)>,
}

impl Comparison<'_> {
    fn expect<T: PartialEq + Debug>(&mut self, method: &'static str, found: T, deserved: T) {
        if found != deserved {
            self.faults.push((method, format!("{found:?} in place of {deserved:?}")));
        }
    }

    fn with_actions(&mut self, depth: usize) {
        let (text, parsed, direct, table) = (self.text, self.parsed, &self.case.direct, &self.case.table.0);
        self.expect("the table's parse", &(table.parse)(text), parsed);
        self.expect("the table's parse_prefix", (table.parse_prefix)(text), (direct.parse_prefix)(text));
        if parsed.is_ok() {
            self.expect("the table's max_depth", (table.parse_within)(text, depth), (direct.parse_within)(text, depth));
        }
        let recovered = (direct.recover)(text, false);
        self.expect("recover", first_of(&recovered), parsed.as_ref().map_err(gist));
        self.expect("the table's recover", (table.recover)(text, false), recovered);
    }

    fn without_actions(&mut self) {
        let (text, parsed) = (self.text, self.parsed);
        let WithoutActions { tree, right_parse, expected_at, .. } = &self.case.table.1;
        let (spans, numbers) = (tree(text), right_parse(text));
        self.expect("tree", spans.as_ref().err(), parsed.as_ref().err());
        self.expect("trace", numbers.as_ref().err(), parsed.as_ref().err());
        match (parsed, spans, numbers) {
            (Ok(value), Ok(spans), Ok(numbers)) => {
                self.expect("the length of the right parse", numbers.len(), spans.len());
                let nodes =
                    numbers.into_iter().zip(spans).filter(|it| self.case.alternatives_with_nodes.contains(&it.0));
                let mut nodes = Vec::from_iter(nodes);
                if self.case.features.contains(&Spans) {
                    self.expect("the nodes of tree and trace", &nodes, &outline(value));
                }
                nodes.sort_by_key(|it| it.0);
                self.expect("the right parse", Vec::from_iter(nodes.iter().map(|it| it.0)), alternatives(value));
            }
            // Just after a word, `expected_at` tells what may stand in the place of that word.
            (Err(error), ..)
                if *error.kind() == ErrorKind::UnexpectedToken
                    && !error.span().range().is_empty()
                    && text[..error.span().start].ends_with([' ', '\n']) =>
            {
                let expected = Vec::from_iter(error.expected().map(|terminal| terminal.name()));
                self.expect("expected_at", expected_at(text, error.span().start), expected);
            }
            _ => {}
        }
    }

    fn with_another_lexer(&mut self) {
        let in_short = |result: &Result<String, Error>| {
            result.as_ref().map(|value| (alternatives(value), outline(value))).map_err(gist)
        };
        for Foreign { parse, push, recover } in self.case.foreign {
            let parsed = parse(self.text);
            self.expect("parse_tokens", in_short(&parsed), in_short(self.parsed));
            self.expect("push", in_short(&push(self.text)), in_short(self.parsed));
            self.expect("recover_tokens", first_of(&recover(self.text)), parsed.as_ref().map_err(gist));
        }
    }

    fn with_repairs(&mut self) {
        let (text, parsed, (table, without_actions)) = (self.text, self.parsed, &self.case.table);
        let recovered = (self.case.direct.recover)(text, true);
        self.expect("recover with repairs", first_of(&recovered), parsed.as_ref().map_err(gist));
        self.expect("the table's repairs", (table.recover)(text, true), recovered);

        let RecoveredSpans { leaves, rules, errors } = (without_actions.recover_tree)(text);
        let end = leaves.iter().try_fold(0, |at, leaf| (leaf.start == at).then_some(leaf.end));
        self.expect("the leaves of recover_tree", end, Some(text.len()));
        self.expect("the error of recover_tree", first_error(&errors).map(gist), parsed.as_ref().err().map(gist));
        if parsed.is_ok() {
            self.expect("the nodes of recover_tree", Ok(rules), (without_actions.tree)(text));
        }
    }
}

/// `parse` tells of an ambiguity only if the text is a sentence.
fn first_error(errors: &[Error]) -> Option<&Error> {
    errors.iter().find(|error| *error.kind() != ErrorKind::Ambiguous).or(errors.first())
}

/// What `parse` would give.
fn first_of((value, errors): &Recovery) -> Result<&String, String> {
    first_error(errors).map_or_else(|| Ok(value.as_ref().unwrap()), |error| Err(gist(error)))
}
