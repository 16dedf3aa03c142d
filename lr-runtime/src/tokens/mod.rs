//! Where a parser gets its tokens.
//!
//! A `lexing` source gives the written ones: from `text`, or from an `external` lexer, perhaps `buffered` so that the parser
//! can look ahead. It asks the parser through a `guide`, which knows the `contexts`. The `stream` adds the tokens of layout
//! and the implied ones. The stepper reads that stream, and the fast paths do too, through a `reader`, unless the grammar
//! is plain.

#[cfg(feature = "alloc")]
mod buffered;
mod contexts;
mod external;
mod guide;
mod lexing;
#[cfg(feature = "alloc")]
mod peeker;
mod reader;
mod stream;
mod text;

#[cfg(feature = "alloc")]
pub(crate) use self::buffered::Buffered;
pub use self::contexts::Contexts;
pub(crate) use self::external::{Handed, Pulled};
pub(crate) use self::reader::Reader;
pub(crate) use self::reader::text_stream;
pub use self::stream::{Stream, TokenSource};
pub use self::text::Text;
