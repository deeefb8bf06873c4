//! Finding a glyph's polygons, in the whole font or in the part that most prices need.

/// The height of a digit, in font units.
pub(crate) const CAP_UNITS: i32 = 1024;
/// No glyph is wider than this many times the height of a digit, which a test checks.
pub(crate) const MAX_WIDTH_IN_CAPS: i32 = 2;
/// A text wider than this cannot be large on any label, and could overflow the arithmetic.
const MAX_WIDTH_UNITS: i32 = 32 * CAP_UNITS;

/// A count, then that many directory entries sorted by character, then the polygons. The file is
/// made by `shelfink font --outlines`, and described in `docs/fonts.md`.
const FILE: &[u8] = include_bytes!("../../fonts/outlines.bin");

/// Six 16-bit numbers, in the order of the constants below.
type Entry = [u8; 12];
const CHARACTER: usize = 0;
const ADVANCE: usize = 1;
const FIRST_RECORD: usize = 2;
const RECORDS: usize = 3;
const BOTTOM: usize = 4;
const TOP: usize = 5;

/// Two bytes of a polygon.
pub(super) type Record = [u8; 2];

/// Some glyphs of the outline font.
#[derive(PartialEq, Eq)]
pub(crate) struct OutlineFont {
    entries: &'static [Entry],
    records: &'static [Record],
}

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub span: Span,
    /// Closed polygons: a number of steps and the grid, the first x, the first y, and the steps.
    pub records: &'static [Record],
}

/// The extent of a run of glyphs, in font units from its start on the baseline.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub width: i32,
    pub bottom: i32,
    pub top: i32,
}

#[expect(clippy::indexing_slicing, reason = "every caller gives a constant")]
#[inline(always)]
const fn number(entry: &Entry, place: usize) -> u16 {
    u16::from_le_bytes([entry[2 * place], entry[2 * place + 1]])
}

static WHOLE: OutlineFont = OutlineFont::read(FILE);
static COMMON: OutlineFont = OutlineFont {
    entries: &{ COMMON_TABLES.0 },
    records: &{ COMMON_TABLES.1 },
};

/// Digits, the marks of every locale, and the signs of the currencies that use [`COMMON`].
const COMMON_CHARACTERS: [char; 23] = [
    ' ', '$', '\'', ',', '-', '.', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', ':', 'p', '¢',
    '£', '¥', '’', '€',
];

#[expect(clippy::indexing_slicing, reason = "only the compiler calls it")]
const fn common_entry(index: usize) -> Entry {
    let entries = OutlineFont::read(FILE).entries;
    let mut at = 0;
    while number(&entries[at], CHARACTER) != COMMON_CHARACTERS[index] as u16 {
        at += 1;
    }
    entries[at]
}

/// The records of the first `count` common characters together.
const fn common_records(count: usize) -> usize {
    match count.checked_sub(1) {
        Some(last) => common_records(last) + number(&common_entry(last), RECORDS) as usize,
        None => 0,
    }
}

/// The advance and the polygons of a digit, for the compiler.
pub(super) const fn digit(value: usize) -> (i32, &'static [Record]) {
    /// The place of the zero in [`COMMON_CHARACTERS`].
    const ZERO: usize = 6;
    let entry = common_entry(ZERO + value);
    let first = number(&entry, FIRST_RECORD) as usize;
    let (_, records) = OutlineFont::read(FILE).records.split_at(first);
    let (records, _) = records.split_at(number(&entry, RECORDS) as usize);
    (number(&entry, ADVANCE) as i32, records)
}

const COMMON_GLYPHS: usize = COMMON_CHARACTERS.len();
const COMMON_RECORDS: usize = common_records(COMMON_GLYPHS);

