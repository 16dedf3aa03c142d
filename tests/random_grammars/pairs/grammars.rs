// Written by `generate.rs` from the seed 1985.
[
    // Grammar 0
    case!(bytes [Context, Bytes, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Lookahead, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Soft, Trees]
    [1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32]
    { #![algorithm(lr1)] #![bytes] #![ignore_case] } { skip " +"; token X = "x"; mode Quoted { token T = "[ax ]+"; } token Edge = "e+(?![ax])"; } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        implied I before X "c" end;
        context state: u32 = 0; token Y = X if state % 2 == 1;
        right "+" "^";
        flag F = true;
        soft "x" "ab";
        rule S -> Node {
            c0:A Newline => node("N1", &[&c0], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" c2:Newline Indent c4:S Dedent => node("N3", &[&c0, &c2, &c4], span!()),
        }
        #[recover(node("Lost", &[], span!()))] rule A -> Node {
            c0:B => node("N4", &[&c0], span!()),
            "(" c1:C ")" => node("N5", &[&c1], span!()),
            c0:D "b" => node("N6", &[&c0], span!()),
            c0:A I,
            c0:I c1:Y => node("N8", &[&c0, &c1], span!()),
            c0:B c1:"'" c2:((T? "(" A ")")? T) "'" => node("N9", &[&c0, &c1, &c2], span!()),
            #[when(not(F))] "+" "b" => node("N10", &[], span!()),
            "+" X => node("N11", &[], span!()),
            "b" !X c2:B[-F] => node("N12", &[&c2], span!()),
            c0:Edge => node("N13", &[&c0], span!()),
        }
        rule B -> Node {
            #[lookahead] X => node("N14", &[], span!()),
            #[effect(*state = mix(*state, span!()))] c0:B c1:("+" | "^") c2:B => node("N15", &[&c0, &c1, &c2], span!()),
            #[effect(*state = mix(*state, span!()))] Y !line_break c2:("a" Newline)? => node("N16", &[&c2], span!()),
            "x" !X => node("N17", &[], span!()),
            #[effect(*state = mix(*state, span!()))] "ab" !line_break => node("N18", &[], span!()),
        }
        #[spanned] enum C {
            N19 = c0:"a",
            N20 = Newline c1:B c2:"b" Newline,
            N21 = "a" c1:B,
            #[effect(*state = mix(*state, span!()))] N22 = Newline c1:A,
            N23 = c0:D !line_break c2:A,
            N24 = error c1:D c2:"b",
            #[effect(*state = mix(*state, span!()))] N25 = "b" c1:Newline c2:A[-F],
            N26 = c0:Newline !"a" c2:B c3:"+",
            N27 = c0:Edge "+",
            N28 = c0:W<X> !line_break,
            #[when(F)] N29 = Edge,
        }
        #[inline] enum D -> C {
            N30 = c0:B,
            N31 = c0:"b" X,
        }
        rule W<P> -> Node {
            #[effect(*state = mix(*state, span!()))] "b" c1:P => node("N32", &[&c1], span!()),
        }
    }),
    // Grammar 1
    case!(tokens [Extern, Context, Flags, Implied, Inline, Lookahead, Parameters, Precedence, Recovery, Repeats, Restriction, Soft, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27]
    { #![algorithm(ielr)] } { skip "[ \n]+"; token X = "x"; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X = 'x' } {
        context state: u32 = 0; token Y = X if state % 2 == 1;
        flag F = true;
        right "+" "^";
        soft "x";
        implied I before "b" "c" end;
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S c1:"c" c2:A => node("N2", &[&c0, &c1, &c2], span!()),
        }
        #[spanned] enum A {
            N3 = c0:B,
            N4 = c0:"(" c1:C ")",
            N5 = "b" error "a",
            #[effect(*state = mix(*state, span!()))] N6 = "a",
            #[effect(*state = mix(*state, span!()))] #[lookahead] N7 = (),
            N8 = Y c1:Y c2:W<Y> Y,
        }
        #[spanned] enum B {
            N9 = c0:X,
            N10 = "b" c1:A,
            #[when(not(F))] N11 = "b" X X,
        }
        #[spanned] enum C {
            N12 = "a",
            N13 = "a" c1:B c2:"b",
            N14 = c0:A c1:Y c2:"a",
            N15 = Y c1:A[-F] c2:Y,
            N16 = c0:C c1:("+" | "^") c2:C,
            #[effect(*state = mix(*state, span!()))] N17 = c0:D "a",
            #[effect(*state = mix(*state, span!()))] N18 = c0:"+" c1:"+" !"a" c3:A,
            #[effect(*state = mix(*state, span!()))] N19 = X c1:W<B> "x" !"a",
            #[effect(*state = mix(*state, span!()))] N20 = c0:Y c1:D "b"? c3:D,
            N21 = X c1:I !("b" | "("),
            N22 = Y,
            #[effect(*state = mix(*state, span!()))] N23 = c0:W<B> "b",
            #[effect(*state = mix(*state, span!()))] N24 = c0:B "x",
        }
        #[inline] rule D -> Node {
            c0:"b" => node("N25", &[&c0], span!()),
            "a" => node("N26", &[], span!()),
        }
        rule W<P> -> Node {
            #[effect(*state = mix(*state, span!()))] c0:P "a" c2:P => node("N27", &[&c0, &c2], span!()),
        }
    }),
    // Grammar 2
    case!(bytes [Stack, Bytes, Context, Flags, IgnoreCase, Implied, Inline, Layout, LineBreak, LookAround, Mode, Parameters, Precedence, Recovery, Repeats, Restriction, Soft, Trees]
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 25, 26, 27, 28, 29, 30, 31]
    { #![algorithm(lalr)] #![bytes] #![ignore_case] #![stack(64)] } { skip " +"; token X = "x"; token Edge = "e+(?![ax])"; mode Quoted { token T = "[ax ]+"; } } { } {
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        implied I before ")" "c" end;
        left "+"; right "^";
        flag F = true;
        context state: u32 = 0; token Y = X if state % 2 == 1;
        soft "x" "ab";
        rule S -> Node {
            c0:A Newline => node("N1", &[&c0], span!()),
            c0:S c1:A Newline => node("N2", &[&c0, &c1], span!()),
            c0:S "c" Newline Indent c4:S Dedent => node("N3", &[&c0, &c4], span!()),
        }
        rule A -> Node {
            c0:B => node("N4", &[&c0], span!()),
            "(" c1:C ")" => node("N5", &[&c1], span!()),
            "b" !"a" c2:C c3:B => node("N6", &[&c2, &c3], span!()),
            c0:A ("+" | "^") c2:A => node("N7", &[&c0, &c2], span!()),
            ("a" "+")? c1:"+" => node("N8", &[&c1], span!()),
            #[when(not(F))] "b" "a" => node("N9", &[], span!()),
            error c1:A X,
        }
        rule B -> Node {
            X => node("N11", &[], span!()),
            Newline c1:B => node("N12", &[&c1], span!()),
            "a" !X c2:D => node("N13", &[&c2], span!()),
            Edge Newline c2:A[-F] c3:B => node("N14", &[&c2, &c3], span!()),
            c0:W<"a"> !"a" => node("N15", &[&c0], span!()),
            "ab" !line_break => node("N16", &[], span!()),
            "x" => node("N17", &[], span!()),
            c0:Edge Y => node("N18", &[&c0], span!()),
        }
        #[spanned] enum C {
            N19 = "a",
            N20 = X Newline "b",
            N21 = !line_break c1:"b" c2:A,
            N22 = !line_break c1:Newline I c3:Newline,
            N23 = Edge,
            #[effect(*state = mix(*state, span!()))] _ = Newline c1:D !line_break,
            N25 = "b" c1:A? Y !line_break,
            #[effect(*state = mix(*state, span!()))] N26 = "x",
            #[effect(*state = mix(*state, span!()))] N27 = I* %% "a" c1:"x" "'" c3:((T? "(" A ")")? T) "'" Newline,
            #[effect(*state = mix(*state, span!()))] N28 = c0:Y !X !line_break,
        }
        #[inline] enum D -> C {
            N29 = "b",
            N30 = c0:"a",
        }
        rule W<P> -> Node {
            #[when(F)] c0:"b" c1:P => node("N31", &[&c0, &c1], span!()),
        }
    }),
    // Grammar 3
    case!(tokens [Stack, Extern, Flags, Inline, Parameters, Recovery, Restriction, Soft, Repeats, Implied, Precedence, Context, Trees]
    [1, 2, 3, 4, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26]
    { #![algorithm(ielr)] #![stack(64)] } { skip "[ \n]+"; token X = "x"; } { "a" = 'a', "b" = 'b', "c" = 'c', "x" = 'x', "(" = '(', ")" = ')', "+" = '+', "^" = '^', X = 'x' } {
        right "+" "^";
        context state: u32 = 0; token Y = X if state % 2 == 1;
        implied I before X "c" end;
        soft "x";
        flag F = true;
        rule S -> Node {
            c0:A => node("N1", &[&c0], span!()),
            c0:S "c" c2:A => node("N2", &[&c0, &c2], span!()),
        }
        rule A -> Node {
            c0:B => node("N3", &[&c0], span!()),
            "(" c1:C ")" => node("N4", &[&c1], span!()),
            "b" c1:A,
            "a" c1:B => node("N6", &[&c1], span!()),
            "+" error c2:A => node("N7", &[&c2], span!()),
            #[effect(*state = mix(*state, span!()))] () => node("N8", &[], span!()),
            "+" Y "a" => node("N9", &[], span!()),
            #[effect(*state = mix(*state, span!()))] Y X "x" c3:B,
            #[effect(*state = mix(*state, span!()))] I X+ => node("N11", &[], span!()),
            Y => node("N12", &[], span!()),
        }
        rule B -> Node {
            c0:X => node("N13", &[&c0], span!()),
            c0:B ("+" | "^") c2:B => node("N14", &[&c0, &c2], span!()),
            Y "+" c2:I => node("N15", &[&c2], span!()),
            #[when(not(F))] X c1:I => node("N16", &[&c1], span!()),
            #[effect(*state = mix(*state, span!()))] "b" c1:W<"x"> c2:"b" => node("N17", &[&c1, &c2], span!()),
        }
        #[spanned] enum C {
            N18 = "a",
            #[effect(*state = mix(*state, span!()))] N19 = X !("b" | "(") c2:A,
            #[effect(*state = mix(*state, span!()))] N20 = c0:X "+" c2:B[-F],
            N21 = I c1:D I,
            N22 = Y "b",
            N23 = I c1:I?,
        }
        rule W<P> -> Node {
            c0:P "a" c2:P => node("N24", &[&c0, &c2], span!()),
        }
        #[inline] #[spanned] enum D {
            N25 = "a",
            N26 = "b" c1:X,
        }
    }),
]
