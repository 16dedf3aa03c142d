//! The calculator as firmware would hold it, for `scripts/code-size`. With neither back-end chosen there is no parser,
//! which gives the size to subtract.

#![cfg_attr(not(feature = "std"), no_std)]

use core::fmt::Write;

#[cfg(any(feature = "direct", feature = "table"))]
mod calculator;

/// Stands for the program that calls the parser.
#[used]
static ENTRY: fn(&str, &mut dyn Write) -> Option<i32> = cfg_select! {
    any(feature = "direct", feature = "table") => calculator::evaluate,
    _ => |_, _| None,
};

#[cfg(not(feature = "std"))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
