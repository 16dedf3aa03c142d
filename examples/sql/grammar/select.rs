//! SQL's `SELECT`, with joins and subqueries.

lr_macro::grammar! {
    pub(super) part Select;

    skip r"\s+";
    skip r"--[^\r\n]*";
    skip r"(?s)/\*.*?\*/";
    #[label("a name")]
    token Word = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a name")]
    token QuotedWord = r#""([^"]|"")+""#;
    #[label("a number")]
    token Number = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[label("a string")]
    token Text: String = r"'([^']|'')*'" => text!()[1..text!().len() - 1].replace("''", "'").replace("\r\n", "\n");

    // These are names wherever they cannot be keywords: `select first, left(last, 1) from t order by desc desc`.
    soft "by" "asc" "desc" "nulls" "first" "last" "offset" "left" "right" "full" "outer" "date";

    left "or";
    left "and";
    precedence "not";
    left "||";
    left "+" "-";
    left "*" "/" "%";
    precedence NEG;

    struct Script = queries:Query* %% ";";

    struct Query =
        "select" distinct:Distinct? columns:Column+ % ","
        from:("from" Source+ % ",")?
        filter:("where" Expr)?
        group_by:("group" "by" Expr+ % ",")?
        having:("having" Expr)?
        order_by:("order" "by" SortKey+ % ",")?
        limit:Limit?;

    struct Distinct = "distinct";
    struct Limit = "limit" count:Value offset:("offset" Value)?;

    enum Column {
        All = "*",
        AllOf = Name "." "*",
        Computed = value:Expr alias:Alias?,
    }

    struct Source = first:Table joins:Join*;

    enum Table {
        Named = name:Name alias:Alias?,
        Derived = "(" query:Query ")" alias:Alias,
    }

    enum Join {
        Cross = "cross" "join" Table,
        On = kind:JoinKind "join" table:Table "on" condition:Expr,
        Using = kind:JoinKind "join" table:Table "using" "(" columns:Name+ % "," ")",
    }

    enum JoinKind { Inner = "inner"?, Left = "left" "outer"?, Right = "right" "outer"?, Full = "full" "outer"? }

    struct SortKey = value:Expr direction:Direction nulls:("nulls" Nulls)?;
    enum Direction { Ascending = "asc"?, Descending = "desc" }
    enum Nulls { First = "first", Last = "last" }

    /// Conditions are a level above values, so that the `and` of `between` is no operator.
    enum Expr {
        Or = Expr "or" Expr,
        And = Expr "and" Expr,
        Not = "not" Expr,
        Compare = Value Comparison Value,
        Between = value:Value negated:Not? "between" low:Value "and" high:Value,
        Like = value:Value negated:Not? "like" pattern:Value,
        InList = value:Value negated:Not? "in" "(" list:Expr+ % "," ")",
        InQuery = value:Value negated:Not? "in" "(" query:Query ")",
        IsNull = value:Value "is" negated:Not? "null",
        Exists = "exists" "(" Query ")",
        Value = Value,
    }

    struct Not = "not";
    enum Comparison { Eq = "=", Ne = ("<>" | "!="), Lt = "<", Le = "<=", Gt = ">", Ge = ">=" }

    enum Value {
        Null = "null",
        Number = Number,
        Text = Text,
        Date = "date" Text,
        Column = table:(Name ".")? name:Name,
        Call = function:Name "(" arguments:Arguments ")",
        Case = "case" branches:("when" Expr "then" Expr)+ otherwise:("else" Expr)? "end",
        #[prec(NEG)] Negated = "-" Value,
        Binary = Value Operator Value,
        Nested = "(" Expr ")",
        Subquery = "(" Query ")",
    }

    #[inline]
    enum Operator { Concat = "||", Add = "+", Sub = "-", Mul = "*", Div = "/", Rem = "%" }

    enum Arguments { All = "*", List = Expr* % ",", Distinct = "distinct" Expr }

    rule Alias -> &'src str { "as"? Name }

    // Both `date '2000-01-01'` and a column can start a value. The keyword wins there, so it is listed as a name too.
    rule Name -> &'src str { Word, QuotedWord, "date" }
}
