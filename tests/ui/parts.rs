use lr_macro::grammar;

mod circle {
    lr_macro::grammar! { part A; use B; }
    lr_macro::grammar! { part B; use A; }
    lr_macro::grammar! { parser Circle; use A; rule S { "s" } }
}

grammar! { part Words; token Word = "[a-z]+"; rule Noun { Word } }
grammar! { part Verbs; rule Verb { Word } }
grammar! { part Twin; token Word = "[A-Z]+"; }
grammar! { part Typed; rule Count -> u8 { "c" => "one" } }
grammar! { part Broken; rule Cut { "a" % } }
grammar! { #![visit] part Greedy(limit: u8); }

grammar! { parser Conflict; use Words; use Verbs; rule S { Noun, Verb } }
grammar! { parser Twice; use Words; use Twin; }
grammar! { parser Mistyped; use Typed; use Broken; }

fn main() {}
