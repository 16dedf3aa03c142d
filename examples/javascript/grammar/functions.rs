//! JavaScript's functions and classes, and the patterns that bind names.

lr_macro::grammar! {
    pub(super) part Functions;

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
}
