//! A context for the lexer: guards, effects, and scanners that see it.

use std::cell::Cell;

use lr_runtime::ErrorKind;

use crate::support::assert_error;

grammar! {
    parser Typedefs(known: &[&'src str]);
    skip " +";
    context scopes: Vec<Vec<(&'src str, bool)>> = vec![known.iter().map(|&name| (name, true)).collect()];
    token Name = "[a-z]+";
    token TypeName = Name if scopes.iter().flatten().rfind(|entry| entry.0 == text!()).is_some_and(|entry| entry.1);

    rule File -> String { all:Stmt* => all.concat() }
    rule Stmt -> String {
        #[effect(scopes.last_mut().unwrap().push((text!(name), true)))] "typedef" name:Name ";" => format!("T:{name} "),
        ty:TypeName "*" name:Declared ";" => format!("{name}:{ty} "),
        a:Name "*" b:Name ";" => format!("{a}*{b} "),
        #[effect(scopes.pop())] Open "for" Declared body:Stmt => body,
        "if" then:Stmt !"else" => then,
        "if" then:Stmt "else" other:Stmt => then + &other,
    }
    rule Open { #[effect(scopes.push(Vec::new()))] () }
    rule Declared -> &'src str { #[effect(scopes.last_mut().unwrap().push((text!(), false)))] (Name | TypeName) }
}

#[track_caller]
fn assert_reads(text: &str, value: &str) {
    assert_eq!(Typedefs::file(&["int"]).parse(text).as_deref(), Ok(value));
    let recovered = Typedefs::file(&["int"]).recover(text);
    assert_eq!((recovered.value.as_deref(), recovered.errors), (Some(value), vec![]));
    assert!(Typedefs::file(&["int"]).tree(text).is_ok());
    assert_eq!(Typedefs::file(&["int"]).trace(text).error(), None);
}

#[test]
fn a_guard_sees_the_effect_of_what_has_just_ended() {
    assert_reads("t * a; typedef t; t * a; int * t; t * a;", "t*a T:t a:t t:int t*a ");
}

#[test]
fn a_guard_sees_the_effects_that_only_its_own_token_brings_about() {
    assert_reads("typedef t; for t if t * a; t * b;", "T:t t*a b:t ");
    assert_reads("typedef t; for t if t * a; else t * b;", "T:t t*a t*b ");
}

#[test]
fn errors_and_recovery_see_the_same_tokens() {
    assert_error(Typedefs::file(&[]).parse("typedef t; a * t;"), ErrorKind::UnexpectedToken, 15..16, &["Name"]);
    let recovered = Typedefs::file(&[]).recover("typedef t t * a; t b;");
    assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("T:t a:t b:t ", 2));
}

#[test]
fn a_parse_makes_few_copies_of_the_context() {
    struct Copies<'c>(&'c Cell<usize>, usize);
    impl Clone for Copies<'_> {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Self(self.0, self.1)
        }
    }
    grammar! {
        parser Counting<'c>(copies: &'c Cell<usize>);
        context seen: Copies<'c> = Copies(copies, 0);
        token Even = "x";
        token Odd = Even if seen.1 % 2 == 1;
        rule Start { (First Second)* }
        rule First { #[effect(seen.1 += 1)] Even "!"? }
        rule Second { #[effect(seen.1 += 1)] Odd "!"? }
    }
    let (copies, text) = (Cell::new(0), "xx!".repeat(1_000));
    assert_eq!(Counting::start(&copies).parse(&text), Ok(()));
    assert_eq!(Counting::start(&copies).recover(&text).errors, []);
    assert!(copies.get() <= 6, "{} copies", copies.get());
}

#[test]
fn a_scanner_ends_a_here_document() {
    fn body(_: &str, rest: &str, ends: &[&str]) -> Option<usize> {
        let end = format!("\n{}", ends.last()?);
        Some(rest.find(&end)? + end.len())
    }
    grammar! {
        parser Shell;
        context ends: Vec<&'src str> = Vec::new();
        token Word = "[A-Z]+";
        token Body = "\n" with body(ends);
        rule Document -> &'src str { Opening Body }
        rule Opening { #[effect(ends.push(text!(word)))] "<<" word:Word "-"? }
    }
    assert_eq!(Shell::document().parse("<<EOF\nEND\nEOF"), Ok("\nEND\nEOF"));
    assert_eq!(*Shell::document().parse("<<EOF\nEND").unwrap_err().kind(), ErrorKind::InvalidToken);
}

#[test]
fn each_choice_of_a_fork_has_its_own_context() {
    grammar! {
        parser Forked;
        context is_left: bool = false;
        token Other = "x";
        token Own = Other if *is_left;
        rule Start -> char { Left "," Own "l" => 'l', Right "," Other "r" => 'r' }
        rule Left { #[lookahead] #[effect(*is_left = true)] "#" }
        rule Right { "#" }
    }
    assert_eq!((Forked::start().parse("#,xl"), Forked::start().parse("#,xr")), (Ok('l'), Ok('r')));
}

#[test]
fn the_guards_of_another_lexer_see_its_tokens() {
    enum Token {
        Word(&'static str),
        Mark(char),
    }
    grammar! {
        parser Foreign;
        context count: usize = 0;
        extern Token {
            "+" = Token::Mark('+'),
            Counted = Token::Mark(digit) if digit.to_digit(10) == Some(*count as u32),
            Word: &'static str = Token::Word(word) => word,
        }
        token Long = Word if word.len() > *count;
        rule Start -> String { all:Item* => all.concat() }
        rule Item -> String { #[effect(*count += 1)] "+" "+"? !"+" => String::new(), Counted => "=".into(), word:Word => word.into(), word:Long => word.to_uppercase() }
    }
    let tokens = || {
        let all = [Token::Word("a"), Token::Mark('+'), Token::Word("b"), Token::Mark('+'), Token::Mark('2')];
        all.into_iter().chain([Token::Word("cde")]).map(|token| (token, 0..0))
    };
    assert_eq!(Foreign::start().parse_tokens(tokens()).unwrap(), "Ab=CDE");
    assert_eq!(Foreign::start().recover_tokens(tokens()).value.unwrap(), "Ab=CDE");
}
