//! The sets of characters that a font can be asked for by name.

use crate::problem::{Error, quoted};

/// In these, two characters with `-` between them stand for all from one to the other.
const ASCII: &str = " -~";
const CURRENCY: &str = "$¢£¥ƒ₠-₾";
/// Without the Esperanto, Sami, Greenlandic and obsolete letters, which would cost flash on every tag.
const LATIN_LETTERS: &str = "¡§©-«®°-µ·¹-ćĊ-ēĖ-ěĞ-ģĦħĪīĮ-ıĶķĹ-ľŁ-ňŌōŐ-śŞ-ťŪūŮ-žȘ-ț";
const PUNCTUATION: &str = "–—‘-‚“-„•…‹›№™℮−";
const HIRAGANA: &str = "ぁ-ゖゝゞ";
const KATAKANA: &str = "ァ-ヾ";

const NAMED: [(&str, &[&str]); 10] = [
    ("ascii", &[ASCII]),
    ("digits", &["0-9 %+,./:-"]),
    ("currency", &[CURRENCY]),
    ("latin", &[ASCII, CURRENCY, LATIN_LETTERS, PUNCTUATION]),
    ("greek", &["΄ΆΈ-ΊΌΎ-ΡΣ-ώ"]),
    ("cyrillic", &["Ѐ-џҐ-ғҚқҢңҮ-ұҺһӘәӨө"]),
    ("vietnamese", &["ĨĩŨũƠơƯưẠ-ỹ"]),
    ("hiragana", &[HIRAGANA]),
    ("katakana", &[KATAKANA]),
    ("kana", &[HIRAGANA, KATAKANA, "、。々「-】〜"]),
];

/// The characters of a range: a name such as `latin`, `greek` or `kana`, or code points such as
/// `U+0400-045F` or `U+20AC`.
///
/// ```
/// assert_eq!(shelfink_simulator::parse_range("U+0041-0043")?, ['A', 'B', 'C']);
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
///
/// # Errors
/// If the text is neither. The message lists the names.
pub fn parse_range(text: &str) -> Result<Vec<char>, Error> {
    let text = text.trim();
    if let Some((_, patterns)) = NAMED
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(text))
    {
        return Ok(patterns
            .iter()
            .flat_map(|pattern| expand(pattern))
            .collect());
    }
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (code_point(first), code_point(last)) {
        (Some(first), Some(last)) if first <= last => Ok((first..=last).collect()),
        _ => Err(Error::Input(format!(
            "{} is no range: choose one of {}, or write it like U+0400-045F",
            quoted(text),
            NAMED.map(|(name, _)| name).join(", ")
        ))),
    }
}

fn code_point(text: &str) -> Option<char> {
    let text = text.to_ascii_uppercase();
    let digits = text.trim_start_matches("U+").trim_start_matches("0X");
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn expand(pattern: &str) -> Vec<char> {
    let mut letters = Vec::new();
    let mut rest = &Vec::from_iter(pattern.chars())[..];
    loop {
        rest = match rest {
            [first, '-', last, others @ ..] => {
                letters.extend(*first..=*last);
                others
            }
            [letter, others @ ..] => {
                letters.push(*letter);
                others
            }
            [] => return letters,
        };
    }
}
