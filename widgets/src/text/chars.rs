//! From a string to the characters that get drawn.

pub(super) const NO_BREAK_SPACE: char = '\u{A0}';

/// For each combining mark, pairs of a letter and the letter with that mark.
const COMPOSITIONS: [(char, &str); 14] = [
    ('\u{300}', "AÀEÈIÌOÒUÙaàeèiìoòuù"),
    (
        '\u{301}',
        "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź",
    ),
    ('\u{302}', "AÂEÊIÎOÔUÛaâeêiîoôuûWŴwŵYŶyŷ"),
    ('\u{303}', "AÃNÑOÕaãnñoõ"),
    ('\u{304}', "AĀaāEĒeēIĪiīOŌoōUŪuū"),
    ('\u{306}', "AĂaăGĞgğИЙийУЎуў"),
    ('\u{307}', "CĊcċEĖeėGĠgġIİZŻzż"),
    ('\u{308}', "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁеёІЇії"),
    ('\u{30A}', "AÅaåUŮuů"),
    ('\u{30B}', "OŐoőUŰuű"),
    ('\u{30C}', "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"),
    ('\u{326}', "SȘsșTȚtț"),
    ('\u{327}', "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"),
    ('\u{328}', "AĄaąEĘeęIĮiįUŲuų"),
];

/// The characters of some strings joined by a separator, with accents composed, white space
/// made plain and invisible characters left out. Cloning it marks a position.
#[derive(Clone)]
pub(super) struct Chars<'a> {
    current: &'a str,
    parts: &'a [&'a str],
    separator: &'a str,
    in_separator: bool,
}

impl<'a> Chars<'a> {
    pub fn new(first: &'a str, parts: &'a [&'a str], separator: &'a str) -> Self {
        Self {
            current: first,
            parts,
            separator,
            in_separator: first.is_empty(),
        }
    }

    /// Moves on to the separator, or from it to the next part that is not empty.
    fn next_piece(&mut self) -> Option<()> {
        while let ["", rest @ ..] = self.parts {
            self.parts = rest;
        }
        let (&part, rest) = self.parts.split_first()?;
        if self.in_separator {
            (self.current, self.parts) = (part, rest);
        } else {
            self.current = self.separator;
        }
        self.in_separator = !self.in_separator;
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
            self.current = rest.as_str();
            return Some(match letter {
                '\n' => letter,
                '\r'
                | '\u{AD}'
                | '\u{200B}'..='\u{200F}'
                | '\u{2060}'
                | '\u{FE0F}'
                | '\u{FEFF}' => {
                    continue;
                }
                NO_BREAK_SPACE | '\u{2007}' | '\u{202F}' => NO_BREAK_SPACE,
                '\t' | '\u{2000}'..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{3000}' => ' ',
                _ => match compose(letter, rest.next().unwrap_or(' ')) {
                    Some(composed) => {
                        self.current = rest.as_str();
                        composed
                    }
                    None => letter,
                },
            });
        }
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        if let [letter @ b' '..=b'~', ..0x80, ..] | [letter @ b' '..=b'~'] =
            *self.current.as_bytes()
        {
            self.current = self.current.get(1..).unwrap_or_default();
            return Some(letter.into());
        }
        self.next_uncommon()
    }
}

fn compose(letter: char, mark: char) -> Option<char> {
    if !('\u{300}'..='\u{328}').contains(&mark) {
        return None;
    }
    let mut pairs = COMPOSITIONS
        .iter()
        .find(|(known, _)| *known == mark)?
        .1
        .chars();
    loop {
        let (base, composed) = (pairs.next()?, pairs.next()?);
        if base == letter {
            return Some(composed);
        }
    }
}
