//! How many columns a terminal gives a character, so that carets stand under the text that they mark.
//!
//! Widths follow Unicode Standard Annex #11, one character at a time. Terminals disagree about joined emoji.

/// The width of a character that is not a control character: 0, 1 or 2.
pub(crate) fn columns(character: char) -> usize {
    if character.is_ascii() {
        return 1;
    }
    if is_combining(character) || is_zero_width(character) {
        return 0;
    }
    let code = u32::from(character);
    let candidate = WIDE.get(WIDE.partition_point(|&(_, last)| last < code));
    if candidate.is_some_and(|&(first, _)| first <= code) { 2 } else { 1 }
}

/// Whether the character is a plain space or leaves a mark of its own.
///
/// `core` has this table but shows it only through `escape_debug`, which leaves exactly these characters alone when
/// they do not start the string.
pub(crate) fn is_visible(character: char) -> bool {
    if character.is_ascii() {
        return !character.is_ascii_control();
    }
    let mut bytes = [b' '; 1 + super::MAX_UTF8_LENGTH];
    let len = 1 + character.encode_utf8(&mut bytes[1..]).len();
    str::from_utf8(&bytes[..len]).is_ok_and(|pair| pair.escape_debug().nth(1) == Some(character))
}

/// Unicode's Grapheme_Extend property: the visible characters that `escape_debug` escapes when they stand alone.
fn is_combining(character: char) -> bool {
    character.escape_debug().len() > 1 && is_visible(character)
}

/// Joiners, invisible operators, the byte-order mark, tags, and the Hangul letters that join the one before them.
fn is_zero_width(character: char) -> bool {
    matches!(
        u32::from(character),
        0x1160..=0x11FF | 0x200B..=0x200D | 0x2060..=0x2064 | 0xD7B0..=0xD7FF | 0xFEFF | 0xE0000..=0xE007F
    )
}

/// First and last code points with East_Asian_Width `W` or `F` in Unicode 14, sorted. Ranges are joined across
/// unassigned code points, and take in the blocks where later versions add ideographs and emoji.
#[rustfmt::skip]
const WIDE: &[(u32, u32)] = &[
    (0x1100, 0x115F), (0x231A, 0x231B), (0x2329, 0x232A), (0x23E9, 0x23EC), (0x23F0, 0x23F0),
    (0x23F3, 0x23F3), (0x25FD, 0x25FE), (0x2614, 0x2615), (0x2648, 0x2653), (0x267F, 0x267F),
    (0x2693, 0x2693), (0x26A1, 0x26A1), (0x26AA, 0x26AB), (0x26BD, 0x26BE), (0x26C4, 0x26C5),
    (0x26CE, 0x26CE), (0x26D4, 0x26D4), (0x26EA, 0x26EA), (0x26F2, 0x26F3), (0x26F5, 0x26F5),
    (0x26FA, 0x26FA), (0x26FD, 0x26FD), (0x2705, 0x2705), (0x270A, 0x270B), (0x2728, 0x2728),
    (0x274C, 0x274C), (0x274E, 0x274E), (0x2753, 0x2755), (0x2757, 0x2757), (0x2795, 0x2797),
    (0x27B0, 0x27B0), (0x27BF, 0x27BF), (0x2B1B, 0x2B1C), (0x2B50, 0x2B50), (0x2B55, 0x2B55),
    (0x2E80, 0x303E), (0x3041, 0x3247), (0x3250, 0x4DBF), (0x4E00, 0xA4C6), (0xA960, 0xA97C),
    (0xAC00, 0xD7A3), (0xF900, 0xFAD9), (0xFE10, 0xFE19), (0xFE30, 0xFE6B), (0xFF01, 0xFF60),
    (0xFFE0, 0xFFE6), (0x16FE0, 0x1B2FB), (0x1F004, 0x1F004), (0x1F0CF, 0x1F0CF), (0x1F18E, 0x1F18E),
    (0x1F191, 0x1F19A), (0x1F200, 0x1F320), (0x1F32D, 0x1F335), (0x1F337, 0x1F37C), (0x1F37E, 0x1F393),
    (0x1F3A0, 0x1F3CA), (0x1F3CF, 0x1F3D3), (0x1F3E0, 0x1F3F0), (0x1F3F4, 0x1F3F4), (0x1F3F8, 0x1F43E),
    (0x1F440, 0x1F440), (0x1F442, 0x1F4FC), (0x1F4FF, 0x1F53D), (0x1F54B, 0x1F54E), (0x1F550, 0x1F567),
    (0x1F57A, 0x1F57A), (0x1F595, 0x1F596), (0x1F5A4, 0x1F5A4), (0x1F5FB, 0x1F64F), (0x1F680, 0x1F6C5),
    (0x1F6CC, 0x1F6CC), (0x1F6D0, 0x1F6D2), (0x1F6D5, 0x1F6DF), (0x1F6EB, 0x1F6EC), (0x1F6F4, 0x1F6FC),
    (0x1F7E0, 0x1F7F0), (0x1F90C, 0x1F93A), (0x1F93C, 0x1F945), (0x1F947, 0x1F9FF), (0x1FA70, 0x1FAFF),
    (0x20000, 0x3FFFD),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_of_each_kind_of_character() {
        for (characters, width) in
            [("a é€я\u{a0}ｱ", 1), ("漢あ한Ａ🦀\u{3000}𠀀", 2), ("\u{301}\u{3099}\u{200d}\u{fe0f}", 0)]
        {
            for character in characters.chars() {
                assert_eq!(columns(character), width, "{character:?}");
            }
        }
    }

    #[test]
    fn odd_spaces_and_format_characters_are_invisible() {
        assert!("a '\"\\é漢\u{301}".chars().all(is_visible));
        assert!(!"\n\u{7f}\u{85}\u{a0}\u{200b}\u{202e}\u{2028}\u{feff}".chars().any(is_visible));
    }

    #[test]
    fn wide_ranges_are_sorted_and_apart() {
        assert!(WIDE.iter().all(|(first, last)| first <= last));
        assert!(WIDE.windows(2).all(|pair| pair[0].1 < pair[1].0));
    }
}
