//! From a string to the characters that get drawn.

use super::font::Font;
use super::{accents, signs};

pub(super) const NO_BREAK_SPACE: char = '\u{A0}';

/// The characters of some strings joined by a separator, with accents composed, white space made
/// plain and invisible characters left out. Of those that the font lacks, signs are spelt out and
/// emoji left out. Cloning it marks a position.
#[derive(Clone)]
pub(super) struct Chars<'a> {
    pub font: &'a Font,
    current: &'a str,
    parts: &'a [&'a str],
    separator: &'a str,
    in_separator: bool,
    /// How many bytes of the current sign's spelling are done.
    spelt: u8,
    /// The last character that was handed out, or 0 for one beyond U+00FF.
    previous: u8,
}

impl<'a> Chars<'a> {
    pub fn new(font: &'a Font, text: &'a str) -> Self {
        Self {
            current: text,
            ..Self::joined(font, &[], "")
        }
    }

    pub fn joined(font: &'a Font, parts: &'a [&'a str], separator: &'a str) -> Self {
        Self {
            font,
            current: "",
            parts,
            separator,
            in_separator: true,
            spelt: 0,
            previous: b' ',
        }
    }

    /// Moves past this many characters.
    #[inline(never)]
    pub fn pass(&mut self, count: usize) {
        for _ in 0..count {
            self.next();
        }
    }

    /// Whether only white space is left.
    #[inline(never)]
    pub fn is_blank(&self) -> bool {
        self.clone().all(|letter| letter == ' ' || letter == '\n')
    }

    /// Moves on to the separator, or from it to the next part that is not empty.
    fn next_piece(&mut self) -> Option<()> {
        while let ["", rest @ ..] = self.parts {
            self.parts = rest;
        }
        let (&part, rest) = self.parts.split_first()?;
        if self.in_separator {
            self.current = part;
            self.parts = rest;
        } else {
            self.current = self.separator;
        }
        self.in_separator = !self.in_separator;
        self.previous = b' ';
        Some(())
    }

    #[inline(never)]
    fn next_uncommon(&mut self) -> Option<char> {
        loop {
            let mut rest = self.current.chars();
            let Some(letter) = rest.next() else {
                self.next_piece()?;
                continue;
            };
            if let Some(letter) = self.take_letter(letter, rest.as_str()) {
                self.previous = u8::try_from(letter).unwrap_or(0);
                return Some(letter);
            }
        }
    }

    /// Moves past `letter`, which `rest` follows, and returns what is drawn for it.
    fn take_letter(&mut self, letter: char, rest: &'a str) -> Option<char> {
        let with_letter = self.current;
        self.current = rest;
        match letter {
            // A typeface needs the joiners and the marks of direction.
            '\u{61C}' | '\u{200B}'..='\u{200F}' => self.font.typeface().map(|_| letter),
            // Overrides of direction go even then, as they could reverse a number.
            '\r' | '\u{AD}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => None,
            '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{E0100}'..='\u{E01EF}' => None,
            ' ' if self.is_emoji_then_punctuation(rest) => None,
            NO_BREAK_SPACE | '\u{2007}' | '\u{202F}' => Some(NO_BREAK_SPACE),
            '\t' | '\u{2000}'..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{3000}' => Some(' '),
            _ if signs::is_never_replaced(letter) || self.font.has(letter) => {
                Some(self.add_accents(letter))
            }
            _ => match signs::spelling(letter) {
                Some(spelling) => self.spell(spelling, with_letter),
                None if signs::is_emoji(letter) => self.close_gap(),
                None => Some(letter),
            },
        }
    }

    fn add_accents(&mut self, mut letter: char) -> char {
        let mut rest = self.current.chars();
        while rest.as_str().as_bytes().first() == Some(&accents::FIRST_BYTE)
            && let Some(mark) = rest.next()
            && let Some(composed) = accents::compose(letter, mark, self.font.compositions())
        {
            letter = composed;
            self.current = rest.as_str();
        }
        letter
    }

    /// The next letter of a sign's spelling. The text stays at the sign until the last of them.
    fn spell(&mut self, spelling: &str, with_sign: &'a str) -> Option<char> {
        let mut letters = spelling.get(self.spelt.into()..)?.chars();
        let letter = letters.next()?;
        if letters.as_str().is_empty() {
            self.spelt = 0;
        } else {
            self.spelt += letter.len_utf8() as u8;
            self.current = with_sign;
        }
        (letter != ' ' || self.previous.is_ascii_digit()).then_some(letter)
    }

    /// A space before such a text would be left standing before the punctuation.
    fn is_emoji_then_punctuation(&self, text: &str) -> bool {
        for (offset, letter) in text.char_indices() {
            match letter {
                ',' | '.' | ';' | ':' | '!' | '?' | ')' => return offset != 0,
                '\u{200D}' | '\u{FE0F}' => {}
                _ if signs::is_emoji(letter) && !self.font.has(letter) => {}
                _ => break,
            }
        }
        false
    }

    /// Where an emoji was, words stay apart, by one space.
    fn close_gap(&mut self) -> Option<char> {
        if self.previous == b' ' {
            self.current = self.current.strip_prefix(' ').unwrap_or(self.current);
            return None;
        }
        let next = self.current.chars().next()?;
        let word_follows = next.is_ascii_alphanumeric() || ('À'..'\u{2000}').contains(&next);
        word_follows.then_some(' ')
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        match self.current.as_bytes() {
            // An accent or an emoji that follows may change this character.
            [_, accents::FIRST_BYTE..=u8::MAX, ..] => self.next_uncommon(),
            &[letter @ b' '..=b'~', ..] => {
                self.current = self.current.get(1..).unwrap_or_default();
                self.previous = letter;
                Some(letter.into())
            }
            [] if self.parts.is_empty() => None,
            _ => self.next_uncommon(),
        }
    }
}
