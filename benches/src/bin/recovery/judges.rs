//! Whether a text is Lua, according to the example and to Lua's own compiler.

use std::io::Write;
use std::process::{Command, Stdio};

use lr_benches::Fallible;

use crate::grammar::Lua;
use crate::scopes;

#[derive(Debug)]
pub enum Verdict {
    Valid,
    /// It parses, but breaks a rule of scopes, as a `break` outside a loop does.
    BreaksScopes,
    BreaksSyntax,
}

pub fn example(text: &[u8]) -> Verdict {
    match Lua::block().parse(text) {
        Ok(chunk) if scopes::check(&chunk).is_ok() => Verdict::Valid,
        Ok(_) => Verdict::BreaksScopes,
        Err(_) => Verdict::BreaksSyntax,
    }
}

/// The complaint of `luac5.4 -p`, if it has one.
pub fn luac(text: &[u8]) -> Fallible<Option<String>> {
    let spawned = Command::new("luac5.4").args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut luac = spawned.map_err(|cause| format!("cannot run luac5.4: {cause}"))?;
    // It stops reading at the first error.
    let _ = luac.stdin.take().ok_or("luac5.4 has no input")?.write_all(text);
    let output = luac.wait_with_output()?;
    match output.status.code() {
        Some(0) => Ok(None),
        Some(1) => Ok(Some(String::from_utf8_lossy(&output.stderr).trim().to_owned())),
        _ => Err(format!("luac5.4 ended with {}", output.status).into()),
    }
}
