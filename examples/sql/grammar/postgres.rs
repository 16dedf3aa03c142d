//! A dialect with some of what PostgreSQL adds. It has syntax trees of its own, with more variants.

lr_macro::grammar! {
    #![ignore_case]
    #![visit]
    /// Parses queries that `;` separates.
    pub parser Postgres;
    start Script;

    use super::select::Select;

    #[label("a parameter")]
    token Position: u16 = r"\$[0-9]{1,4}" => text!()[1..].bytes().fold(0, |sum, digit| sum * 10 + u16::from(digit - b'0'));

    // This line comes after those of the part, so a cast binds tightest.
    left "::";

    extend enum Value {
        Parameter = Position,
        Cast = value:Value "::" ty:Name,
        Array = "array" "[" Expr* % "," "]",
    }
    extend enum Expr { Ilike = value:Value negated:Not? "ilike" pattern:Value }
    extend enum Table { Lateral = "lateral" "(" query:Query ")" alias:Alias }
}
