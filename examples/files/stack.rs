//! Room for work that recurses over a tree. Parsing does not recurse, but dropping, printing or walking a tree does.

use std::{panic, thread};

/// Ample for the highest trees and the deepest calls that the examples allow, in a debug build. Only the part that is
/// used takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a thread of its own. The error is ready to print.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let worker = worker.map_err(|cause| format!("error: cannot start a thread: {cause}"))?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}
