//! Makes valid input from small random grammars, the same on every run. It stands in where there is no corpus.

use fastrand::Rng;

use crate::parser::Language;

/// The input of one language, at any size.
pub struct Generator {
    pub name: &'static str,
    pub language: Language,
    /// Takes the least number of bytes.
    pub long: fn(usize) -> String,
    /// Takes the levels of nesting.
    pub deep: fn(usize) -> String,
}

pub const GENERATORS: [Generator; 2] = [
    Generator { name: "JSON", language: Language::Json, long: json, deep: nested_json },
    Generator { name: "Lua", language: Language::Lua, long: lua, deep: nested_lua },
];

/// In a template, `$` and a capital letter stand for a template of the rule with that letter. The first template of
/// each rule leads to no recursion.
type Rules = &'static [(char, &'static [&'static str])];

const JSON: Rules = &[
    ('V', &["$N", "$S", "$S", "$C", "[]", "[$N, $N]", "[$V, $V, $V]", "$O", "$O"]),
    ('O', &["{}", "{\n    $K: $V,\n    $K: $V\n  }", "{\n    $K: $V,\n    $K: $V,\n    $K: $V,\n    $K: $V\n  }"]),
    ('K', &["\"id\"", "\"name\"", "\"created_at\"", "\"coordinates\"", "\"description\""]),
    ('S', &["\"en\"", "\"The quick brown fox jumps over the lazy dog\"", "\"größer, 大きい\"", r#""a\n\"\u00e9\"""#]),
    ('N', &["0", "42", "1372701600000", "-65.613616999999977", "6.02e23"]),
    ('C', &["null", "true", "false"]),
];

const LUA: Rules = &[
    ('B', &["$N()\n", "$S\n", "$S\n  $S\n", "$S\n  $S\n  $S\n  return $E\n"]),
    (
        'S',
        &[
            "$N = $E",
            "$P.$N, $N = $E, $E",
            "local $N = $E",
            "local $N, $N = $C",
            "$C",
            "$C -- what this call is for, in a few words",
            "--[==[ A longer comment,\n  over two lines. ]==]",
            "if $E then\n  $Bend",
            "if $E then\n  $Belseif $E then\n  $Belse\n  $Bend",
            "while $E do\n  $Bend",
            "repeat\n  $Buntil $E",
            "for $N = 1, $E do\n  $Bend",
            "for $N, $N in $C do\n  $Bend",
            "function $N.$N:$N($N, ...)\n  $Bend",
            "local function $N($N, $N)\n  $Bend",
        ],
    ),
    ('E', &["$N", "$L", "$L", "$P", "$C", "$E $O $E", "$U $E", "($E)", "$T", "function($N)\n  $Bend"]),
    ('P', &["$N", "$N", "$P.$N", "$P[ $E ]"]),
    ('C', &["$N()", "$P($E)", "$P($E, $E)", "$P:$N($E)", "$N $T"]),
    ('T', &["{}", "{ $E, $E, $E }", "{ $N = $E; [ $E ] = $E, }"]),
    ('L', &["nil", "true", "1", "0xFF", "2.5e3", "\"a message for the user\\n\"", "'key'", "[[long text]]"]),
    ('O', &["+", "-", "*", "//", "^", "..", "==", "~=", "<", "&", "<<", "and", "or"]),
    ('U', &["not", "#", "-"]),
    ('N', &["i", "self", "host", "result", "options", "response_length"]),
];

/// A JSON text of at least `bytes` bytes.
pub fn json(bytes: usize) -> String {
    format!("[\n{}  null\n]\n", repeat(JSON, "  $O,\n", bytes))
}

/// A Lua chunk of at least `bytes` bytes.
pub fn lua(bytes: usize) -> String {
    repeat(LUA, "do\n  $S\n  $S\n  $S\nend\n", bytes)
}

/// A JSON text of `depth` arrays, one inside the other.
fn nested_json(depth: usize) -> String {
    format!("{}1{}", "[0, ".repeat(depth), "]".repeat(depth))
}

/// A Lua chunk of `depth` sums, one inside the other.
fn nested_lua(depth: usize) -> String {
    format!("return {}1{}", "(0 + ".repeat(depth), ")".repeat(depth))
}

fn repeat(rules: Rules, template: &str, bytes: usize) -> String {
    let (mut text, mut rng) = (String::new(), Rng::with_seed(1));
    while text.len() < bytes {
        expand(rules, template, 7, &mut rng, &mut text);
    }
    text
}

fn expand(rules: Rules, template: &str, depth: u8, rng: &mut Rng, text: &mut String) {
    let mut pieces = template.split('$');
    text.extend(pieces.next());
    for piece in pieces {
        let (_, templates) = rules.iter().find(|(letter, _)| piece.starts_with(*letter)).expect("a rule's letter");
        let choice = if depth == 0 { 0 } else { rng.usize(..templates.len()) };
        expand(rules, templates[choice], depth.saturating_sub(1), rng, text);
        text.push_str(&piece[1..]);
    }
}
