//! The `parser` line, entry points, and where a grammar may stand.

use std::collections::HashMap;
use std::ops::Add;

use lr_runtime::ErrorKind::{UnexpectedEnd, UnexpectedToken};

use crate::support::{END, assert_error};

grammar! {
    parser First;
    token Word = "[a-z]+";
    rule Start -> &'src str { Word }
}

grammar! {
    parser Second;
    token Word: u8 = "[0-9]+";
    rule Start -> u8 { Word }
}

#[test]
fn grammars_share_a_module() {
    assert_eq!(First::start().parse("abc"), Ok("abc"));
    assert_eq!(Second::start().parse("12"), Ok(12));
}

#[test]
fn grammars_share_a_function_body_and_see_its_items() {
    #[derive(Debug, PartialEq)]
    struct Metres(u32);
    const KILO: u32 = 1000;
    fn scaled(count: u32) -> Metres {
        Metres(count * KILO)
    }
    grammar! {
        parser Distance;
        token Count: u32 = "[0-9]+";
        rule Length -> Metres { n:Count "km" => scaled(n), n:Count "m" => Metres(n) }
    }
    grammar! {
        parser Unit;
        rule Length -> u32 { "km" => KILO }
    }
    assert_eq!(Distance::length().parse("3km"), Ok(Metres(3000)));
    assert_eq!(Unit::length().parse("km"), Ok(1000));
}

#[test]
fn macro_rules_can_supply_any_fragment() {
    macro_rules! fold {
        ($visibility:vis $name:ident, $ty:ty, $digits:literal, $operator:literal, $combine:expr, $empty:expr) => {
            grammar! {
                $visibility parser $name;
                token Number: $ty = $digits;
                rule Fold -> $ty {
                    => $empty * 2,
                    l:Fold $operator r:Number => $combine(l, r) + text!(r).len() as $ty,
                }
            }
        };
    }
    fold!(pub(crate) Sum, i64, "[0-9]+", "+", i64::wrapping_add, 1 + 1);
    fold!(Product, u8, r"[0-7]", "*", u8::wrapping_mul, 3);
    assert_eq!(Sum::fold().parse("+10+5"), Ok(4 + (10 + 2) + (5 + 1)));
    assert_eq!(Product::fold().parse("*7"), Ok(6 * 7 + 1));
}

#[test]
fn macro_rules_can_supply_bindings_and_actions() {
    macro_rules! keywords {
        ($parameter:ident; $($word:literal $binding:ident => $action:expr),*) => {
            grammar! {
                parser Keywords($parameter: usize);
                token Digit: usize = "[0-9]";
                rule Command -> usize { $($word $binding:Digit => 2 * $action,)* }
            }
        };
    }
    keywords!(base; "add" n => base + n, "end" digit => span!(digit).end + digit);
    assert_eq!(Keywords::command(10).parse("add3"), Ok(26));
    assert_eq!(Keywords::command(10).parse("end1"), Ok(10));
}

#[test]
fn fragments_in_an_action_keep_their_grouping() {
    macro_rules! compute {
        ($sum:expr, $range:expr, $low:literal, $ty:ty, $pattern:pat, $statement:stmt, $item:item) => {
            grammar! {
                parser Compute;
                rule Start -> [i32; 8] {
                    "x" => {
                        $item
                        $statement
                        let list: Vec<$ty> = vec![<$ty>::from([-$sum])];
                        let is_low = matches!(0, $low..=0) && matches!(&Some(2), &$pattern);
                        [
                            list[0][0],
                            $sum * $sum,
                            $sum.pow(2),
                            $low.pow(2),
                            $range.sum(),
                            1 + $sum,
                            i32::from(is_low),
                            i32::from($sum as u8),
                        ]
                    }
                }
            }
        };
    }
    compute!(1_i32 + 2, 1..4, -2_i32, Vec<i32>, None | Some(2), let _ = 1 + 1, const _: u8 = 1 + 1;);
    assert_eq!(Compute::start().parse("x"), Ok([-3, 9, 9, 4, 6, 4, 1, 3]));
}

#[test]
fn the_parser_has_the_visibility_that_it_is_given() {
    mod outer {
        pub mod inner {
            grammar! {
                /// Doc comments carry over.
                pub(super) parser Near;
                rule Start -> u8 { "x" => 1 }
            }
            grammar! {
                pub parser Far;
                rule Start -> u8 { Private => 2 }
                rule Private -> Secret { "x" => Secret }
            }
            struct Secret;
        }
        pub fn near(text: &str) -> Option<u8> {
            inner::Near::start().parse(text).ok()
        }
    }
    assert_eq!(outer::near("x"), Some(1));
    assert_eq!(outer::inner::Far::start().parse("x"), Ok(2));
}

