//! Digits of other scripts, and the full-width forms of East Asian keyboards.

use std::borrow::Cow;

/// Arabic, Persian, Devanagari, Bengali and Thai. The other nine digits follow each zero.
const ZEROS: [char; 5] = ['٠', '۰', '०', '০', '๐'];
/// From `！` to `～`, in the order of ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

fn plain(letter: char) -> Option<char> {
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - FULL_WIDTH_OFFSET),
        '٫' => Some('.'),
        '٬' => Some(','),
        _ => ZEROS.iter().find_map(|&zero| {
            let value = u32::from(letter).checked_sub(zero.into())?;
            char::from_digit(value, 10)
        }),
    }
}

/// The text with ASCII in place of those forms.
pub(in crate::shop::list) fn plain_digits(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || text.chars().all(|letter| plain(letter).is_none()) {
        return Cow::Borrowed(text);
    }
    let letters = text.chars();
    letters
        .map(|letter| plain(letter).unwrap_or(letter))
        .collect()
}

/// Whether the text has a digit other than 0.
pub(in crate::shop::list) fn has_nonzero_digit(text: &str) -> bool {
    text.contains(|c| matches!(c, '1'..='9'))
}
