// Written by `generate.rs` from the seed 1985.
[
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] X => node("A:X", &[]),
            Y X => node("A:YX", &[]),
            c0:B "a" c2:A[-F] => node("A:BaA", &[c0, c2]),
        }
        rule B -> String {
            Y "b" => node("B:Yb", &[]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] X => node("B:X", &[]),
            #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before "b" "c";
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] I => node("A:I", &[]),
            X => node("A:X", &[]),
            c0:B[-F] I => node("A:BI", &[c0]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] X "a" !"a" => node("B:Xa", &[]),
            #[effect(*state = mix(*state, span!()))] Y c1:C => node("B:YC", &[c1]),
        }
        rule C -> String {
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] Y "a" c2:C => node("C:YaC", &[c2]),
            "b" => node("C:b", &[]),
            "a" => node("C:a", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            c0:C[-F] => node("A:C", &[c0]),
            #[effect(*state = mix(*state, span!()))] X c1:B => node("A:XB", &[c1]),
            c0:B[-F] c1:B => node("A:BB", &[c0, c1]),
        }
        rule B -> String {
            "a" => node("B:a", &[]),
            #[lookahead] #[when(not(F))] Y => node("B:Y", &[]),
            #[effect(*state = mix(*state, span!()))] X Y => node("B:XY", &[]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] => node("C:", &[]),
            Y "a" "b" !"a" => node("C:Yab", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "b" "c";
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            c0:B[+F] c1:B[-F] X => node("A:BBX", &[c0, c1]),
            c0:B X => node("A:BX", &[c0]),
            #[when(F)] "b" => node("A:b", &[]),
        }
        rule B -> String {
            "a" !"a" c1:A => node("B:aA", &[c1]),
            c0:A !line_break "a" I => node("B:AaI", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] => node("A:", &[]),
            #[effect(*state = mix(*state, span!()))] Y Y c2:C[+F] => node("A:YYC", &[c2]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
            c0:C[-F] => node("B:C", &[c0]),
            "a" Y "b" => node("B:aYb", &[]),
        }
        rule C -> String {
            #[when(F)] Y !line_break c1:B X => node("C:YBX", &[c1]),
            c0:C "b" "b" => node("C:Cbb", &[c0]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b" "c";
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[when(F)] #[effect(*state = mix(*state, span!()))] c0:B[+F] => node("A:B", &[c0]),
            I !line_break "b" => node("A:Ib", &[]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[-F] Y "b" => node("B:BYb", &[c0]),
            #[effect(*state = mix(*state, span!()))] c0:C[-F] !"a" c1:A[-F] X => node("B:CAX", &[c0, c1]),
        }
        rule C -> String {
            #[lookahead] => node("C:", &[]),
            #[effect(*state = mix(*state, span!()))] "a" => node("C:a", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            X c1:B[-F] => node("A:XB", &[c1]),
            "a" Y c2:B[-F] => node("A:aYB", &[c2]),
            "b" c1:B "b" => node("A:bBb", &[c1]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] c0:C[-F] !"a" "b" c2:C[+F] !"a" => node("B:CbC", &[c0, c2]),
            #[effect(*state = mix(*state, span!()))] => node("B:", &[]),
        }
        rule C -> String {
            #[when(F)] Y => node("C:Y", &[]),
            X => node("C:X", &[]),
        }
    }),
    case!(both {
        flag F = true;
        implied I before end;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            I => node("A:I", &[]),
            "b" c1:B[+F] => node("A:bB", &[c1]),
            #[when(F)] "a" X => node("A:aX", &[]),
        }
        rule B -> String {
            c0:B[-F] "b" X => node("B:BbX", &[c0]),
            => node("B:", &[]),
        }
    }),
    case!(both {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[-F] Y => node("A:BY", &[c0]),
            #[effect(*state = mix(*state, span!()))] "b" "a" !"a" => node("A:ba", &[]),
        }
        rule B -> String {
            #[lookahead] => node("B:", &[]),
            #[when(not(F))] X Y => node("B:XY", &[]),
            #[effect(*state = mix(*state, span!()))] X c1:B[+F] => node("B:XB", &[c1]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        implied I before line_break "b" "c";
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[when(F)] c0:B c1:B => node("A:BB", &[c0, c1]),
            #[effect(*state = mix(*state, span!()))] => node("A:", &[]),
            #[effect(*state = mix(*state, span!()))] X c1:B I => node("A:XBI", &[c1]),
        }
        rule B -> String {
            #[effect(*state = mix(*state, span!()))] c0:C[-F] c1:C Y => node("B:CCY", &[c0, c1]),
            #[effect(*state = mix(*state, span!()))] X !line_break I => node("B:XI", &[]),
            #[effect(*state = mix(*state, span!()))] Y => node("B:Y", &[]),
        }
        rule C -> String {
            #[effect(*state = mix(*state, span!()))] c0:C[+F] "b" => node("C:Cb", &[c0]),
            #[effect(*state = mix(*state, span!()))] "a" c1:B[+F] c2:B => node("C:aBB", &[c1, c2]),
        }
    }),
    case!(text {
        flag F = true;
        context state: u32 = 0;
        token Y = X if state % 2 == 1;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            #[effect(*state = mix(*state, span!()))] c0:B[-F] => node("A:B", &[c0]),
            "a" X c2:B !line_break => node("A:aXB", &[c2]),
            #[effect(*state = mix(*state, span!()))] "a" => node("A:a", &[]),
        }
        rule B -> String {
            => node("B:", &[]),
            #[when(not(F))] #[effect(*state = mix(*state, span!()))] "b" Y => node("B:bY", &[]),
        }
    }),
    case!(text {
        flag F = true;
        implied I before line_break "c" end;
        rule S -> String { c:A => node("S:A", &[c]), c:S "c" d:A => node("S:ScA", &[c, d]) }
        rule A -> String {
            c0:B c1:B "a" !"a" => node("A:BBa", &[c0, c1]),
            "a" I => node("A:aI", &[]),
            c0:B => node("A:B", &[c0]),
        }
        rule B -> String {
            X "a" !"a" => node("B:Xa", &[]),
            #[when(F)] "b" => node("B:b", &[]),
            #[lookahead] X => node("B:X", &[]),
        }
    }),
]