/// Copied from the file, so that the two fonts cannot differ.
#[expect(clippy::indexing_slicing, reason = "only the compiler works it out")]
const COMMON_TABLES: ([Entry; COMMON_GLYPHS], [Record; COMMON_RECORDS]) = {
    let mut entries = [[0; _]; COMMON_GLYPHS];
    let mut records = [[0; _]; COMMON_RECORDS];
    let mut index = 0;
    while index < COMMON_GLYPHS {
        let mut entry = common_entry(index);
        let from = number(&entry, FIRST_RECORD) as usize;
        let to = common_records(index);
        let mut copied = 0;
        while copied < number(&entry, RECORDS) as usize {
            records[to + copied] = OutlineFont::read(FILE).records[from + copied];
            copied += 1;
        }
        [entry[2 * FIRST_RECORD], entry[2 * FIRST_RECORD + 1]] = (to as u16).to_le_bytes();
        entries[index] = entry;
        index += 1;
    }
    (entries, records)
};

impl OutlineFont {
    /// Digits, letters and currency signs.
    pub const WHOLE: &Self = &WHOLE;

    /// The least that sets prices with this symbol. Called by the compiler, it keeps the letters
    /// and the rarer signs out of a firmware for euros, dollars, pounds or yen.
    pub const fn for_symbol(symbol: &str) -> &'static Self {
        const EURO: &[u8] = "€".as_bytes();
        const POUND: &[u8] = "£".as_bytes();
        const YEN: &[u8] = "¥".as_bytes();
        match symbol.as_bytes() {
            b"$" | EURO | POUND | YEN => &COMMON,
            _ => &WHOLE,
        }
    }

    const fn read(file: &'static [u8]) -> Self {
        let (count, rest) = match file {
            [count, rest @ ..] => (*count as usize, rest),
            [] => (0, file),
        };
        let (entries, records) = rest.split_at(count * size_of::<Entry>());
        Self {
            entries: entries.as_chunks().0,
            records: records.as_chunks().0,
        }
    }

    /// Whether this has every glyph of `other`. Of two parts, the larger holds the smaller.
    pub fn includes(&self, other: &Self) -> bool {
        self.entries.len() >= other.entries.len()
    }

    pub(super) fn glyph(&self, letter: char) -> Option<Glyph> {
        let code = match letter {
            '\u{A0}' | '\u{202F}' => u16::from(b' '),
            _ => u16::try_from(letter).ok()?,
        };
        let index = self
            .entries
            .binary_search_by_key(&code, |entry| number(entry, CHARACTER));
        let entry = self.entries.get(index.ok()?)?;
        let units = |place| i32::from(number(entry, place) as i16);
        let first = usize::from(number(entry, FIRST_RECORD));
        let end = first + usize::from(number(entry, RECORDS));
        Some(Glyph {
            span: Span {
                width: units(ADVANCE),
                bottom: units(BOTTOM),
                top: units(TOP),
            },
            records: self.records.get(first..end)?,
        })
    }

    /// `None` if the font lacks a character, or the text is too long to be large.
    pub fn span(&self, text: &str) -> Option<Span> {
        let mut span = Span::default();
        for letter in text.chars() {
            if span.width >= MAX_WIDTH_UNITS {
                return None;
            }
            let glyph = self.glyph(letter)?;
            span.width += glyph.span.width;
            span.bottom = span.bottom.min(glyph.span.bottom);
            span.top = span.top.max(glyph.span.top);
        }
        Some(span)
    }
}

impl core::fmt::Debug for OutlineFont {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("OutlineFont")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::money::{Currency, Locale, Money};

    #[test]
    fn the_common_part_sets_its_currencies_in_every_locale_as_the_whole_font_does() {
        let is_common = |currency: &&&Currency| *currency.outlines() == COMMON;
        assert!(is_common(&&Currency::EUR) && !is_common(&&Currency::CHF));
        let records = |font: &OutlineFont, letter| font.glyph(letter).map(|glyph| glyph.records);
        for currency in Currency::ALL.iter().filter(is_common) {
            for locale in Locale::ALL {
                for minor in [45, 2900, 123_456_789_012] {
                    let amount = Money::new(minor, currency).format_price(locale);
                    for letter in amount.as_str().chars() {
                        assert_eq!(
                            records(&COMMON, letter),
                            records(&WHOLE, letter),
                            "{amount}"
                        );
                    }
                }
            }
        }
    }
}
