//! Two dialects of SQL, which share one part.

// With these paths, another crate can include this file by a `#[path]` of its own.
#[path = "grammar/postgres.rs"]
pub mod postgres;
#[path = "grammar/select.rs"]
mod select;

lr_macro::grammar! {
    #![ignore_case]
    #![visit]
    /// Parses queries that `;` separates.
    pub parser Sql;
    start Script;

    use select::Select;
}
