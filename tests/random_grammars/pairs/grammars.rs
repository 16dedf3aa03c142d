// Written by `generate.rs` from the seed 1985.
[
    // Grammar 0
    case!(bytes [Context, Bytes, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Lookahead, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Scanner, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 17, 19, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31, 32, 33]
    { #![algorithm(lr1)] #![bytes] #![ignore_case] } { skip " +"; token X: u8 = "x" => 1; mode Quoted { token T = "[ax ]+"; } token Q = "q" with scan; token Edge = "^e"; } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        soft "x" "ab";
        nonassoc "^"; left "+";
        context state: u32 = 0; token Y = X if state % 2 == 1;
        implied I before X "c" end;
        flag F = true;
        rule S -> Node {
            c0:A c1:Newline => node("N1", &[&c0, &c1], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" c2:Newline Indent c4:S Dedent => node("N3", &[&c0, &c2, &c4], span!()),
        }
        #[spanned] enum A {
            N4 = c0:B,
            N5 = "(" c1:C c2:")",
            N6 = c0:"a" c1:C c2:X,
            N7 = c0:X "x" c2:C,
            N8 = "a" Newline c2:"ab" "a",
            N9 = "x" c1:"+" c2:D c3:@next,
            N10 = Y+ c1:Y,
            _ = "x"* %% "a" (Y | "b" Y) I c3:A,
            N12 = X !line_break c2:"+" Newline,
            N13 = c0:Q,
            #[when(F)] N14 = c0:Edge,
        }
        enum B -> A {
            #[lookahead] N15 = X,
            N16 = c0:B ("+" | "^") c2:B,
            N17 = @next c1:D Y "a",
            #[effect(*state = mix(*state, span!()))] _ = Newline !"a" c2:C,
        }
        enum C -> A {
            N19 = "a",
            _ = c0:B "b" Newline,
            N21 = c0:B c1:W<A>,
            N22 = c0:X "b" c2:W<B>,
            N23 = "'" c1:((T? "(" A ")")? T) "'",
            N24 = "b" c1:Q,
            #[effect(*state = mix(*state, span!()))] N25 = @next c1:W<B>,
            #[effect(*state = mix(*state, span!()))] N26 = @next error c2:D Y,
            #[effect(*state = mix(*state, span!()))] _ = c0:B Edge "x",
            #[when(not(F))] N28 = Y,
            N29 = c0:D c1:C[-F] X,
            #[when(F)] N30 = c0:B "a" Edge,
        }
        enum W<P> -> A {
            N31 = c0:"(" c1:P "b" ")",
        }
        #[inline] rule D -> Node {
            c0:X => node("N32", &[&c0], span!()),
            "b" c1:X => node("N33", &[&c1], span!()),
        }
    }),
    // Grammar 1
    case!(tokens [Extern, Context, Flags, Implied, Inline, Lookahead, Parameters, Precedence, Recovery, Repeats, Restriction, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27]
    { #![algorithm(ielr)] } { skip "[ \n]+"; token X: u8 = "x" => 1; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X: u8 = 'x' => 1 } {
        implied I before ")" "c" end;
        right "+" "^";
        flag F = true;
        soft "x";
        context state: u32 = 0; token Y = X if state % 2 == 1;
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S "c" c2:A => node("N2", &[&c0, &c2], span!()),
        }
        #[spanned] enum A {
            N3 = c0:B,
            N4 = c0:"(" c1:C ")",
            N5 = c0:"a" "b",
            N6 = c0:A ("+" | "^") c2:A,
            N7 = !X c1:C c2:W<B>,
            N8 = c0:X X c2:A[-F] c3:C,
            N9 = c0:W<B> c1:B c2:D,
            #[when(F)] N10 = c0:I "+"? c2:"b",
            #[effect(*state = mix(*state, span!()))] N11 = "b" I?,
            #[effect(*state = mix(*state, span!()))] N12 = "a",
            N13 = c0:W<B> "a",
        }
        enum B -> A {
            N14 = X,
            N15 = c0:B c1:W<I>,
            #[when(not(F))] N16 = c0:B I "a",
            N17 = c0:W<B> error c2:W<B>,
            #[when(F)] N18 = "+" c1:W<B> Y,
        }
        rule C -> Node {
            "a" => node("N19", &[], span!()),
            "a" c1:"b" => node("N20", &[&c1], span!()),
            c0:C I => node("N21", &[&c0], span!()),
            #[lookahead] "+" => node("N22", &[], span!()),
            c0:"x" c1:@next => node("N23", &[&c0, &c1], span!()),
            #[effect(*state = mix(*state, span!()))] !X !("b" | "(") c2:Y => node("N24", &[&c2], span!()),
        }
        rule W<P> -> Node {
            "(" c1:P "b" ")" => node("N25", &[&c1], span!()),
        }
        #[inline] rule D -> Node {
            "a" => node("N26", &[], span!()),
            "b" X => node("N27", &[], span!()),
        }
    }),
    // Grammar 2
    case!(bytes [Stack, Bytes, Context, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Scanner, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32]
    { #![algorithm(lr1)] #![bytes] #![ignore_case] #![stack(64)] } { skip " +"; token X: u8 = "x" => 1; token Edge = "e(?= )"; token Q = "q" with scan; mode Quoted { token T = "[ax ]+"; } } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        flag F = true;
        context state: u32 = 0; token Y = X if state % 2 == 1;
        right "+" "^";
        soft "x" "ab";
        implied I before X "c" end;
        rule S -> Node {
            c0:A c1:Newline => node("N1", &[&c0, &c1], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" Newline c3:Indent c4:S Dedent => node("N3", &[&c0, &c3, &c4], span!()),
        }
        #[recover(node("Lost", &[], ()))] rule A -> Node {
            c0:B => node("N4", &[&c0], span!()),
            "(" c1:C c2:")" => node("N5", &[&c1, &c2], span!()),
            c0:Newline Edge => node("N6", &[&c0], span!()),
            c0:W<Edge> c1:Newline => node("N7", &[&c0, &c1], span!()),
            c0:Q !line_break c2:X "a" => node("N8", &[&c0, &c2], span!()),
            #[when(not(F))] () => node("N9", &[], span!()),
            c0:B[-F] c1:Y Q => node("N10", &[&c0, &c1], span!()),
            #[effect(*state = mix(*state, span!()))] Y Edge !("b" | "(") c3:B c4:B => node("N11", &[&c3, &c4], span!()),
            #[effect(*state = mix(*state, span!()))] c0:A c1:("+" | "^") c2:A => node("N12", &[&c0, &c1, &c2], span!()),
            c0:(B | "b" B) !X Y => node("N13", &[&c0], span!()),
        }
        rule B -> Node {
            c0:X => node("N14", &[&c0], span!()),
            Q c1:X => node("N15", &[&c1], span!()),
            c0:"'" (T) "'" => node("N16", &[&c0], span!()),
            c0:B "x" => node("N17", &[&c0], span!()),
            #[effect(*state = mix(*state, span!()))] !"a" "ab" c2:Newline => node("N18", &[&c2], span!()),
            I c1:@next c2:D => node("N19", &[&c1, &c2], span!()),
            "b" => node("N20", &[], span!()),
        }
        #[spanned] enum C {
            N21 = c0:"a",
            N22 = c0:"b",
            N23 = (),
            N24 = c0:(Newline | "b" Newline),
            N25 = Q c1:Newline c2:A[-F] Edge* %% "a",
            #[effect(*state = mix(*state, span!()))] N26 = X c1:Newline c2:Newline,
            N27 = !line_break c1:A[+F] error "a",
            N28 = c0:I,
            N29 = X,
        }
        enum W<P> -> C {
            N30 = "(" c1:P c2:"b" c3:")",
        }
        #[inline] rule D -> Node {
            "a" => node("N31", &[], span!()),
            c0:() => node("N32", &[&c0], span!()),
        }
    }),
    // Grammar 3
    case!(tokens [Stack, Extern, Flags, Repeats, Recovery, Inline, Soft, Trees, Spans, TokenAction, Precedence, Restriction, Context, Parameters, Implied]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26]
    { #![algorithm(ielr)] #![stack(64)] } { skip "[ \n]+"; token X: u8 = "x" => 1; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X: u8 = 'x' => 1 } {
        left "+"; right "^";
        flag F = true;
        soft "x";
        implied I before X "c" end;
        context state: u32 = 0; token Y = X if state % 2 == 1;
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S "c" c2:A => node("N2", &[&c0, &c2], span!()),
        }
        rule A -> Node {
            c0:B => node("N3", &[&c0], span!()),
            c0:"(" c1:C c2:")" => node("N4", &[&c0, &c1, &c2], span!()),
            "b" c1:A => node("N5", &[&c1], span!()),
            c0:C => node("N6", &[&c0], span!()),
            c0:X c1:D => node("N7", &[&c0, &c1], span!()),
            c0:"x" c1:W<"x"> X => node("N8", &[&c0, &c1], span!()),
            error c1:"+" c2:X => node("N9", &[&c1, &c2], span!()),
            #[when(F)] "x" !"a" c2:A => node("N10", &[&c2], span!()),
            #[when(F)] !"a" !"a" c2:I "b" => node("N11", &[&c2], span!()),
            #[effect(*state = mix(*state, span!()))] "x" @next => node("N12", &[], span!()),
            #[effect(*state = mix(*state, span!()))] X "a"? c2:B => node("N13", &[&c2], span!()),
            #[when(F)] c0:I => node("N14", &[&c0], span!()),
        }
        #[spanned] enum B {
            N15 = X,
            #[when(not(F))] N16 = c0:"a" c1:"+" "b",
            N17 = "+" "x",
            N18 = "b",
            #[effect(*state = mix(*state, span!()))] N19 = Y "+",
        }
        rule C -> Node {
            c0:"a" => node("N20", &[&c0], span!()),
            c0:C ("+" | "^") c2:C => node("N21", &[&c0, &c2], span!()),
            X c1:"+" c2:B[-F] => node("N22", &[&c1, &c2], span!()),
            #[when(F)] c0:W<B> Y X => node("N23", &[&c0], span!()),
        }
        #[inline] #[spanned] enum D {
            N24 = "+",
            N25 = "b" c1:X,
        }
        rule W<P> -> Node {
            #[when(F)] "(" c1:P "b" ")" => node("N26", &[&c1], span!()),
        }
    }),
]
