//! Thirty parts, each inside the next, and twenty conditions, within the default recursion limit.

use lr_macro::grammar;

grammar! { part P0;  rule Word -> u8 { "0" => 0 } }
grammar! { part P1; use P0; extend rule Word { "1" => 1 } }
grammar! { part P2; use P1; use P0; extend rule Word { "2" => 2 } }
grammar! { part P3; use P2; use P0; use P1; extend rule Word { "3" => 3 } }
grammar! { part P4; use P3; use P0; use P2; extend rule Word { "4" => 4 } }
grammar! { part P5; use P4; use P0; use P2; extend rule Word { "5" => 5 } }
grammar! { part P6; use P5; use P0; use P3; extend rule Word { "6" => 6 } }
grammar! { part P7; use P6; use P0; use P3; extend rule Word { "7" => 7 } }
grammar! { part P8; use P7; use P0; use P4; extend rule Word { "8" => 8 } }
grammar! { part P9; use P8; use P0; use P4; extend rule Word { "9" => 9 } }
grammar! { part P10; use P9; use P0; use P5; extend rule Word { "10" => 10 } }
grammar! { part P11; use P10; use P0; use P5; extend rule Word { "11" => 11 } }
grammar! { part P12; use P11; use P0; use P6; extend rule Word { "12" => 12 } }
grammar! { part P13; use P12; use P0; use P6; extend rule Word { "13" => 13 } }
grammar! { part P14; use P13; use P0; use P7; extend rule Word { "14" => 14 } }
grammar! { part P15; use P14; use P0; use P7; extend rule Word { "15" => 15 } }
grammar! { part P16; use P15; use P0; use P8; extend rule Word { "16" => 16 } }
grammar! { part P17; use P16; use P0; use P8; extend rule Word { "17" => 17 } }
grammar! { part P18; use P17; use P0; use P9; extend rule Word { "18" => 18 } }
grammar! { part P19; use P18; use P0; use P9; extend rule Word { "19" => 19 } }
grammar! { part P20; use P19; use P0; use P10; extend rule Word { "20" => 20 } }
grammar! { part P21; use P20; use P0; use P10; extend rule Word { "21" => 21 } }
grammar! { part P22; use P21; use P0; use P11; extend rule Word { "22" => 22 } }
grammar! { part P23; use P22; use P0; use P11; extend rule Word { "23" => 23 } }
grammar! { part P24; use P23; use P0; use P12; extend rule Word { "24" => 24 } }
grammar! { part P25; use P24; use P0; use P12; extend rule Word { "25" => 25 } }
grammar! { part P26; use P25; use P0; use P13; extend rule Word { "26" => 26 } }
grammar! { part P27; use P26; use P0; use P13; extend rule Word { "27" => 27 } }
grammar! { part P28; use P27; use P0; use P14; extend rule Word { "28" => 28 } }
grammar! { part P29; use P28; use P0; use P14; extend rule Word { "29" => 29 } }

grammar! {
    parser Many;
    use P29;
    extend rule Word {
        #[cfg(target_os = "aix")] "aix" => 30,
        #[cfg(not(target_os = "cuda"))] "cuda" => 31,
        #[cfg(target_os = "emscripten")] "emscripten" => 32,
        #[cfg(not(target_os = "espidf"))] "espidf" => 33,
        #[cfg(target_os = "fuchsia")] "fuchsia" => 34,
        #[cfg(not(target_os = "haiku"))] "haiku" => 35,
        #[cfg(target_os = "hermit")] "hermit" => 36,
        #[cfg(not(target_os = "horizon"))] "horizon" => 37,
        #[cfg(target_os = "hurd")] "hurd" => 38,
        #[cfg(not(target_os = "l4re"))] "l4re" => 39,
        #[cfg(target_os = "nto")] "nto" => 40,
        #[cfg(not(target_os = "psp"))] "psp" => 41,
        #[cfg(target_os = "redox")] "redox" => 42,
        #[cfg(not(target_os = "rtems"))] "rtems" => 43,
        #[cfg(target_os = "solid_asp3")] "solid_asp3" => 44,
        #[cfg(not(target_os = "teeos"))] "teeos" => 45,
        #[cfg(target_os = "uefi")] "uefi" => 46,
        #[cfg(not(target_os = "vita"))] "vita" => 47,
        #[cfg(target_os = "vxworks")] "vxworks" => 48,
        #[cfg(not(target_os = "xous"))] "xous" => 49,
    }
}

#[test]
fn all_parts_and_answers_arrive() {
    for number in 0..30 {
        assert_eq!(Many::word().parse(&number.to_string()), Ok(number));
    }
    assert_eq!([Many::word().parse("cuda"), Many::word().parse("xous")], [Ok(31), Ok(49)]);
    assert!(Many::word().parse("aix").is_err() && Many::word().parse("vxworks").is_err());
}
