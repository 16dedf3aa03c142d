//! What must hold of `parse` and `recover` on any input.

use std::fmt::{Debug, Display};
use std::ops::Range;

use lr_runtime::{Error, ErrorKind, Recovered};

/// The most errors that panic mode may find in an input that is also to be repaired. A search that fails takes as long
/// as thousands of parses, and heaps of errors are where searches fail.
const MOST_ERRORS_TO_REPAIR: usize = 3;

/// `recover` takes whether to repair. `holds` tells whether a span can be cut from the text.
pub fn check<T: Debug + PartialEq, E: Debug + Display>(
    text: &[u8],
    parsed: &Result<T, Error<E>>,
    recover: impl Fn(bool) -> Recovered<T, E>,
    holds: impl Fn(Range<usize>) -> bool,
) {
    for repairs in [false, true] {
        let recovered = recover(repairs);
        check_agreement(parsed, &recovered);
        for error in recovered.errors.iter().chain(parsed.as_ref().err()) {
            assert!(holds(error.span().range()), "{error:?}");
            assert!(error.repairs().iter().all(|repair| holds(repair.span().range())), "{error:?}");
            let rendered = error.render(text).to_string();
            assert!(rendered.starts_with("error: "), "{rendered}");
            assert!(rendered.chars().all(|character| character == '\n' || !character.is_control()), "{rendered:?}");
        }
        if recovered.errors.len() > MOST_ERRORS_TO_REPAIR {
            break;
        }
    }
}

fn check_agreement<T: Debug + PartialEq, E: Debug + Display>(
    parsed: &Result<T, Error<E>>,
    recovered: &Recovered<T, E>,
) {
    match (parsed, recovered.errors.first()) {
        (Ok(value), None) => assert_eq!(recovered.value.as_ref(), Some(value)),
        // `parse` may reduce before a bad token, and so meet a failure that `recover` does not.
        (Err(only), Some(_)) if matches!(only.kind(), ErrorKind::Action(_) | ErrorKind::TooDeep) => {}
        (Err(only), Some(first)) => {
            assert_eq!((only.span().start, only.to_string()), (first.span().start, first.to_string()));
            assert!(only.expected().eq(first.expected()));
        }
        (parsed, first) => panic!("`parse` gives {parsed:?}, and `recover` first {first:?}"),
    }
}
