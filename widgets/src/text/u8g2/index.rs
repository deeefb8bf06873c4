//! Finding a glyph in a u8g2 font.
//!
//! The font is a header and two chains of glyphs: the narrow ones, up to U+00FF, and after a table
//! of jumps the wide ones. Each glyph starts with its code and its length in bytes, so the format
//! only allows walking along a chain. The compiler does that walk once, and leaves an index.

#![expect(
    clippy::indexing_slicing,
    reason = "only in the functions that the compiler calls"
)]

const HEADER_BYTES: usize = 23;
/// The place in the header of the offset of the jumps.
const JUMPS_AT: usize = 21;
/// The code and the length, before a glyph's bits.
const NARROW_HEAD_BYTES: usize = 2;
const WIDE_HEAD_BYTES: usize = 3;
const FIRST_NARROW: usize = ' ' as usize;
const NARROW_CODES: usize = 0x100 - FIRST_NARROW;
const ABSENT: u16 = 0;

/// Where one of the wide glyphs starts. With a mark for each, the index would outgrow small fonts.
#[derive(Clone, Copy)]
struct Mark {
    code: u16,
    /// Little-endian. As bytes it needs no padding.
    offset: [u8; 4],
}

pub(super) struct Index {
    font: &'static [u8],
    /// Where the bits of each narrow glyph start.
    narrow: [u16; NARROW_CODES],
    /// Sorted, and spread evenly over the wide glyphs.
    marks: &'static [Mark],
}

impl Index {
    pub const fn new<F: u8g2_fonts::Font>() -> Self {
        // An array's length cannot depend on `F`. Only the array that is chosen gets linked, and up
        // to 8,192 glyphs it leaves at most eight from one mark to the next.
        let marks: &[Mark] = match count_wide(F::DATA) {
            0 => &[],
            1..=128 => const { &marks::<16>(F::DATA) },
            129..=512 => const { &marks::<64>(F::DATA) },
            513..=2048 => const { &marks::<256>(F::DATA) },
            _ => const { &marks::<1024>(F::DATA) },
        };
        Self {
            font: F::DATA,
            narrow: narrow_starts(F::DATA),
            marks,
        }
    }

    /// The font from the start of a glyph's bits.
    #[inline(always)]
    pub fn find(&self, letter: char) -> Option<&'static [u8]> {
        let number = (letter as usize).checked_sub(FIRST_NARROW)?;
        match self.narrow.get(number) {
            Some(&ABSENT) => None,
            Some(&start) => self.font.get(start.into()..),
            None => self.find_wide(u16::try_from(letter).ok()?),
        }
    }

    #[inline(never)]
    fn find_wide(&self, wanted: u16) -> Option<&'static [u8]> {
        let after = self.marks.partition_point(|mark| mark.code <= wanted);
        let mark = self.marks.get(after.checked_sub(1)?)?;
        let mut at = u32::from_le_bytes(mark.offset) as usize;
        loop {
            let (code, length) = wide_head(self.font, at)?;
            if code >= wanted {
                let bits = self.font.get(at + WIDE_HEAD_BYTES..);
                return bits.filter(|_| code == wanted);
            }
            at += length;
        }
    }
}

/// The code and the length of the wide glyph at `at`, or `None` at the end of the chain.
const fn wide_head(font: &[u8], at: usize) -> Option<(u16, usize)> {
    match font.split_at_checked(at) {
        Some((_, &[high, low, length, ..])) if high != 0 && length != 0 => {
            Some((u16::from_be_bytes([high, low]), length as usize))
        }
        _ => None,
    }
}

const fn narrow_starts(font: &[u8]) -> [u16; NARROW_CODES] {
    let mut starts = [ABSENT; NARROW_CODES];
    let mut at = HEADER_BYTES;
    while font[at + 1] != 0 {
        if let Some(number) = (font[at] as usize).checked_sub(FIRST_NARROW) {
            starts[number] = (at + NARROW_HEAD_BYTES) as u16;
        }
        at += font[at + 1] as usize;
    }
    starts
}

/// The first jump leads past the table.
const fn first_wide(font: &[u8]) -> usize {
    let jumps = HEADER_BYTES + u16::from_be_bytes([font[JUMPS_AT], font[JUMPS_AT + 1]]) as usize;
    match font.split_at_checked(jumps) {
        Some((_, &[high, low, ..])) => jumps + u16::from_be_bytes([high, low]) as usize,
        _ => font.len(),
    }
}

const fn count_wide(font: &[u8]) -> usize {
    let mut count = 0;
    let mut at = first_wide(font);
    while let Some((_, length)) = wide_head(font, at) {
        count += 1;
        at += length;
    }
    count
}

const fn marks<const MARKS: usize>(font: &[u8]) -> [Mark; MARKS] {
    // Those that are left over point past the end.
    let mut marks = [Mark {
        code: u16::MAX,
        offset: (font.len() as u32).to_le_bytes(),
    }; MARKS];
    let glyphs_per_mark = count_wide(font).div_ceil(MARKS);
    let mut number = 0;
    let mut at = first_wide(font);
    while let Some((code, length)) = wide_head(font, at) {
        if number % glyphs_per_mark == 0 {
            let offset = (at as u32).to_le_bytes();
            marks[number / glyphs_per_mark] = Mark { code, offset };
        }
        number += 1;
        at += length;
    }
    marks
}
