//! Python's statements, with their parameters and patterns.

lr_macro::grammar! {
    pub(super) part Statements;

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
}
