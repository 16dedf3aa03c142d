//! The syntax of preprocessed C11, and with it the types of its syntax tree.
//!
//! `T * b;` declares `b` if `T` names a type, and else multiplies. So effects keep the names of types in [`Scopes`], and a
//! guard makes another token of them. The hard cases are those of Jourdan and Pottier, "A Simple, Possibly Correct LR Parser
//! for C11". The parts are tokens, declarations, declarators, statements and expressions.

use lr_macro::grammar;

use super::scopes::Scopes;

grammar! {
    #![visit]
    /// Parses a C file that has been through the preprocessor.
    pub parser C;
    start Unit;

    // ---- Tokens ----

    skip r"[ \t\v\f\r\n]+";
    skip r"//[^\r\n]*";
    skip r"(?s)/\*.*?\*/";
    // The only directives that a preprocessor leaves.
    skip r"#[ \t]*(pragma|line|[0-9]+)([ \t][^\r\n]*)?";

    context scopes: Scopes<'src> = Scopes::default();

    #[label("a name")]
    #[insert("")]
    token Name = r"(?x)
        ( [_$\p{XID_Start}] | \\u[0-9a-fA-F]{4} | \\U[0-9a-fA-F]{8} )
        ( [$\p{XID_Continue}] | \\u[0-9a-fA-F]{4} | \\U[0-9a-fA-F]{8} )*
    ";
    #[label("the name of a type")]
    token TypeName = Name if scopes.is_type(text!());

    /// Where a name is declared, and in the name spaces of tags, members and labels, it does not matter what it was.
    rule AnyName -> &'src str { Name, TypeName }

    #[label("a number")]
    token Integer = r"([1-9][0-9]*|0[0-7]*|0[xX][0-9a-fA-F]+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)?";
    #[label("a number")]
    token Floating = r"(?x)
        ( ([0-9]*\.[0-9]+ | [0-9]+\.) ([eE][+-]?[0-9]+)? | [0-9]+ [eE][+-]?[0-9]+
        | 0[xX] ([0-9a-fA-F]*\.[0-9a-fA-F]+ | [0-9a-fA-F]+\.?) [pP][+-]?[0-9]+ ) [flFL]?
    ";
    // All that looks like a number is one token, so `0xe+1` is no sum. No rule takes it.
    #[allow(unused)]
    #[label("a malformed number")]
    token Malformed = r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*";

    #[label("a character")]
    token Character = r#"[LuU]?'([^'\\\r\n]|\\(['"?\\abfnrtv0-7]|x[0-9a-fA-F]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))+'"#;
    #[label("a string")]
    token Text = r#"(u8|[LuU])?"([^"\\\r\n]|\\(['"?\\abfnrtv0-7]|x[0-9a-fA-F]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}))*""#;

    // Each of these has a digraph.
    rule Braces<Inner> -> Inner { ("{" | "<%") Inner ("}" | "%>") }
    rule Brackets<Inner> -> Inner { ("[" | "<:") Inner ("]" | ":>") }

    rule Enter { #[effect(scopes.enter())] () }
    rule Scoped<Inner> -> Inner { #[effect(scopes.leave())] Enter Inner }

    // ---- Declarations ----

    struct Unit = items:External*;

    enum External {
        Declaration = Declaration,
        /// Only a definition in the old style has `declarations`.
        #[effect(scopes.leave())]
        Function = specifiers:Specifiers<Modifier> declarator:Declared Resume declarations:Declaration* body:Block,
    }
    rule Resume { #[effect(scopes.enter_function())] () }

    #[spanned]
    #[label("a declaration")]
    #[recover(Declaration::Names { specifiers: Vec::new(), declarators: Vec::new(), span: span!() })]
    enum Declaration {
        #[effect(scopes.end_declaration())]
        Names = specifiers:Specifiers<Modifier> declarators:Initialized* % "," ";",
        Assertion = Assertion,
    }
    struct Initialized = declarator:Declared value:("=" Initializer)?;
    struct Assertion = "_Static_assert" "(" test:Constant "," message:Text+ ")" ";";

    /// Once the type is known, the name of a type can only be what is declared: `unsigned T;` is not `const T;`.
    rule Specifiers<Other> -> Vec<Specifier<'src>> {
        before:Other* only:WholeType after:Other* => joined(before, only, after),
        before:Other* first:TypeWord after:(Other | TypeWord)* => joined(before, first, after),
    }

    enum Specifier {}
    enum TypeWord -> Specifier {
        Word = word:("char" | "short" | "int" | "long" | "float" | "double" | "signed" | "unsigned" | "_Complex"),
    }
    enum WholeType -> Specifier {
        Word = word:("void" | "_Bool"),
        Named = TypeName,
        Atomic = "_Atomic" "(" Type ")",
        Record = kind:("struct" | "union") tag:AnyName? members:Braces<Member+>,
        RecordName = kind:("struct" | "union") tag:AnyName,
        Enum = "enum" tag:AnyName? constants:Braces<Enumerator+ %% ",">,
        EnumName = "enum" AnyName,
    }
    enum Modifier -> Specifier {
        #[effect(scopes.start_typedef())]
        Typedef = "typedef",
        Storage = word:("extern" | "static" | "_Thread_local" | "auto" | "register"),
        Function = word:("inline" | "_Noreturn"),
        _ = TypeModifier,
    }
    enum TypeModifier -> Specifier {
        Qualifier = Qualifier,
        AlignAsType = "_Alignas" "(" Type ")",
        AlignAs = "_Alignas" "(" Constant ")",
    }
    enum Qualifier { Const = "const", Restrict = "restrict", Volatile = "volatile", Atomic = "_Atomic" !"(" }

    enum Member {
        Fields = specifiers:Specifiers<TypeModifier> fields:Field* % "," ";",
        Assertion = Assertion,
    }
    enum Field { Plain = Pointers<AnyName>, Bits = declarator:Pointers<AnyName>? ":" width:Constant }

    /// The constant hides a type only after its own value.
    #[effect(scopes.declare_constant(text!(name)))]
    struct Enumerator = name:AnyName value:("=" Constant)?;

    enum Initializer { Value = Assignment, List = Initializers }
    rule Initializers -> Vec<Designated<'src>> { Braces<Designated+ %% ","> }
    struct Designated = path:(Designator+ "=")? value:Initializer;
    enum Designator { Index = Brackets<Constant>, Member = "." AnyName }

    // ---- Declarators ----

    /// A name counts from the end of its declarator on, so in `int T[sizeof(T)]` the second `T` is still the type.
    rule Declared -> Declarator<'src> { #[effect(scopes.end_declarator())] Pointers<Declaring> }
    rule Declaring -> &'src str { #[effect(scopes.start_declarator(text!()))] AnyName }

    enum Declarator {}
    enum Pointers<Id> -> Declarator { Pointer = "*" qualifiers:Qualifier* inner:Pointers<Id>, _ = Direct<Id> }
    enum Direct<Id> -> Declarator {
        Name = Id,
        Derived = inner:Direct<Id> suffix:(Suffix | OldParameters),
        _ = "(" Pointers<Id> ")",
    }

    /// A declarator without a name.
    enum Abstract {
        Pointer = "*" qualifiers:Qualifier* inner:Abstract?,
        _ = DirectAbstract,
    }
    enum DirectAbstract -> Abstract { Derived = inner:DirectAbstract? suffix:Suffix, _ = "(" Abstract ")" }

    enum Suffix {
        Array = Brackets<Length>,
        #[effect(scopes.leave_parameters())]
        Function = "(" EnterParameters parameters:Parameter+ % "," ellipsis:("," "...")? ")",
        OldFunction = "(" names:NoNames ")",
    }
    /// In the parameter `int (T)`, the brackets hold a parameter of type `T`, and not the name `T`.
    rule EnterParameters { #[prefer(reduce)] #[effect(scopes.enter())] () }
    enum OldParameters -> Suffix { OldFunction = "(" names:Name+ % "," ")" }
    rule NoNames -> Vec<&'src str> { => Vec::new() }

    enum Length {
        Exact = qualifiers:Qualifier* length:Assignment?,
        AtLeast = "static" qualifiers:Qualifier* length:Assignment,
        AtLeast = qualifiers:Qualifier+ "static" length:Assignment,
        Variable = qualifiers:Qualifier* "*",
    }

    enum Parameter {
        Named = specifiers:Specifiers<Modifier> declarator:Declared,
        Unnamed = specifiers:Specifiers<Modifier> declarator:Abstract?,
    }
    #[label("a type")]
    struct Type = specifiers:Specifiers<TypeModifier> declarator:Abstract?;

    // ---- Statements ----

    rule Block -> Vec<Stmt<'src>> { Braces<Scoped<Item*>> }
    #[recover(Stmt::Expr(None, span!()))]
    enum Item -> Stmt { Declaration = Declaration, _ = Stmt }

    #[spanned]
    #[label("a statement")]
    enum Stmt {
        Block = Block,
        Expr = Expr? ";",
        Labeled = label:AnyName ":" body:Stmt,
        Case = "case" value:Constant ":" body:Stmt,
        Default = "default" ":" Stmt,
        Goto = "goto" AnyName ";",
        Continue = "continue" ";",
        Break = "break" ";",
        Return = "return" Expr? ";",
        _ = Scoped<Control>,
    }

    /// Each is a scope, and so is each statement in it. Only the next token shows that an `if` has ended, and that token
    /// may be a name whose meaning the end changes.
    enum Control -> Stmt {
        #[prefer(shift)]
        If = "if" test:Condition then:Scoped<Stmt> otherwise:("else" Scoped<Stmt>)?,
        Switch = "switch" value:Condition body:Scoped<Stmt>,
        While = "while" test:Condition body:Scoped<Stmt>,
        DoWhile = "do" body:Scoped<Stmt> "while" test:Condition ";",
        For = "for" "(" init:Init test:Expr? ";" step:Expr? ")" body:Scoped<Stmt>,
    }
    rule Condition -> Expr<'src> { "(" Expr ")" }
    enum Init { Declaration = Declaration, Expr = Expr? ";" }

    // ---- Expressions ----

    #[spanned]
    #[label("an expression")]
    enum Expr { Comma = first:Assignment rest:("," Assignment)+, _ = Assignment }

    #[label("an expression")]
    enum Assignment -> Expr {
        Assign = target:Unary op:("=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | "&=" | "^=" | "|=") value:Assignment,
        _ = Constant,
    }
    #[label("an expression")]
    enum Constant -> Expr { Conditional = test:Binary "?" then:Expr ":" otherwise:Constant, _ = Binary }

    left "||";
    left "&&";
    left "|";
    left "^";
    left "&";
    left "==" "!=";
    left "<" ">" "<=" ">=";
    left "<<" ">>";
    left "+" "-";
    left "*" "/" "%";

    #[label("an expression")]
    enum Binary -> Expr { Binary = left:Binary op:Operator right:Binary, _ = Cast }
    #[inline]
    rule Operator -> &'static str {
        "||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "<<", ">>", "+", "-", "*", "/", "%",
    }

    #[label("an expression")]
    enum Cast -> Expr { Cast = "(" ty:Type ")" value:Cast, _ = Unary }
    #[label("an expression")]
    enum Unary -> Expr {
        Prefix = op:("++" | "--") operand:Unary,
        Prefix = op:("&" | "*" | "+" | "-" | "~" | "!") operand:Cast,
        SizeOf = "sizeof" Unary,
        SizeOfType = "sizeof" "(" Type ")",
        AlignOf = "_Alignof" "(" Type ")",
        _ = Postfix,
    }
    enum Postfix -> Expr {
        Index = array:Postfix index:Brackets<Expr>,
        Call = function:Postfix "(" arguments:Assignment* % "," ")",
        Member = record:Postfix op:("." | "->") name:AnyName,
        Postfix = operand:Postfix op:("++" | "--"),
        Compound = "(" ty:Type ")" values:Initializers,
        Generic = "_Generic" "(" value:Assignment "," choices:Association+ % "," ")",
        Name = Name,
        Integer = Integer,
        Floating = Floating,
        Character = Character,
        Text = Text+,
        _ = "(" Expr ")",
    }
    enum Association { Type = ty:Type ":" value:Assignment, Default = "default" ":" Assignment }
}

fn joined<T>(mut before: Vec<T>, middle: T, after: Vec<T>) -> Vec<T> {
    before.push(middle);
    before.extend(after);
    before
}
