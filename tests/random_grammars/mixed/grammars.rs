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
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:A !"a" Y "a" => node("S:AYa", &[c0]),
            "b" "b" => node("S:bb", &[]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] X "b" X Y => node("A:XbXY", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:S c1:A[-F] X => node("A:SAX", &[c0, c1]),
            Y "a" "b" !"a" => node("A:Yab", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before "b";
        rule S -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] "b" => node("S:b", &[]),
            #[effect(*state = mix(*state, span!()))] "a" "a" c2:A[-F] !"a" X => node("S:aaAX", &[c2]),
            Y "b" I c3:A => node("S:YbIA", &[c3]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] X "b" !"a" => node("A:Xb", &[]),
            #[when(F)] "a" => node("A:a", &[]),
            #[when(F)] Y c1:S[+F] c2:A !"a" => node("A:YSA", &[c1, c2]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:B Y c2:A X => node("S:BYAX", &[c0, c2]),
            #[lookahead] => node("S:", &[]),
        }
        rule A -> String {
            c0:C[+F] X X => node("A:CXX", &[c0]),
            c0:S[+F] c1:B[-F] c2:A[+F] c3:B => node("A:SBAB", &[c0, c1, c2, c3]),
            Y "a" => node("A:Ya", &[]),
        }
        rule B -> String {
            #[lookahead] #[effect(*state = mix(*state, span!()))] "b" => node("B:b", &[]),
            Y c1:C[+F] => node("B:YC", &[c1]),
            Y c1:B[-F] c2:A c3:C[+F] => node("B:YBAC", &[c1, c2, c3]),
        }
        rule C -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] X c1:B "a" => node("C:XBa", &[c1]),
            "b" !"a" => node("C:b", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "b";
        rule S -> String {
            c0:A[-F] "a" !"a" X => node("S:AaX", &[c0]),
            I "b" => node("S:Ib", &[]),
        }
        rule A -> String {
            "a" I => node("A:aI", &[]),
            #[when(not(F))] X c1:A[-F] => node("A:XA", &[c1]),
            "b" c1:A[-F] c2:A[-F] !"a" => node("A:bAA", &[c1, c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:A Y !line_break "b" !"a" Y => node("S:AYbY", &[c0]),
            #[effect(*state = mix(*state, span!()))] c0:S "a" => node("S:Sa", &[c0]),
        }
        rule A -> String {
            #[when(F)] c0:A[+F] Y !line_break => node("A:AY", &[c0]),
            X c1:A[-F] "b" "b" !"a" => node("A:XAbb", &[c1]),
            #[when(not(F))] "a" => node("A:a", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break end;
        rule S -> String {
            "b" !"a" c1:A[+F] Y c3:C => node("S:bAYC", &[c1, c3]),
            #[effect(*state = mix(*state, span!()))] X "a" c2:C => node("S:XaC", &[c2]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] I => node("A:I", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A "a" "a" => node("A:Aaa", &[c0]),
            X I I => node("A:XII", &[]),
        }
        rule B -> String {
            c0:B X Y => node("B:BXY", &[c0]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] "b" => node("B:b", &[]),
            #[effect(*state = mix(*state, span!()))] c0:S[-F] c1:S[-F] X => node("B:SSX", &[c0, c1]),
        }
        rule C -> String {
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:B => node("C:B", &[c0]),
            Y c1:C X => node("C:YCX", &[c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] "a" c1:S[-F] c2:A Y => node("S:aSAY", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] X c1:A c2:A[-F] => node("S:XAA", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] c0:A[-F] Y X c3:A => node("S:AYXA", &[c0, c3]),
        }
        rule A -> String {
            #[when(not(F))] "a" c1:A !"a" Y => node("A:aAY", &[c1]),
            Y "b" "a" => node("A:Yba", &[]),
            "b" => node("A:b", &[]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before "a" end;
        rule S -> String {
            X c1:A X "b" => node("S:XAXb", &[c1]),
            #[when(F)] "a" X "b" => node("S:aXb", &[]),
        }
        rule A -> String {
            I "a" c2:S[-F] => node("A:IaS", &[c2]),
            "b" "a" "a" => node("A:baa", &[]),
            #[when(F)] c0:A[+F] c1:A X I => node("A:AAXI", &[c0, c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:A "a" "b" => node("S:Aab", &[c0]),
            #[when(F)] "a" "b" c2:A[+F] Y => node("S:abAY", &[c2]),
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
        }
        rule A -> String {
            #[lookahead] #[when(F)] #[effect(*state = mix(*state, span!()))] => node("A:", &[]),
            #[effect(*state = mix(*state, span!()))] "b" "b" => node("A:bb", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b";
        rule S -> String {
            c0:B[-F] !line_break "b" X "a" => node("S:BbXa", &[c0]),
            #[effect(*state = mix(*state, span!()))] c0:A Y c2:A => node("S:AYA", &[c0, c2]),
        }
        rule A -> String {
            #[when(not(F))] "a" => node("A:a", &[]),
            #[effect(*state = mix(*state, span!()))] X c1:A X => node("A:XAX", &[c1]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] I "b" => node("A:Ib", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "a" !line_break => node("B:a", &[]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
            #[effect(*state = mix(*state, span!()))] "a" !"a" c1:A c2:A => node("B:aAA", &[c1, c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:S c1:S "a" c3:A => node("S:SSaA", &[c0, c1, c3]),
            #[when(F)] "a" Y X Y => node("S:aYXY", &[]),
            Y Y "b" !"a" X => node("S:YYbX", &[]),
        }
        rule A -> String {
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] Y => node("A:Y", &[]),
            "b" c1:A[-F] => node("A:bA", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "b";
        rule S -> String {
            #[lookahead] c0:S c1:A[+F] "a" c3:A[+F] => node("S:SAaA", &[c0, c1, c3]),
            X c1:S !line_break I => node("S:XSI", &[c1]),
            #[when(F)] c0:A c1:A[+F] "b" c3:C => node("S:AAbC", &[c0, c1, c3]),
        }
        rule A -> String {
            c0:A c1:B !"a" c2:A c3:C[-F] => node("A:ABAC", &[c0, c1, c2, c3]),
            #[lookahead] "b" c1:B[-F] c2:B[-F] => node("A:bBB", &[c1, c2]),
            c0:B[-F] "b" !"a" => node("A:Bb", &[c0]),
        }
        rule B -> String {
            c0:S "b" X => node("B:SbX", &[c0]),
            #[lookahead] X I => node("B:XI", &[]),
        }
        rule C -> String {
            "a" !line_break c1:C => node("C:aC", &[c1]),
            c0:B[-F] !line_break c1:C => node("C:BC", &[c0, c1]),
            #[lookahead] "a" => node("C:a", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[when(F)] c0:S "a" "b" => node("S:Sab", &[c0]),
            #[effect(*state = mix(*state, span!()))] "a" c1:A Y c3:A => node("S:aAYA", &[c1, c3]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:A[-F] !"a" "b" !"a" => node("A:Ab", &[c0]),
            => node("A:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before "a" end;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] "b" c1:B[+F] => node("S:bB", &[c1]),
            c0:B[-F] X c2:A[-F] => node("S:BXA", &[c0, c2]),
        }
        rule A -> String {
            #[when(not(F))] c0:A c1:B Y => node("A:ABY", &[c0, c1]),
            #[effect(*state = mix(*state, span!()))] "b" I X "b" => node("A:bIXb", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "a" c1:A[+F] I => node("B:aAI", &[c1]),
            #[when(F)] => node("B:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:A[+F] X c2:A "a" => node("S:AXAa", &[c0, c2]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] Y => node("S:Y", &[]),
            #[effect(*state = mix(*state, span!()))] "b" c1:A c2:B => node("S:bAB", &[c1, c2]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] Y c1:B Y "b" !"a" => node("A:YBYb", &[c1]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] "b" c1:A[-F] "a" => node("A:bAa", &[c1]),
        }
        rule B -> String {
            #[lookahead] => node("B:", &[]),
            #[effect(*state = mix(*state, span!()))] Y "a" c2:S => node("B:YaS", &[c2]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break end;
        rule S -> String {
            I I c2:A[-F] => node("S:IIA", &[c2]),
            "a" => node("S:a", &[]),
            I "a" c2:S c3:A => node("S:IaSA", &[c2, c3]),
        }
        rule A -> String {
            X "a" I !"a" => node("A:XaI", &[]),
            #[when(F)] "a" X !"a" X "b" => node("A:aXXb", &[]),
            "b" => node("A:b", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[when(F)] c0:A[+F] => node("S:A", &[c0]),
            #[effect(*state = mix(*state, span!()))] X c1:A[+F] X "a" !line_break => node("S:XAXa", &[c1]),
        }
        rule A -> String {
            Y "a" "b" => node("A:Yab", &[]),
            "b" Y c2:S => node("A:bYS", &[c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break end;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] Y "a" !"a" => node("S:Ya", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:A Y c2:S[-F] c3:C[+F] => node("S:AYSC", &[c0, c2, c3]),
        }
        rule A -> String {
            "a" Y "b" X => node("A:aYbX", &[]),
            I Y c2:B[-F] => node("A:IYB", &[c2]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:C[+F] I c2:A X => node("A:CIAX", &[c0, c2]),
        }
        rule B -> String {
            X !line_break Y => node("B:XY", &[]),
            c0:A !line_break => node("B:A", &[c0]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
        rule C -> String {
            #[lookahead] #[effect(*state = mix(*state, span!()))] "b" => node("C:b", &[]),
            #[effect(*state = mix(*state, span!()))] "b" !line_break c1:C c2:S[-F] !"a" c3:B[+F] => node("C:bCSB", &[c1, c2, c3]),
            #[effect(*state = mix(*state, span!()))] "b" "b" => node("C:bb", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            "a" "b" c2:A => node("S:abA", &[c2]),
            Y => node("S:Y", &[]),
        }
        rule A -> String {
            => node("A:", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] "a" "b" "a" => node("A:aba", &[]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before "a" end;
        rule S -> String {
            "b" "b" c2:A => node("S:bbA", &[c2]),
            => node("S:", &[]),
        }
        rule A -> String {
            => node("A:", &[]),
            "a" c1:S I !"a" X => node("A:aSIX", &[c1]),
            #[when(F)] c0:A "b" => node("A:Ab", &[c0]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:B c1:A[-F] "a" c3:A[-F] => node("S:BAaA", &[c0, c1, c3]),
            #[lookahead] #[when(F)] #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            #[effect(*state = mix(*state, span!()))] c0:B X c2:A[+F] => node("S:BXA", &[c0, c2]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] Y c1:A c2:B[-F] !"a" c3:A => node("A:YABA", &[c1, c2, c3]),
            c0:S "b" Y c3:S[+F] !"a" => node("A:SbYS", &[c0, c3]),
        }
        rule B -> String {
            X !"a" "b" "a" => node("B:Xba", &[]),
            #[effect(*state = mix(*state, span!()))] "a" => node("B:a", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "a" end;
        rule S -> String {
            "b" Y c2:A I => node("S:bYAI", &[c2]),
            Y c1:A[-F] "b" I => node("S:YAbI", &[c1]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] => node("A:", &[]),
            #[when(not(F))] c0:A[+F] "a" "a" => node("A:Aaa", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            X !"a" Y X => node("S:XYX", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:A "a" "b" => node("S:Aab", &[c0]),
            #[effect(*state = mix(*state, span!()))] Y => node("S:Y", &[]),
        }
        rule A -> String {
            c0:A[-F] "a" X => node("A:AaX", &[c0]),
            #[effect(*state = mix(*state, span!()))] Y c1:A c2:A X => node("A:YAAX", &[c1, c2]),
            #[when(F)] "b" X Y => node("A:bXY", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "b";
        rule S -> String {
            #[lookahead] X I => node("S:XI", &[]),
            I "a" c2:B[+F] c3:A[+F] => node("S:IaBA", &[c2, c3]),
            "b" c1:A c2:B "b" => node("S:bABb", &[c1, c2]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            "a" => node("A:a", &[]),
        }
        rule B -> String {
            X c1:S c2:B => node("B:XSB", &[c1, c2]),
            #[when(F)] c0:S[-F] c1:A[+F] "a" c3:S !"a" => node("B:SAaS", &[c0, c1, c3]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] X X c2:A[+F] => node("S:XXA", &[c2]),
            Y => node("S:Y", &[]),
            #[when(F)] c0:A[-F] !"a" => node("S:A", &[c0]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[+F] => node("A:B", &[c0]),
            "b" c1:B !"a" => node("A:bB", &[c1]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] "b" "a" !"a" "b" "a" !"a" => node("A:baba", &[]),
        }
        rule B -> String {
            => node("B:", &[]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] Y !"a" => node("B:Y", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before end;
        rule S -> String {
            "b" c1:A => node("S:bA", &[c1]),
            #[effect(*state = mix(*state, span!()))] Y "a" c2:B => node("S:YaB", &[c2]),
            "a" "a" I X => node("S:aaIX", &[]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            #[effect(*state = mix(*state, span!()))] X c1:B c2:A[+F] "a" => node("A:XBAa", &[c1, c2]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] X => node("B:X", &[]),
            #[when(F)] c0:B[+F] Y c2:B c3:A[+F] => node("B:BYBA", &[c0, c2, c3]),
            #[effect(*state = mix(*state, span!()))] I c1:S c2:B !"a" I => node("B:ISBI", &[c1, c2]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:A c1:A "b" c3:S => node("S:AAbS", &[c0, c1, c3]),
            "a" => node("S:a", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A "b" => node("S:Ab", &[c0]),
        }
        rule A -> String {
            #[lookahead] Y Y "a" => node("A:YYa", &[]),
            #[lookahead] #[when(not(F))] c0:A[+F] Y => node("A:AY", &[c0]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:A[-F] c1:S[+F] X => node("A:ASX", &[c0, c1]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "a" end;
        rule S -> String {
            I !"a" c1:A => node("S:IA", &[c1]),
            "a" c1:A "a" => node("S:aAa", &[c1]),
            #[when(F)] "b" c1:S !line_break => node("S:bS", &[c1]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            #[when(F)] c0:A X => node("A:AX", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            "b" c1:S[-F] c2:S X => node("S:bSSX", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] "a" c1:A "a" => node("S:aAa", &[c1]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] Y "a" c2:A[+F] Y !line_break => node("S:YaAY", &[c2]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] "b" "a" !line_break "b" c3:A !"a" => node("A:babA", &[c3]),
            #[effect(*state = mix(*state, span!()))] X X "b" !line_break => node("A:XXb", &[]),
            X => node("A:X", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b";
        rule S -> String {
            I c1:A[+F] c2:A[+F] !"a" => node("S:IAA", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] "a" "b" !"a" c2:B[+F] => node("S:abB", &[c2]),
        }
        rule A -> String {
            #[when(not(F))] c0:S[+F] c1:A c2:A[+F] "b" !"a" => node("A:SAAb", &[c0, c1, c2]),
            "a" c1:B[+F] Y => node("A:aBY", &[c1]),
            #[effect(*state = mix(*state, span!()))] c0:B[+F] c1:A Y => node("A:BAY", &[c0, c1]),
        }
        rule B -> String {
            #[lookahead] => node("B:", &[]),
            "a" c1:B[-F] !"a" c2:A I => node("B:aBAI", &[c1, c2]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            c0:A Y => node("S:AY", &[c0]),
            #[effect(*state = mix(*state, span!()))] "b" Y => node("S:bY", &[]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] "a" c1:B !"a" c2:B[+F] !"a" => node("A:aBB", &[c1, c2]),
            "a" "a" Y "b" => node("A:aaYb", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] c0:A c1:A "b" => node("B:AAb", &[c0, c1]),
            => node("B:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before "b";
        rule S -> String {
            #[when(F)] "a" I => node("S:aI", &[]),
            "b" c1:S[+F] c2:A[-F] "a" => node("S:bSAa", &[c1, c2]),
            X => node("S:X", &[]),
        }
        rule A -> String {
            I "b" => node("A:Ib", &[]),
            c0:A X => node("A:AX", &[c0]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[lookahead] Y c1:A[+F] => node("S:YA", &[c1]),
            #[when(not(F))] "b" X X => node("S:bXX", &[]),
        }
        rule A -> String {
            "b" c1:S Y => node("A:bSY", &[c1]),
            c0:A Y "a" Y => node("A:AYaY", &[c0]),
            #[effect(*state = mix(*state, span!()))] "a" c1:S[-F] X => node("A:aSX", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break end;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] "a" c1:B c2:S => node("S:aBS", &[c1, c2]),
            #[effect(*state = mix(*state, span!()))] "a" c1:A[-F] c2:A[-F] !"a" c3:B => node("S:aAAB", &[c1, c2, c3]),
        }
        rule A -> String {
            c0:B c1:B c2:B[-F] c3:B => node("A:BBBB", &[c0, c1, c2, c3]),
            #[when(not(F))] Y c1:B => node("A:YB", &[c1]),
        }
        rule B -> String {
            Y "b" !"a" X !line_break => node("B:YbX", &[]),
            #[effect(*state = mix(*state, span!()))] "b" c1:B "a" I => node("B:bBaI", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:C c1:B[-F] => node("S:CB", &[c0, c1]),
            #[effect(*state = mix(*state, span!()))] "b" X => node("S:bX", &[]),
        }
        rule A -> String {
            #[when(F)] "a" "b" c2:A !line_break c3:A => node("A:abAA", &[c2, c3]),
            "a" !line_break Y => node("A:aY", &[]),
        }
        rule B -> String {
            "a" "b" !"a" c2:B[-F] X => node("B:abBX", &[c2]),
            c0:A[+F] c1:A !line_break c2:A X !line_break => node("B:AAAX", &[c0, c1, c2]),
            #[effect(*state = mix(*state, span!()))] "b" c1:B[-F] X c3:B[+F] => node("B:bBXB", &[c1, c3]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] X => node("C:X", &[]),
            #[effect(*state = mix(*state, span!()))] c0:B[+F] => node("C:B", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "a" end;
        rule S -> String {
            c0:A c1:C[+F] c2:S[+F] => node("S:ACS", &[c0, c1, c2]),
            #[lookahead] "b" "b" c2:A[-F] I => node("S:bbAI", &[c2]),
        }
        rule A -> String {
            #[when(F)] X I c2:C => node("A:XIC", &[c2]),
            #[lookahead] "b" c1:B[-F] => node("A:bB", &[c1]),
            #[when(F)] c0:C c1:A[-F] c2:A c3:C[+F] !"a" => node("A:CAAC", &[c0, c1, c2, c3]),
        }
        rule B -> String {
            c0:C X "b" I => node("B:CXbI", &[c0]),
            "b" !"a" I => node("B:bI", &[]),
            c0:B X "a" => node("B:BXa", &[c0]),
        }
        rule C -> String {
            "a" "a" => node("C:aa", &[]),
            #[lookahead] #[when(F)] X !line_break c1:A[-F] c2:B => node("C:XAB", &[c1, c2]),
            c0:S[-F] "a" c2:C X => node("C:SaCX", &[c0, c2]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            "b" c1:B "a" "b" => node("S:bBab", &[c1]),
            #[effect(*state = mix(*state, span!()))] c0:A => node("S:A", &[c0]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] Y "b" !"a" Y => node("A:YbY", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] => node("A:", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "a" => node("B:a", &[]),
            #[effect(*state = mix(*state, span!()))] c0:B "a" c2:A[-F] => node("B:BaA", &[c0, c2]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before "a" end;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] "b" "a" c2:B => node("S:baB", &[c2]),
            => node("S:", &[]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:A => node("A:A", &[c0]),
            #[when(F)] "a" => node("A:a", &[]),
            c0:C "b" I I => node("A:CbII", &[c0]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "b" c1:C I => node("B:bCI", &[c1]),
            #[effect(*state = mix(*state, span!()))] c0:B I "b" c3:C => node("B:BIbC", &[c0, c3]),
            #[effect(*state = mix(*state, span!()))] c0:A[-F] I X => node("B:AIX", &[c0]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[-F] Y "a" => node("C:BYa", &[c0]),
            #[effect(*state = mix(*state, span!()))] X c1:C[-F] "b" X => node("C:XCbX", &[c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            c0:B => node("S:B", &[c0]),
            #[when(F)] c0:A[-F] => node("S:A", &[c0]),
            #[lookahead] #[when(F)] #[effect(*state = mix(*state, span!()))] c0:S "b" => node("S:Sb", &[c0]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] "a" X => node("A:aX", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A[-F] Y c2:A c3:B[+F] => node("A:AYAB", &[c0, c2, c3]),
            "b" c1:S[-F] => node("A:bS", &[c1]),
        }
        rule B -> String {
            #[when(F)] Y "a" => node("B:Ya", &[]),
            #[when(not(F))] c0:S[+F] c1:A "a" => node("B:SAa", &[c0, c1]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break end;
        rule S -> String {
            "b" c1:A[-F] c2:B X => node("S:bABX", &[c1, c2]),
            "a" "b" c2:A c3:A[-F] !"a" => node("S:abAA", &[c2, c3]),
            c0:B => node("S:B", &[c0]),
        }
        rule A -> String {
            #[when(not(F))] X "a" !line_break c2:B => node("A:XaB", &[c2]),
            "b" c1:A => node("A:bA", &[c1]),
        }
        rule B -> String {
            "a" "a" => node("B:aa", &[]),
            c0:A c1:B[-F] c2:B !line_break c3:A[-F] => node("B:ABBA", &[c0, c1, c2, c3]),
            I => node("B:I", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:A Y "a" !line_break => node("S:AYa", &[c0]),
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A => node("S:A", &[c0]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:A "b" c2:A[-F] !line_break => node("A:AbA", &[c0, c2]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] "a" "b" Y => node("A:abY", &[]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b";
        rule S -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] I "a" c2:B c3:B[-F] !"a" => node("S:IaBB", &[c2, c3]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:C[-F] X => node("S:CX", &[c0]),
            Y !line_break c1:A X !line_break => node("S:YAX", &[c1]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:B !line_break "b" c2:S "a" => node("A:BbSa", &[c0, c2]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] "b" => node("A:b", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "b" c1:B c2:A c3:A => node("B:bBAA", &[c1, c2, c3]),
            #[lookahead] "a" c1:C[-F] "a" Y => node("B:aCaY", &[c1]),
            #[lookahead] #[effect(*state = mix(*state, span!()))] c0:C[-F] !"a" Y c2:C c3:C => node("B:CYCC", &[c0, c2, c3]),
        }
        rule C -> String {
            "b" c1:A[+F] => node("C:bA", &[c1]),
            X "b" => node("C:Xb", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
            #[effect(*state = mix(*state, span!()))] c0:B[-F] !"a" c1:A "a" => node("S:BAa", &[c0, c1]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] "a" => node("A:a", &[]),
            #[when(F)] #[effect(*state = mix(*state, span!()))] X => node("A:X", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "b" "a" => node("B:ba", &[]),
            Y "b" => node("B:Yb", &[]),
            #[effect(*state = mix(*state, span!()))] c0:A "a" !"a" X => node("B:AaX", &[c0]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before "a" end;
        rule S -> String {
            => node("S:", &[]),
            c0:B => node("S:B", &[c0]),
            c0:A "a" "a" => node("S:Aaa", &[c0]),
        }
        rule A -> String {
            c0:B => node("A:B", &[c0]),
            c0:B I "a" "b" => node("A:BIab", &[c0]),
        }
        rule B -> String {
            #[when(F)] "a" => node("B:a", &[]),
            "b" c1:B[+F] X "a" => node("B:bBXa", &[c1]),
            X c1:A !"a" "b" => node("B:XAb", &[c1]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:A => node("S:A", &[c0]),
            c0:C c1:S[+F] c2:A[-F] !"a" c3:B[-F] => node("S:CSAB", &[c0, c1, c2, c3]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:C c1:A !"a" c2:C[-F] c3:C => node("A:CACC", &[c0, c1, c2, c3]),
            #[effect(*state = mix(*state, span!()))] Y c1:C "b" Y => node("A:YCbY", &[c1]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] "b" "a" c2:C[-F] => node("B:baC", &[c2]),
            #[lookahead] #[when(not(F))] #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] c0:B c1:A[-F] => node("C:BA", &[c0, c1]),
            "a" X => node("C:aX", &[]),
            #[effect(*state = mix(*state, span!()))] "b" c1:C[-F] !"a" => node("C:bC", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "a" end;
        rule S -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:A[+F] I => node("S:AI", &[c0]),
            #[effect(*state = mix(*state, span!()))] => node("S:", &[]),
        }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] "a" !"a" I "b" I => node("A:aIbI", &[]),
            "b" !line_break Y c2:A "b" => node("A:bYAb", &[c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String {
            #[effect(*state = mix(*state, span!()))] c0:A Y c2:B c3:B => node("S:AYBB", &[c0, c2, c3]),
            #[effect(*state = mix(*state, span!()))] "a" c1:A "b" => node("S:aAb", &[c1]),
        }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] "b" !line_break X c2:B[-F] c3:A !line_break => node("A:bXBA", &[c2, c3]),
            #[effect(*state = mix(*state, span!()))] "a" => node("A:a", &[]),
        }
        rule B -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:B[+F] !"a" X !line_break => node("B:BX", &[c0]),
            X Y => node("B:XY", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "a" end;
        rule S -> String {
            #[lookahead] #[when(F)] => node("S:", &[]),
            c0:A I "b" !line_break => node("S:AIb", &[c0]),
            "b" !line_break c1:A[+F] c2:S "b" => node("S:bASb", &[c1, c2]),
        }
        rule A -> String {
            #[lookahead] "a" => node("A:a", &[]),
            c0:A "a" I I => node("A:AaII", &[c0]),
            X => node("A:X", &[]),
        }
    }),
]
