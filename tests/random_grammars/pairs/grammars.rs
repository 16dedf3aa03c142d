// Written by `generate.rs` from the seed 1985.
[
    // Grammar 0
    case!(text [Arena, Context, Flags, IgnoreCase, Implied, Inline, LineBreak, LookAround, Lookahead, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Scanner, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32] (arena())
    { #![algorithm(ielr)] #![arena] #![ignore_case] } { skip "[ \n]+"; token X: u8 = "x" => 1; token Edge = "^e"; token Q = "q" with scan; mode Quoted { token T = "[ax ]+"; } } { } {
        right "+" "^";
        flag F = true;
        soft "x" "ab";
        context state: u32 = 0; token Y = X if state % 2 == 1;
        implied I before line_break "c" end;
        #[spanned] enum S {
            N1 = c0:A,
            N2 = c0:S "c" c2:A,
        }
        rule A -> Node {
            c0:B => node("N3", &[&c0], span!()),
            "(" c1:C ")" => node("N4", &[&c1], span!()),
            "b" => node("N5", &[], span!()),
            c0:A !line_break "b",
            Edge error "a" => node("N7", &[], span!()),
            c0:C c1:D !X c3:B => node("N8", &[&c0, &c1, &c3], span!()),
            #[when(not(F))] c0:C => node("N9", &[&c0], span!()),
            "ab" "b" => node("N10", &[], span!()),
            #[effect(*state = mix(*state, span!()))] I !"a" c2:Edge => node("N11", &[&c2], span!()),
        }
        rule B -> Node {
            X => node("N12", &[], span!()),
            "a" c1:C c2:"a" => node("N13", &[&c1, &c2], span!()),
            Edge "b" => node("N14", &[], span!()),
            Edge Q c2:@next => node("N15", &[&c2], span!()),
            c0:"a" c1:B => node("N16", &[&c0, &c1], span!()),
            "+" !line_break c2:A[-F] Q => node("N17", &[&c2], span!()),
            "b" "x" => node("N18", &[], span!()),
            #[effect(*state = mix(*state, span!()))] X c1:"x" c2:"x" => node("N19", &[&c1, &c2], span!()),
            Edge c1:Y => node("N20", &[&c1], span!()),
            c0:W<B> !line_break => node("N21", &[&c0], span!()),
        }
        #[spanned] enum C {
            #[lookahead] N22 = c0:"a",
            N23 = "b" c1:"'" (T?) "'",
            N24 = c0:W<C>,
            N25 = c0:C ("+" | "^") c2:C,
            N26 = X c1:D,
            N27 = Edge+ X,
            N28 = "b" I "a",
            N29 = Q,
        }
        rule W<P> -> Node {
            "(" c1:P "b" ")" => node("N30", &[&c1], span!()),
        }
        #[inline] #[spanned] enum D {
            N31 = c0:X,
            N32 = c0:"a",
        }
    }),
    // Grammar 1
    case!(bytes [Bytes, Arena, Context, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Lookahead, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Scanner, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33] (arena())
    { #![algorithm(ielr)] #![arena] #![bytes] #![ignore_case] } { skip " +"; token X: u8 = "x" => 1; token Edge = "^e"; token Q = "q" with scan; mode Quoted { token T = "[ax ]+"; } } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        context state: u32 = 0; token Y = X if state % 2 == 1;
        soft "x" "ab";
        flag F = true;
        implied I before line_break "c" end;
        right "+" "^";
        rule S -> Node {
            c0:A c1:Newline => node("N1", &[&c0, &c1], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" Newline Indent c4:S Dedent => node("N3", &[&c0, &c4], span!()),
        }
        #[spanned] enum A {
            N4 = c0:B,
            N5 = "(" c1:C ")",
            #[effect(*state = mix(*state, span!()))] N6 = Newline X Y+ % "b" Y,
            N7 = c0:"b"+ % "b" c1:Edge c2:Newline,
            #[effect(*state = mix(*state, span!()))] N8 = c0:B "ab" ("a" Y)?,
            N9 = c0:D c1:Newline c2:D,
        }
        #[recover(node("Lost", &[], ()))] rule B -> Node {
            c0:X => node("N10", &[&c0], span!()),
            c0:A X c2:"b" => node("N11", &[&c0, &c2], span!()),
            #[effect(*state = mix(*state, span!()))] "a" => node("N12", &[], span!()),
            #[effect(*state = mix(*state, span!()))] c0:"b" "'" c2:(T) "'" Q => node("N13", &[&c0, &c2], span!()),
            #[effect(*state = mix(*state, span!()))] #[lookahead] () => node("N14", &[], span!()),
            !X c1:B "x",
            #[when(not(F))] Q => node("N16", &[], span!()),
            #[effect(*state = mix(*state, span!()))] Q c1:Q c2:D => node("N17", &[&c1, &c2], span!()),
            c0:@next c1:"b" error c3:D => node("N18", &[&c0, &c1, &c3], span!()),
        }
        #[spanned] enum C {
            N19 = c0:"a",
            N20 = c0:"b",
            N21 = c0:@next Y c2:B,
            N22 = c0:"a" "a" Q,
            N23 = c0:Edge Newline c2:W<Q> X,
            N24 = "x",
            N25 = "b" !line_break "b",
            #[effect(*state = mix(*state, span!()))] N26 = Newline c1:"b" c2:B[-F],
            N27 = I,
            #[effect(*state = mix(*state, span!()))] N28 = c0:C ("+" | "^") c2:C,
            #[effect(*state = mix(*state, span!()))] N29 = Q,
            #[effect(*state = mix(*state, span!()))] N30 = !X,
        }
        rule W<P> -> Node {
            c0:"b" c1:P => node("N31", &[&c0, &c1], span!()),
        }
        #[inline] rule D -> Node {
            c0:Edge => node("N32", &[&c0], span!()),
            c0:"b" X => node("N33", &[&c0], span!()),
        }
    }),
    // Grammar 2
    case!(tokens [Extern, Arena, Context, Flags, Implied, Inline, Lookahead, Parameters, Precedence, Recovery, Repeats, Restriction, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27] (arena())
    { #![algorithm(lalr)] #![arena] } { skip "[ \n]+"; token X: u8 = "x" => 1; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X: u8 = 'x' => 1 } {
        context state: u32 = 0; token Y = X if state % 2 == 1;
        right "+" "^";
        flag F = true;
        implied I before X "c" end;
        soft "x";
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S c1:"c" c2:A => node("N2", &[&c0, &c1, &c2], span!()),
        }
        #[recover(node("Lost", &[], ()))] rule A -> Node {
            c0:B => node("N3", &[&c0], span!()),
            "(" c1:C c2:")" => node("N4", &[&c1, &c2], span!()),
            c0:A ("+" | "^") c2:A => node("N5", &[&c0, &c2], span!()),
            "b" Y c2:C[-F] => node("N6", &[&c2], span!()),
            #[lookahead] !"a" c1:@next => node("N7", &[&c1], span!()),
            I c1:W<B>? => node("N8", &[&c1], span!()),
            #[effect(*state = mix(*state, span!()))] "x"? I error "a" !"a" => node("N9", &[], span!()),
            c0:"b" c1:B[-F] => node("N10", &[&c0, &c1], span!()),
            "+" c1:"x" c2:W<B> => node("N11", &[&c1, &c2], span!()),
            #[effect(*state = mix(*state, span!()))] c0:D "x" c2:"b"? => node("N12", &[&c0, &c2], span!()),
        }
        #[spanned] enum B {
            N13 = c0:X,
            N14 = c0:X c1:B,
        }
        enum C -> B {
            N15 = c0:"a",
            _ = c0:B "b",
            #[effect(*state = mix(*state, span!()))] N17 = c0:"b",
            N18 = Y,
            N19 = Y c1:"b" c2:D "a",
            #[when(not(F))] N20 = c0:A "a" "b",
            #[effect(*state = mix(*state, span!()))] N21 = c0:"+" c1:C c2:W<"a">,
            #[when(F)] N22 = !("b" | "(") c1:B,
            #[when(F)] N23 = c0:A c1:I c2:B,
            #[effect(*state = mix(*state, span!()))] N24 = "a" c1:W<B> c2:"x" c3:"+",
        }
        #[inline] #[spanned] enum D {
            N25 = X,
            N26 = "a",
        }
        rule W<P> -> Node {
            #[effect(*state = mix(*state, span!()))] c0:P "a" c2:P => node("N27", &[&c0, &c2], span!()),
        }
    }),
    // Grammar 3
    case!(bytes [Stack, Bytes, Context, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Scanner, Soft, Spans, TokenAction, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 16, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31, 32] ()
    { #![algorithm(lalr)] #![bytes] #![ignore_case] #![stack(64)] } { skip " +"; token X: u8 = "x" => 1; token Edge = "e$"; token Q = "q" with scan; mode Quoted { token T = "[ax ]+"; } } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        soft "x" "ab";
        context state: u32 = 0; token Y = X if state % 2 == 1;
        flag F = true;
        right "+" "^";
        implied I before ")" "c" end;
        rule S -> Node {
            c0:A c1:Newline => node("N1", &[&c0, &c1], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" Newline Indent c4:S Dedent => node("N3", &[&c0, &c4], span!()),
        }
        #[spanned] enum A {
            N4 = c0:B,
            N5 = "(" c1:C ")",
            N6 = c0:Newline "a" Edge @next,
            N7 = @next c1:X c2:D,
            #[when(not(F))] N8 = Q c1:"x" Newline,
            N9 = Y,
        }
        rule B -> Node {
            X => node("N10", &[], span!()),
            "x" => node("N11", &[], span!()),
            c0:@next Newline !X c3:A Edge => node("N12", &[&c0, &c3], span!()),
            #[effect(*state = mix(*state, span!()))] c0:B ("+" | "^") c2:B => node("N13", &[&c0, &c2], span!()),
            c0:D !line_break "b",
            error c1:D,
            c0:W<"b"> => node("N16", &[&c0], span!()),
            c0:D Newline Q,
        }
        rule C -> Node {
            "a" => node("N18", &[], span!()),
            "b" "b" "b" => node("N19", &[], span!()),
            c0:"b" => node("N20", &[&c0], span!()),
            c0:C "a" c2:"ab" => node("N21", &[&c0, &c2], span!()),
            Newline c1:Q => node("N22", &[&c1], span!()),
            #[effect(*state = mix(*state, span!()))] c0:A => node("N23", &[&c0], span!()),
            Q c1:Edge c2:Y => node("N24", &[&c1, &c2], span!()),
            "x" "b" c2:B[-F] Newline => node("N25", &[&c2], span!()),
            !("b" | "(") c1:"+"? c2:"+" => node("N26", &[&c1, &c2], span!()),
            c0:B I,
            c0:"+" "'" (T?) c3:"'" => node("N28", &[&c0, &c3], span!()),
            #[effect(*state = mix(*state, span!()))] c0:Q c1:D => node("N29", &[&c0, &c1], span!()),
        }
        #[inline] rule D -> Node {
            c0:Edge => node("N30", &[&c0], span!()),
            c0:"b" X => node("N31", &[&c0], span!()),
        }
        rule W<P> -> Node {
            c0:"(" c1:P c2:"b" c3:")" => node("N32", &[&c0, &c1, &c2, &c3], span!()),
        }
    }),
    // Grammar 4
    case!(tokens [Stack, Extern, TokenAction, Repeats, Soft, Implied, Inline, Parameters, Spans, Restriction, Precedence, Recovery, Trees, Context, Flags]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26] ()
    { #![algorithm(ielr)] #![stack(64)] } { skip "[ \n]+"; token X: u8 = "x" => 1; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X: u8 = 'x' => 1 } {
        flag F = true;
        right "+" "^";
        implied I before X "c" end;
        context state: u32 = 0; token Y = X if state % 2 == 1;
        soft "x";
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S "c" c2:A => node("N2", &[&c0, &c2], span!()),
        }
        #[spanned] enum A {
            N3 = c0:B,
            N4 = c0:"(" c1:C c2:")",
            N5 = c0:"b",
            N6 = c0:B[-F] !"a" c2:B,
            N7 = I !("b" | "("),
            N8 = c0:B[-F] Y* "+",
            N9 = !("b" | "(") c1:"+" error c3:I,
            #[when(F)] N10 = c0:W<"x"> c1:C,
            N11 = "+" c1:D "a",
            N12 = (),
            #[effect(*state = mix(*state, span!()))] N13 = c0:"b" "a",
            #[when(F)] N14 = (Y | "b" Y),
        }
        #[recover(node("Lost", &[], ()))] rule B -> Node {
            c0:X => node("N15", &[&c0], span!()),
            c0:C[-F] => node("N16", &[&c0], span!()),
            c0:B c1:("+" | "^") c2:B => node("N17", &[&c0, &c1, &c2], span!()),
            X c1:@next "x" => node("N18", &[&c1], span!()),
        }
        #[spanned] enum C {
            N19 = "a",
            N20 = X c1:"a",
            #[when(not(F))] N21 = X "b",
            #[effect(*state = mix(*state, span!()))] N22 = I "a",
            N23 = c0:I c1:Y,
        }
        enum W<P> -> C {
            N24 = "(" c1:P "b" c3:")",
        }
        #[inline] #[spanned] enum D {
            N25 = "+",
            #[when(F)] N26 = (),
        }
    }),
    // Grammar 5
    case!(text [Context, Flags, LookAround, TokenAction, Spans, Lookahead, IgnoreCase]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17] ()
    { #![algorithm(lr1)] #![ignore_case] } { skip "[ \n]+"; token X: u8 = "x" => 1; token Edge = "^e"; } { } {
        context state: u32 = 0; token Y = X if state % 2 == 1;
        flag F = true;
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S "c" c2:A => node("N2", &[&c0, &c2], span!()),
        }
        rule A -> Node {
            c0:B => node("N3", &[&c0], span!()),
            c0:"(" c1:C ")" => node("N4", &[&c0, &c1], span!()),
            @next "a" Edge c3:X => node("N5", &[&c3], span!()),
            #[when(not(F))] c0:Edge c1:X => node("N6", &[&c0, &c1], span!()),
            #[when(F)] c0:"b" Y => node("N7", &[&c0], span!()),
            "b" => node("N8", &[], span!()),
            Y => node("N9", &[], span!()),
        }
        rule B -> Node {
            X => node("N10", &[], span!()),
            c0:"a" "b" c2:B => node("N11", &[&c0, &c2], span!()),
            #[effect(*state = mix(*state, span!()))] "a" => node("N12", &[], span!()),
        }
        rule C -> Node {
            #[lookahead] c0:"a" => node("N13", &[&c0], span!()),
            X c1:C c2:B => node("N14", &[&c1, &c2], span!()),
            c0:"a" "a" => node("N15", &[&c0], span!()),
            c0:B Y,
            #[effect(*state = mix(*state, span!()))] "b" c1:A[-F] => node("N17", &[&c1], span!()),
        }
    }),
    // Grammar 6
    case!(text [Stack, Layout, Soft, LineBreak, Parameters, Flags, Spans, TokenAction, Restriction]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20] ()
    { #![algorithm(ielr)] #![stack(64)] } { skip " +"; token X: u8 = "x" => 1; } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        flag F = true;
        soft "x" "ab";
        rule S -> Node {
            c0:A Newline => node("N1", &[&c0], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" Newline Indent c4:S c5:Dedent => node("N3", &[&c0, &c4, &c5], span!()),
        }
        rule A -> Node {
            c0:B => node("N4", &[&c0], span!()),
            "(" c1:C c2:")" => node("N5", &[&c1, &c2], span!()),
            "b" c1:B[-F] => node("N6", &[&c1], span!()),
            @next c1:"ab" c2:@next => node("N7", &[&c1, &c2], span!()),
            c0:W<C> Newline => node("N8", &[&c0], span!()),
            c0:B c1:B[-F] !line_break "b" => node("N9", &[&c0, &c1], span!()),
            () => node("N10", &[], span!()),
            "x" @next => node("N11", &[], span!()),
            c0:"a" c1:B[-F] => node("N12", &[&c0, &c1], span!()),
        }
        rule B -> Node {
            X => node("N13", &[], span!()),
            #[when(not(F))] () => node("N14", &[], span!()),
            "a" !"a" "x" => node("N15", &[], span!()),
        }
        rule C -> Node {
            c0:"a" => node("N16", &[&c0], span!()),
            c0:C "b" => node("N17", &[&c0], span!()),
            c0:C c1:B => node("N18", &[&c0, &c1], span!()),
            #[when(F)] c0:B[-F] "b" !("b" | "(") c3:B => node("N19", &[&c0, &c3], span!()),
        }
        rule W<P> -> Node {
            c0:"b" c1:P => node("N20", &[&c0, &c1], span!()),
        }
    }),
]
