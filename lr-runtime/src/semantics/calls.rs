//! What generated code calls around an action, and where it stops.

use core::convert::Infallible;

use super::Stop;
use crate::Span;
use crate::cold::cold_path;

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

/// `Copy`, with an error that speaks of the grammar.
#[diagnostic::on_unimplemented(
    message = "the parameter's type `{Self}` is not `Copy`, and each action gets a copy",
    note = "pass a reference; write a `&mut` out on the `parser` line, since the macro cannot see one behind an alias"
)]
pub trait Parameter: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> Parameter for T {}

/// Hands a parameter to an action.
#[inline(always)]
pub fn parameter<T: Parameter>(value: &T) -> T {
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

/// Runs an effect, whose value is of no use.
#[inline(always)]
pub fn perform<T>(effect: impl FnOnce() -> T) {
    drop(effect());
}
