//! Each mistake about a generated item gets its own message, and no error that only follows from it.

#![forbid(deprecated)]

lr_macro::grammar! {
    #![visit]
    parser Visited;
    struct HttpUrl = "a" HTTPUrl;
    struct HTTPUrl = "b";
}

mod warned {
    lr_macro::grammar! {
        parser Warned;
        token Unused = "u";
        rule Start { "a" }
    }
}

macro_rules! twice {
    ($first:ident, $second:ident) => {
        lr_macro::grammar! {
            parser Twice;
            rule Start -> &'src str { $first:"a" $second:"b" => $first }
        }
    };
}
twice!(name, name);

type Counter = &'static mut u32;

lr_macro::grammar! {
    parser Aliased(count: Counter);
    rule Start { "a" => *count += 1 }
}

fn main() {}
