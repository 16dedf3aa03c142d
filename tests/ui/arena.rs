lr_macro::grammar! {
    #![arena]
    parser Leaks;
    token Word: String = "[a-z]+";
    struct Greeting = "hello" name:Word;
}

lr_macro::grammar! {
    #![arena]
    #![stack(16)]
    parser Fixed;
    rule Start { "a" }
}

lr_macro::grammar! {
    #![arena]
    parser Twice(arena: u8);
    rule Start { "a" }
}

fn main() {}
