//! The syntax of Python 3.13, after its language reference, and with it the types of its syntax tree.
//!
//! The three parts are tokens, statements and expressions. Variants are named as in CPython's `ast` where they mean the
//! same. Strings and numbers stay as they are written.

use lr_macro::grammar;

use super::checks::{self, Mistake};
use super::literals;

grammar! {
    #![visit]
    /// Parses a Python file.
    pub parser Python;
    type Error = Mistake;
    start Module;

    // ---- Tokens ----

    skip r"[ \t\x0C]+";
    skip r"#[^\r\n]*";
    skip r"\\(\r\n|\r|\n)" with literals::joined_line;

    layout {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")", "[" "]", "{" "}";
    }

    #[label("a name")]
    token Word = r"[_\p{XID_Start}]\p{XID_Continue}*";

    // No name can stand where the first two are keywords. In `f"{x:=5}"` no `:=` can stand, so there it is `:`.
    soft "case" "_" ":=";

    #[inline]
    rule Name -> &'src str { Word, SoftKeyword }

    /// Only the end of the line tells `match (x):` from the call `match (x)`.
    rule SoftKeyword -> &'src str { #[lookahead] "match", "type" }

    // A few mistakes match too, so that the action can name them: `017`, and `0or 1` or `1as`, which Python does not split.
    #[label("a number")]
    token Real: &'src str = r"(?x)
        ( [0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)? (as|from)?
        | ( 0[xX](_?[0-9a-fA-F])+ | 0[oO](_?[0-7])* | 0[bB](_?[01])+ ) (as|from)?
    " => literals::number(text!())?;
    #[label("an imaginary number")]
    token Imaginary: &'src str = r"(?x)
        ( [0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)? [jJ] (as|from)?
    " => literals::number(text!())?;

    // Three quotes alone are a long string that never ends, and not an empty string with a quote after it.
    #[label("a string")]
    token Text: &'src str = r#"(?xs) [rRuU]?
        ( ' ([^'\\\r\n] | \\. | \\\r\n)* ' | ''' (('|'')? ([^'\\] | \\.))* ''' | '''
        | " ([^"\\\r\n] | \\. | \\\r\n)* " | """ (("|"")? ([^"\\] | \\.))* """ | """ )
    "# => literals::string(text!())?;
    #[label("bytes")]
    token Bytes: &'src str = r#"(?xs) ([bB][rR]? | [rR][bB])
        ( ' ([^'\\\r\n] | \\. | \\\r\n)* ' | ''' (('|'')? ([^'\\] | \\.))* ''' | '''
        | " ([^"\\\r\n] | \\. | \\\r\n)* " | """ (("|"")? ([^"\\] | \\.))* """ | """ )
    "# => literals::string(text!())?;

    // An f-string is no token. These open one, and from there the rules decide what is text and what is code.
    #[label("an f-string")] token OpenSingle = "[fF]'";
    #[label("an f-string")] token OpenDouble = r#"[fF]""#;
    #[label("an f-string")] token OpenLongSingle = "[fF]'''";
    #[label("an f-string")] token OpenLongDouble = r#"[fF]""""#;
    #[label("an f-string")] token RawSingle = "([fF][rR]|[rR][fF])'";
    #[label("an f-string")] token RawDouble = r#"([fF][rR]|[rR][fF])""#;
    #[label("an f-string")] token RawLongSingle = "([fF][rR]|[rR][fF])'''";
    #[label("an f-string")] token RawLongDouble = r#"([fF][rR]|[rR][fF])""""#;
    #[label("a conversion such as `!r`")]
    token Converter = "![sra]";

    mode FormattedText {
        #[label("text")]
        token Characters = r#"[^{}'"\\\r\n]+"#;
        #[label("text")]
        token LineBreaks = r"[\r\n]+";
        // A backslash does not hide a brace.
        #[label("text")]
        token Escape: () = r"\\(\r\n|N\{[^{}'\x22\r\n]*\}|[xuU][0-9a-fA-F]*|[^{}])?" => literals::escapes(text!(), false)?;
        #[label("text")]
        token Backslash = r"\\(\r\n|[^{}])?";
    }
    soft LineBreaks Escape Backslash;

    // ---- Statements ----

    struct Module = body:Maybe<Statements>;

    /// The simple statements of a line join the list one by one, so that a line needs no list of its own.
    rule Statements -> Vec<Stmt<'src>> {
        before:Statements? last:Stmt => appended(before, last),
        OpenLine ";"? Newline,
    }
    rule OpenLine -> Vec<Stmt<'src>> {
        before:Statements? last:Simple => appended(before, last),
        before:OpenLine ";" last:Simple => appended(Some(before), last),
    }

    rule Block -> Vec<Stmt<'src>> {
        ":" Simple+ %% ";" Newline,
        ":" Newline Indent Statements Dedent,
    }

    /// A statement. This rule has the compound ones.
    #[spanned]
    #[label("a statement")]
    enum Stmt {
        If = "if" test:Named body:Block orelse:Otherwise,
        While = "while" test:Named body:Block orelse:("else" Block)?,
        For = is_async:Async "for" target:Listed<Target> "in" iter:Exprs body:Block orelse:("else" Block)?,
        With = is_async:Async "with" items:WithItems body:Block,
        Try = "try" body:Block handlers:Handler+ orelse:("else" Block)? finalbody:("finally" Block)?,
        TryStar = "try" body:Block handlers:GroupHandler+ orelse:("else" Block)? finalbody:("finally" Block)?,
        TryFinally = "try" body:Block "finally" finalbody:Block,
        Match = "match" subject:Subject ":" Newline Indent cases:Case+ Dedent,
        Decorated = decorators:("@" Named Newline)+ definition:Definition,
        _ = Definition,
    }

    enum Definition -> Stmt {
        FunctionDef = is_async:Async "def" name:Name type_params:Maybe<TypeParameters>
            "(" params:Parameters<Parameter> ")" returns:("->" Expr)? body:Block,
        ClassDef = "class" name:Name type_params:Maybe<TypeParameters> bases:("(" Arguments ")")? body:Block,
    }

    #[label("a statement")]
    enum Simple -> Stmt {
        Expr = Value,
        Assign = targets:Assigned+ value:Value,
        AugAssign = (target, op):Single<Augmentation> value:Value,
        AnnAssign = (target, _):Single<":"> annotation:Expr value:("=" Value)?,
        TypeAlias = "type" name:Variable type_params:Maybe<TypeParameters> "=" value:Expr,
        Delete = "del" Deleted+ %% ",",
        Return = "return" Exprs?,
        Raise = "raise" (Expr ("from" Expr)?)?,
        Assert = "assert" test:Expr message:("," Expr)?,
        Import = "import" Alias<Path>+ % ",",
        ImportFrom = "from" (level, module):Origin "import" names:Imported,
        Global = "global" Name+ % ",",
        Nonlocal = "nonlocal" Name+ % ",",
        Pass = "pass",
        Break = "break",
        Continue = "continue",
    }

    #[inline]
    rule Async -> bool { "async" => true, => false }

    /// An `elif` is an `if` that stands alone in the `else`.
    rule Otherwise -> Vec<Stmt<'src>> { "else" Block, next:Elif => vec![next], => Vec::new() }
    enum Elif -> Stmt { If = "elif" test:Named body:Block orelse:Otherwise }

    enum Handler { Except = "except" caught:(Expr ("as" Name)?)? body:Block }
    enum GroupHandler -> Handler { ExceptGroup = "except" "*" kind:Expr name:("as" Name)? body:Block }

    /// The bracket of `with (a, b) as c` opens a tuple, and that of `with (a, b as c)` a list of items. Where both
    /// readings succeed, as in `with (a, b):`, they are items.
    rule WithItems -> Vec<WithItem<'src>> { WithItem+ % ",", "(" WithItem+ %% "," ")" }
    enum WithItem {
        #[lookahead]
        #[prefer(reduce)]
        Plain = Expr,
        Bound = context:Expr "as" target:Target,
    }

    // A target is read as an expression and then checked. Rules of its own would keep a choice open from the start of
    // nearly every statement.
    rule Assigned -> Expr<'src> { target:Exprs "=" => checks::assignable(target)? }
    rule Single<Sign> -> (Expr<'src>, Sign) { target:Exprs sign:Sign => (checks::single(target)?, sign) }
    rule Target -> Expr<'src> { target:(Primary | Starred<Primary>) => checks::assignable(target)? }
    rule Deleted -> Expr<'src> { target:Primary => checks::deletable(target)? }

    enum Augmentation -> Operator {
        Add = "+=", Sub = "-=", Mult = "*=", MatMult = "@=", Div = "/=", FloorDiv = "//=", Mod = "%=", Pow = "**=",
        LShift = "<<=", RShift = ">>=", BitAnd = "&=", BitXor = "^=", BitOr = "|=",
    }

    rule Path -> Vec<&'src str> { Name+ % "." }
    /// How many dots come first, and the path after them.
    rule Origin -> (usize, Vec<&'src str>) { path:Path => (0, path), Dots Maybe<Path> }
    rule Dots -> usize { dots:("." | "...")+ => dots.concat().len() }
    enum Imported { All = "*", Names = Alias<Name>+ % ",", Names = "(" Alias<Name>+ %% "," ")" }
    rule Alias<Original> -> (Original, Option<&'src str>) { Original ("as" Name)? }

    /// An action checks the order, because it can say what is wrong with it.
    rule Parameters<Each> -> Vec<Parameter<'src>> { all:Each* %% "," => checks::ordered(all)? }
    enum Parameter { _ = Declared<(":" Expr)?, (":" Starrable<Expr>)?> }
    enum Declared<Annotation, StarAnnotation> -> Parameter {
        Named = name:Name annotation:Annotation default:("=" Expr)?,
        Slash = "/",
        Star = "*",
        Rest = "*" name:Name annotation:StarAnnotation,
        Keywords = "**" name:Name annotation:Annotation,
    }

    rule TypeParameters -> Vec<TypeParameter<'src>> { "[" TypeParameter+ %% "," "]" }
    enum TypeParameter {
        TypeVar = name:Name bound:(":" Expr)? default:("=" Expr)?,
        TypeVarTuple = "*" name:Name default:("=" Starrable<Expr>)?,
        ParamSpec = "**" name:Name default:("=" Expr)?,
    }

    enum Subject -> Expr { Tuple = Several<Starrable<Named>>, _ = Named }
    struct Case = "case" pattern:Patterns guard:("if" Named)? body:Block;
    enum Patterns -> Pattern { Sequence = Several<Subpattern>, _ = Pattern }
    enum Subpattern -> Pattern { Star = "*" Name, _ = Pattern }

    #[label("a pattern")]
    enum Pattern { As = pattern:Alternatives "as" name:Capture, _ = Alternatives }
    enum Alternatives -> Pattern { Or = first:Closed rest:("|" Closed)+, _ = Closed }
    #[label("a pattern")]
    enum Closed -> Pattern {
        Value = (Literal | Member),
        Singleton = value:("None" | "True" | "False"),
        Capture = Name,
        Wildcard = "_",
        Sequence = "[" Subpattern* %% "," "]",
        Sequence = "(" Maybe<Several<Subpattern>> ")",
        Mapping = "{" (entries, rest):KeyPatterns "}",
        Class = class:(Variable | Member) "(" (positional, keywords):ClassPatterns ")",
        _ = "(" Pattern ")",
    }
    rule Capture -> &'src str { name:Name => checks::capturable(name)? }

    rule KeyPatterns -> (Vec<KeyPattern<'src>>, Option<&'src str>) {
        entries:KeyPattern* %% "," => (entries, None),
        entries:(KeyPattern+ % "," ",")? "**" rest:Capture ","? => (entries.unwrap_or_default(), Some(rest)),
    }
    struct KeyPattern = key:(Literal | Member | Constant) ":" pattern:Pattern;

    rule ClassPatterns -> (Vec<Pattern<'src>>, Vec<KeywordPattern<'src>>) {
        positional:Pattern* %% "," => (positional, Vec::new()),
        positional:(Pattern+ % "," ",")? keywords:KeywordPattern+ %% "," => (positional.unwrap_or_default(), keywords),
    }
    struct KeywordPattern = name:(Name | "_") "=" pattern:Pattern;

    // The few expressions that a pattern may hold.
    enum Member -> Expr { Attribute = value:(Variable | Member) "." name:Name }
    enum Literal -> Expr {
        Complex = real:Signed<Real> sign:("+" | "-") imaginary:Number<Imaginary>,
        _ = (Signed<Real> | Signed<Imaginary> | Strings),
    }
    enum Signed<Digits> -> Expr { Negative = "-" Number<Digits>, _ = Number<Digits> }

    // ---- Expressions ----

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

fn appended<T>(before: Option<Vec<T>>, last: T) -> Vec<T> {
    let mut list = before.unwrap_or_default();
    list.push(last);
    list
}

fn prepended<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}
