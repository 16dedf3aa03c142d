//! Mistakes in declarations, all in one build. `main` shows that they cause no further error.

use lr_macro::grammar;

grammar! {
    #![visit]
    parser Lang;
    token Name = "[a-z]+";
    token Name = "[A-Z]+";
    start Program, Count;

    #[spanned]
    struct Program = span:Name items:Item* rest:Pair<Name> last:Nmae;
    enum Item {
        Let = "let" name:Name "=" name:Name,
        Use = "use" path:Name,
        Use = "import" module:Name,
        _ = Grow<Name> Dashes => Item::Use { path: "" },
    }
    rule Count -> usize { items:Item+ => items.len() }
    rule Pair<A, B> -> (A, B) { A "," B }
    rule Grow<X> { X, "(" Grow<(X X)> ")" }
    rule Idle<X> { X Missing }
    rule Endless { "(" Endless ")" }
    #[inline]
    rule Dashes { "-" Dashes? }
}

struct Names(usize);

impl<'src> LangVisit<'src> for Names {
    fn visit_item(&mut self, item: &Item<'src>) {
        self.0 += usize::from(matches!(item, Item::Let { .. } | Item::Use { path: "std" }));
    }
}

fn main() {
    let program: Program<'_> = Lang::program().parse("").unwrap();
    program.walk(&mut Names(program.items.len() + program.span().start));
    let _ = (&program.rest, &program.last, program.clone() == program, Lang::count().tree(""));
    let _: usize = Lang::count().parse("").unwrap();
}