#[test]
fn parameters_are_in_scope_in_every_action() {
    type Variables = HashMap<String, i32>;
    grammar! {
        parser Script<'v>(variables: &'v mut Variables, scale: i32, prefix: &str);
        skip " +";
        token Name: String = "[a-z]+" => format!("{prefix}{}", text!());
        token Int: i32 = "[0-9]+";
        rule Program { Assignment* }
        rule Assignment { name:Name "=" value:Value ";" => { variables.insert(name, value); } }
        rule Value -> i32 { n:Int => n * scale, name:Name => variables[&name] + 1 }
    }
    let mut variables = Variables::new();
    assert_eq!(Script::program(&mut variables, 10, "$").parse("a = 2; b = a;"), Ok(()));
    assert_eq!(Script::program(&mut variables, 1, "$").parse("c = b;"), Ok(()));
    assert_eq!(variables, [("$a", 20), ("$b", 21), ("$c", 22)].map(|(name, value)| (name.into(), value)).into());
}

#[test]
fn a_generic_parser_may_have_rules_that_ignore_its_parameters() {
    grammar! {
        parser Tally<T: Copy, const BONUS: usize>(unit: T) where T: Add<Output = T>;
        start Sum, Count;
        rule Sum -> T { "i" => unit, sum:Sum "i" => sum + unit }
        rule Count -> usize { marks:Mark+ => marks.len() + BONUS }
        rule Mark -> char { "i" => 'i' }
    }
    assert_eq!(Tally::<_, 0>::sum(0.5).parse("iii"), Ok(1.5));
    assert_eq!(Tally::<u8, 10>::count(1).parse("ii"), Ok(12));
}

#[test]
fn a_type_parameter_needs_no_value_parameter() {
    grammar! {
        parser List<T: std::str::FromStr> where T::Err: std::fmt::Display;
        token Item: T = "[^,]+";
        rule Items -> Vec<T> { Item* % "," }
    }
    assert_eq!(List::<u8>::items().parse("1,2"), Ok(vec![1, 2]));
    assert_eq!(List::<bool>::items().parse("true"), Ok(vec![true]));
    assert!(List::<u8>::items().parse("256").unwrap_err().to_string().contains("too large"));
}

#[test]
fn values_borrow_from_the_input_and_from_parameters_separately() {
    grammar! {
        parser Lookup<'t>(table: &'t [String]);
        start Entry, Pair;
        token Index: usize = "[0-9]";
        token Key = "[a-z]+";
        rule Entry -> &'t str { i:Index => table[i].as_str() }
        rule Pair -> (&'src str, &'t str) { Key "=" Entry }
    }
    let table = [String::from("zero"), String::from("one")];
    let outlives_input = Lookup::entry(&table).parse(&String::from("1"));
    assert_eq!(outlives_input, Ok("one"));
    assert_eq!(Lookup::pair(&table).parse("k=0"), Ok(("k", "zero")));
}

#[test]
fn a_parameter_can_collect_pieces_of_the_input() {
    grammar! {
        parser Words<'w>(words: &'w mut Vec<&'src str>);
        skip " ";
        token Word = "[a-z]+";
        rule Text { (), Text word:Word => words.push(word) }
    }
    let text = String::from("to be");
    let mut words = Vec::new();
    assert_eq!(Words::text(&mut words).parse(&text), Ok(()));
    assert_eq!(words, ["to", "be"]);
}

