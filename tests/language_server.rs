//! Drives the example's language server over its standard input, as an editor does. This program is both of them.

#[path = "../examples/interpreter/grammar.rs"]
#[allow(dead_code, reason = "an editor needs only the lossless tree")]
mod grammar;
#[path = "../examples/language_server/lines.rs"]
mod lines;
#[path = "../examples/language_server/server.rs"]
mod server;

use std::env;
use std::io::BufReader;
use std::process::{Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

fn main() -> Result<(), server::Failure> {
    match env::args().nth(1).as_deref() {
        Some("--serve") => return server::serve(),
        Some("--list") => return Ok(()),
        _ => {}
    }
    let mut child =
        Command::new(env::current_exe()?).arg("--serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, document) = (child.stdin.take().unwrap(), json!({ "uri": "file:///a.txt" }));
    let request = |id: i32, method: &str, params| Message::from(Request::new(id.into(), method.into(), params));
    let notify = |method: &str, params| Message::from(Notification::new(method.into(), params));
    let broken = "fn twice(n) {\r\n  print \"😀\", n;\r\n  return n + n;\r\n\r\nprint twice(1);\r\n";
    let complete = |id, line, character| {
        request(
            id,
            "textDocument/completion",
            json!({ "textDocument": document, "position": { "line": line, "character": character } }),
        )
    };
    let messages = [
        request(1, "initialize", json!({ "capabilities": {} })),
        notify("initialized", json!({})),
        notify("textDocument/didOpen", json!({ "textDocument": { "uri": document["uri"], "text": broken } })),
        complete(2, 1, 14),
        request(3, "textDocument/foldingRange", json!({ "textDocument": document })),
        notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": "print 1;" }] }),
        ),
        request(4, "textDocument/hover", json!({})),
        request(5, "shutdown", Value::Null),
        notify("exit", Value::Null),
    ];
    messages.into_iter().try_for_each(|message| message.write(&mut input))?;
    let (mut output, mut replies) = (BufReader::new(child.stdout.take().unwrap()), Vec::new());
    while let Some(reply) = Message::read(&mut output)? {
        replies.push(serde_json::to_value(reply)?);
    }
    assert!(child.wait()?.success());

    let [_, opened, completed, folded, changed, hovered, _] = &replies[..] else { panic!("{replies:#?}") };
    let [error] = &opened["params"]["diagnostics"].as_array().unwrap()[..] else { panic!("{opened:#}") };
    assert_eq!(error["message"], "expected a statement or `}`, found end of input");
    let notes = error["relatedInformation"].as_array().unwrap().iter();
    let places = Vec::from_iter(notes.map(|note| &note["location"]["range"]["start"]));
    assert_eq!(places, [&json!({ "line": 0, "character": 12 }), &json!({ "line": 2, "character": 15 })]);

    let labels = Vec::from_iter(completed["result"].as_array().unwrap().iter().map(|item| &item["label"]));
    assert_eq!(labels, ["n", "twice", "true", "false"]);
    assert_eq!(folded["result"], json!([{ "startLine": 0, "endLine": 2 }]));
    assert_eq!(changed["params"]["diagnostics"], json!([]));
    assert_eq!(hovered["error"]["code"], -32601);
    println!("the language server answers as it should");
    Ok(())
}
