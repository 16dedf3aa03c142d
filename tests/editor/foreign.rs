//! A grammar in a function, with generics and the tokens of another lexer.

enum Tok {
    Comma,
    Number(u8),
}

fn parse() {
    lr_macro::grammar! {
        parser Foreign<T: Copy>(unit: T);
        extern Tok { "," = Tok::Comma, Size: u8 = Tok::Number(n) if n > 0 => n }
        rule Pair -> (Entry, T) { item:Entry "," => (item, unit) }
        struct Entry = size:Size;
    }
}
