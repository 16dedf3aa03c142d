//! What `macro_rules!` hands to `grammar!` means the same there as in plain Rust.

use lr_macro::grammar;

/// Declares a test that runs the same tokens, with the given fragments, in a plain function and in actions.
macro_rules! compare {
    ($name:ident, ($($matcher:tt)*), ($($fragments:tt)*), $expected:expr, $($code:tt)*) => {
        #[test]
        #[allow(clippy::all, unused_parens, irrefutable_let_patterns, reason = "each case is as small as it can be")]
        fn $name() {
            macro_rules! both {
                ($($matcher)*) => {
                    fn plain() -> i32 { std::convert::identity($($code)*) }
                    grammar! {
                        parser P;
                        token Token: i32 = "t" => $($code)*;
                        rule Start -> i32 { "a" => $($code)*, "b" => ($($code)*), Token, Generic<"g">, "(" Lost ")" }
                        rule Generic<X> -> i32 { X => None::<X>.map_or($($code)*, |_| 0) }
                        #[recover($($code)*)]
                        rule Lost -> i32 { "l" => 0 }
                    }
                };
            }
            both!($($fragments)*);
            assert_eq!(plain(), $expected);
            for text in ["a", "b", "t", "g"] {
                assert_eq!(P::start().parse(text), Ok(plain()), "{text}");
            }
            assert_eq!(P::start().repair(false).recover("()").value, Some(plain()));
        }
    };
}

#[derive(PartialEq)]
struct Point<T = i32> {
    x: T,
}

struct Holder {
    get: fn() -> i32,
}

impl Holder {
    fn get(&self) -> i32 {
        2
    }
}

const HOLDER: Holder = Holder { get: || 1 };

fn constant<const N: i32>() -> i32 {
    N
}

