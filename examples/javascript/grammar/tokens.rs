//! JavaScript's tokens, names and implied semicolons.

lr_macro::grammar! {
    pub(super) part Tokens;

    skip r"[\t\v\f\uFEFF\p{Zs}]+";
    skip r"[\r\n\u2028\u2029][\t ]*";
    skip r"//[^\r\n\u2028\u2029]*";
    skip r"(?s)/\*.*?\*/";

    context html_comments: bool = has_html_comments;
    skip "<!--" with html_comment(html_comments);
    // Only blanks and comments may stand before `-->` on its line.
    skip r"^[\t ]*(/\*(\**[^*/]|/)*\*+/[\t ]*)*-->" with html_comment(html_comments);
    skip r"(?x)
        ( [\r\n\u2028\u2029] | /\* (\**[^*/] | /)* \** [\r\n\u2028\u2029] (\**[^*/] | /)* \*+/ )
        ( [\t\v\f\uFEFF\p{Zs}] | /\* (\**[^*/\r\n\u2028\u2029] | /)* \*+/ )* -->
    " with html_comment(html_comments);

    #[label("`#!`")]
    token Hashbang = r"^#![^\r\n\u2028\u2029]*";

    #[label("`;`")]
    implied Semicolon before line_break "}" end;
    rule End { ";", Semicolon }

    #[label("a name")]
    token Word = r"(?x)
        ( [$_\p{ID_Start}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )
        ( [$\u200C\u200D\p{ID_Continue}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )*
    ";
    #[label("a private name")]
    token Private = r"(?x) \#
        ( [$_\p{ID_Start}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )
        ( [$\u200C\u200D\p{ID_Continue}] | \\u[0-9a-fA-F]{4} | \\u\{[0-9a-fA-F]+\} )*
    ";

    // No name can stand where one of these words is a keyword, and no division where a regular expression can.
    soft "as" "from" "meta" "of" "target" Regex;

    rule Name -> &'src str {
        Word,
        Contextual,
        #[when(not(Yield))] "yield",
        #[when(not(Await))] "await",
    }
    rule Contextual -> &'src str {
        "get",
        "set",
        "static",
        /// Where a declaration may start, `let [` starts one.
        #[prefer(shift)] "let",
        /// Only an arrow after the brackets tells `async (a) => b` from a call.
        #[lookahead] "async",
    }

    /// What may follow a dot, or be a key.
    rule AnyName -> &'src str {
        Word, "async", "get", "let", "set", "static",
        "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else",
        "enum", "export", "extends", "false", "finally", "for", "function", "if", "import", "in", "instanceof", "new",
        "null", "return", "super", "switch", "this", "throw", "true", "try", "typeof", "var", "void", "while", "with",
        "yield",
    }

    #[label("a number")]
    token Number = r"(?x)
        ( (0 | [1-9](_?[0-9])* | 0[0-9]*[89][0-9]*) (\. ([0-9](_?[0-9])*)?)? | \.[0-9](_?[0-9])* )
            ([eE][+-]?[0-9](_?[0-9])*)?
        | (0 | [1-9](_?[0-9])*) n
        | ( 0[xX][0-9a-fA-F](_?[0-9a-fA-F])* | 0[oO][0-7](_?[0-7])* | 0[bB][01](_?[01])* ) n?
        | 0[0-7]+
    " with untouched;

    #[label("a string")]
    token Text = r#"(?x)
          ' ([^'\\\r\n] | \\ ([^xu] | \r\n | x[0-9a-fA-F]{2} | u[0-9a-fA-F]{4} | u\{0*(10[0-9a-fA-F]{4} | [0-9a-fA-F]{1,5})\}))* '
        | " ([^"\\\r\n] | \\ ([^xu] | \r\n | x[0-9a-fA-F]{2} | u[0-9a-fA-F]{4} | u\{0*(10[0-9a-fA-F]{4} | [0-9a-fA-F]{1,5})\}))* "
    "#;

    #[label("a regular expression")]
    token Regex = r"(?x) /
        ( [^*/\\\[\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029] | \[ ([^\]\\\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029])* \] )
        ( [^/\\\[\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029] | \[ ([^\]\\\r\n\u2028\u2029] | \\[^\r\n\u2028\u2029])* \] )*
        / [$\w&&[:ascii:]]*
    ";

    // `a?.5:b` is a conditional.
    #[label("`?.`")]
    token QuestionDot = r"\?\.(?![0-9])";

    mode TemplateText {
        #[label("text")]
        token Characters = r"(?s)([^`$\\]|\\.)+|\$";
    }
}