#[test]
fn entry_points_are_named_in_snake_case() {
    grammar! {
        parser Names;
        start TranslationUnit, Type, Self, JSONValue;
        rule TranslationUnit -> u8 { "a" => 1 }
        rule Type -> u8 { "a" => 2 }
        rule Self -> u8 { "a" => 3 }
        rule JSONValue -> u8 { "a" => 4 }
    }
    assert_eq!(Names::translation_unit().parse("a"), Ok(1));
    assert_eq!(Names::r#type().parse("a"), Ok(2));
    assert_eq!(Names::self_().parse("a"), Ok(3));
    assert_eq!(Names::json_value().parse("a"), Ok(4));
}

#[test]
fn each_entry_point_has_its_own_language_and_type() {
    grammar! {
        parser Lang;
        start Program, Sum;
        token Int: u32 = "[0-9]+";
        rule Sum -> u32 { Int, l:Sum "+" r:Int => l + r }
        rule Program -> Vec<u32> { (Sum ";")* }
    }
    assert_eq!(Lang::program().parse("1+2;3;"), Ok(vec![3, 3]));
    assert_eq!(Lang::sum().parse("1+2"), Ok(3));
    assert_error(Lang::sum().parse("1;"), UnexpectedToken, 1..2, &["+", END]);
    assert_error(Lang::program().parse("1"), UnexpectedEnd, 1..1, &["+", ";"]);
}

#[test]
fn two_hundred_entry_points() {
    macro_rules! numbered {
        ($($rule:ident)*) => {
            grammar! {
                parser Many;
                start $($rule),*;
                token Int: u32 = "[0-9]+";
                rule Sum -> u32 { Int, l:Sum "+" r:Int => l + r }
                $(rule $rule -> u32 { Sum })*
            }
        };
    }
    numbered! {
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
        J0 J1 J2 J3 J4 J5 J6 J7 J8 J9 K0 K1 K2 K3 K4 K5 K6 K7 K8 K9 L0 L1 L2 L3 L4 L5 L6 L7 L8 L9
        M0 M1 M2 M3 M4 M5 M6 M7 M8 M9 N0 N1 N2 N3 N4 N5 N6 N7 N8 N9 O0 O1 O2 O3 O4 O5 O6 O7 O8 O9
        P0 P1 P2 P3 P4 P5 P6 P7 P8 P9 Q0 Q1 Q2 Q3 Q4 Q5 Q6 Q7 Q8 Q9 R0 R1 R2 R3 R4 R5 R6 R7 R8 R9
        S0 S1 S2 S3 S4 S5 S6 S7 S8 S9 T0 T1 T2 T3 T4 T5 T6 T7 T8 T9
    }
    assert_eq!(Many::a0().parse("1+2"), Ok(3));
    assert_eq!(Many::t9().parse("4"), Ok(4));
    assert_error(Many::k5().parse("4+"), UnexpectedEnd, 2..2, &["Int"]);
}

#[test]
fn a_macro_may_supply_lifetimes_bounds_attributes_and_an_empty_visibility() {
    macro_rules! lookup {
        ($vis:vis, $life:lifetime, $source:lifetime, $item:ident, $bound:path, $table:ty, $derive:meta) => {
            grammar! {
                $vis parser Lookup<$life, $item: $bound + $life>(table: &$life $table, log: &$life mut Vec<$item>)
                where &$life $item: Copy;
                skip " ";
                token Key: &$source str = "[a-z]+";
                #[$derive]
                struct Entry = key:Key value:Value;
                rule Value -> (&$life $item, Option<Entry<$source, $life, $item>>) {
                    "!" => { log.push(table[0].clone()); (&table[0], None) }
                    "(" entry:Entry ")" => (&table[1], Some(entry)),
                }
            }
        };
    }
    lookup!(, 't, 'src, T, ::std::clone::Clone, [T], derive(Eq));

    let mut log = Vec::new();
    let entry = Lookup::entry(&[7, 8], &mut log).parse("a (b !)").unwrap();
    let inner = Entry { key: "b", value: (&7, None) };
    assert_eq!(entry, Entry { key: "a", value: (&8, Some(Box::new(inner))) });
    assert_eq!(log, [7]);
}

#[test]
fn fragments_in_types_patterns_and_guards_keep_their_grouping() {
    macro_rules! declare {
        ($sum:expr, $either:pat, $high:expr, $object:ty) => {
            grammar! {
                parser Grouped(shown: &$object);
                extern i32 {
                    Listed: i32 = n @ $either => n,
                    Negative = -9..=$high | 50,
                    Small = n if n < $sum * 2,
                }
                rule Start -> ([u8; $sum * 2], String) {
                    n:Listed Negative Small => (Default::default(), format!("{n} {shown:?}")),
                }
            }
        };
    }
    declare!(5 + 5, 1 | 2, -1, dyn std::fmt::Debug + Send);
    let parse = |last| Grouped::start(&'x').parse_tokens([(2, 0..1), (-1, 1..2), (last, 2..3)]);
    assert_eq!(parse(19), Ok(([0; 20], "2 'x'".to_owned())));
    assert!(parse(20).is_err());
}

#[test]
fn a_mutable_reference_may_stand_behind_an_alias_with_a_lifetime() {
    type Log<'a, T> = &'a mut Vec<T>;
    grammar! {
        parser Logging<'a, T: From<u8>>(log: Log<'a, T>);
        rule Start { One* }
        rule One { "a" => log.push(1.into()), "b" => log.push(2.into()) }
    }
    let mut log = Vec::<u32>::new();
    assert_eq!(Logging::start(&mut log).parse("aba"), Ok(()));
    assert_eq!(log, [1, 2, 1]);
}
