//! Filling a frame's planes a byte at a time.

use crate::color::{Color, Inks};

pub(super) type Planes<'a> = [&'a mut [u8]; 2];

/// From this width on, a `memset` for each row beats walking down the columns.
const ROW_WISE_FROM_BYTES: usize = 6;

/// Fills `rows` rows of `width_bits` bits each.
#[inline(always)]
pub(super) fn fill_block<C: Color>(
    planes: &mut Planes<'_>,
    first_bit: usize,
    width_bits: usize,
    rows: usize,
    stride: usize,
    color: C,
) {
    let last_bit = first_bit + width_bits - 1;
    let mut first = first_bit / 8;
    let last = last_bit / 8;
    let reach = rows * stride;
    let mut mask = 0xFF >> (first_bit % 8);
    loop {
        if first == last {
            mask &= 0xFF << (7 - last_bit % 8);
        }
        Column {
            first,
            end: first + reach,
            stride,
            mask,
        }
        .fill(planes, color);
        if first == last {
            return;
        }
        first += 1;
        mask = 0xFF;
        if last - first >= ROW_WISE_FROM_BYTES {
            fill_rows(planes, first..last, rows, stride, color);
            first = last;
        }
    }
}

#[inline(never)]
fn fill_rows<C: Color>(
    planes: &mut Planes<'_>,
    columns: core::ops::Range<usize>,
    rows: usize,
    stride: usize,
    color: C,
) {
    for (plane, pattern) in planes
        .iter_mut()
        .zip(color.patterns())
        .take(C::INKS.planes())
    {
        for offset in (0..rows).map(|row| row * stride) {
            let row = plane.get_mut(columns.start + offset..columns.end + offset);
            row.unwrap_or_default().fill(pattern);
        }
    }
}

/// The same bits in a column of bytes.
pub(super) struct Column {
    pub first: usize,
    pub end: usize,
    pub stride: usize,
    pub mask: u8,
}

impl Column {
    /// With a loop for each ink, all that it needs fits a Cortex-M0's registers.
    #[inline(always)]
    pub fn fill<C: Color>(&self, [first, second]: &mut Planes<'_>, color: C) {
        match color.patterns() {
            [pattern, _] if C::INKS.planes() == 1 => self.fill_one(first, pattern),
            [0, 0xFF] if C::INKS == Inks::Grey => self.fill_two(first, second, [0x00, 0xFF]),
            [0, _] => self.fill_two(first, second, [0x00, 0x00]),
            [_, 0] => self.fill_two(first, second, [0xFF, 0x00]),
            _ => self.fill_two(first, second, [0xFF, 0xFF]),
        }
    }

    #[inline(always)]
    fn fill_one(&self, plane: &mut [u8], pattern: u8) {
        let mut at = self.first;
        let end = self.end.min(plane.len());
        while at < end
            && let Some(byte) = plane.get_mut(at)
        {
            blend(byte, self.mask, pattern);
            at += self.stride;
        }
    }

    #[inline(always)]
    fn fill_two(&self, first: &mut [u8], second: &mut [u8], patterns: [u8; 2]) {
        let mut at = self.first;
        let end = self.end.min(first.len()).min(second.len());
        while at < end
            && let (Some(first), Some(second)) = (first.get_mut(at), second.get_mut(at))
        {
            blend(first, self.mask, patterns[0]);
            blend(second, self.mask, patterns[1]);
            at += self.stride;
        }
    }
}

#[inline(always)]
pub(super) fn blend(byte: &mut u8, mask: u8, pattern: u8) {
    *byte ^= (*byte ^ pattern) & mask;
}
