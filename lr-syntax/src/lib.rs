//! The grammar language of the lr parser generator.
