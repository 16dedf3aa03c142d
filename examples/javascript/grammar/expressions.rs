//! JavaScript's expressions.

lr_macro::grammar! {
    pub(super) part Expressions;

    #[spanned]
    #[label("an expression")]
    enum Expr { Sequence = first:Assignment rest:("," Assignment)+, _ = Assignment }

    #[label("an expression")]
    enum Assignment -> Expr {
        Assignment = target:Assignee "=" value:Assignment,
        Augmented = target:Target op:Augmentation value:Assignment,
        Conditional = test:ShortCircuit "?" then:Assignment[+In] ":" otherwise:Assignment,
        Arrow = params:ArrowParameters !line_break "=>" body:ArrowBody[-Yield, -Await],
        AsyncArrow = "async" !line_break params:ArrowParameters[+Await] !line_break "=>" body:ArrowBody[-Yield, +Await],
        #[when(Yield)] Yield = "yield" (!line_break Assignment)?,
        #[when(Yield)] YieldAll = "yield" !line_break "*" Assignment,
        _ = ShortCircuit,
    }
    rule Augmentation -> &'static str {
        "+=", "-=", "*=", "/=", "%=", "**=", "<<=", ">>=", ">>>=", "&=", "^=", "|=", "&&=", "||=", "??=",
    }

    left "||";
    left "&&";
    left "|";
    left "^";
    left "&";
    left "==" "!=" "===" "!==";
    left "<<" ">>" ">>>";
    left "+" "-";
    left "*" "/" "%";
    precedence POWER;

    /// `??` does not mix with `||` and `&&`.
    #[inline]
    rule ShortCircuit -> Expr<'src> { Logical, Coalesce }
    enum Coalesce -> Expr { Logical = left:(Coalesce | Bitwise) op:"??" right:Bitwise }
    #[label("an expression")]
    enum Logical -> Expr { Logical = left:Logical op:("||" | "&&") right:Logical, _ = Bitwise }

    // An operator in a rule of its own has its states once, and not for each copy that the flags make.
    #[label("an expression")]
    enum Bitwise -> Expr {
        Binary = left:Bitwise op:("|" | "^" | "&") right:Bitwise,
        #[prec("==")] Binary = left:Bitwise op:Equality right:Bitwise,
        _ = Relation,
    }
    #[label("an expression")]
    enum Relation -> Expr {
        Binary = left:Relation op:Comparison right:Arithmetic,
        #[when(In)] HasPrivate = name:Private "in" object:Arithmetic,
        _ = Arithmetic,
    }
    #[label("an expression")]
    enum Arithmetic -> Expr {
        #[prec("<<")] Binary = left:Arithmetic op:Shift right:Arithmetic,
        #[prec("+")] Binary = left:Arithmetic op:Addition right:Arithmetic,
        #[prec("*")] Binary = left:Arithmetic op:Multiplication right:Arithmetic,
        /// `-a ** b` is no JavaScript.
        #[prec(POWER)] Binary = left:Update op:"**" right:Arithmetic,
        _ = Unary,
    }
    rule Equality -> &'static str { "==", "!=", "===", "!==" }
    rule Comparison -> &'static str { "<", ">", "<=", ">=", "instanceof", #[when(In)] "in" }
    rule Shift -> &'static str { "<<", ">>", ">>>" }
    rule Addition -> &'static str { "+", "-" }
    rule Multiplication -> &'static str { "*", "/", "%" }
    rule Prefix -> &'static str { "+", "-", "~", "!", "delete", "typeof", "void" }
    rule Step -> &'static str { "++", "--" }

    #[label("an expression")]
    enum Unary -> Expr {
        Unary = op:Prefix operand:Unary,
        #[when(Await)] Await = "await" Unary,
        _ = Update,
    }
    enum Update -> Expr {
        Prefix = op:Step target:Target,
        Postfix = target:Target !line_break op:Step,
        _ = Operand,
    }

    #[inline]
    enum Operand -> Expr { Chain = Chain, _ = (New | Call) }
    enum New -> Expr { Bare = "new" New, _ = Callee }

    /// What `new` can take, since it holds no call.
    enum Callee -> Expr {
        New = "new" callee:Callee arguments:Arguments,
        Tagged = tag:Callee template:Template,
        _ = (Access<Callee> | Super | Primary),
    }
    enum Call -> Expr {
        Call = callee:(Callee | Call | SuperWord) arguments:Arguments,
        Import = "import" "(" Assignment[+In] ")",
        Tagged = tag:Call template:Template,
        _ = Access<Call>,
    }
    enum Access<Object> -> Expr { Member = object:Object property:Selector }
    enum Super -> Expr { Member = object:SuperWord property:PublicSelector }
    enum SuperWord -> Expr { Super = "super" }
    enum Selector { Private = "." Private, _ = PublicSelector }
    enum PublicSelector -> Selector { Name = "." AnyName, _ = Index }
    enum Index -> Selector { Computed = "[" Expr[+In] "]" }

    /// From the first `?.` on. It is no target and no tag.
    enum Chain -> Expr {
        OptionalMember = object:(Callee | Call | Chain) _:QuestionDot property:OptionalSelector,
        OptionalCall = callee:(Callee | Call | Chain) _:QuestionDot arguments:Arguments,
        Member = object:Chain property:Selector,
        Call = callee:Chain arguments:Arguments,
    }
    enum OptionalSelector -> Selector { Name = AnyName, Private = Private, _ = Index }

    rule Arguments -> Vec<Argument<'src>> { "(" Argument* %% "," ")" }
    enum Argument { Plain = Assignment[+In], Spread = "..." Assignment[+In] }

    enum Primary -> Expr {
        Array = "[" elements:Slot<Argument>* last:Argument? "]",
        Object = "{" Property* %% "," "}",
        Function = FunctionValue,
        Class = Classes<Name?>,
        Template = Template,
        _ = (Variable | Atom | "(" Expr[+In] ")"),
    }
    enum Variable -> Expr { Identifier = Name }
    enum Atom -> Expr {
        Literal = text:(Number | Text | Regex | "true" | "false" | "null"),
        This = "this",
        NewTarget = "new" "." "target",
        ImportMeta = "import" "." "meta",
    }

    enum Property {
        Keyed = key:Key ":" value:Assignment[+In],
        Shorthand = Variable,
        Method = Methods<Key>,
        Spread = "..." Assignment[+In],
    }
    enum Key { Computed = "[" Assignment[+In] "]", _ = PlainKey }
    enum PlainKey -> Key { Name = AnyName, Text = Text, Number = Number }

    #[spanned]
    struct Template = "`" parts:Part* "`";
    enum Part { Text = Characters, Substitution = "${" Expr[+In] "}" }

    rule Alone<Only> -> Vec<Only> { only:Only => vec![only] }
}
