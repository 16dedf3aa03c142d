// Imported from awkward.y by `lr import`.
// It needs the crates lr-macro and lr-runtime.
//
// - dropped 2 actions; an empty rule stands for each mid-rule action
// - dropped code and types: `%{…%}`
// - dropped settings: `%locations`
// - line 17: dropped an alternative of `sum.1`, which derives no sentence
// - line 21: dropped the rule `endless`, which derives no sentence
// - line 22: dropped the rule `lost`, which no start rule leads to
// - rewrote `list`, which derived itself; it has the same sentences
// - dropped `%prec UNUSED`: it has no precedence
// - these changes take the states from 38 to 38, the shift/reduce conflicts from 5 to 4 and the
//   reduce/reduce conflicts from 1 to 0
// - the rule `self` is `SelfRule`, since `Self` would clash
// - the rule `ab` is `AbRule`, since `Ab` would clash
// - the rule `a-b` is `ABRule`, since `AB` would clash
// - `SELF` is `Token::SelfToken`, since `Self` would clash
// - `_` is `Token::TokenToken`, since `Token` would clash
// - `'+'` is `Token::PlusToken`, since `Plus` would clash

/// The tokens of [`AwkwardParser`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(dead_code, missing_docs, clippy::enum_variant_names)]
pub enum Token {
    SelfToken,
    Mut,
    Token,
    Plus,
    TokenToken,
    Nothing,
    Override,
    PlusToken,
    Idle,
    Semicolon,
    Newline,
    Backslash,
    Quote,
    LeftParen,
    RightParen,
    Minus,
    LowerX,
    UpperX,
    Digit1,
    Digit2,
    Digit3,
}

lr_macro::grammar! {
    #![algorithm(lalr)]
    #![conflicts(shift_reduce = 4, reduce_reduce = 0)]
    #![allow(unused)]

    /// Recognises sequences of [`Token`].
    pub parser AwkwardParser;

    start Type, AB, AbRule;

    extern Token {
        SelfToken = Token::SelfToken,
        Mut = Token::Mut,
        Token = Token::Token,
        Plus = Token::Plus,
        TokenToken = Token::TokenToken,
        Nothing = Token::Nothing,
        "\u{202e}*/" = Token::Override,
        "+" = Token::PlusToken,
        Idle = Token::Idle,
        ";" = Token::Semicolon,
        "\n" = Token::Newline,
        "\\" = Token::Backslash,
        "\"" = Token::Quote,
        "(" = Token::LeftParen,
        ")" = Token::RightParen,
        "-" = Token::Minus,
        "x" = Token::LowerX,
        "X" = Token::UpperX,
        "1" = Token::Digit1,
        "2" = Token::Digit2,
        "3" = Token::Digit3,
    }

    left "+" error;
    left Idle;
    right Neg;

    rule Type {
        SelfRule List,
        error ";",
        AB "\n",
        AbRule "\\",
    }

    rule SelfRule {
        SelfToken,
        Mut,
        Token,
        TokenToken,
        Nothing,
        "\u{202e}*/",
        "\"",
    }

    rule List {
        (),
        List NonemptyItem,
    }

    rule Item {
        (),
        "(" ItemAction1 Sum1 ")",
    }

    rule ItemAction1 { () }

    rule Sum1 {
        Sum1 "+" Sum1,
        Sum1 Plus Sum1,
        #[prec(Neg)] "-" Sum1,
        "x",
        "X",
    }

    rule AB {
        "1",
    }

    rule AbRule {
        "2",
        ABRule,
    }

    rule ABRule {
        "3",
    }

    rule NonemptyItem {
        "(" ItemAction1 Sum1 ")",
    }
}
