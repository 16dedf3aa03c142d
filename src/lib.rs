//! The package that owns the end-to-end tests and the examples.
