//! The syntax of ECMAScript 2023 with its Annex B, and with it the types of its syntax tree.
//!
//! The parts are tokens, statements, modules, functions and classes, patterns, and expressions. Variants are named as in
//! ESTree where they mean the same. Names, strings and numbers stay as they are written.

use lr_macro::grammar;

grammar! {
    #![visit]
    #![line_break(r"[\u2028\u2029]")]
    /// Parses a JavaScript file. Only a script may have the comments `<!--` and `-->`, so pass `false` for a module.
    pub parser JavaScript(has_html_comments: bool);
    start Script, Module;

    // Whether `in` is an operator, which it is not in the head of a `for`.
    flag In = true;
    // Whether these words are operators, or else names.
    flag Yield = false;
    flag Await = false;
    // Whether a function is there to return from.
    flag Return = false;

    // ---- Tokens ----

    skip r"[\t\v\f\uFEFF\p{Zs}]+";
    skip r"[\r\n\u2028\u2029][\t ]*";
    skip r"//[^\r\n\u2028\u2029]*";
    skip r"(?s)/\*.*?\*/";

    context html_comments: bool = has_html_comments;
    skip "<!--" with html_comment(html_comments);
    // Only blanks and comments may stand before `-->` on its line.
    skip r"^[\t ]*(/\*(\**[^*/]|/)*\*+/[\t ]*)*-->" with html_comment(html_comments);
    skip r"(?x)
        ( [\r\n\u2028\u2029] | /\* (\**[^*/] | /)* \** [\r\n\u2028\u2029] (\**[^*/] | /)* \*+/ )
        ( [\t\v\f\uFEFF\p{Zs}] | /\* (\**[^*/\r\n\u2028\u2029] | /)* \*+/ )* -->
    " with html_comment(html_comments);

    #[label("`#!`")]
    token Hashbang = r"^#![^\r\n\u2028\u2029]*";

    #[label("`;`")]
    implied Semicolon before line_break "}" end;
    rule End { ";", Semicolon }

    #[label("a name")]
    token Word = r"(?x)
        ( [$_\p{ID_Start}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )
        ( [$\u200C\u200D\p{ID_Continue}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )*
    ";
    #[label("a private name")]
    token Private = r"(?x) \#
        ( [$_\p{ID_Start}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )
        ( [$\u200C\u200D\p{ID_Continue}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )*
    ";

    // No name can stand where one of these words is a keyword, and no division where a regular expression can.
    soft "as" "from" "meta" "of" "target" Regex;

    rule Name -> &'src str {
        Word,
        Contextual,
        #[when(not(Yield))] "yield",
        #[when(not(Await))] "await",
    }
    rule Contextual -> &'src str {
        "get",
        "set",
        "static",
        /// Where a declaration may start, `let [` starts one.
        #[prefer(shift)] "let",
        /// Only an arrow after the brackets tells `async (a) => b` from a call.
        #[lookahead] "async",
    }

    /// What may follow a dot, or be a key.
    rule AnyName -> &'src str {
        Word, "async", "get", "let", "set", "static",
        "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else",
        "enum", "export", "extends", "false", "finally", "for", "function", "if", "import", "in", "instanceof", "new",
        "null", "return", "super", "switch", "this", "throw", "true", "try", "typeof", "var", "void", "while", "with",
        "yield",
    }

    #[label("a number")]
    token Number = r"(?x)
        ( (0 | [1-9](_?[0-9])* | 0[0-9]*[89][0-9]*) (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* )
            ([eE][+-]?[0-9](_?[0-9])*)?
        | (0 | [1-9](_?[0-9])*) n
        | ( 0[xX][0-9a-fA-F](_?[0-9a-fA-F])* | 0[oO][0-7](_?[0-7])* | 0[bB][01](_?[01])* ) n?
        | 0[0-7]+
    " with untouched;

    #[label("a string")]
    token Text = r#"(?x)
          ' ([^'\\\r\n] | \\ ([^xu] | \r\n | x[0-9a-fA-F]{2} | u[0-9a-fA-F]{4} | u\{0*(10[0-9a-fA-F]{4} | [0-9a-fA-F]{1,5})\}))* '
        | " ([^"\\\r\n] | \\ ([^xu] | \r\n | x[0-9a-fA-F]{2} | u[0-9a-fA-F]{4} | u\{0*(10[0-9a-fA-F]{4} | [0-9a-fA-F]{1,5})\}))* "
    "#;

    #[label("a regular expression")]
    token Regex = r"(?x) /
        ( [^*/\\\[\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029] | \[ ([^\]\\\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029])* \] )
        ( [^/\\\[\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029] | \[ ([^\]\\\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029])* \] )*
        / [$\w&&[:ascii:]]*
    ";

    // `a?.5:b` is a conditional.
    #[label("`?.`")]
    token QuestionDot = r"\?\.(?![0-9])";

    mode TemplateText {
        #[label("text")]
        token Characters = r"(?s)([^`$\\]|\\.)+|\$";
    }

    // ---- Statements ----

    rule Script -> Program<'src> { Program }
    struct Program = hashbang:(!line_break Hashbang)? body:Item*;

    #[spanned]
    struct Block = "{" body:Item* "}";

    /// What may stand in a block.
    #[label("a statement")]
    rule Item -> Stmt<'src> { Stmt, Declaration }

    #[spanned]
    #[label("a statement")]
    enum Stmt {
        Block = Block,
        Empty = ";",
        Expression = !("{" | "function" | "class") Expr End,
        If = "if" test:Condition then:Branch !"else",
        IfElse = "if" test:Condition then:Branch "else" otherwise:Branch,
        While = "while" test:Condition body:Body,
        /// Its semicolon may be left out even within a line.
        DoWhile = "do" body:Body "while" test:Condition (";" | !";"),
        For = "for" "(" init:Init[-In]? ";" test:Expr? ";" update:Expr? ")" body:Body,
        ForIn = "for" "(" left:InHead "in" right:Expr ")" body:Body,
        ForOf = "for" "(" left:OfHead "of" right:Assignment ")" body:Body,
        #[when(Await)]
        ForAwait = "for" "await" "(" left:AwaitHead "of" right:Assignment ")" body:Body,
        Continue = "continue" (!line_break Name)? End,
        Break = "break" (!line_break Name)? End,
        #[when(Return)]
        Return = "return" (!line_break Expr)? End,
        Throw = "throw" !line_break Expr End,
        With = "with" object:Condition body:Body,
        Switch = "switch" subject:Condition "{" cases:Cases "}",
        Try = "try" block:Block handler:Catch finalizer:("finally" Block)?,
        TryFinally = "try" block:Block "finally" finalizer:Block,
        Labeled = label:Name ":" body:Branch,
        Debugger = "debugger" End,
        _ = Variables<"var", Declarator>,
    }

    rule Condition -> Expr<'src> { "(" Expr ")" }

    /// A statement on its own. No declaration may stand here, and neither may an expression that starts like one.
    #[label("a statement")]
    enum Body -> Stmt {
        Misplaced = ("let" "[" | "async" !line_break "function") error,
        _ = Stmt,
    }
    /// Annex B lets a plain function stand after `if` or a label.
    #[label("a statement")]
    enum Branch -> Stmt { Function = PlainFunction<Required>, _ = Body }

    enum Declaration -> Stmt {
        Function = Declared<Required>,
        Class = Classes<Required>,
        _ = (Variables<"let", Declarator> | Variables<"const", Initialized>),
    }

    enum Variables<Kind, Each> -> Stmt { Variables = kind:Kind declarators:Each+ % "," End }
    enum Declarator { Bare = Binding, _ = Initialized }
    enum Initialized -> Declarator { _ = (Valued<Binding> | Valued<Destructuring<Binding>>) }
    enum Valued<Left> -> Declarator { Initialized = target:Left "=" value:Assignment }

    enum Init {
        Variables = (InitVariables<("var" | "let"), Declarator> | InitVariables<"const", Initialized>),
        Expression = Expr,
    }
    enum InitVariables<Kind, Each> -> Stmt { Variables = kind:Kind declarators:Each+ % "," }

    enum Head {}
    enum InHead -> Head { Variables = (OneVariable | LegacyVariable[-In]), Target = Assignee }
    enum OfHead -> Head { Variables = OneVariable, Target = !"let" NotAsync }
    enum AwaitHead -> Head { Variables = OneVariable, Target = !"let" Assignee }
    enum OneVariable -> Stmt { Variables = kind:("var" | "let" | "const") declarators:Alone<Unassigned> }
    enum Unassigned -> Declarator { Bare = Binder }
    /// Annex B keeps `for (var a = 1 in b)`.
    enum LegacyVariable -> Stmt { Variables = kind:"var" declarators:Alone<Valued<Binding>> }
    /// `for (async of` could go on with an arrow.
    enum NotAsync -> Pattern { Simple = (!"async" Variable | Compound), _ = Destructuring<Assigned> }

    rule Cases -> Vec<Case<'src>> {
        Case*,
        before:Case* default:Default after:Case* => before.into_iter().chain([default]).chain(after).collect(),
    }
    enum Case { Test = "case" test:Expr ":" body:Item* }
    enum Default -> Case { Default = "default" ":" Item* }
    struct Catch = "catch" parameter:("(" Binder ")")? body:Block;

    // ---- Modules ----

    rule Module -> Program<'src> {
        hashbang:(!line_break Hashbang)? body:ModuleItem[+Await]* => Program { hashbang, body },
    }

    #[label("a statement")]
    enum ModuleItem -> Stmt {
        Import = "import" names:(Imports "from")? source:Text End,
        ExportAll = "export" "*" name:("as" Outside)? "from" source:Text End,
        ExportNames = "export" "{" names:Exported* %% "," "}" source:("from" Text)? End,
        Export = "export" (Declaration | Variables<"var", Declarator>),
        ExportDefault = "export" "default" DefaultDeclaration,
        ExportValue = "export" "default" !("function" | "class") Assignment End,
        _ = Item,
    }
    enum DefaultDeclaration -> Stmt {
        Function = Declared<Name?>,
        Class = Classes<Name?>,
    }

    enum Imports {
        Default = Name,
        Namespace = default:(Name ",")? "*" "as" name:Name,
        Names = default:(Name ",")? "{" names:Imported* %% "," "}",
    }
    enum Imported { Same = Name, Renamed = outside:Outside "as" local:Name }
    struct Exported = local:Outside outside:("as" Outside)?;
    /// A name as other modules know it.
    rule Outside -> &'src str { AnyName, Text }

    // ---- Functions and classes ----

    #[spanned]
    struct Signature = params:Parameters body:FunctionBody;
    rule FunctionBody -> Block<'src> { Block[+In, +Return] }

    rule Parameters -> Vec<Pattern<'src>> {
        "(" before:(Element<Binding> ",")* last:(Element<Binding> | Rest<Nested<Binding>>)? ")" => {
            before.into_iter().chain(last).collect()
        }
    }
    rule ArrowParameters -> Vec<Pattern<'src>> { Alone<Binding>, Parameters }
    enum ArrowBody { Expression = !"{" Assignment, Block = FunctionBody }

    // The name of a declaration belongs to the code around it, and that of an expression to the function itself.
    enum Function {}
    enum PlainFunction<Id> -> Function { Plain = "function" name:Id signature:Signature[-Yield, -Await] }
    enum Declared<Id> -> Function {
        Generator = "function" "*" name:Id signature:Signature[+Yield, -Await],
        Async = "async" !line_break "function" name:Id signature:Signature[-Yield, +Await],
        AsyncGenerator = "async" !line_break "function" "*" name:Id signature:Signature[+Yield, +Await],
        _ = PlainFunction<Id>,
    }
    enum FunctionValue -> Function {
        Plain = "function" name:Name[-Yield, -Await]? signature:Signature[-Yield, -Await],
        Generator = "function" "*" name:Name[+Yield, -Await]? signature:Signature[+Yield, -Await],
        Async = Async "function" name:Name[-Yield, +Await]? signature:Signature[-Yield, +Await],
        AsyncGenerator = Async "function" "*" name:Name[+Yield, +Await]? signature:Signature[+Yield, +Await],
    }
    /// Where a declaration may start, `async function` starts one.
    rule Async { #[prefer(shift)] "async" !line_break }
    rule Required -> Option<&'src str> { name:Name => Some(name) }

    enum Method {}
    enum Methods<Id> -> Method {
        Plain = key:Id signature:Signature[-Yield, -Await],
        Generator = "*" key:Id signature:Signature[+Yield, -Await],
        Async = "async" !line_break key:Id signature:Signature[-Yield, +Await],
        AsyncGenerator = "async" !line_break "*" key:Id signature:Signature[+Yield, +Await],
        Getter = "get" key:Id accessor:Getter[-Yield, -Await],
        Setter = "set" key:Id accessor:Setter[-Yield, -Await],
    }
    #[spanned]
    enum Accessor {}
    enum Getter -> Accessor { Get = "(" ")" body:FunctionBody }
    enum Setter -> Accessor { Set = "(" param:Element<Binding> ","? ")" body:FunctionBody }

    enum Class {}
    enum Classes<Id> -> Class { Class = "class" name:Id parent:("extends" Operand)? members:ClassBody }
    rule ClassBody -> Vec<ClassMember<'src>> { "{" ClassMember* "}" }
    enum ClassMember {
        Instance = Definition,
        Static = "static" Definition,
        StaticBlock = "static" "{" Item[+In, -Yield, +Await, -Return]* "}",
        Empty = ";",
    }
    enum Definition {
        Method = Methods<ClassKey>,
        Field = key:ClassKey value:("=" Assignment[+In, -Yield, -Await])? End,
    }
    enum ClassKey -> Key { Private = Private, _ = Key }

    // ---- Patterns ----

    #[spanned]
    enum Pattern {}

    /// What a declaration or a parameter binds, and what an `=` assigns to, differ only in their leaves. Up to the `=>` or
    /// `=` after it, either may also be an expression.
    enum Binding -> Pattern { #[lookahead] Simple = Variable }
    enum Assigned -> Pattern { Simple = Target }
    #[inline]
    rule Binder -> Pattern<'src> { Nested<Binding> }
    #[inline]
    rule Assignee -> Pattern<'src> { Nested<Assigned> }

    enum Destructuring<Leaf> -> Pattern {
        #[lookahead]
        Array = "[" elements:Slot<Element<Leaf>>* last:(Element<Leaf> | Rest<Nested<Leaf>>)? "]",
        #[lookahead]
        Object = "{" members:(Member<Leaf> ",")* last:(Member<Leaf> | RestMember<Leaf>)? "}",
    }
    #[label("a pattern")]
    rule Nested<Leaf> -> Pattern<'src> { Leaf, Destructuring<Leaf> }
    enum Element<Leaf> -> Pattern {
        #[lookahead]
        Default = target:Nested<Leaf> "=" value:Assignment[+In],
        _ = Nested<Leaf>,
    }
    enum Rest<Inner> -> Pattern { Rest = "..." Inner }

    #[spanned]
    enum PatternMember {}
    enum Member<Leaf> -> PatternMember {
        Keyed = key:Key ":" value:Element<Leaf>,
        #[lookahead]
        Shorthand = name:Variable default:("=" Assignment[+In])?,
    }
    enum RestMember<Leaf> -> PatternMember { Rest = Rest<Leaf> }

    /// An element of an array with its comma, or a hole.
    rule Slot<Filled> -> Option<Filled> { filled:Filled "," => Some(filled), #[lookahead] "," => None }

    /// What `++` and `+=` can change.
    rule Target -> Expr<'src> { #[lookahead] Variable, Compound }
    rule Compound -> Expr<'src> { #[lookahead] Access<Callee>, #[lookahead] Access<Call>, #[lookahead] Super, "(" Target ")" }

    // ---- Expressions ----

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

/// The rest of the line, where such comments are allowed.
fn html_comment(_opener: &str, rest: &str, is_allowed: &bool) -> Option<usize> {
    is_allowed.then(|| rest.find(['\r', '\n', '\u{2028}', '\u{2029}']).unwrap_or(rest.len()))
}

/// No letter may touch a number, as in `3in a`. A `(?!…)` would not do: it would find the number `1` in `1.a`.
fn untouched(_number: &str, rest: &str) -> Option<usize> {
    (!rest.starts_with(|next: char| next.is_alphanumeric() || matches!(next, '$' | '_' | '\\'))).then_some(0)
}
