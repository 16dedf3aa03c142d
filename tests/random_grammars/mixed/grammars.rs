// Written by `generate.rs` from the seed 1985.
[
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:B => node("S:B", &[c0]),
            #[effect(*state = mix(*state, span!()))] c0:A[+F] => node("S:A", &[c0]),
            #[effect(*state = mix(*state, span!()))] Y "a" X => node("S:YaX", &[]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] "a" Y => node("A:aY", &[]),
            "a" c1:A Y c3:A[-F] => node("A:aAYA", &[c1, c3]),
            #[effect(*state = mix(*state, span!()))] "b" Y "b" => node("A:bYb", &[]),
        }
        rule B -> String {
            "a" c1:A "a" => node("B:aAa", &[c1]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:S X "b" => node("B:SXb", &[c0]),
            #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before "a" end;
        rule S -> String {
            Y Y "b" c3:S => node("S:YYbS", &[c3]),
            #[when(F)] "b" "b" c2:A => node("S:bbA", &[c2]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] X "b" Y I => node("S:XbYI", &[]),
        }
        rule A -> String {
            "a" => node("A:a", &[]),
            Y "a" => node("A:Ya", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] Y c1:S[+F] Y => node("S:YSY", &[c1]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            #[effect(*state = mix(*state, span!()))] "a" c1:A Y c3:B => node("S:aAYB", &[c1, c3]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] X Y => node("A:XY", &[]),
            #[effect(*state = mix(*state, span!()))] X X c2:A "b" => node("A:XXAb", &[c2]),
        }
        rule B -> String {
            #[when(F)] c0:B[+F] "b" c2:A[-F] Y => node("B:BbAY", &[c0, c2]),
            "a" "a" c2:S c3:A[+F] => node("B:aaSA", &[c2, c3]),
            #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break end;
        rule S -> String {
            c0:B => node("S:B", &[c0]),
            X "a" "a" => node("S:Xaa", &[]),
        }
        rule A -> String {
            c0:B[-F] => node("A:B", &[c0]),
            c0:A c1:B "b" c3:A => node("A:ABbA", &[c0, c1, c3]),
            "b" c1:A c2:C => node("A:bAC", &[c1, c2]),
        }
        rule B -> String {
            "a" c1:A[-F] "a" => node("B:aAa", &[c1]),
            c0:C "a" => node("B:Ca", &[c0]),
            I "b" c2:C c3:C => node("B:IbCC", &[c2, c3]),
        }
        rule C -> String {
            X !"a" c1:A[+F] c2:C c3:C[+F] => node("C:XACC", &[c1, c2, c3]),
            #[when(F)] I I => node("C:II", &[]),
            X c1:C c2:A c3:A => node("C:XCAA", &[c1, c2, c3]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] X c1:A "a" => node("S:XAa", &[c1]),
            #[effect(*state = mix(*state, span!()))] c0:A "b" => node("S:Ab", &[c0]),
            c0:A c1:A[+F] "a" c3:A => node("S:AAaA", &[c0, c1, c3]),
        }
        rule A -> String {
            Y Y "a" "b" => node("A:YYab", &[]),
            #[when(F)] Y !"a" Y c2:S[+F] "b" => node("A:YYSb", &[c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b";
        rule S -> String {
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:A "b" c2:S c3:C => node("S:AbSC", &[c0, c2, c3]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] "a" => node("S:a", &[]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] Y "a" c2:C "b" => node("S:YaCb", &[c2]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] "b" !"a" c1:S I => node("A:bSI", &[c1]),
            #[lookahead] #[when(F)] "a" c1:A c2:S c3:C[+F] => node("A:aASC", &[c1, c2, c3]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[+F] X I c3:A => node("B:BXIA", &[c0, c3]),
            #[effect(*state = mix(*state, span!()))] c0:C c1:A c2:A => node("B:CAA", &[c0, c1, c2]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] I X c2:C c3:A => node("B:IXCA", &[c2, c3]),
        }
        rule C -> String {
            X Y => node("C:XY", &[]),
            #[lookahead] => node("C:", &[]),
            c0:B c1:S "b" => node("C:BSb", &[c0, c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A[+F] c1:A => node("S:AA", &[c0, c1]),
            #[effect(*state = mix(*state, span!()))] Y "b" "a" c3:A[-F] => node("S:YbaA", &[c3]),
        }
        rule A -> String {
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] c0:A "b" "a" => node("A:Aba", &[c0]),
            #[effect(*state = mix(*state, span!()))] "b" => node("A:b", &[]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before "a" end;
        rule S -> String {
            I "a" X X => node("S:IaXX", &[]),
            #[when(F)] "a" c1:S[-F] c2:A => node("S:aSA", &[c1, c2]),
            #[when(not(F))] "b" "a" c2:S[+F] c3:A => node("S:baSA", &[c2, c3]),
        }
        rule A -> String {
            "b" X => node("A:bX", &[]),
            c0:S c1:S => node("A:SS", &[c0, c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] "a" "b" X X => node("S:abXX", &[]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] "a" c1:S c2:C[-F] c3:C[+F] => node("S:aSCC", &[c1, c2, c3]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:C c1:B c2:B[+F] c3:B => node("S:CBBB", &[c0, c1, c2, c3]),
        }
        rule A -> String {
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:B[-F] c1:A c2:C => node("A:BAC", &[c0, c1, c2]),
            #[lookahead] c0:S[+F] => node("A:S", &[c0]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:B "a" => node("A:Ba", &[c0]),
        }
        rule B -> String {
            #[lookahead] #[when(not(F))] c0:C => node("B:C", &[c0]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] "b" "b" X => node("B:bbX", &[]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] "a" Y c2:S "b" => node("C:aYSb", &[c2]),
            c0:B c1:S Y X => node("C:BSYX", &[c0, c1]),
            #[when(F)] c0:A c1:C[-F] => node("C:AC", &[c0, c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break end;
        rule S -> String {
            "a" c1:A[+F] !line_break c2:S c3:A => node("S:aASA", &[c1, c2, c3]),
            I c1:A[-F] c2:A[-F] "b" => node("S:IAAb", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] "b" "b" => node("S:bb", &[]),
        }
        rule A -> String {
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] "b" "a" !"a" I !line_break "b" => node("A:baIb", &[]),
            #[effect(*state = mix(*state, span!()))] Y c1:A[-F] "b" X => node("A:YAbX", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] "a" "a" => node("S:aa", &[]),
            #[effect(*state = mix(*state, span!()))] Y "a" X => node("S:YaX", &[]),
            #[effect(*state = mix(*state, span!()))] "b" c1:A "b" "b" => node("S:bAbb", &[c1]),
        }
        rule A -> String {
            #[when(not(F))] => node("A:", &[]),
            c0:A[-F] "a" "b" => node("A:Aab", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break end;
        rule S -> String {
            #[lookahead] c0:A[+F] X c2:A[+F] c3:A[-F] => node("S:AXAA", &[c0, c2, c3]),
            #[when(F)] c0:S X "b" "a" => node("S:SXba", &[c0]),
            c0:B X "b" => node("S:BXb", &[c0]),
        }
        rule A -> String {
            "a" => node("A:a", &[]),
            c0:A X I X => node("A:AXIX", &[c0]),
        }
        rule B -> String {
            #[lookahead] "b" => node("B:b", &[]),
            => node("B:", &[]),
            "b" c1:S I => node("B:bSI", &[c1]),
        }
    }),
]
