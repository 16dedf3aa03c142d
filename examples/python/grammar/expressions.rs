//! Python's expressions, with the insides of f-strings.

lr_macro::grammar! {
    pub(super) part Expressions;

    #[spanned]
    #[label("an expression")]
    enum Expr {
        IfExp = body:Disjunction "if" test:Disjunction "else" orelse:Expr,
        Lambda = "lambda" params:Parameters<Declared<Unannotated, Unannotated>> ":" body:Expr,
        _ = Disjunction,
    }
    rule Unannotated -> Option<Expr<'src>> { => None }

    // What some places allow beside an `Expr`.
    #[inline]
    enum Named -> Expr { NamedExpr = target:Variable ":=" value:Expr, _ = Expr }
    #[inline]
    rule Starrable<Other> -> Expr<'src> { Starred<Arithmetic>, Other }
    enum Starred<Operand> -> Expr { Starred = "*" Operand }
    enum Listed<Item> -> Expr { Tuple = Several<Item>, _ = Item }
    #[inline]
    rule Exprs -> Expr<'src> { Listed<Starrable<Expr>> }
    #[inline]
    rule Value -> Expr<'src> { Exprs, Yield<Expr> }
    enum Yield<Item> -> Expr { Yield = "yield" Listed<Starrable<Item>>?, YieldFrom = "yield" "from" Item }

    // These levels are rules, because a chain of their operators is one node, and because `a + not b` is no Python.
    #[label("an expression")]
    enum Disjunction -> Expr { Or = first:Conjunction rest:("or" Conjunction)+, _ = Conjunction }
    #[label("an expression")]
    enum Conjunction -> Expr { And = first:Inversion rest:("and" Inversion)+, _ = Inversion }
    #[label("an expression")]
    enum Inversion -> Expr {
        Not = "not" Inversion,
        Compare = first:Arithmetic rest:(Comparator Arithmetic)+,
        _ = Arithmetic,
    }
    enum Comparator {
        Eq = "==", NotEq = "!=", Lt = "<", LtE = "<=", Gt = ">", GtE = ">=",
        Is = "is", IsNot = "is" "not", In = "in", NotIn = "not" "in",
    }

    left "|";
    left "^";
    left "&";
    left "<<" ">>";
    left "+" "-";
    left "*" "@" "/" "//" "%";
    precedence PREFIX;
    right "**";

    #[label("an expression")]
    enum Arithmetic -> Expr {
        BinOp = left:Arithmetic op:Operator right:Arithmetic,
        #[prec(PREFIX)] Positive = "+" Arithmetic,
        #[prec(PREFIX)] Negative = "-" Arithmetic,
        #[prec(PREFIX)] Invert = "~" Arithmetic,
        Await = "await" Primary,
        _ = Primary,
    }
    #[inline]
    enum Operator {
        Add = "+", Sub = "-", Mult = "*", MatMult = "@", Div = "/", FloorDiv = "//", Mod = "%", Pow = "**",
        LShift = "<<", RShift = ">>", BitAnd = "&", BitXor = "^", BitOr = "|",
    }

    enum Primary -> Expr {
        Attribute = value:Primary "." name:Name,
        Call = function:Primary "(" arguments:Arguments ")",
        Call = function:Primary arguments:Alone<SoleGenerator>,
        Subscript = value:Primary "[" index:Index "]",
        Tuple = "(" Maybe<Several<Starrable<Named>>> ")",
        List = "[" Starrable<Named>* %% "," "]",
        Set = "{" Starrable<Named>+ %% "," "}",
        Dict = "{" Entry* %% "," "}",
        ListComp = "[" element:Named clauses:Clause+ "]",
        SetComp = "{" element:Named clauses:Clause+ "}",
        DictComp = "{" key:Expr ":" value:Expr clauses:Clause+ "}",
        _ = (Variable | Constant | Number<Real> | Number<Imaginary> | Strings | Generator),
        _ = "(" (Named | Yield<Expr>) ")",
        Ellipsis = "...",
    }
    #[inline]
    enum Variable -> Expr { Name = Name }
    #[inline]
    enum Number<Digits> -> Expr { Number = Digits }
    enum Constant -> Expr { None = "None", True = "True", False = "False" }
    enum Generator -> Expr { GeneratorExp = "(" element:Named clauses:Clause+ ")" }

    enum Entry { Pair = key:Expr ":" value:Expr, Unpacked = "**" Arithmetic }
    struct Clause = is_async:Async "for" target:Listed<Target> "in" iter:Disjunction conditions:("if" Disjunction)*;

    /// `x[*a]` has a tuple for its index even without a comma.
    enum Index -> Expr { Tuple = Several<(Slice | Starred<Expr>)>, Tuple = Alone<Starred<Expr>>, _ = Slice }
    enum Slice -> Expr { Slice = lower:Expr? ":" upper:Expr? step:(":" Expr?)?, _ = Named }

    /// No positional argument follows a keyword, and no `*x` follows a `**x`.
    rule Arguments -> Vec<Argument<'src>> { (Argument+ % "," | WithKeywords | WithMappings) ","?, => Vec::new() }
    rule WithKeywords -> Vec<Argument<'src>> {
        before:(Argument+ % "," ",")? last:Keyword => appended(before, last),
        before:WithKeywords "," last:(Keyword | Iterable) => appended(Some(before), last),
    }
    rule WithMappings -> Vec<Argument<'src>> {
        before:((Argument+ % "," | WithKeywords) ",")? last:Mapping => appended(before, last),
        before:WithMappings "," last:(Keyword | Mapping) => appended(Some(before), last),
    }
    enum Argument { Positional = Named, _ = Iterable }
    enum Iterable -> Argument { Positional = Starred<Expr> }
    enum SoleGenerator -> Argument { Positional = Generator }
    enum Keyword -> Argument { Keyword = name:Name "=" value:Expr }
    enum Mapping -> Argument { Mapping = "**" Expr }

    /// Neighbours are joined, but bytes only with bytes.
    enum Strings -> Expr { String = Piece+, Bytes = Bytes+ }

    /// Each kind of f-string has its closing quote, and what else it takes for text.
    #[spanned]
    enum Piece {
        Plain = Text,
        Formatted = _:OpenSingle Parts<"'", (Escape | "\"")>,
        Formatted = _:OpenDouble Parts<"\"", (Escape | "'")>,
        Formatted = _:OpenLongSingle Parts<"'''", (Escape | LongText)>,
        Formatted = _:OpenLongDouble Parts<"\"\"\"", (Escape | LongText)>,
        Raw = _:RawSingle Parts<"'", (Backslash | "\"")>,
        Raw = _:RawDouble Parts<"\"", (Backslash | "'")>,
        Raw = _:RawLongSingle Parts<"'''", (Backslash | LongText)>,
        Raw = _:RawLongDouble Parts<"\"\"\"", (Backslash | LongText)>,
    }
    rule LongText { "'", "\"", LineBreaks }
    rule Parts<Close, Other> -> Vec<Part<'src>> { (Run<(Characters | Other | "{{" | "}}")> | Field<Close, Other>)* Close }

    #[spanned]
    enum Part {}
    enum Run<Fragment> -> Part { Text = Spelling<Fragment> }
    rule Spelling<Fragment> -> &'src str { #[prefer(shift)] Fragment+ => text!() }

    enum Field<Close, Other> -> Part {
        Field = "{" value:(Listed<Starrable<Lambdaless>> | Yield<Lambdaless>) equals:"="? conversion:Conversion?
            format:Format<Close, Other>? "}",
    }
    #[spanned]
    struct Conversion = Converter;
    enum Format<Close, Other> -> Expr {
        Format = ":" (Run<(Characters | Other)> | Field<Close, Other>)*,
        _ = ":" (Run<(Characters | Other)> | Field<Close, Other>)* Close => return Err("this field lacks its `}`"),
    }

    /// In a field, a colon outside all brackets starts the format.
    enum Lambdaless -> Expr {
        IfExp = body:Disjunction "if" test:Disjunction "else" orelse:Lambdaless,
        _ = Disjunction,
    }

    /// A list with at least one comma.
    rule Several<Item> -> Vec<Item> { first:Item "," rest:Item* %% "," => prepended(first, rest) }
    rule Alone<Item> -> Vec<Item> { only:Item => vec![only] }
    #[inline]
    rule Maybe<List> -> List { List, => Vec::new() }
}
