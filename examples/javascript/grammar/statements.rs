//! JavaScript's statements and modules.

lr_macro::grammar! {
    pub(super) part Statements;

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
        hashbang:(!line_break Hashbang)? body:ModuleItem[+Await]* => {
            Program { hashbang, body: arena.alloc_slice_copy(&body) }
        }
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
}
