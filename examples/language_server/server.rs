//! Answers the editor. Each answer parses the text anew, which takes milliseconds.

use std::collections::{BTreeSet, HashMap};

use lr_runtime::Span;
use lr_runtime::tree::NodeKind;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::grammar::Lang;
use super::lines::Lines;

pub type Failure = Box<dyn std::error::Error + Send + Sync>;

// Numbers of the protocol.
const WHOLE_TEXT: u8 = 1;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;

/// The open texts, by their URIs.
type Documents = HashMap<String, String>;

pub fn serve() -> Result<(), Failure> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(
        json!({ "textDocumentSync": WHOLE_TEXT, "completionProvider": {}, "foldingRangeProvider": true }),
    )?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(answer(request, &documents).into()),
            Message::Notification(notification) => update(&notification, &mut documents).map(Message::from),
            Message::Response(_) => None,
        };
        reply.map(|reply| connection.sender.send(reply)).transpose()?;
    }
    drop(connection);
    Ok(threads.join()?)
}

/// Takes note of a change to a text, and gives its errors.
fn update(Notification { method, params }: &Notification, documents: &mut Documents) -> Option<Notification> {
    let uri = params["textDocument"]["uri"].as_str()?;
    match method.as_str() {
        "textDocument/didOpen" => documents.insert(uri.into(), params["textDocument"]["text"].as_str()?.into()),
        "textDocument/didChange" => {
            documents.insert(uri.into(), params["contentChanges"].as_array()?.last()?["text"].as_str()?.into())
        }
        "textDocument/didClose" => documents.remove(uri),
        _ => return None,
    };
    let diagnostics = documents.get(uri).map_or_else(Vec::new, |text| diagnostics(uri, text));
    Some(Notification::new("textDocument/publishDiagnostics".into(), json!({ "uri": uri, "diagnostics": diagnostics })))
}

fn answer(Request { id, method, params }: Request, documents: &Documents) -> Response {
    let text = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
    let result = match method.as_str() {
        "textDocument/completion" => {
            text.and_then(|text| Some(completions(text, Lines::new(text).offset(&params["position"])?)))
        }
        "textDocument/foldingRange" => text.map(|text| folds(text)),
        _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("this server has no {method}")),
    };
    match result {
        Some(result) => Response::new_ok(id, result),
        None => {
            Response::new_err(id, ErrorCode::InvalidParams as i32, "the request names no place in an open text".into())
        }
    }
}

fn diagnostics(uri: &str, text: &str) -> Vec<Value> {
    let lines = Lines::new(text);
    let range = |span: Span| json!({ "start": lines.position(span.start), "end": lines.position(span.end) });
    let note = |span, message: String| json!({ "location": { "uri": uri, "range": range(span) }, "message": message });
    let errors = Lang::program().recover_tree(text).errors.into_iter().map(|error| {
        let opener = error.opened_at().map(|span| note(span, "this is not closed".into()));
        let notes = opener.into_iter().chain(error.repairs().iter().map(|repair| note(repair.span(), repair.to_string())));
        json!({ "range": range(error.span()), "message": error.to_string(), "relatedInformation": notes.collect::<Vec<_>>() })
    });
    errors.collect()
}

/// The keywords that fit, and if a name does, the other names of the text.
fn completions(text: &str, offset: usize) -> Vec<Value> {
    let mut items = Vec::new();
    for terminal in Lang::program().expected_at(text, offset) {
        if terminal.is_literal() && terminal.name().starts_with(char::is_alphabetic) {
            items.push(json!({ "label": terminal.name(), "kind": KEYWORD }));
        } else if terminal.name() == "Word" {
            let tree = Lang::program().recover_tree(text).tree;
            let words = tree.leaves().filter(|leaf| leaf.kind() == NodeKind::Token && leaf.name() == "Word");
            let others = words.filter(|word| !(word.span().start..=word.span().end).contains(&offset));
            let names = BTreeSet::from_iter(others.map(|word| word.text()));
            items.extend(names.into_iter().map(|name| json!({ "label": name, "kind": VARIABLE })));
        }
    }
    items
}

/// Each block of several lines.
fn folds(text: &str) -> Vec<Value> {
    let (lines, tree) = (Lines::new(text), Lang::program().recover_tree(text).tree);
    let blocks = tree.root().descendants().filter(|node| node.name() == "Block");
    let extents = blocks.map(|block| (lines.line(block.span().start), lines.line(block.span().end)));
    extents
        .filter(|(first, last)| first < last)
        .map(|(first, last)| json!({ "startLine": first, "endLine": last }))
        .collect()
}
