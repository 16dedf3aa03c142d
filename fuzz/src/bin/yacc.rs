//! The reader of yacc and Bison files, and the table of whatever it reads.

#![no_main]

use lr_core::{Table, yacc};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match yacc::read(bytes) {
        // Passing a limit is a fair answer too.
        Ok(file) => drop(Table::build(file.grammar(), file.algorithm())),
        Err(error) => {
            assert!((1..=bytes.len() + 1).contains(&error.line()), "{error:?}");
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
    }
});
