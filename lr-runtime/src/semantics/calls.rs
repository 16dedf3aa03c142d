//! What generated code calls around an action, and where it stops.

use core::convert::Infallible;

use super::Stop;
use crate::Span;
use crate::hint::cold_path;

/// Gives the failure of an action its place.
#[inline(always)]
pub fn attempt<T, E>(result: Result<T, E>, span: Span) -> Result<T, Stop<E>> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(Stop::Action(span, error)),
    }
}

/// The value of an action in a grammar that has no error type.
#[inline(always)]
pub fn infallible<T>(result: Result<T, Infallible>) -> T {
    let Ok(value) = result;
    value
}

/// Hands a parameter to an action. The bound gives a clear error for one that is neither a reference nor `Copy`.
#[inline(always)]
pub fn parameter<T: Copy>(value: &T) -> T {
    *value
}

/// The result at a token that does not fit.
#[inline(always)]
pub fn refuse<E>() -> Result<(), Stop<E>> {
    cold_path();
    Err(Stop::Refused)
}

/// Ends the action of a token that no longer matches its pattern.
#[cold]
pub fn unmatched() -> ! {
    panic!("the guard of an `extern` pattern gave two answers for one token")
}
