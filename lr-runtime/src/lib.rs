//! The no_std runtime of parsers that the lr parser generator emits.
