//! Parsers in a library that has neither `std` nor a global allocator. `scripts/check-no-std` links it, and runs the
//! tests against the same build of the runtime.

#![cfg_attr(not(test), no_std)]
#![allow(clippy::result_large_err, reason = "there is no box to put an error in")]

#[path = "../../../examples/device/firmware.rs"]
mod firmware;
#[path = "../../../examples/device/grammar.rs"]
mod grammar;
mod parsers;
#[cfg(test)]
mod tests;

use core::fmt::{self, Write};

use firmware::Device;

/// Keeps every parser from being dropped before the linker sees it.
#[used]
static ENTRY: fn(&str, &mut dyn Write) -> fmt::Result = |text, mut out| {
    let mut device = Device::NEW;
    text.bytes().try_for_each(|byte| device.receive(byte, &mut out))?;
    parsers::BACKENDS.iter().flatten().try_for_each(|answer| answer(text, out))
};

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(feature = "growing-stack")]
lr_runtime::grammar! {
    pub parser Growing;
    token Digit: u8 = "[0-9]";
    rule Last -> u8 { Digit, "(" Last ")" }
}
