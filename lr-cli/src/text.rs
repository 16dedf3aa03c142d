//! Small pieces of text that messages and results share.

/// One line of text, without the characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

pub fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        // The other controls, and what separates lines or changes the direction of writing.
        '\x7f'..='\u{9f}' | '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}

/// A number with its noun, as in "1 state" and "2 states".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As in ", 2 forks", to follow a count of conflicts. Most grammars have none, and are not told so.
pub fn and_forks(count: usize) -> String {
    if count == 0 { String::new() } else { format!(", {}", counted(count, "fork")) }
}

/// The first `most` words, and then `…` if there are more.
pub fn abridged(words: impl IntoIterator<Item: Into<String>>, most: usize, separator: &str) -> String {
    let mut words: Vec<String> = words.into_iter().take(most + 1).map(Into::into).collect();
    if let Some(excess) = words.get_mut(most) {
        *excess = "…".to_owned();
    }
    words.join(separator)
}
