//! Patterns that look at the start of their line, or at the character after them.

use fastrand::Rng;
use regex::Regex;

#[test]
fn what_a_pattern_looks_at_is_no_part_of_its_token() {
    grammar! {
        parser Numbers;
        token Float = r"[0-9]+\.(?![.a-z])";
        token Int = "[0-9]+";
        token Name = "[a-z]+";
        rule Tokens -> Vec<&'src str> { (Float | Int | Name | "." | ".." | "+")* }
    }
    assert_eq!(
        Numbers::tokens().parse("1..2+3.+4.max+5."),
        Ok(vec!["1", "..", "2", "+", "3.", "+", "4", ".", "max", "+", "5."])
    );
}

#[test]
fn lines_start_and_end_at_every_line_break() {
    grammar! {
        #![line_break(r"\u2028|<br>")]
        parser Lines;
        skip r"[\r\n\u2028]|<br>";
        token First = "^[a-z]";
        token Last = "[a-z]$";
        token Other = "[a-z]";
        rule Kinds -> Vec<char> { Kind* }
        rule Kind -> char { First => '^', Last => '$', Other => '-' }
    }
    let kinds = Lines::kinds().parse("\u{feff}abc\r\nabc\rabc\u{2028}abc<br>abc").unwrap();
    assert_eq!(String::from_iter(kinds), "^-$".repeat(5));
}

#[test]
fn a_pattern_in_bytes_looks_at_one_byte() {
    grammar! {
        #![bytes]
        parser Bytes;
        token Lead = r"a(?=\xFE)";
        token Word = r"a+\b";
        token Byte = "(?s).";
        rule Kinds -> Vec<u8> { Kind* }
        rule Kind -> u8 { Word => b'w', Lead => b'l', Byte => b'-' }
    }
    assert_eq!(Bytes::kinds().parse(b"aa\xFFaaba\xFEa"), Ok(b"w----l-w".to_vec()));
}

#[test]
fn a_lexer_that_looks_around_equals_backtracking() {
    grammar! {
        parser Mixed;
        token Label = "^[aé]+:";
        token Word = r"[aé:]+\b";
        token Comment = r"(?s)#.*?[a\r]$";
        token Dot = r"\.(?![.é])";
        token Call = r"a[a.]*(?=[#é])";
        token Other = "(?s).";
        rule Tokens -> Vec<(usize, &'src str)> { Token* }
        rule Token -> (usize, &'src str) {
            t:Label => (0, t), t:Word => (1, t), t:Comment => (2, t), t:Dot => (3, t), t:Call => (4, t), t:Other => (5, t),
        }
    }
    // The group is the token. Here the longest match of each pattern is the one that backtracking finds.
    let reference = [
        r"(?mR:^)([aé]+:)",
        r"([aé:]+)\b",
        r"(?s)(#.*?[a\r])(?mR:$)",
        r"(\.)(?:[^.é]|\z)",
        r"(a[a.]*)[#é]",
        r"(?s)(.)",
    ];
    let (reference, mut rng) = (reference.map(|source| Regex::new(source).unwrap()), Rng::with_seed(1));
    for _ in 0..600 {
        let text: String =
            (0..rng.usize(..12)).map(|_| rng.choice(['a', 'a', 'é', ':', '#', '.', '\r', '\n']).unwrap()).collect();
        let (mut expected, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let found = |(kind, regex): (usize, &Regex)| {
                Some((kind, regex.captures_at(&text, at)?.get(1).filter(|token| token.start() == at)?.as_str()))
            };
            let token = reference.iter().enumerate().rev().filter_map(found).max_by_key(|token| token.1.len()).unwrap();
            at += token.1.len();
            expected.push(token);
        }
        assert_eq!(Mixed::tokens().parse(&text), Ok(expected), "{text:?}");
    }
}
