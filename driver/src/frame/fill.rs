//! Filling a rectangle of a plane a byte at a time.

/// A rectangle in a plane, with masks for the bytes that it covers in part.
pub(super) struct Block {
    start: usize,
    /// The bytes from the first row's start to the last row's, inclusive.
    reach: usize,
    stride: usize,
    columns: usize,
    first_mask: u8,
    last_mask: u8,
}

/// From this width on, a `memset` for each row beats walking down the columns.
const ROW_WISE_FROM_BYTES: usize = 8;

impl Block {
    #[inline(always)]
    pub fn new(first_bit: usize, width_bits: usize, rows: usize, stride: usize) -> Self {
        let last_bit = first_bit + width_bits - 1;
        Self {
            start: first_bit / 8,
            reach: (rows - 1) * stride + 1,
            stride,
            columns: last_bit / 8 - first_bit / 8 + 1,
            first_mask: 0xFF >> (first_bit % 8),
            last_mask: 0xFF << (7 - last_bit % 8),
        }
    }

    pub fn fill(&self, plane: &mut [u8], pattern: u8) {
        let Some(bytes) = plane.get_mut(self.start..self.start + self.reach + self.columns - 1)
        else {
            return;
        };
        let last = self.columns - 1;
        if last == 0 {
            return blend_column(bytes, 0, self.stride, self.first_mask & self.last_mask, pattern);
        }
        blend_column(bytes, 0, self.stride, self.first_mask, pattern);
        blend_column(bytes, last, self.stride, self.last_mask, pattern);
        if self.columns < ROW_WISE_FROM_BYTES {
            for column in 1..last {
                let mut at = column;
                while let Some(byte) = bytes.get_mut(at) {
                    *byte = pattern;
                    at += self.stride;
                }
            }
        } else {
            let mut at = 0;
            while let Some(row) = bytes.get_mut(at + 1..at + last) {
                row.fill(pattern);
                at += self.stride;
            }
        }
    }
}

#[inline(always)]
fn blend_column(bytes: &mut [u8], mut at: usize, stride: usize, mask: u8, pattern: u8) {
    while let Some(byte) = bytes.get_mut(at) {
        blend(byte, mask, pattern);
        at += stride;
    }
}

#[inline(always)]
pub(super) fn blend(byte: &mut u8, mask: u8, pattern: u8) {
    *byte ^= (*byte ^ pattern) & mask;
}
