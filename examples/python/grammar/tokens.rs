//! Python's tokens and layout.

lr_macro::grammar! {
    pub(super) part Tokens;

    skip r"[ \t\x0C]+";
    skip r"#[^\r\n]*";
    skip r"\\(\r\n|\r|\n)" with literals::joined_line;

    layout {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")", "[" "]", "{" "}";
    }

    #[label("a name")]
    token Word = r"[_\p{XID_Start}]\p{XID_Continue}*";

    // No name can stand where the first two are keywords. In `f"{x:=5}"` no `:=` can stand, so there it is `:`.
    soft "case" "_" ":=";

    #[inline]
    rule Name -> &'src str { Word, SoftKeyword }

    /// Only the end of the line tells `match (x):` from the call `match (x)`.
    rule SoftKeyword -> &'src str { #[lookahead] "match", "type" }

    // A few mistakes match too, so that the action can name them: `017`, and `0or 1` or `1as`, which Python does not split.
    #[label("a number")]
    token Real: &'src str = r"(?x)
        ( [0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)? (as|from)?
        | ( 0[xX](_?[0-9a-fA-F])+ | 0[oO](_?[0-7])* | 0[bB](_?[01])+ ) (as|from)?
    " => literals::number(text!())?;
    #[label("an imaginary number")]
    token Imaginary: &'src str = r"(?x)
        ( [0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)? [jJ] (as|from)?
    " => literals::number(text!())?;

    #[label("a string")]
    token Text: &'src str = r#"(?xs) [rRuU]?
        ( ' ([^'\\\r\n] | \\. | \\\r\n)* ' | ''' (('|'')? ([^'\\] | \\.))* '''
        | " ([^"\\\r\n] | \\. | \\\r\n)* " | """ (("|"")? ([^"\\] | \\.))* """ )
    "# => literals::string(text!())?;
    #[label("bytes")]
    token Bytes: &'src str = r#"(?xs) ([bB][rR]? | [rR][bB])
        ( ' ([^'\\\r\n] | \\. | \\\r\n)* ' | ''' (('|'')? ([^'\\] | \\.))* '''
        | " ([^"\\\r\n] | \\. | \\\r\n)* " | """ (("|"")? ([^"\\] | \\.))* """ )
    "# => literals::string(text!())?;
    // No rule takes this. Without it, three quotes would be an empty string and a quote, and the text after them code.
    #[allow(unused)]
    #[label("a string that never ends")]
    token Unclosed = r#"(?xs) ([rRuU] | [bB][rR]? | [rR][bB])?
        ( ''' (('|'')? ([^'\\] | \\.))* ('|'')? | """ (("|"")? ([^"\\] | \\.))* ("|"")? )
    "#;

    // An f-string is no token. These open one, and from there the rules decide what is text and what is code.
    #[label("an f-string")] token OpenSingle = "[fF]'";
    #[label("an f-string")] token OpenDouble = r#"[fF]""#;
    #[label("an f-string")] token OpenLongSingle = "[fF]'''";
    #[label("an f-string")] token OpenLongDouble = r#"[fF]""""#;
    #[label("an f-string")] token RawSingle = "([fF][rR]|[rR][fF])'";
    #[label("an f-string")] token RawDouble = r#"([fF][rR]|[rR][fF])""#;
    #[label("an f-string")] token RawLongSingle = "([fF][rR]|[rR][fF])'''";
    #[label("an f-string")] token RawLongDouble = r#"([fF][rR]|[rR][fF])""""#;
    #[label("a conversion such as `!r`")]
    token Converter = "![sra]";

    mode FormattedText {
        #[label("text")]
        token Characters = r#"[^{}'"\\\r\n]+"#;
        #[label("text")]
        token LineBreaks = r"[\r\n]+";
        // A backslash does not hide a brace.
        #[label("text")]
        token Escape: () = r"\\(\r\n|N\{[^{}'\x22\r\n]*\}|[xuU][0-9a-fA-F]*|[^{}])?" => literals::escapes(text!(), false)?;
        #[label("text")]
        token Backslash = r"\\(\r\n|[^{}])?";
    }
    soft LineBreaks Escape Backslash;
}