compare!(a_field_as_callee, ($f:expr), (HOLDER.get), 21, $f() + 10 * HOLDER.get());
compare!(a_closure_as_callee, ($f:expr), (|n: i32| n + 1), 3, $f(2));
compare!(a_receiver, ($e:expr), (1_i32 + 2), 9, $e.pow(2));
compare!(a_negative_literal_as_receiver, ($n:literal), (-2_i32), 4, $n.pow(2));
compare!(a_range_as_receiver, ($e:expr), (1..4), 6, $e.sum::<i32>());
compare!(operands, ($e:expr), (1 + 2), -12, -$e * $e - $e as i32);
compare!(an_indexed_reference, ($e:expr), (&[4, 5]), 5, $e[1]);
compare!(a_block_as_left_operand, ($e:expr), (if true { 1 } else { 2 }), 0, $e - 1);
compare!(the_scrutinee_of_if_let, ($e:expr), (true && false), 1, if let false = $e { 1 } else { 0 });
compare!(the_scrutinee_of_while_let, ($e:expr), (false || false), 1, 'a: { while let false = $e { break 'a 1; } 0 });
compare!(the_scrutinee_of_let_else, ($e:expr), (1 > 2), 1, 'a: { let true = $e else { break 'a 1 }; 0 });
compare!(a_struct_literal_as_scrutinee, ($e:expr), (Point { x: 3 }), 3, match $e { Point { x } => x });
compare!(a_struct_literal_in_a_condition, ($e:expr), (Point { x: 3 }), 1, if $e == $e { 1 } else { 0 });
compare!(a_guard, ($e:expr), (true || false), 0, match 0 { _ if $e && false => 1, _ => 0 });
compare!(a_path_as_pattern, ($p:path), (Option<i32>::Some), 4, if let $p(n) = $p(4) { n } else { 0 });
compare!(a_path_as_struct_pattern, ($p:path), (Point<i32>), 5, match (Point { x: 5 }) { $p { x } => x });
compare!(a_pattern, ($p:pat), (1 | 2), 2, if let n @ $p = 2 { n } else { 0 });
compare!(a_pattern_of_a_closure, ($p:pat, $n:ident), ((1, n) | (n, _), n), 2, Some((1, 2)).map_or(0, |$p| $n));
compare!(the_bound_of_a_range, ($n:literal), (-1), 1, if let -9..=$n | 5 = -3 { 1 } else { 0 });
compare!(a_const_argument, ($e:expr), ({ 1 + 2 }), 3, constant::<$e>());
compare!(a_negative_const_argument, ($e:expr), (-3), -3, constant::<$e>());
compare!(a_type_before_less_than, ($t:ty), (u8), 1, if 256_i32 as $t < 1 { 1 } else { 0 });
compare!(a_type_with_bounds, ($t:ty), (dyn Send + Sync), 2, size_of::<&$t>() as i32 / size_of::<usize>() as i32);
compare!(a_qualified_type, ($t:ty), (Vec<u8>), 0, <$t>::new().len() as i32);
compare!(a_block, ($b:block), ({ 7 }), 7, if true $b else { 0 });
compare!(a_label, ($l:lifetime), ('found), 7, $l: loop { break $l 7 });
compare!(a_statement, ($s:stmt, $n:ident), (let n = 1 + 1, n), 4, { $s $n * 2 });
compare!(an_item, ($v:vis, $m:meta, $i:item), (, inline, const N: i32 = 1 + 1;), 2, { $i #[$m] $v fn f() -> i32 { N } f() });
compare!(in_a_format_string, ($e:expr), (1 + 2), 6, std::format!("{}", 2 * $e).parse().unwrap());
compare!(in_stringify, ($e:expr), (1 + 2), 9, stringify!(2 * $e).len() as i32);
compare!(in_matches, ($e:expr, $p:pat), (1 + 2, 5 | 6), 1, i32::from(matches!(&(2 * $e), &$p)));

#[test]
fn a_fragment_may_hold_fragments_and_the_macros_own_variables() {
    macro_rules! inner {
        ($e:expr, $n:ident) => {
            grammar! { parser P; token D: i32 = "[0-9]"; rule Start -> i32 { $n:D => 2 * $e } }
        };
    }
    macro_rules! outer {
        ($e:expr) => {
            inner!(n + $e * 3, n);
        };
    }
    outer!(1 + 1);
    assert_eq!(P::start().parse("4"), Ok(20));
}

#[test]
fn types_may_hold_constants_and_elided_lifetimes() {
    #[derive(Clone, Debug, PartialEq)]
    struct Count<const N: usize>;
    macro_rules! declare {
        ($n:expr, $block:expr, $text:ty, $object:ty) => {
            grammar! {
                parser P(shown: &$object);
                token Word = "[a-z]+";
                struct Start = Words Counted;
                rule Words -> [$text; $n * 2] { word:Word => [if shown.as_ref().is_empty() { "" } else { word }; 4] }
                rule Counted -> Count<$block> { => Count }
            }
        };
    }
    declare!(1 + 1, { 1 + 1 }, &str, dyn AsRef<[&str]> + Send);
    assert_eq!(P::start(&["x"]).parse("a"), Ok(Start(["a"; 4], Count::<2>)));
}

#[test]
fn paths_and_calls_may_stand_where_rust_takes_no_fragment() {
    macro_rules! declare {
        ($ty:ty, $point:path, $pattern:expr) => {
            grammar! {
                parser P;
                extern Option<u8> { "x" = $pattern }
                rule Start -> u8 { "x" => $ty::MAX - $point { x: 5 }.x }
            }
        };
    }
    declare!(core::primitive::u8, self::Point, Some(1));
    assert_eq!(P::start().parse_tokens([(Some(1), 0..1)]), Ok(250));
}

#[test]
#[allow(clippy::nonminimal_bool, reason = "the fragment needs an operator of low precedence")]
fn the_patterns_and_guards_of_extern_tokens_take_fragments() {
    macro_rules! declare {
        ($some:path, $either:pat, $test:expr) => {
            grammar! {
                parser P;
                extern Option<i32> { A: i32 = $some(n @ $either) => n, B = $some(_) if $test && false, C = _ }
                rule Start -> i32 { A, B => -1, C => -2 }
            }
        };
    }
    declare!(Option<i32>::Some, 1 | 2, true || false);
    let parse = |token| P::start().parse_tokens([(token, 0..1)]);
    assert_eq!([Some(2), Some(3), None].map(parse), [Ok(2), Ok(-2), Ok(-2)]);
}

#[test]
fn a_grammar_in_an_action_takes_fragments_too() {
    macro_rules! declare {
        ($e:expr) => {
            grammar! {
                parser Outer;
                // To put a type for `X`, the outer grammar must take the inner one apart.
                rule Inner<X> -> i32 { X => {
                    grammar! { parser P; rule S -> i32 { "x" => 2 * $e + None::<X>.map_or(0, |_| 1) } }
                    P::s().parse("x").unwrap()
                } }
                rule Entry -> i32 { Inner<"x"> }
            }
        };
    }
    declare!(1 + 2);
    assert_eq!(Outer::entry().parse("x"), Ok(6));
}

#[test]
#[rustfmt::skip]
fn every_mark_of_several_characters_survives() {
    macro_rules! declare {
        ($name:ident) => {
            grammar! {
                #![algorithm(lalr)]
                parser $name;
                token N: u8 = "[0-9]";
                rule Start->Vec<u8> {
                    "a" N* %% ",",
                    "b" N+%%",",
                    "c" all:N*=>all,
                    "d" all:N+=>all,
                    "e" all:List<List<N>>=>all.concat(),
                    "f" (n, ..):(N N N)=>vec![n],
                    "g" N*%",",
                }
                rule List<X>->Vec<X> { "[" X* "]" }
            }
        };
    }
    declare!(P);
    for text in ["a1,", "b1,", "c1", "d1", "e[[1]]", "f123", "g1"] {
        assert_eq!(P::start().parse(text), Ok(vec![1]), "{text}");
    }
}

#[test]
fn bindings_that_hygiene_keeps_apart_do_not_clash() {
    macro_rules! declare {
        ($other:ident) => {
            grammar! {
                parser P;
                token N: u8 = "[0-9]";
                rule Start -> (u8, &'src str, &'src str, usize) {
                    n:N $other:N => (n * 10 + $other, text!(n), text!($other), span!($other).start),
                    "+" n:N $other:N => (0, text!($other), text!(n), span!(n).start),
                    "-" n:N $other:N => (n, text!($other), "", 0),
                }
            }
        };
    }
    declare!(n);
    assert_eq!(P::start().parse("12"), Ok((12, "1", "2", 1)));
    assert_eq!(P::start().parse("+12"), Ok((0, "2", "1", 1)));
    assert_eq!(P::start().parse("-12"), Ok((1, "2", "", 0)));
}

#[test]
fn the_users_own_macros_keep_their_meaning() {
    macro_rules! span {
        ($a:expr, $b:expr) => {
            $a + $b
        };
    }
    macro_rules! println {
        ($n:expr) => {
            return Err($n)
        };
    }
    grammar! {
        parser P;
        type Error = usize;
        rule Start -> Result<usize, usize> { "a" b:"b" => Ok(span!(span!(b).start, span!().end)), "p" => println!(7) }
    }
    assert_eq!(P::start().parse("ab"), Ok(Ok(3)));
    assert_eq!(P::start().parse("p").unwrap_err().kind(), &lr_runtime::ErrorKind::Action(7));
}
