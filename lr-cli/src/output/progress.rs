//! A line on a terminal that says what is taking long. It is wiped when the work ends.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_millis(500);
const WIPE: &str = "\r\x1b[K";

/// Runs `work`, which must print nothing.
pub fn with_progress<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if !super::obeys_escapes(&io::stderr()) {
        return work();
    }
    let (working, ended) = mpsc::channel::<()>();
    let show = move || {
        let (start, mut has_shown) = (Instant::now(), false);
        while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
            has_shown = write!(io::stderr(), "{WIPE}{task}… {} s", start.elapsed().as_secs()).is_ok();
        }
        if has_shown {
            let _ = write!(io::stderr(), "{WIPE}");
        }
    };
    thread::scope(|scope| {
        // Without a thread there is no line, and the work is still done.
        let _ = thread::Builder::new().spawn_scoped(scope, show);
        let _working = working;
        work()
    })
}
