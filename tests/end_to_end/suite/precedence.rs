//! Precedence lines, `#[prec]`, `#[prefer]` and `#![conflicts]`.

use lr_runtime::ErrorKind::UnexpectedToken;

use crate::support::{END, assert_error};

grammar! {
    parser Operators;
    skip " ";
    token Name = "[a-z]";
    right "=";
    right "?" ":";
    nonassoc "==" "<";
    left "+" "-";
    left "*";
    precedence NEG;
    right "^";
    precedence "!";
    rule Expr -> String {
        l:Expr op:("=" | "==" | "<" | "+" | "-" | "*" | "^") r:Expr => format!("({l}{op}{r})"),
        c:Expr "?" t:Expr ":" e:Expr => format!("({c}?{t}:{e})"),
        #[prec(NEG)] "-" e:Expr => format!("(-{e})"),
        #[prec("*")] "+" e:Expr => format!("(+{e})"),
        e:Expr "!" => format!("({e}!)"),
        "(" Expr ")",
        name:Name => name.to_string(),
    }
}

#[track_caller]
fn assert_grouping(text: &str, grouped: &str) {
    assert_eq!(Operators::expr().parse(text).as_deref(), Ok(grouped));
}

#[test]
fn later_lines_bind_tighter_even_through_a_group() {
    assert_grouping("a + b * c ^ d", "(a+(b*(c^d)))");
    assert_grouping("a ^ b * c + d", "(((a^b)*c)+d)");
    assert_grouping("a = b < c + d!", "(a=(b<(c+(d!))))");
}

#[test]
fn operators_of_one_level_associate_as_declared() {
    assert_grouping("a - b + c - d", "(((a-b)+c)-d)");
    assert_grouping("a ^ b ^ c", "(a^(b^c))");
    assert_grouping("a ? b = c : d ? e : f", "(a?(b=c):(d?e:f))");
}

#[test]
fn prec_overrides_the_last_terminal() {
    assert_grouping("-a * b", "((-a)*b)");
    assert_grouping("-a ^ b", "(-(a^b))");
    assert_grouping("a - -b - c", "((a-(-b))-c)");
    assert_grouping("+a * b", "((+a)*b)");
}

#[test]
fn any_expression_may_stand_in_brackets_beside_the_tightest_operator() {
    assert_grouping("(a = b + c)!", "((a=(b+c))!)");
    assert_grouping("(a == b) ^ (c ? d : e)", "((a==b)^(c?d:e))");
}

#[test]
fn a_non_associative_operator_does_not_chain() {
    let after_operand = ["=", "?", "+", "-", "*", "^", "!", END];
    assert_error(Operators::expr().parse("a == b == c"), UnexpectedToken, 7..9, &after_operand);
    assert_error(Operators::expr().parse("a == -b * c < d"), UnexpectedToken, 12..13, &after_operand);
    assert_grouping("(a == b) == c", "((a==b)==c)");
}

#[test]
fn no_default_reduction_hides_a_non_associative_error() {
    grammar! {
        parser Equality;
        skip " ";
        token Int = "[0-9]";
        nonassoc "==";
        rule Expr { Expr "==" Expr, Int }
    }
    assert_error(Equality::expr().parse("1 == 2 == 3"), UnexpectedToken, 7..9, &[END]);
}

#[test]
fn an_alternative_has_the_precedence_of_its_last_terminal() {
    grammar! {
        parser Last;
        token Name = "[a-z]";
        left "<";
        left Plus;
        left ">";
        token Plus = r"\+";
        rule Expr -> String {
            l:Expr Plus r:Expr => format!("({l}+{r})"),
            "<" ">" e:Expr => format!("(<>{e})"),
            ">" "<" e:Expr => format!("(><{e})"),
            name:Name => name.to_string(),
        }
    }
    assert_eq!(Last::expr().parse("<>a+b").unwrap(), "((<>a)+b)");
    assert_eq!(Last::expr().parse("><a+b").unwrap(), "(><(a+b))");
}

#[test]
fn prefer_settles_the_dangling_else_either_way() {
    macro_rules! conditional {
        ($name:ident, $preference:ident) => {
            grammar! {
                parser $name;
                rule Statement -> String {
                    #[prefer($preference)] "i" s:Statement => format!("(i{s})"),
                    "i" s:Statement "e" t:Statement => format!("(i{s}e{t})"),
                    "x" => String::from("x"),
                }
            }
        };
    }
    conditional!(Nearest, shift);
    conditional!(Never, reduce);
    assert_eq!(Nearest::statement().parse("iixex").unwrap(), "(i(ixex))");
    assert_eq!(Never::statement().parse("iix").unwrap(), "(i(ix))");
    // Only an inner `i` has the choice. As in canonical LR(1), the outermost still takes its `e`.
    assert_eq!(Never::statement().parse("iixex").unwrap(), "(i(ix)ex)");
    assert_error(Never::statement().parse("iixexex"), UnexpectedToken, 5..6, &[END]);
}

#[test]
fn prefer_shift_reaches_an_optional_tail() {
    grammar! {
        parser Optional;
        rule Statement -> String {
            #[prefer(shift)] "i" s:Statement t:("e" Statement)? => format!("(i{s}{})", t.unwrap_or_default()),
            "x" => String::from("x"),
        }
    }
    assert_eq!(Optional::statement().parse("iixex").unwrap(), "(i(ixx))");
}

#[test]
fn prefer_reduce_beats_an_unmarked_reduction() {
    grammar! {
        parser Either;
        rule Start -> u8 { Unmarked, Marked }
        #[allow(unused)]
        rule Unmarked -> u8 { "x" => 1, "y" => 1 }
        rule Marked -> u8 { #[prefer(reduce)] "x" => 2 }
    }
    assert_eq!(Either::start().parse("x"), Ok(2));
    assert_eq!(Either::start().parse("y"), Ok(1));
}

#[test]
fn stated_conflicts_are_settled_as_yacc_does() {
    grammar! {
        #![algorithm(lalr)]
        #![conflicts(shift_reduce = 1, reduce_reduce = 2)]
        #![allow(unused)]
        parser Yacc;
        rule Minus -> String { l:Minus "-" r:Minus => format!("({l}-{r})"), First, Second }
        rule First -> String { "x" => "first".to_owned() }
        rule Second -> String { "x" => "second".to_owned() }
    }
    assert_eq!(Yacc::minus().parse("x-x-x").unwrap(), "(first-(first-first))");
}
