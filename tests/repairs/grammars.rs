// Written by `generate.rs`.
[
    case!(ielr ["S:A|cSca", "A:baa|a"] {
        rule S -> String {
            c0:A => node("S:A", &[c0]),
            "c" c1:S "c" "a" => node("S:cSca", &[c1]),
        }
        rule A -> String {
            "b" "a" "a" => node("A:baa", &[]),
            "a" => node("A:a", &[]),
        }
    }),
    case!(slr ["S:cd|SaB", "A:SaA|bac", "B:SScA|cABd|dd"] {
        rule S -> String {
            "c" "d" => node("S:cd", &[]),
            c0:S "a" c2:B => node("S:SaB", &[c0, c2]),
        }
        rule A -> String {
            c0:S "a" c2:A => node("A:SaA", &[c0, c2]),
            "b" "a" "c" => node("A:bac", &[]),
        }
        rule B -> String {
            c0:S c1:S "c" c3:A => node("B:SScA", &[c0, c1, c3]),
            "c" c1:A c2:B "d" => node("B:cABd", &[c1, c2]),
            "d" "d" => node("B:dd", &[]),
        }
    }),
    case!(lalr ["S:b|BBAb|", "A:AaAb|av|vB", "B:v|aa"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            "b" => node("S:b", &[]),
            c0:B c1:B c2:A "b" => node("S:BBAb", &[c0, c1, c2]),
            => node("S:", &[]),
        }
        rule A -> String {
            c0:A "a" c2:A "b" => node("A:AaAb", &[c0, c2]),
            "a" V => node("A:av", &[]),
            V c1:B => node("A:vB", &[c1]),
        }
        rule B -> String {
            V => node("B:v", &[]),
            "a" "a" => node("B:aa", &[]),
        }
    }),
    case!(lr1 ["S:AbAb|vSSb", "A:|aacv|a"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            c0:A "b" c2:A "b" => node("S:AbAb", &[c0, c2]),
            V c1:S c2:S "b" => node("S:vSSb", &[c1, c2]),
        }
        rule A -> String {
            => node("A:", &[]),
            "a" "a" "c" V => node("A:aacv", &[]),
            "a" => node("A:a", &[]),
        }
    }),
    case!(ielr ["S:b|Ab|Bx", "A:av|vAa", "B:v|"] {
        #[insert("v")] token V = "v";
        token X = "x";
        rule S -> String {
            "b" => node("S:b", &[]),
            c0:A "b" => node("S:Ab", &[c0]),
            c0:B X => node("S:Bx", &[c0]),
        }
        rule A -> String {
            "a" V => node("A:av", &[]),
            V c1:A "a" => node("A:vAa", &[c1]),
        }
        rule B -> String {
            V => node("B:v", &[]),
            => node("B:", &[]),
        }
    }),
    case!(slr ["S:c|aaAb", "A:aaS|BbB", "B:bbBa|cbc"] {
        rule S -> String {
            "c" => node("S:c", &[]),
            "a" "a" c2:A "b" => node("S:aaAb", &[c2]),
        }
        rule A -> String {
            "a" "a" c2:S => node("A:aaS", &[c2]),
            c0:B "b" c2:B => node("A:BbB", &[c0, c2]),
        }
        rule B -> String {
            "b" "b" c2:B "a" => node("B:bbBa", &[c2]),
            "c" "b" "c" => node("B:cbc", &[]),
        }
    }),
    case!(lalr ["S:ccB|bCa", "A:BS|cAC", "B:BdSa|bcba", "C:ba|Acb"] {
        rule S -> String {
            "c" "c" c2:B => node("S:ccB", &[c2]),
            "b" c1:C "a" => node("S:bCa", &[c1]),
        }
        rule A -> String {
            c0:B c1:S => node("A:BS", &[c0, c1]),
            "c" c1:A c2:C => node("A:cAC", &[c1, c2]),
        }
        rule B -> String {
            c0:B "d" c2:S "a" => node("B:BdSa", &[c0, c2]),
            "b" "c" "b" "a" => node("B:bcba", &[]),
        }
        rule C -> String {
            "b" "a" => node("C:ba", &[]),
            c0:A "c" "b" => node("C:Acb", &[c0]),
        }
    }),
    case!(lr1 ["S:vSab|aAa", "A:bb|aASS"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            V c1:S "a" "b" => node("S:vSab", &[c1]),
            "a" c1:A "a" => node("S:aAa", &[c1]),
        }
        rule A -> String {
            "b" "b" => node("A:bb", &[]),
            "a" c1:A c2:S c3:S => node("A:aASS", &[c1, c2, c3]),
        }
    }),
    case!(ielr ["S:v|A|bSva", "A:cSbc|bAc"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            V => node("S:v", &[]),
            c0:A => node("S:A", &[c0]),
            "b" c1:S V "a" => node("S:bSva", &[c1]),
        }
        rule A -> String {
            "c" c1:S "b" "c" => node("A:cSbc", &[c1]),
            "b" c1:A "c" => node("A:bAc", &[c1]),
        }
    }),
    case!(slr ["S:A|bSx|ava", "A:vb|bva"] {
        #[insert("v")] token V = "v";
        token X = "x";
        rule S -> String {
            c0:A => node("S:A", &[c0]),
            "b" c1:S X => node("S:bSx", &[c1]),
            "a" V "a" => node("S:ava", &[]),
        }
        rule A -> String {
            V "b" => node("A:vb", &[]),
            "b" V "a" => node("A:bva", &[]),
        }
    }),
    case!(lalr ["S:cAc|aAaS", "A:b|aAba"] {
        rule S -> String {
            "c" c1:A "c" => node("S:cAc", &[c1]),
            "a" c1:A "a" c3:S => node("S:aAaS", &[c1, c3]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            "a" c1:A "b" "a" => node("A:aAba", &[c1]),
        }
    }),
    case!(lr1 ["S:a|dSA", "A:ca|acc|db"] {
        rule S -> String {
            "a" => node("S:a", &[]),
            "d" c1:S c2:A => node("S:dSA", &[c1, c2]),
        }
        rule A -> String {
            "c" "a" => node("A:ca", &[]),
            "a" "c" "c" => node("A:acc", &[]),
            "d" "b" => node("A:db", &[]),
        }
    }),
    case!(ielr ["S:AaB|bvS|aSb", "A:b|avB", "B:A|a"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            c0:A "a" c2:B => node("S:AaB", &[c0, c2]),
            "b" V c2:S => node("S:bvS", &[c2]),
            "a" c1:S "b" => node("S:aSb", &[c1]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            "a" V c2:B => node("A:avB", &[c2]),
        }
        rule B -> String {
            c0:A => node("B:A", &[c0]),
            "a" => node("B:a", &[]),
        }
    }),
    case!(slr ["S:vAAa|", "A:av|Abcb|acAc"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            V c1:A c2:A "a" => node("S:vAAa", &[c1, c2]),
            => node("S:", &[]),
        }
        rule A -> String {
            "a" V => node("A:av", &[]),
            c0:A "b" "c" "b" => node("A:Abcb", &[c0]),
            "a" "c" c2:A "c" => node("A:acAc", &[c2]),
        }
    }),
    case!(lalr ["S:vbxA|BBv", "A:x|ba|bx", "B:xxBa|xb"] {
        #[insert("v")] token V = "v";
        token X = "x";
        rule S -> String {
            V "b" X c3:A => node("S:vbxA", &[c3]),
            c0:B c1:B V => node("S:BBv", &[c0, c1]),
        }
        rule A -> String {
            X => node("A:x", &[]),
            "b" "a" => node("A:ba", &[]),
            "b" X => node("A:bx", &[]),
        }
        rule B -> String {
            X X c2:B "a" => node("B:xxBa", &[c2]),
            X "b" => node("B:xb", &[]),
        }
    }),
    case!(lr1 ["S:ab|acc|aaAA", "A:a|b|BBS", "B:cA|cBb"] {
        rule S -> String {
            "a" "b" => node("S:ab", &[]),
            "a" "c" "c" => node("S:acc", &[]),
            "a" "a" c2:A c3:A => node("S:aaAA", &[c2, c3]),
        }
        rule A -> String {
            "a" => node("A:a", &[]),
            "b" => node("A:b", &[]),
            c0:B c1:B c2:S => node("A:BBS", &[c0, c1, c2]),
        }
        rule B -> String {
            "c" c1:A => node("B:cA", &[c1]),
            "c" c1:B "b" => node("B:cBb", &[c1]),
        }
    }),
    case!(ielr ["S:|cSA|dbb", "A:b|a"] {
        rule S -> String {
            => node("S:", &[]),
            "c" c1:S c2:A => node("S:cSA", &[c1, c2]),
            "d" "b" "b" => node("S:dbb", &[]),
        }
        rule A -> String {
            "b" => node("A:b", &[]),
            "a" => node("A:a", &[]),
        }
    }),
    case!(slr ["S:a|bSAv", "A:bAav|vvv"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            "a" => node("S:a", &[]),
            "b" c1:S c2:A V => node("S:bSAv", &[c1, c2]),
        }
        rule A -> String {
            "b" c1:A "a" V => node("A:bAav", &[c1]),
            V V V => node("A:vvv", &[]),
        }
    }),
    case!(lalr ["S:aacA|bbvc|b", "A:ccAc|cbS"] {
        #[insert("v")] token V = "v";
        rule S -> String {
            "a" "a" "c" c3:A => node("S:aacA", &[c3]),
            "b" "b" V "c" => node("S:bbvc", &[]),
            "b" => node("S:b", &[]),
        }
        rule A -> String {
            "c" "c" c2:A "c" => node("A:ccAc", &[c2]),
            "c" "b" c2:S => node("A:cbS", &[c2]),
        }
    }),
    case!(lr1 ["S:vSAa|vxvx", "A:|b|x"] {
        #[insert("v")] token V = "v";
        token X = "x";
        rule S -> String {
            V c1:S c2:A "a" => node("S:vSAa", &[c1, c2]),
            V X V X => node("S:vxvx", &[]),
        }
        rule A -> String {
            => node("A:", &[]),
            "b" => node("A:b", &[]),
            X => node("A:x", &[]),
        }
    }),
]
