//! Reads yacc and Bison files. Needs the feature `yacc`.
//!
//! The format is that of Bison 3.8, with the older spellings of POSIX and Berkeley yacc. The grammar is the one that
//! Bison builds its tables from: each mid-rule action is an empty rule, productions keep their order, and useless rules
//! are left out. Code is skipped, and may be in any encoding that extends ASCII. Reading takes about linear time.
//!
//! ```
//! use lr_core::Table;
//!
//! let file = lr_core::yacc::read(b"%token NUM\n%expect 1\n%%\nsum: sum '+' sum { $$ = $1 + $3; } | NUM;")?;
//! let table = Table::build(file.grammar(), file.algorithm())?;
//! assert_eq!(Some(table.shift_reduce_count()), file.expected_shift_reduce());
//!
//! let error = lr_core::yacc::read(b"%%\nsum: term;").unwrap_err();
//! assert_eq!(error.to_string(), "`term` is not declared as a token and has no rules");
//! assert_eq!((error.line(), error.column()), (2, 6));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod acyclic;
mod code;
mod declarations;
mod document;
mod error;
mod file;
mod literal;
mod lower;
mod order;
mod parse;
mod scan;
mod symbols;
mod text;

pub use error::YaccError;
pub use file::{Dropped, DroppedKind, PrecedenceLine, YaccFile};
pub use text::wide_encoding;

use error::Mistake;
use text::Lines;

/// How much of a file is searched for the signs of binary data.
const SNIFFED_BYTES: usize = 1024;

/// Reads the bytes of a yacc or Bison file.
///
/// # Errors
///
/// The first mistake in the file, such as bad syntax, an undefined symbol or a start rule that derives nothing.
pub fn read(source: &[u8]) -> Result<YaccFile, YaccError> {
    let lines = Lines::new(source);
    let document = scan::tokens(source).and_then(|tokens| parse::document(source, &tokens));
    let document = document.map_err(|mistake| wrong_encoding(source).unwrap_or(mistake));
    document.and_then(|document| lower::file(document, &lines)).map_err(|mistake| mistake.locate(&lines))
}

/// Explains why a file could not be parsed, if it is not text that extends ASCII.
fn wrong_encoding(source: &[u8]) -> Option<Mistake> {
    if let Some(encoding) = wide_encoding(source) {
        return Some(Mistake::new(0..0, format!("the file is in {encoding}; save it as UTF-8")));
    }
    let is_binary = source.iter().take(SNIFFED_BYTES).any(|&byte| byte == 0);
    is_binary.then(|| Mistake::new(0..0, "the file is binary, not a yacc grammar: it has NUL bytes"))
}
